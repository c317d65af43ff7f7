//! The record types at which values can come in from other code, and so may be wider than anything made here.

use super::Lowering;
use crate::collections::PushAll;
use crate::mir::{ForeignShapes, SideTable};
use crate::typed::Body;
use crate::types::{Head, Type};

/// How many types the walk visits before it gives up, which only costs speed. A few generic aliases can reach more
/// types than fit in memory: `type A2<X> = {l: A1<(X, Int)>, r: A1<(Int, X)>}` doubles them at each level.
const MAX_TYPES: usize = 10_000;

impl Lowering<'_> {
    /// Walks all that the signatures at the edge of the program reach. Generic code can only hand back what it was
    /// given, so a type variable stands for nothing but its bound.
    pub(super) fn foreign_shapes(&mut self) -> ForeignShapes {
        let (types, mut pending) = (&self.source.types, self.types_at_the_edge());
        let (mut seen, mut shapes) = (SideTable::<Type, bool>::default(), Vec::new());
        let mut visited = 0;
        while let Some(ty) = pending.pop() {
            if std::mem::replace(&mut seen[ty], true) {
                continue;
            }
            visited += 1;
            if visited > MAX_TYPES {
                return ForeignShapes::Any;
            }
            let mut is_record = false;
            for (head, component) in types.exposed(ty).iter() {
                pending.extend(types.parts(component).iter());
                match head {
                    Head::ForAll => return ForeignShapes::Any,
                    Head::Field(_) => is_record = true,
                    Head::Struct(id) => {
                        is_record = true;
                        pending.push_all(types.structure(*id).fields.iter().map(|field| field.ty));
                    }
                    Head::Enum(id) => {
                        for variant in &types.enumeration(*id).variants {
                            pending.push_all(variant.payload());
                        }
                    }
                    Head::Bottom
                    | Head::Unit
                    | Head::Scalar(_)
                    | Head::Extern(_)
                    | Head::Var(_)
                    | Head::Function
                    | Head::Tuple
                    | Head::Array
                    | Head::Map
                    | Head::Set => {}
                }
            }
            if is_record {
                shapes.push(self.type_shape(ty));
            }
        }
        ForeignShapes::AtLeast(shapes)
    }

    fn types_at_the_edge(&self) -> Vec<Type> {
        let (source, mut edge) = (self.source, Vec::new());
        let others = source.functions.iter().filter(|(_, function)| !matches!(function.body, Body::Code { .. }));
        for id in others.map(|(id, _)| id).chain(self.program.public.iter().copied()) {
            let signature = &source.functions[id].signature;
            edge.push_all(signature.parameters.iter().map(|parameter| parameter.ty));
            edge.push_all(signature.variables.iter().map(|&variable| source.types.bound(variable)));
            edge.push(signature.result);
        }
        if let Some(main) = &source.main {
            edge.push_all(main.splices.iter().map(|splice| source.locals[splice.local].ty));
            edge.push(source.exprs[main.body].ty);
        }
        edge
    }
}
