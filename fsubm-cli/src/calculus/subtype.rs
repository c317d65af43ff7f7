//! `fsubm subtype`.

use std::io::{self, BufWriter, Write};

use fsubm_lang::calculus::{self, Deriver, Printer, lower_type};
use fsubm_lang::syntax::{self, Parsed, Section, Tokens};
use fsubm_lang::types::{Difference, Position, Premise, Reason, Types, Verdict};
use fsubm_lang::{check, types};

use super::arguments::Question;
use super::layout::write_wrapped;
use super::outline::Outline;
use super::{past_limit, validated};
use crate::session::{Failure, Session};

/// The most that one type takes.
const TYPE_BYTES: usize = 1_000;

/// The most lines that lead to a failing component.
const LONGEST_PATH: usize = 20;

pub(super) fn answer(session: &mut Session, question: &Question) -> Result<(), Failure> {
    let binders = question.given.iter().map(|text| parse(session, "<given>", text, syntax::binder));
    let binders: Vec<_> = binders.filter_map(Result::transpose).collect::<Result<_, _>>()?;
    let written =
        [parse(session, "<S>", &question.below, syntax::ty)?, parse(session, "<T>", &question.above, syntax::ty)?];
    let check::Question { types, given, sub: below, sup: above } =
        check::question(&[], &binders, &written[0], &written[1]).map_err(|diagnostics| session.reject(diagnostics))?;

    let tree = |ty, span| lower_type(&types, ty, span).map_err(|refusal| session.reject(vec![refusal]));
    let mut deriver = Deriver::new(&types);
    for (variable, binder) in given.into_iter().zip(&binders) {
        let span = binder.bound.as_ref().map_or(binder.name.span, |bound| bound.span);
        deriver.assume(variable, tree(types.bound(variable), span)?);
    }
    let (s, t) = (tree(below, written[0].span)?, tree(above, written[1].span)?);

    let (mut output, printer) = (BufWriter::new(session.output.clone()), Printer::within(TYPE_BYTES));
    write_wrapped(&mut output, "nf(S) = ", "        ", &printer.ty(&s.nf()))?;
    write_wrapped(&mut output, "nf(T) = ", "        ", &printer.ty(&t.nf()))?;
    writeln!(output)?;
    output.flush()?;
    let verdict = types.subtype(below, above);
    match verdict {
        Verdict::Yes => match validated(session, deriver.subtyping(&s, &t))? {
            Some(derivation) => Outline::new(&derivation, &printer).write(&mut output)?,
            None => writeln!(output, "S is a subtype of T, but {}", calculus::Failure::TooLarge)?,
        },
        Verdict::No => {
            writeln!(output, "S is not a subtype of T")?;
            types
                .difference(below, above)
                .iter()
                .try_for_each(|difference| explain(&mut output, &types, difference))?;
        }
        Verdict::Unknown => {
            return Err(past_limit(
                session,
                written[0].span,
                "the search for a derivation does not end within its budget",
            ));
        }
    }
    output.flush()?;
    if verdict == Verdict::Yes { Ok(()) } else { Err(Failure::Rejected) }
}

fn parse<T>(
    session: &mut Session,
    name: &str,
    text: &str,
    parser: fn(&Tokens, Section) -> Parsed<T>,
) -> Result<T, Failure> {
    let section = session.add(name, text)?;
    session.accept(parser(session.tokens(), section))
}

/// Writes the premises that lead to the component that fails, and then that component.
fn explain(output: &mut impl Write, types: &Types, difference: &Difference) -> io::Result<()> {
    let show = |ty: types::Type| types.display(ty);
    let mut line = |text: String| write_wrapped(output, "  ", "      ", &text);
    let skipped = difference.path.len().saturating_sub(LONGEST_PATH);
    if skipped > 0 {
        line(format!("{skipped} levels further in:"))?;
    }
    for Premise { sub: below, sup: above, position, invariant, .. } in &difference.path[skipped..] {
        let place = match position {
            Position::Field(label) if *invariant => format!("the mutable field `{label}`, being invariant,"),
            Position::Field(label) => format!("the field `{label}`"),
            Position::Parameter(index) => format!("parameter {}", index + 1),
            Position::Result => "the result".into(),
            Position::Bound => "the bound".into(),
            _ => "the body".into(),
        };
        line(format!("{place} needs {} <: {}", show(*below), show(*above)))?;
    }
    let why = match &difference.reason {
        Reason::MissingField(label) => format!(", as it has no field `{label}`"),
        Reason::Readonly => ", as it has that only read-only".into(),
        Reason::Unrelated => String::new(),
    };
    line(format!("no component of {} is below {}{why}", show(difference.sub), show(difference.component.ty)))
}
