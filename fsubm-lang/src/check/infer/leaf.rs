//! The forms of operand that inference treats specially: literals, which it takes apart, and closures.

use crate::check::Checker;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::VariantId;
use crate::types::{Head, Type};

/// An operand, or a part of a literal, with the type that it must be below.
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
        _ => false,
    }
}

/// `Map::new()` is the map's `[]`.
fn is_new_map(expr: &ast::Expr) -> bool {
    let ast::ExprKind::Call { callee, .. } = &expr.kind else { return false };
    matches!(&callee.kind, ast::ExprKind::Path(ast::Path { owner: Some(owner), .. })
        if &*owner.name.name == "Map" && owner.arguments.is_empty())
}

impl Checker<'_> {
    /// The parts of a literal with the formals that `leaf.formal` has for them, unless it is not of the literal's form.
    pub(super) fn parts_of_literal<'e>(&self, leaf: Leaf<'e>) -> Option<Vec<Leaf<'e>>> {
        use ast::ExprKind::*;
        let (types, asked) = (self.types, self.types.components(leaf.formal));
        let first = |head: Head| asked.with_head(&head).first().copied();
        let zip = |exprs: &'e [ast::Expr], formals: &[Type]| {
            exprs.iter().zip(formals).map(|(expr, &formal)| Leaf { expr, formal }).collect()
        };
        let elements = |exprs: &'e [ast::Expr]| Some(zip(exprs, &vec![types.read(first(Head::Array)?); exprs.len()]));
        if asked.iter().any(|(head, _)| matches!(head, Head::Var(_))) {
            return None;
        }
        match &leaf.expr.kind {
            Record(fields) => {
                let part = |field: &'e ast::Labelled<ast::Expr>| {
                    Some(Leaf {
                        expr: &field.value,
                        formal: types.content(first(Head::Field(field.label.name.clone()))?),
                    })
                };
                Some(fields.iter().filter_map(part).collect())
            }
            Array(exprs) => elements(exprs),
            Repeat { element, .. } => elements(std::slice::from_ref(element)),
            Tuple(exprs) => Some(zip(exprs, &types.parts(first(Head::Tuple)?))),
            _ if is_new_map(leaf.expr) => first(Head::Map).map(|_| Vec::new()),
            Seal(inner) if !matches!(inner.kind, Tuple(_) | Call { .. }) => {
                self.parts_of_literal(Leaf { expr: inner, ..leaf })
            }
            _ => {
                let (variant, payload) = self.as_variant(leaf.expr)?;
                Some(zip(payload, &types.payload(first(Head::Enum(variant.owner))?, variant.index)))
            }
        }
    }

    pub(super) fn is_literal(&self, expr: &ast::Expr) -> bool {
        use ast::ExprKind::*;
        match &expr.kind {
            Record(_) | Array(_) | Repeat { .. } | Tuple(_) => true,
            Seal(inner) => self.is_literal(inner),
            _ => is_new_map(expr) || self.as_variant(expr).is_some(),
        }
    }

    /// The variant that `expr` builds, and its payload.
    fn as_variant<'e>(&self, expr: &'e ast::Expr) -> Option<(VariantId, &'e [ast::Expr])> {
        let (name, payload) = match &expr.kind {
            ast::ExprKind::Call { callee, arguments } => (&**callee, &**arguments),
            _ => (expr, &[][..]),
        };
        let ast::ExprKind::Path(path) = &name.kind else { return None };
        let variant = self.find_variant(path)?;
        (self.types.variant(variant).fields.len() == payload.len()).then_some((variant, payload))
    }

    /// The closures that are `expr`, or parts of it as a literal.
    pub(super) fn closures_in(&self, expr: &ast::Expr) -> Vec<Span> {
        use ast::ExprKind::*;
        let parts: Vec<&ast::Expr> = match &expr.kind {
            _ if is_closure(expr) => return vec![expr.span],
            Record(fields) | Construct { fields, .. } => fields.iter().map(|field| &field.value).collect(),
            Array(parts) | Tuple(parts) => parts.iter().collect(),
            Repeat { element: part, .. } | Seal(part) => vec![part],
            _ => self.as_variant(expr).into_iter().flat_map(|(_, payload)| payload).collect(),
        };
        parts.into_iter().flat_map(|part| self.closures_in(part)).collect()
    }
}
