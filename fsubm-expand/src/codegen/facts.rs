//! What must be known about a body before its first line is written.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use fsubm_lang::name::Name;
use fsubm_lang::operator::Literal;
use fsubm_lang::sort::Arrange;
use fsubm_lang::typed::{
    Body, Definition, ExprId, ExprKind, FieldValue, FunctionId, LocalId, Place, Program, Statement, Visibility,
};
use fsubm_lang::types::Kind;

use super::notes::Notes;

// rustc refuses to instantiate a generic function more than 128 deep in itself, and follows calls as it counts. These
// bound the Rust closures on any such path: those inside each other, and those that go on to other functions.
const INLINE_DEPTH: usize = 8;
const INLINE_CHAIN: usize = 48;

/// Nodes are numbered in the order of evaluation, each before its children.
type Position = usize;

#[derive(Default)]
pub(super) struct Facts {
    nodes: Notes<ExprId, NodeFacts>,
    uses: Notes<LocalId, Uses>,
    /// For each variable, the label of each `variable.label`.
    fields_used: Notes<LocalId, Vec<Name>>,
    /// For each label, the sorted labels of the record literals that have it.
    shapes: HashMap<Name, Vec<Rc<[Name]>>>,
    inlinable: Notes<ExprId, bool>,
    tail_calls: Notes<ExprId, bool>,
    loops_by_tail_call: Notes<FunctionId, bool>,
    exported: Notes<FunctionId, bool>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct NodeFacts {
    /// The position after its last descendant.
    pub(super) end: Position,
    /// It assigns to some variable.
    pub(super) assigns: bool,
    /// It has a tail call.
    pub(super) restarts: bool,
    /// It names a `fn` item, or calls a variable that may be a known closure.
    calls: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Uses {
    pub(super) count: usize,
    /// How many of them are as the callee of a call.
    pub(super) calls: usize,
    pub(super) last: Position,
    /// One of them may run more than once for each binding.
    pub(super) repeated: bool,
}

impl Facts {
    pub(super) fn gather(program: &Program) -> Facts {
        let mut walk = Walk {
            program,
            facts: Facts::default(),
            next: 1,
            depth: 0,
            bound_at: Notes::default(),
            guards: Notes::default(),
            seen_shapes: HashSet::new(),
            closure_depth: 0,
            calling_closures: 0,
        };
        for (id, function) in program.functions.iter() {
            if let Body::Code { expr, .. } = function.body {
                let gives_unit = program.types.kind(function.signature.result) == Kind::Unit;
                let mut tails = Tails { program, function: id, gives_unit, facts: &mut walk.facts };
                tails.search(expr, true);
                walk.visit(expr);
            }
        }
        if let Some(main) = &program.main {
            walk.visit(main.body);
        }
        Facts { exported: exported(program), ..walk.facts }
    }

    pub(super) fn of(&self, node: ExprId) -> NodeFacts {
        self.nodes[node]
    }

    pub(super) fn uses(&self, local: LocalId) -> Uses {
        self.uses[local]
    }

    pub(super) fn fields_used(&self, local: LocalId) -> &[Name] {
        &self.fields_used[local]
    }

    /// The first record literal that has all of `labels` and more: a guess at what a wider record of that type is.
    pub(super) fn wider_shape(&self, labels: &[Name]) -> Option<Rc<[Name]>> {
        let candidates = labels
            .iter()
            .map(|label| self.shapes.get(label).map_or(&[][..], Vec::as_slice))
            .min_by_key(|shapes| shapes.len())?;
        let is_wider = |shape: &&Rc<[Name]>| {
            shape.len() > labels.len() && labels.iter().all(|label| shape.binary_search(label).is_ok())
        };
        candidates.iter().find(is_wider).cloned()
    }

    /// Whether this is a closure literal that may be passed as a Rust closure.
    pub(super) fn is_inlinable(&self, node: ExprId) -> bool {
        self.inlinable[node]
    }

    /// Whether this is a function's call of itself, with nothing left to do afterwards.
    pub(super) fn is_tail_call(&self, node: ExprId) -> bool {
        self.tail_calls[node]
    }

    pub(super) fn has_tail_call(&self, function: FunctionId) -> bool {
        self.loops_by_tail_call[function]
    }

    pub(super) fn is_exported(&self, function: FunctionId) -> bool {
        self.exported[function]
    }
}

/// The functions that Rust and other modules may call.
fn exported(program: &Program) -> Notes<FunctionId, bool> {
    let mut exported = Notes::default();
    for item in program.modules.iter().flat_map(|(_, module)| &module.items) {
        if let Definition::Function(id) = item.definition {
            exported[id] = !matches!(item.visibility, Visibility::Private);
        }
    }
    exported
}

struct Walk<'p> {
    program: &'p Program,
    facts: Facts,
    next: Position,
    /// How many constructs that may run their child again are open.
    depth: usize,
    /// The depth at which each variable is bound. For a function's parameters it is zero.
    bound_at: Notes<LocalId, usize>,
    /// A guard may run once for each way of matching.
    guards: Notes<ExprId, bool>,
    seen_shapes: HashSet<Rc<[Name]>>,
    closure_depth: usize,
    /// How many of the inlinable closures make calls.
    calling_closures: usize,
}

impl Walk<'_> {
    fn visit(&mut self, id: ExprId) {
        let kind = &self.program.exprs[id].kind;

        self.next += 1;
        let calls = matches!(kind, ExprKind::CallFunction { .. } | ExprKind::Function(_) | ExprKind::Call { .. });
        let mut facts = NodeFacts { end: 0, assigns: false, restarts: self.facts.is_tail_call(id), calls };
        match *kind {
            ExprKind::Local(local) => self.note_use(local),
            ExprKind::Assign { place: Place::Local(local), .. }
            | ExprKind::Update { place: Place::Local(local), .. } => {
                self.note_use(local);
                facts.assigns = true;
            }
            ExprKind::Field { record, ref label, .. }
            | ExprKind::Assign { place: Place::Field { record, ref label, .. }, .. }
            | ExprKind::Update { place: Place::Field { record, ref label, .. }, .. } => {
                if let ExprKind::Local(local) = self.program.exprs[record].kind {
                    self.facts.fields_used[local].push(label.clone());
                }
            }
            ExprKind::Record(ref fields) => self.note_shape(sorted_labels(fields).into()),
            ExprKind::Call { callee, .. } => {
                if let ExprKind::Local(local) = self.program.exprs[callee].kind {
                    self.facts.uses[local].calls += 1;
                }
            }
            _ => {}
        }

        let depth = self.depth + usize::from(matches!(kind, ExprKind::For { .. }));
        for pattern in kind.patterns() {
            for local in pattern.bindings() {
                self.bound_at[local] = depth;
            }
        }
        if let ExprKind::Match { arms, .. } = kind {
            arms.iter().filter_map(|arm| arm.guard).for_each(|guard| self.guards[guard] = true);
        }
        let is_closure = usize::from(matches!(kind, ExprKind::Closure(_)));
        for child in kind.children() {
            let repeats = usize::from(runs_again(kind) == Some(child) || self.guards[child]);
            (self.depth, self.closure_depth) = (self.depth + repeats, self.closure_depth + is_closure);
            self.visit(child);
            (self.depth, self.closure_depth) = (self.depth - repeats, self.closure_depth - is_closure);
            let child = self.facts.of(child);
            facts.assigns |= child.assigns;
            facts.restarts |= child.restarts;
            facts.calls |= child.calls;
        }
        if let ExprKind::CallBuiltin { arguments, .. } | ExprKind::CallFunction { arguments, .. } = kind {
            arguments.iter().for_each(|&argument| self.note_argument(argument));
        }
        self.facts.nodes[id] = NodeFacts { end: self.next, ..facts };
    }

