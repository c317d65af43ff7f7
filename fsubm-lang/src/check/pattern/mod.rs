//! Patterns, and the variables that they bind.

mod compound;
mod literal;

use super::Checker;
use super::context::Origin;
use super::coverage::{self, OutOfSteps};
use super::error::{Budget, Declared, ErrorKind, NameError, PatternError, Refutable};
use super::names::{Use, Value};
use super::path::Named;
use crate::collections::{CollectVec, PushAll, SortBy};
use crate::name::{Ident, Name};
use crate::span::Span;
use crate::syntax::ast;
use crate::table::Id;
use crate::typed::{LocalId, Pattern, PatternKind, Target, VariantId};
use crate::types::{Head, Type};

pub(super) struct CheckedPattern {
    pub(super) value: Pattern,
    /// Whether it is free of errors, so that exhaustiveness can be judged.
    pub(super) is_sound: bool,
}

/// The variables of one pattern. Their types are known only when all alternatives are, so until then a
/// [`PatternKind::Bind`] holds a position in this list.
#[derive(Default)]
struct Variables {
    list: Vec<Variable>,
    /// The positions of those that the alternative at hand has bound.
    bound: Vec<usize>,
    is_broken: bool,
}

struct Variable {
    ident: Ident,
    mutable: bool,
    /// One for each alternative.
    types: Vec<Type>,
    /// Where the alternatives after the first name it.
    repeats: Vec<Ident>,
}

