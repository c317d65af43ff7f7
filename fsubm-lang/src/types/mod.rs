//! Interned types, their normal forms, and subtyping.
//!
//! A type keeps the form that it was written in, so that errors can print it. Its normal form is the list of its
//! [`Components`], computed on demand and one level at a time, since a recursive alias has no finite one.

mod components;
mod data;
mod declarations;
mod difference;
mod display;
mod join;

mod nominal;
mod substitute;
mod subtype;
mod summary;
mod traits;

use std::cell::{Cell, OnceCell, RefCell};
use std::sync::Arc;

pub use components::{Component, Components, Head};
pub use data::{Scalar, TypeData, TypeList};
pub use declarations::{
    Alias, AliasLabel, Enum, ExternType, FieldDeclaration, ModuleIdentity, Struct, TypeIdentity, Variable, Variant,
    VariantId,
};
pub use difference::{Difference, Reason};

pub use subtype::{Position, Premise, Verdict};

use self::summary::Summary;
use crate::collections::HashMap;
use crate::limits;
use crate::name::Name;
pub use crate::syntax::ast::Trait;
use crate::table::{Table, ids};

ids! {
    /// An interned type: two that are written alike have the same id.
    Type;
    /// A type variable. Its bound never changes, so a cached answer about it holds in every scope.
    Var;
    /// Names an [`Alias`].
    AliasId;
    /// Names an [`Enum`].
    EnumId;
    /// Names a [`Struct`].
    StructId;
    /// Names an [`ExternType`].
    ExternId;
    /// Names a module or a snippet.
    ModuleId;
}

/// All the types of one program, and what is known about them.
///
/// Questions take `&self`, although they intern types and remember answers.
pub struct Types {
    nodes: RefCell<Table<Type, Node>>,
    interned: RefCell<HashMap<TypeData, Type>>,
    variables: RefCell<Table<Var, Variable>>,
    aliases: Table<AliasId, Alias>,
    enums: Table<EnumId, Enum>,
    structs: Table<StructId, Struct>,
    externs: Table<ExternId, ExternType>,
    substitutions: RefCell<substitute::Cache>,
    subtyping: RefCell<subtype::Cache>,
    overflowed: Cell<bool>,
}

struct Node {
    data: TypeData,
    summary: Summary,
    /// The same type with its binders unnamed, so that `for<X> X` and `for<Y> Y` can be seen to be equal.
    anonymous: Type,
    components: OnceCell<Arc<Components>>,
    exposed: OnceCell<Arc<Components>>,
}

impl Default for Types {
    fn default() -> Types {
        let mut types = Types {
            nodes: RefCell::default(),
            interned: RefCell::default(),
            variables: RefCell::default(),
            aliases: Table::default(),
            enums: Table::default(),
            structs: Table::default(),
            externs: Table::default(),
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
            let mut unnamed = data.map(|child, _| self.anonymous(child));
            if let TypeData::ForAll { name, .. } = &mut unnamed {
                *name = "".into();
            }
            let anonymous = self.intern(unnamed);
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
        let is_atom = |part: &Type| {
            matches!(self.data(*part), Top | Never | Error | Scalar(_) | Extern(_)) || *part == Type::UNIT
        };
        let is_unchanged = match self.data(ty) {
            Top | Never | Error | Scalar(_) | Extern(_) | Function(..) | ForAll { .. } | Readonly(_) => true,
            Tuple(parts) => parts.iter().all(is_atom),
            Enum(id, arguments) => id.is_predeclared() && arguments.iter().all(is_atom),
            Var(_) | Bound(_) | Field(..) | Record(_) | Intersection(_) | Polyread(_) | Array(_) | Map(..) | Set(_)
            | Struct(..) | Alias(..) => false,
        };
        if is_unchanged { ty } else { self.intern(Readonly(ty)) }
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

    /// `Set<element>`
    pub fn set(&self, element: Type) -> Type {
        self.intern(TypeData::Set(element))
    }

    /// `Name<arguments>`, for an enum.
    pub fn enum_type(&self, id: EnumId, arguments: impl Into<TypeList>) -> Type {
        self.intern(TypeData::Enum(id, arguments.into()))
    }

    /// The variable as a type.
    pub fn var(&self, variable: Var) -> Type {
        self.intern(TypeData::Var(variable))
    }

    /// Each variable as a type.
    pub fn vars(&self, variables: &[Var]) -> TypeList {
        variables.iter().map(|variable| self.var(*variable)).collect()
    }

    /// Whether `ty` contains [`Type::ERROR`].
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
}
