//! The command line.

use clap::{Args, Parser, Subcommand, ValueEnum};

pub(crate) use crate::input::Input;

/// Check, run and explain programs of System F<:M, without a Rust build.
#[derive(Debug, Parser)]
#[command(
    name = "fsubm",
    version,
    after_help = "\
Examples:
  fsubm run program.fsm
  fsubm check -e 'seal {x: 1}'
  fsubm run --dot program.fsm | dot -Tsvg > heap.svg

Exit status:
  0    success
  1    the program is rejected or stuck, or the type is not a subtype
  2    a wrong call, or a file that cannot be read
  101  the program panicked"
)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub command: Command,

    /// How errors and warnings are shown
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human", display_order = 100)]
    pub message_format: MessageFormat,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Print a program's type
    #[command(after_help = "\
Examples:
  fsubm check program.fsm
  fsubm check -e 'for<X> |x: X| seal x'")]
    Check(Input),

    /// Run a program, and print its result
    #[command(after_help = "\
Examples:
  fsubm run program.fsm
  fsubm run -e 'let r = {x: 1}; let view = seal r; r.x = 2; view.x'
  fsubm run --untyped -e '(seal {x: 10}).x = 5'
  fsubm run --dot program.fsm | dot -Tsvg > heap.svg")]
    Run(RunOptions),

    #[command(flatten)]
    Calculus(crate::calculus::Command),
}

#[derive(Debug, Args)]
pub(crate) struct RunOptions {
    /// Run it as λM: no types, and a write through a seal gets stuck
    #[arg(long)]
    pub untyped: bool,

    /// Seal each subterm of read-only type, which changes no result
    #[arg(long, conflicts_with = "untyped")]
    pub crest: bool,

    /// Print the result's objects for Graphviz, with sealed references dashed
    #[arg(long)]
    pub dot: bool,

    #[command(flatten)]
    pub input: Input,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum MessageFormat {
    /// Like rustc's, with the source underlined
    Human,
    /// One line each: FILE:LINE:COLUMN: error[code]: message
    #[allow(rustdoc::broken_intra_doc_links, reason = "this is help text")]
    Short,
}