impl Checker<'_> {
    /// Checks `written` against a value of type `ty`, and brings its variables into scope.
    pub(super) fn pattern(&mut self, written: &ast::Pattern, ty: Type, origin: Origin) -> CheckedPattern {
        let (before, mut variables) = (self.errors.len(), Variables::default());
        let mut value = self.subpattern(written, ty, &mut variables);
        let declare = |Variable { ident, mutable, types, repeats }: &Variable| {
            let ty = if let [only] = **types { Some(only) } else { self.types.join(types) };
            if ty.is_none() {
                self.report(ident.span, PatternError::AlternativesDisagree(ident.name.clone()));
            }
            let local = self.bind_variable(ident, ty.unwrap_or(Type::ERROR), *mutable, origin);
            repeats
                .iter()
                .for_each(|repeat| self.names.uses.record(Use::new(repeat, Target::Local(local), ident.span)));
            local
        };
        let locals = variables.list.iter().map(declare).collect_vec();
        name_variables(&mut value, &locals);
        CheckedPattern { value, is_sound: self.errors.len() == before && !variables.is_broken }
    }

    /// [`pattern`](Self::pattern), in a place where it must not fail.
    pub(super) fn irrefutable(
        &mut self,
        written: &ast::Pattern,
        ty: Type,
        origin: Origin,
        place: Refutable,
    ) -> Pattern {
        let CheckedPattern { value, is_sound } = self.pattern(written, ty, origin);
        if is_sound && !matches!(value.kind, PatternKind::Bind(_) | PatternKind::Wildcard) {
            self.require_exhaustive(&[&value], ty, place, written.span);
        }
        value
    }

    pub(super) fn require_exhaustive(&mut self, patterns: &[&Pattern], ty: Type, place: Refutable, span: Span) {
        match coverage::missing_case(self.types, patterns, ty) {
            Ok(None) => {}
            Ok(Some(missing)) => self.report(span, PatternError::NonExhaustive { place, missing }),
            Err(OutOfSteps) => {
                self.exhausted_budgets += 1;
                self.report(span, ErrorKind::Limit(Budget::Exhaustiveness));
            }
        }
    }

    fn subpattern(&mut self, written: &ast::Pattern, ty: Type, variables: &mut Variables) -> Pattern {
        use ast::PatternKind::*;
        let span = written.span;
        let kind = match &written.kind {
            Wildcard => Some(PatternKind::Wildcard),
            Mutable(ident) => self.binding(ident, true, ty, variables).map(PatternKind::Bind),
            Binding { name, mutable, pattern } => {
                let (local, inner) =
                    (self.binding(name, *mutable, ty, variables), self.subpattern(pattern, ty, variables));
                local.map(|local| PatternKind::BindAs(local, Box::new(inner)))
            }
            Fields { path, arguments, fields, has_rest } => {
                let written = compound::WrittenFields { path, arguments, fields, has_rest: *has_rest, span };
                self.braced_pattern(written, ty, variables)
            }
            Path(path) => self.path_pattern(path, ty, span, variables),
            Variant { path, payload } => {
                let named = self.resolve_path(path);
                self.variant_pattern(named, &path.name, Some(payload), ty, span, variables)
            }
            Literal(literal) => self.literal_pattern(literal.clone(), ty, span),
            Range { start, end, inclusive } => {
                self.range_pattern([start.as_deref(), end.as_deref()], *inclusive, ty, span)
            }
            Tuple(parts) => self.tuple_pattern(parts, ty, span, variables),
            Or(alternatives) => Some(self.or_pattern(alternatives, ty, variables)),
            Error { names } => {
                let ty = self.reported_elsewhere();
                names.iter().for_each(|name| _ = self.attempt(|this| this.binding(name, true, ty, variables)));
                None
            }
        };
        variables.is_broken |= kind.is_none();
        Pattern { kind: kind.unwrap_or(PatternKind::Wildcard), ty }
    }

    fn binding(&mut self, ident: &Ident, mutable: bool, ty: Type, variables: &mut Variables) -> Option<LocalId> {
        let position =
            variables.list.iter().position(|known| known.ident.hygienic() == ident.hygienic()).unwrap_or_else(|| {
                variables.list.push(Variable { ident: ident.clone(), mutable, types: Vec::new(), repeats: Vec::new() });
                variables.list.len() - 1
            });
        if variables.bound.contains(&position) {
            self.report(ident.span, NameError::Duplicate { name: ident.name.clone(), what: Declared::Variable });
            return None;
        }
        if variables.list[position].mutable != mutable {
            self.report(ident.span, PatternError::AlternativesDisagree(ident.name.clone()));
        }
        variables.bound.push(position);
        let variable = &mut variables.list[position];
        variable.repeats.push_all((!variable.types.is_empty()).then(|| ident.clone()));
        variable.types.push(ty);
        Some(LocalId::from_index(position))
    }

    fn path_pattern(
        &mut self,
        path: &ast::Path,
        ty: Type,
        span: Span,
        variables: &mut Variables,
    ) -> Option<PatternKind> {
        let ident = &path.name;
        let named = match &path.owner {
            Some(_) => self.resolve_path(path),
            None => match self.names.find_item_value(&ident.name) {
                Some(Value::Constant(_) | Value::Variant(_)) => {
                    self.names.item_value(ident).map(|value| self.named(value, None))
                }
                Some(Value::Local(_) | Value::Function(_)) | None => {
                    // It would match everything, which is never what was meant.
                    if let Some(variant) = self.variant_of(ty, &ident.name) {
                        self.report(ident.span, PatternError::BareVariant(variant));
                    }
                    return self.binding(ident, false, ty, variables).map(PatternKind::Bind);
                }
            },
        };
        match named {
            Some(Named::Constant(constant)) if constant.ty == Type::ERROR => None,
            Some(Named::Habit(_)) => None,
            Some(Named::Constant(constant)) => self.literal_pattern(constant.value, ty, span),
            other => self.variant_pattern(other, ident, None, ty, span, variables),
        }
    }

    fn variant_of(&self, ty: Type, name: &Name) -> Option<VariantId> {
        let Head::Enum(id) = self.types.head(ty)? else { return None };
        self.types.variant_named(id, name)
    }

    fn or_pattern(&mut self, written: &[ast::Pattern], ty: Type, variables: &mut Variables) -> PatternKind {
        let (outer, mut bound_by_each) = (variables.bound.len(), Vec::new());
        let alternative = |alternative| {
            let pattern = self.subpattern(alternative, ty, variables);
            bound_by_each.push(variables.bound.split_off(outer));
            pattern
        };
        let alternatives = written.iter().map(alternative).collect_vec();
        let mut all = bound_by_each.concat();
        all.order();
        all.dedup();
        for &position in &all {
            if let Some(lacking) = bound_by_each.iter().position(|bound| !bound.contains(&position)) {
                self.report(
                    written[lacking].span,
                    PatternError::NotInEveryAlternative(variables.list[position].ident.name.clone()),
                );
            }
        }
        variables.bound.push_all(all);
        PatternKind::Or(alternatives)
    }
}

/// The name and the `mut` of a pattern that is no more than those.
pub(super) fn as_variable(pattern: &ast::Pattern) -> Option<(&Ident, bool)> {
    if let ast::PatternKind::Mutable(name) = &pattern.kind {
        return Some((name, true));
    }
    if let ast::PatternKind::Path(ast::Path { owner: None, name }) = &pattern.kind { Some((name, false)) } else { None }
}

fn name_variables(pattern: &mut Pattern, locals: &[LocalId]) {
    if let PatternKind::Bind(local) | PatternKind::BindAs(local, _) = &mut pattern.kind {
        *local = locals[local.index()];
    }
    pattern.children_mut().into_iter().for_each(|child| name_variables(child, locals));
}
