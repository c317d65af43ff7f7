//! `fsubm trace`.

use std::io;

use fsubm_lang::calculus::{self, Halt, Location, Machine, Printer, Program, Reduction, Store};
use fsubm_lang::untyped::Reason;

use super::arguments::TraceOptions;
use super::page::{Page, words};
use super::{Lowered, open_page, past_limit};
use crate::session::{Failure, Session};
use crate::untyped;

/// The most that a term takes, and a value in the store.
const TERM_BYTES: usize = 1_200;
const VALUE_BYTES: usize = 200;

/// Of a store with more cells, only those that a step changed are shown.
const MOST_CELLS: usize = 16;

pub(super) fn run(session: &mut Session, options: &TraceOptions) -> Result<(), Failure> {
    let (Program { aliases, term }, span) = if options.untyped {
        let body = untyped::resolved(session, &options.input)?;
        let term = calculus::lower_untyped(&body).map_err(|refusal| session.reject(vec![refusal]))?;
        (Program { aliases: Vec::new(), term }, body.span)
    } else {
        let Lowered { program, span, .. } = Lowered::read(session, &options.input)?;
        (program, span)
    };
    let mut page = open_page(session, options.format)?;
    page.aliases(&aliases)?;
    let [terms, values] =
        [TERM_BYTES, VALUE_BYTES].map(|bytes| Printer::within(bytes, page.notation()).with_aliases(&aliases));
    let halt = Trace { page: &mut *page, terms, values }.write(Machine::new(term), options.max_steps)?;

    let halt = match halt {
        Some(Halt::Undefined(_)) if options.untyped => Some(Halt::Stuck(Reason::BadOperand)),
        halt => halt,
    };
    if let Some(Halt::Stuck(reason)) = &halt {
        page.sentence(0, &[words(format!("stuck {reason}"))])?;
    }
    page.finish()?;
    match halt {
        None | Some(Halt::Value) => Ok(()),
        Some(Halt::Stuck(_)) => Err(Failure::Rejected),
        Some(Halt::Undefined(message)) => {
            session.complain(format_args!("the program panicked:\n{message}"));
            Err(Failure::Panicked)
        }
        Some(Halt::TooLarge) => Err(past_limit(session, span, "the term has grown too large to trace")),
    }
}

struct Trace<'a> {
    page: &'a mut dyn Page,
    terms: Printer,
    values: Printer,
}

impl Trace<'_> {
    /// Writes each state, and gives why there is no further one, unless that is `max_steps`.
    fn write(&mut self, mut machine: Machine, max_steps: u64) -> io::Result<Option<Halt>> {
        self.state(None, &machine, &Store::new())?;
        for steps in 0..=max_steps {
            let before = machine.store.clone();
            match machine.step() {
                Err(halt) => return Ok(Some(halt)),
                Ok(_) if steps == max_steps => {}
                Ok(rule) => self.state(Some(rule), &machine, &before)?,
            }
        }
        let noun = if max_steps == 1 { "step" } else { "steps" };
        self.page.sentence(0, &[words(format!("stopped after {max_steps} {noun}; --max-steps sets how many"))])?;
        Ok(None)
    }

    fn state(&mut self, rule: Option<Reduction>, machine: &Machine, before: &Store) -> io::Result<()> {
        let is_large = machine.store.len() > MOST_CELLS;
        let cells = machine.store.iter().enumerate();
        let shown = cells.filter(|(index, value)| !is_large || before.get(*index) != Some(value)).take(MOST_CELLS);
        let shown = shown.map(|(index, value)| self.values.cell(Location(index), value));
        let cells: Vec<_> = is_large.then(|| "..".into()).into_iter().chain(shown).collect();
        self.page.state(rule, &self.terms.term(&machine.term), &format!("[{}]", cells.join(", ")))
    }
}
