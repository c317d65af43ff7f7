//! Says where a `readonly` came from, by following the IR back from the reference.

use crate::builtins::Builtin;
use crate::check::Checker;
use crate::diagnostic::Diagnostic;
use crate::span::Span;
use crate::typed::{ExprId, ExprKind, FunctionId, LocalId};
use crate::types::{Head, Type, TypeData};

/// What gave a variable its type.
#[derive(Clone, Copy)]
pub(in crate::check) enum Origin {
    Annotation(Span),
    /// It is this value, or a part of it.
    Value(ExprId),
    /// It is the parameter of a closure, typed by the function that takes the closure.
    Caller,
}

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

impl Checker<'_> {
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
        let (span, ty) = (self.span_of(value), self.type_of(value));
        let source = |span, text| Step::Source(Clue { span, text });
        let through = |earlier, what: &str| {
            let text = format!("{what} is read through a read-only reference, so it is read-only too");
            Step::From(earlier, Some(Clue { span, text }))
        };
        match &self.program.exprs[value].kind {
            ExprKind::Local(local) => self.variable_origin(*local),
            ExprKind::Seal(_) => source(span, "`seal` makes the reference read-only".into()),
            ExprKind::Ascribe(_) => source(span, format!("`as` gives the reference the type {}", self.explained(ty))),
            ExprKind::Field { record, label, via } => match self.types.data(*via) {
                TypeData::Readonly(_) => through(*record, &format!("`{label}`")),
                _ => source(span, format!("the field `{label}` has the type {}", self.explained(ty))),
            },
            ExprKind::CallFunction { function, arguments } => self.result_origin(*function, arguments),
            ExprKind::CallBuiltin { builtin: Builtin::ArrayIndex | Builtin::MapIndex, arguments, .. }
                if self.is_view(self.type_of(arguments[0])) =>
            {
                through(arguments[0], "the element")
            }
            ExprKind::Call { .. } => {
                source(span, format!("the result of this call has the type {}", self.explained(ty)))
            }
            ExprKind::Block { tail, .. } => Step::From(*tail, None),
            ExprKind::If { branches, otherwise } => {
                self.joined(value, branches.iter().map(|branch| branch.body).chain([*otherwise]), "branches")
            }
            ExprKind::Match { arms, .. } => self.joined(value, arms.iter().map(|arm| arm.body), "arms"),
            ExprKind::Array(elements) => self.joined(value, elements.iter().copied(), "elements"),
            ExprKind::Closure(closure) => Step::From(closure.body, None),
            other => self.first_view(other.children()),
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
                    .for_each_child(|inner, _| found = found || self.holds_a_view(inner, depth + 1));
            }
            found
        })
    }

    /// `ty` in quotes, and what it stands for if that hides a `readonly`.
    fn explained(&self, ty: Type) -> String {
        let shown = self.quoted(ty);
        match self.types.data(ty) {
            TypeData::Var(variable) => {
                format!("{shown}, whose bound is {}", self.explained(self.types.bound(variable)))
            }
            TypeData::Alias(id, arguments) => {
                format!("{shown}, which is {}", self.quoted(self.types.unfold(id, &arguments)))
            }
            _ => shown,
        }
    }
}
