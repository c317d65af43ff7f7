//! The procedural macros of fsubm.
