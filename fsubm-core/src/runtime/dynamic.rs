//! Operations on values whose type is not known: for λM, the interpreter, and printing.

use super::{Kind, Slot, Value};

/// Why a dynamic operation cannot go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// A write through a sealed reference.
    SealedWrite,
    /// The record has no such field.
    NoField,
    /// A field of something that is no record.
    NotARecord,
    /// A call of something that is no function.
    NotAFunction,
    /// A call with the wrong number of arguments.
    Arity,
}

/// How a value holds another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// As a field of a record, a struct or a variant.
    Field(&'static str),
    /// As an element of an array or a set, or a part of a tuple or payload.
    Index(usize),
    /// As the key of a map's entry.
    Key(usize),
    /// As the value of a map's entry.
    Entry(usize),
}

impl Step {
    /// The step to part `index` of a tuple or a payload whose parts have these `names`, if any.
    #[inline]
    pub(crate) fn of_part(names: &[&'static str], index: usize) -> Self {
        names.get(index).map_or(Self::Index(index), |&name| Self::Field(name))
    }
}

impl Value {
    /// The number, if this is an `Int`.
    #[inline]
    pub fn as_int(&self) -> Option<i64> {
        (self.kind() == Kind::Int).then(|| self.int())
    }

    /// The number, if this is a `Float`.
    #[inline]
    pub fn as_float(&self) -> Option<f64> {
        (self.kind() == Kind::Float).then(|| self.float())
    }

    /// The truth value, if this is a `Bool`.
    #[inline]
    pub fn as_bool(&self) -> Option<bool> {
        (self.kind() == Kind::Bool).then(|| self.bool())
    }

    #[inline]
    fn named_slot(&self, label: &str) -> Result<Slot<'_>, Fault> {
        let shape = self.as_shape().ok_or(Fault::NotARecord)?;
        shape.position(label).and_then(|position| self.slot_at(position)).ok_or(Fault::NoField)
    }

    /// `self.label`.
    #[inline]
    pub fn try_get(&self, label: &str) -> Result<Self, Fault> {
        self.named_slot(label).map(Slot::get)
    }

    /// `self.label = value`, which gives the old value. A seal is reported before a missing field.
    #[inline]
    pub fn try_set(&self, label: &str, value: Self) -> Result<Self, Fault> {
        if self.kind() == Kind::Record && self.is_sealed() {
            return Err(Fault::SealedWrite);
        }
        Ok(self.named_slot(label)?.writable().ok_or(Fault::SealedWrite)?.replace(value))
    }

    /// `self(arguments)`.
    #[inline]
    pub fn try_call(&self, arguments: &[Self]) -> Result<Self, Fault> {
        match self.arity() {
            None => Err(Fault::NotAFunction),
            Some(arity) if arity != arguments.len() => Err(Fault::Arity),
            Some(_) => Ok(self.call(arguments)),
        }
    }

    /// The name of the variant, if this is a value of any enum.
    #[inline]
    pub fn variant_name(&self) -> Option<&'static str> {
        if self.kind() == Kind::Option {
            return Some(if self.is_some() { "Some" } else { "None" });
        }
        self.as_variant().map(|variant| variant.name())
    }

    /// What this holds directly, in printing order, each as a program would read it. A function shows nothing, and a
    /// struct only the fields that print.
    #[inline]
    pub fn children(&self) -> Vec<(Step, Self)> {
        let mut children = Vec::new();
        match self.kind() {
            Kind::Record => {
                let Some(shape) = self.as_shape() else { return children };
                for at in shape.shown() {
                    if let Some(slot) = self.slot_at(at) {
                        children.push((Step::Field(shape.labels()[at].name()), slot.get()));
                    }
                }
            }
            Kind::Array => {
                for element in self.array().snapshot_iter() {
                    children.push((Step::Index(children.len()), element));
                }
            }
            kind @ (Kind::Set | Kind::Map) => {
                for (index, [key, value]) in
                    self.table().to_vec(|key, value| [key.own(), value.own()]).into_iter().enumerate()
                {
                    if kind == Kind::Set {
                        children.push((Step::Index(index), key));
                    } else {
                        children.push((Step::Key(index), key));
                        children.push((Step::Entry(index), value));
                    }
                }
            }
            Kind::Option => children.extend(self.clone().into_option().map(|payload| (Step::Index(0), payload))),
            Kind::Tuple | Kind::Variant => {
                let names = self.as_variant().map_or(&[][..], |variant| variant.fields());
                for part in self.borrow().parts() {
                    children.push((Step::of_part(names, children.len()), part.own()));
                }
            }
            Kind::Unit | Kind::Int | Kind::Float | Kind::Bool | Kind::Str => {}
            Kind::Function | Kind::Extern | Kind::Foreign => {}
        }
        children
    }
}
