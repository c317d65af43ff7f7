//! The module form.

use fsubm_lang::operator::Literal;
use fsubm_lang::syntax::{Source, ast};
use fsubm_lang::typed::{ModuleIdentity, Visibility};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::function::with_any_arity;
use super::names::{Names, ident, visibility};
use super::{Emitter, docs};
use crate::bindings::plan::{Constructor, Export, Form};
use crate::{codegen, imports};

/// The Rust module itself. It exists before its imports are resolved, so that their paths start inside it.
pub(crate) fn module_around(source: &Source, module: &ast::Module, contents: TokenStream) -> TokenStream {
    let name = &module.name;
    let docs = docs(&module.attributes.docs(), || format!("The fsubm module `{}`.", name.name));
    let (visibility, name) = (visibility(source, module.visibility), ident(&name.name, source.span(name.span.first)));
    quote!(#docs #visibility mod #name { #contents })
}

impl Emitter<'_> {
    /// The contents of a module. A broken one still declares its items, so that its callers stay quiet.
    pub(crate) fn module(&self, identity: ModuleIdentity, errors: &[TokenStream]) -> TokenStream {
        let compiled = if self.is_broken {
            self.errors(errors)
        } else {
            [self.rust_imports(), codegen::items(self.program, self)].into_iter().collect()
        };
        let (aliases, hidden, patterns) = (self.imports.aliases(&quote!(pub)), self.hidden_handles(), self.patterns());
        let (restricted, others): (Vec<&Export>, _) =
            self.plan.exports.iter().partition(|export| is_restricted_type(export));
        let others = others
            .iter()
            .map(|export| self.export(export, &visibility(self.source, export.item.visibility), &patterns));
        let (restricted, for_importers) = (self.restricted_types(&restricted, &patterns), self.for_importers());
        let callback = self.imports.callback(self.source, identity, self.subject.items(), self.is_broken);
        quote!(#compiled #aliases #(#others)* #restricted #hidden #for_importers #callback)
    }

    /// The errors, and the type `__Broken`. The first error is an array's length in it, so rustc has no such type, and
    /// reports nothing more about any code that uses it. Its parameter keeps those of a broken alias in use.
    fn errors(&self, errors: &[TokenStream]) -> TokenStream {
        let mut errors = errors.iter();
        let broken = match errors.next() {
            Some(first) => quote!(<[T; #first] as ::core::iter::IntoIterator>::Item),
            None => {
                self.imports.broken().map(imports::alias).map(|module| quote!(#module::__Broken<T>)).into_token_stream()
            }
        };
        quote!(#[doc(hidden)] pub type __Broken<T = ()> = #broken; #(#errors)*)
    }

    /// A public signature may mention a `pub(crate)` type, so each is `pub` in a private module and imported from there.
    fn restricted_types(&self, exports: &[&Export], patterns: &Names) -> Option<TokenStream> {
        let declarations = exports.iter().map(|export| self.export(export, &quote!(pub), patterns));
        let names = exports.iter().map(|export| self.user_ident(&export.item.name));
        let visibilities = exports.iter().map(|export| visibility(self.source, export.item.visibility));
        (!exports.is_empty()).then(|| {
            quote! {
                mod __fsubm_restricted { use super::*; #(#declarations)* }
                #(#visibilities use self::__fsubm_restricted::#names;)*
            }
        })
    }

    /// All that an importer's generated code may name, in a module that can be re-exported even if this one is private.
    fn for_importers(&self) -> TokenStream {
        let exports = self.plan.exports.iter().filter_map(|export| {
            let name = self.user_ident(&export.item.name);
            match export.form {
                Form::Handle(_) | Form::Enum(_) if is_restricted_type(export) => {
                    Some(quote!(__fsubm_restricted::#name))
                }
                Form::Handle(_) | Form::Enum(_) => Some(quote!(#name)),
                Form::Function(_) if !self.is_broken => {
                    Some(codegen::symbol(&export.item.name.name).into_token_stream())
                }
                _ => None,
            }
        });
        let hidden = self.plan.hidden_records.iter().map(|(id, _)| self.hidden_name(*id));
        let (broken, glob) = (self.is_broken.then(|| quote!(__Broken)), imports::glob_target());
        quote! {
            #[doc(hidden)]
            pub mod __fsubm {
                pub use super::{#(#exports,)* #(#hidden,)* #broken};
                #glob
            }
        }
    }

    fn export(&self, Export { item, form }: &Export, visibility: &TokenStream, patterns: &Names) -> TokenStream {
        let (krate, name) = (self.krate, self.user_ident(&item.name));
        let docs = |kind: &str| docs(&item.attributes.docs(), || format!("The {kind} `{}`.", item.name.name));
        let (kind, declaration) = match form {
            Form::Handle(record) => ("record", self.handle(&name, record, patterns, "value")),
            Form::Enum(id) => ("enum", self.enumeration(&name, *id)),
            Form::Alias { parameters, has_access, body } => {
                let generics = self.generics(parameters);
                let (types, access) = (&generics.types, Vec::from_iter(has_access.then_some(&generics.access)));
                let body = match body.constructor {
                    Constructor::Broken => quote!(__Broken<(#(#types,)* #(#access)*)>),
                    _ => self.rust_type(body, &generics),
                };
                ("type", quote!(#visibility type #name<#(#types,)* #(#access = #krate::Mutable)*> = #body;))
            }
            Form::Constant { id, is_broken } => {
                let value = &self.program.constants[*id].value;
                let (ty, value) = if *is_broken { (quote!(__Broken), quote!(())) } else { constant(value) };
                ("constant", quote!(#visibility const #name: #ty = #value;))
            }
            Form::Function(signature) => {
                let (docs, function) = (docs("function"), self.function(item, signature, patterns));
                return with_any_arity(&quote!(#docs #[inline] #visibility), &function, signature.parameters.len());
            }
        };
        let docs = docs(kind);
        quote!(#docs #declaration)
    }
}

fn is_restricted_type(export: &Export) -> bool {
    matches!(export.form, Form::Handle(_) | Form::Enum(_)) && export.item.visibility != Visibility::Public
}

/// The type and the value of a Rust constant.
fn constant(literal: &Literal) -> (TokenStream, TokenStream) {
    let float = quote!(::core::primitive::f64);
    match *literal {
        Literal::Unit => (quote!(()), quote!(())),
        Literal::Int(int) => (quote!(::core::primitive::i64), quote!(#int)),
        Literal::Bool(bool) => (quote!(::core::primitive::bool), quote!(#bool)),
        // By its bits, since no literal is infinite, and clippy refuses one that is close to a constant such as pi.
        Literal::Float(value) => {
            let bits = value.to_bits();
            (float.clone(), quote!(#float::from_bits(#bits)))
        }
        Literal::Str(ref text) => (quote!(&::core::primitive::str), text.to_token_stream()),
    }
}
