//! Statements, and what they compute with.
#![allow(missing_docs, reason = "a form's comment covers its fields")]

use super::repr::{Repr, Unboxed};
use crate::builtins::Builtin;
use crate::collections::CollectVec;
use crate::format::Format;
use crate::operator::{Arithmetic, Comparison, Equality, Literal, Unary};
use crate::span::Span;
use crate::table::ids;
use crate::typed::FunctionId;

ids! {
    /// Names a variable, which [`LocalInfo`](super::LocalInfo) describes.
    Local;
    /// Names a block or a loop, for the jumps inside it.
    Label;
    /// Names a [`Shape`](super::Shape).
    ShapeId;
    /// Names a [`Variant`](super::Variant).
    VariantId;
}

impl Local {
    /// Each as an operand.
    pub fn operands(locals: &[Local]) -> Vec<Operand> {
        locals.iter().map(|&local| Operand::Local(local)).collect_vec()
    }
}

pub type Block = Vec<Statement>;

/// A `span`, here and in [`Rvalue`], is where a panic is reported.
#[derive(Clone, Debug)]
pub enum Statement {
    /// Declares a local for each of the values, or none if they are not wanted.
    Let {
        targets: Vec<Local>,
        value: Rvalue,
    },
    /// Declares locals that each path assigns once, before any use: the results of a block.
    Declare(Vec<Local>),
    /// No target is also a source.
    Assign(Vec<Assignment>),
    Store {
        place: Place,
        value: Operand,
    },
    /// Ends a temporary before its block does. From the ownership pass.
    Drop(Local),
    Block {
        label: Option<Label>,
        body: Block,
    },
    /// Runs the body if the condition has the value `is`.
    If {
        condition: Operand,
        is: bool,
        body: Block,
    },
    Loop {
        label: Label,
        body: Block,
    },
    /// Runs the body for each entry that a map or a set has at the start. An entry of a map is a key and a value.
    ForEntries {
        label: Label,
        entry: Vec<Local>,
        kind: Collection,
        collection: Operand,
        body: Block,
    },
    /// Nothing is freed while the body runs, and it allocates nothing. From the effects pass.
    NoFree {
        proof: Local,
        body: Block,
    },
    Break(Label),
    Continue(Label),
    /// Leaves the innermost function or closure.
    Return(Vec<Operand>),
    Panic {
        message: Format<Operand>,
        span: Span,
    },
    Unreachable,
}

impl Statement {
    /// `let target = value`
    pub fn define(target: Local, value: Rvalue) -> Statement {
        Statement::Let { targets: vec![target], value }
    }

    /// `target = value`
    pub fn assign(target: Local, value: Operand) -> Statement {
        Statement::Assign(vec![Assignment { target, value }])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Collection {
    Map,
    Set,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Stdout,
    Stderr,
}

#[derive(Clone, Debug)]
pub struct Assignment {
    pub target: Local,
    pub value: Operand,
}

/// One operation. It gives one value, unless its comment says otherwise.
#[derive(Clone, Debug)]
pub enum Rvalue {
    Use(Operand),
    Seal(Operand),

    Unary {
        operator: Unary,
        scalar: Unboxed,
        operand: Operand,
        span: Span,
    },
    Arithmetic {
        operator: Arithmetic,
        scalar: Unboxed,
        left: Operand,
        right: Operand,
        span: Span,
    },
    /// The next value of a loop's counter. It wraps, since the value after the last turn is never used.
    Step {
        counter: Operand,
        by: i64,
    },
    /// Without a `scalar`, of strings.
    Compare {
        operator: Comparison,
        scalar: Option<Unboxed>,
        left: Operand,
        right: Operand,
    },
    Equal {
        operator: Equality,
        compared: Compared,
        left: Operand,
        right: Operand,
        span: Span,
    },

    /// These strings in a row.
    Concat {
        pieces: Vec<Operand>,
        span: Span,
    },
    /// The same, but it consumes `start`, which grows in place if nothing else holds it. From the ownership pass.
    Append {
        start: Operand,
        pieces: Vec<Operand>,
        span: Span,
    },
    Format {
        text: Format<Operand>,
        span: Span,
    },
    /// Gives nothing.
    Print {
        stream: Stream,
        text: Format<Operand>,
        span: Span,
    },
    /// The code point of a string that has exactly one, or else -1.
    SoleCodePoint(Operand),

    Tuple(Vec<Operand>),
    /// Part `index` of a tuple.
    Part {
        whole: Operand,
        index: usize,
    },
    /// Gives the leading parts of a tuple or of a variant's payload, one for each target.
    Parts(Operand),
    None,
    Some(Operand),
    IsSome(Operand),
    /// What is inside a `Some`.
    Payload(Operand),
    Variant {
        variant: VariantId,
        payload: Vec<Operand>,
    },
    IsVariant {
        value: Operand,
        variant: VariantId,
    },

    /// The fields are in the order of the shape's labels.
    Record {
        shape: ShapeId,
        fields: Vec<Operand>,
    },
    /// A record too wide for all its fields to be variables at once. Element `i` of the array goes to `slots[i]`.
    RecordFromArray {
        shape: ShapeId,
        slots: Vec<usize>,
        array: Operand,
    },
    Array(Vec<Operand>),
    /// `count` times the same element. A negative count panics.
    Fill {
        element: Operand,
        count: Operand,
        span: Span,
    },
    /// An empty array with room for `count` elements. A negative count panics.
    Reserve {
        count: Operand,
        span: Span,
    },
    /// Whether the array has an element at `index`.
    InBounds {
        array: Operand,
        index: Operand,
    },
    /// A cell for a mutable variable that closures share.
    Cell(Operand),
    Load(Place),
    /// A load that takes no count, under a [`Statement::NoFree`]. From the ownership pass.
    Peek {
        place: Place,
        proof: Local,
    },
    /// A store that gives the old value.
    Replace {
        place: Place,
        value: Operand,
    },
    /// Gives a slot for each field, for one check of the record's shape. From the layout pass.
    FindFields {
        record: Operand,
        fields: Vec<Field>,
    },

    /// The address and the length of an array's buffer. The result stands for the array in a [`PlaceKind::Element`] and
    /// in [`Rvalue::InBounds`]. From the layout pass. The effects pass adds the proof that the buffer is not freed.
    Pin {
        array: Operand,
        /// `None` if the array has no scalar element, and then it is only read.
        element: Option<Unboxed>,
        writes: bool,
        proof: Option<Local>,
    },
    PinnedLength(Operand),

    /// Gives the function's results.
    Call {
        function: FunctionId,
        arguments: Vec<Operand>,
        span: Span,
    },
    CallBuiltin {
        builtin: Builtin,
        arguments: Vec<Operand>,
        span: Span,
    },
    /// A call of a function value. A type abstraction is a function of no arguments.
    CallValue {
        callee: Operand,
        arguments: Vec<Operand>,
        span: Span,
    },
    /// A call of the Rust code of an `extern fn`.
    CallRust {
        function: FunctionId,
        arguments: Vec<Operand>,
    },

    /// A function value. The closures pass turns each into a direct call or into one of the next two.
    Closure(Box<Lambda>),
    /// A function value on the heap, whose code is a function that takes the captures first.
    ClosureObject {
        function: FunctionId,
        captures: Vec<Operand>,
    },
    /// A Rust closure, for the call that follows it.
    Callback {
        lambda: Box<Lambda>,
        arguments: CallbackArguments,
    },
}

/// What is known of both sides of an [`Rvalue::Equal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compared {
    Scalars(Unboxed),
    /// Equal values have equal bits, apart from a seal: objects that compare by identity, `Int` and `Bool`, or an
    /// `Option` of one.
    Bits,
    Values,
}

/// A function that sees the variables around it.
#[derive(Clone, Debug, Default)]
pub struct Lambda {
    /// The outer locals that it uses. A callback has no such list after the layout pass.
    pub captures: Vec<Local>,
    pub parameters: Vec<Local>,
    pub results: Vec<Repr>,
    pub body: Block,
}

/// How a [`Rvalue::Callback`] receives its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallbackArguments {
    /// One by one, from a built-in method.
    Separate,
    /// As a slice, from a [`Rvalue::CallValue`].
    Slice,
}

