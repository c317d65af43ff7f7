//! Statements.

use fsubm_lang::collections::CollectVec;
use fsubm_lang::mir::{Assignment, Collection, Local, Rvalue, Statement};
use proc_macro2::TokenStream;
use quote::quote;

use super::Printer;
use super::format::Length;
use super::operand::{label, local, one_or_tuple};
use crate::tokens::CollectTokens;

impl Printer<'_> {
    pub(super) fn block(&mut self, block: &[Statement]) -> TokenStream {
        let mut statements = Vec::with_capacity(block.len());
        for statement in block {
            statements.push(self.statement(statement));
        }
        statements.into_iter().collect_tokens()
    }

    fn statement(&mut self, statement: &Statement) -> TokenStream {
        let rt = self.rt;
        match statement {
            Statement::Let { targets, value } => {
                let (pattern, value) = (self.pattern(targets, value), self.rvalue(value));
                quote!(let #pattern = #value;)
            }
            Statement::Declare(locals) => {
                let types = locals.iter().map(|&declared| self.rust_type(&self.program.locals[declared].repr));
                let names = locals.iter().copied().map(local);
                quote!(let (#(#names,)*): (#(#types,)*);)
            }
            Statement::Assign(assignments) => {
                let targets = assignments.iter().map(|Assignment { target, .. }| local(*target));
                let values = assignments.iter().map(|Assignment { value, .. }| self.operand(value));
                quote!(#(#targets = #values;)*)
            }
            Statement::Store { place, value } => {
                let store = self.store(place, value);
                quote!(let _ = #store;)
            }
            Statement::Drop(dropped) => {
                let name = local(*dropped);
                quote!(#rt::discard(#name);)
            }
            Statement::Block { label: name, body } => {
                let (name, body) = (name.map(label).into_iter(), self.block(body));
                quote!(#(#name:)* { #body })
            }
            Statement::If { condition, is, body } => {
                let (not, condition, body) = ((!is).then(|| quote!(!)), self.operand(condition), self.block(body));
                quote!(if #not #condition { #body })
            }
            Statement::Loop { label: name, body } => {
                let (name, body) = (label(*name), self.block(body));
                quote!(#name: loop { #body })
            }
            Statement::ForEntries { label: name, entry, kind, collection, body } => {
                let (name, entry, collection) = (label(*name), self.bindings(entry), self.operand(collection));
                let entries = match kind {
                    Collection::Map => quote!(#rt::MapRef::entries(#rt::Value::map(&#collection))),
                    Collection::Set => quote!(#rt::SetRef::members(#rt::Value::set(&#collection))),
                };
                let (entry, body) = (one_or_tuple(entry), self.block(body));
                quote!(#name: for #entry in #entries { #body })
            }
            Statement::NoFree { proof, body } => {
                let (proof, body) = (local(*proof), self.block(body));
                quote!({ let #proof = #rt::NoFreeGuard::begin(); let #proof = #rt::NoFreeGuard::proof(&#proof); #body })
            }
            Statement::Break(name) => {
                let name = label(*name);
                quote!(break #name;)
            }
            Statement::Continue(name) => {
                let name = label(*name);
                quote!(continue #name;)
            }
            Statement::Return(values) => {
                let value = (!values.is_empty())
                    .then(|| one_or_tuple(values.iter().map(|value| self.operand(value)).collect_vec()));
                quote!(return #value;)
            }
            Statement::Panic { message, span } => {
                let panic = self.call_at(*span, &["panic"], self.format_arguments(message, Length::Abridged, *span));
                quote!(#panic;)
            }
            Statement::Unreachable => quote!(#rt::never();),
        }
    }

    fn bindings(&self, locals: &[Local]) -> Vec<TokenStream> {
        locals.iter().map(|&declared| self.binding(declared)).collect_vec()
    }

    fn pattern(&self, targets: &[Local], value: &Rvalue) -> TokenStream {
        let bindings = self.bindings(targets);
        if let Rvalue::Parts(_) | Rvalue::FindFields { .. } = value {
            quote!([#(#bindings),*])
        } else if targets.is_empty() {
            quote!(_)
        } else {
            one_or_tuple(bindings)
        }
    }
}
