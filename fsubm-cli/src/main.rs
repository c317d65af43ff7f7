//! The `fsubm` command.

fn main() {}
