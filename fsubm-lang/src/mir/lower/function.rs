//! Functions, closures and their variables.

use std::mem;

use super::control::{Destination, Exit};
use super::{Flow, Lowering};
use crate::collections::{CollectVec, PushAll, SortBy};
use crate::mir::{Block, Convention, Function, Label, Lambda, Local, LocalInfo, Operand, Repr, Rvalue, Statement};
use crate::span::Span;
use crate::typed::{self, Body, Definition, ExprId, FunctionId, LocalId, Visibility};

/// Where a variable of the source lives.
#[derive(Clone)]
pub(super) enum Variable {
    /// It is immutable, and so only another name for its value.
    Value(Operand),
    Mutable(Local),
    /// It is mutable and captured, so this local holds a cell that the closures share.
    Cell(Local),
}

/// The function or closure that is being lowered.
#[derive(Default)]
pub(super) struct Enclosing {
    /// `None` in a closure.
    item: Option<FunctionId>,
    /// Also in the closures inside such a function.
    pub(super) is_polyread: bool,
    gives_unit: bool,
    parameters: Vec<Local>,
    restart: Option<Restart>,
}

/// The loop that stands for a function's tail calls of itself.
struct Restart {
    label: Label,
    /// For each parameter that some call changes, the variable that carries it into the next turn.
    carriers: Vec<Option<Local>>,
}

