//! Inference of type arguments: which operands are looked at, and in what order.

use super::candidate::Candidate;
use super::constraints::Constraints;
use super::leaf::{Leaf, is_closure};
use super::operand::Operand;
use crate::check::alternatives::Alternatives;
use crate::check::context::Expect;
use crate::check::empty_array::has_empty_sibling;
use crate::check::error::{ErrorKind, TypeError};
use crate::check::{Attempt, Checker};
use crate::collections::CollectVec;
use crate::span::Span;
use crate::syntax::ast;
use crate::types::{Head, Type, TypeData, TypeList};

/// Type arguments to try.
pub(super) struct Proposal {
    pub(super) arguments: Vec<Type>,
    /// Those that the expected type suggests, for when the operands are more precise than is wanted.
    pub(super) fallback: Option<Vec<Type>>,
    /// Why some argument is the error type, unless an earlier error says so.
    pub(super) uninferred: Vec<TypeError>,
}

struct Arrow {
    parameters: TypeList,
    result: Type,
}

struct Inference<'a, 'e> {
    candidate: &'a Candidate,
    constraints: Constraints<'a>,
    /// Leaves that can take their type from the other operands.
    literals: Vec<Leaf<'e>>,
    /// Leaves whose result depends on their parameters.
    functions: Vec<Leaf<'e>>,
    /// Leaves such as `if c { [x] } else { [] }`, whose own type is only a guess.
    last_resorts: Vec<Leaf<'e>>,
    /// For each unknown, the errors of a leaf that might have told of it.
    failures: Vec<Vec<TypeError>>,
}

impl Inference<'_, '_> {
    /// An argument such as `[]` cannot be checked until `X` is inferred. Keep its errors, and report them only if
    /// inference fails.
    fn accept<T>(&mut self, attempt: Attempt<T>, leaf: Leaf) -> Option<T> {
        for index in self.constraints.unknowns_in(leaf.formal) {
            if self.failures[index].is_empty() && !attempt.is_exact() {
                self.failures[index].clone_from(&attempt.errors);
            }
        }
        attempt.exact()
    }
}

