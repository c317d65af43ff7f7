//! Runs λM by the same rules as the expansion of `lambda_m!`.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

use fsubm_core::Stuck;
use fsubm_core::rules::{self, Outcome, Rules};
use fsubm_core::runtime::{Shape, Value, never};
use fsubm_lang::name::Name;
use fsubm_lang::operator::{Logic, Operator, Unary};
use fsubm_lang::span::Span;
use fsubm_lang::untyped::{Closure, Expr, ExprKind, Operation, Place};

use super::depth::{check_depth, stack_address};
use super::{catch_quietly, panic_message, scalar};

/// Why a program has no result.
pub(crate) enum Stop {
    Stuck {
        why: Stuck,
        span: Span,
    },
    /// It went too deep, or made more than the calls that it may.
    Panic {
        message: String,
        span: Span,
    },
}

/// Runs a program that resolved without an error. The thread must have the command's large stack.
pub(crate) fn run(body: &Expr, max_calls: Option<u64>) -> Result<Value, Stop> {
    let progress = Rc::new(Progress {
        at: Cell::new(body.span),
        open_calls: Cell::new(0),
        calls_left: Cell::new(max_calls.unwrap_or(u64::MAX)),
        stack_base: stack_address(),
    });
    let outcome =
        catch_quietly(|| Frame { progress: &progress, captures: &[], arguments: &[], locals: Vec::new() }.expr(body));
    let span = progress.at.get();
    let outcome = outcome.map_err(|payload| Stop::Panic { message: panic_message(&*payload), span })?;
    outcome.map_err(|why| Stop::Stuck { why, span })
}

struct Progress {
    /// The operation that began last, which is the one to blame.
    at: Cell<Span>,
    open_calls: Cell<usize>,
    calls_left: Cell<u64>,
    stack_base: usize,
}

/// The variables of one call.
struct Frame<'a> {
    progress: &'a Rc<Progress>,
    captures: &'a [Value],
    arguments: &'a [Value],
    locals: Vec<Value>,
}

impl Frame<'_> {
    fn expr(&mut self, expr: &Expr) -> Outcome {
        match &expr.kind {
            ExprKind::Literal(literal) => Ok(scalar::literal(literal)),
            ExprKind::Variable(_, place) => Ok(self.variable(*place)),
            ExprKind::Closure(closure) => Ok(self.closure(closure.clone())),
            ExprKind::Call { callee, arguments } => {
                let callee = self.expr(callee)?;
                let arguments: Vec<_> =
                    arguments.iter().map(|argument| self.expr(argument)).collect::<Result<_, _>>()?;
                self.at(expr.span).call(&callee, &arguments)
            }
            ExprKind::Record(fields) => self.record(fields),
            ExprKind::Read { record, label } => {
                let record = self.expr(record)?;
                self.at(label.span).read(&record, &label.name)
            }
            ExprKind::Write { record, label, value } => {
                let (record, value) = (self.expr(record)?, self.expr(value)?);
                self.at(label.span).write(&record, &label.name, value)
            }
            ExprKind::Seal(inner) => self.expr(inner).map(Value::seal),
            ExprKind::Unary { operator, operand } => {
                let (operand, rules) = (self.expr(operand)?, self.at(expr.span));
                if *operator == Unary::Negate { rules.negate(&operand) } else { rules.invert(&operand) }
            }
            ExprKind::Chain { first, rest } => {
                rest.iter().try_fold(self.expr(first)?, |left, operation| self.operate(&left, operation))
            }
            ExprKind::Block { statements, tail } => {
                let outer = self.locals.len();
                for statement in statements {
                    let value = self.expr(&statement.value)?;
                    self.locals.extend(statement.name.is_some().then_some(value));
                }
                let result = self.expr(tail);
                self.locals.truncate(outer);
                result
            }
            ExprKind::If { branches, otherwise } => {
                for branch in branches {
                    if self.truth("if", &branch.condition)? {
                        return self.expr(&branch.body);
                    }
                }
                self.expr(otherwise)
            }
        }
    }

    fn at(&self, span: Span) -> Rules {
        self.progress.at.set(span);
        Rules
    }

    fn variable(&self, place: Place) -> Value {
        match place {
            Place::Argument(index) => self.arguments[index].clone(),
            Place::Captured(index) => self.captures[index].clone(),
            Place::Local(index) => self.locals[index].clone(),
        }
    }

    fn closure(&self, closure: Arc<Closure>) -> Value {
        let (progress, captures) = (self.progress.clone(), closure.captures.iter().map(|place| self.variable(*place)));
        Value::host_closure(closure.parameters.len() as u16, captures.collect(), move |captures, arguments| {
            let open_calls = progress.open_calls.get();
            check_depth(open_calls + 1, progress.stack_base);
            progress.calls_left.set(progress.calls_left.get().checked_sub(1).expect("the program ran out of steps"));
            progress.open_calls.set(open_calls + 1);
            let outcome = Frame { progress: &progress, captures, arguments, locals: Vec::new() }.expr(&closure.body);
            progress.open_calls.set(open_calls);
            rules::returned(outcome)
        })
    }

    fn record(&mut self, fields: &[(Name, Expr)]) -> Outcome {
        let mut slots =
            fields.iter().map(|(label, value)| Ok((&**label, self.expr(value)?))).collect::<Result<Vec<_>, _>>()?;
        slots.sort_unstable_by_key(|(label, _)| *label);
        let (labels, values): (Vec<_>, _) = slots.into_iter().unzip();
        Ok(Value::record_from(Shape::intern(labels), values))
    }

    fn operate(&mut self, left: &Value, Operation { operator, operator_span, right }: &Operation) -> Outcome {
        let symbol = operator.symbol();
        if let Operator::Logic(logic) = operator {
            let left = self.at(*operator_span).truth(symbol, left)?;
            return Ok(if left == (*logic == Logic::And) { self.truth(symbol, right)? } else { left }.into());
        }
        let right = self.expr(right)?;
        self.at(*operator_span).operate(left, rules::Operator::from_symbol(symbol).unwrap_or_else(|| never()), &right)
    }

    fn truth(&mut self, operator: &'static str, operand: &Expr) -> Result<bool, Stuck> {
        let value = self.expr(operand)?;
        self.at(operand.span).truth(operator, &value)
    }
}
