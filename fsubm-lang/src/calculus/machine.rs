//! The reduction rules of the paper's figures 1 and 7, one step at a time.

use std::fmt;

use super::{Location, Term, TermForm};
use crate::name::Name;
use crate::operate::{self, Undefined};
use crate::operator::{Equality, Literal, Logic, Operator};
use crate::untyped::Reason;

/// A term with its store: the paper's `⟨t, σ⟩`.
#[derive(Clone, Debug)]
pub struct Machine {
    /// `t`
    pub term: Term,
    /// `σ`
    pub store: Store,
    /// For each cell, the value that it began with. Its last cast is the cell's type in Σ.
    initial: Vec<Term>,
}

/// The value in each cell, by [`Location`].
pub type Store = Vec<Term>;

/// The rule that made a step, inside the rule `context`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs, reason = "each is the rule of that name")]
pub enum Reduction {
    BetaV,
    BetaT,
    RecordStore,
    Field,
    WriteField,
    SealedField,
    SealElimAbs,
    SealElimTabs,
    SealElimMultiple,
    // The rest are not the paper's.
    SealElimLiteral,
    Let,
    Operator,
    IfTrue,
    IfFalse,
}

/// Why there is no next step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The term is a value.
    Value,
    /// No rule applies. A well-typed term never gets here.
    Stuck(Reason),
    /// An operator has no result, as in `1 / 0`. A typed program panics with these words.
    Undefined(&'static str),
    /// The next term would be past the limits.
    TooLarge,
}

/// One level of an evaluation context `E`: a term with a hole for one child.
struct Frame {
    around: Term,
    hole: usize,
}

impl Frame {
    fn plug(&self, filling: &Term) -> Term {
        let mut position = 0..;
        self.around.map(|child| if position.next() == Some(self.hole) { filling.clone() } else { child.clone() })
    }
}

/// Splits a term into `E[redex]`.
fn decompose(term: &Term) -> (Vec<Frame>, &Term) {
    use TermForm::*;
    let (mut context, mut focus) = (Vec::new(), term);
    loop {
        let evaluated = match focus.form() {
            Abs(..) | TypeAbs(..) => Vec::new(),
            Let(_, first, _) | If(first, ..) => vec![first],
            Binary(left, Operator::Logic(operator), _) if short_circuits(left, *operator) => vec![left],
            Var(_) | App(..) | TypeApp(..) | Record(_) | Read(..) | Write(..) | Seal(_) | RuntimeRecord(_)
            | Literal(_) | Unary(..) | Binary(..) => focus.form().children(),
        };
        let Some(hole) = evaluated.iter().position(|child| !child.is_value()) else { return (context, focus) };
        context.push(Frame { around: focus.clone(), hole });
        focus = evaluated[hole];
    }
}

/// Whether `left` keeps the right operand from running.
fn short_circuits(left: &Term, operator: Logic) -> bool {
    truth(left) != Ok(operator == Logic::And)
}

impl Machine {
    /// `⟨term, ·⟩`, for a closed term.
    pub fn new(term: Term) -> Machine {
        Machine { term, store: Vec::new(), initial: Vec::new() }
    }

    /// The values that the cells were made with.
    pub(super) fn initial_store(&self) -> &[Term] {
        &self.initial
    }

    /// Takes one step, by the rule `context`.
    pub fn step(&mut self) -> Result<Reduction, Halt> {
        if self.term.is_value() {
            return Err(Halt::Value);
        }
        let term = self.term.clone();
        let (context, redex) = decompose(&term);
        let (rule, reduct) = self.contract(redex)?;
        let reduct = reduct.with_casts(redex.casts().to_vec());
        let next = context.iter().rev().fold(reduct, |inner, frame| frame.plug(&inner));
        if next.is_too_large() {
            return Err(Halt::TooLarge);
        }
        self.term = next;
        Ok(rule)
    }

    /// The rule for a term whose evaluated children are values.
    fn contract(&mut self, redex: &Term) -> Result<(Reduction, Term), Halt> {
        Ok(match redex.form() {
            TermForm::App(callee, arguments) => {
                let TermForm::Abs(parameters, body) = callee.form() else { return Err(Reason::NotAFunction.into()) };
                if parameters.len() != arguments.len() {
                    return Err(Reason::Arity.into());
                }
                let bindings = parameters.iter().map(|parameter| &parameter.name).zip(arguments);
                (Reduction::BetaV, substitute(body, bindings)?)
            }
            TermForm::TypeApp(target, argument) => {
                let TermForm::TypeAbs(_, _, body) = target.form() else { return Err(Reason::NotAFunction.into()) };
                (Reduction::BetaT, body.open(argument))
            }
            TermForm::Record(fields) => {
                let cells = fields.iter().map(|(label, value)| (label.clone(), self.allocate(value))).collect();
                (Reduction::RecordStore, TermForm::RuntimeRecord(cells).into())
            }
            TermForm::Read(record, label) => {
                if let TermForm::Seal(record) = record.form() {
                    (Reduction::SealedField, TermForm::Seal(self.cell(record, label)?.clone()).into())
                } else {
                    (Reduction::Field, self.cell(record, label)?.clone())
                }
            }
            TermForm::Write(record, ..) if matches!(record.form(), TermForm::Seal(_)) => {
                return Err(Reason::SealedWrite.into());
            }
            TermForm::Write(record, label, value) => {
                (Reduction::WriteField, std::mem::replace(self.cell(record, label)?, value.clone()))
            }
            TermForm::Seal(value) => (seal_elimination(value), value.clone()),
            TermForm::Let(name, value, body) => (Reduction::Let, substitute(body, [(name, value)])?),
            TermForm::If(condition, yes, no) => match truth(condition)? {
                true => (Reduction::IfTrue, yes.clone()),
                false => (Reduction::IfFalse, no.clone()),
            },
            TermForm::Unary(operator, operand) => {
                (Reduction::Operator, TermForm::Literal(operate::unary(*operator, literal(operand)?)?).into())
            }
            TermForm::Binary(left, operator, right) => {
                (Reduction::Operator, TermForm::Literal(binary(left, *operator, right)?).into())
            }
            TermForm::Var(name) => unreachable!("`{name}` is free, but only closed terms run"),
            TermForm::Abs(..) | TermForm::TypeAbs(..) | TermForm::RuntimeRecord(_) | TermForm::Literal(_) => {
                return Err(Halt::Value);
            }
        })
    }

