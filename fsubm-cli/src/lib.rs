//! The `fsubm` command.
