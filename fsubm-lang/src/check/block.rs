//! Blocks and their statements.

use super::Checker;
use super::alternatives::Alternatives;
use super::context::{Expect, Origin};
use super::error::{ErrorKind, Refutable};
use crate::collections::CollectVec;
use crate::operator::Literal;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{ExprId, ExprKind, Statement};
use crate::types::Type;

impl Checker<'_> {
    pub(super) fn block(&mut self, block: &ast::Block, expect: Expect, span: Span) -> Alternatives {
        self.scoped(|this| {
            this.enter_block_items(&block.items);
            let statements = block.statements.iter().map(|statement| this.statement(statement)).collect_vec();
            let tail = match &block.tail {
                Some(tail) => this.check_or_infer(tail, expect),
                None => match this.ends_in(&statements) {
                    Some(bottom) => this.placeholder(bottom, span).into(),
                    None => this.literal(Literal::Unit, span).into(),
                },
            };
            tail.map(|tail| {
                this.node(ExprKind::Block { statements: statements.clone(), tail }, this.type_of(tail), span)
            })
        })
    }

    /// `Never` if control cannot pass the statements, and the error type if that is not known.
    fn ends_in(&self, statements: &[Statement]) -> Option<Type> {
        let mut found = None;
        for statement in statements {
            match *statement {
                Statement::Expr(value) if self.bottom(value) == Some(Type::ERROR) => found = Some(Type::ERROR),
                Statement::Expr(value) | Statement::Let { value, .. } if self.never_ends(value) => {
                    return Some(Type::NEVER);
                }
                Statement::Expr(_) | Statement::Let { .. } => {}
            }
        }
        found
    }

    /// Whether `expr` is `Never`, or has such an operand that is always evaluated.
    fn never_ends(&self, expr: ExprId) -> bool {
        let kind = &self.program.exprs[expr].kind;
        self.bottom(expr) == Some(Type::NEVER)
            || (kind.is_strict() && kind.children().into_iter().any(|child| self.never_ends(child)))
    }

    fn statement(&mut self, statement: &ast::Statement) -> Statement {
        match statement {
            ast::Statement::Expr(expr) => Statement::Expr(self.infer(expr, Expect::Unused).first),
            ast::Statement::Let(binding) => self.let_statement(binding),
        }
    }

    fn let_statement(&mut self, binding: &ast::Let) -> Statement {
        let ast::Let { pattern, ty, value, otherwise } = binding;
        let declared = match ty {
            Some(written) => Some(self.written_type(written)),
            None => self.type_from_later_uses(binding),
        };
        let value = self.check_or_infer(value, declared.map_or(Expect::Nothing, Expect::Type)).first;
        let origin = ty.as_ref().map_or(Origin::Value(value), |written| Origin::Annotation(written.span));
        // In `let words: Vec<_> = ..` the `_` has had its error, and the value tells what it stood for.
        let has_hole = ty.as_ref().is_some_and(|written| {
            let ast::TypeKind::Named { arguments, .. } = &written.kind else { return false };
            arguments.iter().any(|argument| matches!(argument.kind, ast::TypeKind::Error))
        });
        let fits = |declared: &Type| self.types.head(*declared) == self.types.head(self.type_of(value));
        let ty = declared.filter(|declared| !(has_hole && fits(declared))).unwrap_or(self.type_of(value));

        let otherwise = otherwise.as_ref().map(|otherwise| {
            let otherwise = self.infer(otherwise, Expect::Unused).first;
            self.cannot_use(otherwise, |_| ErrorKind::ElseContinues, [])
        });
        let pattern = match otherwise {
            Some(_) => self.pattern(pattern, ty, origin).value,
            None => self.irrefutable(pattern, ty, origin, Refutable::Let),
        };
        Statement::Let { pattern, value, otherwise }
    }
}
