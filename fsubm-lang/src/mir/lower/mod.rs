//! From the typed tree to MIR.
//!
//! Lowering an expression appends statements to the open block, and gives an [`Operand`] that names the value. If
//! control never gets past those statements it gives [`Diverged`] instead, and `?` skips the dead code that follows.
//!
//! | File | Lowers |
//! |---|---|
//! | `function` | `fn` items, closures, variables and tail calls |
//! | `expr` | the expressions that compute a value |
//! | `equality` | `==` and `!=` |
//! | `place` | reads and writes of fields, elements and variables |
//! | `control` | blocks, branches and jumps |
//! | `loops` | `loop` and `for` |
//! | `pattern` | patterns, to tests |
//! | `arms` | the arms and guards of a `match` |
//! | `tables` | types, to representations, shapes and variants |
//! | `foreign` | the signatures at the edge of the program, to the shapes that can come in |

mod arms;
mod control;
mod equality;
mod expr;
mod foreign;
mod function;
mod loops;
mod pattern;
mod place;
mod tables;

use std::mem;

use super::{Block, Label, Local, Operand, Program, Repr, Rvalue, SideTable, Statement};
use crate::typed::{self, ExprId, LocalId, LoopId};

/// Whether to apply the paper's `crest`, which seals the value of each subterm whose type is read-only.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Crest {
    Off,
    On,
}

/// Lowers a program that has no errors.
pub fn lower(source: &typed::Program, crest: Crest) -> Program {
    let mut lowering = Lowering {
        source,
        crest,
        program: Program::default(),
        tables: tables::Tables::default(),
        block: Block::new(),
        function: function::Enclosing::default(),
        variables: SideTable::default(),
        loops: SideTable::default(),
        breaks: SideTable::default(),
    };
    lowering.items();
    lowering.program.foreign_shapes = lowering.foreign_shapes();
    lowering.program
}

/// Control does not pass the code that was just lowered.
struct Diverged;

type Flow<T = Operand> = Result<T, Diverged>;

struct Lowering<'p> {
    source: &'p typed::Program,
    crest: Crest,
    program: Program,
    tables: tables::Tables,
    /// The block that is being written.
    block: Block,
    function: function::Enclosing,
    variables: SideTable<LocalId, Option<function::Variable>>,
    loops: SideTable<LoopId, Option<loops::Loop>>,
    /// How many `Break`s go to each label.
    breaks: SideTable<Label, usize>,
}

impl<'p> Lowering<'p> {
    fn node(&self, id: ExprId) -> &'p typed::Expr {
        &self.source.exprs[id]
    }

    fn emit(&mut self, statement: Statement) {
        if let Statement::Break(label) = statement {
            self.breaks[label] += 1;
        }
        self.block.push(statement);
    }

    /// Emits a statement that control does not pass.
    fn leave<T>(&mut self, statement: Statement) -> Flow<T> {
        self.emit(statement);
        Err(Diverged)
    }

    /// Computes `value` into a new temporary.
    fn temporary(&mut self, repr: Repr, value: Rvalue) -> Local {
        let local = self.program.temporary(repr);
        self.emit(Statement::define(local, value));
        local
    }

    /// As [`Self::temporary`], but a `()` needs none.
    fn compute(&mut self, repr: Repr, value: Rvalue) -> Operand {
        if repr.is_unit() {
            self.emit(Statement::Let { targets: Vec::new(), value });
            return Operand::UNIT;
        }
        self.temporary(repr, value).into()
    }

    /// A temporary that can be assigned to.
    fn mutable(&mut self, repr: Repr, first: Operand) -> Local {
        let local = self.temporary(repr, Rvalue::Use(first));
        self.program.locals[local].mutable = true;
        local
    }

    /// The value that a mutable local has now, which later assignments leave alone.
    fn copy(&mut self, local: Local) -> Operand {
        self.compute(self.program.locals[local].repr.clone(), Rvalue::Use(local.into()))
    }

    /// Sends what `write` emits to a block of its own.
    fn nested(&mut self, write: &mut dyn FnMut(&mut Self) -> Flow<()>) -> (Block, Flow<()>) {
        let outer = mem::take(&mut self.block);
        let flow = write(self);
        (mem::replace(&mut self.block, outer), flow)
    }

    /// Emits `if condition == is { .. }`.
    fn when(&mut self, condition: Operand, is: bool, write: &mut dyn FnMut(&mut Self) -> Flow<()>) {
        let (body, _) = self.nested(write);
        self.emit(Statement::If { condition, is, body });
    }

    /// Emits a block that `write` can leave by its label.
    fn labelled(&mut self, write: &mut dyn FnMut(&mut Self, Label) -> Flow<()>) -> Flow<()> {
        let label = self.program.label();
        let (mut body, flow) = self.nested(&mut |this| write(this, label));
        let is_left = self.breaks[label] > 0;
        self.breaks[label] -= trim_final_jumps(&mut body, &|last| matches!(last, Statement::Break(to) if *to == label));
        self.emit(Statement::Block { label: (self.breaks[label] > 0).then_some(label), body });
        if is_left { Ok(()) } else { flow }
    }
}

/// Removes the jumps that only go where the end of `block` leads anyway, and counts them.
fn trim_final_jumps(block: &mut Block, is_needless: &dyn Fn(&Statement) -> bool) -> usize {
    let trimmed = usize::from(block.pop_if(|last| is_needless(last)).is_some());
    let Some(Statement::Block { body, .. } | Statement::If { body, .. }) = block.last_mut() else { return trimmed };
    trimmed + trim_final_jumps(body, is_needless)
}
