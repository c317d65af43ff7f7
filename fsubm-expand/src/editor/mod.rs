//! What makes rust-analyzer work inside the macro. An ordinary build has none of it.
//!
//! The server knows only Rust. To answer a question about a token in a macro's input, it looks in the expansion for
//! tokens with the same span. So under the server the expansion begins with a *shadow*: Rust that never runs, in which
//! each of the user's names stands at its own span and resolves as it does in fsubm. For
//! `pub struct Task { pub days: Int } fn late(task: readonly Task) -> Bool { task.days > 7 }` that is, in short:
//!
//! ```text
//! const _: () = {
//!     const _: () = { let task: Variable12; task; RECEIVER23.days; };    // 1
//!     type Variable12 = readonly Task; const RECEIVER23: Members23;      // 2
//!     __fsubm_editor::Task { days: _, .. }; self::Task::days;            // 3
//! };
//! pub mod __fsubm_editor { pub struct Task { days: .. } fn late() {} }   // 4
//! ```
//!
//! 1. The [`mirror`] has the variables in their [`scopes`], and a stand-in for every other name, at which the server
//!    completes.
//! 2. The [`types`] give a variable the text of its type, and a receiver its members.
//! 3. The [`links`] tie each use of a declared name to its declaration, and to the real Rust item, if there is one.
//! 4. The [`declarations`] carry each signature and doc comment, for this module and its importers.
//!
//! The order matters. To complete, the server expands the macro a second time with a marker at the cursor, and reads the
//! real expansion at the offset where the marker came out. So all that comes before the marker must be the same text in
//! both. That is why the mirror is first, and names types only by the position of a token.

mod declarations;
mod links;
mod mirror;
mod predeclared;
mod scopes;
mod tokens;
mod types;

use fsubm_lang::check::outline::Outline;
use fsubm_lang::collections::HashSet;
use fsubm_lang::span::Span;
use fsubm_lang::syntax::{Source, ast};
use fsubm_lang::typed::{Program, Reference};
use proc_macro2::TokenStream;
use quote::quote;

use self::scopes::Scopes;
use crate::host;

/// A snippet or a module, with or without errors.
struct Shadow<'a> {
    source: &'a Source,
    program: &'a Program,
    outline: Outline<'a>,
    scopes: Scopes,
    /// The positions of the names in declarations.
    declared: HashSet<u32>,
    /// The snippet's tokens, or those between the module's braces.
    span: Span,
}

/// The items to put first in a module.
pub(crate) fn module_shadow(source: &Source, module: &ast::Module, program: &Program) -> TokenStream {
    let braces = source.group(module.name.span.last + 1);
    Shadow::write(source, program, Scopes::of(source.tokens(), &module.items, None), braces)
}

/// The items to put first in a snippet's block.
pub(crate) fn snippet_shadow(source: &Source, snippet: &ast::Program, program: &Program) -> TokenStream {
    Shadow::write(source, program, Scopes::of(source.tokens(), &snippet.items, Some(&snippet.body)), snippet.body.span)
}

impl<'a> Shadow<'a> {
    fn write(source: &'a Source, program: &'a Program, scopes: Scopes, span: Span) -> TokenStream {
        let shadow = Shadow {
            source,
            program,
            outline: Outline::new(program),
            scopes,
            declared: declarations::positions(program),
            span,
        };
        let homes = shadow.homes();
        let (mirror, names, links, types) =
            (shadow.mirror(), shadow.names_in_scope(&homes), shadow.links(&homes), shadow.types());
        let (declarations, hidden) = (shadow.declarations(), host::hidden());
        quote! {
            #[allow(warnings)]
            const _: () = { #mirror #names #hidden mod __types { #types } #links };
            #[allow(warnings)]
            #hidden
            pub mod __fsubm_editor { #declarations }
        }
    }

    /// Those that the token at `position` makes. A shorthand field and a format string can make several.
    fn references_at(&self, position: u32) -> &'a [Reference] {
        let all = &self.program.references;
        let from = &all[all.partition_point(|reference| reference.span.first < position)..];
        &from[..from.partition_point(|reference| reference.span.first == position)]
    }
}
