//! The types of the paper's figure 2, as plain trees, with its `nf` and `merge`.

use std::rc::Rc;

use crate::name::Name;
use crate::operator::Literal;
use crate::types::{Scalar, Var};

/// A type of the calculus. Two that differ only in the names of their binders are equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Type(Rc<Node>);

#[derive(Debug, PartialEq, Eq, Hash)]
struct Node {
    size: usize,
    form: TypeForm,
}

/// The outermost level of a [`Type`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypeForm {
    /// `⊤`
    Top,
    /// A type without parts, which the paper does not have.
    Base(Base),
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

/// The type of a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Base {
    /// `()`
    Unit,
    /// `Int`, `Float`, `Bool` or `Str`.
    Scalar(Scalar),
}

/// A type variable of Γ.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    /// What tells it from others.
    pub id: Var,
    /// How it prints.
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

impl std::hash::Hash for BinderName {
    fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
}

impl From<TypeForm> for Type {
    fn from(form: TypeForm) -> Type {
        let size = form.parts().iter().fold(1, |size: usize, part| size.saturating_add(part.size()));
        Type(Rc::new(Node { size, form }))
    }
}

impl From<Scalar> for Type {
    fn from(scalar: Scalar) -> Type {
        TypeForm::Base(Base::Scalar(scalar)).into()
    }
}

impl TypeForm {
    /// The types directly inside.
    pub fn parts(&self) -> Vec<&Type> {
        match self {
            TypeForm::Top | TypeForm::Base(_) | TypeForm::Var(_) | TypeForm::Bound(_) => Vec::new(),
            TypeForm::Arrow(parameters, result) => parameters.iter().chain([result]).collect(),
            TypeForm::All(_, first, second) | TypeForm::And(first, second) => vec![first, second],
            TypeForm::Record(_, inner) | TypeForm::Readonly(inner) => vec![inner],
        }
    }
}

impl Type {
    /// The type of `literal`.
    pub fn of(literal: &Literal) -> Type {
        match literal {
            Literal::Unit => TypeForm::Base(Base::Unit).into(),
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

    /// The number of nodes of the tree.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// The paper's `nf`, with the inner `nf` that its figure omits.
    pub fn nf(&self) -> Type {
        match self.form() {
            TypeForm::Readonly(inner) => inner.nf().merge(),
            _ => self.map(|part, _| part.nf()),
        }
    }

    /// The paper's `merge`.
    fn merge(&self) -> Type {
        match self.form() {
            TypeForm::Var(_) | TypeForm::Bound(_) | TypeForm::Record(..) => self.readonly(),
            TypeForm::And(left, right) => TypeForm::And(left.merge(), right.merge()).into(),
            _ => self.clone(),
        }
    }

    /// The leaves of the outermost intersection, from the left.
    pub fn components(&self) -> Vec<&Type> {
        let (mut found, mut pending) = (Vec::new(), vec![self]);
        while let Some(ty) = pending.pop() {
            match ty.form() {
                TypeForm::And(left, right) => pending.extend([right, left]),
                _ => found.push(ty),
            }
        }
        found
    }

    /// `self[X ↦ argument]`, where `self` is the body of a binder of `X` and `argument` is under no binder.
    pub fn open(&self, argument: &Type) -> Type {
        self.open_under(0, argument)
    }

    /// Like [`open`](Self::open), for a type that lies `binders` further binders inside that body.
    pub(super) fn open_under(&self, binders: usize, argument: &Type) -> Type {
        match self.form() {
            TypeForm::Bound(index) if *index == binders => argument.clone(),
            _ => self.map(|part, more| part.open_under(binders + more, argument)),
        }
    }

    /// The body of a binder of `variable` that opens to `self`.
    pub(super) fn close(&self, variable: &Variable, binders: usize) -> Type {
        match self.form() {
            TypeForm::Var(own) if own == variable => TypeForm::Bound(binders).into(),
            _ => self.map(|part, more| part.close(variable, binders + more)),
        }
    }

    /// Whether `variable` occurs in it.
    pub(super) fn mentions(&self, variable: &Variable) -> bool {
        match self.form() {
            TypeForm::Var(own) => own.id == variable.id,
            form => form.parts().iter().any(|part| part.mentions(variable)),
        }
    }

    /// The same level over other parts. `change` is told how many binders this level puts around each.
    fn map(&self, mut change: impl FnMut(&Type, usize) -> Type) -> Type {
        Type::from(match self.form() {
            TypeForm::Top | TypeForm::Base(_) | TypeForm::Var(_) | TypeForm::Bound(_) => return self.clone(),
            TypeForm::Arrow(parameters, result) => {
                TypeForm::Arrow(parameters.iter().map(|parameter| change(parameter, 0)).collect(), change(result, 0))
            }
            TypeForm::All(name, bound, body) => TypeForm::All(name.clone(), change(bound, 0), change(body, 1)),
            TypeForm::And(left, right) => TypeForm::And(change(left, 0), change(right, 0)),
            TypeForm::Record(label, field) => TypeForm::Record(label.clone(), change(field, 0)),
            TypeForm::Readonly(inner) => TypeForm::Readonly(change(inner, 0)),
        })
    }
}
