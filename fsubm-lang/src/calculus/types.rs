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
    shape: Shape,
}

/// The outermost level of a [`Type`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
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
    All(Hint, Type, Type),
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

/// The name of a binder. It only serves printing, so all hints are equal.
#[derive(Clone, Debug, Eq)]
pub struct Hint(pub Name);

impl PartialEq for Hint {
    fn eq(&self, _: &Hint) -> bool {
        true
    }
}

impl std::hash::Hash for Hint {
    fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
}

impl From<Shape> for Type {
    fn from(shape: Shape) -> Type {
        let size = shape.parts().iter().fold(1, |size: usize, part| size.saturating_add(part.size()));
        Type(Rc::new(Node { size, shape }))
    }
}

impl From<Scalar> for Type {
    fn from(scalar: Scalar) -> Type {
        Shape::Base(Base::Scalar(scalar)).into()
    }
}

impl Shape {
    /// The types directly inside.
    pub fn parts(&self) -> Vec<&Type> {
        match self {
            Shape::Top | Shape::Base(_) | Shape::Var(_) | Shape::Bound(_) => Vec::new(),
            Shape::Arrow(parameters, result) => parameters.iter().chain([result]).collect(),
            Shape::All(_, first, second) | Shape::And(first, second) => vec![first, second],
            Shape::Record(_, inner) | Shape::Readonly(inner) => vec![inner],
        }
    }
}

impl Type {
    /// The type of `literal`.
    pub fn of(literal: &Literal) -> Type {
        match literal {
            Literal::Unit => Shape::Base(Base::Unit).into(),
            Literal::Int(_) => Scalar::Int.into(),
            Literal::Float(_) => Scalar::Float.into(),
            Literal::Bool(_) => Scalar::Bool.into(),
            Literal::Str(_) => Scalar::Str.into(),
        }
    }

    /// `⋀ parts`, nested to the left.
    pub fn intersection(parts: impl IntoIterator<Item = Type>) -> Type {
        parts.into_iter().reduce(|left, right| Shape::And(left, right).into()).unwrap_or_else(|| Shape::Top.into())
    }

    /// `⋀ {label: type}`
    pub fn record<'a>(fields: impl IntoIterator<Item = (&'a Name, Type)>) -> Type {
        Type::intersection(fields.into_iter().map(|(label, ty)| Shape::Record(label.clone(), ty).into()))
    }

    /// `readonly self`, just as written.
    pub fn readonly(&self) -> Type {
        Shape::Readonly(self.clone()).into()
    }

    /// The outermost level.
    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// The number of nodes of the tree.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// The paper's `nf`, with the inner `nf` that its figure omits.
    pub fn nf(&self) -> Type {
        match self.shape() {
            Shape::Readonly(inner) => inner.nf().merge(),
            _ => self.map(|part, _| part.nf()),
        }
    }

    /// The paper's `merge`.
    fn merge(&self) -> Type {
        match self.shape() {
            Shape::Var(_) | Shape::Bound(_) | Shape::Record(..) => self.readonly(),
            Shape::And(left, right) => Shape::And(left.merge(), right.merge()).into(),
            _ => self.clone(),
        }
    }

    /// The leaves of the outermost intersection, from the left.
    pub fn components(&self) -> Vec<&Type> {
        let (mut found, mut pending) = (Vec::new(), vec![self]);
        while let Some(ty) = pending.pop() {
            match ty.shape() {
                Shape::And(left, right) => pending.extend([right, left]),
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
        match self.shape() {
            Shape::Bound(index) if *index == binders => argument.clone(),
            _ => self.map(|part, more| part.open_under(binders + more, argument)),
        }
    }

    /// The body of a binder of `variable` that opens to `self`.
    pub(super) fn close(&self, variable: &Variable, binders: usize) -> Type {
        match self.shape() {
            Shape::Var(own) if own == variable => Shape::Bound(binders).into(),
            _ => self.map(|part, more| part.close(variable, binders + more)),
        }
    }

    /// Whether `variable` occurs in it.
    pub(super) fn mentions(&self, variable: &Variable) -> bool {
        match self.shape() {
            Shape::Var(own) => own.id == variable.id,
            shape => shape.parts().iter().any(|part| part.mentions(variable)),
        }
    }

    /// The same level over other parts. `change` is told how many binders this level puts around each.
    fn map(&self, mut change: impl FnMut(&Type, usize) -> Type) -> Type {
        Type::from(match self.shape() {
            Shape::Top | Shape::Base(_) | Shape::Var(_) | Shape::Bound(_) => return self.clone(),
            Shape::Arrow(parameters, result) => {
                Shape::Arrow(parameters.iter().map(|parameter| change(parameter, 0)).collect(), change(result, 0))
            }
            Shape::All(hint, bound, body) => Shape::All(hint.clone(), change(bound, 0), change(body, 1)),
            Shape::And(left, right) => Shape::And(change(left, 0), change(right, 0)),
            Shape::Record(label, field) => Shape::Record(label.clone(), change(field, 0)),
            Shape::Readonly(inner) => Shape::Readonly(change(inner, 0)),
        })
    }
}
