//! Types from later use: `let x = [];`, `Map::new()`, `Set::new()` and `let mut x = None;`.
//!
//! ```text
//! let rows = [];      // Array<?r>
//! let row = [];       // Array<?c>
//! rows.push(row);     // a clue: ?r is Array<?c>
//! row.push(1);        // a clue: ?c is Int
//! ```
//!
//! A body with such variables is checked more than once. In a *trial* pass each missing type argument is a fresh type
//! variable, a *hole*. Uses of the variable leave *clues* about it, and whatever errors the holes cause are thrown
//! away. `solve` then fills the holes that it can. The first pass that meets no hole is the real one, and it checks the
//! body exactly as if the annotations had been written. So nothing here bears on soundness.
//!
//! A clue that is a complete type takes effect at once, for the rest of its pass. One trial pass is therefore the rule,
//! however many variables there are, and the number of passes has a limit.

mod clues;
mod solve;

use super::error::{ErrorKind, TypeError, Untold};
use super::names::Value;
use super::pattern::as_variable;
use super::{Attempt, Checker};
use crate::collections::{CollectVec, HashMap};
use crate::name::Ident;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{LocalId, VariantId};
use crate::types::{EnumId, Head, Type, TypeList, Types, Var};

/// A further pass is needed only where a clue does more with a hole than pass it on: `a.push(b[0] + 1); b.push(1);`.
const MOST_PASSES: usize = 32;

#[derive(Default)]
pub(super) struct LaterUses {
    /// `None` outside a function's or a snippet's body.
    pass: Option<Pass>,
    /// The holes of each `let`, which may differ with the signatures of the closures around it.
    sites: HashMap<(Span, Vec<Signature>), Vec<Var>>,
    holes: HashMap<Var, Hole>,
    /// The signatures of the enclosing closures.
    closures: Vec<Signature>,
    /// For each `let` that this pass has left with holes, by the span of its variable: the latest holes.
    open: HashMap<Span, OpenVariable>,
    /// The unsolved holes that this pass has met.
    met: Vec<Var>,
}

type Signature = (TypeList, Option<Type>);

/// What an unsolved hole stands for.
#[derive(Clone, Copy, PartialEq)]
enum Pass {
    /// A type about which nothing is known.
    Opaque,
    /// `Never`. This is tried when nothing else helps, for `counts.insert(k, counts.get(k).unwrap_or(0) + 1)`.
    Never,
    /// The passes have run out, and it is an error.
    Last,
}

#[derive(Clone)]
struct OpenVariable {
    head: Head,
    holes: Vec<Var>,
}

struct Hole {
    /// Whether it is the `T` of a `None`, which may stay `Never`.
    is_optional: bool,
    /// The type variables that the `let` can see.
    visible: Vec<Var>,
    /// By the place of the use.
    clues: Vec<Clue>,
    /// Whether some pass had a clue that it could not use.
    was_blocked: bool,
    solution: Option<Result<Type, Untold>>,
}

/// A type that the use at `place` asks for. A hole's clues are in the order of their places.
#[derive(Clone, Copy)]
struct Clue {
    place: Span,
    ty: Type,
}

impl LaterUses {
    pub(super) fn enter_closure(&mut self, parameters: &[Type], result: Option<Type>) {
        self.closures.push((parameters.into(), result));
    }

    pub(super) fn leave_closure(&mut self) {
        self.closures.pop();
    }
}

