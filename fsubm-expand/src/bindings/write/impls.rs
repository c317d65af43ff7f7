//! The members of `impl` blocks, and constants.

use fsubm_lang::collections::CollectVec;
use fsubm_lang::operator::Literal;
use fsubm_lang::typed::{ConstantId, Forwarded, Item};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Writer;
use super::attributes::{documented, forwarded};
use super::generics::Generics;
use super::names::Names;
use super::visibility::visibility;
use crate::bindings::plan::{Impl, ImplHeader, Member, MemberForm, View};
use crate::tokens::CollectTokens;

/// One Rust `impl` block.
struct Block {
    header: TokenStream,
    members: TokenStream,
}

impl Writer<'_> {
    /// The Rust blocks for one `impl`. There may be several, since only methods are generic over the access.
    pub(super) fn impl_blocks(&self, Impl { attributes, members }: &Impl, taken: &Names) -> TokenStream {
        let mut blocks: Vec<Block> = Vec::new();
        for member in members {
            let one = self.member(member, taken);
            let text = one.header.to_string();
            match blocks.iter_mut().find(|block| block.header.to_string() == text) {
                Some(block) => block.members.extend(one.members),
                None => blocks.push(one),
            }
        }
        let blocks = blocks.into_iter().enumerate().map(|(index, Block { header, members })| {
            let is_wanted = |attribute: &&Forwarded| index == 0 || !matches!(attribute, Forwarded::Doc(_));
            let attributes = forwarded(self.source, attributes.forwarded.iter().filter(is_wanted));
            quote!(#attributes #header { #members })
        });
        blocks.collect_tokens()
    }

    fn member(&self, Member { item, form }: &Member, taken: &Names) -> Block {
        match form {
            MemberForm::Constant(header, id) => {
                let variables = header.generics.iter().map(|parameter| parameter.variable).collect_vec();
                let members = self.constant(&self.head(item, "constant"), item, *id);
                Block { header: self.impl_header(header, &self.generics(&variables)), members }
            }
            MemberForm::Function(signature) => {
                let header = signature.header.as_ref().expect("a member stands in an `impl`");
                let head = self.head(item, if signature.receiver.is_some() { "method" } else { "function" });
                let members = self.function(&head, item, signature, taken);
                Block { header: self.impl_header(header, &self.signature_generics(signature)), members }
            }
        }
    }

    fn impl_header(&self, header: &ImplHeader, generics: &Generics) -> TokenStream {
        let krate = self.krate;
        let parameters = header.generics.iter().map(|parameter| {
            let name = generics.name(parameter.variable);
            let view = parameter.view.iter().map(|view| self.rust_type(view, generics));
            quote!(#name: #krate::Data #(<At<#krate::ReadOnly> = #view>)*)
        });
        let access = (header.self_type.view == View::Own).then_some(&generics.access).into_iter();
        let self_type = self.rust_type(&header.self_type, generics);
        quote!(impl<#(#parameters,)* #(#access: #krate::Access)*> #self_type)
    }

    /// The attributes and the visibility of `item`. `kind` is the word for it in its default doc comment.
    pub(super) fn head(&self, item: &Item, kind: &str) -> TokenStream {
        let attributes = documented(self.source, &item.attributes, || format!("The {kind} `{}`.", item.name.name));
        let visibility = visibility(self.source, item.visibility, 0);
        quote!(#attributes #visibility)
    }

    pub(super) fn constant(&self, head: &TokenStream, item: &Item, id: ConstantId) -> TokenStream {
        let (name, constant) = (self.user_ident(&item.name), &self.program.constants[id]);
        let float = quote!(::core::primitive::f64);
        let (ty, value) = match constant.value {
            _ if self.program.types.has_error(constant.ty) => (quote!(__Broken), quote!(())),
            Literal::Unit => (quote!(()), quote!(())),
            Literal::Int(int) => (quote!(::core::primitive::i64), quote!(#int)),
            Literal::Bool(bool) => (quote!(::core::primitive::bool), quote!(#bool)),
            // By its bits, since no literal is infinite, and clippy refuses one that is close to a constant such as pi.
            Literal::Float(value) => {
                let bits = value.to_bits();
                (float.clone(), quote!(#float::from_bits(#bits)))
            }
            Literal::Str(ref text) => (quote!(&'static ::core::primitive::str), text.to_token_stream()),
        };
        quote!(#head const #name: #ty = #value;)
    }
}
