//! Sections 3 and 5: more seals change nothing, or stop a write.

use fastrand::Rng;
use fsubm_lang::calculus::{Halt, Machine, Parameter, Printer, Reduction, Term, TermForm, crest};
use fsubm_lang::untyped::Reason;

use crate::assert_share;
use crate::programs::{self, Accepted, STEPS};
use crate::typing::run_with_types;

/// Runs `less ≤ more` side by side, checking lemmas 3.4 to 3.9 (5.4 to 5.9 and 5.12 with types) at each step. Gives
/// how the more sealed one ends.
fn run_side_by_side(less: &Term, more: &Term) -> Option<Halt> {
    let (mut s, mut t) = (Machine::new(less.clone()), Machine::new(more.clone()));
    assert!(s.is_less_sealed_than(&t), "{less} ≤ {more}");
    for _ in 0..STEPS {
        assert!(s.term.is_value() || !t.term.is_value(), "3.7: {} ≤ {}", s.term, t.term);
        let (mut next_s, seals) = (s.clone(), t.term.seals());
        match (next_s.step(), t.step()) {
            (Ok(_), Ok(_)) if next_s.is_less_sealed_than(&t) => s = next_s,
            (_, Ok(_)) => {
                assert!(s.is_less_sealed_than(&t) && t.term.seals() < seals, "3.4 to 3.6: {} ≤ {}", s.term, t.term)
            }
            (step, Err(Halt::Stuck(Reason::SealedWrite))) => {
                let at_a_write =
                    [Ok(Reduction::WriteField), Err(Reason::SealedWrite.into()), Err(Reason::NoField.into())];
                assert!(at_a_write.contains(&step), "3.9: {} gives {step:?}", s.term);
                return Some(Reason::SealedWrite.into());
            }
            (step, Err(halt)) => {
                assert_eq!(step, Err(halt.clone()), "3.8 and 3.9: {} ≤ {}", s.term, t.term);
                return Some(halt);
            }
        }
    }
    None
}

/// `term` in λM. A type abstraction becomes a function of no arguments.
pub(crate) fn without_types(term: &Term) -> Term {
    Term::from(match term.form().map(without_types) {
        TermForm::Abs(parameters, body) => {
            TermForm::Abs(parameters.into_iter().map(|x| Parameter { ty: None, ..x }).collect(), body)
        }
        TermForm::TypeAbs(_, _, body) => TermForm::Abs(Vec::new(), body),
        TermForm::TypeApp(target, _) => TermForm::App(target, Vec::new()),
        form => form,
    })
}

/// `term` with `change` made to about one subterm in `rarity`.
fn sprinkle(term: &Term, rng: &mut Rng, rarity: u32, change: fn(Term, &mut Rng) -> TermForm) -> Term {
    let inside = term.map(|child| sprinkle(child, rng, rarity, change));
    if rng.u32(..rarity) == 0 { change(inside, rng).into() } else { inside }
}

/// Pairs `s ≤ t` of λM terms. Some go wrong in ways that have nothing to do with seals.
pub(crate) fn untyped_pairs(usual: u64) -> impl Iterator<Item = [Term; 2]> {
    programs::random(usual).zip(0..).map(|(program, seed)| {
        let rng = &mut Rng::with_seed(seed);
        let less = sprinkle(&without_types(&program.term), rng, 120, |term, rng| match rng.u8(..4) {
            0 => TermForm::Read(term, "a".into()),
            1 => TermForm::Write(term.clone(), "b".into(), term),
            2 => TermForm::App(term.clone(), vec![term.clone(), term]),
            _ => TermForm::Unary(fsubm_lang::operator::Unary::Negate, term),
        });
        let more = sprinkle(&less, rng, 15, |term, _| TermForm::Seal(term));
        [less, more]
    })
}

#[test]
fn in_lambda_m_more_seals_step_alike_or_stop_a_write() {
    let endings: Vec<_> = untyped_pairs(300).map(|[less, more]| run_side_by_side(&less, &more)).collect();
    let share = |what, halt: Halt, percent| {
        assert_share(what, endings.iter().filter(|own| own.as_ref() == Some(&halt)).count(), endings.len(), percent);
    };
    share("end in a value", Halt::Value, 25);
    share("stop at a sealed write", Reason::SealedWrite.into(), 15);
    for reason in [Reason::NoField, Reason::NotARecord, Reason::NotAFunction, Reason::BadOperand] {
        share("are stuck for one other reason", reason.into(), 1);
    }
}

/// Lemmas 5.1, 5.2 and 5.4, and theorem 5.10.
#[test]
fn a_crested_program_has_the_same_type_result_and_store() {
    let (mut all, mut changed) = (0, 0);
    for program in programs::written_and_random(150) {
        let derivation = program.validated(&program.term);
        let crested = crest(&program.term, &derivation);
        let again = program.validated(&crested);
        assert_eq!(again.ty(), derivation.ty(), "{}", program.source);
        assert_eq!(crest(&crested, &again), crested, "nothing is left to seal in\n{}", program.source);
        let halt = run_side_by_side(&program.term, &crested);
        assert!(!matches!(halt, Some(Halt::Stuck(_))), "{halt:?} in\n{}", program.source);
        all += 1;
        changed += usize::from(crested.seals() > program.term.seals());
    }
    assert_share("programs that gain a seal", changed, all, 50);
}

/// Lemmas 5.11 to 5.13.
#[test]
fn erasing_seals_changes_nothing_else() {
    for program in programs::written_and_random(150) {
        let erased = program.term.erase_seals();
        assert_eq!(erased.seals(), 0);
        assert_eq!(program.validated(&erased).ty(), program.validated(&program.term).ty(), "{}", program.source);
        let halt = run_side_by_side(&erased, &program.term);
        assert!(!matches!(halt, Some(Halt::Stuck(_))), "{halt:?} in\n{}", program.source);
    }
}

#[test]
fn crested_and_erased_programs_keep_their_type_at_each_step() {
    for program in programs::random(10) {
        run_with_types(&program, &crest(&program.term, &program.validated(&program.term)));
        run_with_types(&program, &program.term.erase_seals());
    }
}

/// What `fsubm crest` prints is a program.
#[test]
fn a_printed_term_reads_back_as_itself() {
    let generated = programs::accepted_cases("calculus-generated.fsm").map(|(program, _)| program);
    programs::written_and_random(100).chain(generated).for_each(|program| assert_crest_reads_back(&program));
}

pub(crate) fn assert_crest_reads_back(program: &Accepted) {
    let crested = crest(&program.term, &program.validated(&program.term));
    let reread = Accepted::new(&Printer::program(&program.aliases, &crested));
    assert_eq!(reread.term, crested, "{}\n{}", program.source, reread.source);
    let [before, after] = [program, &reread].map(|program| program.validated(&program.term).ty().intern(&reread.types));
    assert!(reread.types.is_subtype(after, before), "{}\n{}", program.source, reread.source);
}

#[test]
fn the_order_counts_seals_in_place() {
    let holds =
        |less, more| programs::untyped_term(less).unwrap().is_less_sealed_than(&programs::untyped_term(more).unwrap());
    assert!(holds("|x| x.a", "seal (|x| seal ((seal seal x).a))"));
    assert!(holds("|x| seal x", "|x| seal x"));
    assert!(!holds("|x| seal x", "|x| x"));
    assert!(!holds("|x| seal x.a", "|x| (seal x).a"));
    assert!(!holds("|x| x.a", "|x| (seal x).b"));
}
