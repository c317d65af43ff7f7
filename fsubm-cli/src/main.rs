//! The `fsubm` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(fsubm_cli::main(std::env::args_os().collect(), fsubm_cli::Console::standard()))
}
