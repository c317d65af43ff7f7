//! What surrounds the expression that is being checked, apart from the names in scope.

use crate::collections::{HashMap, HashSet};
use crate::name::Ident;
use crate::span::Span;
use crate::table::Id;
use crate::typed::{ExprId, LocalId, LoopId};
use crate::types::{Type, Var};

/// What the surroundings of an expression say about it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Expect {
    Nothing,
    /// Its value is not used, so its branches need not agree.
    Unused,
    /// Its type must be a subtype of this one.
    Type(Type),
    /// It is a function whose parameters are the parts of this tuple. Inference wants to know its result.
    Taking(Type),
}

impl Expect {
    /// For a place that already has its error: whatever stands there fits, and needs no annotation.
    pub(super) const ANYTHING: Expect = Expect::Type(Type::ERROR);
}

/// The innermost function, closure or type abstraction. No jump leaves it.
#[derive(Default)]
pub(super) struct Frame {
    pub(super) result: Returns,
    pub(super) loops: Vec<LoopScope>,
    /// Whether the frame itself stands in a loop, which a `break` here may have been meant for.
    pub(super) hides_a_loop: bool,
}

/// What a `return` would give its value to.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum Returns {
    #[default]
    FromSnippet,
    FromTypeAbstraction,
    ToUnknownType,
    To(Type),
}

#[derive(Clone)]
pub(super) struct LoopScope {
    pub(super) id: LoopId,
    pub(super) label: Option<Ident>,
    /// What is expected of the value of a `break`. `None` for `while` and `for`, which take none.
    pub(super) value: Option<Expect>,
}

/// What `polyread T` is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reading {
    Mutable,
    Readonly,
    /// Neither: it stays in the type, for the Rust boundary.
    Marked,
}

/// What gave a variable its type. Errors use it to say where a `readonly` came from.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Annotation(Span),
    /// It is this value, or a part of it.
    Value(ExprId),
    /// It is the parameter of a closure, typed by the function that takes the closure.
    Caller,
}

/// What each binder in the source has declared.
///
/// Code can be checked more than once, and a binder that is met again at the same type must declare the same thing.
/// In `f(|x: Int| g(x + 1))` the cached tree of `x + 1` names a [`LocalId`], which has to be the `x` of every attempt.
#[derive(Default)]
pub(super) struct Sites {
    pub(super) locals: HashMap<(Span, Type), LocalId>,
    pub(super) type_variables: HashMap<(Span, Type), Var>,
    loops: HashMap<Span, LoopId>,
    /// The loops that some `break` leaves.
    pub(super) broken_loops: HashSet<LoopId>,
    /// Those that one leaves with a value.
    pub(super) valued_loops: HashSet<LoopId>,
}

impl Sites {
    pub(super) fn loop_at(&mut self, span: Span) -> LoopId {
        let next = LoopId::from_index(self.loops.len());
        *self.loops.entry(span).or_insert(next)
    }
}
