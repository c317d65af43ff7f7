//! Blocks, branches and loops.

use std::iter;

use fsubm_core::runtime::{Value, never};
use fsubm_lang::operator::{Literal, Logic};
use fsubm_lang::typed::{self, ExprId, ExprKind, Iterable, LoopId, Statement};

use super::function::{Compiler, Position};
use super::pattern::Pattern;
use super::{Flow, Frame, Jump, Node, node, scalar};

struct Branch {
    value: Node,
    pattern: Option<Pattern>,
    body: Node,
}

struct Arm {
    pattern: Pattern,
    guard: Option<Node>,
    body: Node,
}

struct Loop {
    id: LoopId,
    pattern: Pattern,
    body: Node,
}

impl Loop {
    /// Runs a turn for each item.
    fn run(&self, frame: &mut Frame<'_>, items: impl Iterator<Item = Value>) -> Flow {
        for item in items {
            frame.machine.spend(1);
            self.pattern.bind(frame, &item);
            match (self.body)(frame) {
                Err(Jump::Break(id)) if id == self.id => break,
                Err(Jump::Continue(id)) if id == self.id => {}
                turn => drop(turn?),
            }
        }
        Ok(Value::UNIT)
    }
}

impl Compiler<'_> {
    pub(super) fn logic(&mut self, operator: Logic, operands: &[ExprId], position: Position) -> Node {
        let [leading @ .., last] = operands else { never() };
        let (leading, last) = (self.exprs(leading), self.expr_in(*last, position));
        let decisive = operator == Logic::Or;
        node(move |frame| {
            for operand in &leading {
                if scalar::bool(&operand(frame)?) == decisive {
                    return Ok(decisive.into());
                }
            }
            last(frame)
        })
    }

    pub(super) fn block(&mut self, statements: &[Statement], tail: ExprId, position: Position) -> Node {
        let ends_in_unit = matches!(self.program.exprs[tail].kind, ExprKind::Literal(Literal::Unit));
        let position_of =
            |index| if ends_in_unit && index + 1 == statements.len() { position } else { Position::Inner };
        let statements: Vec<Node> = statements
            .iter()
            .enumerate()
            .map(|(index, statement)| self.statement(statement, position_of(index)))
            .collect();
        let tail = self.expr_in(tail, position);
        node(move |frame| {
            for statement in &statements {
                statement(frame)?;
            }
            tail(frame)
        })
    }

    fn statement(&mut self, statement: &Statement, position: Position) -> Node {
        let (pattern, value, otherwise) = match statement {
            Statement::Expr(expr) => return self.expr_in(*expr, self.discarded(position)),
            Statement::Let { pattern, value, otherwise } => (self.pattern(pattern), self.expr(*value), otherwise),
        };
        let otherwise = otherwise.map_or_else(|| node(|_| never()), |otherwise| self.expr(otherwise));
        node(move |frame| {
            let value = value(frame)?;
            if !pattern.bind(frame, &value) {
                otherwise(frame)?;
                never();
            }
            Ok(Value::UNIT)
        })
    }

    pub(super) fn branches(&mut self, branches: &[typed::Branch], otherwise: ExprId, position: Position) -> Node {
        let branch = |branch: &typed::Branch| Branch {
            value: self.expr(branch.value),
            pattern: branch.pattern.as_ref().map(|pattern| self.pattern(pattern)),
            body: self.expr_in(branch.body, position),
        };
        let branches: Vec<Branch> = branches.iter().map(branch).collect();
        let otherwise = self.expr_in(otherwise, position);
        node(move |frame| {
            for Branch { value, pattern, body } in &branches {
                let value = value(frame)?;
                if pattern.as_ref().map_or_else(|| scalar::bool(&value), |pattern| pattern.bind(frame, &value)) {
                    return body(frame);
                }
            }
            otherwise(frame)
        })
    }

    pub(super) fn arms(&mut self, scrutinee: ExprId, arms: &[typed::Arm], position: Position) -> Node {
        let scrutinee = self.expr(scrutinee);
        let arm = |arm: &typed::Arm| Arm {
            pattern: self.pattern(&arm.pattern),
            guard: arm.guard.map(|guard| self.expr(guard)),
            body: self.expr_in(arm.body, position),
        };
        let arms: Vec<Arm> = arms.iter().map(arm).collect();
        node(move |frame| {
            let value = scrutinee(frame)?;
            for Arm { pattern, guard, body } in &arms {
                let matched = match guard {
                    None => pattern.bind(frame, &value),
                    Some(guard) => pattern.bind_if(frame, &value, guard)?,
                };
                if matched {
                    return body(frame);
                }
            }
            never()
        })
    }

    pub(super) fn endless_loop(&mut self, id: LoopId, body: ExprId) -> Node {
        let turns = Loop { id, pattern: Pattern::Wildcard, body: self.expr(body) };
        node(move |frame| turns.run(frame, iter::repeat(Value::UNIT)))
    }

    pub(super) fn for_loop(&mut self, id: LoopId, over: &Iterable, pattern: &typed::Pattern, body: ExprId) -> Node {
        let turns = Loop { id, pattern: self.pattern(pattern), body: self.expr(body) };
        match *over {
            Iterable::Range { start, end, inclusive, reversed } => {
                let (start, end) = (self.expr(start), self.expr(end));
                node(move |frame| {
                    let mut range = scalar::int(&start(frame)?)..=scalar::int(&end(frame)?);
                    if !inclusive {
                        range.next_back();
                    }
                    let numbers = iter::from_fn(|| if reversed { range.next_back() } else { range.next() });
                    turns.run(frame, numbers.map(Value::from))
                })
            }
            Iterable::Array(array) => {
                let array = self.expr(array);
                node(move |frame| {
                    let array = array(frame)?;
                    turns.run(frame, (0..).map_while(|index| array.array().get(index)))
                })
            }
            Iterable::Map(map) => {
                let map = self.expr(map);
                node(move |frame| {
                    let entries = map(frame)?.map().snapshot();
                    turns.run(frame, entries.into_iter().map(|(key, value)| Value::tuple([key, value])))
                })
            }
        }
    }
}
