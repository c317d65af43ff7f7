//! Puts errors into words.

/// `error!(Code, span, "format", ..)`
macro_rules! error {
    ($code:ident, $span:expr, $($message:tt)*) => {
        $crate::diagnostic::Diagnostic::new($crate::diagnostic::ErrorCode::$code, $span, format!($($message)*))
    };
}

mod expr;
mod item;
mod mismatch;
mod name;
mod pattern;
mod provenance;

use super::context::{Origin, Reading};
use super::error::TypeError;

use crate::collections::HashMap;
use crate::diagnostic::Diagnostic;
use crate::span::Span;
use crate::typed::{ExprId, LocalId, Program, VariantId};
use crate::types::{EnumId, Type, Types};

pub(super) struct Reporter<'a> {
    pub(super) types: &'a Types,
    pub(super) program: &'a Program,
    pub(super) origins: &'a HashMap<LocalId, Origin>,
}

impl Reporter<'_> {
    pub(super) fn diagnostic(&self, error: &TypeError) -> Diagnostic {
        let mut diagnostic = self.word(&error.kind, error.span);
        diagnostic.notes.iter_mut().map(|note| &mut note.text).chain([&mut diagnostic.message]).for_each(shorten);
        match error.only_in {
            Some(Reading::Readonly) => diagnostic.note("this is in the reading where `polyread T` is `readonly T`"),
            Some(Reading::Mutable) => diagnostic.note("this is in the mutable reading, where `polyread T` is `T`"),
            Some(Reading::Marked) | None => diagnostic,
        }
    }

    fn type_of(&self, expr: ExprId) -> Type {
        self.program.exprs[expr].ty
    }

    fn span_of(&self, expr: ExprId) -> Span {
        self.program.exprs[expr].span
    }

    fn quoted(&self, ty: Type) -> String {
        format!("`{}`", self.types.display(ty))
    }

    fn variant_path(&self, variant: VariantId) -> String {
        let name = &self.types.variant(variant).name;
        match variant.owner {
            EnumId::OPTION | EnumId::RESULT => name.to_string(),
            owner => format!("{}::{name}", self.types.enumeration(owner).name),
        }
    }
}

/// Types print briefly, so only an absurd name makes a line this long.
fn shorten(line: &mut String) {
    const LONGEST: usize = 500;
    if let Some((end, _)) = line.char_indices().nth(LONGEST) {
        line.replace_range(end.., "..");
    }
}

fn advise(diagnostic: Diagnostic, advice: Option<impl Into<String>>) -> Diagnostic {
    advice.into_iter().fold(diagnostic, Diagnostic::help)
}

/// "1 value", "2 values"
fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// "a, b and c"
fn enumerate(items: Vec<String>, conjunction: &str) -> String {
    match &*items {
        [] | [_] => items.concat(),
        [most @ .., last] => format!("{} {conjunction} {last}", most.join(", ")),
    }
}
