//! The Rust types that stand for types of the language.

use fsubm_lang::table::Id;
use fsubm_lang::types::{AliasId, EnumId, ExternId, Scalar, StructId, Var};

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
    /// What a `Str` is in an owned enum.
    String,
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
    Set,
    /// Its arguments are a tuple of the parameters, and the result.
    Func,
    Record(AliasId),
    Struct(StructId),
    Enum(EnumId),
    Extern(ExternId),
    Hidden(HiddenId),
    /// The view itself, as the argument of a hidden handle that has `polyread` inside.
    Access,
}

/// How the constructors differ in what `readonly` does to them, and in what converts to them.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Family {
    /// `Copy`, and nothing else converts to it. So a parameter asks for the type itself, which rustc can infer.
    Plain,
    /// Any other that `readonly` leaves alone.
    Immutable,
    /// It has no access of its own, so `readonly` passes into its arguments.
    Transparent,
    /// It has an access, and a read-only one is covariant in its arguments.
    Collection,
    /// Any other with an access.
    Viewable,
}

/// Names an entry of [`HiddenTypes`](super::HiddenTypes).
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
    /// The `M` of the handle, enum or alias that is being declared, or of a method's `self`.
    Own,
    /// The `M` that stands for `polyread`.
    Polyread,
    OwnAndPolyread,
    ReadOnly,
    /// Whichever an argument has, where the parameter is read-only. The number tells those of one signature apart.
    Any(usize),
}

impl View {
    fn meet(self, other: View) -> View {
        use View::*;
        match (self, other) {
            (Mutable, view) | (view, Mutable) => view,
            (ReadOnly, _) | (_, ReadOnly) => ReadOnly,
            (Own, Own) | (Polyread, Polyread) => self,
            (Own | Polyread | OwnAndPolyread, Own | Polyread | OwnAndPolyread) => OwnAndPolyread,
            (Any(_), _) | (_, Any(_)) => unreachable!("arguments get their choice of access last"),
        }
    }
}

impl Constructor {
    /// Whether a value of such a type may be an `Int` when the program runs.
    pub(crate) fn may_be_int(self) -> bool {
        use Constructor::*;
        match self {
            Scalar(scalar) => scalar == self::Scalar::Int,
            Opaque | Variable(_) => true,
            String | Never | Ordering | Broken | Tuple | Option | Result | Array | Map | Set | Func => false,
            Record(_) | Struct(_) | Enum(_) | Extern(_) | Hidden(_) | Access => false,
        }
    }

    pub(crate) fn family(self) -> Family {
        use Constructor::*;
        match self {
            Scalar(self::Scalar::Int | self::Scalar::Float | self::Scalar::Bool) | Never | Ordering | Broken => {
                Family::Plain
            }
            Scalar(self::Scalar::Str) | String | Opaque | Func | Extern(_) => Family::Immutable,
            Tuple | Option | Result => Family::Transparent,
            Array | Map | Set => Family::Collection,
            Variable(_) | Record(_) | Struct(_) | Enum(_) | Hidden(_) | Access => Family::Viewable,
        }
    }

    pub(crate) fn is_plain(self) -> bool {
        self.family() == Family::Plain
    }

    pub(super) fn is_transparent(self) -> bool {
        self.family() == Family::Transparent
    }

    pub(crate) fn is_variable(self) -> bool {
        matches!(self, Constructor::Variable(_))
    }

    pub(crate) fn is_extern(self) -> bool {
        matches!(self, Constructor::Extern(_))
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

    /// The parameters and the result, if this is a `Func`.
    pub(crate) fn as_function(&self) -> Option<(&[RustType], &RustType)> {
        (self.constructor == Constructor::Func).then(|| (&*self.arguments[0].arguments, &self.arguments[1]))
    }

    /// The type as it is read through `view`.
    pub(super) fn through(mut self, view: View) -> RustType {
        self.restrict(view);
        self
    }

    pub(super) fn restrict(&mut self, view: View) {
        match self.constructor.family() {
            Family::Plain | Family::Immutable => {}
            Family::Transparent => self.arguments.iter_mut().for_each(|argument| argument.restrict(view)),
            Family::Collection | Family::Viewable => self.view = self.view.meet(view),
        }
    }

    /// The type with `String` for each `Str`.
    pub(crate) fn into_owned(mut self) -> RustType {
        self.change_all(&mut |part| {
            if part.constructor == Constructor::Scalar(Scalar::Str) {
                part.constructor = Constructor::String;
            }
        });
        self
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
        self.any(&|part| part.view == view && !part.constructor.is_variable())
    }
}
