//! The last pass over a body, once it is settled which nodes belong to it: it finds what closures capture.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::path::Primitive;
use super::report::{Budget, ErrorKind};
use crate::limits;
use crate::sort::Arrange;
use crate::span::Span;
use crate::typed::{Closure, ExprId, ExprKind, LocalId, Place, Splice};
use crate::types::{Type, TypeData};

#[derive(Default)]
struct Walk {
    /// How many closures enclose each variable's binder. Parameters of the item and `rust!` values are absent.
    levels: FxHashMap<LocalId, usize>,
    /// What each enclosing closure captures so far, outermost first.
    open: Vec<Captures>,
    splices: Vec<Splice>,
}

#[derive(Default)]
struct Captures {
    list: Vec<LocalId>,
    set: FxHashSet<LocalId>,
}

impl Checker<'_> {
    /// Completes `body`, and gives its `rust!` expressions in written order.
    pub(super) fn finish(&mut self, body: ExprId) -> Vec<Splice> {
        self.must_stop(self.span_of(body));
        let mut walk = Walk::default();
        self.visit(body, &mut walk);
        walk.splices.arrange_by_key(|splice| self.program.locals[splice.local].span);
        walk.splices
    }

    pub(super) fn limit_width(&mut self, width: usize, span: Span) {
        if width > limits::WIDTH {
            self.report(span, ErrorKind::Limit(Budget::Width));
        }
    }

    fn visit(&mut self, expr: ExprId, walk: &mut Walk) {
        let span = self.span_of(expr);
        if let ExprKind::Unreachable = self.program.exprs[expr].kind
            && let Some(primitive) = self.primitives.remove(&expr)
        {
            self.program.exprs[expr].kind = self.as_value(primitive, self.type_of(expr), span);
        }
        let kind = &self.program.exprs[expr].kind;
        let (children, mut bound) = (kind.children(), Vec::new());
        kind.patterns().iter().for_each(|pattern| bound.extend(pattern.bindings()));
        match *kind {
            ExprKind::Local(local)
            | ExprKind::Assign { place: Place::Local(local), .. }
            | ExprKind::Update { place: Place::Local(local), .. } => self.note_use(local, walk),
            ExprKind::Closure(Closure { ref parameters, .. }) => {
                bound.extend(parameters);
                walk.open.push(Captures::default());
                self.limit_width(bound.len(), span);
            }
            ExprKind::TypeAbstraction { .. } => walk.open.push(Captures::default()),
            ExprKind::Record(_) | ExprKind::Tuple(_) | ExprKind::Variant { .. } => {
                self.limit_width(children.len(), span)
            }
            _ => {}
        }
        walk.levels.extend(bound.into_iter().map(|local| (local, walk.open.len())));
        children.into_iter().for_each(|child| self.visit(child, walk));

        if let ExprKind::Closure(Closure { captures, .. }) | ExprKind::TypeAbstraction { captures, .. } =
            &mut self.program.exprs[expr].kind
        {
            *captures = walk.open.pop().unwrap_or_default().list;
            let width = captures.len();
            self.limit_width(width, span);
        }
    }

    fn note_use(&mut self, local: LocalId, walk: &mut Walk) {
        walk.splices.extend(self.splices.get(&local).map(|&code| Splice { code, local }));
        let level = walk.levels.get(&local).copied().unwrap_or(0);
        for captures in walk.open.iter_mut().skip(level) {
            self.program.locals[local].captured = true;
            if captures.set.insert(local) {
                captures.list.push(local);
            }
        }
    }

    /// `Some` as `for<T> |x: T| Some(x)`.
    fn as_value(&mut self, primitive: Primitive, ty: Type, span: Span) -> ExprKind {
        let types = self.types;
        match types.data(ty) {
            TypeData::ForAll { name, bound, body } => {
                let variable = types.fresh_variable(name, bound);
                let ty = types.open(body, types.var(variable));
                let body = self.as_value(primitive, ty, span);
                ExprKind::TypeAbstraction { variable, body: self.node(body, ty, span), captures: Vec::new() }
            }
            TypeData::Function(parameter_types, result) => {
                let parameters: Vec<LocalId> = parameter_types.iter().map(|ty| self.temporary(*ty, span)).collect();
                let read = |(local, ty): (&LocalId, &Type)| self.node(ExprKind::Local(*local), *ty, span);
                let arguments = parameters.iter().zip(&*parameter_types).map(read).collect();
                let body = self.node(primitive.applied_to(arguments, span), result, span);
                ExprKind::Closure(Closure { parameters, result, body, captures: Vec::new() })
            }
            _ => ExprKind::Unreachable,
        }
    }
}