impl Checker<'_> {
    /// Checks a body by running `work`, as often as it takes to leave no hole.
    pub(super) fn with_later_uses<T>(&mut self, mut work: impl FnMut(&mut Self) -> T) -> Attempt<T> {
        self.later = LaterUses { pass: Some(Pass::Opaque), ..LaterUses::default() };
        let (exhausted_budgets, mut passes) = (self.exhausted_budgets, 0);
        let mut attempt = self.attempt(&mut work);
        while !self.later.met.is_empty() {
            passes += 1;
            let next = self.later.solve(self.types);
            self.later.pass = Some(if passes < MOST_PASSES && self.stop.is_none() { next } else { Pass::Last });
            self.exhausted_budgets = exhausted_budgets;
            attempt = self.attempt(&mut work);
        }
        self.later = LaterUses::default();

        // If the use that would have told has an error of its own, that is the one to mend.
        let is_excusable =
            |error: &TypeError| matches!(error.kind, ErrorKind::UntypedVariable { reason: Untold::BrokenUse, .. });
        let has_others = self.follows_an_error || !self.errors.is_empty() || !self.lasting_errors.is_empty();
        if has_others || !attempt.errors.iter().all(is_excusable) {
            attempt.errors.retain(|error| !is_excusable(error));
        }
        attempt
    }

    /// The annotation to assume for `binding`, which has none, if it is one of the forms that later uses decide.
    pub(super) fn type_from_later_uses(&mut self, binding: &ast::Let) -> Option<Type> {
        let (types, pass) = (self.types, self.later.pass?);
        let (ident, head) = self.open_form(binding)?;
        let (later, visible) = (&mut self.later, self.names.scope.type_variables());
        let is_optional = head == Head::Enum(EnumId::OPTION);
        let mut new_hole = |_| {
            let variable = types.fresh_variable("_".into(), Type::TOP);
            let hole =
                Hole { is_optional, visible: visible.clone(), clues: Vec::new(), was_blocked: false, solution: None };
            later.holes.insert(variable, hole);
            variable
        };
        let arity = if head == Head::Map { 2 } else { 1 };
        let site = later.sites.entry((ident.span, later.closures.clone()));
        let holes = site.or_insert_with(|| (0..arity).map(&mut new_hole).collect_vec()).clone();

        let (mut arguments, mut failure) = (Vec::new(), None);
        for &hole in &holes {
            let gives_up =
                (pass == Pass::Last).then_some(if is_optional { Ok(Type::NEVER) } else { Err(Untold::TooManyPasses) });
            arguments.push(match later.holes[&hole].solution.or(gives_up) {
                Some(Ok(ty)) => ty,
                Some(Err(reason)) => {
                    failure = failure.or(Some(reason));
                    Type::ERROR
                }
                None => {
                    later.met.push(hole);
                    types.var(hole)
                }
            });
        }
        let (ty, example) = collection(types, &head, &arguments);
        later.open.insert(ident.span, OpenVariable { head, holes });
        if let Some(reason) = failure {
            self.report(binding.value.span, ErrorKind::UntypedVariable { name: ident.name.clone(), example, reason });
        }
        Some(ty)
    }

    /// The variable that `binding` declares, and the head of its type.
    fn open_form<'e>(&self, binding: &'e ast::Let) -> Option<(&'e Ident, Head)> {
        let (ident, is_mutable) = as_variable(&binding.pattern)?;
        let head = if matches!(&binding.value.kind, ast::ExprKind::Array(elements) if elements.is_empty()) {
            Head::Array
        } else if let ast::ExprKind::Path(path) = &binding.value.kind {
            (is_mutable && self.find_variant(path) == Some(VariantId::NONE)).then_some(Head::Enum(EnumId::OPTION))?
        } else {
            self.new_collection(&binding.value)?
        };
        binding.otherwise.is_none().then_some((ident, head))
    }

    /// The type of `local` where it is used. In a trial pass, the clues up to that place fill its holes.
    pub(super) fn type_of_local(&self, local: LocalId, at: Span) -> Type {
        let (types, later, ty) = (self.types, &self.later, self.program.locals[local].ty);
        if later.met.is_empty() {
            return ty;
        }
        let otherwise = (later.pass == Some(Pass::Never)).then_some(Type::NEVER);
        later.fill(types, ty, |hole| later.holes[&hole].decisive_clue(types, later, at).map(|(_, ty)| ty).or(otherwise))
    }

    /// The variable that `ident` names, if it is one with holes.
    fn open_variable(&self, ident: &Ident) -> Option<OpenVariable> {
        let Value::Local(local) = self.names.find_value(ident).filter(|_| !self.later.met.is_empty())? else {
            return None;
        };
        self.open_local(local)
    }

    fn open_local(&self, local: LocalId) -> Option<OpenVariable> {
        let open = self.later.open.get(&self.program.locals[local].span)?;
        open.holes.iter().any(|hole| self.later.holes[hole].solution.is_none()).then(|| open.clone())
    }
}

/// The type with this head and these arguments, and how such a type is written.
fn collection(types: &Types, head: &Head, arguments: &[Type]) -> (Type, &'static str) {
    if *head == Head::Map {
        (types.map(arguments[0], arguments[1]), "Map<Str, Int>")
    } else if *head == Head::Set {
        (types.set(arguments[0]), "Set<Int>")
    } else if *head == Head::Array {
        (types.array(arguments[0]), "Array<Int>")
    } else {
        (types.enum_type(EnumId::OPTION, arguments), "Option<Int>")
    }
}
