//! Takes source text to a term, and runs terms on the machine.

use std::collections::BTreeMap;

use fsubm_harness::cases::{self, Ending};
use fsubm_harness::mutation::Tokens;
use fsubm_lang::calculus::{self, Alias, Derivation, Deriver, Halt, Location, Machine, Term, TermForm, validate};
use fsubm_lang::diagnostic::Diagnostic;
use fsubm_lang::operator::Literal;
use fsubm_lang::syntax::{self, Source, ast};
use fsubm_lang::types::Types;
use fsubm_lang::{check, untyped};

use crate::random_programs;

/// More than any program here takes, unless it never ends.
pub(crate) const STEPS: usize = 2_000;

/// A program that the checker accepts.
pub(crate) struct Accepted {
    pub(crate) source: String,
    pub(crate) aliases: Vec<Alias>,
    pub(crate) term: Term,
    pub(crate) types: Types,
}

impl Accepted {
    #[track_caller]
    pub(crate) fn new(source: &str) -> Accepted {
        Accepted::check(source).unwrap_or_else(|diagnostics| panic!("{source}\n{diagnostics:#?}"))
    }

    /// Fails if the program is rejected, or is beyond the calculus.
    pub(crate) fn check(source: &str) -> Result<Accepted, Vec<Diagnostic>> {
        let check::Checked { program, diagnostics } = check::program(&parse(source)?, check::Purpose::Compiling);
        let calculus::Program { aliases, term } =
            unless(diagnostics, || calculus::lower(&program))?.map_err(|refusal| vec![refusal])?;
        Ok(Accepted { source: source.into(), aliases, term, types: program.types })
    }

    /// A derivation for `term` that the validator has accepted.
    #[track_caller]
    pub(crate) fn validated(&self, term: &Term) -> Derivation {
        let derivation = Deriver::new(&self.types).typing(term).unwrap_or_else(|why| panic!("{}\n{why}", self.source));
        validate(&derivation, &[]).unwrap_or_else(|why| panic!("{}\n{why}", self.source));
        derivation
    }
}

/// Random programs.
pub(crate) fn random(usual: u64) -> impl Iterator<Item = Accepted> {
    crate::seeds(usual).map(|seed| Accepted::new(&random_programs::program(seed)))
}

/// The accepted programs of a file of cases.
pub(crate) fn accepted_cases(file: &str) -> impl Iterator<Item = (Accepted, cases::Case)> {
    cases::file(file).into_iter().filter(cases::Case::is_accepted).map(|case| (Accepted::new(&case.source), case))
}

/// The handwritten programs of the calculus, and then random ones.
pub(crate) fn written_and_random(usual: u64) -> impl Iterator<Item = Accepted> {
    accepted_cases("calculus.fsm").map(|(program, _)| program).chain(random(usual))
}

pub(crate) fn untyped_term(source: &str) -> Result<Term, Vec<Diagnostic>> {
    let untyped::Resolved { body, diagnostics } = untyped::program(&parse(source)?);
    unless(diagnostics, || calculus::lower_untyped(&body).unwrap())
}

fn parse(text: &str) -> Result<ast::Program, Vec<Diagnostic>> {
    let mut source = Source::default();
    let section = source.add(text.parse().unwrap());
    let parsed = syntax::program(source.tokens(), section);
    unless(parsed.diagnostics, || parsed.tree)
}

fn unless<T>(diagnostics: Vec<Diagnostic>, go_on: impl FnOnce() -> T) -> Result<T, Vec<Diagnostic>> {
    if diagnostics.is_empty() { Ok(go_on()) } else { Err(diagnostics) }
}

/// The cases of these files with a token or two changed, which few survive.
pub(crate) fn mutants(files: &[&str], usual: u64) -> impl Iterator<Item = String> + use<> {
    let parents = files.iter().flat_map(|file| cases::file(file)).filter(|case| !case.source.contains("//~ limit"));
    let parents: Vec<_> = parents.map(|case| Tokens::new(&case.source).unwrap()).collect();
    let mutants = crate::seeds(usual).map(move |seed| parents[seed as usize % parents.len()].mutant(seed));
    mutants.filter(|source| Tokens::new(source).is_some())
}

/// The last state and why it is the last, unless the term runs on.
pub(crate) fn run(term: &Term) -> Option<(Machine, Halt)> {
    let mut machine = Machine::new(term.clone());
    let halt = (0..STEPS).find_map(|_| machine.step().err())?;
    Some((machine, halt))
}

/// How a case would mark this end of a typed or an untyped run.
pub(crate) fn ending(machine: &Machine, halt: &Halt, is_untyped: bool) -> Ending {
    match halt {
        Halt::Value => Ending::Value(debug(&machine.term, machine, &mut Vec::new())),
        Halt::Stuck(reason) => Ending::Stuck(reason.to_string()),
        Halt::Undefined(_) if is_untyped => Ending::Stuck("bad-operand".into()),
        Halt::Undefined(_) => Ending::Panic,
        Halt::TooLarge => panic!("the term grew too large"),
    }
}

/// The language's `{:?}`. `open` has the first cell of each record that is being printed.
fn debug(value: &Term, machine: &Machine, open: &mut Vec<Location>) -> String {
    match value.form() {
        TermForm::Seal(record) => debug(record, machine, open),
        TermForm::RuntimeRecord(cells) if open.contains(&cells[0].1) => "<cycle>".into(),
        TermForm::RuntimeRecord(cells) => {
            open.push(cells[0].1);
            let sorted: BTreeMap<_, _> = cells.iter().cloned().collect();
            let field = |(label, Location(index))| format!("{label}: {}", debug(&machine.store[index], machine, open));
            let fields: Vec<_> = sorted.into_iter().map(field).collect();
            open.pop();
            format!("{{{}}}", fields.join(", "))
        }
        TermForm::Literal(Literal::Str(text)) => format!("{text:?}"),
        TermForm::Literal(_) => value.to_string(),
        _ => "<fn>".into(),
    }
}
