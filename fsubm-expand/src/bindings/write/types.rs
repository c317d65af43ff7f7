//! Rust types and generics, as tokens.

use fsubm_lang::typed::ModuleId;
use fsubm_lang::types::{Scalar, Var};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::Emitter;
use super::names::{Names, ident};
use crate::bindings::plan::{Constructor, HiddenId, RustType, View};
use crate::imports;

/// The type parameters of one item.
pub(super) struct Generics {
    variables: Vec<Var>,
    /// One for each variable.
    pub(super) types: Vec<Ident>,
    /// What stands for [`View::Own`].
    pub(super) access: Ident,
    /// What stands for [`View::Polyread`].
    pub(super) polyread: TokenStream,
    /// For the further parameters of an `impl`.
    pub(super) names: Names,
    /// Whether there is an item to declare them on. In an expression, rustc infers each [`View::Any`].
    is_declared: bool,
}

impl Generics {
    /// What stands for a [`View::Any`].
    fn choice(&self, number: usize) -> Ident {
        self.names.clone().claim(&format!("M{}", number + 1))
    }
}

impl Emitter<'_> {
    pub(super) fn generics(&self, variables: &[Var]) -> Generics {
        self.generics_beside(variables, Names::default())
    }

    /// Type parameters that shadow none of `names`.
    pub(super) fn generics_beside(&self, variables: &[Var], mut names: Names) -> Generics {
        let types =
            variables.iter().map(|variable| names.claim(&self.program.types.variable(*variable).name)).collect();
        let (access, polyread) = (names.claim("M"), names.claim("P").into_token_stream());
        Generics { variables: variables.to_vec(), types, access, polyread, names, is_declared: true }
    }

    pub(super) fn closed_type(&self, ty: &RustType) -> TokenStream {
        self.rust_type(ty, &Generics { is_declared: false, ..self.generics(&[]) })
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
        let mut arguments: Vec<_> = ty.arguments.iter().map(|argument| self.rust_type(argument, generics)).collect();
        let view = self.view(ty.view, generics);
        let path = match ty.constructor {
            Constructor::Access => return view,
            Constructor::Tuple => return quote!((#(#arguments,)*)),
            Constructor::Variable(variable) => {
                let index = generics.variables.iter().position(|known| *known == variable);
                let name = &generics.types[index.expect("a type mentions only the variables of its item")];
                return if ty.view == View::Mutable {
                    quote!(#name)
                } else {
                    quote!(<#name as #krate::Viewable>::At<#view>)
                };
            }
            Constructor::Scalar(Scalar::Int) => quote!(::core::primitive::i64),
            Constructor::Scalar(Scalar::Float) => quote!(::core::primitive::f64),
            Constructor::Scalar(Scalar::Bool) => quote!(::core::primitive::bool),
            Constructor::Scalar(Scalar::Str) => quote!(#krate::Str),
            Constructor::Never => quote!(::core::convert::Infallible),
            Constructor::Ordering => quote!(::core::cmp::Ordering),
            Constructor::Option => quote!(::core::option::Option),
            Constructor::Result => quote!(::core::result::Result),
            Constructor::Opaque => quote!(#krate::Opaque),
            Constructor::Array => quote!(#krate::Array),
            Constructor::Map => quote!(#krate::Map),
            Constructor::Func => quote!(#krate::Func),
            Constructor::Broken => quote!(__Broken),
            Constructor::Record(id) => self.item_path(types.alias(id).module, &types.alias(id).name),
            Constructor::Enum(id) => {
                let declaration = types.enumeration(id);
                self.item_path(declaration.module.expect("a public enum is declared"), &declaration.name)
            }
            Constructor::Hidden(id) => match self.plan.hidden[id].module {
                module if module == self.plan.module => self.hidden_name(id).into_token_stream(),
                module => self.item_path(module, &self.hidden_name(id).to_string()),
            },
        };
        arguments.extend((ty.view != View::Mutable).then_some(view));
        if arguments.is_empty() { path } else { quote!(#path<#(#arguments),*>) }
    }

    pub(super) fn hidden_name(&self, id: HiddenId) -> Ident {
        format_ident!("__Hidden{}", self.plan.hidden[id].ordinal)
    }

    /// Never a bare name, which a type parameter could shadow.
    fn item_path(&self, module: ModuleId, name: &str) -> TokenStream {
        let name = ident(name, Span::call_site());
        if module == self.plan.module {
            return quote!(self::#name);
        }
        let module = imports::alias(&self.program.modules[module].identity);
        quote!(#module::#name)
    }

    pub(super) fn view(&self, view: View, generics: &Generics) -> TokenStream {
        let (krate, Generics { access, polyread, .. }) = (self.krate, generics);
        match view {
            View::Mutable => quote!(#krate::Mutable),
            View::ReadOnly => quote!(#krate::ReadOnly),
            View::Any(number) if generics.is_declared => generics.choice(number).into_token_stream(),
            View::Any(_) => quote!(_),
            View::Own => quote!(#access),
            View::Polyread => quote!(#polyread),
            View::OwnAndPolyread => self.meet(polyread, access),
        }
    }

    pub(super) fn meet(&self, one: &dyn ToTokens, other: &dyn ToTokens) -> TokenStream {
        let krate = self.krate;
        quote!(<#one as #krate::__runtime::Lattice>::Meet<#other>)
    }
}
