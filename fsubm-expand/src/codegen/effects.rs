//! What running a piece of code may do to the heap, through all the functions that it calls.

use std::ops::BitOr;

use fsubm_lang::builtins::{Builtin, Receiver};
use fsubm_lang::typed::{
    Body, Expr, ExprId, ExprKind, FunctionId, Iterable, LocalId, Pattern, PatternKind, Place, Program, Statement,
    VariantId,
};
use fsubm_lang::types::{Kind, Scalar, Type};

use super::builtin;
use super::facts::Facts;
use super::notes::Notes;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Effect {
    allocates: bool,
    pub(super) writes_an_array: bool,
    /// It reads something from the heap that would have to be counted.
    counts: bool,
}

impl Effect {
    const ALLOCATES: Effect = Effect { allocates: true, writes_an_array: false, counts: false };
    const UNKNOWN: Effect = Effect { writes_an_array: true, ..Effect::ALLOCATES };

    /// Whether to run it under a `NoFreeGuard`. That saves counting, and cannot pile up garbage if nothing is allocated.
    pub(super) fn gains_from_a_hold(self) -> bool {
        self.counts && !self.allocates
    }
}

impl BitOr for Effect {
    type Output = Effect;

    fn bitor(self, other: Effect) -> Effect {
        Effect {
            allocates: self.allocates | other.allocates,
            writes_an_array: self.writes_an_array | other.writes_an_array,
            counts: self.counts | other.counts,
        }
    }
}

#[derive(Default)]
pub(super) struct Effects {
    functions: Notes<FunctionId, Effect>,
    /// For the bodies of loops and closures.
    bodies: Notes<ExprId, Effect>,
}

impl Effects {
    pub(super) fn gather(program: &Program, facts: &Facts) -> Effects {
        let mut walk = Walk { program, effects: Effects::default(), callees: Vec::new(), facts };
        let mut callers: Notes<FunctionId, Vec<FunctionId>> = Notes::default();
        for (id, function) in program.functions.iter() {
            let effect = walk.function(&function.body);
            walk.effects.functions[id] = effect;
            walk.callees.drain(..).for_each(|callee| callers[callee].push(id));
        }

        let functions = &mut walk.effects.functions;
        let mut changed: Vec<_> = program.functions.iter().map(|(id, _)| id).collect();
        while let Some(callee) = changed.pop() {
            for &caller in &callers[callee] {
                let effect = functions[caller] | functions[callee];
                if std::mem::replace(&mut functions[caller], effect) != effect {
                    changed.push(caller);
                }
            }
        }

        // Only now do the calls inside the bodies have their whole effect.
        program.functions.iter().for_each(|(_, function)| _ = walk.function(&function.body));
        program.main.iter().for_each(|main| _ = walk.visit(main.body, Role::Other));
        walk.effects
    }

    pub(super) fn of_function(&self, function: FunctionId) -> Effect {
        self.functions[function]
    }

    pub(super) fn of_body(&self, body: ExprId) -> Effect {
        self.bodies[body]
    }
}

/// What a node's parent does with it.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// Takes it apart at once, so a tuple literal is never built.
    Destructured,
    /// Calls it from a built-in method, so a closure literal is never built.
    Callback,
    Other,
}

struct Walk<'p> {
    program: &'p Program,
    effects: Effects,
    callees: Vec<FunctionId>,
    facts: &'p Facts,
}

