//! Gives each part of a small tuple a local of its own, and converts wherever two representations meet.
//!
//! A tuple is built only where something needs it as one `Value`. Afterwards no local is a [`Repr::Tuple`], and each
//! operand is a scalar exactly where a scalar is wanted.

use std::mem;

use fsubm_lang::collections::{CollectVec, PushAll};
use fsubm_lang::mir::{
    Assignment, Block, Convention, Conversion, FunctionId, Local, LocalInfo, Operand, Program, Repr, Rvalue, SideTable,
    Statement, Use, visit_statements,
};

/// A value whose tuples need not have been built.
#[derive(Clone)]
enum Tree {
    Leaf(Operand),
    Tuple(Vec<Tree>),
}

/// How a function takes and gives its values, before they are flattened.
#[derive(Default)]
struct Signature {
    parameters: Vec<Repr>,
    results: Vec<Repr>,
}

pub(super) fn run(program: &mut Program) {
    let mut signatures = SideTable::<FunctionId, Signature>::default();
    for id in program.function_ids() {
        let function = &mut program.functions[id];
        if let Convention::Entry | Convention::Main | Convention::Closure { .. } = function.convention {
            for &parameter in &function.parameters {
                if program.locals[parameter].repr != Repr::Callback {
                    program.locals[parameter].repr = Repr::Value;
                }
            }
        }
        let parameters =
            function.parameters.iter().map(|&parameter| program.locals[parameter].repr.clone()).collect_vec();
        signatures[id] = Signature { parameters, results: function.results.clone() };
        keep_built_tuples_whole(program, id);
    }
    let (mut trees, signatures) = (SideTable::default(), &signatures);
    program.rewrite_bodies(&mut |program, id, body| {
        let Signature { results, .. } = &signatures[id];
        let mut pass =
            Unboxing { program, signatures, trees: &mut trees, results: results.clone(), block: Block::new() };
        let parameters = pass.program.functions[id].parameters.clone();
        pass.program.functions[id].parameters = pass.split_locals(&parameters);
        pass.program.functions[id].results = leaves(results);
        pass.rewrite(body);
    });
}

/// Splitting a variable that only ever gets tuples from the heap would save nothing, and cost a new tuple when it is
/// stored again. So such a variable holds the whole tuple.
fn keep_built_tuples_whole(program: &mut Program, function: FunctionId) {
    let Program { functions, locals, .. } = program;
    let (mut results, mut from_heap, mut gains) = (Vec::new(), Vec::new(), Vec::new());
    visit_statements(&mut functions[function].body, &mut |statement| {
        let is_tuple = |local: &Local| matches!(&locals[*local].repr, Repr::Tuple(parts) if !parts.is_empty());
        if let Statement::Declare(declared) = statement {
            results.push_all(declared.iter().copied().filter(is_tuple));
        } else if let Statement::Let { targets, value } = statement
            && !matches!(value, Rvalue::Tuple(_) | Rvalue::Call { .. })
        {
            from_heap.push_all(targets.iter().copied().filter(is_tuple));
        } else if let Statement::Assign(assignments) = statement {
            let is_unbuilt = |each: &&Assignment| {
                each.value.as_local().is_some_and(|source| is_tuple(&source) && !from_heap.contains(&source))
            };
            gains.push_all(assignments.iter().filter(is_unbuilt).map(|each| each.target));
        }
    });
    for result in results.into_iter().filter(|result| !gains.contains(result)) {
        locals[result].repr = Repr::Value;
    }
}

fn leaves(reprs: &[Repr]) -> Vec<Repr> {
    let mut all = Vec::new();
    for repr in reprs {
        if let Repr::Tuple(parts) = repr { all.push_all(leaves(parts)) } else { all.push(repr.clone()) }
    }
    all
}

struct Unboxing<'a> {
    program: &'a mut Program,
    signatures: &'a SideTable<FunctionId, Signature>,
    /// What stands for each local that has been replaced.
    trees: &'a mut SideTable<Local, Option<Tree>>,
    /// Those of the innermost function or closure.
    results: Vec<Repr>,
    /// The block that is being written.
    block: Block,
}

