//! The paper, executable: its terms and types, its reduction rules, its derivations, and `crest`.
//!
//! [`lower()`] turns a checked program into a [`Term`]. A [`Machine`] reduces that, and a [`Deriver`] builds its
//! [`Derivation`], which [`validate()`] checks against the paper's rules and [`crest`] uses to add seals.
//!
//! Nothing here runs when a macro expands. `docs/calculus.md` maps each figure to its file.

mod derivation;
mod derive;
mod lower;
mod machine;
mod print;
mod seals;
mod term;
mod types;
mod validate;

pub use derivation::{Binding, Derivation, Judgement, Rule, StoreTyping};
pub use derive::{Deriver, Failure};
pub use lower::{Alias, Program, TypeLowering, lower, lower_untyped};
pub use machine::{Halt, Machine, Reduction, Store};
pub use print::{Notation, Printer};
pub use seals::crest;
pub use term::{Cast, Location, Parameter, Term, TermForm};
pub use types::{BinderName, Type, TypeForm, Variable};
pub use validate::{Invalid, validate};
