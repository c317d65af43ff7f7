//! The command lines of the calculus's commands.

use clap::{Args, Subcommand};

use crate::input::Input;

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Show why one type is a subtype of another, or why not
    #[command(after_help = "\
Examples:
  fsubm subtype '{a: Int, b: Int}' 'readonly {a: Top}'
  fsubm subtype --given 'X <: {n: Int}' 'readonly X' '{n: Int}'
  fsubm subtype --given 'type Pair<X> = {a: X, b: X}' 'Array<Pair<Int>>' 'Array<readonly Pair<Int>>'
  fsubm subtype --given program.fsm 'Task' 'readonly {name: Str}'")]
    Subtype(SubtypeOptions),

    /// Print a program's typing derivation, in the paper's rules
    #[command(after_help = "\
Examples:
  fsubm derive -e '(seal {y: {x: 10}}).y'
  fsubm derive --latex program.fsm > derivation.tex && pdflatex derivation.tex")]
    Derive {
        #[command(flatten)]
        format: Format,

        #[command(flatten)]
        input: Input,
    },

    /// Print each step of a program's reduction, with its rule and the store
    #[command(after_help = "\
Examples:
  fsubm trace -e '(seal {y: {x: 10}}).y'
  fsubm trace --untyped -e '(seal {x: 10}).x = 5'
  fsubm trace --latex program.fsm > trace.tex && pdflatex trace.tex
  fsubm trace --untyped --max-steps 3 -e '(|x| x(x))(|x| x(x))'")]
    Trace(TraceOptions),

    /// Print a program with `seal` added wherever the type is read-only
    #[command(after_help = "\
Examples:
  fsubm crest -e '(|r: readonly {x: Int}| r.x)({x: 1})'
  fsubm crest program.fsm | fsubm trace -")]
    Crest(Input),
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Format {
    /// Print a LaTeX document in the paper's notation, which needs the package bussproofs
    #[arg(long)]
    pub latex: bool,
}

#[derive(Debug, Args)]
pub(crate) struct SubtypeOptions {
    /// A type variable with its bound, as `X <: S`; or declarations of types; or a .fsm file that has some. It may be
    /// repeated
    #[arg(long, value_name = "DECLARATION")]
    pub given: Vec<String>,

    #[command(flatten)]
    pub format: Format,

    /// The type that should be the subtype
    #[arg(value_name = "S")]
    pub sub: String,

    /// The type that should be the supertype
    #[arg(value_name = "T")]
    pub sup: String,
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
    pub format: Format,

    #[command(flatten)]
    pub input: Input,
}
