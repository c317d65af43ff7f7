//! The type checker: from the surface tree to the IR.
//!
//! It is bidirectional. `expr` has the two judgements, `calculus` and `write` the paper's rules, and the other modules
//! the rest of the language. Run it under [`on_large_stack`](crate::limits::on_large_stack).

mod alternatives;
mod collection;
mod control;
mod expr;
mod finish;
mod infer;
mod items;
mod jump;
mod macros;
mod operators;
mod path;
mod pattern;
mod report;
mod rules;
mod scope;
mod write;
mod written_type;

use rustc_hash::FxHashMap;

use self::items::Namespace;
use self::report::{Budget, ErrorKind, Origin, TypeError};
use self::scope::{Scope, Sites};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::span::{RustCode, Span};
use crate::syntax::ast;
use crate::typed::{self, ExprId, ExprKind, LocalId, ModuleIdentity};
use crate::types::{Type, Types, Var};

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
    /// Fit to run only if there are no diagnostics, but it always declares every item.
    pub program: typed::Program,
    /// The errors, in source order.
    pub diagnostics: Vec<Diagnostic>,
}

/// Checks a program that imports nothing.
pub fn program(program: &ast::Program) -> Checked {
    let unit = Unit { identity: ModuleIdentity::default(), items: &program.items, imports: Vec::new() };
    check(&[unit], Some(&program.body))
}

/// Checks the last of `units`, with `main` as its statements. The others are what it imports, in dependency order:
/// only their signatures are read, and their errors are not reported again.
pub fn check(units: &[Unit], main: Option<&ast::Expr>) -> Checked {
    let (mut types, mut program, mut diagnostics) = (Types::default(), typed::Program::default(), Vec::new());
    for (index, unit) in units.iter().enumerate() {
        let mut errors = Vec::new();
        let (module, namespace) = items::declare(unit, &mut types, &mut program, &mut errors);
        items::define_types(unit, module, &namespace, &mut types, &mut program, &mut errors);

        let mut checker = Checker::new(&types, &mut program, &namespace, errors);
        checker.constants_and_signatures(unit, module);
        if index + 1 == units.len() {
            checker.function_bodies(unit, module);
            checker.program.main = main.map(|body| checker.main(body));
            diagnostics = checker.into_diagnostics();
        }
    }
    program.types = types;
    Checked { program, diagnostics }
}

/// A subtyping question that stands alone.
pub struct Question {
    /// Where its types live.
    pub types: Types,
    /// The variables in scope, outermost first.
    pub given: Vec<Var>,
    /// The type on the left of `<:`.
    pub sub: Type,
    /// The type on the right.
    pub sup: Type,
}

/// Reads the types of the question whether `sub <: sup`, where `items` are declared and the bounds `given` hold.
pub fn question(
    items: &[ast::Item],
    given: &[ast::Binder],
    sub: &ast::Type,
    sup: &ast::Type,
) -> Result<Question, Vec<Diagnostic>> {
    let (mut types, mut program, mut errors) = (Types::default(), typed::Program::default(), Vec::new());
    let unit = Unit { identity: ModuleIdentity::default(), items, imports: Vec::new() };
    let (module, namespace) = items::declare(&unit, &mut types, &mut program, &mut errors);
    items::define_types(&unit, module, &namespace, &mut types, &mut program, &mut errors);
    let mut checker = Checker::new(&types, &mut program, &namespace, errors);
    let given = given.iter().map(|binder| checker.bind_type_variable(binder)).collect();
    let [sub, sup] = [sub, sup].map(|ty| checker.written_type(ty));
    let diagnostics = checker.into_diagnostics();
    if diagnostics.is_empty() { Ok(Question { types, given, sub, sup }) } else { Err(diagnostics) }
}

struct Checker<'a> {
    /// Apart from `program` until the end, so that types can be asked about while nodes are added.
    types: &'a Types,
    program: &'a mut typed::Program,
    namespace: &'a Namespace,
    scope: Scope,
    sites: Sites,
    errors: Vec<TypeError>,
    operands: infer::Operands,
    /// Placeholder nodes that name a variant or a built-in function. Most are called, and then never need a closure.
    primitives: FxHashMap<ExprId, path::Primitive>,
    splices: FxHashMap<LocalId, RustCode>,
    origins: FxHashMap<LocalId, Origin>,
    /// Each use of an alias or an enum, while the declarations of types are read.
    mentions: Option<Vec<items::Mention>>,
    /// The constant that is being evaluated, which sees only those before it.
    evaluating: Option<typed::ConstantId>,
    exhausted_budgets: usize,
    /// Why the checker stopped for good. It is kept apart from `errors`, since no attempt may withdraw it.
    stop: Option<TypeError>,
}

impl<'a> Checker<'a> {
    fn new(
        types: &'a Types,
        program: &'a mut typed::Program,
        namespace: &'a Namespace,
        errors: Vec<TypeError>,
    ) -> Self {
        Checker {
            types,
            program,
            namespace,
            scope: Scope::default(),
            sites: Sites::default(),
            errors,
            operands: infer::Operands::default(),
            primitives: FxHashMap::default(),
            splices: FxHashMap::default(),
            origins: FxHashMap::default(),
            mentions: None,
            evaluating: None,
            exhausted_budgets: 0,
            stop: None,
        }
    }

    fn main(&mut self, body: &ast::Expr) -> typed::Main {
        self.scope = Scope::default();
        let body = self.synthesize(body);
        typed::Main { splices: self.finish(body), body }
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

    fn report(&mut self, span: Span, kind: ErrorKind) {
        self.errors.push(TypeError::new(span, kind));
    }

    /// Reports, and gives a node that fits everywhere, so that one error is one error.
    fn refuse(&mut self, span: Span, kind: ErrorKind) -> ExprId {
        self.report(span, kind);
        self.placeholder(Type::ERROR, span)
    }

    /// Whether going on would be unsound or slow. The first time that it is, `span` gets the blame.
    fn must_stop(&mut self, span: Span) -> bool {
        let budget = match self.exhausted_budgets + self.types.unknown_verdicts() {
            _ if self.types.has_overflowed() => Budget::TypeSize,
            limits::EXHAUSTED_BUDGETS.. => Budget::Patience,
            _ => return false,
        };
        self.stop.get_or_insert(TypeError::new(span, ErrorKind::Limit(budget)));
        true
    }

    /// Runs `work` and holds its errors back.
    fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Attempt<T> {
        let before = self.errors.len();
        let value = work(self);
        Attempt { value, errors: self.errors.split_off(before) }
    }

    /// Makes an attempt count, errors and all.
    fn commit<T>(&mut self, attempt: Attempt<T>) -> T {
        self.errors.extend(attempt.errors);
        attempt.value
    }
}

/// The outcome of checking something on trial.
#[derive(Clone)]
struct Attempt<T> {
    value: T,
    errors: Vec<TypeError>,
}

impl<T> Attempt<T> {
    fn succeeded(&self) -> bool {
        self.errors.is_empty()
    }

    fn ok(self) -> Option<T> {
        self.succeeded().then_some(self.value)
    }
}
