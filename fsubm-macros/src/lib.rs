//! The procedural macros of fsubm.

mod codegen;
