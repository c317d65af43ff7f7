//! From the signature of a built-in to its type in one call.

use crate::builtins::{Builtin, Receiver, Term};
use crate::collections::CollectVec;
use crate::types::{Component, EnumId, Type, Types, Var};

/// The type of `builtin` on `receiver`, as a function whose first parameter takes the receiver.
///
/// That parameter is `Top` unless the method may widen the receiver: `None.unwrap_or(1)` uses it as an `Option<Int>`.
pub(in crate::check) fn signature(types: &Types, builtin: Builtin, receiver: Component) -> Type {
    let signature = builtin.signature();
    let mut scope = Scope::of_method(types, builtin.receiver(), receiver);
    let generics = scope.declare(&signature.generics);
    let function = |scope: &Scope| {
        let first = signature.widened_receiver.as_ref().map_or(Type::TOP, |term| scope.resolve(term));
        let parameters = [vec![first], scope.resolve_all(&signature.parameters)].concat();
        types.function(parameters, scope.resolve(&signature.result))
    };
    let mut overloads = vec![function(&scope), function(&Scope { polyread_is_readonly: true, ..scope })];
    overloads.dedup();
    types.for_all_of(&generics, types.intersection(overloads))
}

/// The type of a built-in that takes no receiver, such as `Map::new`. It is generic unless `arguments` are given.
pub(super) fn function_type(types: &Types, builtin: Builtin, arguments: Option<&[Type]>) -> Type {
    let (signature, names) = (builtin.signature(), builtin.receiver().type_parameters());
    let mut scope = Scope::new(types, names, arguments.unwrap_or_default());
    let generics = if arguments.is_none() { scope.declare(names) } else { Vec::new() };
    let function = types.function(scope.resolve_all(&signature.parameters), scope.resolve(&signature.result));
    types.for_all_of(&generics, function)
}

/// What the names, `@` and `polyread` in a signature stand for.
pub(super) struct Scope<'a> {
    types: &'a Types,
    /// A later one hides an earlier one.
    variables: Vec<(&'static str, Type)>,
    receiver_is_readonly: bool,
    polyread_is_readonly: bool,
}

impl<'a> Scope<'a> {
    pub(super) fn new(types: &'a Types, names: &[&'static str], arguments: &[Type]) -> Self {
        let variables = names.iter().copied().zip(arguments.iter().copied()).collect_vec();
        Scope { types, variables, receiver_is_readonly: false, polyread_is_readonly: false }
    }

    pub(super) fn of_method(types: &'a Types, receiver: Receiver, component: Component) -> Self {
        let scope = Scope::new(types, receiver.type_parameters(), &types.parts(component));
        Scope { receiver_is_readonly: component.readonly, ..scope }
    }

    pub(super) fn bind(&mut self, name: &'static str, ty: Type) {
        self.variables.push((name, ty));
    }

    fn declare(&mut self, names: &[&'static str]) -> Vec<Var> {
        let declare = |&name: &&'static str| {
            let variable = self.types.fresh_variable(name.into(), Type::TOP);
            self.bind(name, self.types.var(variable));
            variable
        };
        names.iter().map(declare).collect_vec()
    }

    pub(super) fn variable(&self, name: &str) -> Type {
        self.variables.iter().rfind(|(known, _)| *known == name).expect("a signature declares its variables").1
    }

    pub(super) fn resolve(&self, term: &Term) -> Type {
        let types = self.types;
        match term {
            Term::Named(name, arguments) => self.named(name, self.resolve_all(arguments)),
            Term::Tuple(parts) => types.tuple(self.resolve_all(parts)),
            Term::Function(parameters, result) => types.function(self.resolve_all(parameters), self.resolve(result)),
            Term::Readonly(inner) => types.readonly(self.resolve(inner)),
            Term::AsReceiver(inner) => types.readonly_if(self.receiver_is_readonly, self.resolve(inner)),
            Term::Polyread(inner) => types.readonly_if(self.polyread_is_readonly, self.resolve(inner)),
        }
    }

    pub(super) fn resolve_all(&self, terms: &[Term]) -> Vec<Type> {
        terms.iter().map(|term| self.resolve(term)).collect_vec()
    }

    fn named(&self, name: &str, arguments: Vec<Type>) -> Type {
        let types = self.types;
        match name {
            "_" => Type::ERROR,
            "Top" => Type::TOP,
            "Int" => Type::INT,
            "Float" => Type::FLOAT,
            "Bool" => Type::BOOL,
            "Str" => Type::STR,
            "Array" => types.array(arguments[0]),
            "Map" => types.map(arguments[0], arguments[1]),
            "Set" => types.set(arguments[0]),
            "Option" => types.enum_type(EnumId::OPTION, arguments),
            "Result" => types.enum_type(EnumId::RESULT, arguments),
            "Ordering" => types.enum_type(EnumId::ORDERING, arguments),
            variable => self.variable(variable),
        }
    }
}
