//! Functions, and the tables that their code refers to.

use super::code::{Block, Conversion, Label, Local, Operand, ShapeId, VariantId};
use super::repr::{Repr, Unboxed};
use crate::name::Name;
use crate::table::{Id, Table};
use crate::typed::FunctionId;
use crate::types::TypeIdentity;

/// A snippet or a module. Its `Display` is for people, and for the snapshots of the passes.
#[derive(Default)]
pub struct Program {
    /// First those of the typed tree, under the same ids.
    pub functions: Table<FunctionId, Function>,
    /// The functions that Rust and other modules may call.
    pub public: Vec<FunctionId>,
    /// What a snippet runs.
    pub main: Option<FunctionId>,
    /// The variables of all functions.
    pub locals: Table<Local, LocalInfo>,
    /// The shapes of the records that the code makes, and of the types at which it reads them.
    pub shapes: Table<ShapeId, Shape>,
    /// The variants that the code makes or tests for, apart from `Some` and `None`.
    pub variants: Table<VariantId, Variant>,
    /// What other code can pass in.
    pub foreign_shapes: ForeignShapes,
    labels: usize,
}

impl Program {
    /// A new local that has no name and never changes.
    pub fn temporary(&mut self, repr: Repr) -> Local {
        self.locals.push(LocalInfo { name: None, repr, mutable: false })
    }

    /// A new local that is declared like `local`.
    pub fn duplicate(&mut self, local: Local) -> Local {
        self.locals.push(self.locals[local].clone())
    }

    /// A new label.
    pub fn label(&mut self) -> Label {
        self.labels += 1;
        Label::from_index(self.labels - 1)
    }

    /// The functions that there are now. A pass may add more while it goes through them.
    pub fn function_ids(&self) -> impl Iterator<Item = FunctionId> + use<> {
        (0..self.functions.next_id().index()).map(FunctionId::from_index)
    }

    /// How the value of an operand is held.
    pub fn repr_of(&self, operand: &Operand) -> Repr {
        match operand {
            Operand::Constant(literal) => Repr::of_literal(literal),
            Operand::Local(local) => self.locals[*local].repr.clone(),
            Operand::Converted(conversion, _) => match conversion {
                Conversion::Unbox(scalar) | Conversion::IntoScalar(scalar) => Repr::Scalar(*scalar),
                Conversion::Box(_) | Conversion::Clone => Repr::Value,
                Conversion::Borrow | Conversion::Keep(_) => Repr::Ref,
                Conversion::Callback => Repr::Callback,
            },
        }
    }

    /// Lets `rewrite` change the body of each function that there is now, with the rest of the program at hand.
    pub fn rewrite_bodies(&mut self, rewrite: &mut dyn FnMut(&mut Program, FunctionId, &mut Block)) {
        for id in self.function_ids() {
            let mut body = std::mem::take(&mut self.functions[id].body);
            rewrite(self, id, &mut body);
            self.functions[id].body = body;
        }
    }
}

/// A function that sees no variables but its own.
#[derive(Clone, Debug)]
pub struct Function {
    /// Of a `fn` item, its symbol. A function that a pass makes has the name of the one that it came from.
    pub name: Name,
    /// Who calls it.
    pub convention: Convention,
    /// Its parameters.
    pub parameters: Vec<Local>,
    /// What each [`Return`](super::Statement::Return) gives. Lowering makes one result.
    pub results: Vec<Repr>,
    /// Empty if it is imported.
    pub body: Block,
    /// Whether an optimised build must inline it.
    pub inline: bool,
}

/// How a function is called, which says how far a pass may change its signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Convention {
    /// Only by this program's own calls, so any change is allowed.
    Internal,
    /// By other modules. Its signature depends on its type alone, so that two crates agree on it.
    Exported,
    /// Another module has exported it.
    Imported,
    /// From Rust, with an array of values, and then a tuple of the callbacks if there are any. It gives one value.
    Entry,
    /// As an [`Entry`](Self::Entry), with the values of the snippet's `rust!` expressions.
    Main,
    /// Through a closure object, with a slice of its captures and a slice of arguments. It gives one value.
    Closure {
        /// How many of the parameters are captures. They come first.
        captures: usize,
    },
}

/// What is known of a [`Local`].
#[derive(Clone, Debug)]
pub struct LocalInfo {
    /// A temporary has none. A named local keeps its value alive to the end of its block.
    pub name: Option<Name>,
    /// How it is held.
    pub repr: Repr,
    /// Whether it is assigned to after it has a value.
    pub mutable: bool,
}

/// The fields of a record, or those that a type promises.
#[derive(Clone, Debug)]
pub struct Shape {
    /// Sorted, which is the order of a record's slots.
    pub labels: Vec<Name>,
    /// The struct that has this shape.
    pub structure: Option<Struct>,
    /// What else a record may be when it is read at a type of this shape. The layout pass narrows that down.
    pub others: OtherShapes,
}

/// The shapes, besides its own, that the values of a type may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OtherShapes {
    /// Its fields are at constant offsets.
    None,
    /// Any wider one, of which this is the first to try.
    Likely(ShapeId),
    /// Any wider one.
    Any,
}

/// The records that can come into a program from other code.
#[derive(Clone, Debug, Default)]
pub enum ForeignShapes {
    /// Nothing is known.
    #[default]
    Any,
    /// They come at types of these shapes, and may have more fields.
    AtLeast(Vec<ShapeId>),
}

impl Shape {
    /// Whether each field gets accessors of its own, which are faster in a debug build. For a very wide shape, compiling
    /// them all would cost too much.
    pub fn has_keyed_fields(&self) -> bool {
        self.labels.len() <= 32
    }

    /// The scalar that the field at `position` is stored as, without a tag.
    pub fn unboxed(&self, position: usize) -> Option<Unboxed> {
        self.structure.as_ref()?.scalars[position]
    }

    /// The slot of a label that it has.
    pub fn slot(&self, label: &Name) -> usize {
        self.labels.partition_point(|other| other < label)
    }
}

/// What the run time knows of a struct.
#[derive(Clone, Debug)]
pub struct Struct {
    /// Without its module's.
    pub name: Name,
    /// The fields that print, in written order.
    pub shown: Vec<Name>,
    /// For each label, the scalar that its field is declared as, and so is stored as.
    pub scalars: Vec<Option<Unboxed>>,
}

/// A variant of an enum.
#[derive(Clone, Debug)]
pub struct Variant {
    /// Its enum.
    pub owner: TypeIdentity,
    /// Its place in its enum.
    pub index: usize,
    /// Its name, without its enum's.
    pub name: Name,
    /// The names of its fields, if they have names.
    pub fields: Vec<Name>,
}
