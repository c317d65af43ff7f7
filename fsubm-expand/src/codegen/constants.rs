//! The `const` items that describe shapes, fields and variants, each written once.

use std::collections::HashMap;

use fsubm_lang::name::Name;
use fsubm_lang::typed::{FunctionId, VariantId};
use fsubm_lang::types::{EnumId, Type};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::notes::Notes;
use super::{Generator, internal};

#[derive(Default)]
pub(super) struct Constants {
    names: HashMap<Constant, Ident>,
    wider_shapes: Notes<Type, Option<Option<Ident>>>,
    /// The code of each `fn` item that is used as a value.
    pub(super) function_values: Notes<FunctionId, Option<TokenStream>>,
}

#[derive(PartialEq, Eq, Hash)]
enum Constant {
    Shape(Vec<Name>),
    Field {
        label: Name,
        position: u16,
        count: u16,
        likely_in: Option<Ident>,
    },
    /// Those of one type, each by the name of its own constant.
    Fields(Vec<Ident>),
    Variant(VariantId),
}

/// The checker's limits keep fields, variants and parameters within the runtime's.
pub(super) fn small(number: usize) -> u16 {
    u16::try_from(number).unwrap_or(u16::MAX)
}

impl Generator<'_> {
    fn constant(&mut self, constant: Constant) -> Ident {
        if let Some(name) = self.constants.names.get(&constant) {
            return name.clone();
        }
        let (rt, name) = (&self.rt, internal(&format!("__FSUBM_{}", self.constants.names.len())));
        let (ty, arguments) = match &constant {
            Constant::Shape(labels) => {
                let labels = labels.iter().map(|label| &**label);
                (quote!(#rt::Shape), quote!(&[#(#rt::Label::new(#labels)),*]))
            }
            Constant::Field { label, position, count, .. } => {
                let label = &**label;
                (quote!(#rt::Field), quote!(#label, #position, #count))
            }
            Constant::Fields(fields) => {
                let count = fields.len();
                (quote!(#rt::Fields::<#count>), quote!([#(*#fields),*]))
            }
            Constant::Variant(variant) => {
                let types = &self.program.types;
                let (identity, index) = (types.enumeration(variant.owner).identity.0, small(variant.index));
                let variant_name = &*types.variant(*variant).name;
                (quote!(#rt::Variant), quote!(#identity, #index, #variant_name))
            }
        };
        let shape = if let Constant::Field { likely_in, .. } = &constant { likely_in.as_slice() } else { &[] };
        self.items.extend(quote!(const #name: &#ty = &#ty::new(#arguments) #(.likely_in(#shape))*;));
        self.constants.names.insert(constant, name.clone());
        name
    }

    /// The shape with these labels, which are sorted.
    pub(super) fn shape(&mut self, labels: Vec<Name>) -> Ident {
        self.constant(Constant::Shape(labels))
    }

    fn wider_shape(&mut self, record: Type) -> Option<Ident> {
        if let Some(known) = &self.constants.wider_shapes[record] {
            return known.clone();
        }
        let labels = self.labels(record);
        let shape = self.facts.wider_shape(&labels).map(|labels| self.shape(labels.to_vec()));
        self.constants.wider_shapes[record] = Some(shape.clone());
        shape
    }

    /// The field `label` of a record of the type `record`.
    pub(super) fn field(&mut self, record: Type, label: &Name) -> Ident {
        let labels = self.labels(record);
        let (position, count) = labels.binary_search(label).map_or((0, 1), |position| (position, labels.len()));
        let likely_in = self.wider_shape(record);
        self.constant(Constant::Field {
            label: label.clone(),
            position: small(position),
            count: small(count),
            likely_in,
        })
    }

    /// Several fields that the type `record` has.
    pub(super) fn fields(&mut self, record: Type, labels: &[Name]) -> Ident {
        let fields = labels.iter().map(|label| self.field(record, label)).collect();
        self.constant(Constant::Fields(fields))
    }

    /// A variant of any enum but `Option`.
    pub(super) fn variant(&mut self, variant: VariantId) -> TokenStream {
        if matches!(variant.owner, EnumId::RESULT | EnumId::ORDERING) {
            let (rt, name) = (&self.rt, internal(&self.program.types.variant(variant).name.to_uppercase()));
            return quote!(#rt::Variant::#name);
        }
        let name = self.constant(Constant::Variant(variant));
        quote!(#name)
    }
}
