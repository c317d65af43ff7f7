//! Says where a `readonly` came from, by following the typed tree back from the reference.

use super::Reporter;
use crate::builtins::Builtin;
use crate::check::context::Origin;
use crate::diagnostic::Diagnostic;
use crate::span::Span;
use crate::typed::{ExprId, ExprKind, FunctionId, LocalId};
use crate::types::{Head, Type, TypeData};

struct Clue {
    span: Span,
    text: String,
}

/// One step back from a read-only value.
enum Step {
    /// The trail ends here.
    Source(Clue),
    /// It is read-only because this other value is.
    From(ExprId, Option<Clue>),
    Lost,
}

impl Reporter<'_> {
    /// Adds the source of the `readonly` on `value`, after the last read that passed it on.
    pub(super) fn with_provenance(&self, diagnostic: Diagnostic, mut value: ExprId) -> Diagnostic {
        let (mut passage, mut source) = (None, None);
        // Each step leads to an earlier place in the source, so the bound only guards against a long walk.
        for _ in 0..crate::limits::WIDTH {
            match self.step_back(value) {
                Step::From(earlier, clue) => (value, passage) = (earlier, passage.or(clue)),
                Step::Source(clue) => {
                    source = Some(clue);
                    break;
                }
                Step::Lost => break,
            }
        }
        passage.into_iter().chain(source).fold(diagnostic, |diagnostic, clue| diagnostic.note_at(clue.span, clue.text))
    }

    fn step_back(&self, value: ExprId) -> Step {
        use ExprKind::*;
        let (span, ty) = (self.span_of(value), self.type_of(value));
        let source = |span, text| Step::Source(Clue { span, text });
        let through = |earlier, what: &str| {
            let text = format!("{what} is read through a read-only reference, so it is read-only too");
            Step::From(earlier, Some(Clue { span, text }))
        };
        match &self.program.exprs[value].kind {
            Local(local) => self.variable_origin(*local),
            Seal(_) => source(span, "`seal` makes the reference read-only".into()),
            Ascribe(_) => source(span, format!("`as` gives the reference the type {}", self.explained(ty))),
            Field { record, label, via } if self.is_view(*via) => through(*record, &format!("`{label}`")),
            Field { label, .. } => source(span, format!("the field `{label}` has the type {}", self.explained(ty))),
            CallFunction { function, arguments } => self.result_origin(*function, arguments),
            CallBuiltin { builtin: Builtin::ArrayIndex | Builtin::MapIndex, arguments, .. }
                if self.is_view(self.type_of(arguments[0])) =>
            {
                through(arguments[0], "the element")
            }
            Call { .. } => source(span, format!("the result of this call has the type {}", self.explained(ty))),
            Block { tail, .. } => Step::From(*tail, None),
            If { branches, otherwise } => {
                self.joined(value, branches.iter().map(|branch| branch.body).chain([*otherwise]), "branches")
            }
            Match { arms, .. } => self.joined(value, arms.iter().map(|arm| arm.body), "arms"),
            Array(elements) => self.joined(value, elements.iter().copied(), "elements"),
            Closure(closure) => Step::From(closure.body, None),
            Loop { id, body } => {
                let values = self.program.descendants(*body).filter_map(|inner| {
                    let ExprKind::Break(target, given) = self.program.exprs[inner].kind else { return None };
                    given.filter(|_| target == *id)
                });
                self.joined(value, values, "values of `break`")
            }
            other @ (Literal(_)
            | Function(_)
            | TypeAbstraction { .. }
            | CallBuiltin { .. }
            | Instantiate { .. }
            | Record(_)
            | Struct { .. }
            | Assign { .. }
            | Update { .. }
            | Discard(_)
            | Tuple(_)
            | Part { .. }
            | Variant { .. }
            | Repeat { .. }
            | Unary { .. }
            | Arithmetic { .. }
            | Compare { .. }
            | Equal { .. }
            | Logic { .. }
            | For { .. }
            | Break(..)
            | Continue(_)
            | Return(_)
            | Format(_)
            | Print(_)
            | Eprint(_)
            | Panic(_)
            | Unreachable) => self.first_view(other.children()),
        }
    }

    fn variable_origin(&self, local: LocalId) -> Step {
        let variable = &self.program.locals[local];
        let (name, ty) = (&variable.name, self.explained(variable.ty));
        match self.origins.get(&local) {
            Some(&Origin::Value(value)) => Step::From(value, None),
            Some(&Origin::Annotation(span)) => {
                Step::Source(Clue { span, text: format!("`{name}` is declared as {ty}") })
            }
            Some(Origin::Caller) => Step::Source(Clue {
                span: variable.span,
                text: format!("the closure is given `{name}` at the type {ty}"),
            }),
            None => Step::Lost,
        }
    }

    fn result_origin(&self, function: FunctionId, arguments: &[ExprId]) -> Step {
        let function = &self.program.functions[function];
        let (name, span, result) = (&function.name.name, function.signature.result_span, function.signature.result);
        match self.first_view(arguments.iter().copied()) {
            Step::From(argument, _) if !self.holds_a_view(result, 0) => {
                let text = format!("the result of `{name}` is read-only because an argument is");
                Step::From(argument, Some(Clue { span: self.span_of(argument), text }))
            }
            _ => Step::Source(Clue { span, text: format!("`{name}` returns {}", self.explained(result)) }),
        }
    }

    /// Mutable parts of different types may have only a view in common.
    fn joined(&self, whole: ExprId, parts: impl Iterator<Item = ExprId>, what: &str) -> Step {
        match self.first_view(parts) {
            Step::Lost => {
                let text =
                    format!("the {what} are taken at one type, which makes this {}", self.quoted(self.type_of(whole)));
                Step::Source(Clue { span: self.span_of(whole), text })
            }
            step => step,
        }
    }

    fn first_view(&self, values: impl IntoIterator<Item = ExprId>) -> Step {
        let view = values.into_iter().find(|value| self.holds_a_view(self.type_of(*value), 0));
        view.map_or(Step::Lost, |view| Step::From(view, None))
    }

    fn is_view(&self, ty: Type) -> bool {
        self.types.exposed(ty).iter().any(|(_, component)| component.readonly)
    }

    /// Whether `ty` is a view, or has one near its surface.
    fn holds_a_view(&self, ty: Type, depth: usize) -> bool {
        const LEVELS: usize = 3;
        self.types.exposed(ty).iter().any(|(head, component)| {
            let mut found = component.readonly;
            if depth < LEVELS && *head != Head::ForAll {
                self.types
                    .data(component.base)
                    .for_each_child(&mut |inner, _| found = found || self.holds_a_view(inner, depth + 1));
            }
            found
        })
    }

    /// `ty` in quotes, and what it stands for if that hides a `readonly`.
    fn explained(&self, ty: Type) -> String {
        let shown = self.quoted(ty);
        if let TypeData::Var(variable) = self.types.data(ty) {
            format!("{shown}, whose bound is {}", self.explained(self.types.bound(variable)))
        } else if let TypeData::Alias(id, arguments) = self.types.data(ty) {
            format!("{shown}, which is {}", self.quoted(self.types.unfold(id, &arguments)))
        } else {
            shown
        }
    }
}
