//! The type checker: from the syntax tree to the typed tree. Run it on a large stack (see [`limits`]).
//!
//! For each module, [`check`] takes these steps:
//!
//! 1. `items::declare` gives every item an id and a name, and brings the imports in.
//! 2. `items::define_types` reads the aliases, enums and structs, and refuses endless recursion.
//! 3. `Checker::signatures` reads the signatures of functions, and evaluates the constants.
//! 4. `Checker::bodies` checks each body, bidirectionally. `expr` has the two judgements, `rules` and `write` the
//!    paper's rules, and `infer` the calls. `finish` then finds what closures capture, and `lints` gives the warnings.
//! 5. `report` puts the errors into words.
//!
//! An imported module takes only the first three.

mod alternatives;
mod attempt;
mod bind;
mod block;
mod braces;
mod collection;
mod constant;
mod context;
mod control;
mod coverage;
mod empty_array;
mod error;
mod expr;
mod field;
mod finish;
mod infer;
mod items;
mod jump;
mod later;
mod lints;
mod loops;
mod macros;
mod names;
mod operators;
pub mod outline;
mod path;
mod pattern;
mod question;
mod report;
mod rules;
mod write;
mod written_type;

pub use question::{Question, question};

use self::attempt::Attempt;
use self::context::{Frame, Origin, Reading, Sites};
use self::error::{Budget, ErrorKind, TypeError};
use self::names::{BlockItems, Environment, Resolver, Uses};
use self::report::Reporter;
use crate::collections::{CollectVec, HashMap, HashSet, PushAll, SortBy};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::span::{RustCode, Span};
use crate::syntax::ast;
use crate::typed::{self, ExprId, ExprKind, LocalId, ModuleId, ModuleIdentity};
use crate::types::{Type, Types};

/// The items of one module or snippet.
pub struct Unit<'a> {
    /// What tells it from other modules.
    pub identity: ModuleIdentity,
    /// Its items.
    pub items: &'a [ast::Item],
    /// For each `use` among the items, the index of the earlier unit that it names.
    pub imports: Vec<usize>,
}

/// A program, and what is wrong with it.
pub struct Checked {
    /// Fit to run only if no diagnostic is an error, but it always declares every item.
    pub program: typed::Program,
    /// The errors and warnings, in source order. `#[allow(..)]` has not been applied.
    pub diagnostics: Vec<Diagnostic>,
}

/// What a program is checked for.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Purpose {
    /// To run it.
    #[default]
    Compiling,
    /// To tell an editor what each name means, which also takes [`typed::Program::references`] and the tables beside it.
    Editing,
}

/// Checks a program that imports nothing.
pub fn program(program: &ast::Program, purpose: Purpose) -> Checked {
    let unit = Unit { identity: ModuleIdentity::default(), items: &program.items, imports: Vec::new() };
    check(&[unit], Some(&program.body), purpose)
}

/// Checks the last of `units`, with `main` as its statements. The others are what it imports, in dependency order:
/// only their signatures are read, and their errors are not reported again.
pub fn check(units: &[Unit], main: Option<&ast::Expr>, purpose: Purpose) -> Checked {
    let (mut tables, mut diagnostics) = (Tables::default(), Vec::new());
    for (index, unit) in units.iter().enumerate() {
        let (mut checker, declarations) = tables.start(unit, purpose);
        if index + 1 == units.len() {
            checker.bodies(&declarations);
            checker.program.main = main.map(|body| checker.main(body));
            diagnostics = checker.into_diagnostics();
        }
    }
    Checked { program: typed::Program { types: tables.types, ..tables.program }, diagnostics }
}

/// What the modules of a program share.
#[derive(Default)]
struct Tables {
    /// Apart from `program` until the end, so that types can be asked about while nodes are added.
    types: Types,
    program: typed::Program,
    environment: Environment,
}

impl Tables {
    /// Takes `unit` up to its bodies.
    fn start<'u>(&mut self, unit: &Unit<'u>, purpose: Purpose) -> (Checker<'_>, Vec<items::Declaration<'u>>) {
        let mut findings = Findings { errors: Vec::new(), uses: Uses::new(purpose) };
        let (module, declarations) = items::declare(unit, self, &mut findings);
        let findings = items::define_types(&declarations, module, self, findings);
        let mut checker = Checker::new(self, module, findings);
        checker.validate_types(&declarations);
        checker.impl_headers(unit.items);
        checker.signatures(&declarations);
        (checker, declarations)
    }
}

/// What one step hands to the next.
struct Findings {
    errors: Vec<TypeError>,
    uses: Uses,
}

struct Checker<'a> {
    types: &'a Types,
    program: &'a mut typed::Program,
    names: Resolver<'a>,
    frame: Frame,
    /// What `polyread` means here, if it may stand here.
    reading: Option<Reading>,
    /// Whether a written type has had a `polyread`, since this was last cleared.
    met_polyread: bool,
    sites: Sites,
    /// The items of each block that was met, by the span of the first.
    block_items: HashMap<Span, BlockItems>,
    operands: infer::Operands,
    later: later::LaterUses,
    /// Placeholder nodes that name a variant or a built-in function. Most are called, and then never need a closure.
    primitives: HashMap<ExprId, path::Primitive>,
    splices: HashMap<LocalId, RustCode>,
    /// The branches and elements that are `[]` and wait for the type of their siblings.
    untyped_arrays: HashSet<ExprId>,
    origins: HashMap<LocalId, Origin>,
    /// Each use of a declared type, while the declarations of types are read.
    mentions: Option<Vec<items::Mention>>,
    lint_notes: lints::Notes,
    warnings: Vec<Diagnostic>,
    errors: Vec<TypeError>,
    /// Errors that are the same in every attempt and make none fail, by their place.
    lasting_errors: HashMap<Span, Vec<TypeError>>,
    /// Whether something was met that the parser or an import has reported.
    follows_an_error: bool,
    exhausted_budgets: usize,
    /// Why the checker stopped for good. It is kept apart from `errors`, since no attempt may withdraw it.
    stop: Option<TypeError>,
}

