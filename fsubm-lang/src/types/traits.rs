//! What an extern type says that its Rust values can do.

use super::{ExternId, Head, Type, Types};
use crate::collections::{HashSet, PushAll};
use crate::limits;
use crate::syntax::ast::Trait;

impl Types {
    /// An extern type without `wanted` that comparing or hashing a value of type `ty` could reach.
    ///
    /// Those operations enter tuples and variants. They stop at records and collections, which go by identity. As in
    /// Rust, a key needs `Eq` besides `Hash`.
    pub fn extern_lacking(&self, ty: Type, wanted: Trait) -> Option<ExternId> {
        let lacks = |id| !self.externs[id].has(wanted) || (wanted == Trait::Hash && !self.externs[id].has(Trait::Eq));
        self.externs.iter().find(|(id, _)| lacks(*id))?;
        let (mut seen, mut pending) = (HashSet::default(), vec![ty]);
        while let Some(ty) = pending.pop().filter(|_| seen.len() < limits::COMPONENTS) {
            for (head, component) in self.exposed(ty).iter().filter(|(_, component)| seen.insert(component.ty)) {
                match *head {
                    Head::Extern(id) if lacks(id) => return Some(id),
                    Head::Tuple => pending.extend(&*self.parts(component)),
                    Head::Enum(id) => {
                        pending.push_all((0..self.enums[id].variants.len()).flat_map(|i| self.payload(component, i)));
                    }
                    Head::Bottom
                    | Head::Unit
                    | Head::Scalar(_)
                    | Head::Extern(_)
                    | Head::Var(_)
                    | Head::Field(_)
                    | Head::Struct(_)
                    | Head::Function
                    | Head::ForAll
                    | Head::Array
                    | Head::Map
                    | Head::Set => {}
                }
            }
        }
        None
    }
}
