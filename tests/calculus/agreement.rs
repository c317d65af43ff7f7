//! The machine, the interpreter and compiled code give the same results.

use fsubm_harness::cases::{self, Case, Ending, Outcome};
use fsubm_harness::compiled;
use fsubm_lang::calculus::{Printer, Term};

use crate::{programs, seals};

/// A case whose mark is what the machine makes of `term`, unless that runs on.
pub(crate) fn as_the_machine_has_it(source: &str, term: &Term, untyped: bool) -> Option<Case> {
    let (machine, halt) = programs::run(term)?;
    let expected = Outcome::ran("", programs::ending(&machine, &halt, untyped));
    Some(Case { name: source.into(), source: source.into(), untyped, expected, generated: true })
}

fn untyped_case(source: &str) -> Option<Case> {
    as_the_machine_has_it(source, &programs::untyped_term(source).unwrap(), true)
}

/// `usual` typed programs and as many untyped ones.
fn random_cases(usual: u64) -> Vec<Case> {
    let typed = programs::random(usual).map(|program| as_the_machine_has_it(&program.source, &program.term, false));
    let untyped = seals::untyped_pairs(usual).map(|[_, more]| untyped_case(&Printer::program(&[], &more)));
    typed.chain(untyped).flatten().collect()
}

pub(crate) fn interpreted(case: &Case, flag: Option<&str>) -> Outcome {
    let arguments: Vec<_> = ["run", "-"].into_iter().chain(case.untyped.then_some("--untyped")).chain(flag).collect();
    let run = fsubm_cli::capture(&arguments, case.source.as_bytes(), None);
    let ending = match (run.status, run.output.trim_end()) {
        (0, "") => Ending::Value("()".into()),
        (0, value) => Ending::Value(value.into()),
        (1, line) if line.starts_with("stuck ") => Ending::Stuck(line["stuck ".len()..].into()),
        (101, _) if !run.errors.contains("bug") => Ending::Panic,
        _ => return Outcome::Fault(run.errors),
    };
    Outcome::ran("", ending)
}

#[test]
fn the_machine_gives_each_case_its_outcome() {
    let typed = ["calculus.fsm", "calculus-generated.fsm"].into_iter().flat_map(programs::accepted_cases);
    let untyped =
        ["lambda-m.fsm", "lambda-m-extensions.fsm"].into_iter().flat_map(cases::file).filter(Case::is_accepted);
    let terms = typed.map(|(program, case)| (program.term, case));
    let (terms, cases): (Vec<_>, Vec<_>) =
        terms.chain(untyped.map(|case| (programs::untyped_term(&case.source).unwrap(), case))).unzip();
    let outcomes =
        terms.iter().zip(&cases).map(|(term, case)| as_the_machine_has_it("", term, case.untyped).unwrap().expected);
    cases::assert_outcomes(&cases, outcomes);
}

#[test]
fn the_interpreter_agrees_with_the_machine() {
    let mut cases = random_cases(200);
    cases::assert_outcomes(&cases, cases.iter().map(|case| interpreted(case, None)));
    cases.retain(|case| !case.untyped);
    cases::assert_outcomes(&cases, cases.iter().map(|case| interpreted(case, Some("--crest"))));
}

#[test]
fn they_also_agree_on_mutants_of_the_untyped_cases() {
    let mutants = programs::mutants(&["lambda-m.fsm", "lambda-m-extensions.fsm"], 2_000);
    let cases: Vec<_> = mutants
        .filter(|source| programs::untyped_term(source).is_ok())
        .filter_map(|source| untyped_case(&source))
        .collect();
    crate::assert_share("mutants that run", cases.len(), crate::seeds(2_000).count(), 5);
    cases::assert_outcomes(&cases, cases.iter().map(|case| interpreted(case, None)));
}

#[test]
fn compiled_code_agrees_with_the_machine() {
    let cases = random_cases(25);
    cases::assert_outcomes(&cases, compiled::outcomes("agreement", &cases));
}

/// λM's operators exist twice, in the machine and in the runtime. Those that the checker allows must also have a rule.
#[test]
fn every_operator_agrees_on_every_kind_of_operand() {
    let operands = [
        "0",
        "(-7)",
        "64",
        "9223372036854775807",
        "2.5",
        "(0.0 / 0.0)",
        "true",
        "false",
        "\"a\"",
        "()",
        "r",
        "(seal r)",
        "f",
    ];
    let symbols = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", "<", "<=", ">", ">=", "==", "!=", "&&", "||"];
    let prefixed = operands.iter().flat_map(|operand| ["-", "!"].map(|symbol| format!("{symbol}({operand})")));
    let infixed = symbols
        .iter()
        .flat_map(|symbol| operands.iter().flat_map(move |a| operands.map(|b| format!("{a} {symbol} {b}"))));
    let mut cases = Vec::new();
    for operation in prefixed.chain(infixed) {
        let source = format!("let r = {{x: 1}}; let f = || 1; {operation}");
        cases.extend(untyped_case(&source));
        if let Ok(program) = programs::Accepted::check(&source) {
            program.validated(&program.term);
            cases.extend(as_the_machine_has_it(&source, &program.term, false));
        }
    }
    cases::assert_outcomes(&cases, cases.iter().map(|case| interpreted(case, None)));
}
