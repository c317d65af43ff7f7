//! Rust enums for the public enums.

use fsubm_lang::collections::{CollectVec, PushAll};
use fsubm_lang::typed::Item;
use fsubm_lang::types::{self, EnumId, Scalar, Trait};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::Writer;
use super::attributes::{documented, forwarded};
use super::generics::Generics;
use super::handle::Declaration;
use super::names::Names;
use crate::bindings::plan::{Constructor, Equality, ParameterKind, Payload, RustEnum};
use crate::codegen::{self, Surroundings};
use crate::tokens::{CollectTokens, ident, ident_with_span};

/// The most variants and fields, together, of an enum whose conversion is always inlined.
const SMALL_ENUM: usize = 16;

/// What the parts of one enum's expansion share.
struct Enum<'a> {
    item: &'a Item,
    name: Ident,
    declared: &'a types::Enum,
    plan: &'a RustEnum,
    generics: Generics,
    variants: Vec<Variant<'a>>,
    /// Its parameters with their bounds, each followed by a comma.
    bounded: TokenStream,
    /// Its name with its parameters.
    itself: TokenStream,
}

struct Variant<'a> {
    name: Ident,
    declared: &'a types::Variant,
    /// Empty unless it has braces.
    labels: Vec<Ident>,
    payloads: &'a [Payload],
}

