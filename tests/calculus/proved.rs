//! The checker's subtyping gives the answers of the algorithm that `proofs/` proves right.
//!
//! `proofs/check` extracts that algorithm from Coq, and sees that `answers.tsv` is what it says.

use fsubm_lang::check;
use fsubm_lang::syntax::{self, Parsed, Section, Source, Tokens};
use fsubm_lang::types::Verdict;

use crate::assert_share;

const ANSWERS: &str = include_str!("../../proofs/answers.tsv");

fn parse<T>(text: &str, parser: fn(&Tokens, Section) -> Parsed<T>) -> T {
    let mut source = Source::default();
    let section = source.add(text.parse().unwrap());
    let Parsed { tree, diagnostics } = parser(source.tokens(), section);
    assert!(diagnostics.is_empty(), "{text}\n{diagnostics:#?}");
    tree
}

#[test]
fn subtyping_gives_the_proved_answers() {
    let (mut all, mut holding, mut quantified) = (0, 0, 0);
    for line in ANSWERS.lines().filter(|line| !line.starts_with('#')) {
        let [answer, sub, sup, given @ ..] = &line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let given: Vec<_> = given.iter().map(|text| parse(text, syntax::binder).unwrap()).collect();
        let question = check::question(&[], &given, &parse(sub, syntax::ty), &parse(sup, syntax::ty));
        let question = question.unwrap_or_else(|diagnostics| panic!("{line}\n{diagnostics:#?}"));
        let expected = if *answer == "yes" { Verdict::Yes } else { Verdict::No };
        assert_eq!(question.types.subtype(question.sub, question.sup), expected, "{line}");
        all += 1;
        holding += usize::from(expected == Verdict::Yes);
        quantified += usize::from(sub.contains("for<") || sup.contains("for<"));
    }
    assert!(all >= 4_000, "only {all} questions");
    assert_share("questions that hold", holding, all, 45);
    assert_share("questions that do not", all - holding, all, 45);
    assert_share("questions with a quantifier", quantified, all, 60);
}
