//! A `[]` among branches or elements, which takes its type from the others: `if found { [item] } else { [] }`.

use super::Checker;
use super::context::Expect;
use super::error::ErrorKind;
use crate::syntax::ast;
use crate::typed::{ExprId, ExprKind};
use crate::types::{Head, Type};

impl Checker<'_> {
    /// A branch or an element whose type will be joined with those of its siblings.
    pub(super) fn sibling(&mut self, expr: &ast::Expr, expect: Expect) -> ExprId {
        if !(matches!(expect, Expect::Nothing | Expect::Taking(_)) && is_empty_array(expr)) {
            return self.check_or_infer(expr, expect).first;
        }
        let value = self.check(expr, self.types.array(Type::NEVER));
        self.untyped_arrays.insert(value);
        value
    }

    /// Gives each `[]` that [`sibling`](Self::sibling) left open the type `joined`, which is that of the others.
    pub(super) fn settle_empty_arrays(&mut self, arrays: Vec<ExprId>, joined: Type) -> Type {
        let array = self.types.least_component(joined, &Head::Array).map(|array| array.base);
        let array = array.filter(|array| self.types.is_subtype(*array, joined));
        for mut expr in arrays {
            let Some(array) = array else {
                if !self.types.has_error(joined) {
                    self.report(self.span_of(self.program.tail(expr)), ErrorKind::UntypedArray);
                }
                return Type::ERROR;
            };
            self.program.exprs[expr].ty = array;
            while let ExprKind::Block { tail, .. } = self.program.exprs[expr].kind {
                expr = tail;
                self.program.exprs[expr].ty = array;
            }
        }
        joined
    }
}

/// Whether the value of `expr`, or the result of it as a closure, gets its type in this way.
pub(super) fn has_empty_sibling(expr: &ast::Expr) -> bool {
    use ast::ExprKind::*;
    let is_open = |sibling: &ast::Expr| is_empty_array(sibling) || has_empty_sibling(sibling);
    match &expr.kind {
        Closure(closure) => closure.result.is_none() && has_empty_sibling(&closure.body),
        Block(block) => block.tail.as_deref().is_some_and(has_empty_sibling),
        If { branches, otherwise } => {
            branches.iter().map(|branch| &branch.body).chain(otherwise.as_deref()).any(is_open)
        }
        Match { arms, .. } => arms.iter().any(|arm| is_open(&arm.body)),
        Array(elements) => elements.iter().any(is_open),
        Tuple(parts) => parts.iter().any(has_empty_sibling),
        Record(fields) => fields.iter().any(|field| has_empty_sibling(&field.value)),
        Seal(inner) | Repeat { element: inner, .. } => has_empty_sibling(inner),
        Literal(_)
        | Path(_)
        | Construct { .. }
        | TypeAbstraction { .. }
        | Call { .. }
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

fn is_empty_array(expr: &ast::Expr) -> bool {
    if let ast::ExprKind::Block(block) = &expr.kind {
        return block.tail.as_deref().is_some_and(is_empty_array);
    }
    matches!(&expr.kind, ast::ExprKind::Array(elements) if elements.is_empty())
}
