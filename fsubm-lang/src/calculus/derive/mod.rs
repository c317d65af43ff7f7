//! Rebuilds a derivation from the checker's choices and the subtyping algorithm's answers.

mod subtyping;
mod typing;

use std::fmt;

use super::{BinderName, Binding, Derivation, Judgement, Rule, StoreTyping, Term, Type, Variable};
use crate::limits;
use crate::name::{Name, unused_name};
use crate::types::{Types, Var};

/// Builds derivations. It is not trusted: [`validate`](super::validate()) checks what it builds.
pub struct Deriver<'a> {
    types: &'a Types,
    gamma: Vec<Binding>,
    sigma: StoreTyping,
    shows_subtyping: bool,
    work: usize,
    depth: usize,
}

/// Why there is no derivation to show.
#[derive(Clone, Debug)]
pub enum Failure {
    /// It would be past the limits.
    TooLarge,
    /// The first type is not a subtype of the second.
    NotSubtype(Type, Type),
    /// No rule fits this term at the types that its parts are used at.
    Untypable(Term),
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Failure::TooLarge => f.write_str("the derivation is too large to write out"),
            Failure::NotSubtype(sub, sup) => write!(f, "no rule gives `{sub} <: {sup}`"),
            Failure::Untypable(term) => write!(f, "no rule gives `{term}` a type"),
        }
    }
}

type Derived = Result<Derivation, Failure>;

impl<'a> Deriver<'a> {
    /// A deriver with an empty Γ and Σ, which puts its subtyping questions to `types`.
    pub fn new(types: &'a Types) -> Self {
        Deriver { types, gamma: Vec::new(), sigma: Vec::new(), shows_subtyping: true, work: 0, depth: 0 }
    }

    /// Leaves the subtyping premises out of typing derivations. They are most of the work, and `crest` needs none.
    pub fn without_subtyping(self) -> Self {
        Deriver { shows_subtyping: false, ..self }
    }

    /// Adds `variable <: bound` to Γ, where `bound` is the bound that the variable has in the [`Types`].
    pub fn assume(&mut self, variable: Var, bound: Type) {
        self.gamma.push(Binding::Type(Variable { id: variable, name: self.types.variable(variable).name }, bound));
    }

    /// Σ, as far as the last [`store`](Self::store) has extended it.
    pub fn store_typing(&self) -> &[Type] {
        &self.sigma
    }

    /// `Γ ⊢ sub <: sup`
    pub fn subtyping(&mut self, sub: &Type, sup: &Type) -> Result<Derivation, Failure> {
        self.root(|this| this.subtype(sub, sup))
    }

    /// `Γ | Σ ⊢ term : T`, where `T` is the type of the term's last cast, or else its own.
    pub fn typing(&mut self, term: &Term) -> Result<Derivation, Failure> {
        self.root(|this| this.infer(term))
    }

    fn root(&mut self, derive: impl FnOnce(&mut Self) -> Derived) -> Derived {
        self.work = 0;
        Ok(Derivation { assumes: self.gamma.clone(), ..derive(self)? })
    }

    /// Derives a premise in a Γ extended by `assumes`.
    fn under(&mut self, assumes: Vec<Binding>, derive: impl FnOnce(&mut Self) -> Derived) -> Derived {
        let outer = self.gamma.len();
        self.gamma.extend(assumes);
        let derived = derive(self);
        let assumes = self.gamma.split_off(outer);
        Ok(Derivation { assumes, ..derived? })
    }

    /// A new variable for a binder, named unlike all others in Γ.
    fn fresh(&mut self, BinderName(written): &BinderName, bound: &Type) -> Variable {
        let is_taken =
            |name: &Name| self.gamma.iter().any(|binding| matches!(binding, Binding::Type(x, _) if x.name == *name));
        let name = unused_name(written, is_taken);
        let bound = bound.intern(self.types);
        Variable { id: self.types.fresh_variable(name.clone(), bound), name }
    }

    fn conclude(&mut self, rule: Rule, judgement: Judgement, premises: Vec<Derivation>) -> Derived {
        self.spend(1)?;
        Ok(Derivation { rule, assumes: Vec::new(), judgement, premises })
    }

    fn spend(&mut self, work: usize) -> Result<(), Failure> {
        self.work = self.work.saturating_add(work);
        if self.work > limits::CALCULUS_SIZE { Err(Failure::TooLarge) } else { Ok(()) }
    }
}
