//! The commands that show the paper's calculus at work: `subtype`, `derive`, `trace` and `crest`.

mod arguments;
mod latex;
mod layout;
mod outline;
mod page;
mod subtype;
mod terminal;
mod trace;

use std::io::{self, BufWriter, Write};

use fsubm_lang::calculus::{self, Derivation, Deriver, Printer, Program, validate};
use fsubm_lang::diagnostic::{Diagnostic, ErrorCode};
use fsubm_lang::span::Span;
use fsubm_lang::types::Types;

use crate::input::Input;
use crate::program;
use crate::session::{Failure, Session};
pub(crate) use arguments::Command;
use arguments::Format;
use latex::Latex;
use outline::Outline;
use page::Page;
use terminal::Terminal;

/// The most that a term or a type takes in one step of a typing derivation. Its premises show its parts.
const STEP_BYTES: usize = 120;

pub(crate) fn dispatch(session: &mut Session, command: Command) -> Result<(), Failure> {
    match command {
        Command::Subtype(options) => subtype::answer(session, &options),
        Command::Derive { format, input } => derive(session, format, &input),
        Command::Trace(options) => trace::run(session, &options),
        Command::Crest(input) => crest(session, &input),
    }
}

fn derive(session: &mut Session, format: Format, input: &Input) -> Result<(), Failure> {
    let Lowered { program: Program { aliases, term }, types, span } = Lowered::read(session, input)?;
    let derivation = validated(session, Deriver::new(&types).typing(&term))?;
    let derivation = derivation.ok_or_else(|| past_limit(session, span, calculus::Failure::TooLarge))?;
    let mut page = open_page(session, format)?;
    page.aliases(&aliases)?;
    page.derivation(Outline::new(&derivation, &Printer::within(STEP_BYTES, page.notation()).with_aliases(&aliases)))?;
    Ok(page.finish()?)
}

fn crest(session: &mut Session, input: &Input) -> Result<(), Failure> {
    let Lowered { program: Program { aliases, term }, types, span } = Lowered::read(session, input)?;
    let derivation = Deriver::new(&types).without_subtyping().typing(&term);
    let crested = calculus::crest(&term, &derivation.map_err(|failure| past_limit(session, span, failure))?);
    let mut output = BufWriter::new(session.output.clone());
    layout::write_program(&mut output, &Printer::program(&aliases, &crested))?;
    Ok(output.flush()?)
}

fn open_page(session: &Session, format: Format) -> io::Result<Box<dyn Page>> {
    let output = BufWriter::new(session.output.clone());
    Ok(if format.latex { Box::new(Latex::begin(output)?) } else { Box::new(Terminal(output)) })
}

/// A checked program in the calculus.
struct Lowered {
    program: Program,
    types: Types,
    span: Span,
}

impl Lowered {
    fn read(session: &mut Session, input: &Input) -> Result<Lowered, Failure> {
        let (checked, body) = program::checked(session, input)?;
        let program = calculus::lower(&checked).map_err(|refusal| session.reject(vec![refusal]))?;
        Ok(Lowered { program, span: checked.exprs[body].span, types: checked.types })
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
