//! What MIR keeps of types: representations, shapes and variants.

use rustc_hash::FxHashMap;

use super::Lowering;
use crate::mir::{self, Field, Repr, Shape, ShapeId, SideTable, Unboxed};
use crate::name::Name;
use crate::sort::Arrange;
use crate::typed::VariantId;
use crate::types::{Head, Scalar, StructId, Type};

/// A tuple with more parts than this, nested ones included, is always an object.
const UNBOXED_PARTS: usize = 8;

/// The answers so far.
#[derive(Default)]
pub(super) struct Tables {
    /// The answer is `None` for a type without values.
    reprs: SideTable<Type, Option<Option<Repr>>>,
    type_shapes: SideTable<Type, Option<ShapeId>>,
    struct_shapes: SideTable<StructId, Option<ShapeId>>,
    record_shapes: FxHashMap<Vec<Name>, ShapeId>,
    variants: FxHashMap<VariantId, mir::VariantId>,
}

pub(super) fn unboxed(scalar: Scalar) -> Option<Unboxed> {
    match scalar {
        Scalar::Int => Some(Unboxed::Int),
        Scalar::Float => Some(Unboxed::Float),
        Scalar::Bool => Some(Unboxed::Bool),
        Scalar::Str => None,
    }
}

impl Lowering<'_> {
    /// It depends on the type alone, so two crates agree on it.
    pub(super) fn repr(&mut self, ty: Type) -> Repr {
        self.inhabited_repr(ty).unwrap_or_else(Repr::unit)
    }

    pub(super) fn inhabited_repr(&mut self, ty: Type) -> Option<Repr> {
        if let Some(known) = &self.tables.reprs[ty] {
            return known.clone();
        }
        let (is_inhabited, mut budget) = (self.source.types.head(ty) != Some(Head::Bottom), UNBOXED_PARTS);
        let repr = is_inhabited.then(|| self.repr_within(ty, &mut budget).unwrap_or(Repr::Value));
        self.tables.reprs[ty] = Some(repr.clone());
        repr
    }

    /// `None` if the type has more parts than `budget`.
    fn repr_within(&self, ty: Type, budget: &mut usize) -> Option<Repr> {
        use Head::*;
        Some(match self.source.types.head(ty) {
            Some(Unit) => Repr::unit(),
            Some(Scalar(scalar)) => unboxed(scalar).map_or(Repr::Value, Repr::Scalar),
            Some(Tuple) => {
                let parts = self.source.types.arguments(ty);
                *budget = budget.checked_sub(parts.len())?;
                let mut reprs = Vec::new();
                for &part in parts.iter() {
                    reprs.push(self.repr_within(part, budget)?);
                }
                Repr::Tuple(reprs.into())
            }
            Some(
                Bottom | Extern(_) | Var(_) | Field(_) | Struct(_) | Function | ForAll | Array | Map | Set | Enum(_),
            )
            | None => Repr::Value,
        })
    }

    /// The field `label` of a record of the type `record`.
    pub(super) fn field(&mut self, record: Type, label: &Name) -> Field {
        let mut shape = self.type_shape(record);
        // In a `polyread` function the type may be `Top`, though the record has the field.
        if self.program.shapes[shape].labels.binary_search(label).is_err() {
            shape = self.record_shape(vec![label.clone()]);
        }
        Field { shape, position: self.program.shapes[shape].slot(label) }
    }

    fn type_shape(&mut self, ty: Type) -> ShapeId {
        let shape = self.tables.type_shapes[ty].unwrap_or_else(|| match self.source.types.head(ty) {
            Some(Head::Struct(id)) => self.struct_shape(id),
            _ => self.record_shape(self.source.types.labels(ty)),
        });
        *self.tables.type_shapes[ty].insert(shape)
    }

    /// The labels may be in any order.
    pub(super) fn record_shape(&mut self, mut labels: Vec<Name>) -> ShapeId {
        labels.arrange();
        let new = |labels: &Vec<Name>| Shape { labels: labels.clone(), structure: None, likely: None };
        *self.tables.record_shapes.entry(labels).or_insert_with_key(|labels| self.program.shapes.push(new(labels)))
    }

    pub(super) fn struct_shape(&mut self, id: StructId) -> ShapeId {
        *self.tables.struct_shapes[id].get_or_insert_with(|| {
            let declaration = self.source.types.structure(id);
            let mut labels: Vec<Name> = declaration.fields.iter().map(|field| field.name.name.clone()).collect();
            labels.arrange();
            let printed = declaration.fields.iter().filter(|field| declaration.prints(field));
            let shown = printed.map(|field| field.name.name.clone()).collect();
            let structure = Some(mir::Struct { name: declaration.name.clone(), shown });
            self.program.shapes.push(Shape { labels, structure, likely: None })
        })
    }

    pub(super) fn variant(&mut self, id: VariantId) -> mir::VariantId {
        *self.tables.variants.entry(id).or_insert_with(|| {
            let (owner, variant) = (self.source.types.enumeration(id.owner), self.source.types.variant(id));
            let names = variant.fields.iter().map(|field| field.name.name.clone());
            self.program.variants.push(mir::Variant {
                owner: owner.identity.clone(),
                index: id.index,
                name: variant.name.clone(),
                fields: names.filter(|_| variant.has_braces).collect(),
            })
        })
    }
}
