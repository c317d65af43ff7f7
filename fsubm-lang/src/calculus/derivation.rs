//! Derivations in the rules of the paper's figures 4 and 5, as data.

use std::fmt;

use super::{Store, Term, Type, Variable};
use crate::name::Name;

/// A judgement, and why it holds.
#[derive(Clone, Debug)]
pub struct Derivation {
    /// The last rule.
    pub rule: Rule,
    /// What this judgement's Γ has beyond that of the step that uses it. At the root, all of Γ.
    pub assumes: Vec<Binding>,
    /// The conclusion.
    pub judgement: Judgement,
    /// The premises, in the order of the rule.
    pub premises: Vec<Derivation>,
}

/// What stands to the right of `⊢`.
#[derive(Clone, Debug)]
pub enum Judgement {
    /// `S <: T`
    Subtype(Type, Type),
    /// `t : T`
    Typing(Term, Type),
    /// `σ`
    Store(Store),
}

/// An entry of Γ.
#[derive(Clone, Debug, PartialEq)]
pub enum Binding {
    /// `x : T`
    Term(Name, Type),
    /// `X <: T`
    Type(Variable, Type),
}

/// Σ: the type of each cell, by [`Location`](super::Location).
pub type StoreTyping = Vec<Type>;

macro_rules! rules {
    ($($rule:ident = $name:literal),* $(,)?) => {
        /// A rule of subtyping or typing.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Rule {
            $(#[doc = $name] $rule,)*
        }

        impl Rule {
            /// Every rule.
            pub const EVERY: &[Rule] = &[$(Rule::$rule),*];
        }

        impl fmt::Display for Rule {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self {
                    $(Rule::$rule => $name,)*
                })
            }
        }
    };
}

rules! {
    // Subtyping.
    Refl = "refl", Trans = "trans", TVar = "tvar", Top = "top", Arrow = "arrow", All = "all",
    Record = "record", ReadonlyRecord = "readonly-record",
    InterLeft = "inter-left", InterRight = "inter-right", Inter = "inter",
    Readonly = "readonly", Mutable = "mutable", Denormalize = "denormalize",
    // Typing.
    Var = "var", Abs = "abs", TAbs = "t-abs", App = "app", TApp = "t-app",
    RecordIntro = "record-intro", RecordElim = "record-elim", RecordUpdate = "record-update",
    Sub = "sub", Seal = "seal", ReadonlyRecordElim = "readonly-record-elim",
    RuntimeRecord = "runtime-record", Store = "store",
    // Not the paper's.
    Let = "let", Literal = "literal", Operator = "operator", If = "if",
}

impl Derivation {
    /// The type at the right end of the conclusion: `T` in `t : T` or `S <: T`.
    ///
    /// # Panics
    ///
    /// If it is about a store.
    pub fn ty(&self) -> &Type {
        match &self.judgement {
            Judgement::Subtype(_, ty) | Judgement::Typing(_, ty) => ty,
            Judgement::Store(_) => panic!("a store has no one type"),
        }
    }

    /// This derivation, its premises, theirs and so on.
    pub fn nodes(&self) -> impl Iterator<Item = &Derivation> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.premises.iter().rev());
            Some(next)
        })
    }
}