    fn allocate(&mut self, value: &Term) -> Location {
        self.store.push(value.clone());
        self.initial.push(value.clone());
        Location(self.store.len() - 1)
    }

    fn cell(&mut self, record: &Term, label: &Name) -> Result<&mut Term, Reason> {
        let TermForm::RuntimeRecord(cells) = record.form() else { return Err(Reason::NotARecord) };
        let (_, Location(index)) = cells.iter().find(|(own, _)| own == label).ok_or(Reason::NoField)?;
        Ok(&mut self.store[*index])
    }
}

/// The rule that drops a seal from `value`.
fn seal_elimination(value: &Term) -> Reduction {
    use TermForm::*;
    match value.form() {
        Abs(..) => Reduction::SealElimAbs,
        TypeAbs(..) => Reduction::SealElimTabs,
        Seal(_) => Reduction::SealElimMultiple,
        Literal(_) => Reduction::SealElimLiteral,
        RuntimeRecord(_) => unreachable!("a sealed record is a value, and takes no step"),
        Var(_) | App(..) | TypeApp(..) | Record(_) | Read(..) | Write(..) | Let(..) | Unary(..) | Binary(..)
        | If(..) => unreachable!("what is sealed has been evaluated"),
    }
}

fn substitute<'a>(body: &Term, bindings: impl IntoIterator<Item = (&'a Option<Name>, &'a Term)>) -> Result<Term, Halt> {
    bindings.into_iter().try_fold(body.clone(), |body, (name, value)| match name {
        _ if body.is_too_large() => Err(Halt::TooLarge),
        Some(name) => Ok(body.substitute(name, value)),
        None => Ok(body),
    })
}

fn binary(left: &Term, operator: Operator, right: &Term) -> Result<Literal, Halt> {
    Ok(match operator {
        Operator::Arithmetic(operator) => operate::arithmetic(literal(left)?, operator, literal(right)?)?,
        Operator::Comparison(operator) => Literal::Bool(operate::compare(literal(left)?, operator, literal(right)?)?),
        Operator::Equality(operator) => Literal::Bool(equal(left, right)? == (operator == Equality::Equal)),
        Operator::Logic(operator) => Literal::Bool(truth(if short_circuits(left, operator) { left } else { right })?),
    })
}

/// Literals compare by value, and records by their cells, sealed or not.
fn equal(left: &Term, right: &Term) -> Result<bool, Halt> {
    match (left.form(), right.form()) {
        (TermForm::Abs(..) | TermForm::TypeAbs(..), _) | (_, TermForm::Abs(..) | TermForm::TypeAbs(..)) => {
            Err(Halt::Undefined("cannot compare functions"))
        }
        (TermForm::Seal(left), _) => equal(left, right),
        (_, TermForm::Seal(right)) => equal(left, right),
        (left, right) => Ok(left == right),
    }
}

fn literal(value: &Term) -> Result<&Literal, Reason> {
    if let TermForm::Literal(literal) = value.form() { Ok(literal) } else { Err(Reason::BadOperand) }
}

fn truth(value: &Term) -> Result<bool, Reason> {
    if let Literal::Bool(truth) = literal(value)? { Ok(*truth) } else { Err(Reason::BadOperand) }
}

impl From<Reason> for Halt {
    fn from(reason: Reason) -> Halt {
        Halt::Stuck(reason)
    }
}

impl From<Undefined> for Halt {
    fn from(undefined: Undefined) -> Halt {
        match undefined {
            Undefined::Operands => Halt::Stuck(Reason::BadOperand),
            Undefined::Result(words) => Halt::Undefined(words),
        }
    }
}

impl fmt::Display for Reduction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Reduction::BetaV => "beta-v",
            Reduction::BetaT => "beta-T",
            Reduction::RecordStore => "record-store",
            Reduction::Field => "field",
            Reduction::WriteField => "write-field",
            Reduction::SealedField => "sealed-field",
            Reduction::SealElimAbs => "seal-elim-abs",
            Reduction::SealElimTabs => "seal-elim-tabs",
            Reduction::SealElimMultiple => "seal-elim-multiple",
            Reduction::SealElimLiteral => "seal-elim-literal",
            Reduction::Let => "let",
            Reduction::Operator => "operator",
            Reduction::IfTrue => "if-true",
            Reduction::IfFalse => "if-false",
        })
    }
}
