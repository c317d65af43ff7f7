//! The last pass over a body, once it is settled which nodes belong to it: it finds what closures capture,
//! keeps the uses of names, and asks for the warnings.

use super::Checker;
use super::error::{Budget, ErrorKind};
use super::lints::Linter;
use super::path::Primitive;
use crate::collections::{CollectVec, HashMap, HashSet, PushAll, SortBy};
use crate::limits;
use crate::span::Span;
use crate::typed::{Closure, ExprId, ExprKind, Local, LocalId, Place, Splice};
use crate::types::{Type, TypeData};

#[derive(Default)]
struct Walk {
    /// The nodes so far, each before its children.
    nodes: Vec<ExprId>,
    /// How many closures enclose each variable's binder, if any do.
    levels: HashMap<LocalId, usize>,
    /// What each enclosing closure captures so far, outermost first.
    open: Vec<Captures>,
    splices: Vec<Splice>,
}

#[derive(Default)]
struct Captures {
    list: Vec<LocalId>,
    set: HashSet<LocalId>,
}

impl Checker<'_> {
    /// Completes `body`, and gives its `rust!` expressions in written order. Only a body without errors gets warnings.
    pub(super) fn finish(&mut self, parameters: &[LocalId], body: ExprId, is_sound: bool) -> Vec<Splice> {
        self.must_stop(self.span_of(body));
        let mut walk = Walk::default();
        self.note_binders(parameters, &mut walk);
        self.visit(body, &mut walk);
        if is_sound {
            self.warnings.push_all(Linter::new(self.types, self.program, &self.lint_notes).run(&walk.nodes));
        }
        walk.splices.order_by(|splice| self.program.locals[splice.local].span);
        walk.splices
    }

    pub(super) fn limit_width(&mut self, width: usize, span: Span) {
        if width > limits::WIDTH {
            self.report(span, ErrorKind::Limit(Budget::Width));
        }
    }

    fn visit(&mut self, expr: ExprId, walk: &mut Walk) {
        use ExprKind::*;
        let span = self.span_of(expr);
        walk.nodes.push(expr);
        self.names.uses.keep_node(expr, self.type_of(expr));
        if let Unreachable = self.program.exprs[expr].kind
            && let Some(primitive) = self.primitives.remove(&expr)
        {
            self.program.exprs[expr].kind = self.as_value(primitive, self.type_of(expr), span);
        }
        let kind = &self.program.exprs[expr].kind;
        let (children, mut bound) = (kind.children(), Vec::new());
        for pattern in kind.patterns() {
            bound.append(&mut pattern.bindings());
        }
        match *kind {
            Local(local) | Assign { place: Place::Local(local), .. } | Update { place: Place::Local(local), .. } => {
                self.note_use(local, walk)
            }
            Closure(ref closure) => {
                bound.extend(&closure.parameters);
                walk.open.push(Captures::default());
                self.limit_width(bound.len(), span);
            }
            TypeAbstraction { .. } => walk.open.push(Captures::default()),
            Record(_) | Tuple(_) | Variant { .. } => self.limit_width(children.len(), span),
            Literal(_)
            | Function(_)
            | Call { .. }
            | CallFunction { .. }
            | CallBuiltin { .. }
            | Instantiate { .. }
            | Struct { .. }
            | Field { .. }
            | Assign { .. }
            | Update { .. }
            | Seal(_)
            | Ascribe(_)
            | Discard(_)
            | Part { .. }
            | Array(_)
            | Repeat { .. }
            | Unary { .. }
            | Arithmetic { .. }
            | Compare { .. }
            | Equal { .. }
            | Logic { .. }
            | Block { .. }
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
            | Unreachable => {}
        }
        self.note_binders(&bound, walk);
        for &child in &children {
            self.visit(child, walk);
        }

        if let Closure(self::Closure { captures, .. }) | TypeAbstraction { captures, .. } =
            &mut self.program.exprs[expr].kind
        {
            *captures = walk.open.pop().unwrap_or_default().list;
            let width = captures.len();
            self.limit_width(width, span);
        }
    }

    fn note_binders(&mut self, bound: &[LocalId], walk: &mut Walk) {
        for &local in bound {
            let Local { name, span, .. } = &self.program.locals[local];
            if **name != *Local::TEMPORARY {
                self.names.uses.record_variable(*span, local);
            }
            if !walk.open.is_empty() {
                walk.levels.insert(local, walk.open.len());
            }
        }
    }

    fn note_use(&mut self, local: LocalId, walk: &mut Walk) {
        walk.splices.push_all(self.splices.get(&local).map(|&code| Splice { code, local }));
        if walk.open.is_empty() {
            return;
        }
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
        if let TypeData::ForAll { name, bound, body } = types.data(ty) {
            let variable = types.fresh_variable(name, bound);
            let ty = types.open(body, types.var(variable));
            let body = self.as_value(primitive, ty, span);
            return ExprKind::TypeAbstraction { variable, body: self.node(body, ty, span), captures: Vec::new() };
        }
        let TypeData::Function(parameter_types, result) = types.data(ty) else { return ExprKind::Unreachable };
        let parameters = parameter_types.iter().map(|ty| self.temporary(*ty, span)).collect_vec();
        let arguments = parameters.iter().map(|local| self.read_local(*local, span)).collect_vec();
        let body = self.node(primitive.applied_to(arguments, span), result, span);
        ExprKind::Closure(Closure { parameters, result, body, captures: Vec::new() })
    }
}