impl Unboxing<'_> {
    fn rewrite(&mut self, block: &mut Block) {
        let outer = mem::take(&mut self.block);
        for statement in mem::take(block) {
            self.statement(statement);
        }
        *block = mem::replace(&mut self.block, outer);
    }

    fn statement(&mut self, mut statement: Statement) {
        match &mut statement {
            Statement::Let { targets, value } => {
                return self.definition(mem::take(targets), mem::replace(value, Rvalue::None));
            }
            Statement::Declare(locals) => {
                *locals = self.split_locals(locals);
                if locals.is_empty() {
                    return;
                }
            }
            Statement::Assign(assignments) => *assignments = self.assignments(mem::take(assignments)),
            Statement::Return(values) => *values = self.flatten_all(mem::take(values), &self.results.clone()),
            Statement::Store { .. }
            | Statement::Drop(_)
            | Statement::Block { .. }
            | Statement::If { .. }
            | Statement::Loop { .. }
            | Statement::ForEntries { .. }
            | Statement::NoFree { .. }
            | Statement::Break(_)
            | Statement::Continue(_)
            | Statement::Panic { .. }
            | Statement::Unreachable => {}
        }
        self.emit(statement);
    }

    /// Converts the operands that no signature or local decides, and goes into the statement's block.
    fn emit(&mut self, mut statement: Statement) {
        statement.visit_operands(&mut |operand, how| {
            let tree = self.tree(operand.take());
            *operand = match how {
                Use::Scalar(scalar) => self.convert(tree, &Repr::Scalar(scalar)),
                Use::Consume | Use::Inspect | Use::Borrow => self.convert(tree, &Repr::Value),
                Use::AsItIs | Use::Transfer => self.build(tree),
            };
        });
        if let Some(lambda) = statement.lambda_mut() {
            let outer = mem::replace(&mut self.results, lambda.results.clone());
            lambda.captures.clear();
            lambda.results = leaves(&lambda.results);
            self.rewrite(&mut lambda.body);
            self.results = outer;
        } else if let Some(inner) = statement.block_mut() {
            self.rewrite(inner);
        }
        self.block.push(statement);
    }

    fn definition(&mut self, targets: Vec<Local>, mut value: Rvalue) {
        if let Some(values) = self.without_computing(&targets, &mut value) {
            return targets.into_iter().zip(values).for_each(|(target, value)| self.bind(target, value));
        }
        let given = self.prepare(&targets, &mut value);
        let (mut received, mut later) = (Vec::new(), Vec::new());
        for (target, given) in targets.into_iter().zip(given) {
            let wanted = &mut self.program.locals[target].repr;
            if matches!((&given, &*wanted), (Repr::Value, Repr::Tuple(_))) {
                *wanted = Repr::Value;
            }
            if given == *wanted && !matches!(given, Repr::Tuple(_)) {
                received.push(target);
            } else {
                later.push((target, self.fresh(&given, target, &mut received)));
            }
        }
        self.emit(Statement::Let { targets: received, value });
        later.into_iter().for_each(|(target, value)| self.bind(target, value));
    }

    /// The values of an operation that only regroups what is at hand.
    fn without_computing(&mut self, targets: &[Local], value: &mut Rvalue) -> Option<Vec<Tree>> {
        if let Rvalue::Use(source) = value {
            let source = self.tree(source.take());
            // A copy of a mutable local is what keeps later assignments from being seen.
            let (&[target], Tree::Leaf(source)) = (targets, &source) else { return Some(vec![source]) };
            self.define(target, source.clone());
            return Some(Vec::new());
        }
        if let Rvalue::Tuple(parts) = value
            && matches!(self.program.locals[*targets.first()?].repr, Repr::Tuple(_))
        {
            return Some(vec![Tree::Tuple(parts.drain(..).map(|part| self.tree(part)).collect_vec())]);
        }
        if let Rvalue::Seal(whole) = value {
            let whole = self.tree(whole.take());
            return Some(vec![self.seal(whole)]);
        }
        let (whole, skipped) = if let Rvalue::Part { whole, index } = value {
            (whole, *index)
        } else if let Rvalue::Parts(whole) | Rvalue::Payload(whole) = value {
            (whole, 0)
        } else {
            return None;
        };
        match self.tree(whole.take()) {
            Tree::Tuple(mut parts) if parts.len() >= skipped + targets.len() => return Some(parts.split_off(skipped)),
            built => *whole = self.in_a_local(built).into(),
        }
        None
    }

    /// Flattens the arguments of a call, and says how the operation gives each of its values.
    fn prepare(&mut self, targets: &[Local], value: &mut Rvalue) -> Vec<Repr> {
        use Rvalue::*;
        let given = match value {
            Call { function, arguments, .. } => {
                let Signature { parameters, results } = &self.signatures[*function];
                *arguments = self.flatten_all(mem::take(arguments), parameters);
                return results.clone();
            }
            Some(payload) => {
                let tree = self.tree(payload.take());
                *payload = self.convert(tree, &Repr::Value);
                Repr::Value
            }
            CallBuiltin { builtin, .. } => Repr::from(builtin.result()),
            Unary { scalar, .. } | Arithmetic { scalar, .. } => Repr::Scalar(*scalar),
            Step { .. } | SoleCodePoint(_) | PinnedLength(_) => Repr::INT,
            Compare { .. } | Equal { .. } | IsSome(_) | IsVariant { .. } | InBounds { .. } => Repr::BOOL,
            Load(place) | Peek { place, .. } => place.content.scalar().map_or(Repr::Value, Repr::Scalar),
            Print { .. } => Repr::unit(),
            FindFields { .. } => Repr::Slot,
            Pin { .. } => Repr::Pin,
            Callback { .. } => Repr::Callback,
            Use(_)
            | Seal(_)
            | Concat { .. }
            | Append { .. }
            | Format { .. }
            | Tuple(_)
            | Part { .. }
            | Parts(_)
            | None
            | Payload(_)
            | Variant { .. }
            | Record { .. }
            | RecordFromArray { .. }
            | Array(_)
            | Fill { .. }
            | Reserve { .. }
            | Cell(_)
            | Replace { .. }
            | CallValue { .. }
            | CallRust { .. }
            | Closure(_)
            | ClosureObject { .. } => Repr::Value,
        };
        vec![given; targets.len()]
    }

    /// Makes `target` stand for `value`, which has no mutable local in it.
    fn bind(&mut self, target: Local, value: Tree) {
        let LocalInfo { repr, mutable, .. } = &self.program.locals[target];
        let is_as_wanted = match &value {
            Tree::Leaf(leaf) => leaf.as_local().is_some() && self.program.repr_of(leaf).scalar() == repr.scalar(),
            Tree::Tuple(_) => matches!(repr, Repr::Tuple(_)),
        };
        if is_as_wanted && !mutable {
            self.trees[target] = Some(value);
        } else {
            let value = self.build(value);
            self.define(target, value);
        }
    }

    /// `let target = value`, with the conversion that it needs.
    fn define(&mut self, target: Local, value: Operand) {
        let repr = &mut self.program.locals[target].repr;
        if let Repr::Tuple(_) = repr {
            *repr = Repr::Value;
        }
        let wanted = repr.clone();
        let value = self.convert(Tree::Leaf(value), &wanted);
        self.block.push(Statement::define(target, Rvalue::Use(value)));
    }

    fn assignments(&mut self, assignments: Vec<Assignment>) -> Vec<Assignment> {
        let mut flat = Vec::new();
        for Assignment { target, value } in assignments {
            let (repr, mut targets) = (self.program.locals[target].repr.clone(), Vec::new());
            self.tree(target.into()).locals(&mut targets);
            let values = self.flatten_all(vec![value], &[repr]);
            flat.push_all(targets.into_iter().zip(values).map(|(target, value)| Assignment { target, value }));
        }
        flat
    }

    /// The locals that take the place of these, which are being declared.
    fn split_locals(&mut self, locals: &[Local]) -> Vec<Local> {
        let mut flat = Vec::new();
        for &local in locals {
            if let repr @ Repr::Tuple(_) = self.program.locals[local].repr.clone() {
                self.trees[local] = Some(self.fresh(&repr, local, &mut flat));
            } else {
                flat.push(local);
            }
        }
        flat
    }

    /// A new local for each leaf of `repr`, named as `model` is. They are added to `locals`.
    fn fresh(&mut self, repr: &Repr, model: Local, locals: &mut Vec<Local>) -> Tree {
        if let Repr::Tuple(parts) = repr {
            return Tree::Tuple(parts.iter().map(|part| self.fresh(part, model, locals)).collect_vec());
        }
        let name =
            self.program.locals[model].name.clone().filter(|_| self.program.locals[model].repr.scalar().is_none());
        let local = self.program.locals.push(LocalInfo { name, repr: repr.clone(), mutable: false });
        locals.push(local);
        Tree::Leaf(local.into())
    }

    fn tree(&mut self, operand: Operand) -> Tree {
        if let Operand::Converted(Conversion::Callback, function) = operand {
            let function = self.tree(*function);
            return Tree::Leaf(Operand::Converted(Conversion::Callback, Box::new(self.in_a_local(function).into())));
        }
        operand.as_local().and_then(|local| self.trees[local].clone()).unwrap_or(Tree::Leaf(operand))
    }

    fn flatten_all(&mut self, values: Vec<Operand>, reprs: &[Repr]) -> Vec<Operand> {
        let mut flat = Vec::new();
        for (value, repr) in values.into_iter().zip(reprs) {
            let value = self.tree(value);
            self.flatten(value, repr, &mut flat);
        }
        flat
    }

    /// Adds an operand to `flat` for each leaf of `repr`.
    fn flatten(&mut self, value: Tree, repr: &Repr, flat: &mut Vec<Operand>) {
        let Repr::Tuple(reprs) = repr else { return flat.push(self.convert(value, repr)) };
        let parts = match value {
            Tree::Tuple(parts) if parts.len() == reprs.len() => parts,
            _ if reprs.is_empty() => Vec::new(),
            built => {
                let whole = self.in_a_local(built).into();
                let targets = reprs.iter().map(|_| self.program.temporary(Repr::Value)).collect_vec();
                self.block.push(Statement::Let { targets: targets.clone(), value: Rvalue::Parts(whole) });
                targets.into_iter().map(|part| Tree::Leaf(part.into())).collect_vec()
            }
        };
        for (part, repr) in parts.into_iter().zip(reprs.iter()) {
            self.flatten(part, repr, flat);
        }
    }

    /// The value as one operand, which is the scalar that `wanted` is, or else no scalar.
    fn convert(&mut self, value: Tree, wanted: &Repr) -> Operand {
        let mut operand = self.build(value);
        let (has, wanted) = (self.program.repr_of(&operand).scalar(), wanted.scalar());
        if has != wanted {
            // Both at once only for a type that has no values, such as `Int & Bool`.
            for conversion in has.map(Conversion::Box).into_iter().chain(wanted.map(Conversion::Unbox)) {
                operand.convert(conversion);
            }
        }
        operand
    }

    fn build(&mut self, value: Tree) -> Operand {
        match value {
            Tree::Leaf(operand) => operand,
            Tree::Tuple(parts) if parts.is_empty() => Operand::UNIT,
            Tree::Tuple(parts) => {
                let parts = parts.into_iter().map(|part| self.convert(part, &Repr::Value)).collect_vec();
                self.compute(Rvalue::Tuple(parts)).into()
            }
        }
    }

    /// The value in a local that is no scalar, so that something can borrow from it.
    fn in_a_local(&mut self, value: Tree) -> Local {
        let value = self.convert(value, &Repr::Value);
        value.as_local().unwrap_or_else(|| self.compute(Rvalue::Use(value)))
    }

    fn compute(&mut self, value: Rvalue) -> Local {
        let local = self.program.temporary(Repr::Value);
        self.block.push(Statement::define(local, value));
        local
    }

    /// Sealing a tuple seals its parts, and does nothing to a scalar or a constant.
    fn seal(&mut self, value: Tree) -> Tree {
        match value {
            Tree::Tuple(parts) => Tree::Tuple(parts.into_iter().map(|part| self.seal(part)).collect_vec()),
            Tree::Leaf(leaf) if leaf.as_local().is_none() || self.program.repr_of(&leaf).scalar().is_some() => {
                Tree::Leaf(leaf)
            }
            Tree::Leaf(leaf) => Tree::Leaf(self.compute(Rvalue::Seal(leaf)).into()),
        }
    }
}

impl Tree {
    fn locals(&self, locals: &mut Vec<Local>) {
        match self {
            Tree::Leaf(leaf) => locals.push_all(leaf.as_local()),
            Tree::Tuple(parts) => parts.iter().for_each(|part| part.locals(locals)),
        }
    }
}
