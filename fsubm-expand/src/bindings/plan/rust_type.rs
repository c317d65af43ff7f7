//! The Rust types that stand for types of the language.

use fsubm_lang::table::Id;
use fsubm_lang::types::{AliasId, EnumId, Scalar, Var};

/// A Rust type. It is a tree, so translation keeps it small.
#[derive(Clone, Debug)]
pub(crate) struct RustType {
    pub(crate) constructor: Constructor,
    pub(crate) arguments: Vec<RustType>,
    /// The access of a handle or an enum, or the `M` of a variable's `X::At<M>`.
    pub(crate) view: View,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Constructor {
    Scalar(Scalar),
    Never,
    Ordering,
    Opaque,
    /// Stands for a type that was reported. rustc says nothing more about it.
    Broken,
    Variable(Var),
    Tuple,
    Option,
    Result,
    Array,
    Map,
    /// Its arguments are a tuple of the parameters, and the result.
    Func,
    Record(AliasId),
    Enum(EnumId),
    Hidden(HiddenId),
    /// The view itself, as the argument of a hidden handle that has `polyread` inside.
    Access,
}

/// Names a [`Hidden`](super::Hidden) handle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct HiddenId(usize);

impl Id for HiddenId {
    fn from_index(index: usize) -> Self {
        HiddenId(index)
    }

    fn index(self) -> usize {
        self.0
    }
}

/// An access, as the meet of all that restricts it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum View {
    Mutable,
    /// The `M` of the handle, enum or alias that is being declared.
    Own,
    /// The `M` that stands for `polyread`.
    Polyread,
    OwnAndPolyread,
    ReadOnly,
    /// Whichever an argument has, where the parameter is read-only. The number tells those of one signature apart.
    Any(usize),
}

impl View {
    pub(crate) fn meet(self, other: View) -> View {
        match (self, other) {
            (View::Mutable, view) | (view, View::Mutable) => view,
            (View::ReadOnly, _) | (_, View::ReadOnly) => View::ReadOnly,
            _ if self == other => self,
            _ => View::OwnAndPolyread,
        }
    }
}

impl Constructor {
    /// Whether it has no access of its own, so that `readonly` passes into its arguments.
    pub(super) fn is_transparent(self) -> bool {
        matches!(self, Constructor::Tuple | Constructor::Option | Constructor::Result)
    }

    /// Whether nothing but a reference converts to it. Rust may then be asked for the type itself, which it can infer.
    pub(crate) fn is_plain(self) -> bool {
        matches!(
            self,
            Constructor::Scalar(Scalar::Int | Scalar::Float | Scalar::Bool)
                | Constructor::Never
                | Constructor::Ordering
                | Constructor::Broken
        )
    }

    fn takes_a_view(self) -> bool {
        use Constructor::*;
        matches!(self, Variable(_) | Array | Map | Record(_) | Enum(_) | Hidden(_) | Access)
    }
}

impl From<Constructor> for RustType {
    fn from(constructor: Constructor) -> RustType {
        RustType::new(constructor, Vec::new())
    }
}

impl RustType {
    pub(super) fn new(constructor: Constructor, arguments: Vec<RustType>) -> RustType {
        RustType { constructor, arguments, view: View::Mutable }
    }

    /// The type as it is read through `view`.
    pub(super) fn through(mut self, view: View) -> RustType {
        self.restrict(view);
        self
    }

    pub(super) fn restrict(&mut self, view: View) {
        if self.constructor.is_transparent() {
            self.arguments.iter_mut().for_each(|argument| argument.restrict(view));
        } else if self.constructor.takes_a_view() {
            self.view = self.view.meet(view);
        }
    }

    /// Whether `test` holds of the type or of any type inside it.
    pub(crate) fn any(&self, test: &impl Fn(&RustType) -> bool) -> bool {
        test(self) || self.arguments.iter().any(|argument| argument.any(test))
    }

    /// Calls `change` on the type, and then on each type inside it.
    pub(super) fn change_all(&mut self, change: &mut impl FnMut(&mut RustType)) {
        change(self);
        self.arguments.iter_mut().for_each(|argument| argument.change_all(change));
    }

    pub(super) fn mentions(&self, variable: Var) -> bool {
        self.any(&|part| part.constructor == Constructor::Variable(variable))
    }

    /// Whether it has `view` as a type argument, from which rustc can infer it. `X::At<M>` does not count.
    pub(super) fn shows(&self, view: View) -> bool {
        self.any(&|part| part.view == view && !matches!(part.constructor, Constructor::Variable(_)))
    }
}
