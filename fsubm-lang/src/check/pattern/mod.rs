//! Patterns, and the variables that they bind.

mod exhaustive;

use super::Checker;
use super::expr::Expect;
use super::path::Named;
use super::report::{Budget, Declared, ErrorKind, Origin, Refutable};
use crate::name::{Ident, Name};
use crate::operator::Literal;
use crate::sort::Arrange;
use crate::span::Span;
use crate::syntax::ast;
use crate::table::Id;
use crate::typed::{ExprKind, LocalId, Pattern, PatternKind, VariantId};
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
}

impl Checker<'_> {
    /// Checks `written` against a value of type `ty`, and brings its variables into scope.
    pub(super) fn pattern(&mut self, written: &ast::Pattern, ty: Type, origin: Origin) -> CheckedPattern {
        let (before, mut variables) = (self.errors.len(), Variables::default());
        let mut value = self.subpattern(written, ty, &mut variables);
        let declare = |Variable { ident, mutable, types }: &Variable| {
            let ty = if let [only] = **types { Some(only) } else { self.types.join(types) };
            if ty.is_none() {
                self.report(ident.span, ErrorKind::AlternativesDisagree(ident.name.clone()));
            }
            self.bind_variable(ident, ty.unwrap_or(Type::ERROR), *mutable, origin)
        };
        let locals: Vec<LocalId> = variables.list.iter().map(declare).collect();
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
        match exhaustive::missing_case(self, patterns, ty) {
            Ok(None) => {}
            Ok(Some(missing)) => self.report(span, ErrorKind::NonExhaustive { place, missing }),
            Err(exhaustive::OutOfSteps) => {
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
            Mutable(ident) => self.binding(ident, true, ty, variables),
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
            Error => None,
        };
        variables.is_broken |= kind.is_none();
        Pattern { kind: kind.unwrap_or(PatternKind::Wildcard), ty }
    }

    fn binding(&mut self, ident: &Ident, mutable: bool, ty: Type, variables: &mut Variables) -> Option<PatternKind> {
        let position =
            variables.list.iter().position(|known| known.ident.hygienic() == ident.hygienic()).unwrap_or_else(|| {
                variables.list.push(Variable { ident: ident.clone(), mutable, types: Vec::new() });
                variables.list.len() - 1
            });
        if variables.bound.contains(&position) {
            self.report(ident.span, ErrorKind::Duplicate { name: ident.name.clone(), what: Declared::Variable });
            return None;
        }
        if variables.list[position].mutable != mutable {
            self.report(ident.span, ErrorKind::AlternativesDisagree(ident.name.clone()));
        }
        variables.bound.push(position);
        variables.list[position].types.push(ty);
        Some(PatternKind::Bind(LocalId::from_index(position)))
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
            None => match self.find_item_value(&ident.name) {
                Some(named @ (Named::Constant(_) | Named::Variant(..))) => Some(named),
                _ => {
                    // It would match everything, which is never what was meant.
                    if let Some(variant) = self.variant_of(ty, &ident.name) {
                        self.report(ident.span, ErrorKind::BareVariant(variant));
                    }
                    return self.binding(ident, false, ty, variables);
                }
            },
        };
        match named {
            Some(Named::Constant(constant)) if constant.ty == Type::ERROR => None,
            Some(Named::Constant(constant)) => self.literal_pattern(constant.value, ty, span),
            other => self.variant_pattern(other, ident, None, ty, span, variables),
        }
    }

    fn variant_of(&self, ty: Type, name: &Name) -> Option<VariantId> {
        self.types.exposed(ty).iter().find_map(|(head, _)| match head {
            Head::Enum(id) => self.variant_named(*id, name),
            _ => None,
        })
    }

    fn variant_pattern(
        &mut self,
        named: Option<Named>,
        ident: &Ident,
        written: Option<&Vec<ast::Pattern>>,
        ty: Type,
        span: Span,
        variables: &mut Variables,
    ) -> Option<PatternKind> {
        let (types, has_parentheses) = (self.types, written.is_some());
        let written = written.map_or(&[][..], Vec::as_slice);
        let typed = named.and_then(|named| {
            let Named::Variant(variant, _) = named else {
                self.report(ident.span, ErrorKind::NotAPattern(ident.name.clone()));
                return None;
            };
            let arity = types.variant(variant).fields.len();
            if arity != written.len() || (arity == 0 && has_parentheses) {
                self.report(span, ErrorKind::PayloadArity { variant, found: written.len() });
                return None;
            }
            let payload = match (types.exposed(ty).bottom(), self.least_component(ty, &Head::Enum(variant.owner))) {
                (Some(bottom), _) => vec![bottom; arity],
                (None, Some(component)) => types.payload(component, variant.index),
                (None, None) => {
                    let open = vec![Type::ERROR; types.enumeration(variant.owner).parameters.len()];
                    self.report(
                        span,
                        ErrorKind::PatternMismatch { pattern: types.enum_type(variant.owner, open), matched: ty },
                    );
                    return None;
                }
            };
            Some((variant, payload))
        });
        let payload = self.subpatterns(written, typed.as_ref().map(|(_, payload)| &**payload), variables);
        typed.map(|(variant, _)| PatternKind::Variant { variant, payload })
    }

    fn tuple_pattern(
        &mut self,
        written: &[ast::Pattern],
        ty: Type,
        span: Span,
        variables: &mut Variables,
    ) -> Option<PatternKind> {
        let types = self.types;
        let parts = match types.exposed(ty).bottom() {
            Some(bottom) => Some(vec![bottom; written.len()].into()),
            None => self.least_component(ty, &Head::Tuple).map(|tuple| types.parts(tuple)),
        };
        let parts = parts.filter(|parts| parts.len() == written.len());
        if parts.is_none() {
            self.report(
                span,
                ErrorKind::PatternMismatch { pattern: types.tuple(vec![Type::ERROR; written.len()]), matched: ty },
            );
        }
        let patterns = self.subpatterns(written, parts.as_deref(), variables);
        parts.map(|_| PatternKind::Tuple(patterns))
    }

    /// Without `types` the patterns still bind their names, so that using those is no further error.
    fn subpatterns(
        &mut self,
        written: &[ast::Pattern],
        types: Option<&[Type]>,
        variables: &mut Variables,
    ) -> Vec<Pattern> {
        let part = |(index, part)| self.subpattern(part, types.map_or(Type::ERROR, |types| types[index]), variables);
        written.iter().enumerate().map(part).collect()
    }

    fn or_pattern(&mut self, written: &[ast::Pattern], ty: Type, variables: &mut Variables) -> PatternKind {
        let (outer, mut bound_by_each) = (variables.bound.len(), Vec::new());
        let alternative = |alternative| {
            let pattern = self.subpattern(alternative, ty, variables);
            bound_by_each.push(variables.bound.split_off(outer));
            pattern
        };
        let alternatives = written.iter().map(alternative).collect();
        let mut all = bound_by_each.concat();
        all.arrange();
        all.dedup();
        for &position in &all {
            if let Some(lacking) = bound_by_each.iter().position(|bound| !bound.contains(&position)) {
                self.report(
                    written[lacking].span,
                    ErrorKind::NotInEveryAlternative(variables.list[position].ident.name.clone()),
                );
            }
        }
        variables.bound.extend(all);
        PatternKind::Or(alternatives)
    }

    fn literal_pattern(&mut self, literal: Literal, ty: Type, span: Span) -> Option<PatternKind> {
        let own = self.literal(literal.clone(), span);
        let kind = if literal == Literal::Unit { PatternKind::Wildcard } else { PatternKind::Literal(literal) };
        self.can_match(self.type_of(own), ty, span).then_some(kind)
    }

    fn range_pattern(
        &mut self,
        ends: [Option<&ast::Expr>; 2],
        inclusive: bool,
        ty: Type,
        span: Span,
    ) -> Option<PatternKind> {
        let mut value_of = |end: Option<&ast::Expr>, default| {
            let Some(end) = end else { return Some(default) };
            let typed = self.check_or_infer(end, Expect::Type(Type::INT)).first;
            match self.program.exprs[typed].kind {
                ExprKind::Literal(Literal::Int(value)) => return Some(i128::from(value)),
                _ if self.bottom(typed).is_none() => self.report(end.span, ErrorKind::NotConstant),
                _ => {}
            }
            None
        };
        let is_exclusive = !inclusive && ends[1].is_some();
        let low = value_of(ends[0], i64::MIN.into())?;
        let high = value_of(ends[1], i64::MAX.into())? - i128::from(is_exclusive);
        if low > high {
            self.report(span, ErrorKind::EmptyRange);
            return None;
        }
        self.can_match(Type::INT, ty, span).then_some(PatternKind::Range { low: low as i64, high: high as i64 })
    }

    /// There is no run-time type test, so the matched value must already have the pattern's type.
    fn can_match(&mut self, pattern: Type, matched: Type, span: Span) -> bool {
        let fits = self.types.is_subtype(matched, pattern);
        if !fits {
            self.report(span, ErrorKind::PatternMismatch { pattern, matched });
        }
        fits
    }
}

fn name_variables(pattern: &mut Pattern, locals: &[LocalId]) {
    if let PatternKind::Bind(local) | PatternKind::BindAs(local, _) = &mut pattern.kind {
        *local = locals[local.index()];
    }
    pattern.children_mut().into_iter().for_each(|child| name_variables(child, locals));
}
