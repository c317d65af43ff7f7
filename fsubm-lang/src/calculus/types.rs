//! The types of the paper's figure 2, as plain trees, with its `nf` and `merge`.
//!
//! The checker has types of its own, which are interned and normalised lazily. These stay apart from them, so that the
//! validator can compare types and compute `nf` without trusting any of that code.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use crate::name::Name;
use crate::operator::Literal;
use crate::types::{Scalar, Var};

/// A type of the calculus. Two that differ only in the names of binders and aliases are equal.
#[derive(Clone, Debug)]
pub struct Type(Rc<Node>);

#[derive(Debug)]
struct Node {
    form: TypeForm,
    alias: Option<AliasUse>,
    size: usize,
}

/// How a type was written, as in `Pair<Int>`. The rules see only what it stands for, so this serves only printing.
#[derive(Clone, Debug)]
pub(super) struct AliasUse {
    pub name: Name,
    pub arguments: Vec<Type>,
}

/// Whether one of the forms prints as `name`, so that no binder or alias may.
pub(super) fn is_builtin(name: &str) -> bool {
    ["Top", "Int", "Float", "Bool", "Str"].contains(&name)
}

/// The outermost level of a [`Type`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypeForm {
    /// `⊤`
    Top,
    /// `()`, which the paper does not have.
    Unit,
    /// `Int`, `Float`, `Bool` or `Str`, which the paper does not have.
    Scalar(Scalar),
    /// `X`, bound in Γ.
    Var(Variable),
    /// `X`, bound by the n-th enclosing `∀` or `Λ`, from 0.
    Bound(usize),
    /// `S → T`, with any number of parameters.
    Arrow(Vec<Type>, Type),
    /// `∀(X <: S).T`
    All(BinderName, Type, Type),
    /// `S ∧ T`
    And(Type, Type),
    /// `{f: T}`
    Record(Name, Type),
    /// `readonly T`
    Readonly(Type),
}

/// A type variable of Γ.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    /// The checker's variable, through which the subtyping algorithm knows its bound.
    pub id: Var,
    /// The name to print.
    pub name: Name,
}

/// The name of a binder. It only serves printing, so all of them are equal.
#[derive(Clone, Debug, Eq)]
pub struct BinderName(pub Name);

impl PartialEq for BinderName {
    fn eq(&self, _: &BinderName) -> bool {
        true
    }
}

impl Hash for BinderName {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl PartialEq for Type {
    fn eq(&self, other: &Type) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.form() == other.form()
    }
}

impl Eq for Type {}

impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.form().hash(state);
    }
}

impl From<TypeForm> for Type {
    fn from(form: TypeForm) -> Type {
        Type::new(form, None)
    }
}

impl From<Scalar> for Type {
    fn from(scalar: Scalar) -> Type {
        TypeForm::Scalar(scalar).into()
    }
}

impl TypeForm {
    /// The types directly inside.
    pub fn parts(&self) -> Vec<&Type> {
        match self {
            TypeForm::Top | TypeForm::Unit | TypeForm::Scalar(_) | TypeForm::Var(_) | TypeForm::Bound(_) => Vec::new(),
            TypeForm::Arrow(parameters, result) => parameters.iter().chain([result]).collect(),
            TypeForm::All(_, first, second) | TypeForm::And(first, second) => vec![first, second],
            TypeForm::Record(_, inner) | TypeForm::Readonly(inner) => vec![inner],
        }
    }

    /// The same level over other parts. `change` is told how many binders this level puts around each.
    fn map(&self, change: impl Fn(&Type, usize) -> Type) -> TypeForm {
        use TypeForm::*;
        match self {
            Top | Unit | Scalar(_) | Var(_) | Bound(_) => self.clone(),
            Arrow(parameters, result) => {
                Arrow(parameters.iter().map(|parameter| change(parameter, 0)).collect(), change(result, 0))
            }
            All(name, bound, body) => All(name.clone(), change(bound, 0), change(body, 1)),
            And(left, right) => And(change(left, 0), change(right, 0)),
            Record(label, field) => Record(label.clone(), change(field, 0)),
            Readonly(inner) => Readonly(change(inner, 0)),
        }
    }
}

impl Type {
    pub(super) fn new(form: TypeForm, alias: Option<AliasUse>) -> Type {
        let parts = form.parts().into_iter().chain(alias.iter().flat_map(|alias| &alias.arguments));
        let size = parts.fold(1, |size: usize, part| size.saturating_add(part.size()));
        Type(Rc::new(Node { form, alias, size }))
    }

