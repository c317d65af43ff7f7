//! Interned types, their normal forms, and subtyping.
//!
//! A type keeps the form that it was written in, so that errors can print it. Its normal form is the list of its
//! [`Components`], computed on demand and one level at a time, since a recursive alias has no finite one.

mod components;
mod declarations;
mod difference;
mod display;
mod join;
mod kind;
mod substitute;
mod subtype;

use std::cell::{Cell, RefCell};
use std::sync::Arc;

pub use components::{Component, Components, Head};
pub use declarations::{Alias, Enum, EnumIdentity, Variable, Variant};
pub use difference::{Difference, Reason};
pub use kind::Kind;
use once_cell::unsync::OnceCell;
use rustc_hash::FxHashMap;
pub use subtype::{Position, Premise, Verdict};

use crate::limits;
use crate::name::Name;
use crate::table::{Table, ids};

ids! {
    /// A type. Two that are written alike are equal, and one that is huge as a tree stays small.
    Type;
    /// A type variable. Each has its own bound for good, so an answer about it holds in every scope.
    Var;
    /// Names an [`Alias`].
    AliasId;
    /// Names an [`Enum`].
    EnumId;
}

/// A list of types that is cheap to clone.
pub type TypeList = Arc<[Type]>;

/// The outermost level of a type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypeData {
    /// `Top`
    Top,
    /// `Never`
    Never,
    /// The type of something that was already reported. It is below and above every type.
    Error,
    /// `Int`, `Float`, `Bool` or `Str`.
    Scalar(Scalar),
    /// A variable in scope.
    Var(Var),
    /// The variable of the n-th enclosing `ForAll`, from 0. [`Types::open`] replaces it.
    Bound(u32),
    /// `{label: T}`
    Field(Name, Type),
    /// `{a: A, b: B}`: an intersection of two or more `Field`s, written as one record.
    Record(TypeList),
    /// `A & B`
    Intersection(TypeList),
    /// `fn(A, B) -> C`
    Function(TypeList, Type),
    /// `for<name <: bound> body`
    ForAll {
        /// Only for printing.
        name: Name,
        /// It does not see the variable.
        bound: Type,
        /// It mentions the variable as `Bound`.
        body: Type,
    },
    /// `readonly T`
    Readonly(Type),
    /// `polyread T`, only in [`Function::polyread`](crate::typed::Function::polyread). Its components are those of `T`.
    Polyread(Type),
    /// `()`, `(A,)`, `(A, B)`
    Tuple(TypeList),
    /// `Array<T>`
    Array(Type),
    /// `Map<K, V>`
    Map(Type, Type),
    /// An enum with its arguments.
    Enum(EnumId, TypeList),
    /// An alias with its arguments.
    Alias(AliasId, TypeList),
}

/// The types of immutable values without parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    /// `Int`
    Int,
    /// `Float`
    Float,
    /// `Bool`
    Bool,
    /// `Str`
    Str,
}

impl Type {
    /// `Top`
    pub const TOP: Type = Type(0);
    /// `Never`
    pub const NEVER: Type = Type(1);
    /// See [`TypeData::Error`].
    pub const ERROR: Type = Type(2);
    /// `Int`
    pub const INT: Type = Type(3);
    /// `Float`
    pub const FLOAT: Type = Type(4);
    /// `Bool`
    pub const BOOL: Type = Type(5);
    /// `Str`
    pub const STR: Type = Type(6);
    /// `()`
    pub const UNIT: Type = Type(7);
}

impl From<Scalar> for Type {
    fn from(scalar: Scalar) -> Type {
        match scalar {
            Scalar::Int => Type::INT,
            Scalar::Float => Type::FLOAT,
            Scalar::Bool => Type::BOOL,
            Scalar::Str => Type::STR,
        }
    }
}

/// All the types of one program, and what is known about them.
///
/// Questions take `&self`, although they intern types and remember answers.
pub struct Types {
    nodes: RefCell<Table<Type, Node>>,
    interned: RefCell<FxHashMap<TypeData, Type>>,
    variables: RefCell<Table<Var, Variable>>,
    aliases: Table<AliasId, Alias>,
    enums: Table<EnumId, Enum>,
    substitutions: RefCell<substitute::Memory>,
    subtyping: RefCell<subtype::Memory>,
    overflowed: Cell<bool>,
}

struct Node {
    data: TypeData,
    summary: Summary,
    /// The same type with its binders unnamed.
    anonymous: Type,
    components: OnceCell<Arc<Components>>,
    exposed: OnceCell<Arc<Components>>,
}

/// What a type has anywhere inside it, so that walks can skip the rest.
#[derive(Clone, Copy, Default)]
struct Summary {
    depth: u32,
    /// How many enclosing binders it needs.
    loose: u32,
    newest_variable: Option<Var>,
    has_error: bool,
    has_binder: bool,
    /// Whether it leads to an alias or an enum, also through a bound.
    may_recurse: bool,
}

impl Default for Types {
    fn default() -> Types {
        let mut types = Types {
            nodes: RefCell::default(),
            interned: RefCell::default(),
            variables: RefCell::default(),
            aliases: Table::default(),
            enums: Table::default(),
            substitutions: RefCell::default(),
            subtyping: RefCell::default(),
            overflowed: Cell::new(false),
        };
        // In the order of the constants of `Type`.
        let scalars = [Scalar::Int, Scalar::Float, Scalar::Bool, Scalar::Str].map(TypeData::Scalar);
        for data in [TypeData::Top, TypeData::Never, TypeData::Error].into_iter().chain(scalars) {
            types.intern(data);
        }
        types.tuple([]);
        types.predeclare_enums();
        types
    }
}

