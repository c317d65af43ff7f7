//! The forms of operand that inference treats specially: literals, which it takes apart, and closures.

use crate::check::Checker;
use crate::check::names::habits::{self, Replacement};
use crate::collections::CollectVec;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::VariantId;
use crate::types::{Head, Type};

/// An operand, or a part of a literal, with the formal that it must fit.
#[derive(Clone, Copy)]
pub(super) struct Leaf<'e> {
    pub(super) expr: &'e ast::Expr,
    pub(super) formal: Type,
}

/// Whether the value of `expr` is written as a closure.
pub(super) fn is_closure(expr: &ast::Expr) -> bool {
    use ast::ExprKind::*;
    match &expr.kind {
        Closure(_) => true,
        Block(block) => block.tail.as_deref().is_some_and(is_closure),
        If { branches, .. } => branches.iter().any(|branch| is_closure(&branch.body)),
        Match { arms, .. } => arms.iter().any(|arm| is_closure(&arm.body)),
        Literal(_)
        | Path(_)
        | Record(_)
        | Construct { .. }
        | Tuple(_)
        | Array(_)
        | Repeat { .. }
        | TypeAbstraction { .. }
        | Call { .. }
        | Instantiate { .. }
        | MethodCall(_)
        | Field { .. }
        | Part { .. }
        | Index { .. }
        | Assign { .. }
        | Update { .. }
        | Seal(_)
        | Ascribe { .. }
        | Unary { .. }
        | Arithmetic { .. }
        | Compare { .. }
        | Equal { .. }
        | Logic { .. }
        | Loop(_)
        | Break { .. }
        | Continue(_)
        | Return(_)
        | Try(_)
        | Format(_)
        | Print(..)
        | Panic(_)
        | Assert { .. }
        | AssertEqual { .. }
        | Rust(_)
        | Error => false,
    }
}

