//! Rust types, as tokens.

use fsubm_lang::collections::{CollectVec, PushAll};
use fsubm_lang::typed::ModuleId;
use fsubm_lang::types::{Scalar, Var};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use super::Writer;
use super::generics::{Generics, Position};
use super::names::Names;
use crate::bindings::plan::{Constructor, HiddenId, RustType, View};
use crate::tokens::ident;

impl Writer<'_> {
    pub(super) fn generics(&self, variables: &[Var]) -> Generics {
        Generics::new(&self.program.types, variables, Names::default())
    }

    /// A type without variables, for an expression.
    pub(super) fn closed_type(&self, ty: &RustType) -> TokenStream {
        self.rust_type(ty, &self.generics(&[]).at(Position::Expression))
    }

    /// A type parameter for each [`View::Any`] in `ty`, each followed by a comma.
    pub(super) fn choices(&self, ty: &RustType, generics: &Generics) -> TokenStream {
        let krate = self.krate;
        let own = if let View::Any(number) = ty.view { Some(generics.choice(number)) } else { None }.into_iter();
        let inner = ty.arguments.iter().map(|argument| self.choices(argument, generics));
        quote!(#(#own: #krate::Access,)* #(#inner)*)
    }

    pub(super) fn rust_type(&self, ty: &RustType, generics: &Generics) -> TokenStream {
        let (krate, types) = (self.krate, &self.program.types);
        let mut arguments = ty.arguments.iter().map(|argument| self.rust_type(argument, generics)).collect_vec();
        let view = self.view(ty.view, generics);
        let path = match ty.constructor {
            Constructor::Access => return view,
            Constructor::Tuple => return quote!((#(#arguments,)*)),
            Constructor::Variable(variable) => {
                let name = generics.name(variable);
                return if ty.view == View::Mutable {
                    quote!(#name)
                } else if generics.position == Position::Alias {
                    quote!(<#name as #krate::Viewable>::At<#view>)
                } else {
                    quote!(#name::At<#view>)
                };
            }
            Constructor::Scalar(Scalar::Int) => quote!(::core::primitive::i64),
            Constructor::Scalar(Scalar::Float) => quote!(::core::primitive::f64),
            Constructor::Scalar(Scalar::Bool) => quote!(::core::primitive::bool),
            Constructor::Scalar(Scalar::Str) => quote!(#krate::Str),
            Constructor::String => quote!(#krate::__runtime::String),
            Constructor::Never => quote!(::core::convert::Infallible),
            Constructor::Ordering => quote!(::core::cmp::Ordering),
            Constructor::Option => quote!(::core::option::Option),
            Constructor::Result => quote!(::core::result::Result),
            Constructor::Opaque => quote!(#krate::Opaque),
            Constructor::Array => quote!(#krate::Array),
            Constructor::Map => quote!(#krate::Map),
            Constructor::Set => quote!(#krate::Set),
            Constructor::Func => quote!(#krate::Func),
            Constructor::Broken => quote!(__Broken),
            Constructor::Record(id) => self.type_path(types.alias(id).module, &types.alias(id).name),
            Constructor::Struct(id) => self.type_path(types.structure(id).module, &types.structure(id).name),
            Constructor::Extern(id) => self.type_path(types.extern_type(id).module, &types.extern_type(id).name),
            Constructor::Enum(id) => {
                let declaration = types.enumeration(id);
                self.type_path(declaration.module.expect("a public enum is declared"), &declaration.name)
            }
            Constructor::Hidden(id) => self.hidden_path(id),
        };
        arguments.push_all((ty.view != View::Mutable).then_some(view));
        if arguments.is_empty() { path } else { quote!(#path<#(#arguments),*>) }
    }

    /// The name that a type of this snippet or module is declared under, if the user does not choose it for Rust.
    ///
    /// A snippet's types share a block with the user's Rust code, so they must not shadow the names that it uses.
    pub(super) fn declared_name(&self, name: &str) -> Ident {
        ident(&[if self.is_snippet() { "__" } else { "" }, name].concat(), Span::call_site())
    }

    /// In a module it is never a bare name, which a type parameter could shadow.
    fn type_path(&self, module: ModuleId, name: &str) -> TokenStream {
        if module != self.plan.module {
            let (module, name) = (self.imported_module(module), ident(name, Span::call_site()));
            return quote!(#module::#name);
        }
        let name = self.declared_name(name);
        if self.is_snippet() { quote!(#name) } else { quote!(self::#name) }
    }

    fn hidden_path(&self, id: HiddenId) -> TokenStream {
        let hidden = &self.plan.hidden[id];
        if hidden.module != self.plan.module || self.is_snippet() {
            return self.type_path(hidden.module, &hidden.name);
        }
        let name = self.declared_name(&hidden.name);
        quote!(self::__fsubm_types::#name)
    }

    pub(super) fn view(&self, view: View, generics: &Generics) -> TokenStream {
        let (krate, Generics { access, polyread, .. }) = (self.krate, generics);
        match view {
            View::Mutable => quote!(#krate::Mutable),
            View::ReadOnly => quote!(#krate::ReadOnly),
            View::Any(_) if generics.position == Position::Expression => quote!(_),
            View::Any(number) => generics.choice(number).into_token_stream(),
            View::Own => quote!(#access),
            View::Polyread => quote!(#polyread),
            View::OwnAndPolyread => quote!(#polyread::Meet<#access>),
        }
    }
}
