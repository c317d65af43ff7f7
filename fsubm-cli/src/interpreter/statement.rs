//! Statements, and the places that they read and write.

use fsubm_core::runtime::{Value, never};
use fsubm_lang::mir::{self, Collection, Label, PlaceKind, Statement};
use fsubm_lang::name::Name;
use fsubm_lang::span::Span;

use super::format::{Length, render};
use super::variables::{Compiler, Operand};
use super::{Flow, Frame, Jump, Step, scalar, step, stuck};

pub(super) struct Block(Vec<Step>);

impl Block {
    pub(super) fn run(&self, frame: &mut Frame<'_>) -> Flow {
        for step in &self.0 {
            step(frame)?;
        }
        Ok(())
    }

    /// Runs one turn of the loop `label`, and says whether the loop goes on.
    fn turn(&self, frame: &mut Frame<'_>, label: Label) -> Flow<bool> {
        frame.machine.spend(1);
        match self.run(frame) {
            Err(Jump::Break(to)) if to == label => Ok(false),
            Err(Jump::Continue(to)) if to == label => Ok(true),
            other => other.map(|()| true),
        }
    }
}

impl Compiler<'_> {
    pub(super) fn block(&mut self, block: &[Statement]) -> Block {
        Block(block.iter().map(|statement| self.statement(statement)).collect())
    }

    fn statement(&mut self, statement: &Statement) -> Step {
        match statement {
            Statement::Let { targets, value } => self.definition(targets, value),
            Statement::Declare(_) => step(|_| Ok(())),
            Statement::Assign(assignments) => {
                let moves: Vec<_> =
                    assignments.iter().map(|each| (self.slot(each.target), self.operand(&each.value))).collect();
                step(move |frame| {
                    for (target, value) in &moves {
                        frame.slots[*target] = value.get(frame).clone();
                    }
                    Ok(())
                })
            }
            Statement::Store { place, value } => {
                let (place, value) = (self.place(place), self.operand(value));
                step(move |frame| {
                    place.replace(frame, value.get(frame).clone());
                    Ok(())
                })
            }
            &Statement::Block { label, ref body } => {
                let body = self.block(body);
                step(move |frame| match body.run(frame) {
                    Err(Jump::Break(to)) if Some(to) == label => Ok(()),
                    other => other,
                })
            }
            &Statement::If { ref condition, is, ref body } => {
                let (condition, body) = (self.operand(condition), self.block(body));
                step(move |frame| if scalar::bool(condition.get(frame)) == is { body.run(frame) } else { Ok(()) })
            }
            &Statement::Loop { label, ref body } => {
                let body = self.block(body);
                step(move |frame| {
                    while body.turn(frame, label)? {}
                    Ok(())
                })
            }
            Statement::ForEntries { label, entry, kind, collection, body } => {
                self.for_entries(*label, entry, *kind, collection, body)
            }
            &Statement::Break(label) => step(move |_| Err(Jump::Break(label))),
            &Statement::Continue(label) => step(move |_| Err(Jump::Continue(label))),
            Statement::Return(values) => {
                let value = self.operand(&values[0]);
                step(move |frame| Err(Jump::Return(value.get(frame).clone())))
            }
            &Statement::Panic { ref message, span } => {
                let (pieces, arguments) = (message.pieces.clone(), self.operands(&message.arguments));
                step(move |frame| {
                    frame.at(span);
                    panic!("{}", render(&pieces, &frame.values(&arguments), Length::Abridged))
                })
            }
            Statement::Unreachable => step(|_| never()),
            Statement::Drop(_) | Statement::NoFree { .. } => unreachable!("only a pass makes this statement"),
        }
    }

    fn for_entries(
        &mut self,
        label: Label,
        entry: &[mir::Local],
        kind: Collection,
        collection: &mir::Operand,
        body: &[Statement],
    ) -> Step {
        let slots: Vec<usize> = entry.iter().map(|&local| self.slot(local)).collect();
        let (collection, body) = (self.operand(collection), self.block(body));
        step(move |frame| {
            let collection = collection.get(frame);
            let entries: Box<dyn Iterator<Item = Vec<Value>>> = match kind {
                Collection::Map => Box::new(collection.map().entries().map(|(key, value)| vec![key, value])),
                Collection::Set => Box::new(collection.set().members().map(|member| vec![member])),
            };
            for entry in entries {
                slots.iter().zip(entry).for_each(|(&slot, value)| frame.slots[slot] = value);
                if !body.turn(frame, label)? {
                    break;
                }
            }
            Ok(())
        })
    }

    pub(super) fn place(&mut self, place: &mir::Place) -> Place {
        let address = match &place.kind {
            PlaceKind::Field { record, field, .. } => {
                let label = self.program.shapes[field.shape].labels[field.position].clone();
                Address::Field { record: self.operand(record), label }
            }
            PlaceKind::Element { array, index } => {
                Address::Element { array: self.operand(array), index: self.operand(index) }
            }
            PlaceKind::Cell(cell) => Address::Cell(self.operand(cell)),
        };
        Place { address, span: place.span }
    }
}

pub(super) struct Place {
    address: Address,
    span: Span,
}

/// A field is found by its name, and not where the types say that it is.
enum Address {
    Field { record: Operand, label: Name },
    Element { array: Operand, index: Operand },
    Cell(Operand),
}

impl Place {
    pub(super) fn get(&self, frame: &Frame<'_>) -> Value {
        frame.at(self.span);
        match &self.address {
            Address::Field { record, label } => record.get(frame).try_get(label).unwrap_or_else(|fault| stuck(fault)),
            Address::Element { array, index } => array.get(frame).array().at(scalar::int(index.get(frame))),
            Address::Cell(cell) => cell.get(frame).cell().read().get(),
        }
    }

    pub(super) fn replace(&self, frame: &Frame<'_>, value: Value) -> Value {
        frame.at(self.span);
        match &self.address {
            Address::Field { record, label } => {
                record.get(frame).try_set(label, value).unwrap_or_else(|fault| stuck(fault))
            }
            Address::Element { array, index } => array.get(frame).array().set(scalar::int(index.get(frame)), value),
            Address::Cell(cell) => cell.get(frame).cell().replace(value),
        }
    }
}
