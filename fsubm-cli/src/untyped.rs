//! `fsubm run --untyped`.

use std::fmt::Display;
use std::io::Write;

use fsubm_core::rules;
use fsubm_lang::untyped;

use crate::arguments::RunOptions;
use crate::input::Input;
use crate::interpreter::untyped::{self as interpreter, Stop};
use crate::program;
use crate::session::{Failure, Session};

/// Reads a λM program and checks its scope.
pub(crate) fn resolved(session: &mut Session, input: &Input) -> Result<untyped::Expr, Failure> {
    let mut parsed = program::parsed(session, input)?;
    let untyped::Resolved { body, diagnostics } = untyped::program(&parsed.tree);
    parsed.diagnostics.extend(diagnostics);
    session.accept(parsed).map(|_| body)
}

pub(crate) fn run(session: &mut Session, options: &RunOptions) -> Result<(), Failure> {
    let body = resolved(session, &options.input)?;
    match interpreter::run(&body, session.max_steps) {
        Ok(result) => program::print_result(session, &result, options),
        Err(Stop::Panic { message, span }) => Err(program::panicked(session, span, &message)),
        Err(Stop::Stuck { why, span }) => {
            let failure = stuck(session, why.reason());
            session.complain(format_args!("{}: {}", session.place(span), rules::explain(&why)));
            Err(failure)
        }
    }
}

/// Prints how a stuck run ends.
pub(crate) fn stuck(session: &mut Session, reason: impl Display) -> Failure {
    writeln!(session.output, "stuck {reason}").map_or_else(Failure::from, |()| Failure::Rejected)
}