impl Checker<'_> {
    pub(super) fn propose(
        &mut self,
        candidate: &Candidate,
        operands: &[Operand],
        expect: Expect,
        span: Span,
    ) -> Proposal {
        let mut inference = Inference {
            candidate,
            constraints: Constraints::new(self.types, &candidate.unknowns),
            literals: Vec::new(),
            functions: Vec::new(),
            last_resorts: Vec::new(),
            failures: vec![Vec::new(); candidate.unknowns.len()],
        };
        candidate.written.iter().for_each(|&(index, ty)| inference.constraints.fix(index, ty));
        if let Expect::Type(expected) = expect {
            inference.constraints.expected(expected, candidate.result);
        }
        if let Some(method) = candidate.method {
            inference.constraints.argument(method.component, method.parameter);
        }
        for (operand, &formal) in operands.iter().zip(&*candidate.parameters) {
            match *operand {
                Operand::Typed(expr) => inference.constraints.argument(self.type_of(expr), formal),
                Operand::Written(expr) => self.look_at(Leaf { expr, formal }, &mut inference),
            }
        }
        for leaf in std::mem::take(&mut inference.literals) {
            self.look_at_literal(leaf, &mut inference);
        }
        inference.constraints.follow_bounds();
        self.look_at_functions(&mut inference);
        inference.constraints.follow_bounds();
        self.look_at_last_resorts(&mut inference);
        self.conclude(inference, span)
    }

    /// Learns from an ordinary leaf at once, and puts literals and closures off.
    ///
    /// A literal of the formal's own form is taken apart. `[a, b]` for an `Array<X>` does not fix `X` as an existing
    /// array would: `X` only has to be a supertype of both.
    fn look_at<'e>(&mut self, leaf: Leaf<'e>, inference: &mut Inference<'_, 'e>) {
        if !inference.constraints.has_unknowns(leaf.formal) {
            return;
        }
        if let Some(parts) = self.parts_of_literal(leaf) {
            return parts.into_iter().for_each(|part| self.look_at(part, inference));
        }
        if has_empty_sibling(leaf.expr) {
            inference.last_resorts.push(leaf);
            self.look_at_annotations(leaf, &mut inference.constraints);
        } else if is_closure(leaf.expr) {
            inference.functions.push(leaf);
        } else if self.is_literal(leaf.expr) {
            inference.literals.push(leaf);
        } else if !inference.constraints.is_settled(leaf.formal, false)
            && let Some(typed) = self.probe(leaf, Expect::Nothing, inference)
        {
            if !self.types.components(leaf.formal).with_head(&Head::Function).is_empty() && self.is_adaptable(&typed) {
                return inference.functions.push(leaf);
            }
            let mut found = typed.iter().map(|alternative| self.type_of(alternative));
            let fitting = found.find(|ty| inference.constraints.could_fit(*ty, leaf.formal));
            inference.constraints.argument(fitting.unwrap_or(self.type_of(typed.first)), leaf.formal);
        }
    }

    fn look_at_literal(&mut self, leaf: Leaf, inference: &mut Inference) {
        if inference.constraints.is_settled(leaf.formal, true) {
            return;
        }
        let guided = inference.constraints.has_lower_bounds(leaf.formal).then(|| {
            let so_far = self.types.substitute(leaf.formal, &inference.candidate.unknowns, &self.tentative(inference));
            self.operand(leaf.expr, Expect::Type(so_far)).exact()
        });
        if let Some(typed) = guided.flatten().or_else(|| self.probe(leaf, Expect::Nothing, inference)) {
            inference.constraints.argument(self.type_of(typed.first), leaf.formal);
        }
    }

    /// Takes first the functions whose parameters are known, since their results may be the parameters of others.
    fn look_at_functions(&mut self, inference: &mut Inference) {
        let mut pending = std::mem::take(&mut inference.functions);
        pending.iter().for_each(|leaf| self.look_at_annotations(*leaf, &mut inference.constraints));
        while !pending.is_empty() {
            let constraints = &inference.constraints;
            let is_known =
                |ty: &Type| constraints.unknowns_in(*ty).into_iter().all(|i| constraints.solution(i).is_some());
            let is_ready =
                |leaf: &Leaf| self.as_function(leaf.formal).is_none_or(|asked| asked.parameters.iter().all(is_known));
            let leaf = pending.remove(pending.iter().position(is_ready).unwrap_or(0));
            if !constraints.is_settled(leaf.formal, true) {
                self.look_at_function(leaf, inference);
            }
        }
    }

    fn look_at_last_resorts(&mut self, inference: &mut Inference) {
        for leaf in std::mem::take(&mut inference.last_resorts) {
            let constraints = &inference.constraints;
            let is_open = |index: usize| constraints.solution(index).is_none_or(|found| found == Type::NEVER);
            if constraints.unknowns_in(leaf.formal).into_iter().any(is_open) {
                self.look_at_function(leaf, inference);
                inference.constraints.follow_bounds();
            }
        }
    }

    fn look_at_annotations(&mut self, leaf: Leaf, constraints: &mut Constraints) {
        let (ast::ExprKind::Closure(closure), Some(asked)) = (&leaf.expr.kind, self.as_function(leaf.formal)) else {
            return;
        };
        for (parameter, &formal) in closure.parameters.iter().zip(&*asked.parameters) {
            if let Some(written) = &parameter.ty {
                constraints.annotation(self.attempt(|this| this.written_type(written)).value, formal);
            }
        }
    }

    /// Learns from a function's result alone. Its parameters are only the guesses that it was given.
    fn look_at_function(&mut self, leaf: Leaf, inference: &mut Inference) {
        let types = self.types;
        let Some(asked) = self.as_function(leaf.formal) else { return self.look_at_literal(leaf, inference) };
        let so_far = self.tentative(inference);
        let guess = |ty: &Type| types.substitute(*ty, &inference.candidate.unknowns, &so_far);
        let parameters: TypeList = asked.parameters.iter().map(guess).collect();
        let Some(typed) = self.probe(leaf, Expect::Taking(types.tuple(parameters.clone())), inference) else { return };
        let result = if self.is_adaptable(&typed) {
            let attempt = self.attempt(|this| this.apply_to_types(&typed, &parameters, Expect::Nothing));
            inference.accept(attempt, leaf).and_then(|applications| Some(applications.first()?.result))
        } else {
            self.as_function(self.type_of(typed.first)).map(|own| own.result)
        };
        // A parameter that nothing told of was guessed as the error type, which must not pass for an earlier error.
        let constraints = &mut inference.constraints;
        let is_gap = |index: usize| so_far[index] == Type::ERROR && constraints.solution(index).is_none();
        let has_gap = constraints.unknowns_in(types.tuple(asked.parameters)).into_iter().any(is_gap);
        if let Some(result) = result.filter(|result| !(has_gap && types.has_error(*result))) {
            constraints.argument(result, asked.result);
            // `F <: fn(A) -> B`: the function is also what `F` stands for.
            if let TypeData::Var(_) = types.data(leaf.formal) {
                constraints.argument(self.type_of(typed.first), leaf.formal);
            }
        }
    }

    /// Types a leaf only to learn from it.
    fn probe(&mut self, leaf: Leaf, expect: Expect, inference: &mut Inference) -> Option<Alternatives> {
        inference.accept(self.operand(leaf.expr, expect), leaf)
    }

    fn conclude(&mut self, mut inference: Inference, span: Span) -> Proposal {
        let (mut arguments, mut uninferred) = (self.tentative(&inference), Vec::new());
        for (index, argument) in arguments.iter_mut().enumerate() {
            let failure = std::mem::take(&mut inference.failures[index]);
            let is_found = match *argument {
                Type::NEVER => failure.is_empty(),
                _ => inference.constraints.solution(index).is_some(),
            };
            if is_found {
                continue;
            }
            *argument = Type::ERROR;
            if uninferred.is_empty() {
                let kind = ErrorKind::UninferredArgument(self.types.variable(inference.candidate.unknowns[index]).name);
                uninferred = if failure.is_empty() { vec![TypeError::new(span, kind)] } else { failure };
            }
        }
        let leaning =
            |(index, argument): (usize, &Type)| inference.constraints.expected_solution(index).unwrap_or(*argument);
        let fallback =
            Some(arguments.iter().enumerate().map(leaning).collect_vec()).filter(|other| *other != arguments);
        Proposal { arguments, fallback, uninferred }
    }

    /// The arguments as things stand. One without constraints is `Never` wherever that only narrows the result.
    fn tentative(&self, inference: &Inference) -> Vec<Type> {
        let (types, Candidate { unknowns, result, .. }) = (self.types, inference.candidate);
        let default = |unknown| match types.is_subtype(types.substitute(*result, &[unknown], &[Type::NEVER]), *result) {
            true => Type::NEVER,
            false => Type::ERROR,
        };
        let argument =
            |(index, unknown): (usize, &_)| inference.constraints.solution(index).unwrap_or_else(|| default(*unknown));
        unknowns.iter().enumerate().map(argument).collect_vec()
    }

    fn as_function(&self, ty: Type) -> Option<Arrow> {
        let function = *self.types.exposed(ty).with_head(&Head::Function).first()?;
        let TypeData::Function(parameters, result) = self.types.data(function.base) else { return None };
        Some(Arrow { parameters, result })
    }

    /// Whether `function` is generic or overloaded, so that its result depends on what it is given.
    fn is_adaptable(&self, function: &Alternatives) -> bool {
        !self.projections(function, &Head::ForAll).is_empty() || self.projections(function, &Head::Function).len() > 1
    }
}
