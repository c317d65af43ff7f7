//! The warnings: a pass over a finished body, so that each appears once however often its code was checked.

use super::coverage::unreachable_arms;
use crate::builtins::Builtin;
use crate::collections::{HashMap, HashSet};
use crate::diagnostic::{Diagnostic, Lint};
use crate::name::Name;
use crate::span::Span;
use crate::typed::{Arm, ExprId, ExprKind, Local, LocalId, Program, Statement};
use crate::types::{EnumId, Head, Types};

/// What the warnings need to know that the typed tree does not say.
#[derive(Default)]
pub(super) struct Notes {
    /// The written arms of each `match` whose patterns have no error.
    pub(super) arms: HashMap<ExprId, Vec<ArmNote>>,
    /// The closures that stand where a `fn(..) -> Bool` is expected.
    pub(super) predicates: HashSet<ExprId>,
}

pub(super) struct ArmNote {
    pub(super) pattern: Span,
    /// A variable of the pattern that may have been meant as a constant.
    pub(super) variable: Option<Name>,
    /// The constant whose name is closest to that variable's.
    pub(super) constant: Option<Name>,
}

pub(super) struct Linter<'a> {
    types: &'a Types,
    program: &'a Program,
    notes: &'a Notes,
    /// The values of the checker's own variables, such as the two sides of an `assert_eq!`.
    temporaries: HashMap<LocalId, ExprId>,
    warnings: Vec<Diagnostic>,
}

impl<'a> Linter<'a> {
    pub(super) fn new(types: &'a Types, program: &'a Program, notes: &'a Notes) -> Self {
        Linter { types, program, notes, temporaries: HashMap::default(), warnings: Vec::new() }
    }

    /// `nodes` are those of a body.
    pub(super) fn run(mut self, nodes: &[ExprId]) -> Vec<Diagnostic> {
        nodes.iter().for_each(|expr| self.note_temporaries(*expr));
        nodes.iter().for_each(|expr| self.visit(*expr));
        self.warnings
    }

    fn visit(&mut self, expr: ExprId) {
        use ExprKind::*;
        match self.kind(expr) {
            Match { arms, .. } => self.unreachable_patterns(expr, arms),
            Block { statements, .. } => {
                for statement in statements {
                    if let Statement::Expr(value) = statement {
                        self.unused_must_use(*value);
                    }
                }
            }
            Discard(value) => self.unused_must_use(*value),
            Closure(closure) if self.notes.predicates.contains(&expr) => self.assignment_as_condition(closure.body),
            Equal { left, right, .. } => {
                [left, right].into_iter().for_each(|side| self.fresh_comparison(*side, "compared"))
            }
            CallBuiltin { builtin, arguments, .. } if looks_up(*builtin) => {
                self.fresh_comparison(arguments[1], "looked up")
            }
            Literal(_)
            | Local(_)
            | Function(_)
            | Closure(_)
            | TypeAbstraction { .. }
            | Call { .. }
            | CallFunction { .. }
            | CallBuiltin { .. }
            | Instantiate { .. }
            | Record(_)
            | Struct { .. }
            | Field { .. }
            | Assign { .. }
            | Update { .. }
            | Seal(_)
            | Ascribe(_)
            | Tuple(_)
            | Part { .. }
            | Variant { .. }
            | Array(_)
            | Repeat { .. }
            | Unary { .. }
            | Arithmetic { .. }
            | Compare { .. }
            | Logic { .. }
            | If { .. }
            | Loop { .. }
            | For { .. }
            | Break(..)
            | Continue(_)
            | Return(_)
            | Format(_)
            | Print(_)
            | Eprint(_)
            | Panic(_)
            | Unreachable => {}
        }
    }

    fn unreachable_patterns(&mut self, matching: ExprId, arms: &[Arm]) {
        let Some(notes) = self.notes.arms.get(&matching) else { return };
        let suspect = notes.iter().position(|note| note.variable.is_some());
        for index in unreachable_arms(self.types, &arms[..notes.len()]) {
            let mut warning =
                Diagnostic::new(Lint::UnreachablePatterns, notes[index].pattern, "no value reaches this arm");
            if let Some(ArmNote { pattern, variable: Some(name), constant }) =
                suspect.filter(|at| *at < index).map(|at| &notes[at])
            {
                warning = warning
                    .note_at(*pattern, format!("`{name}` in an earlier arm is a new variable, which matches anything"));
                warning = constant.iter().fold(warning, |warning, constant| {
                    warning.help(format!("did you mean the constant `{constant}`?"))
                });
            } else {
                warning = warning.note("the earlier arms match every value that it does");
            }
            self.warnings.push(warning);
        }
    }

