//! Loops. A `for` over a range or an array becomes a plain loop with a counter.

use super::control::Exit;
use super::{Flow, Lowering, trim_final_jumps};
use crate::builtins::Builtin;
use crate::collections::PushAll;
use crate::mir::{Block, Collection, Label, Local, Operand, PlaceKind, Repr, Rvalue, Statement, Unboxed};
use crate::operator::Comparison;
use crate::span::Span;
use crate::typed::{ExprId, ExprKind, Iterable, LoopId, Pattern, VariantId};
use crate::types::Type;

/// Where the jumps of a loop go.
#[derive(Clone, Copy)]
pub(super) struct Loop {
    label: Label,
    result: Option<Local>,
}

/// Lowers one turn of a `for`, given its label and its item.
type Turn<'t, 'p> = &'t mut dyn FnMut(&mut Lowering<'p>, Label, Operand) -> Flow<()>;

impl<'p> Lowering<'p> {
    pub(super) fn endless_loop(&mut self, id: LoopId, body: ExprId, repr: Repr) -> Flow {
        self.with_result(repr, &mut |this, result| {
            this.repeatedly(&mut |this, label| this.loop_body(id, Loop { label, result }, body))
        })
    }

    pub(super) fn break_loop(&mut self, id: LoopId, value: Option<ExprId>) -> Flow<()> {
        let Loop { label, result } = self.loops[id].expect("a jump is inside its loop");
        let destination = Exit::Break { label, result }.into();
        match value {
            Some(value) => self.expr_into(value, destination),
            None => self.deliver(Operand::UNIT, destination),
        }
    }

    pub(super) fn continue_loop(&mut self, id: LoopId) -> Flow<()> {
        self.leave(Statement::Continue(self.loops[id].expect("a jump is inside its loop").label))
    }

    fn loop_body(&mut self, id: LoopId, target: Loop, body: ExprId) -> Flow<()> {
        self.loops[id] = Some(target);
        self.expr_into(body, Exit::Continue(target.label).into())
    }

    /// Emits a loop, and diverges if nothing leaves it.
    pub(super) fn repeatedly(&mut self, write: &mut dyn FnMut(&mut Self, Label) -> Flow<()>) -> Flow<()> {
        let (label, body) = self.turn(write);
        let statement = Statement::Loop { label, body };
        if self.breaks[label] == 0 {
            return self.leave(statement);
        }
        self.emit(statement);
        Ok(())
    }

    fn turn(&mut self, write: &mut dyn FnMut(&mut Self, Label) -> Flow<()>) -> (Label, Block) {
        let label = self.program.label();
        let (mut body, _) = self.nested(&mut |this| write(this, label));
        trim_final_jumps(&mut body, &|last| matches!(last, Statement::Continue(to) if *to == label));
        (label, body)
    }

    pub(super) fn for_loop(&mut self, id: LoopId, over: &Iterable, pattern: &Pattern, body: ExprId) -> Flow<()> {
        let (item, span) = (self.repr(pattern.ty), self.node(body).span);
        let turn: Turn = &mut |this, label, item| {
            this.destructure(pattern, item)?;
            this.loop_body(id, Loop { label, result: None }, body)
        };
        match *over {
            Iterable::Range { start, end, inclusive, reversed } => {
                let (start, end) = (self.expr(start)?, self.expr(end)?);
                match (inclusive, reversed) {
                    (false, false) => self.count_up(start, end, turn),
                    (false, true) => self.count_down(start, end, turn),
                    (true, false) => self.count_through(start, end, 1, turn),
                    (true, true) => self.count_through(end, start, -1, turn),
                }
            }
            Iterable::Array(array) => self.for_elements(array, pattern.ty, span, turn),
            Iterable::Map(map) => self.for_entries(Collection::Map, map, item, turn),
            Iterable::Set(set) => self.for_entries(Collection::Set, set, item, turn),
        }
    }

    pub(super) fn compare_ints(&mut self, left: &Operand, operator: Comparison, right: &Operand) -> Operand {
        let (left, right) = (left.clone(), right.clone());
        self.compute(Repr::BOOL, Rvalue::Compare { operator, scalar: Some(Unboxed::Int), left, right })
    }

    /// Sets `counter` to `from + by`, and gives that.
    pub(super) fn step(&mut self, counter: Local, from: &Operand, by: i64) -> Operand {
        let next = self.compute(Repr::INT, Rvalue::Step { counter: from.clone(), by });
        self.emit(Statement::assign(counter, next.clone()));
        next
    }