impl Types {
    /// The type with exactly this form.
    pub fn intern(&self, data: TypeData) -> Type {
        if let Some(&known) = self.interned.borrow().get(&data) {
            return known;
        }
        let summary = self.summarize(&data);
        if summary.depth > limits::TYPE_DEPTH {
            return self.overflow();
        }
        let anonymous = self.nodes.borrow().next_id();
        let node =
            Node { data: data.clone(), summary, anonymous, components: OnceCell::new(), exposed: OnceCell::new() };
        let ty = self.nodes.borrow_mut().push(node);
        self.interned.borrow_mut().insert(data.clone(), ty);
        if summary.has_binder {
            let anonymous = self.intern(match data.map(|child, _| self.anonymous(child)) {
                TypeData::ForAll { bound, body, .. } => TypeData::ForAll { name: "".into(), bound, body },
                other => other,
            });
            self.nodes.borrow_mut()[ty].anonymous = anonymous;
        }
        ty
    }

    /// The outermost level of `ty`, as written.
    pub fn data(&self, ty: Type) -> TypeData {
        self.nodes.borrow()[ty].data.clone()
    }

    /// `readonly ty`, without the word where it plainly changes nothing.
    pub fn readonly(&self, ty: Type) -> Type {
        use TypeData::*;
        match self.data(ty) {
            Top | Never | Error | Scalar(_) | Function(..) | ForAll { .. } | Readonly(_) => ty,
            Tuple(parts) | Enum(EnumId::OPTION | EnumId::RESULT | EnumId::ORDERING, parts)
                if parts.iter().all(|part| *part <= Type::UNIT) =>
            {
                ty
            }
            _ => self.intern(Readonly(ty)),
        }
    }

    /// `readonly ty` if `readonly` holds, else `ty`.
    pub fn readonly_if(&self, readonly: bool, ty: Type) -> Type {
        if readonly { self.readonly(ty) } else { ty }
    }

    /// `{label: ty, ..}`
    pub fn record(&self, fields: impl IntoIterator<Item = (Name, Type)>) -> Type {
        let fields: TypeList = fields.into_iter().map(|(label, ty)| self.intern(TypeData::Field(label, ty))).collect();
        if let [only] = *fields { only } else { self.intern(TypeData::Record(fields)) }
    }

    /// `A & B & ..`, which is `Top` for no parts.
    pub fn intersection(&self, parts: impl Into<TypeList>) -> Type {
        let parts = parts.into();
        match *parts {
            [] => Type::TOP,
            [only] => only,
            _ => self.intern(TypeData::Intersection(parts)),
        }
    }

    /// `fn(parameters) -> result`
    pub fn function(&self, parameters: impl Into<TypeList>, result: Type) -> Type {
        self.intern(TypeData::Function(parameters.into(), result))
    }

    /// `(parts)`
    pub fn tuple(&self, parts: impl Into<TypeList>) -> Type {
        self.intern(TypeData::Tuple(parts.into()))
    }

    /// `Array<element>`
    pub fn array(&self, element: Type) -> Type {
        self.intern(TypeData::Array(element))
    }

    /// `Map<key, value>`
    pub fn map(&self, key: Type, value: Type) -> Type {
        self.intern(TypeData::Map(key, value))
    }

    /// `Name<arguments>`, for an enum.
    pub fn enum_type(&self, id: EnumId, arguments: impl Into<TypeList>) -> Type {
        self.intern(TypeData::Enum(id, arguments.into()))
    }

    /// The variable as a type.
    pub fn var(&self, variable: Var) -> Type {
        self.intern(TypeData::Var(variable))
    }

    /// Whether some part of `ty` was already reported.
    pub fn has_error(&self, ty: Type) -> bool {
        self.summary(ty).has_error
    }

    /// The variable in `ty` that was made last, if it has any.
    pub fn newest_variable(&self, ty: Type) -> Option<Var> {
        self.summary(ty).newest_variable
    }

    /// Whether some type grew past the limits. It has become [`Type::ERROR`], so no later answer can be trusted.
    pub fn has_overflowed(&self) -> bool {
        self.overflowed.get()
    }

    fn overflow(&self) -> Type {
        self.overflowed.set(true);
        Type::ERROR
    }

    fn summary(&self, ty: Type) -> Summary {
        self.nodes.borrow()[ty].summary
    }

    fn anonymous(&self, ty: Type) -> Type {
        self.nodes.borrow()[ty].anonymous
    }

    fn summarize(&self, data: &TypeData) -> Summary {
        let mut summary = Summary::default();
        match *data {
            TypeData::Error => summary.has_error = true,
            TypeData::Bound(index) => summary.loose = index + 1,
            TypeData::ForAll { .. } => summary.has_binder = true,
            TypeData::Enum(..) | TypeData::Alias(..) => summary.may_recurse = true,
            TypeData::Var(variable) => {
                summary.newest_variable = Some(variable);
                summary.may_recurse = self.summary(self.bound(variable)).may_recurse;
            }
            _ => {}
        }
        data.for_each_child(|child, binders| {
            let inner = self.summary(child);
            summary.depth = summary.depth.max(inner.depth + 1);
            summary.loose = summary.loose.max(inner.loose.saturating_sub(binders));
            summary.newest_variable = summary.newest_variable.max(inner.newest_variable);
            summary.has_error |= inner.has_error;
            summary.has_binder |= inner.has_binder;
            summary.may_recurse |= inner.may_recurse;
        });
        summary
    }
}
