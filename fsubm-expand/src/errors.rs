//! Diagnostics, as rustc's own errors and warnings.

use std::fmt::Write;

use fsubm_lang::collections::CollectVec;
use fsubm_lang::diagnostic::{Diagnostic, ErrorCode};
use fsubm_lang::limits::NoStack;
use fsubm_lang::syntax::{Section, Source};
use proc_macro2::{Delimiter, Group, Ident, Literal, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::host;
use crate::tokens::CollectTokens;

#[derive(Clone, Copy)]
pub(crate) struct Reporter<'a> {
    pub(crate) source: &'a Source,
    /// What the user wrote in this invocation. A note about anything else gets no line number.
    pub(crate) written: Section,
}

impl Reporter<'_> {
    /// A `compile_error!` for each error. Each can stand as an item, an expression or a type.
    pub(crate) fn errors(self, diagnostics: &[Diagnostic]) -> Vec<TokenStream> {
        let error = |diagnostic: &Diagnostic| {
            // rustc underlines from the macro's path to its brackets, which joins two spans as stable Rust otherwise cannot.
            let last = self.source.span(diagnostic.span.last);
            let mut text = Literal::string(&self.text(diagnostic));
            text.set_span(last);
            let mut braces = Group::new(Delimiter::Brace, TokenTree::from(text).into());
            braces.set_span(last);
            quote_spanned!(self.source.span(diagnostic.span.first)=> ::core::compile_error! #braces)
        };
        diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).map(error).collect_vec()
    }

    /// The errors, and any warnings, as one expression whose type rustc takes to fit anywhere.
    pub(crate) fn errors_as_expression(self, diagnostics: &[Diagnostic]) -> TokenStream {
        match (self.errors(diagnostics).as_slice(), self.warnings(diagnostics)) {
            // An editor takes an error for `()`, and would report a mismatch too.
            (errors, warnings) if host::is_editor() => quote!({ #warnings #(#errors;)* loop {} }),
            // Without braces it also serves where an item is expected.
            ([only], warnings) if warnings.is_empty() => only.clone(),
            (errors, warnings) => quote!({ #warnings #(#errors);* }),
        }
    }

    /// An item for each warning.
    ///
    /// On stable Rust a macro cannot warn. So it declares a deprecated macro, with the text as the note, and calls that
    /// at the user's token. A macro is reported as soon as it expands, even if the build then fails.
    pub(crate) fn warnings(self, diagnostics: &[Diagnostic]) -> TokenStream {
        let warning = |diagnostic: &Diagnostic| {
            let (text, span) = (self.text(diagnostic), self.source.span(diagnostic.span.first));
            let name = Ident::new("fsubm_warning", span);
            quote! {
                const _: () = {
                    #[deprecated = #text]
                    macro_rules! #name { () => {}; }
                    #name! {}
                };
            }
        };
        diagnostics.iter().filter(|diagnostic| !diagnostic.is_error()).map(warning).collect_tokens()
    }

    fn text(self, diagnostic: &Diagnostic) -> String {
        let mut text = format!("{} [{}]", diagnostic.message, diagnostic.code);
        for note in &diagnostic.notes {
            _ = write!(text, "\n{}: {}", note.kind, note.text);
            // An editor's spans all claim to be on line 1.
            if let Some(span) = note.span.filter(|span| self.written.contains(*span) && !host::is_editor()) {
                _ = write!(text, " (line {})", self.source.span(span.first).unwrap().line());
            }
        }
        text
    }
}

/// The error for the whole invocation, when there is no room to check it.
pub(crate) fn no_stack(error: &NoStack) -> TokenStream {
    let text = format!("{error} [{}]", ErrorCode::Limit);
    quote!(::core::compile_error! { #text })
}