    fn note_shape(&mut self, shape: Rc<[Name]>) {
        if self.seen_shapes.insert(shape.clone()) {
            shape.iter().for_each(|label| self.facts.shapes.entry(label.clone()).or_default().push(shape.clone()));
        }
    }

    fn note_argument(&mut self, id: ExprId) {
        let calls = self.facts.of(id).calls;
        if matches!(self.program.exprs[id].kind, ExprKind::Closure(_))
            && self.closure_depth < INLINE_DEPTH
            && (!calls || self.calling_closures < INLINE_CHAIN)
        {
            self.calling_closures += usize::from(calls);
            self.facts.inlinable[id] = true;
        }
    }

    fn note_use(&mut self, local: LocalId) {
        let uses = &mut self.facts.uses[local];
        uses.count += 1;
        uses.last = self.next - 1;
        uses.repeated |= self.depth != self.bound_at[local];
    }
}

pub(super) fn sorted_labels(fields: &[FieldValue]) -> Vec<Name> {
    let mut labels: Vec<_> = fields.iter().map(|field| field.label.clone()).collect();
    labels.arrange();
    labels
}

/// The child that may run many times for one run of its parent.
fn runs_again(kind: &ExprKind) -> Option<ExprId> {
    match *kind {
        ExprKind::Loop { body, .. }
        | ExprKind::For { body, .. }
        | ExprKind::Repeat { element: body, .. }
        | ExprKind::TypeAbstraction { body, .. }
        | ExprKind::Closure(fsubm_lang::typed::Closure { body, .. }) => Some(body),
        _ => None,
    }
}

/// The search for one function's calls of itself in tail position.
struct Tails<'a> {
    program: &'a Program,
    function: FunctionId,
    /// Then discarding a call's value changes nothing, and `f(x);` at the end is a tail call too.
    gives_unit: bool,
    facts: &'a mut Facts,
}

impl Tails<'_> {
    fn search(&mut self, id: ExprId, in_tail: bool) {
        let kind = &self.program.exprs[id].kind;
        let tails = match kind {
            ExprKind::Closure(_) | ExprKind::TypeAbstraction { .. } => return,
            ExprKind::Return(value) => vec![*value],
            _ if in_tail => self.tails_of(kind),
            _ => Vec::new(),
        };
        if in_tail && matches!(kind, ExprKind::CallFunction { function, .. } if *function == self.function) {
            self.facts.tail_calls[id] = true;
            self.facts.loops_by_tail_call[self.function] = true;
        }
        let mut tails = tails.iter().peekable();
        for child in kind.children() {
            self.search(child, tails.next_if_eq(&&child).is_some());
        }
    }

    /// The children after which the node has nothing left to do, in order.
    fn tails_of(&self, kind: &ExprKind) -> Vec<ExprId> {
        match kind {
            ExprKind::Ascribe(value) => vec![*value],
            ExprKind::Discard(value) if self.gives_unit => vec![*value],
            ExprKind::Logic { operands, .. } => operands.last().copied().into_iter().collect(),
            ExprKind::If { branches, otherwise } => {
                branches.iter().map(|branch| branch.body).chain([*otherwise]).collect()
            }
            ExprKind::Match { arms, .. } => arms.iter().map(|arm| arm.body).collect(),
            ExprKind::Block { statements, tail } => match (statements.last(), &self.program.exprs[*tail].kind) {
                (Some(Statement::Expr(last)), ExprKind::Literal(Literal::Unit)) if self.gives_unit => vec![*last],
                _ => vec![*tail],
            },
            _ => Vec::new(),
        }
    }
}
