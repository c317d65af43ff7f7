//! The errors that only a call of a built-in method can have, and their words.

use crate::builtins::{Bound, Builtin, Term};
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::name::Name;
use crate::span::Span;
use crate::types::{Type, Types};

#[derive(Clone)]
pub(in crate::check) enum BuiltinError {
    /// A method that Rust has.
    Missing { owner: Type, name: Name, advice: String },
    /// `[true].sum()`
    Element { builtin: Builtin, found: Type },
    /// `[1].sort_by_key(|n| n > 0)`
    SortKey { builtin: Builtin, found: Type },
}

impl BuiltinError {
    pub(in crate::check) fn diagnostic(&self, types: &Types, span: Span) -> Diagnostic {
        match self {
            BuiltinError::Missing { owner, name, advice } => {
                let message = format!("`{}` has no method `{name}`", types.display(*owner));
                Diagnostic::new(ErrorCode::UnknownField, span, message).help(advice)
            }
            BuiltinError::Element { builtin, found } => {
                let (name, wanted, found) = (builtin.name(), element_types(*builtin), types.display(*found));
                let message = format!("`{name}` needs an array of {wanted}, not of `{found}`");
                let diagnostic = Diagnostic::new(ErrorCode::TypeMismatch, span, message);
                let keyed = builtin.receiver().methods().iter().find(|other| other.name() == format!("{name}_by_key"));
                match keyed {
                    Some(keyed) => diagnostic.help(format!("say what to compare: write `{}(|x| ..)`", keyed.name())),
                    None => diagnostic,
                }
            }
            BuiltinError::SortKey { builtin, found } => {
                let message = format!("`{}` cannot order keys of type `{}`", builtin.name(), types.display(*found));
                Diagnostic::new(ErrorCode::TypeMismatch, span, message)
                    .note("a key is an `Int`, a `Float`, a `Str`, or a tuple of those")
            }
        }
    }
}

/// "`Int` or `Float`", from all the rows that share the name of `builtin`.
fn element_types(builtin: Builtin) -> String {
    let mut names = Vec::new();
    for row in builtin.receiver().methods().iter().filter(|other| other.name() == builtin.name()) {
        let Some(Bound::OneOf(choices)) = row.signature().constraint.as_ref().map(|it| &it.bound) else { continue };
        for choice in choices {
            if let Term::Named(name, _) = choice {
                names.push(format!("`{name}`"));
            }
        }
    }
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} or {last}", names.join(", ")) }
}
