//! λM at run time: its values, the ways to be stuck, and the rules that compiled code calls.

pub mod rules;
mod stuck;
mod value;

pub use stuck::Stuck;
pub use value::Value;
