//! `fsubm trace`.

use std::io::{self, Write};

use fsubm_lang::calculus::{self, Halt, Location, Machine, Printer, Store};
use fsubm_lang::untyped::Reason;

use super::arguments::TraceOptions;
use super::layout::{self, write_wrapped};
use super::{Lowered, past_limit};
use crate::session::{Failure, Session};
use crate::untyped;

/// The columns for the name of a rule.
const RULE_WIDTH: usize = 19;

/// The most that a term takes, and a value in the store.
const TERM_BYTES: usize = 1_200;
const VALUE_BYTES: usize = 200;

/// Of a store with more cells, only those that a step changed are shown.
const MOST_CELLS: usize = 16;

pub(super) fn run(session: &mut Session, options: &TraceOptions) -> Result<(), Failure> {
    let (term, span) = if options.untyped {
        let body = untyped::resolved(session, &options.input)?;
        (calculus::lower_untyped(&body).map_err(|refusal| session.reject(vec![refusal]))?, body.span)
    } else {
        let Lowered { term, span, .. } = Lowered::read(session, &options.input)?;
        (term, span)
    };
    let mut machine = Machine::new(term);
    write_state(&mut session.output, "", &machine, &Store::new())?;
    for steps in 0.. {
        let before = machine.store.clone();
        let reason = match machine.step() {
            Err(Halt::Value) => break,
            Ok(_) if steps == options.max_steps => {
                let noun = if steps == 1 { "step" } else { "steps" };
                writeln!(session.output, "stopped after {steps} {noun}; --max-steps sets how many")?;
                break;
            }
            Ok(rule) => {
                write_state(&mut session.output, &rule.to_string(), &machine, &before)?;
                continue;
            }
            Err(Halt::Stuck(reason)) => reason,
            Err(Halt::Undefined(_)) if options.untyped => Reason::BadOperand,
            Err(Halt::Undefined(message)) => {
                session.complain(format_args!("the program panicked:\n{message}"));
                return Err(Failure::Panicked);
            }
            Err(Halt::TooLarge) => return Err(past_limit(session, span, "the term has grown too large to trace")),
        };
        return Err(untyped::stuck(session, reason));
    }
    Ok(())
}

/// Writes `⟨t, σ⟩` after the rule that led to it.
fn write_state(output: &mut impl Write, rule: &str, machine: &Machine, before: &Store) -> io::Result<()> {
    let is_large = machine.store.len() > MOST_CELLS;
    let cells =
        machine.store.iter().enumerate().filter(|(index, value)| !is_large || before.get(*index) != Some(value));
    let cells = cells.take(MOST_CELLS).map(|(index, value)| Printer::within(VALUE_BYTES).cell(Location(index), value));
    let cells: Vec<_> = is_large.then(|| "..".into()).into_iter().chain(cells).collect();
    let term = format!("⟨{},", Printer::within(TERM_BYTES).term(&machine.term));
    let store = format!("[{}]⟩", cells.join(", "));

    let (head, margin) = (format!("{rule:RULE_WIDTH$}"), " ".repeat(RULE_WIDTH + 1));
    let whole = format!("{head}{term} {store}");
    if whole.chars().count() <= layout::WIDTH {
        return writeln!(output, "{whole}");
    }
    write_wrapped(output, &head, &margin, &term)?;
    write_wrapped(output, &margin, &format!("{margin} "), &store)
}
