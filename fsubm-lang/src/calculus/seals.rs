//! Adding and removing seals: `s ≤ t`, `|s|`, erasure and `crest`.

use super::{Derivation, Judgement, Machine, Rule, Term, TermForm, Type, TypeForm};

impl Term {
    /// `self ≤ other`: whether `other` is `self` with more seals, or just as many.
    pub fn is_less_sealed_than(&self, other: &Term) -> bool {
        match (self.form(), other.form()) {
            (TermForm::Seal(less), TermForm::Seal(more)) => less.is_less_sealed_than(more),
            (_, TermForm::Seal(more)) => self.is_less_sealed_than(more),
            _ => self.matches_by(other, Term::is_less_sealed_than),
        }
    }

    /// `|self|`: the number of seals.
    pub fn seals(&self) -> usize {
        let inside: usize = self.form().children().iter().map(|child| child.seals()).sum();
        inside + usize::from(matches!(self.form(), TermForm::Seal(_)))
    }

    /// The term without any seal.
    pub fn erase_seals(&self) -> Term {
        match self.form() {
            TermForm::Seal(inner) => {
                let inner = inner.erase_seals();
                inner.with_casts([inner.casts(), self.casts()].concat())
            }
            _ => self.map(Term::erase_seals),
        }
    }

    /// Whether each value that it can have comes straight out of a `seal`.
    fn ends_in_a_seal(&self) -> bool {
        match self.form() {
            TermForm::Seal(_) => true,
            TermForm::Let(_, _, body) => body.ends_in_a_seal(),
            TermForm::If(_, yes, no) => yes.ends_in_a_seal() && no.ends_in_a_seal(),
            _ => false,
        }
    }
}

impl Machine {
    /// `s ≤ t` and `σ ≤ σ′`, for the terms and the stores.
    pub fn is_less_sealed_than(&self, other: &Machine) -> bool {
        self.term.is_less_sealed_than(&other.term)
            && self.store.len() == other.store.len()
            && self.store.iter().zip(&other.store).all(|(less, more)| less.is_less_sealed_than(more))
    }
}

/// `crest(term, D)`: seals each subterm that the derivation gives a read-only type.
///
/// It leaves out the seals that would vanish at once: on a seal, a function or a literal's type.
pub fn crest(term: &Term, derivation: &Derivation) -> Term {
    let (mut own, mut is_given_readonly) = (derivation, false);
    while own.rule == Rule::Sub {
        is_given_readonly |= is_readonly(own.ty());
        own = &own.premises[0];
    }
    let mut premises = own.premises.iter().filter(|premise| matches!(premise.judgement, Judgement::Typing(..)));
    let crested = term.map(|child| {
        let crested = crest(child, premises.next().expect("a rule has a typing premise for each subterm"));
        match (term.form(), child.form(), crested.form()) {
            (TermForm::Seal(_), TermForm::Seal(_), _) => crested,
            (TermForm::Seal(_), _, TermForm::Seal(inner)) => inner.with_casts(child.casts().to_vec()),
            _ => crested,
        }
    });

    // The seal goes above the last type that is not read-only.
    let casts = term.casts();
    let inside = match casts.iter().position(|cast| is_readonly(&cast.ty)) {
        _ if crested.ends_in_a_seal() => return crested,
        _ if is_readonly(own.ty()) => 0,
        _ if !is_given_readonly => return crested,
        position => position.unwrap_or(casts.len()),
    };
    Term::new(TermForm::Seal(crested.with_casts(casts[..inside].to_vec())), casts[inside..].to_vec())
}

/// Whether `ty` says `readonly`, says it of all its components, and may be the type of a record.
fn is_readonly(ty: &Type) -> bool {
    let says_so = |ty: &&Type| matches!(ty.form(), TypeForm::Readonly(_));
    ty.components().iter().any(says_so)
        && ty.nf().components().iter().all(|component| says_so(component) || *component.form() == TypeForm::Top)
}
