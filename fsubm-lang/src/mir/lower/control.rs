//! Blocks, branches and jumps.
//!
//! These are lowered *into* a [`Destination`]: each branch ends by handing its value over and jumping there itself. So
//! an `else if` chain of any length is flat, and a branch in tail position returns directly.

use super::{Flow, Lowering};
use crate::collections::PushAll;
use crate::mir::{Label, Local, Operand, Repr, Rvalue, Statement};
use crate::operator::{Literal, Logic};
use crate::typed::{self, Branch, ExprId, ExprKind};

/// What is done with the value of an expression.
#[derive(Clone, Copy)]
pub(super) struct Destination {
    pub(super) exit: Exit,
    /// `()` goes there in its place.
    pub(super) discards: bool,
    /// It is sealed first, for `crest`.
    seals: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Exit {
    Return,
    /// Assigns `result`, if the value is wanted, and leaves a block or a loop.
    Break {
        label: Label,
        result: Option<Local>,
    },
    Continue(Label),
}

impl From<Exit> for Destination {
    fn from(exit: Exit) -> Destination {
        let discards = matches!(exit, Exit::Break { result: None, .. } | Exit::Continue(_));
        Destination { exit, discards, seals: false }
    }
}

impl Destination {
    fn discarding(self) -> Destination {
        Destination { discards: true, ..self }
    }
}

impl Lowering<'_> {
    /// Lowers `id`, and sends its value to `destination`. Control never passes that.
    pub(super) fn expr_into(&mut self, id: ExprId, mut destination: Destination) -> Flow<()> {
        let node = self.node(id);
        destination.seals |= self.is_crested(node.ty);
        if let ExprKind::CallFunction { function, arguments } = &node.kind
            && self.is_tail_call(*function, destination)
        {
            return self.tail_call(arguments);
        }
        if let Some(flow) = self.control_into(&node.kind, destination) {
            return flow;
        }
        let value = if destination.discards { self.discard(id).map(|()| Operand::UNIT) } else { self.expr(id) }?;
        self.deliver(value, destination)
    }

    /// `None` if the expression has no parts that could hand its value over themselves.
    fn control_into(&mut self, kind: &ExprKind, destination: Destination) -> Option<Flow<()>> {
        use ExprKind::*;
        Some(match kind {
            Ascribe(value) => self.expr_into(*value, destination),
            Discard(value) => self.expr_into(*value, destination.discarding()),
            Block { statements, tail } => self.block_into(statements, *tail, destination),
            If { branches, otherwise } => self.branches_into(branches, *otherwise, destination),
            Match { scrutinee, arms } => self.match_into(*scrutinee, arms, destination),
            Logic { operator, operands } => self.logic_into(*operator, operands, destination),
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
            | Tuple(_)
            | Part { .. }
            | Variant { .. }
            | Array(_)
            | Repeat { .. }
            | Unary { .. }
            | Arithmetic { .. }
            | Compare { .. }
            | Equal { .. }
            | Loop { .. }
            | For { .. }
            | Break(..)
            | Continue(_)
            | Return(_)
            | Format(_)
            | Print(_)
            | Eprint(_)
            | Panic(_)
            | Unreachable => return None,
        })
    }

    pub(super) fn deliver(&mut self, mut value: Operand, destination: Destination) -> Flow<()> {
        if destination.discards {
            value = Operand::UNIT;
        } else if destination.seals {
            value = self.compute(Repr::Value, Rvalue::Seal(value));
        }
        match destination.exit {
            Exit::Return => self.leave(Statement::Return(vec![value])),
            Exit::Continue(label) => self.leave(Statement::Continue(label)),
            Exit::Break { label, result } => {
                self.block.push_all(result.map(|result| Statement::assign(result, value)));
                self.leave(Statement::Break(label))
            }
        }
    }

    /// Declares the result of the block or loop that `write` emits, and gives it.
    pub(super) fn with_result(
        &mut self,
        repr: Repr,
        write: &mut dyn FnMut(&mut Self, Option<Local>) -> Flow<()>,
    ) -> Flow {
        let (result, start) = ((!repr.is_unit()).then(|| self.program.temporary(repr)), self.block.len());
        write(self, result)?;
        let Some(result) = result else { return Ok(Operand::UNIT) };
        self.block.insert(start, Statement::Declare(vec![result]));
        Ok(result.into())
    }

    /// The value of a block or a branching expression, where its paths meet again.
    pub(super) fn joined(&mut self, id: ExprId, repr: Repr) -> Flow {
        self.with_result(repr, &mut |this, result| {
            this.labelled(&mut |this, label| this.expr_into(id, Exit::Break { label, result }.into()))
        })
    }

    /// Evaluates an expression for its effects.
    pub(super) fn discard(&mut self, id: ExprId) -> Flow<()> {
        let node = self.node(id);
        if let ExprKind::Assign { place, value } = &node.kind {
            return self.assign(node, place, *value);
        }
        if let ExprKind::Block { .. } | ExprKind::If { .. } | ExprKind::Match { .. } = node.kind {
            return self.joined(id, Repr::unit()).map(drop);
        }
        self.expr(id).map(drop)
    }

    fn block_into(&mut self, statements: &[typed::Statement], tail: ExprId, destination: Destination) -> Flow<()> {
        // In `{ f(x); }` nothing is left to do after the call, so it may be a tail call.
        let (statements, tail, destination) = match (statements, &self.node(tail).kind) {
            ([earlier @ .., typed::Statement::Expr(last)], ExprKind::Literal(Literal::Unit)) => {
                (earlier, *last, destination.discarding())
            }
            _ => (statements, tail, destination),
        };
        for statement in statements {
            match statement {
                typed::Statement::Expr(expr) => self.discard(*expr)?,
                typed::Statement::Let { pattern, value, otherwise } => {
                    let value = self.expr(*value)?;
                    match otherwise {
                        Some(otherwise) => self.let_else(pattern, value, *otherwise)?,
                        None => self.destructure(pattern, value)?,
                    }
                }
            }
        }
        self.expr_into(tail, destination)
    }

    fn branches_into(&mut self, branches: &[Branch], otherwise: ExprId, destination: Destination) -> Flow<()> {
        for Branch { value, pattern, body } in branches {
            let value = self.expr(*value)?;
            match pattern {
                Some(pattern) => self.labelled(&mut |this, next| {
                    this.test_and_bind(pattern, value.clone(), &Statement::Break(next))?;
                    this.expr_into(*body, destination)
                })?,
                None => self.when(value, true, &mut |this| this.expr_into(*body, destination)),
            }
        }
        self.expr_into(otherwise, destination)
    }

    fn logic_into(&mut self, operator: Logic, operands: &[ExprId], destination: Destination) -> Flow<()> {
        let (last, earlier) = operands.split_last().expect("an operator has operands");
        let decisive = operator == Logic::Or;
        for &operand in earlier {
            let value = self.expr(operand)?;
            self.when(value, decisive, &mut |this| this.deliver(Operand::bool(decisive), destination));
        }
        self.expr_into(*last, destination)
    }
}
