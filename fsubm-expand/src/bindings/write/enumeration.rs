//! Rust enums for the public enums.

use fsubm_lang::types::EnumId;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::names::Names;
use super::types::Generics;
use super::{Emitter, docs};
use crate::bindings::plan::{Equality, ParameterKind, Payload, RustEnum};
use crate::codegen::Surroundings;

/// What the parts of one enum's expansion share.
struct Enum<'a> {
    id: EnumId,
    name: &'a Ident,
    rust_enum: &'a RustEnum,
    generics: Generics,
    variants: Vec<Ident>,
    /// Its parameters with their bounds, each followed by a comma.
    bounded: TokenStream,
    /// Its name with its parameters.
    itself: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn enumeration(&self, name: &Ident, id: EnumId) -> TokenStream {
        let (krate, rust_enum) = (self.krate, self.plan.enums.get(id));
        let variables: Vec<_> = rust_enum.parameters.iter().map(|(variable, _)| *variable).collect();
        // `#[derive]` writes the enum's bare name, which a parameter must not shadow.
        let generics = self.generics_beside(&variables, Names::from(name));
        let (types, access) = (&generics.types, Vec::from_iter(rust_enum.has_access.then_some(&generics.access)));
        let bounded = quote!(#(#types: #krate::Data,)* #(#access: #krate::Access,)*);
        let itself = quote!(self::#name<#(#types,)* #(#access)*>);
        let mut names = Names::default();
        let variants =
            self.program.types.enumeration(id).variants.iter().map(|variant| names.claim(&variant.name)).collect();

        let enumeration = Enum { id, name, rust_enum, generics, variants, bounded, itself };
        let parts = [Self::declaration, Self::impl_data, Self::impl_into_data, Self::standard_traits];
        parts.iter().map(|part| part(self, &enumeration)).collect()
    }

    fn declaration(&self, Enum { id, name, rust_enum, generics, variants, .. }: &Enum) -> TokenStream {
        let krate = self.krate;
        let declared = variants.iter().zip(&self.program.types.enumeration(*id).variants).zip(&rust_enum.variants);
        let variants = declared.map(|((name, variant), payloads)| {
            let docs = docs(&variant.attributes.docs(), || format!("The variant `{}`.", variant.name));
            let payload = parenthesised(payloads.iter().map(|payload| self.payload(payload, generics)));
            quote!(#docs #name #payload)
        });
        let (types, access) = (&generics.types, rust_enum.has_access.then_some(&generics.access).into_iter());
        let copy = rust_enum.is_copy.then(|| quote!(::core::marker::Copy));
        let broken = rust_enum.is_broken.then(|| quote!(#[doc(hidden)] __Broken(__Broken, #(#types),*)));
        quote! {
            #[derive(::core::clone::Clone, #copy)]
            pub enum #name<#(#types: #krate::Data,)* #(#access: #krate::Access = #krate::Mutable)*> { #(#variants,)* #broken }
        }
    }

    fn payload(&self, payload: &Payload, generics: &Generics) -> TokenStream {
        let (krate, ty) = (self.krate, self.rust_type(&payload.ty, generics));
        if payload.is_lazy { quote!(#krate::Lazy<#ty>) } else { ty }
    }

    fn impl_data(&self, Enum { name, rust_enum, generics, variants, bounded, itself, .. }: &Enum) -> TokenStream {
        let (krate, runtime, view) = (self.krate, self.runtime(), generics.names.clone().claim("N"));
        let viewed = generics.types.iter().zip(&rust_enum.parameters).map(|(parameter, (_, kind))| match kind {
            ParameterKind::Viewed => quote!(<#parameter as #krate::Viewable>::At<#view>),
            ParameterKind::Fixed => quote!(#parameter),
        });
        let access = rust_enum.has_access.then_some(&generics.access).into_iter();
        let arms = variants.iter().zip(&rust_enum.variants).enumerate().map(|(index, (variant, payloads))| {
            let payload = parenthesised((0..payloads.len()).map(|position| {
                quote!(match #runtime::some_from_value(__value.borrow().part(#position).own()) {
                    ::core::option::Option::Some(__part) => __part,
                    ::core::option::Option::None => #runtime::never(),
                })
            }));
            quote!(#index => self::#name::#variant #payload,)
        });
        quote! {
            impl<#bounded> #krate::Viewable for #itself {
                type At<#view: #krate::Access> = self::#name<#(#viewed,)* #(<#access as #runtime::Lattice>::Meet<#view>)*>;
            }

            impl<#bounded> #krate::Data for #itself {
                fn __from_value(__value: #runtime::Value, _: #runtime::Internal) -> Self {
                    match __value.variant_index() { #(#arms)* _ => #runtime::never() }
                }
            }
        }
    }

    fn impl_into_data(&self, Enum { id, name, rust_enum, generics, variants, bounded, itself }: &Enum) -> TokenStream {
        let (krate, runtime, types) = (self.krate, self.runtime(), &generics.types);
        let declaration = self.program.types.enumeration(*id);
        let identity = declaration.identity.to_string();
        let arms = variants.iter().zip(&rust_enum.variants).enumerate().map(|(index, (variant, payloads))| {
            let (text, index) = (&*declaration.variants[index].name, Literal::usize_unsuffixed(index));
            let parts: Vec<Ident> = (0..payloads.len()).map(|position| format_ident!("__part{position}")).collect();
            let pattern = parenthesised(parts.iter().map(|part| quote!(ref #part)));
            quote! {
                self::#name::#variant #pattern => #runtime::Value::variant(
                    const { &#runtime::Variant::of(#identity, #index, #text, &[]) },
                    [#(#runtime::value_of(#parts)),*],
                ),
            }
        });
        let narrowing = rust_enum.has_access.then(|| {
            quote!(impl<#(#types: #krate::Data),*> #runtime::Fits<self::#name<#(#types,)* #krate::ReadOnly>> for self::#name<#(#types),*> {})
        });
        let broken = rust_enum.is_broken.then(|| quote!(_ => #runtime::never(),));
        quote! {
            impl<#bounded> #runtime::Element<Self> for #itself {}
            #narrowing

            impl<#bounded> #krate::IntoData for #itself {
                type Out = Self;

                fn __to_value(&self, _: #runtime::Internal) -> #runtime::Value {
                    match *self { #(#arms)* #broken }
                }
            }
        }
    }

    /// Through the language's own printing, comparing and hashing, which take constant stack.
    fn standard_traits(&self, Enum { rust_enum, generics, bounded, itself, .. }: &Enum) -> TokenStream {
        let (runtime, hasher) = (self.runtime(), generics.names.clone().claim("H"));
        let types = &generics.types;
        let comparing = (rust_enum.equality >= Equality::Partial).then(|| {
            quote! {
                impl<#bounded> ::core::cmp::PartialEq for #itself where #(#types: ::core::cmp::PartialEq),* {
                    fn eq(&self, __other: &Self) -> ::core::primitive::bool {
                        #runtime::value_of(self).equals(&#runtime::value_of(__other))
                    }
                }
            }
        });
        let hashing = (rust_enum.equality == Equality::Total).then(|| {
            quote! {
                impl<#bounded> ::core::cmp::Eq for #itself where #(#types: ::core::cmp::Eq),* {}

                impl<#bounded> ::core::hash::Hash for #itself where #(#types: ::core::hash::Hash),* {
                    fn hash<#hasher: ::core::hash::Hasher>(&self, __hasher: &mut #hasher) {
                        ::core::hash::Hasher::write_u64(__hasher, #runtime::value_of(self).key_hash());
                    }
                }
            }
        });
        quote! {
            impl<#bounded> ::core::fmt::Debug for #itself {
                fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    ::core::fmt::Debug::fmt(&#runtime::value_of(self), __out)
                }
            }
            #comparing
            #hashing
        }
    }
}

/// `(a, b)`, or nothing for no parts.
fn parenthesised(parts: impl ExactSizeIterator<Item = TokenStream>) -> Option<TokenStream> {
    (parts.len() > 0).then(|| quote!((#(#parts),*)))
}