impl Lowering<'_> {
    pub(super) fn items(&mut self) {
        let source = self.source;
        for (id, function) in source.functions.iter() {
            let lowered = self.function_item(id, function);
            self.program.functions.push(lowered);
        }
        for (_, module) in source.modules.iter() {
            for item in module.items_and_members() {
                if let Definition::Function(id) = item.definition
                    && item.visibility != Visibility::Private
                    && !matches!(source.functions[id].body, Body::Imported)
                {
                    self.program.public.push(id);
                }
            }
        }
        if let Some(main) = &source.main {
            let splices = main.splices.iter().map(|splice| splice.local).collect_vec();
            let (parameters, body) = self.body(Enclosing::default(), &splices, main.body);
            let (name, results) = ("main".into(), vec![Repr::Value]);
            let main = Function { name, convention: Convention::Main, parameters, results, body, inline: false };
            self.program.main = Some(self.program.functions.push(main));
        }
    }

    fn function_item(&mut self, id: FunctionId, function: &typed::Function) -> Function {
        let (result, mut convention) = (self.repr(function.signature.result), Convention::Internal);
        let (parameters, body) = match &function.body {
            Body::Code { parameters, expr } => {
                let (is_polyread, gives_unit) = (function.polyread.is_some(), result.is_unit());
                let enclosing = Enclosing { item: Some(id), is_polyread, gives_unit, ..Enclosing::default() };
                self.body(enclosing, parameters, *expr)
            }
            Body::Extern(_) => self.forwarder(id, &|arguments| Rvalue::CallRust { function: id, arguments }),
            Body::Imported => {
                convention = Convention::Imported;
                (self.unnamed_parameters(id), Block::new())
            }
        };
        Function { name: function.symbol.clone(), convention, parameters, results: vec![result], body, inline: false }
    }

    fn unnamed_parameters(&mut self, id: FunctionId) -> Vec<Local> {
        let mut parameters = Vec::new();
        for parameter in self.source.functions[id].signature.parameters.iter() {
            let repr = self.repr(parameter.ty);
            parameters.push(self.program.temporary(repr));
        }
        parameters
    }

    /// The parameters and the body of a function that has the signature of `id`, and only hands its arguments on.
    fn forwarder(&mut self, id: FunctionId, call: &dyn Fn(Vec<Operand>) -> Rvalue) -> (Vec<Local>, Block) {
        let (parameters, result) = (self.unnamed_parameters(id), self.repr(self.source.functions[id].signature.result));
        let (body, _) = self.nested(&mut |this| {
            let result = this.compute(result.clone(), call(Local::operands(&parameters)));
            this.leave(Statement::Return(vec![result]))
        });
        (parameters, body)
    }

    fn body(&mut self, enclosing: Enclosing, variables: &[LocalId], expr: ExprId) -> (Vec<Local>, Block) {
        let mut parameters = Vec::new();
        for &variable in variables {
            let repr = self.repr(self.source.locals[variable].ty);
            parameters.push(self.program.temporary(repr));
        }
        let outer = mem::replace(&mut self.function, Enclosing { parameters: parameters.clone(), ..enclosing });
        let (body, _) = self.nested(&mut |this| {
            for (&variable, &parameter) in variables.iter().zip(&parameters) {
                this.bind(variable, parameter.into());
            }
            this.expr_into(expr, Destination::from(Exit::Return))
        });
        match mem::replace(&mut self.function, outer).restart {
            Some(restart) => self.restartable(restart, parameters, body),
            None => (parameters, body),
        }
    }

    /// Whether a call of `callee` that goes to `destination` can begin the function again in place of a call.
    pub(super) fn is_tail_call(&self, callee: FunctionId, destination: Destination) -> bool {
        // In `f(x);` the value is thrown away for `()`, which changes nothing if `f` gives that anyway.
        let keeps_the_result = !destination.discards || self.function.gives_unit;
        self.function.item == Some(callee) && destination.exit == Exit::Return && keeps_the_result
    }

    pub(super) fn tail_call(&mut self, arguments: &[ExprId]) -> Flow<()> {
        let arguments = self.exprs(arguments)?;
        let mut restart = self
            .function
            .restart
            .take()
            .unwrap_or_else(|| Restart { label: self.program.label(), carriers: vec![None; arguments.len()] });
        for (index, argument) in arguments.into_iter().enumerate() {
            let parameter = self.function.parameters[index];
            if argument != parameter.into() {
                let info = LocalInfo { mutable: true, ..self.program.locals[parameter].clone() };
                let carrier = *restart.carriers[index].get_or_insert_with(|| self.program.locals.push(info));
                self.emit(Statement::assign(carrier, argument));
            }
        }
        let again = Statement::Continue(restart.label);
        self.function.restart = Some(restart);
        self.leave(again)
    }

    /// Puts `body` in its loop: `fn f(first) { let mut carrier = first; loop { let n = carrier; .. } }`.
    fn restartable(&mut self, restart: Restart, mut parameters: Vec<Local>, body: Block) -> (Vec<Local>, Block) {
        let (mut outside, mut turn) = (Block::new(), Block::new());
        for (parameter, carrier) in parameters.iter_mut().zip(restart.carriers) {
            let Some(carrier) = carrier else { continue };
            turn.push(Statement::define(*parameter, Rvalue::Use(carrier.into())));
            *parameter = self.program.duplicate(*parameter);
            outside.push(Statement::define(carrier, Rvalue::Use((*parameter).into())));
        }
        turn.push_all(body);
        outside.push(Statement::Loop { label: restart.label, body: turn });
        (parameters, outside)
    }

    pub(super) fn closure(
        &mut self,
        parameters: &[LocalId],
        captured: &[LocalId],
        result: Repr,
        body: ExprId,
    ) -> Rvalue {
        let mut captures: Vec<Local> = Vec::new();
        for &variable in captured {
            match self.variable(variable) {
                Variable::Value(value) => captures.push_all(value.as_local()),
                Variable::Mutable(local) | Variable::Cell(local) => captures.push(local),
            }
        }
        // Two variables may name one local.
        captures.order();
        captures.dedup();
        let enclosing = Enclosing { is_polyread: self.function.is_polyread, ..Enclosing::default() };
        let (parameters, body) = self.body(enclosing, parameters, body);
        Rvalue::Closure(Box::new(Lambda { captures, parameters, results: vec![result], body }))
    }

    /// A `fn` item as a value: a closure that calls it, inside one type abstraction for each type parameter.
    pub(super) fn function_value(&mut self, function: FunctionId, span: Span) -> Rvalue {
        let signature = &self.source.functions[function].signature;
        let (parameters, body) = self.forwarder(function, &|arguments| Rvalue::Call { function, arguments, span });
        let mut lambda = Lambda { captures: Vec::new(), parameters, results: vec![self.repr(signature.result)], body };
        for _ in &signature.variables {
            let inner = self.program.temporary(Repr::Value);
            let body = vec![
                Statement::define(inner, Rvalue::Closure(Box::new(lambda))),
                Statement::Return(vec![inner.into()]),
            ];
            lambda = Lambda { captures: Vec::new(), parameters: Vec::new(), results: vec![Repr::Value], body };
        }
        Rvalue::Closure(Box::new(lambda))
    }

    pub(super) fn variable(&self, id: LocalId) -> Variable {
        self.variables[id].clone().expect("a variable is bound before it is used")
    }

    pub(super) fn bind(&mut self, id: LocalId, value: Operand) {
        let source = &self.source.locals[id];
        let repr = self.repr(source.ty);
        let variable = if source.is_shared() {
            Variable::Cell(self.temporary(Repr::Value, Rvalue::Cell(value)))
        } else if source.mutable {
            Variable::Mutable(self.mutable(repr, value))
        } else if value.as_local().is_some_and(|local| self.program.locals[local].repr != repr) {
            // In `let top: Top = pair;` the tuple is built here, once, and not at each use.
            Variable::Value(self.compute(repr, Rvalue::Use(value)))
        } else {
            Variable::Value(value)
        };
        if let Variable::Value(Operand::Local(local)) | Variable::Mutable(local) | Variable::Cell(local) = variable {
            self.program.locals[local].name.get_or_insert_with(|| source.name.clone());
        }
        self.variables[id] = Some(variable);
    }
}
