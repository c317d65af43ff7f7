//! The slot of each variable in its frame.

use fsubm_core::runtime::Value;
use fsubm_lang::collections::HashMap;
use fsubm_lang::mir::{self, Local};

use super::{Frame, scalar};

pub(super) enum Operand {
    Constant(Value),
    Slot(usize),
}

impl Operand {
    pub(super) fn get<'a>(&'a self, frame: &'a Frame<'_>) -> &'a Value {
        match self {
            Operand::Constant(value) => value,
            Operand::Slot(slot) => &frame.slots[*slot],
        }
    }
}

impl Frame<'_> {
    pub(super) fn values(&self, operands: &[Operand]) -> Vec<Value> {
        operands.iter().map(|operand| operand.get(self).clone()).collect()
    }
}

/// Turns the statements of one body into steps.
pub(super) struct Compiler<'p> {
    pub(super) program: &'p mir::Program,
    pub(super) slots: HashMap<Local, usize>,
}

impl Compiler<'_> {
    pub(super) fn slot(&mut self, local: Local) -> usize {
        let next = self.slots.len();
        *self.slots.entry(local).or_insert(next)
    }

    pub(super) fn operand(&mut self, operand: &mir::Operand) -> Operand {
        match operand {
            mir::Operand::Constant(literal) => Operand::Constant(scalar::literal(literal)),
            mir::Operand::Local(local) => Operand::Slot(self.slot(*local)),
            mir::Operand::Converted(..) => unreachable!("only a pass converts"),
        }
    }

    pub(super) fn operands(&mut self, operands: &[mir::Operand]) -> Vec<Operand> {
        operands.iter().map(|operand| self.operand(operand)).collect()
    }
}
