//! The handles of records and structs.

use fsubm_lang::collections::{CollectVec, SortBy};
use fsubm_lang::mir::Shape;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::Writer;
use super::attributes::{documented, forwarded, named};
use super::function::{Parameter, with_any_arity};
use super::generics::Generics;
use super::names::Names;
use super::visibility::visibility;
use crate::bindings::plan::{Field, Handle, Setter};
use crate::codegen::{self, Surroundings, shape_value};
use crate::host;
use crate::tokens::{CollectTokens, ident, located_at, words};

/// A Rust type, in two parts, since attributes go only onto the first.
pub(super) struct Declaration {
    /// It may begin with attributes.
    pub(super) definition: TokenStream,
    pub(super) impls: TokenStream,
}

/// The Rust scope that a handle is declared in.
pub(super) struct Scope<'a> {
    /// The names that a parameter cannot have.
    pub(super) taken: &'a Names,
    /// The name for the parameter of a setter, unless it is taken.
    pub(super) value: &'a str,
    /// How many modules lie between it and the one that the user wrote.
    pub(super) depth: usize,
}

impl Writer<'_> {
    /// The handles that have no public name. They are `pub`, since public signatures mention them.
    pub(super) fn hidden_handles(&self) -> Vec<Declaration> {
        // In a snippet any constant of the caller's is in scope.
        let scope = Scope { taken: &Names::default(), value: "__value", depth: 0 };
        let handles = self.plan.hidden_handles.iter().map(|(id, handle)| {
            let Declaration { definition, impls } =
                self.handle(&self.declared_name(&self.plan.hidden[*id].name), handle, &scope);
            Declaration { definition: [host::hidden(), definition].into_iter().collect_tokens(), impls }
        });
        handles.collect_vec()
    }

    pub(super) fn handle(&self, name: &Ident, handle: &Handle, scope: &Scope) -> Declaration {
        let (krate, runtime) = (self.krate, self.runtime());
        let mut generics = Generics::new(&self.program.types, &handle.parameters, Names::from(name));
        let other = generics.names.claim("N");
        let Generics { access, polyread, .. } = &generics;
        let data = generics.types.iter().map(|parameter| (quote!(#parameter), quote!(#krate::Data)));
        let (parameters, bounds): (Vec<_>, Vec<_>) =
            data.chain(handle.has_polyread.then(|| (polyread.clone(), quote!(#krate::Access)))).unzip();
        let bounded = quote!(#(#parameters: #bounds,)*);

        // With `Self` in its type, the field of one handle cannot be assigned to another's.
        let sealing = if handle.is_read_only { quote!(#krate::ReadOnly) } else { quote!(#access) };
        let definition = quote! {
            pub struct #name<#(#parameters,)* #access = #krate::Mutable> {
                handle: #runtime::Handle<(Self, #(#parameters,)* #access,), #sealing>,
            }
        };
        // `new` and `seal` stand at the type's name, which gives an editor one place to go to.
        let new = handle.has_new.then(|| self.constructor(&ident("new", name.span()), handle, &generics, scope.taken));
        let new = new.map(|new| quote!(impl<#bounded> #name<#(#parameters),*> { #new }));
        let accessors = handle.fields.iter().map(|field| self.accessors(handle, field, &generics, scope));
        let seal = ident("seal", name.span());
        let shape = handle.structure.map(|id| {
            let shape = shape_value(&runtime, &Shape::of_struct(&self.program.types, id));
            quote!(const __FSUBM_SHAPE: &'static #runtime::Shape = &#shape;)
        });
        // A handle without fields may be that of a private enum.
        let read = match handle.structure {
            Some(_) => Some(quote!(value_with(#runtime::Tag::of_struct(Self::__FSUBM_SHAPE)))),
            None => (handle.width > 0).then(|| quote!(record())),
        };
        let impls = quote! {
            #new

            impl<#bounded #access: #krate::Access> #name<#(#parameters,)* #access> {
                #shape

                #(#accessors)*

                /// A view of the same object. It sees later writes, and can make none.
                #[inline]
                #[must_use]
                pub fn #seal(&self) -> #name<#(#parameters,)* #krate::ReadOnly> {
                    #runtime::from_value(#runtime::value_of(self))
                }
            }

            #runtime::handle!(#name [#bounded] #access #other #read);
        };
        Declaration { definition, impls }
    }

    fn constructor(&self, name: &Ident, handle: &Handle, generics: &Generics, taken: &Names) -> TokenStream {
        let (runtime, mut names) = (self.runtime(), taken.clone());
        let fields = handle.fields.iter().map(|field| {
            let ty = field.initial.as_ref().expect("`new` can take every field");
            (field, self.parameter(&names.claim_parameter(Some(&field.label)), ty, generics))
        });
        let mut fields = fields.collect_vec();
        let Parameter { choices, declaration, .. } = fields.iter().map(|(_, parameter)| parameter.clone()).collect();
        fields.order_by(|(field, _)| field.position);
        let (docs, shape) = match handle.structure {
            Some(id) => {
                let name = &self.program.types.structure(id).name;
                (format!("A new `{name}` with these fields."), quote!(Self::__FSUBM_SHAPE))
            }
            None => {
                let labels = fields.iter().map(|(field, _)| field.label.clone()).collect_vec();
                let shape = shape_value(&runtime, &Shape::of_record(labels));
                (
                    "A new record with these fields.".into(),
                    quote!({ const __SHAPE: &#runtime::Shape = &#shape; __SHAPE }),
                )
            }
        };
        let values = fields.iter().map(|(_, parameter)| &parameter.value);
        let rest = quote! {
            fn #name<#choices>(#declaration) -> Self {
                #runtime::from_value(#runtime::Value::record(#shape, [#(#values),*]))
            }
        };
        with_any_arity(&quote!(#[doc = #docs] #[inline] #[must_use] pub), &rest, fields.len())
    }

    fn accessors(&self, handle: &Handle, field: &Field, generics: &Generics, scope: &Scope) -> TokenStream {
        let (krate, runtime, source) = (self.krate, self.runtime(), self.source);
        let (label, position, width) = (&*field.label, field.position as u16, handle.width as u16);
        // Only a record may have more fields than its type says.
        let (find, place) = match handle.structure {
            Some(_) => (quote!(exact_slot), quote!(of(Self::__FSUBM_SHAPE, #position))),
            None => (quote!(slot), quote!(new(#label, #position, #width))),
        };
        let slot =
            quote!(#runtime::Value::#find(#runtime::reference(&self.handle), const { &#runtime::Field::#place }));
        let at = field.span.map_or(Span::call_site(), |span| source.span(span.first));
        let visibility = visibility(source, field.visibility, scope.depth);

        // rustc overrates the checks and rare paths of an accessor, which mostly is a load or a store.
        let inline = codegen::inline_when_optimised();

        let getter = field.getter.as_ref().map(|ty| {
            let attributes = documented(source, &field.attributes, || format!("The field `{label}`."));
            let must_use = named(source, &field.attributes, "must_use").is_empty().then(|| quote!(#[must_use]));
            let (name, ty) = (ident(label, at), self.rust_type(ty, generics));
            // With `&self`, clippy would ask a field `len` for an `is_empty`.
            quote! {
                #attributes
                #must_use
                #inline
                #visibility fn #name(self: &Self) -> #ty {
                    #runtime::read(#slot)
                }
            }
        });
        let setter = field.setter.as_ref().map(|Setter { accepts, old_value, is_polyread }| {
            let docs = format!("Writes the field `{label}`, and gives its old value.");
            let name = ident(&format!("set_{label}"), at);
            let attributes = self.setter_attributes(field);
            let Parameter { choices, declaration, value, .. } =
                self.parameter(&scope.taken.clone().claim(scope.value), accepts, generics);
            let ty = self.rust_type(old_value, generics);
            // On the method and not on the `impl`, or rustc would report a missing method and not the refused write.
            let (access, polyread) = (&generics.access, is_polyread.then_some(&generics.polyread).into_iter());
            let bounds = located_at(quote!(#access: #krate::Writable #(, #polyread: #krate::Writable)*), at);
            quote! {
                #[doc = #docs]
                #attributes
                #inline
                #visibility fn #name<#choices>(&self, #declaration) -> #ty where #bounds {
                    #runtime::from_value(#runtime::SlotMut::replace(#runtime::Slot::for_writing(#slot), #value))
                }
            }
        });
        quote!(#getter #setter)
    }

    /// A field's attributes go onto its getter. The setter shares `deprecated` and `doc(hidden)`.
    fn setter_attributes(&self, field: &Field) -> TokenStream {
        let deprecated = forwarded(self.source, named(self.source, &field.attributes, "deprecated"));
        let docs = forwarded(self.source, named(self.source, &field.attributes, "doc"));
        let hidden = words(docs).any(|word| word == "hidden").then(|| quote!(#[doc(hidden)]));
        quote!(#deprecated #hidden)
    }
}
