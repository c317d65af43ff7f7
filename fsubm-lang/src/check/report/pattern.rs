//! The words of errors in patterns.

use super::{Reporter, count};
use crate::check::error::{Case, PatternError, Refutable};
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::name::Name;
use crate::span::Span;
use crate::types::{Head, Type, TypeData};

/// How many parts of a missing case are shown.
const SHOWN_PARTS: usize = 20;

impl Reporter<'_> {
    pub(super) fn pattern_error(&self, error: &PatternError, span: Span) -> Diagnostic {
        use PatternError::*;
        match error {
            Mismatch { pattern, matched } => {
                let (pattern, matched) = (self.quoted(*pattern), self.quoted(*matched));
                error!(TypeMismatch, span, "this pattern is for {pattern}, but the value has the type {matched}")
            }
            AlternativesDisagree(name) => {
                error!(TypeMismatch, span, "the alternatives do not bind `{name}` in the same way")
            }
            NotInEveryAlternative(name) => {
                error!(UnknownName, span, "this alternative does not bind `{name}`, as another does")
            }
            BareVariant(variant) => {
                let name = &self.types.variant(*variant).name;
                error!(UnknownName, span, "`{name}` alone is a new variable, which matches anything")
                    .help(format!("write `{}`", self.variant_path(*variant)))
            }
            NotAVariant(name) => error!(UnknownName, span, "`{name}` is not a variant"),
            PayloadArity { variant, found } => {
                match (self.variant_path(*variant), self.types.variant(*variant).fields.len()) {
                    (path, 0) if *found == 0 => {
                        error!(Arity, span, "`{path}` holds no values, so it takes no parentheses")
                    }
                    (path, arity) => {
                        error!(Arity, span, "`{path}` holds {}, but the pattern has {found}", count(arity, "value"))
                    }
                }
            }
            EmptyRange => error!(Syntax, span, "this range is empty"),
            NotACharacter => error!(TypeMismatch, span, "the end of a range is an `Int` or one character"),
            NonExhaustive { place, missing } => {
                let missing = self.case(missing, &mut { SHOWN_PARTS });
                let error = |what| error!(NonExhaustive, span, "this {what} does not cover `{missing}`");
                match place {
                    Refutable::Match => error("`match`"),
                    Refutable::Let => error("pattern").help("add `else { .. }`, or use `if let`"),
                    Refutable::For | Refutable::Parameter => error("pattern"),
                }
            }
        }
    }

    /// `case` as a pattern, with no more than `room` parts.
    fn case(&self, case: &Case, room: &mut usize) -> String {
        match case {
            Case::Any => "_".into(),
            Case::Bool(value) => value.to_string(),
            Case::Int(value) => value.to_string(),
            Case::Tuple(parts) => format!("({}{})", self.parts(parts, room), if parts.len() == 1 { "," } else { "" }),
            Case::Record(ty, fields) => {
                format!(
                    "{}{}",
                    self.record_name(*ty),
                    self.fields(fields.iter().map(|(label, case)| (label, case)), room)
                )
            }
            Case::Variant(variant, payload) => {
                let (path, declared) = (self.variant_path(*variant), self.types.variant(*variant));
                if declared.has_braces {
                    format!(
                        "{path} {}",
                        self.fields(declared.fields.iter().map(|field| &field.name.name).zip(payload), room)
                    )
                } else if payload.is_empty() {
                    path
                } else {
                    format!("{path}({})", self.parts(payload, room))
                }
            }
        }
    }

    fn parts(&self, parts: &[Case], room: &mut usize) -> String {
        let shown = parts.len().min(*room);
        *room -= shown;
        let texts = parts[..shown].iter().map(|part| self.case(part, room));
        texts.chain((shown < parts.len()).then(|| "..".into())).collect_vec().join(", ")
    }

    /// `{ on: false, .. }`
    fn fields<'c>(&self, fields: impl Iterator<Item = (&'c Name, &'c Case)>, room: &mut usize) -> String {
        let telling = fields.filter(|(_, case)| !matches!(case, Case::Any)).take(*room).collect_vec();
        *room -= telling.len();
        let texts = telling.into_iter().map(|(label, case)| format!("{label}: {}, ", self.case(case, room)));
        format!("{{ {}.. }}", texts.collect::<String>())
    }

    /// The name of a struct or an alias, and a space. A record without a name gets nothing.
    fn record_name(&self, ty: Type) -> String {
        let written = if let TypeData::Readonly(inner) = self.types.data(ty) { inner } else { ty };
        if let Some(Head::Struct(id)) = self.types.head(ty) {
            format!("{} ", self.types.structure(id).name)
        } else if let TypeData::Alias(id, _) = self.types.data(written) {
            format!("{} ", self.types.alias(id).name)
        } else {
            String::new()
        }
    }
}
