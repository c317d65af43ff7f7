//! Words for a type that is not a subtype of another.

use super::Reporter;
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::span::Span;
use crate::typed::ExprId;
use crate::types::{Difference, Head, Position, Premise, Reason, Type};

impl Reporter<'_> {
    pub(super) fn mismatch(&self, span: Span, found: Type, expected: Type, value: Option<ExprId>) -> Diagnostic {
        let pair = format!("expected {}, found {}", self.quoted(expected), self.quoted(found));
        if !self.types.is_subtype_but_for_readonly(found, expected) {
            return self.with_difference(Diagnostic::new(ErrorCode::TypeMismatch, span, pair), found, expected);
        }
        let mut diagnostic =
            Diagnostic::new(ErrorCode::ReadonlyEscape, span, format!("this would lose a `readonly`: {pair}"));
        let is_own = |difference: Difference| !is_reversed(&difference.path);
        if let Some(value) = value.filter(|_| self.types.difference(found, expected).is_some_and(is_own)) {
            diagnostic = self.with_provenance(diagnostic, value);
        }
        self.with_difference(diagnostic, found, expected)
    }

    /// Adds the part that keeps `found` from being a subtype of `expected`, and what to do about it.
    pub(super) fn with_difference(&self, diagnostic: Diagnostic, found: Type, expected: Type) -> Diagnostic {
        let Some(difference) = self.types.difference(found, expected) else { return diagnostic };
        let explained = self.detail(&difference).into_iter().fold(diagnostic, Diagnostic::note);
        self.advice(&difference).into_iter().fold(explained, Diagnostic::help)
    }

    fn detail(&self, Difference { path, sub, sup, reason, component }: &Difference) -> Option<String> {
        if let Some(index) = too_precise(path) {
            let (held, stored) = (self.quoted(path[index].sup), self.quoted(path[index].sub));
            return Some(format!("{}any {stored} could be written where the type is {held}", place(&path[..=index])));
        }
        let (lower, upper) = (self.quoted(*sub), self.quoted(*sup));
        let is_partly_mutable = self.types.exposed(*sub).iter().any(|(_, own)| !own.readonly);
        let detail = match reason {
            Reason::MissingField(label) if self.types.labels(*sub).contains(label) => {
                format!("the field `{label}` of {lower} is not plain `pub`, so no record type has it")
            }
            Reason::MissingField(label) => format!("{lower} has no field `{label}`"),
            _ if lower == upper => format!("there are two different types named {lower}"),
            Reason::Readonly if is_partly_mutable => {
                format!("{lower} is not writable as {}", self.quoted(component.ty))
            }
            _ if path.is_empty() => return None,
            Reason::Readonly => format!("{lower} would be used as the writable {upper}"),
            Reason::Unrelated => format!("{lower} is not a subtype of {upper}"),
        };
        Some(format!("{}{detail}", place(path)))
    }

    fn advice(&self, Difference { path, sub, sup, reason, .. }: &Difference) -> Option<String> {
        let is_too_precise = too_precise(path).is_some();
        // `readonly` would help on the innermost field that is viewed, unless a function stands between.
        let viewed = path.iter().take_while(|premise| !premise.invariant);
        let stops_readonly =
            |premise: &&Premise| matches!(premise.position, Position::Field(_) | Position::Result) || premise.reversed;
        let field =
            viewed.filter(stops_readonly).last().filter(|premise| matches!(premise.position, Position::Field(_)));

        Some(match (field, (*sub, *sup)) {
            (_, (_, Type::NEVER)) if !path.is_empty() => {
                "with no type expected, `None` is an `Option<Never>` and stays one: annotate the `let`".into()
            }
            (Some(field), _) if is_too_precise || *reason == Reason::Readonly => format!(
                "`readonly` does not enter a field's type, so write it one level deeper, as {}; a view of a recursive \
                 type is declared as in `type View = readonly {{next: Option<View>}}`",
                self.quoted(self.types.readonly(field.sup))
            ),
            _ if is_too_precise => {
                "what is writable must have exactly the expected type; if it is only read, expect it `readonly`".into()
            }
            (_, (Type::INT, Type::FLOAT)) => "convert with `.to_float()`; `as` changes no value".into(),
            (_, (Type::FLOAT, Type::INT)) => "convert with `.to_int()`; `as` changes no value".into(),
            (_, (Type::INT | Type::FLOAT | Type::BOOL, Type::STR)) if path.is_empty() => {
                "convert with `.to_string()`".into()
            }
            _ if *reason == Reason::Unrelated
                && matches!(
                    (self.types.head(*sub), self.types.head(*sup)),
                    (Some(Head::Field(_)), Some(Head::Struct(_)))
                ) =>
            {
                "a record is never a struct: write the struct's name before the braces".into()
            }
            (_, (Type::TOP, _)) if path.is_empty() => "there is no way down from `Top`".into(),
            _ => return None,
        })
    }
}

/// The position of the first writable cell whose type is a subtype of the expected one, but not a supertype.
fn too_precise(path: &[Premise]) -> Option<usize> {
    path.iter().position(|premise| premise.invariant && premise.reversed)
}

/// Whether the path ends with the expected type on the left of `<:`.
fn is_reversed(path: &[Premise]) -> bool {
    path.iter().filter(|premise| premise.reversed).count() % 2 == 1
}

/// "in the result of field `f`, ", or nothing for the whole type.
fn place(path: &[Premise]) -> String {
    const SHOWN: usize = 4;
    let name = |premise: &Premise| match &premise.position {
        Position::Field(label) => format!("field `{label}`"),
        Position::Parameter(index) => format!("parameter {}", index + 1),
        Position::Result => "the result".into(),
        Position::Bound => "the bound".into(),
        Position::Body(_) => "the body".into(),
        Position::Part(index) => format!("part `.{index}`"),
        Position::Element => "an element".into(),
        Position::Key => "a key".into(),
        Position::Value => "a value".into(),
        Position::Payload(variant) => format!("the payload of `{variant}`"),
    };
    let names = path.iter().rev().take(SHOWN).map(name).collect_vec();
    match path.len() {
        0 => String::new(),
        1..=SHOWN => format!("in {}, ", names.join(" of ")),
        depth => format!("{depth} levels down, in {}, ", names.join(" of ")),
    }
}
