//! What MIR keeps of types: representations, shapes and variants.

use super::Lowering;
use crate::collections::{CollectVec, HashMap, SortBy};
use crate::mir::{self, Content, Field, OtherShapes, Repr, Shape, ShapeId, SideTable, Unboxed};
use crate::name::Name;
use crate::typed::VariantId;
use crate::types::{Head, Scalar, StructId, Type, Types};

/// A tuple with more parts than this, nested ones included, is always an object.
const UNBOXED_PARTS: usize = 8;

/// The runtime stores all the fields of a wider struct with their tags.
const MOST_FIELDS_UNBOXED: usize = 64;

/// The answers so far.
#[derive(Default)]
pub(super) struct Tables {
    /// The answer is `None` for a type without values.
    reprs: SideTable<Type, Option<Option<Repr>>>,
    type_shapes: SideTable<Type, Option<ShapeId>>,
    struct_shapes: SideTable<StructId, Option<ShapeId>>,
    record_shapes: HashMap<Vec<Name>, ShapeId>,
    variants: HashMap<VariantId, mir::VariantId>,
}

pub(super) fn unboxed(scalar: Scalar) -> Option<Unboxed> {
    match scalar {
        Scalar::Int => Some(Unboxed::Int),
        Scalar::Float => Some(Unboxed::Float),
        Scalar::Bool => Some(Unboxed::Bool),
        Scalar::Str => None,
    }
}

fn content(types: &Types, ty: Type) -> Content {
    use Head::*;
    match types.head(ty) {
        Some(Scalar(scalar)) => unboxed(scalar).map_or(Content::Tagged, Content::Scalar),
        Some(Unit | Extern(_) | Field(_) | Struct(_) | Function | ForAll | Tuple | Array | Map | Set | Enum(_)) => {
            Content::Tagged
        }
        Some(Bottom | Var(_)) | None => Content::Unknown,
    }
}

impl Shape {
    /// The labels must be sorted.
    pub fn of_record(labels: Vec<Name>) -> Shape {
        Shape { labels, structure: None, others: OtherShapes::Any }
    }

    /// It depends on the declaration alone, so all code that makes or reads such a struct agrees on the layout.
    pub fn of_struct(types: &Types, id: StructId) -> Shape {
        let declaration = types.structure(id);
        let mut fields = Vec::from_iter(declaration.fields.iter());
        let shown =
            fields.iter().filter(|field| declaration.prints(field)).map(|field| field.name.name.clone()).collect_vec();
        fields.order_by(|field| field.name.name.clone());
        let labels = fields.iter().map(|field| field.name.name.clone()).collect_vec();
        let may_unbox = fields.len() <= MOST_FIELDS_UNBOXED;
        let scalars = fields.iter().map(|field| content(types, field.ty).scalar().filter(|_| may_unbox)).collect_vec();
        let structure = Some(mir::Struct { name: declaration.name.clone(), shown, scalars });
        Shape { labels, structure, others: OtherShapes::None }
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

    pub(super) fn content(&mut self, ty: Type) -> Content {
        if let Some(Head::Struct(id)) = self.source.types.head(ty) {
            return Content::Struct(self.struct_shape(id));
        }
        content(&self.source.types, ty)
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

    pub(super) fn type_shape(&mut self, ty: Type) -> ShapeId {
        let shape = self.tables.type_shapes[ty].unwrap_or_else(|| {
            if let Some(Head::Struct(id)) = self.source.types.head(ty) {
                self.struct_shape(id)
            } else {
                self.record_shape(self.source.types.labels(ty))
            }
        });
        *self.tables.type_shapes[ty].insert(shape)
    }

    /// The labels may be in any order.
    pub(super) fn record_shape(&mut self, mut labels: Vec<Name>) -> ShapeId {
        labels.order();
        *self
            .tables
            .record_shapes
            .entry(labels.clone())
            .or_insert_with(|| self.program.shapes.push(Shape::of_record(labels)))
    }

    pub(super) fn struct_shape(&mut self, id: StructId) -> ShapeId {
        let new = || self.program.shapes.push(Shape::of_struct(&self.source.types, id));
        *self.tables.struct_shapes[id].get_or_insert_with(new)
    }

    pub(super) fn variant(&mut self, id: VariantId) -> mir::VariantId {
        *self.tables.variants.entry(id).or_insert_with(|| {
            let (owner, variant) = (self.source.types.enumeration(id.owner), self.source.types.variant(id));
            let names = variant.fields.iter().map(|field| field.name.name.clone());
            self.program.variants.push(mir::Variant {
                owner: owner.identity.clone(),
                index: id.index,
                name: variant.name.clone(),
                fields: names.filter(|_| variant.has_braces).collect_vec(),
            })
        })
    }
}
