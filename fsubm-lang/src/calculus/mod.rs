//! The paper, executable: its terms and types, its reduction rules, its derivations, and `crest`.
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
pub use lower::{lower, lower_type, lower_untyped};
pub use machine::{Halt, Machine, Reduction, Store};
pub use print::Printer;
pub use seals::crest;
pub use term::{Cast, Location, Parameter, Term, TermForm};
pub use types::{Base, BinderName, Type, TypeForm, Variable};
pub use validate::{Invalid, validate};
