//! The handles of records.

use fsubm_lang::sort::Arrange;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::function::{Parameter, with_any_arity};
use super::names::{Names, ident, located_at};
use super::types::Generics;
use super::{Emitter, docs};
use crate::bindings::plan::{Field, Record, Setter};
use crate::codegen::Surroundings;

impl Emitter<'_> {
    /// The handles that have no public name. They are `pub`, since public signatures mention them.
    pub(super) fn hidden_handles(&self) -> TokenStream {
        let handles = self.plan.hidden_records.iter().map(|(id, record)| {
            let declaration = self.handle(&self.hidden_name(*id), record, &Names::default(), "__value");
            quote!(#[doc(hidden)] #declaration)
        });
        handles.collect()
    }

    /// The struct and its `impl`s. `value` is the name for a setter's parameter, unless it is among `patterns`.
    pub(super) fn handle(&self, name: &Ident, record: &Record, patterns: &Names, value: &str) -> TokenStream {
        let (krate, runtime) = (self.krate, self.runtime());
        let mut generics = self.generics_beside(&record.parameters, Names::from(name));
        let other = generics.names.claim("N");
        let Generics { access, polyread, .. } = &generics;
        let data = generics.types.iter().map(|parameter| (quote!(#parameter), quote!(#krate::Data)));
        let (parameters, bounds): (Vec<_>, Vec<_>) =
            data.chain(record.has_polyread.then(|| (polyread.clone(), quote!(#krate::Access)))).unzip();
        let bounded = quote!(#(#parameters: #bounds,)*);

        let sealing = if record.is_read_only { quote!(#krate::ReadOnly) } else { quote!(#access) };
        let value = patterns.clone().claim(value);
        let accessors = record.fields.iter().map(|field| self.accessors(record, field, &generics, &value));
        let constructor = self
            .constructor(record, &generics, patterns)
            .map(|new| quote!(impl<#bounded> #name<#(#parameters),*> { #new }));
        quote! {
            pub struct #name<#(#parameters,)* #access = #krate::Mutable> {
                handle: #runtime::Handle<(Self, #(#parameters,)* #access,), #sealing>,
            }

            #constructor

            impl<#bounded #access: #krate::Access> #name<#(#parameters,)* #access> {
                #(#accessors)*

                /// A view of the same record. It sees later writes, and can make none.
                #[inline]
                #[must_use]
                pub fn seal(&self) -> #name<#(#parameters,)* #krate::ReadOnly> {
                    #runtime::from_value(#runtime::value_of(self))
                }
            }

            #runtime::handle!(#name [#bounded] #access #other);
        }
    }

    fn constructor(&self, record: &Record, generics: &Generics, patterns: &Names) -> Option<TokenStream> {
        let (runtime, mut names) = (self.runtime(), patterns.clone());
        let mut fields = Vec::new();
        for field in &record.fields {
            fields.push((
                field,
                self.parameter(&names.claim_parameter(Some(&field.label)), field.initial.as_ref()?, generics),
            ));
        }
        let Parameter { choices, declaration, .. } = fields.iter().map(|(_, parameter)| parameter.clone()).collect();
        fields.arrange_by_key(|(field, _)| field.position);
        let labels = fields.iter().map(|(field, _)| &*field.label);
        let values = fields.iter().map(|(_, parameter)| &parameter.value);
        let head = quote!(#[doc = "A new record with these fields."] #[inline] #[must_use] pub);
        let rest = quote! {
            fn new<#choices>(#declaration) -> Self {
                const __SHAPE: &#runtime::Shape = &#runtime::Shape::new(&[#(#runtime::Label::new(#labels)),*]);
                #runtime::from_value(#runtime::Value::record(__SHAPE, [#(#values),*]))
            }
        };
        (!fields.is_empty()).then(|| with_any_arity(&head, &rest, fields.len()))
    }

    fn accessors(&self, record: &Record, field: &Field, generics: &Generics, value: &Ident) -> TokenStream {
        let (krate, runtime, access) = (self.krate, self.runtime(), &generics.access);
        let (label, position, count) = (&*field.label, field.position as u16, record.fields.len() as u16);
        let slot = quote!(const { &#runtime::Field::new(#label, #position, #count) });
        let at = field.span.map_or(Span::call_site(), |span| self.source.span(span.first));

        let getter = field.getter.as_ref().map(|ty| {
            let written = field.span.map_or(&[][..], |span| self.source.docs(span.first));
            let (docs, name, ty) =
                (docs(written, || format!("The field `{label}`.")), ident(label, at), self.rust_type(ty, generics));
            // With `&self`, clippy would ask a field `len` for an `is_empty`.
            quote! {
                #docs
                #[inline]
                #[must_use]
                pub fn #name(self: &Self) -> #ty {
                    #runtime::from_value(#runtime::Slot::get(#runtime::Value::slot(#runtime::reference(&self.handle), #slot)))
                }
            }
        });
        let setter = field.setter.as_ref().map(|Setter { accepts, old_value }| {
            let (docs, name) =
                (format!("Writes the field `{label}`, and gives its old value."), ident(&format!("set_{label}"), at));
            let Parameter { choices, declaration, value } = self.parameter(value, accepts, generics);
            let ty = self.rust_type(old_value, generics);
            // On the method and not on the `impl`, or rustc would report a missing method and not the refused write.
            let bound = located_at(quote!(#access: #krate::Writable), at);
            quote! {
                #[doc = #docs]
                #[inline]
                pub fn #name<#choices>(&self, #declaration) -> #ty where #bound {
                    #runtime::from_value(#runtime::SlotMut::replace(#runtime::Value::slot_mut(#runtime::reference(&self.handle), #slot), #value))
                }
            }
        });
        quote!(#getter #setter)
    }
}