    /// The type of `literal`.
    pub fn of(literal: &Literal) -> Type {
        match literal {
            Literal::Unit => TypeForm::Unit.into(),
            Literal::Int(_) => Scalar::Int.into(),
            Literal::Float(_) => Scalar::Float.into(),
            Literal::Bool(_) => Scalar::Bool.into(),
            Literal::Str(_) => Scalar::Str.into(),
        }
    }

    /// `⋀ parts`, nested to the left.
    pub fn intersection(parts: impl IntoIterator<Item = Type>) -> Type {
        parts
            .into_iter()
            .reduce(|left, right| TypeForm::And(left, right).into())
            .unwrap_or_else(|| TypeForm::Top.into())
    }

    /// `⋀ {label: type}`
    pub fn record<'a>(fields: impl IntoIterator<Item = (&'a Name, Type)>) -> Type {
        Type::intersection(fields.into_iter().map(|(label, ty)| TypeForm::Record(label.clone(), ty).into()))
    }

    /// `readonly self`, just as written.
    pub fn readonly(&self) -> Type {
        TypeForm::Readonly(self.clone()).into()
    }

    /// The outermost level.
    pub fn form(&self) -> &TypeForm {
        &self.0.form
    }

    pub(super) fn alias(&self) -> Option<&AliasUse> {
        self.0.alias.as_ref()
    }

    /// The same type, which prints its components even where an alias stands for them.
    pub fn unfolded(&self) -> Type {
        let TypeForm::And(left, right) = self.form() else { return self.form().clone().into() };
        TypeForm::And(left.unfolded(), right.unfolded()).into()
    }

    /// The number of nodes of the tree, with the arguments of aliases.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// The paper's `nf`, with the inner `nf` that its figure omits. An alias of a normal form keeps its name.
    pub fn nf(&self) -> Type {
        let normal = if let TypeForm::Readonly(inner) = self.form() {
            inner.nf().merge()
        } else {
            self.form().map(|part, _| part.nf()).into()
        };
        if self.alias().is_some() && normal == *self { self.clone() } else { normal }
    }

    /// The paper's `merge`.
    fn merge(&self) -> Type {
        use TypeForm::*;
        match self.form() {
            Var(_) | Bound(_) | Record(..) => self.readonly(),
            And(left, right) => And(left.merge(), right.merge()).into(),
            Top | Unit | Scalar(_) | Arrow(..) | All(..) | Readonly(_) => self.clone(),
        }
    }

    /// The leaves of the outermost intersection, from the left.
    pub fn components(&self) -> Vec<&Type> {
        let (mut found, mut pending) = (Vec::new(), vec![self]);
        while let Some(ty) = pending.pop() {
            if let TypeForm::And(left, right) = ty.form() { pending.extend([right, left]) } else { found.push(ty) }
        }
        found
    }

    /// `self[X ↦ argument]`, where `self` is the body of a binder of `X` and `argument` is under no binder.
    pub fn open(&self, argument: &Type) -> Type {
        self.open_under(0, argument)
    }

    /// Like [`open`](Self::open), for a type that lies `binders` further binders inside that body.
    pub(super) fn open_under(&self, binders: usize, argument: &Type) -> Type {
        if *self.form() == TypeForm::Bound(binders) {
            return argument.clone();
        }
        self.map(&|part, more| part.open_under(binders + more, argument))
    }

    /// The inverse of [`open_under`](Self::open_under): `variable` becomes the variable of an enclosing binder.
    pub(super) fn close(&self, variable: &Variable, binders: usize) -> Type {
        if matches!(self.form(), TypeForm::Var(own) if own == variable) {
            return TypeForm::Bound(binders).into();
        }
        self.map(&|part, more| part.close(variable, binders + more))
    }

    /// Whether `variable` occurs in it.
    pub(super) fn mentions(&self, variable: &Variable) -> bool {
        matches!(self.form(), TypeForm::Var(own) if own.id == variable.id)
            || self.form().parts().iter().any(|part| part.mentions(variable))
    }

    /// Applies a substitution to the parts and to the arguments of the alias, which then still stands for the type.
    fn map(&self, substitute: &dyn Fn(&Type, usize) -> Type) -> Type {
        let alias = self.alias().map(|AliasUse { name, arguments }| AliasUse {
            name: name.clone(),
            arguments: arguments.iter().map(|argument| substitute(argument, 0)).collect(),
        });
        Type::new(self.form().map(substitute), alias)
    }
}
