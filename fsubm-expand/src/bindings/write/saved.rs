//! The descriptions and impls that saving and loading need. `#[derive(Serialize)] pub struct Tag { text: Str }` becomes:
//!
//! ```text
//! pub static __fsubm_saved_Tag: Struct = Struct { name: "Tag", labels: &["text"], types: &[Apply(Str, &[])], .. };
//! implement!(Described [] [M] Tag<M>, Apply(Struct(&__fsubm_saved_Tag), &[]));
//! implement!(Savable [] [M] Tag<M>);
//! implement!(Serialize [] [M] Tag<M>);
//! ```

use fsubm_lang::collections::CollectVec;
use fsubm_lang::mir::Shape;
use fsubm_lang::typed::{Definition, Item, ModuleId};
use fsubm_lang::types::{EnumId, ExternId, Scalar, StructId, Trait};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::Writer;
use crate::bindings::plan::saved::{Alone, Declared, Derive, Description, Direction, Impls, Outermost, Schema};
use crate::bindings::plan::{Constructor, View};
use crate::codegen::{Surroundings, shape_value};
use crate::tokens::{CollectTokens, located_at};

impl Writer<'_> {
    fn saved_module(&self) -> TokenStream {
        let runtime = self.runtime();
        quote!(#runtime::saved)
    }

    /// The descriptions. In a module, importers must be able to name them.
    pub(super) fn saved_descriptions(&self) -> TokenStream {
        let (saved, plan) = (self.saved_module(), &self.plan.saved);
        let descriptions = plan.descriptions.iter().map(|description| self.description(description));
        // serde's derive takes its crate as a string, in which `$crate` cannot stand.
        let has_derived = plan.impls.iter().any(|impls| matches!(impls.alone, Alone::Derived(_)));
        let serde = has_derived.then(|| quote!(use #saved::serde as __fsubm_serde;));
        quote!(#(#descriptions)* #serde)
    }

    pub(super) fn saved_description_names(&self) -> impl Iterator<Item = TokenStream> {
        let descriptions = self.plan.saved.descriptions.iter();
        descriptions.map(|description| self.description_name(description.declared).1.into_token_stream())
    }

    pub(super) fn saved_impls(&self) -> TokenStream {
        self.plan.saved.impls.iter().map(|impls| self.impls_for_saving(impls)).collect_tokens()
    }

    /// serde's own derive, if `item` is an owned enum that asks for it. It must precede the user's `#[serde(..)]`.
    pub(super) fn serde_derive(&self, item: &Item) -> Option<TokenStream> {
        let Definition::Enum(id) = item.definition else { return None };
        let impls = self.plan.saved.impls.iter().find(|impls| impls.alone == Alone::Derived(id))?;
        let (saved, traits) = (self.saved_module(), impls.derives.iter().map(|derive| trait_name(derive.direction)));
        Some(quote!(#[derive(#(#saved::serde::#traits),*)] #[serde(crate = "self::__fsubm_serde")]))
    }

    fn impls_for_saving(&self, Impls { ty, parameters, schema, derives, alone }: &Impls) -> TokenStream {
        let (saved, generics, schema) = (self.saved_module(), self.generics(parameters), self.schema(schema));
        let (types, access) = (&generics.types, (ty.view == View::Own).then_some(&generics.access));
        let ty = self.rust_type(ty, &generics);
        let head = quote!([#(#types)*] [#access] #ty);
        let traits = derives.iter().map(|Derive { direction, span }| {
            let (name, marker) = match direction {
                Direction::Serialize => (quote!(Serialize), quote!(Savable)),
                Direction::Deserialize => (quote!(Deserialize), quote!(Loadable)),
            };
            let alone = match alone {
                Alone::Graph => quote!(#saved::implement!(#name #head);),
                Alone::Derived(_) => quote!(),
                Alone::Wrapper => {
                    // rustc reports a trait that the Rust type lacks at this impl, so it stands where that is listed.
                    let lists = format_ident!("Lists{}", trait_name(*direction));
                    let lists = located_at(quote!(impl #saved::#lists for #ty {}), self.source.span(span.first));
                    quote!(#lists #saved::implement!(#name for wrapper #ty);)
                }
            };
            quote!(#saved::implement!(#marker #head); #alone)
        });
        quote!(#saved::implement!(Described #head, #schema); #(#traits)*)
    }

    fn description(&self, description: &Description) -> TokenStream {
        let (saved, (_, name)) = (self.saved_module(), self.description_name(description.declared));
        let (ty, value) = match description.declared {
            Declared::Struct(id) => (quote!(Struct), self.struct_description(id, &description.payloads[0])),
            Declared::Enum(id) => (quote!(Enum), self.enum_description(id, description)),
            Declared::Extern(id) => (quote!(Extern), self.extern_description(id, &description.derives)),
        };
        let allow = self.allow_deprecated();
        quote!(#[doc(hidden)] #allow pub static #name: #saved::#ty = #value;)
    }

    fn struct_description(&self, id: StructId, fields: &[Schema]) -> TokenStream {
        let (runtime, saved, declared) = (self.runtime(), self.saved_module(), self.program.types.structure(id));
        let labels = declared.fields.iter().map(|field| &*field.name.name).collect_vec();
        let (name, types) = (&*declared.name, self.schemas(fields));
        let shape = shape_value(&runtime, &Shape::of_struct(&self.program.types, id));
        quote! {
            #saved::Struct {
                name: #name,
                shape: &#shape,
                labels: &[#(#labels),*],
                types: #types,
            }
        }
    }

    fn enum_description(&self, id: EnumId, Description { payloads, is_transparent, .. }: &Description) -> TokenStream {
        let (saved, declared) = (self.saved_module(), self.program.types.enumeration(id));
        let name = &*declared.name;
        let cases = payloads.iter().enumerate().map(|(index, payload)| {
            let (variant, types) = (self.variant_value(declared, index), self.schemas(payload));
            quote!(#saved::Case { variant: &#variant, types: #types })
        });
        quote!(#saved::Enum { name: #name, cases: &[#(#cases),*], is_transparent: #is_transparent })
    }

    fn extern_description(&self, id: ExternId, derives: &[Derive]) -> TokenStream {
        let (saved, declared) = (self.saved_module(), self.program.types.extern_type(id));
        let (name, can_be_key) = (&*declared.name, declared.has(Trait::Eq) && declared.has(Trait::Hash));
        let wrapper = self.closed_type(&Constructor::Extern(id).into());
        derives.iter().fold(quote!(#saved::Extern::new(#name, #can_be_key)), |value, derive| match derive.direction {
            Direction::Serialize => quote!(#saved::Extern::with_serialize::<#wrapper>(#value)),
            Direction::Deserialize => quote!(#saved::Extern::with_deserialize::<#wrapper>(#value)),
        })
    }

    /// The module of a declaration, and the name of its description there.
    fn description_name(&self, declared: Declared) -> (ModuleId, Ident) {
        let types = &self.program.types;
        let (module, name) = match declared {
            Declared::Struct(id) => (types.structure(id).module, &types.structure(id).name),
            Declared::Extern(id) => (types.extern_type(id).module, &types.extern_type(id).name),
            Declared::Enum(id) => {
                (types.enumeration(id).module.expect("an enum with a derive is declared"), &types.enumeration(id).name)
            }
        };
        (module, format_ident!("__fsubm_saved_{}", &**name))
    }

    fn schemas(&self, schemas: &[Schema]) -> TokenStream {
        let schemas = schemas.iter().map(|schema| self.schema(schema));
        quote!(&[#(#schemas),*])
    }

    fn schema(&self, schema: &Schema) -> TokenStream {
        let saved = self.saved_module();
        match schema {
            Schema::Parameter(position) => quote!(#saved::Schema::Parameter(#position)),
            Schema::Readonly(inner) => {
                let inner = self.schema(inner);
                quote!(#saved::Schema::Readonly(&#inner))
            }
            Schema::Apply(outermost, arguments) => {
                let (constructor, arguments) = (self.outermost(*outermost), self.schemas(arguments));
                quote!(#saved::Schema::Apply(#saved::Constructor::#constructor, #arguments))
            }
        }
    }

    fn outermost(&self, outermost: Outermost) -> TokenStream {
        match outermost {
            Outermost::Never => quote!(Never),
            Outermost::Unit => quote!(Unit),
            Outermost::Scalar(Scalar::Int) => quote!(Int),
            Outermost::Scalar(Scalar::Float) => quote!(Float),
            Outermost::Scalar(Scalar::Bool) => quote!(Bool),
            Outermost::Scalar(Scalar::Str) => quote!(Str),
            Outermost::Option => quote!(Option),
            Outermost::Result => quote!(RESULT),
            Outermost::Ordering => quote!(ORDERING),
            Outermost::Tuple => quote!(Tuple),
            Outermost::Array => quote!(Array),
            Outermost::Map => quote!(Map),
            Outermost::Set => quote!(Set),
            Outermost::Declared(declared) => {
                let (module, name) = self.description_name(declared);
                let module = (module != self.plan.module).then(|| self.imported_module(module)).into_iter();
                match declared {
                    Declared::Struct(_) => quote!(Struct(&#(#module::)* #name)),
                    Declared::Enum(_) => quote!(Enum(&#(#module::)* #name)),
                    Declared::Extern(_) => quote!(Extern(&#(#module::)* #name)),
                }
            }
        }
    }
}

fn trait_name(direction: Direction) -> Ident {
    Ident::new(&format!("{direction:?}"), Span::call_site())
}