    fn unused_must_use(&mut self, value: ExprId) {
        let node = &self.program.exprs[self.program.tail(value)];
        let is_old_value = matches!(node.kind, ExprKind::Assign { .. })
            || matches!(node.kind, ExprKind::CallBuiltin { builtin, .. } if builtin.writes());
        if self.types.head(node.ty) == Some(Head::Enum(EnumId::RESULT)) && !is_old_value {
            let warning =
                Diagnostic::new(Lint::UnusedMustUse, node.span, "this `Result` is thrown away, and may be an error");
            self.warnings.push(warning.help("handle it, or pass it on with `?`, or ignore it with `let _ = ..;`"));
        }
    }

    fn assignment_as_condition(&mut self, value: ExprId) {
        let node = &self.program.exprs[self.program.tail(value)];
        if let ExprKind::Assign { .. } = node.kind {
            let warning = Diagnostic::new(Lint::AssignmentAsCondition, node.span, "this condition is an assignment");
            self.warnings.push(warning.note("it writes, and its value is the old one").help("to compare, write `==`"));
        } else if let ExprKind::If { branches, otherwise } = &node.kind {
            branches
                .iter()
                .map(|branch| branch.body)
                .chain([*otherwise])
                .for_each(|body| self.assignment_as_condition(body));
        } else if let ExprKind::Match { arms, .. } = &node.kind {
            arms.iter().for_each(|arm| self.assignment_as_condition(arm.body));
        }
    }

    fn fresh_comparison(&mut self, value: ExprId, action: &str) {
        if let Some(literal) = self.new_object_in(value) {
            let message = format!("this literal is {action} by identity, so it equals nothing");
            let warning = Diagnostic::new(Lint::FreshComparison, self.program.exprs[literal].span, message);
            self.warnings.push(
                warning
                    .note("it makes a new object")
                    .help("compare the fields or the elements, or use a tuple or an enum"),
            );
        }
    }

    /// A literal of a record, a struct or an array that is `value`, or a part of it as a tuple or a variant.
    fn new_object_in(&self, value: ExprId) -> Option<ExprId> {
        use ExprKind::*;
        match self.kind(value) {
            Record(_) | Struct { .. } | Array(_) | Repeat { .. } => Some(value),
            Tuple(parts) | Variant { payload: parts, .. } => parts.iter().find_map(|part| self.new_object_in(*part)),
            Seal(inner) | Ascribe(inner) | Block { tail: inner, .. } => self.new_object_in(*inner),
            Local(local) => self.new_object_in(*self.temporaries.get(local)?),
            Literal(_)
            | Function(_)
            | Closure(_)
            | TypeAbstraction { .. }
            | Call { .. }
            | CallFunction { .. }
            | CallBuiltin { .. }
            | Instantiate { .. }
            | Field { .. }
            | Assign { .. }
            | Update { .. }
            | Discard(_)
            | Part { .. }
            | Unary { .. }
            | Arithmetic { .. }
            | Compare { .. }
            | Equal { .. }
            | Logic { .. }
            | If { .. }
            | Match { .. }
            | Loop { .. }
            | For { .. }
            | Break(..)
            | Continue(_)
            | Return(_)
            | Format(_)
            | Print(_)
            | Eprint(_)
            | Panic(_)
            | Unreachable => None,
        }
    }

    fn note_temporaries(&mut self, expr: ExprId) {
        let ExprKind::Block { statements, .. } = self.kind(expr) else { return };
        for statement in statements {
            if let Statement::Let { pattern, value, .. } = statement
                && let Some(local) =
                    pattern.binding().filter(|local| *self.program.locals[*local].name == *Local::TEMPORARY)
            {
                self.temporaries.insert(local, *value);
            }
        }
    }

    fn kind(&self, expr: ExprId) -> &'a ExprKind {
        &self.program.exprs[expr].kind
    }
}

/// Whether the first argument after the receiver is a key to look for.
fn looks_up(builtin: Builtin) -> bool {
    builtin == Builtin::MapIndex || matches!(builtin.name(), "get" | "contains" | "contains_key" | "remove")
}