/// A value that takes no effect to name.
#[derive(Clone, Debug, PartialEq)]
pub enum Operand {
    Constant(Literal),
    /// After the ownership pass, a [`Repr::Value`] that is consumed is moved.
    Local(Local),
    /// From the layout and ownership passes.
    Converted(Conversion, Box<Operand>),
}

impl Operand {
    pub const UNIT: Operand = Operand::Constant(Literal::Unit);

    pub fn int(int: i64) -> Operand {
        Operand::Constant(Literal::Int(int))
    }

    pub fn bool(bool: bool) -> Operand {
        Operand::Constant(Literal::Bool(bool))
    }

    /// The local that it is, with no conversion.
    pub fn as_local(&self) -> Option<Local> {
        match self {
            Operand::Local(local) => Some(*local),
            Operand::Constant(_) | Operand::Converted(..) => None,
        }
    }

    /// Leaves `()` in its place.
    pub fn take(&mut self) -> Operand {
        std::mem::replace(self, Operand::UNIT)
    }

    pub fn convert(&mut self, conversion: Conversion) {
        *self = Operand::Converted(conversion, Box::new(self.take()));
    }
}

impl From<Local> for Operand {
    fn from(local: Local) -> Operand {
        Operand::Local(local)
    }
}

/// A change of [`Repr`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conversion {
    /// From a scalar to a `Value`.
    Box(Unboxed),
    /// From a `Value` or a `Ref` to the scalar that it is known to be.
    Unbox(Unboxed),
    /// The same, but it consumes a `Value`, which then needs no drop.
    IntoScalar(Unboxed),
    /// From a `Value` or a `Ref` to a `Value` with a count of its own.
    Clone,
    /// From a `Value` to a `Ref`.
    Borrow,
    /// From a `Value` or a `Ref` to a `Ref` that lasts as long as this proof, whatever becomes of its owner.
    Keep(Local),
    /// From a `Ref` to a callback that calls it.
    Callback,
}

/// Somewhere on the heap that can be read and written.
#[derive(Clone, Debug)]
pub struct Place {
    pub kind: PlaceKind,
    pub content: Content,
    pub span: Span,
}

/// What the type of a [`Place`] tells about its value. For an element, that is also how the array stores it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// Reading takes no count, and writing drops nothing.
    Scalar(Unboxed),
    /// A struct of this shape, so its whole tag is known.
    Struct(ShapeId),
    /// Anything but a scalar.
    Tagged,
    /// Either, as for a type variable.
    Unknown,
}

impl Content {
    pub fn scalar(self) -> Option<Unboxed> {
        match self {
            Content::Scalar(scalar) => Some(scalar),
            Content::Struct(_) | Content::Tagged | Content::Unknown => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum PlaceKind {
    /// The `slot` is set if a [`Rvalue::FindFields`] has found the field already.
    Field {
        record: Operand,
        field: Field,
        slot: Option<Local>,
    },
    Element {
        array: Operand,
        index: Operand,
    },
    Cell(Operand),
}

/// A field as the static type of its record sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    /// The record has at least these labels.
    pub shape: ShapeId,
    /// Its own place among them.
    pub position: usize,
}