    /// `start..end`
    fn count_up(&mut self, start: Operand, end: Operand, turn: Turn<'_, 'p>) -> Flow<()> {
        let counter = self.mutable(Repr::INT, start);
        self.repeatedly(&mut |this, label| {
            let current = this.copy(counter);
            let goes_on = this.compare_ints(&current, Comparison::Less, &end);
            this.require(goes_on, &Statement::Break(label));
            this.step(counter, &current, 1);
            turn(this, label, current)
        })
    }

    /// `(start..end).rev()`
    fn count_down(&mut self, start: Operand, end: Operand, turn: Turn<'_, 'p>) -> Flow<()> {
        let counter = self.mutable(Repr::INT, end);
        self.repeatedly(&mut |this, label| {
            let previous = this.copy(counter);
            let goes_on = this.compare_ints(&start, Comparison::Less, &previous);
            this.require(goes_on, &Statement::Break(label));
            let current = this.step(counter, &previous, -1);
            turn(this, label, current)
        })
    }

    /// From `first` to `last`, both included. A flag ends it, since no counter can go past `Int::MAX`.
    fn count_through(&mut self, first: Operand, last: Operand, by: i64, turn: Turn<'_, 'p>) -> Flow<()> {
        let (reaches, is_short_of) = if by > 0 {
            (Comparison::LessOrEqual, Comparison::Less)
        } else {
            (Comparison::GreaterOrEqual, Comparison::Greater)
        };
        let has_items = self.compare_ints(&first, reaches, &last);
        let (has_more, counter) = (self.mutable(Repr::BOOL, has_items), self.mutable(Repr::INT, first));
        self.repeatedly(&mut |this, label| {
            let (goes_on, current) = (this.copy(has_more), this.copy(counter));
            this.require(goes_on, &Statement::Break(label));
            let has_next = this.compare_ints(&current, is_short_of, &last);
            this.emit(Statement::assign(has_more, has_next));
            this.step(counter, &current, by);
            turn(this, label, current)
        })
    }

    /// By index, so that it sees the array change.
    fn for_elements(&mut self, array: ExprId, element: Type, span: Span, turn: Turn<'_, 'p>) -> Flow<()> {
        let array = self.expr(array)?;
        let counter = self.mutable(Repr::INT, Operand::int(0));
        self.repeatedly(&mut |this, label| {
            let index = this.copy(counter);
            let goes_on = this.compute(Repr::BOOL, Rvalue::InBounds { array: array.clone(), index: index.clone() });
            this.require(goes_on, &Statement::Break(label));
            this.step(counter, &index, 1);
            let item = this.load(PlaceKind::Element { array: array.clone(), index }, element, span);
            turn(this, label, item)
        })
    }

    fn for_entries(&mut self, kind: Collection, collection: ExprId, item: Repr, turn: Turn<'_, 'p>) -> Flow<()> {
        let collection = self.expr(collection)?;
        let mut entry = vec![self.program.temporary(Repr::Value)];
        entry.push_all((kind == Collection::Map).then(|| self.program.temporary(Repr::Value)));
        let (label, body) = self.turn(&mut |this, label| {
            let item = match entry[..] {
                [key, value] => this.compute(item.clone(), Rvalue::Tuple(vec![key.into(), value.into()])),
                _ => entry[0].into(),
            };
            turn(this, label, item)
        });
        self.emit(Statement::ForEntries { label, entry, kind, collection, body });
        Ok(())
    }

    /// `[element; count]`, which evaluates `element` that many times unless that could make no difference.
    pub(super) fn repeat(&mut self, count: ExprId, element: ExprId, span: Span) -> Flow {
        let count = self.expr(count)?;
        if let ExprKind::Literal(_) | ExprKind::Local(_) | ExprKind::Variant { variant: VariantId::NONE, .. } =
            self.node(element).kind
        {
            let element = self.expr(element)?;
            return Ok(self.compute(Repr::Value, Rvalue::Fill { element, count, span }));
        }
        let array = self.compute(Repr::Value, Rvalue::Reserve { count: count.clone(), span });
        self.count_up(Operand::int(0), count, &mut |this, _, _| this.push(&array, element))?;
        Ok(array)
    }

    pub(super) fn push(&mut self, array: &Operand, element: ExprId) -> Flow<()> {
        let (arguments, span) = (vec![array.clone(), self.expr(element)?], self.node(element).span);
        self.compute(Repr::unit(), Rvalue::CallBuiltin { builtin: Builtin::ArrayPush, arguments, span });
        Ok(())
    }
}