impl Variant<'_> {
    /// The runtime packs a variant into a word if its whole payload is a small `Int`.
    fn may_be_packed(&self) -> bool {
        matches!(self.payloads, [only] if only.ty.constructor.may_be_int())
    }

    /// Then only a large `Int` reaches its arm of the `match`.
    fn is_mostly_packed(&self) -> bool {
        matches!(self.payloads, [only] if only.ty.constructor == Constructor::Scalar(Scalar::Int))
    }

    fn part_names(&self) -> Vec<Ident> {
        (0..self.payloads.len()).map(|position| format_ident!("__part{position}")).collect_vec()
    }

    /// The variant as an expression or a pattern, with `parts` for its fields.
    fn with(&self, parts: impl Iterator<Item = TokenStream>) -> TokenStream {
        let (name, labels) = (&self.name, &self.labels);
        if self.declared.has_braces {
            quote!(Self::#name { #(#labels: #parts),* })
        } else if self.payloads.is_empty() {
            quote!(Self::#name)
        } else {
            quote!(Self::#name(#(#parts),*))
        }
    }
}

impl Writer<'_> {
    pub(super) fn enumeration(&self, item: &Item, id: EnumId) -> Declaration {
        let (krate, name) = (self.krate, self.user_ident(&item.name));
        let (plan, declared) = (self.plan.enums.get(id), self.program.types.enumeration(id));
        // `#[derive]` writes the enum's bare name, which a parameter must not shadow.
        let generics = Generics::new(&self.program.types, &declared.parameters, Names::from(&name));
        let (types, access) = (&generics.types, Vec::from_iter(plan.has_access.then_some(&generics.access)));
        let bounded = quote!(#(#types: #krate::Data,)* #(#access: #krate::Access,)*);
        let itself = quote!(self::#name<#(#types,)* #(#access)*>);

        let variants = declared.variants.iter().zip(&plan.variants).map(|(declared, payloads)| {
            let labels = declared.fields.iter().filter(|_| declared.has_braces).map(|field| {
                let span = self.source.span(field.name.span.first);
                // A derive such as thiserror's binds the field by this token, and the user's format string must see it.
                if plan.is_owned { ident_with_span(&field.name.name, span) } else { ident(&field.name.name, span) }
            });
            let name = ident(&declared.name, self.source.span(declared.span.first));
            Variant { name, declared, labels: labels.collect_vec(), payloads }
        });
        let enumeration =
            Enum { item, name, declared, plan, generics, variants: variants.collect_vec(), bounded, itself };
        let impls = [Self::impl_data, Self::impl_into_data, Self::standard_traits];
        let impls = impls.iter().map(|part| part(self, &enumeration)).collect_tokens();
        Declaration { definition: self.enum_definition(&enumeration), impls }
    }

    fn enum_definition(&self, enumeration: &Enum) -> TokenStream {
        let (krate, Enum { name, plan, generics, variants, .. }) = (self.krate, enumeration);
        let variants = variants.iter().map(|variant| self.variant_definition(enumeration, variant));
        let (types, access) = (&generics.types, plan.has_access.then_some(&generics.access).into_iter());
        let broken = plan.is_broken.then(|| quote!(#[doc(hidden)] __Broken(__Broken, #(#types),*)));
        let derives = self.derives(enumeration);
        quote! {
            #[derive(#(#derives),*)]
            pub enum #name<#(#types: #krate::Data,)* #(#access: #krate::Access = #krate::Mutable)*> { #(#variants,)* #broken }
        }
    }

    fn derives(&self, Enum { item, plan, .. }: &Enum) -> Vec<TokenStream> {
        let mut derives = vec![quote!(::core::clone::Clone)];
        derives.push_all(plan.is_copy.then(|| quote!(::core::marker::Copy)));
        if plan.is_owned {
            derives.push(quote!(::core::fmt::Debug));
            derives.push_all((plan.equality >= Equality::PartialEq).then(|| quote!(::core::cmp::PartialEq)));
            derives.push_all((plan.equality >= Equality::Eq).then(|| quote!(::core::cmp::Eq)));
            derives.push_all((plan.equality >= Equality::Hash).then(|| quote!(::core::hash::Hash)));
        }
        // At the user's token, where rustc reports a payload that has no order.
        let at = |wanted| {
            item.attributes.derive(wanted).map(|span| Span::call_site().located_at(self.source.span(span.first)))
        };
        derives.push_all(at(Trait::PartialOrd).map(|span| quote_spanned!(span=> ::core::cmp::PartialOrd)));
        derives.push_all(at(Trait::Ord).map(|span| quote_spanned!(span=> ::core::cmp::Ord)));
        derives
    }

    fn variant_definition(&self, Enum { plan, generics, .. }: &Enum, variant: &Variant) -> TokenStream {
        let (krate, Variant { name, declared, labels, payloads }) = (self.krate, variant);
        let types = payloads.iter().map(|Payload { ty, is_lazy }| {
            let ty = self.rust_type(&if plan.is_owned { ty.clone().into_owned() } else { ty.clone() }, generics);
            if *is_lazy { quote!(#krate::Lazy<#ty>) } else { ty }
        });
        let attributes = declared.fields.iter().map(|field| match declared.has_braces {
            true => documented(self.source, &field.attributes, || format!("The field `{}`.", field.name.name)),
            false => forwarded(self.source, &field.attributes.forwarded),
        });
        let fields = if declared.has_braces {
            Some(quote!({ #(#attributes #labels: #types),* }))
        } else {
            (!payloads.is_empty()).then(|| quote!((#(#attributes #types),*)))
        };
        let attributes = documented(self.source, &declared.attributes, || format!("The variant `{}`.", declared.name));
        quote!(#attributes #name #fields)
    }

    fn impl_data(&self, Enum { name, plan, generics, variants, bounded, itself, .. }: &Enum) -> TokenStream {
        let (krate, runtime, view) = (self.krate, self.runtime(), generics.names.clone().claim("N"));
        let viewed = generics.types.iter().zip(&plan.parameters).map(|(parameter, (_, kind))| match kind {
            ParameterKind::Viewed => quote!(#parameter::At<#view>),
            ParameterKind::Fixed => quote!(#parameter),
        });
        let access = plan.has_access.then_some(&generics.access).into_iter();
        let read = if plan.is_owned { quote!(owned_part) } else { quote!(part) };
        let from_parts = |variant: &Variant| {
            variant.with(variant.part_names().into_iter().map(|source| {
                quote!(match #runtime::#read(#source) {
                    ::core::option::Option::Some(__part) => __part,
                    ::core::option::Option::None => #runtime::never(),
                })
            }))
        };
        // A packed variant takes one comparison, and leaves the `match` only those whose parts are in slots.
        let packable = variants.iter().zip(0..=u16::MAX).filter(|(variant, _)| variant.may_be_packed());
        let packed = packable.map(|(variant, index)| {
            let (sources, value) = (variant.part_names(), from_parts(variant));
            quote! {
                if let ::core::option::Option::Some(#(#sources)*) = #runtime::Source::packed_payload(__source, #index) {
                    return #value;
                }
            }
        });
        let arms = variants.iter().enumerate().map(|(index, variant)| {
            let (sources, mut value) = (variant.part_names(), from_parts(variant));
            if !sources.is_empty() {
                let hint = variant.is_mostly_packed().then(|| quote!(#runtime::rarely();));
                value = quote!({ #hint let [#(#sources),*] = #runtime::Source::split(__source); #value });
            }
            // With no arm that panics, the optimiser can remove a conversion whose result is unused.
            if index + 1 == variants.len() && index > 0 { quote!(_ => #value,) } else { quote!(#index => #value,) }
        });
        let otherwise = (variants.len() < 2).then(|| quote!(_ => #runtime::never()));
        // Inlined into a `match`, the conversion of a small enum keeps its parts in registers.
        let size: usize = variants.iter().map(|variant| 1 + variant.payloads.len()).sum();
        let inline = match size <= SMALL_ENUM {
            true => codegen::inline_when_optimised(),
            false => quote!(#[inline]),
        };
        let owned = plan.is_owned.then(|| quote!(impl<#bounded> #runtime::AlreadyOwned for #itself {}));
        quote! {
            #[doc(hidden)]
            impl<#bounded> #krate::Viewable for #itself {
                type At<#view: #krate::Access> = self::#name<#(#viewed,)* #(#access::Meet<#view>)*>;
            }

            impl<#bounded> #krate::Data for #itself {
                #[inline]
                fn __from_value(__value: #runtime::Value, _: #runtime::Internal) -> Self {
                    #runtime::read(#runtime::Value::borrow(&__value))
                }

                #inline
                fn __read(__source: impl #runtime::Source, _: #runtime::Internal) -> Self {
                    #(#packed)*
                    match #runtime::Source::variant_index(__source) { #(#arms)* #otherwise }
                }
            }

            #owned
        }
    }

    pub(super) fn variant_value(&self, declared: &types::Enum, index: usize) -> TokenStream {
        let variant = &declared.variants[index];
        let labels = variant.fields.iter().filter(|_| variant.has_braces).map(|field| &*field.name.name);
        codegen::variant_value(&self.runtime(), &declared.identity.to_string(), index, &variant.name, labels)
    }

    fn impl_into_data(
        &self,
        Enum { name, declared, plan, generics, variants, bounded, itself, .. }: &Enum,
    ) -> TokenStream {
        let (krate, runtime, types) = (self.krate, self.runtime(), &generics.types);
        let convert = if plan.is_owned { quote!(owned_to_value) } else { quote!(value_of) };
        let arms = variants.iter().enumerate().map(|(index, variant)| {
            let (description, parts) = (self.variant_value(declared, index), variant.part_names());
            let pattern = variant.with(parts.iter().map(|part| quote!(ref #part)));
            quote! {
                #pattern => #runtime::Value::variant(
                    const { &#description },
                    [#(#runtime::#convert(#parts)),*],
                ),
            }
        });
        let narrowing = plan.has_access.then(|| {
            quote!(impl<#(#types: #krate::Data),*> #runtime::Fits<self::#name<#(#types,)* #krate::ReadOnly>> for self::#name<#(#types),*> {})
        });
        let broken = plan.is_broken.then(|| quote!(_ => #runtime::never(),));
        quote! {
            impl<#bounded> #runtime::Element<Self> for #itself {}
            #narrowing

            impl<#bounded> #krate::IntoData for #itself {
                type Out = Self;

                #[inline]
                fn __to_value(&self, _: #runtime::Internal) -> #runtime::Value {
                    match *self { #(#arms)* #broken }
                }
            }
        }
    }

    /// Through the language's own printing, comparing and hashing, which take constant stack. An owned enum cannot be
    /// deep, and derives them.
    fn standard_traits(&self, Enum { plan, generics, bounded, itself, .. }: &Enum) -> TokenStream {
        if plan.is_owned {
            return TokenStream::new();
        }
        let (runtime, hasher, types) = (self.runtime(), generics.names.clone().claim("H"), &generics.types);
        let partial_eq = (plan.equality >= Equality::PartialEq).then(|| {
            quote! {
                impl<#bounded> ::core::cmp::PartialEq for #itself where #(#types: ::core::cmp::PartialEq),* {
                    fn eq(&self, __other: &Self) -> ::core::primitive::bool {
                        #runtime::Value::equals(&#runtime::value_of(self), &#runtime::value_of(__other))
                    }
                }
            }
        });
        let eq = (plan.equality >= Equality::Eq)
            .then(|| quote!(impl<#bounded> ::core::cmp::Eq for #itself where #(#types: ::core::cmp::Eq),* {}));
        let hash = (plan.equality >= Equality::Hash).then(|| {
            quote! {
                impl<#bounded> ::core::hash::Hash for #itself where #(#types: ::core::hash::Hash),* {
                    fn hash<#hasher: ::core::hash::Hasher>(&self, __hasher: &mut #hasher) {
                        ::core::hash::Hasher::write_u64(__hasher, #runtime::Value::key_hash(&#runtime::value_of(self)));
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
            #partial_eq
            #eq
            #hash
        }
    }
}