impl Walk<'_> {
    fn function(&mut self, body: &Body) -> Effect {
        match body {
            Body::Code { parameters, expr } => self.binding(parameters) | self.visit(*expr, Role::Other),
            Body::Extern(_) | Body::Imported => Effect::UNKNOWN,
        }
    }

    /// A variable may need a cell, or a box for its tuple.
    fn binding(&self, locals: &[LocalId]) -> Effect {
        let mut locals = locals.iter().map(|&local| &self.program.locals[local]);
        let allocates = locals.any(|local| local.is_shared() || self.is_tuple(local.ty));
        Effect { allocates, ..Effect::default() }
    }

    fn is_tuple(&self, ty: Type) -> bool {
        matches!(self.program.types.kind(ty), Kind::Tuple(_))
    }

    fn reading(&self, ty: Type) -> Effect {
        let is_unboxed = matches!(self.program.types.kind(ty), Kind::Scalar(scalar) if scalar != Scalar::Str);
        Effect { counts: !is_unboxed, ..Effect::default() }
    }

    fn visit(&mut self, id: ExprId, role: Role) -> Effect {
        let node = &self.program.exprs[id];
        let mut effect = self.own_effect(node, role);
        for pattern in node.kind.patterns() {
            effect = effect | self.binding(&pattern.bindings());
        }
        let roles = roles(&node.kind);
        let mut roles = roles.iter().peekable();

        for child in node.kind.children() {
            effect =
                effect | self.visit(child, roles.next_if(|role| role.0 == child).map_or(Role::Other, |role| role.1));
        }

        match &node.kind {
            ExprKind::Loop { body, .. } | ExprKind::For { body, .. } => self.effects.bodies[*body] = effect,
            ExprKind::Closure(closure) => self.effects.bodies[closure.body] = effect,
            _ => {}
        }
        effect
    }

    fn own_effect(&mut self, node: &Expr, role: Role) -> Effect {
        let allocates_if = |allocates| Effect { allocates, ..Effect::default() };
        match &node.kind {
            ExprKind::Call { .. } | ExprKind::Instantiate { .. } => Effect::UNKNOWN,
            ExprKind::CallFunction { function, .. } => {
                self.callees.push(*function);
                let known = self.effects.functions[*function];
                known | allocates_if(self.is_tuple(node.ty))
            }
            ExprKind::CallBuiltin { builtin: Builtin::ArrayIndex, .. } | ExprKind::Field { .. } => {
                self.reading(node.ty)
            }
            ExprKind::CallBuiltin { builtin, arguments, .. } => {
                let is_literal = |&last: &ExprId| self.facts.is_inlinable(last);
                if builtin::takes_a_function(*builtin) && !arguments.last().is_some_and(is_literal) {
                    return Effect::UNKNOWN;
                }
                let writes_an_array = builtin.writes() && Receiver::Array.methods().contains(builtin);
                Effect { writes_an_array, ..allocates_if(builtin::allocates(*builtin)) }
            }
            ExprKind::Closure(closure) => self.binding(&closure.parameters) | allocates_if(role != Role::Callback),
            ExprKind::Assign { place, .. } | ExprKind::Update { place, .. } => Effect {
                writes_an_array: matches!(place, Place::Element { .. }),
                ..allocates_if(matches!(node.kind, ExprKind::Update { scalar: Scalar::Str, .. }))
            },
            ExprKind::For { over: Iterable::Array(_), pattern, .. } => self.reading(pattern.ty),
            ExprKind::Tuple(parts) => {
                allocates_if(role != Role::Destructured || parts.len() > super::layout::UNBOXED_PARTS)
            }
            ExprKind::Local(_) => allocates_if(self.is_tuple(node.ty)),
            ExprKind::Variant { variant, payload } => allocates_if(*variant != VariantId::SOME && !payload.is_empty()),
            ExprKind::TypeAbstraction { .. }
            | ExprKind::Record(_)
            | ExprKind::Array(_)
            | ExprKind::Repeat { .. }
            | ExprKind::Arithmetic { scalar: Scalar::Str, .. }
            | ExprKind::For { over: Iterable::Map(_), .. }
            | ExprKind::Format(_) => Effect::ALLOCATES,
            _ => Effect::default(),
        }
    }
}

/// The children whose role is not `Other`, in order.
fn roles(kind: &ExprKind) -> Vec<(ExprId, Role)> {
    let takes_apart = |pattern: &Pattern| !matches!(pattern.kind, PatternKind::Bind(_));
    let destructured: Vec<ExprId> = match kind {
        ExprKind::CallBuiltin { builtin, arguments, .. } if builtin::takes_a_function(*builtin) => {
            return arguments.last().map(|&last| (last, Role::Callback)).into_iter().collect();
        }
        ExprKind::Match { scrutinee, arms } if arms.iter().all(|arm| takes_apart(&arm.pattern)) => vec![*scrutinee],
        ExprKind::If { branches, .. } => branches
            .iter()
            .filter(|branch| branch.pattern.as_ref().is_some_and(takes_apart))
            .map(|branch| branch.value)
            .collect(),
        ExprKind::Block { statements, .. } => (statements.iter())
            .filter_map(|statement| match statement {
                Statement::Let { pattern, value, .. } if takes_apart(pattern) => Some(*value),
                _ => None,
            })
            .collect(),
        _ => Vec::new(),
    };
    destructured.into_iter().map(|child| (child, Role::Destructured)).collect()
}
