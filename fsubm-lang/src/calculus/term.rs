//! The terms of the paper's figures 1 and 2, with `let`, literals, operators and `if`.

use std::rc::Rc;

use super::{BinderName, Type};
use crate::name::Name;
use crate::operator::{Literal, Operator, Unary};

/// A term of System F<:M or of λM. Two that differ only in their [casts](Cast) are equal.
#[derive(Clone, Debug)]
pub struct Term(Rc<Node>);

#[derive(Debug)]
struct Node {
    form: TermForm,
    casts: Vec<Cast>,
    size: usize,
    depth: usize,
}

/// The outermost level of a [`Term`].
#[derive(Clone, Debug, PartialEq)]
pub enum TermForm<Child = Term> {
    /// `x`
    Var(Name),
    /// `λx.t`, with any number of parameters.
    Abs(Vec<Parameter>, Child),
    /// `Λ(X <: S).t`
    TypeAbs(BinderName, Type, Child),
    /// `s(t)`
    App(Child, Vec<Child>),
    /// `s[T]`
    TypeApp(Child, Type),
    /// `{f: s, g: t}`
    Record(Vec<(Name, Child)>),
    /// `s.f`
    Read(Child, Name),
    /// `s.f = t`
    Write(Child, Name, Child),
    /// `seal s`
    Seal(Child),
    /// `{f: l, g: m}`, which only reduction makes.
    RuntimeRecord(Vec<(Name, Location)>),
    /// `let x = s; t`, or `s; t`
    Let(Option<Name>, Child, Child),
    /// `1`
    Literal(Literal),
    /// `-s`
    Unary(Unary, Child),
    /// `s + t`
    Binary(Child, Operator, Child),
    /// `if r { s } else { t }`
    If(Child, Child, Child),
}

/// A parameter of a function.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    /// Its name, unless it is `_`.
    pub name: Option<Name>,
    /// Its type, except in λM.
    pub ty: Option<Type>,
}

/// A cell of the store, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location(pub usize);

/// A type that the checker used a term at. In `r.x`, where `r` is a `{x: Int, y: Int}`, `r` is cast to `{x: Int}`.
///
/// The paper has no casts. They only tell the [`Deriver`](super::Deriver) where to use the rule sub. They stay in place
/// as a term reduces, so that every later term has a derivation too.
#[derive(Clone, Debug)]
pub struct Cast {
    /// A supertype of the term's own type.
    pub ty: Type,
    /// Whether the term needs `as` when it is printed as a program, or else the checker would choose another type.
    pub explicit: bool,
}

impl<Child> TermForm<Child> {
    /// The same level over other children, which `change` sees from left to right.
    pub fn map<'a, Other>(&'a self, mut change: impl FnMut(&'a Child) -> Other) -> TermForm<Other> {
        use TermForm::*;
        match self {
            Var(name) => Var(name.clone()),
            Abs(parameters, body) => Abs(parameters.clone(), change(body)),
            TypeAbs(name, bound, body) => TypeAbs(name.clone(), bound.clone(), change(body)),
            App(callee, arguments) => App(change(callee), arguments.iter().map(change).collect()),
            TypeApp(target, argument) => TypeApp(change(target), argument.clone()),
            Record(fields) => Record(fields.iter().map(|(label, value)| (label.clone(), change(value))).collect()),
            Read(record, label) => Read(change(record), label.clone()),
            Write(record, label, value) => Write(change(record), label.clone(), change(value)),
            Seal(inner) => Seal(change(inner)),
            RuntimeRecord(cells) => RuntimeRecord(cells.clone()),
            Let(name, value, body) => Let(name.clone(), change(value), change(body)),
            Literal(literal) => Literal(literal.clone()),
            Unary(operator, operand) => Unary(*operator, change(operand)),
            Binary(left, operator, right) => Binary(change(left), *operator, change(right)),
            If(condition, yes, no) => If(change(condition), change(yes), change(no)),
        }
    }

    /// The terms directly inside, from left to right.
    pub fn children(&self) -> Vec<&Child> {
        let mut children = Vec::new();
        self.map(|child| children.push(child));
        children
    }

    fn types_mut(&mut self) -> Vec<&mut Type> {
        use TermForm::*;
        match self {
            Abs(parameters, _) => parameters.iter_mut().filter_map(|parameter| parameter.ty.as_mut()).collect(),
            TypeAbs(_, ty, _) | TypeApp(_, ty) => vec![ty],
            Var(_) | App(..) | Record(_) | Read(..) | Write(..) | Seal(_) | RuntimeRecord(_) | Let(..) | Literal(_)
            | Unary(..) | Binary(..) | If(..) => Vec::new(),
        }
    }
}

impl From<TermForm> for Term {
    fn from(form: TermForm) -> Term {
        Term::new(form, Vec::new())
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.matches_by(other, |left, right| left == right)
    }
}

