//! `fsubm subtype`. Inside the calculus a yes comes with a derivation. Every other answer comes with its reasons.

mod question;
mod reasons;

use fsubm_lang::calculus::{self, Alias, Deriver, Printer, TypeLowering};
use fsubm_lang::diagnostic::Diagnostic;
use fsubm_lang::types::Verdict;
use question::Question;
use reasons::Reasons;

use super::arguments::SubtypeOptions;
use super::outline::Outline;
use super::page::words;
use super::{open_page, past_limit, validated};
use crate::session::{Failure, Session};

/// The most that one type takes.
const TYPE_BYTES: usize = 1_000;

pub(super) fn answer(session: &mut Session, options: &SubtypeOptions) -> Result<(), Failure> {
    let question = Question::read(session, options)?;
    let Question { ref types, sub, sup, span, .. } = question;
    let (verdict, mut lowered) = (types.subtype(sub, sup), Lowered::new(&question));
    let derivation = match (&mut lowered, verdict) {
        (Ok(Lowered { deriver, sub, sup, .. }), Verdict::Yes) => validated(session, deriver.subtyping(sub, sup))?,
        (Err(_), _) | (_, Verdict::No | Verdict::Unknown) => None,
    };

    let mut page = open_page(session, options.format)?;
    let mut printer = Printer::within(TYPE_BYTES, page.notation());
    if let Ok(Lowered { sub, sup, aliases, .. }) = &lowered {
        printer = printer.with_aliases(aliases);
        page.aliases(aliases)?;
        page.equation("nf(S)", &printer.ty(&sub.nf().unfolded()))?;
        page.equation("nf(T)", &printer.ty(&sup.nf().unfolded()))?;
        page.gap()?;
    }
    match (verdict, derivation, &lowered) {
        (Verdict::Yes, Some(derivation), _) => page.derivation(Outline::new(&derivation, &printer))?,
        (Verdict::Yes, None, Ok(_)) => {
            page.sentence(0, &[words(format!("S is a subtype of T, but {}", calculus::Failure::TooLarge))])?;
        }
        (Verdict::Yes, None, Err(refusal)) => {
            page.sentence(0, &[words("S is a subtype of T")])?;
            Reasons { page: &mut *page, types }.why(sub, sup)?;
            page.gap()?;
            page.sentence(0, &[words(format!("no derivation is shown, as {}", refusal.message))])?;
        }
        (Verdict::No, ..) => {
            page.sentence(0, &[words("S is not a subtype of T")])?;
            if let Some(difference) = types.difference(sub, sup) {
                Reasons { page: &mut *page, types }.why_not(&difference)?;
            }
        }
        (Verdict::Unknown, ..) => {}
    }
    page.finish()?;
    match verdict {
        Verdict::Yes => Ok(()),
        Verdict::No => Err(Failure::Rejected),
        Verdict::Unknown => {
            Err(past_limit(session, span, "the search for a derivation does not end within its budget"))
        }
    }
}

/// A question in the calculus.
struct Lowered<'a> {
    /// Its Γ has the question's variables.
    deriver: Deriver<'a>,
    sub: calculus::Type,
    sup: calculus::Type,
    aliases: Vec<Alias>,
}

impl Lowered<'_> {
    fn new(question: &Question) -> Result<Lowered<'_>, Diagnostic> {
        let Question { ref types, ref variables, sub, sup, span } = *question;
        // A variable that the question does not reach may have a bound outside the calculus. It is then left out of Γ.
        let mut reached = [sub, sup].map(|ty| types.variables_in(ty)).concat();
        for variable in variables.iter().rev() {
            if reached.contains(variable) {
                reached.extend(types.variables_in(types.bound(*variable)));
            }
        }
        let (mut lowering, mut deriver) = (TypeLowering::new(types), Deriver::new(types));
        for &variable in variables {
            match lowering.lower(types.bound(variable), span) {
                Ok(bound) => deriver.assume(variable, bound),
                Err(refusal) if reached.contains(&variable) => return Err(refusal),
                Err(_) => {}
            }
        }
        let (sub, sup) = (lowering.lower(sub, span)?, lowering.lower(sup, span)?);
        Ok(Lowered { deriver, sub, sup, aliases: lowering.aliases(span)? })
    }
}
