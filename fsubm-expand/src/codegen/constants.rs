//! The items that describe shapes, fields and variants to the runtime. Each is written once, when it is first needed.

use fsubm_lang::collections::HashMap;
use fsubm_lang::mir::{Field, OtherShapes, Program, Shape, ShapeId, SideTable, Unboxed, VariantId};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::code::{Code, code};
use super::{Printer, internal};

pub(super) struct Constants {
    pub(super) items: TokenStream,
    names: HashMap<Constant, Ident>,
    /// The shapes that some access guesses at. The runtime knows those by their address, so they must have only one.
    is_guessed: SideTable<ShapeId, bool>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Constant {
    Shape(ShapeId),
    /// That of a struct's values.
    Tag(ShapeId),
    Field(Field),
    /// A field whose type has its layout and its offset.
    Keyed(Field),
    Fields(Vec<Field>),
    Variant(VariantId),
}

impl Constants {
    pub(super) fn new(program: &Program) -> Constants {
        let mut is_guessed = SideTable::default();
        for (_, shape) in program.shapes.iter() {
            if let OtherShapes::Likely(guess) = shape.others {
                is_guessed[guess] = true;
            }
        }
        Constants { items: TokenStream::new(), names: HashMap::new(), is_guessed }
    }
}

/// The checker's limits keep fields, variants and parameters within the runtime's.
pub(super) fn small(number: usize) -> u16 {
    u16::try_from(number).unwrap_or(u16::MAX)
}

/// The constant expression that describes `shape` to the runtime, whose path is `rt`.
pub(crate) fn shape_value(rt: &impl ToTokens, shape: &Shape) -> TokenStream {
    let labels = shape.labels.iter().enumerate().map(|(position, label)| {
        let (storage, label) = (internal(shape.unboxed(position).map_or("new", Unboxed::name)), &**label);
        quote!(#rt::Label::#storage(#label))
    });
    let labels = quote!(&[#(#labels),*]);
    match &shape.structure {
        None => quote!(#rt::Shape::new(#labels)),
        Some(structure) => {
            let (name, shown) = (&*structure.name, structure.shown.iter().map(|label| &**label));
            quote!(#rt::Shape::of_struct(#name, #labels, &[#(#shown),*]))
        }
    }
}

/// The constant expression that describes a variant of the enum whose identity is `owner`.
pub(crate) fn variant_value<'a>(
    rt: &impl ToTokens,
    owner: &str,
    index: usize,
    name: &str,
    labels: impl Iterator<Item = &'a str>,
) -> TokenStream {
    let index = small(index);
    quote!(#rt::Variant::of(#owner, #index, #name, &[#(#labels),*]))
}

impl Printer<'_> {
    pub(super) fn shape(&mut self, shape: ShapeId) -> Code {
        let name = self.constant(Constant::Shape(shape));
        code![self.constants.is_guessed[shape].then_some("&"), name]
    }

    pub(super) fn tag(&mut self, shape: ShapeId) -> Ident {
        self.constant(Constant::Tag(shape))
    }

    pub(super) fn field(&mut self, field: Field) -> Ident {
        self.constant(Constant::Field(field))
    }

    pub(super) fn keyed(&mut self, field: Field) -> Ident {
        self.constant(Constant::Keyed(field))
    }

    pub(super) fn fields(&mut self, fields: &[Field]) -> Ident {
        self.constant(Constant::Fields(fields.to_vec()))
    }

    pub(super) fn variant(&mut self, variant: VariantId) -> Ident {
        self.constant(Constant::Variant(variant))
    }

    fn constant(&mut self, constant: Constant) -> Ident {
        if let Some(name) = self.constants.names.get(&constant) {
            return name.clone();
        }
        let name = internal(&format!("__FSUBM_{}", self.constants.names.len()));
        self.constants.names.insert(constant.clone(), name.clone());
        let (ty, value) = self.definition(&constant);
        self.constants.items.extend(match constant {
            Constant::Shape(shape) if self.constants.is_guessed[shape] => quote!(static #name: #ty = #value;),
            Constant::Tag(_) | Constant::Keyed(_) => quote!(const #name: #ty = #value;),
            Constant::Shape(_) | Constant::Field(_) | Constant::Fields(_) | Constant::Variant(_) => {
                quote!(const #name: &#ty = &#value;)
            }
        });
        name
    }

    /// The type and the value.
    fn definition(&mut self, constant: &Constant) -> (TokenStream, TokenStream) {
        let (rt, program) = (self.rt, self.program);
        match *constant {
            Constant::Shape(id) => (quote!(#rt::Shape), shape_value(rt, &program.shapes[id])),
            Constant::Tag(id) => {
                let shape = self.shape(id);
                (quote!(#rt::Tag), quote!(#rt::Tag::of_struct(#shape)))
            }
            Constant::Field(Field { shape, position }) => {
                let (others, shape, position) = (program.shapes[shape].others, self.shape(shape), small(position));
                let exact = quote!(#rt::Field::of(#shape, #position));
                let value = match others {
                    OtherShapes::None | OtherShapes::Any => exact,
                    OtherShapes::Likely(guess) => {
                        let guess = self.shape(guess);
                        quote!(#rt::Field::likely_in(#exact, #guess))
                    }
                };
                (quote!(#rt::Field), value)
            }
            Constant::Keyed(field) => {
                let function = internal(match program.shapes[field.shape].others {
                    OtherShapes::None => "exact_key",
                    OtherShapes::Likely(_) | OtherShapes::Any => "key",
                });
                let field = self.field(field);
                (quote!(#rt::Keyed<{ #rt::Field::#function(#field) }>), quote!(#rt::Keyed(#field)))
            }
            Constant::Fields(ref fields) => {
                let (count, fields) = (fields.len(), fields.iter().map(|&field| self.field(field)));
                (quote!(#rt::Fields<#count>), quote!(#rt::Fields::new([#(*#fields),*])))
            }
            Constant::Variant(id) => {
                let variant = &program.variants[id];
                let (owner, labels) = (variant.owner.to_string(), variant.fields.iter().map(|label| &**label));
                (quote!(#rt::Variant), variant_value(rt, &owner, variant.index, &variant.name, labels))
            }
        }
    }
}