impl Term {
    /// The term of this form, used at each of `casts` in turn.
    pub fn new(mut form: TermForm, casts: Vec<Cast>) -> Term {
        let text = if let TermForm::Literal(Literal::Str(text)) = &form { text.len() } else { 0 };
        let written = form.types_mut().iter().fold(text, |size, ty| size.saturating_add(ty.size()));
        let children = form.children();
        let parts = children.iter().map(|child| child.size()).chain(casts.iter().map(|cast| cast.ty.size()));
        let size = parts.chain([written]).fold(1, usize::saturating_add);
        let depth = children.iter().map(|child| child.0.depth + 1).max().unwrap_or(0);
        Term(Rc::new(Node { form, casts, size, depth }))
    }

    /// The outermost level.
    pub fn form(&self) -> &TermForm {
        &self.0.form
    }

    /// The types that it is used at, each a supertype of the one before.
    pub fn casts(&self) -> &[Cast] {
        &self.0.casts
    }

    /// The same term under other casts.
    pub fn with_casts(&self, casts: Vec<Cast>) -> Term {
        if casts.is_empty() && self.casts().is_empty() { self.clone() } else { Term::new(self.form().clone(), casts) }
    }

    /// The same term, used at one more type.
    pub(super) fn cast(&self, cast: Cast) -> Term {
        self.with_casts([self.casts(), &[cast]].concat())
    }

    /// The same level and casts over other children.
    pub fn map(&self, change: impl FnMut(&Term) -> Term) -> Term {
        Term::new(self.form().map(change), self.casts().to_vec())
    }

    /// The number of nodes of the tree, with those of its types and the bytes of its strings.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// Whether it is past the limits, so that a walk over it could take too long or too much stack.
    pub fn is_too_large(&self) -> bool {
        self.0.size > crate::limits::CALCULUS_SIZE || self.0.depth > crate::limits::CALCULUS_DEPTH
    }

    /// Whether it is one of the paper's values `v`, or a literal.
    pub fn is_value(&self) -> bool {
        use TermForm::*;
        match self.form() {
            Abs(..) | TypeAbs(..) | RuntimeRecord(_) | Literal(_) => true,
            Seal(inner) => matches!(inner.form(), RuntimeRecord(_)),
            Var(_) | App(..) | TypeApp(..) | Record(_) | Read(..) | Write(..) | Let(..) | Unary(..) | Binary(..)
            | If(..) => false,
        }
    }

    /// `self[name ↦ value]`. The value is closed, so no binder can capture a part of it.
    pub(super) fn substitute(&self, name: &Name, value: &Term) -> Term {
        use TermForm::*;
        let shadows = |binder: &Option<Name>| binder.as_ref() == Some(name);
        match self.form() {
            Var(own) if own == name => value.with_casts(self.casts().to_vec()),
            Var(_) | Literal(_) | RuntimeRecord(_) => self.clone(),
            Abs(parameters, _) if parameters.iter().any(|parameter| shadows(&parameter.name)) => self.clone(),
            Let(binder, bound, body) if shadows(binder) => {
                Term::new(Let(binder.clone(), bound.substitute(name, value), body.clone()), self.casts().to_vec())
            }
            Abs(..) | TypeAbs(..) | App(..) | TypeApp(..) | Record(_) | Read(..) | Write(..) | Seal(_) | Let(..)
            | Unary(..) | Binary(..) | If(..) => self.map(|child| child.substitute(name, value)),
        }
    }

    /// `self[X ↦ argument]`, where `self` is the body of `Λ(X <: S)`.
    pub(super) fn open(&self, argument: &Type) -> Term {
        self.open_under(0, argument)
    }

    fn open_under(&self, binders: usize, argument: &Type) -> Term {
        let inside = binders + usize::from(matches!(self.form(), TermForm::TypeAbs(..)));
        let mut form = self.form().map(|child| child.open_under(inside, argument));
        let mut casts = self.casts().to_vec();
        for ty in form.types_mut().into_iter().chain(casts.iter_mut().map(|cast| &mut cast.ty)) {
            *ty = ty.open_under(binders, argument);
        }
        Term::new(form, casts)
    }

    /// Whether `test` holds of a type that is written in it.
    pub(super) fn has_type_that(&self, test: &impl Fn(&Type) -> bool) -> bool {
        self.form().map(|_| ()).types_mut().into_iter().any(|ty| test(ty))
            || self.form().children().iter().any(|child| child.has_type_that(test))
    }

    /// Whether the two have the same outermost level, and `related` holds between their children.
    pub(super) fn matches_by(&self, other: &Term, related: impl Fn(&Term, &Term) -> bool) -> bool {
        match (self.form(), other.form()) {
            // `NaN != NaN` as numbers, but they are the same term.
            (TermForm::Literal(Literal::Float(left)), TermForm::Literal(Literal::Float(right))) => {
                left.total_cmp(right).is_eq() || left.is_nan() && right.is_nan()
            }
            (left, right) => {
                left.map(|_| ()) == right.map(|_| ())
                    && left.children().into_iter().zip(right.children()).all(|(left, right)| related(left, right))
            }
        }
    }
}
