//! From a resolved λM program to a term.

use super::refusal::{Lowered, node};
use crate::calculus::{Parameter, Term, TermForm};
use crate::diagnostic::Diagnostic;
use crate::untyped;

/// The term for a λM program that resolved without an error.
pub fn lower_untyped(expr: &untyped::Expr) -> Result<Term, Diagnostic> {
    use untyped::ExprKind::*;
    let node = |form| node(form, expr.span);
    node(match &expr.kind {
        Literal(literal) => TermForm::Literal(literal.clone()),
        Variable(name, _) => TermForm::Var(name.clone()),
        Closure(closure) => {
            let parameters = closure.parameters.iter().map(|name| Parameter { name: name.clone(), ty: None });
            TermForm::Abs(parameters.collect(), lower_untyped(&closure.body)?)
        }
        Call { callee, arguments } => {
            TermForm::App(lower_untyped(callee)?, arguments.iter().map(lower_untyped).collect::<Lowered<_>>()?)
        }
        Record(fields) => {
            let fields = fields.iter().map(|(label, value)| Ok((label.clone(), lower_untyped(value)?)));
            TermForm::Record(fields.collect::<Lowered<_>>()?)
        }
        Read { record, label } => TermForm::Read(lower_untyped(record)?, label.name.clone()),
        Write { record, label, value } => {
            TermForm::Write(lower_untyped(record)?, label.name.clone(), lower_untyped(value)?)
        }
        Seal(inner) => TermForm::Seal(lower_untyped(inner)?),
        Unary { operator, operand } => TermForm::Unary(*operator, lower_untyped(operand)?),
        Chain { first, rest } => {
            return rest.iter().try_fold(lower_untyped(first)?, |left, next| {
                node(TermForm::Binary(left, next.operator, lower_untyped(&next.right)?))
            });
        }
        Block { statements, tail } => {
            return statements.iter().try_rfold(lower_untyped(tail)?, |body, statement| {
                node(TermForm::Let(statement.name.clone(), lower_untyped(&statement.value)?, body))
            });
        }
        If { branches, otherwise } => {
            return branches.iter().try_rfold(lower_untyped(otherwise)?, |rest, branch| {
                node(TermForm::If(lower_untyped(&branch.condition)?, lower_untyped(&branch.body)?, rest))
            });
        }
    })
}