/// An expression that makes a new value out of its parts, and so can take its type from where it stands.
enum Compound<'e> {
    Record(&'e [ast::Labelled<ast::Expr>]),
    Array(&'e [ast::Expr]),
    Tuple(&'e [ast::Expr]),
    /// With its payload in declared order.
    Variant(VariantId, Vec<&'e ast::Expr>),
    /// `Map::new()` or `Set::new()`
    Empty(Head),
    Sealed(&'e ast::Expr),
}

impl Checker<'_> {
    /// The parts of a literal, each with its part of `leaf.formal`. `None` if the formal has another form.
    pub(super) fn parts_of_literal<'e>(&self, leaf: Leaf<'e>) -> Option<Vec<Leaf<'e>>> {
        let (types, asked) = (self.types, self.types.components(leaf.formal));
        let first = |head: Head| asked.with_head(&head).first().copied();
        let zip = |exprs: Vec<&'e ast::Expr>, formals: &[Type]| {
            Some(exprs.into_iter().zip(formals).map(|(expr, &formal)| Leaf { expr, formal }).collect_vec())
        };
        if asked.iter().any(|(head, _)| matches!(head, Head::Var(_))) {
            return None;
        }
        match self.as_literal(leaf.expr)? {
            Compound::Record(fields) => {
                let part = |field: &'e ast::Labelled<ast::Expr>| {
                    let cell = first(Head::Field(field.label.name.clone()))?;
                    Some(Leaf { expr: &field.value, formal: types.content(cell) })
                };
                Some(fields.iter().filter_map(part).collect_vec())
            }
            Compound::Array(exprs) => {
                zip(exprs.iter().collect_vec(), &vec![types.read(first(Head::Array)?); exprs.len()])
            }
            Compound::Tuple(exprs) => zip(exprs.iter().collect_vec(), &types.parts(first(Head::Tuple)?)),
            Compound::Variant(variant, payload) => {
                zip(payload, &types.payload(first(Head::Enum(variant.owner))?, variant.index))
            }
            Compound::Empty(head) => first(head).map(|_| Vec::new()),
            // Sealing changes the types of the parts of a tuple or a variant, but not those of an object's cells.
            Compound::Sealed(ast::Expr {
                kind: ast::ExprKind::Tuple(_) | ast::ExprKind::Call { .. } | ast::ExprKind::Construct { .. },
                ..
            }) => None,
            Compound::Sealed(inner) => self.parts_of_literal(Leaf { expr: inner, ..leaf }),
        }
    }

    pub(super) fn is_literal(&self, expr: &ast::Expr) -> bool {
        self.as_literal(expr)
            .is_some_and(|literal| !matches!(literal, Compound::Sealed(inner) if !self.is_literal(inner)))
    }

    /// The closures that are `expr`, or parts of it as a literal.
    pub(super) fn closures_in(&self, expr: &ast::Expr) -> Vec<Span> {
        let values = |fields: &'_ [ast::Labelled<ast::Expr>]| {
            fields.iter().flat_map(|field| self.closures_in(&field.value)).collect_vec()
        };
        if is_closure(expr) {
            return vec![expr.span];
        } else if let ast::ExprKind::Construct { fields, .. } = &expr.kind {
            return values(fields);
        }
        match self.as_literal(expr) {
            Some(Compound::Record(fields)) => values(fields),
            Some(Compound::Array(parts) | Compound::Tuple(parts)) => {
                parts.iter().flat_map(|part| self.closures_in(part)).collect_vec()
            }
            Some(Compound::Variant(_, parts)) => {
                parts.into_iter().flat_map(|part| self.closures_in(part)).collect_vec()
            }
            Some(Compound::Sealed(inner)) => self.closures_in(inner),
            Some(Compound::Empty(_)) | None => Vec::new(),
        }
    }

    /// The collection that `expr` makes, if it is `Map::new()`, `Set::new()` or a habit such as `Vec::new()`.
    pub(in crate::check) fn new_collection(&self, expr: &ast::Expr) -> Option<Head> {
        let ast::ExprKind::Call { callee, .. } = &expr.kind else { return None };
        let ast::ExprKind::Path(ast::Path { owner: Some(owner), name }) = &callee.kind else { return None };
        if !owner.arguments.is_empty() || !matches!(&*name.name, "new" | "with_capacity") {
            return None;
        }
        let meant = || {
            let Replacement::Predeclared(meant) = habits::of_type(&owner.name.name)?.replacement else { return None };
            self.names.predeclared_type(meant)
        };
        let constructor = self.names.find_type(&owner.name.name).or_else(meant)?;
        let is_predeclared = constructor.definition.is_none() && !constructor.parameters.is_empty();
        self.types.head(constructor.body).filter(|_| is_predeclared)
    }

    fn as_literal<'e>(&self, expr: &'e ast::Expr) -> Option<Compound<'e>> {
        use ast::ExprKind::*;
        let variant = |path, payload: Vec<&'e ast::Expr>| {
            let variant =
                self.find_variant(path).filter(|variant| self.types.variant(*variant).fields.len() == payload.len())?;
            Some(Compound::Variant(variant, payload))
        };
        match &expr.kind {
            Record(fields) => Some(Compound::Record(fields)),
            Array(elements) => Some(Compound::Array(elements)),
            Repeat { element, .. } => Some(Compound::Array(std::slice::from_ref(element))),
            Tuple(parts) => Some(Compound::Tuple(parts)),
            Seal(inner) => Some(Compound::Sealed(inner)),
            Path(path) => variant(path, Vec::new()),
            Call { callee, arguments } => {
                let Path(path) = &callee.kind else { return None };
                self.new_collection(expr).map(Compound::Empty).or_else(|| variant(path, arguments.iter().collect_vec()))
            }
            Construct { path, fields, .. } => {
                let declared = self.types.variant(self.find_variant(path)?).fields.iter();
                let values =
                    declared.map(|own| Some(&fields.iter().find(|field| field.label.name == own.name.name)?.value));
                variant(path, values.collect::<Option<_>>()?)
            }
            Literal(_)
            | Closure(_)
            | TypeAbstraction { .. }
            | Instantiate { .. }
            | MethodCall(_)
            | Field { .. }
            | Part { .. }
            | Index { .. }
            | Assign { .. }
            | Update { .. }
            | Ascribe { .. }
            | Unary { .. }
            | Arithmetic { .. }
            | Compare { .. }
            | Equal { .. }
            | Logic { .. }
            | Block(_)
            | If { .. }
            | Match { .. }
            | Loop(_)
            | Break { .. }
            | Continue(_)
            | Return(_)
            | Try(_)
            | Format(_)
            | Print(..)
            | Panic(_)
            | Assert { .. }
            | AssertEqual { .. }
            | Rust(_)
            | Error => None,
        }
    }
}
