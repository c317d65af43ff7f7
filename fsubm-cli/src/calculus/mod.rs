//! The commands that show the paper's calculus at work: `subtype`, `derive`, `trace` and `crest`.

mod arguments;
mod latex;
mod layout;
mod outline;
mod subtype;
mod trace;

use std::io::{BufWriter, Write};

use fsubm_lang::calculus::{self, Derivation, Deriver, Printer, Term, validate};
use fsubm_lang::diagnostic::{Diagnostic, ErrorCode};
use fsubm_lang::span::Span;
use fsubm_lang::types::Types;

use crate::arguments::Input;
use crate::program;
use crate::session::{Failure, Session};
pub(crate) use arguments::Command;
use outline::Outline;

/// The most that a term or a type takes in one step of a typing derivation. The steps above show its parts.
const STEP_BYTES: usize = 120;

pub(crate) fn dispatch(session: &mut Session, command: Command) -> Result<(), Failure> {
    let mut output = BufWriter::new(session.output.clone());
    match command {
        Command::Subtype(question) => subtype::answer(session, &question)?,
        Command::Derive { latex, input } => {
            let Lowered { term, types, span } = Lowered::read(session, &input)?;
            let derivation = validated(session, Deriver::new(&types).typing(&term))?;
            let derivation = derivation.ok_or_else(|| past_limit(session, span, calculus::Failure::TooLarge))?;
            let outline = Outline::new(&derivation, &Printer::within(STEP_BYTES));
            if latex { latex::write(&mut output, outline)? } else { outline.write(&mut output)? }
        }
        Command::Trace(options) => trace::run(session, &options)?,
        Command::Crest(input) => {
            let Lowered { term, types, span } = Lowered::read(session, &input)?;
            let derivation = Deriver::new(&types).without_subtyping().typing(&term);
            let crested = calculus::crest(&term, &derivation.map_err(|failure| past_limit(session, span, failure))?);
            layout::write_program(&mut output, &Printer::programs().term(&crested))?;
        }
    }
    Ok(output.flush()?)
}

/// A checked program as a term of the calculus.
struct Lowered {
    term: Term,
    types: Types,
    span: Span,
}

impl Lowered {
    fn read(session: &mut Session, input: &Input) -> Result<Lowered, Failure> {
        let (program, body) = program::checked(session, input)?;
        let term = calculus::lower(&program).map_err(|refusal| session.reject(vec![refusal]))?;
        Ok(Lowered { term, span: program.exprs[body].span, types: program.types })
    }
}

/// The derivation of something that the checker has accepted, unless it is too large.
fn validated(session: &Session, derived: Result<Derivation, calculus::Failure>) -> Result<Option<Derivation>, Failure> {
    let fault = match derived {
        Err(calculus::Failure::TooLarge) => return Ok(None),
        Err(failure) => failure.to_string(),
        Ok(derivation) => match validate(&derivation, &[]) {
            Ok(()) => return Ok(Some(derivation)),
            Err(invalid) => invalid.to_string(),
        },
    };
    session.complain(format_args!("error: fsubm has a bug: its checker accepts this, but {fault}"));
    Err(Failure::Panicked)
}

/// Reports a limit at the start of `span`, which may be a whole long program.
fn past_limit(session: &Session, span: Span, message: impl ToString) -> Failure {
    session.reject(vec![Diagnostic::new(ErrorCode::Limit, Span::at(span.first), message.to_string())])
}
