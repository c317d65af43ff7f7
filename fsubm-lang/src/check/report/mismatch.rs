//! Words for a type that is not below another.

use crate::check::Checker;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::ExprId;
use crate::span::Span;
use crate::types::{Difference, Position, Premise, Reason, Type};

impl Checker<'_> {
    pub(super) fn mismatch(&self, span: Span, found: Type, expected: Type, value: Option<ExprId>) -> Diagnostic {
        let pair = format!("expected {}, found {}", self.quoted(expected), self.quoted(found));
        if !self.types.is_subtype_but_for_readonly(found, expected) {
            return self.with_difference(Diagnostic::new(Code::TypeMismatch, span, pair), found, expected);
        }
        let mut diagnostic =
            Diagnostic::new(Code::ReadonlyEscape, span, format!("this would lose a `readonly`: {pair}"));
        let is_own = |difference: Difference| !is_reversed(&difference.path);
        if let Some(value) = value.filter(|_| self.types.difference(found, expected).is_some_and(is_own)) {
            diagnostic = self.with_provenance(diagnostic, value);
        }
        self.with_difference(diagnostic, found, expected)
    }

    /// Adds the part that keeps `found` from being below `expected`, and what to do about it.
    pub(super) fn with_difference(&self, mut diagnostic: Diagnostic, found: Type, expected: Type) -> Diagnostic {
        let Some(difference) = self.types.difference(found, expected) else { return diagnostic };
        let Difference { path, below, above, reason, component } = &difference;
        let (lower, upper) = (self.quoted(*below), self.quoted(*above));
        let detail = match reason {
            Reason::MissingField(label) => Some(format!("{lower} has no field `{label}`")),
            _ if path.is_empty() && lower == upper => Some("these are two types with one name".into()),
            Reason::Readonly if path.is_empty() && self.types.exposed(found).iter().any(|(_, own)| !own.readonly) => {
                Some(format!("it is not writable as a {}", self.quoted(component.ty)))
            }
            _ if path.is_empty() => None,
            Reason::Readonly => Some(format!("{lower} would be used as the writable {upper}")),
            Reason::Unrelated => Some(format!("{lower} is not a subtype of {upper}")),
        };
        if let Some(detail) = detail {
            diagnostic = diagnostic.note(format!("{}{detail}", place(path)));
        }
        match self.advice(&difference) {
            Some(advice) => diagnostic.help(advice),
            None => diagnostic,
        }
    }

    fn advice(&self, Difference { path, below, above, reason, .. }: &Difference) -> Option<String> {
        let first_cell = path.iter().position(|premise| premise.invariant);
        let is_viewed_field = |premise: &&Premise| matches!(premise.position, Position::Field(_));
        let viewed = path[..first_cell.unwrap_or(path.len())].iter().rfind(is_viewed_field);
        let is_too_precise = path.iter().any(|premise| premise.invariant && premise.reversed);
        let is_unconstrained = *above == Type::NEVER || (*below == Type::NEVER && first_cell.is_some());

        Some(match (viewed, (*below, *above)) {
            _ if is_unconstrained && !path.is_empty() => {
                "with no type expected, `None` is an `Option<Never>` and stays one: annotate the `let` or the record"
                    .into()
            }
            (Some(field), _) if is_too_precise || *reason == Reason::Readonly => format!(
                "`readonly` does not enter a field's type, so write it one level deeper, on {}; a recursive view is \
                 declared as in `type View = readonly {{next: Option<View>}}`",
                self.quoted(field.above)
            ),
            _ if is_too_precise => {
                "what can be written must have exactly the expected type; expect a `readonly` one if it is only read"
                    .into()
            }
            (_, (Type::INT, Type::FLOAT)) => "convert with `.to_float()`; `as` changes no value".into(),
            (_, (Type::FLOAT, Type::INT)) => "convert with `.to_int()`; `as` changes no value".into(),
            (_, (Type::INT | Type::FLOAT | Type::BOOL, Type::STR)) if path.is_empty() => {
                "convert with `.to_string()`".into()
            }
            (_, (Type::TOP, _)) if path.is_empty() => "there is no way down from `Top`".into(),
            _ => return None,
        })
    }
}

/// Whether the path ends with the expected type on the lower side.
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
    let names: Vec<String> = path.iter().rev().take(SHOWN).map(name).collect();
    match path.len() {
        0 => String::new(),
        1..=SHOWN => format!("in {}, ", names.join(" of ")),
        depth => format!("{depth} levels down, in {}, ", names.join(" of ")),
    }
}