impl<'a> Checker<'a> {
    fn new(tables: &'a mut Tables, module: ModuleId, Findings { errors, uses }: Findings) -> Self {
        Checker {
            types: &tables.types,
            program: &mut tables.program,
            names: Resolver::new(&tables.types, &tables.environment, module, uses),
            frame: Frame::default(),
            reading: None,
            met_polyread: false,
            sites: Sites::default(),
            block_items: HashMap::default(),
            operands: infer::Operands::default(),
            later: later::LaterUses::default(),
            primitives: HashMap::default(),
            splices: HashMap::default(),
            untyped_arrays: HashSet::default(),
            origins: HashMap::default(),
            mentions: None,
            lint_notes: lints::Notes::default(),
            warnings: Vec::new(),
            errors,
            lasting_errors: HashMap::default(),
            follows_an_error: false,
            exhausted_budgets: 0,
            stop: None,
        }
    }

    fn main(&mut self, body: &ast::Expr) -> typed::Main {
        self.enter_snippet();
        let attempt = self.with_later_uses(|this| this.synthesize(body));
        let (is_sound, body) = (attempt.succeeded(), self.commit(attempt));
        typed::Main { splices: self.finish(&[], body, is_sound), body }
    }

    fn take_findings(&mut self) -> Findings {
        let mut errors = std::mem::take(&mut self.errors);
        for (_, mut lasting) in std::mem::take(&mut self.lasting_errors) {
            errors.append(&mut lasting);
        }
        Findings { errors, uses: std::mem::take(&mut self.names.uses) }
    }

    fn into_diagnostics(mut self) -> Vec<Diagnostic> {
        let Findings { mut errors, uses } = self.take_findings();
        uses.write_to(self.program);
        if !errors.iter().any(|error| matches!(error.kind, ErrorKind::Limit(_) | ErrorKind::Undecided { .. })) {
            errors.push_all(self.stop.take());
        }
        let reporter = Reporter { types: self.types, program: self.program, origins: &self.origins };
        let mut diagnostics = errors.iter().map(|error| reporter.diagnostic(error)).collect_vec();
        diagnostics.append(&mut self.warnings);
        diagnostics.order_by(|diagnostic| diagnostic.span);
        // A format string that names one unknown variable twice has one span for both.
        diagnostics.dedup();
        diagnostics
    }

    fn node(&mut self, kind: ExprKind, ty: Type, span: Span) -> ExprId {
        self.program.exprs.push(typed::Expr { kind, ty, span })
    }

    /// A node that only has a type.
    fn placeholder(&mut self, ty: Type, span: Span) -> ExprId {
        self.node(ExprKind::Unreachable, ty, span)
    }

    fn type_of(&self, expr: ExprId) -> Type {
        self.program.exprs[expr].ty
    }

    fn span_of(&self, expr: ExprId) -> Span {
        self.program.exprs[expr].span
    }

    /// `Never` or the error type, if `expr` has it. Either can be used as anything.
    fn bottom(&self, expr: ExprId) -> Option<Type> {
        self.types.exposed(self.type_of(expr)).bottom()
    }

    fn report(&mut self, span: Span, kind: impl Into<ErrorKind>) {
        self.errors.push(TypeError::new(span, kind));
    }

    /// Reports a name of Rust's, after which the caller goes on as if the right one had been written. No attempt can
    /// withdraw the error, so it must not depend on any type.
    fn report_habit(&mut self, span: Span, kind: impl Into<ErrorKind>) {
        self.lasting_errors.entry(span).or_insert_with(|| vec![TypeError::new(span, kind)]);
    }

    /// Whether an error since `errors` had this length may have left a type wrong.
    fn is_doubtful_since(&self, before: usize) -> bool {
        !self.errors[before..].iter().all(TypeError::is_recovered)
    }

    /// The type of something that the parser or an import has reported.
    fn reported_elsewhere(&mut self) -> Type {
        self.follows_an_error = true;
        Type::ERROR
    }

    /// Each suggestion looks at every name, so a program that is all errors goes without most.
    fn may_suggest(&self) -> bool {
        const MOST_SUGGESTIONS: usize = 100;
        self.errors.len() < MOST_SUGGESTIONS
    }

    /// Reports, and gives a node that fits everywhere, so that the error causes no others.
    fn refuse(&mut self, span: Span, kind: impl Into<ErrorKind>) -> ExprId {
        self.report(span, kind);
        self.placeholder(Type::ERROR, span)
    }

    /// Whether a limit was passed, after which going on would be unsound or slow. The first such `span` gets the error.
    fn must_stop(&mut self, span: Span) -> bool {
        let budget = match self.exhausted_budgets + self.types.unknown_verdicts() {
            _ if self.types.has_overflowed() => Budget::TypeSize,
            limits::EXHAUSTED_BUDGETS.. => Budget::TooManyLimits,
            _ => return false,
        };
        self.stop.get_or_insert(TypeError::new(span, ErrorKind::Limit(budget)));
        true
    }
}
