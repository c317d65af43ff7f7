//! The command lines of the calculus's commands.

use clap::{Args, Subcommand};

use crate::arguments::Input;

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Show why one type is below another, or why not
    #[command(after_help = "\
Examples:
  fsubm subtype '{a: Int, b: Int}' 'readonly {a: Top}'
  fsubm subtype --given 'X <: {n: Int}' 'readonly X' '{n: Int}'")]
    Subtype(Question),

    /// Print a program's typing derivation, in the paper's rules
    #[command(after_help = "\
Examples:
  fsubm derive -e '(seal {y: {x: 10}}).y'
  fsubm derive --latex program.fsm > derivation.tex && pdflatex derivation.tex")]
    Derive {
        /// Print a LaTeX document, which needs the package bussproofs
        #[arg(long)]
        latex: bool,

        #[command(flatten)]
        input: Input,
    },

    /// Print each step of a program's reduction, with its rule and the store
    #[command(after_help = "\
Examples:
  fsubm trace -e '(seal {y: {x: 10}}).y'
  fsubm trace --untyped -e '(seal {x: 10}).x = 5'
  fsubm trace --untyped --max-steps 3 -e '(|x| x(x))(|x| x(x))'")]
    Trace(TraceOptions),

    /// Print a program with `seal` added wherever the type is read-only
    #[command(after_help = "\
Examples:
  fsubm crest -e '(|r: readonly {x: Int}| r.x)({x: 1})'
  fsubm crest program.fsm | fsubm trace -")]
    Crest(Input),
}

#[derive(Debug, Args)]
pub(crate) struct Question {
    /// A type variable in scope, with its bound. Later ones see earlier ones
    #[arg(long, value_name = "X <: S")]
    pub given: Vec<String>,

    /// The type that should be below
    #[arg(value_name = "S")]
    pub below: String,

    /// The type that should be above
    #[arg(value_name = "T")]
    pub above: String,
}

#[derive(Debug, Args)]
pub(crate) struct TraceOptions {
    /// Reduce it as λM: no types, and a write through a seal gets stuck
    #[arg(long)]
    pub untyped: bool,

    /// Stop after this many steps
    #[arg(long, value_name = "N", default_value_t = 1000)]
    pub max_steps: u64,

    #[command(flatten)]
    pub input: Input,
}
