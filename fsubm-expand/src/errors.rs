//! Diagnostics, as rustc's own errors.

use std::fmt::Write;

use fsubm_lang::diagnostic::Diagnostic;
use fsubm_lang::syntax::{Section, Source};
use proc_macro2::{Delimiter, Group, Literal, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// A `compile_error!` for each diagnostic. Each can stand as an item, an expression or a type.
///
/// `written` is what the user wrote in this invocation: a note about anything else gets no line number.
pub(crate) fn each(source: &Source, written: Section, diagnostics: &[Diagnostic]) -> Vec<TokenStream> {
    let error = |diagnostic: &Diagnostic| {
        // rustc underlines from the macro's path to its brackets, which joins two spans as stable Rust otherwise cannot.
        let last = source.span(diagnostic.span.last);
        let mut text = Literal::string(&text(source, written, diagnostic));
        text.set_span(last);
        let mut braces = Group::new(Delimiter::Brace, TokenTree::from(text).into());
        braces.set_span(last);
        quote_spanned!(source.span(diagnostic.span.first)=> ::core::compile_error! #braces)
    };
    diagnostics.iter().map(error).collect()
}

/// The errors as one expression, whose type rustc takes to fit anywhere.
pub(crate) fn in_expression(source: &Source, written: Section, diagnostics: &[Diagnostic]) -> TokenStream {
    match each(source, written, diagnostics).as_slice() {
        // Without braces it also serves where an item is expected.
        [only] => only.clone(),
        errors => quote!({ #(#errors);* }),
    }
}

fn text(source: &Source, written: Section, diagnostic: &Diagnostic) -> String {
    let mut text = format!("{} [{}]", diagnostic.message, diagnostic.code);
    for note in &diagnostic.notes {
        _ = write!(text, "\n{}: {}", note.kind, note.text);
        if let Some(span) = note.span.filter(|span| written.contains(*span)) {
            _ = write!(text, " (line {})", source.span(span.first).unwrap().line());
        }
    }
    text
}
