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
        let TermForm::Seal(inner) = self.form() else { return self.map(Term::erase_seals) };
        let inner = inner.erase_seals();
        inner.with_casts([inner.casts(), self.casts()].concat())
    }

    /// Whether its value always comes straight out of a `seal`, as that of `let x = 1; seal r` does.
    fn ends_in_a_seal(&self) -> bool {
        use TermForm::*;
        match self.form() {
            Seal(_) => true,
            Let(_, _, body) => body.ends_in_a_seal(),
            If(_, yes, no) => yes.ends_in_a_seal() && no.ends_in_a_seal(),
            Var(_) | Abs(..) | TypeAbs(..) | App(..) | TypeApp(..) | Record(_) | Read(..) | Write(..)
            | RuntimeRecord(_) | Literal(_) | Unary(..) | Binary(..) => false,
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
        // In `seal view`, a seal that `view` has just gained is not needed.
        if let (TermForm::Seal(_), TermForm::Seal(inner)) = (term.form(), crested.form())
            && !matches!(child.form(), TermForm::Seal(_))
        {
            return inner.with_casts(child.casts().to_vec());
        }
        crested
    });

    // The casts to types that are not read-only stay inside the seal: `seal (r as {x: Int}) as readonly {x: Top}`.
    let casts = term.casts();
    let inside = match casts.iter().position(|cast| is_readonly(&cast.ty)) {
        _ if crested.ends_in_a_seal() => return crested,
        _ if is_readonly(own.ty()) => 0,
        _ if !is_given_readonly => return crested,
        position => position.unwrap_or(casts.len()),
    };
    Term::new(TermForm::Seal(crested.with_casts(casts[..inside].to_vec())), casts[inside..].to_vec())
}

/// Whether `ty` is written with `readonly`, and all that its normal form has is read-only or `Top`. That holds of
/// `readonly {x: Int}`, but not of `readonly Int` or of `{a: Int} & readonly {b: Int}`.
fn is_readonly(ty: &Type) -> bool {
    let says_so = |ty: &&Type| matches!(ty.form(), TypeForm::Readonly(_));
    ty.components().iter().any(says_so)
        && ty.nf().components().iter().all(|component| says_so(component) || *component.form() == TypeForm::Top)
}
