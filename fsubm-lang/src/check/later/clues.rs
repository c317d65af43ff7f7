//! The uses of a variable that tell its type: a value that a method stores, an assignment, or an expected type.

use super::{OpenVariable, collection};
use crate::builtins::Receiver;
use crate::check::Checker;
use crate::check::context::Expect;
use crate::check::infer::signature;
use crate::name::Ident;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::LocalId;
use crate::types::{EnumId, Head, Type, TypeData, Var};

impl Checker<'_> {
    pub(in crate::check) fn learn_from_expectation(&mut self, local: LocalId, expect: Expect, at: Span) {
        if let Expect::Type(expected) = expect
            && let Some(open) = self.open_local(local).filter(|open| open.head != Head::Enum(EnumId::OPTION))
        {
            self.learn_arguments(&open, expected, at);
        }
    }

    pub(in crate::check) fn learn_from_assignment(&mut self, ident: &Ident, value: &ast::Expr) {
        let Some(open) = self.open_variable(ident).filter(|open| self.is_undecided(open, ident.span)) else { return };
        let assigned = self.type_on_trial(value);
        // A value whose type is a hole may yet turn out to be a collection.
        let is_hole = self.later.as_hole(self.types, assigned).is_some();
        self.learn_arguments(&open, if is_hole { Type::ERROR } else { assigned }, ident.span);
    }

    /// Whether the receiver is a variable whose type is still to be told.
    pub(in crate::check) fn may_learn_from(&self, call: &ast::MethodCall) -> bool {
        self.open_receiver(call).is_some()
    }

    /// A method stores an argument if it writes, and its signature has the receiver's `T` there, not `readonly T`.
    pub(in crate::check) fn learn_from_call(&mut self, call: &ast::MethodCall) {
        let types = self.types;
        let Some(open) = self.open_receiver(call) else { return };
        let mut methods = Receiver::of(&open.head).into_iter().flat_map(Receiver::methods);
        let Some(&method) = methods.find(|method| method.writes() && *method.name() == *call.method.name) else {
            return;
        };
        let Some(receiver) = types.principal(collection(types, &open.head, &types.vars(&open.holes)).0) else { return };
        let Some(function) = types.least_component(signature(types, method, receiver), &Head::Function) else { return };
        let TypeData::Function(parameters, _) = types.data(function.base) else { return };
        for (&formal, argument) in parameters[1..].iter().zip(&call.arguments) {
            if let Some((hole, stored)) = self.stored(formal, argument, &open.holes) {
                self.later.add_clue(types, hole, call.receiver.span, stored);
            }
        }
    }

    /// What `argument` says of a hole, where `formal` is `T`, an array of `T`, or `fn() -> T`.
    fn stored(&mut self, formal: Type, argument: &ast::Expr, holes: &[Var]) -> Option<(Var, Type)> {
        let types = self.types;
        let hole = |ty| holes.iter().copied().find(|hole| types.var(*hole) == ty);
        if let Some(hole) = hole(formal) {
            return Some((hole, self.type_on_trial(argument)));
        }
        let head = types.head(formal).filter(|head| matches!(head, Head::Array | Head::Function))?;
        let [only] = *types.arguments(formal) else { return None };
        let (hole, found) = (hole(only)?, self.type_on_trial(argument));
        Some((hole, types.least_component(found, &head).map_or(Type::ERROR, |component| types.read(component))))
    }

    fn open_receiver(&self, call: &ast::MethodCall) -> Option<OpenVariable> {
        let ast::ExprKind::Path(ast::Path { owner: None, name }) = &call.receiver.kind else { return None };
        self.open_variable(name).filter(|open| self.is_undecided(open, call.receiver.span))
    }

    /// Whether no use before `at` has told all of the type. The use at `at` itself may be an abandoned attempt's.
    fn is_undecided(&self, open: &OpenVariable, at: Span) -> bool {
        open.holes.iter().map(|hole| &self.later.holes[hole]).any(|hole| {
            hole.solution.is_none()
                && hole.decisive_clue(self.types, &self.later, at).is_none_or(|(place, _)| place == at)
        })
    }

    fn type_on_trial(&mut self, expr: &ast::Expr) -> Type {
        let typed = self.operand(expr, Expect::Nothing).value.first;
        self.type_of(typed)
    }

    /// The variable has the type `ty`, apart from an outer `readonly`.
    fn learn_arguments(&mut self, open: &OpenVariable, ty: Type, at: Span) {
        let types = self.types;
        let arguments = match types.least_component(ty, &open.head) {
            Some(component) => types.parts(component),
            None if types.exposed(ty).bottom() == Some(Type::ERROR) => vec![Type::ERROR; open.holes.len()].into(),
            None => return,
        };
        open.holes
            .iter()
            .zip(&*arguments)
            .for_each(|(hole, argument)| self.later.add_clue(types, *hole, at, *argument));
    }
}
