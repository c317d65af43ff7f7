//! From the signature of a built-in to its type in one call.

use crate::builtins::{Builtin, Term};
use crate::types::{Component, EnumId, Type, Types, Var};

/// The type of `builtin` on `receiver`, as a function whose first parameter takes the receiver.
///
/// That parameter is `Top` unless the method may widen the receiver: `None.unwrap_or(1)` uses it as an `Option<Int>`.
pub(super) fn signature(types: &Types, builtin: Builtin, receiver: Component) -> Type {
    let signature = builtin.signature();
    let mut arguments = Vec::new();
    types.data(receiver.base).for_each_child(|argument, _| arguments.push(argument));
    let generics: Vec<Var> =
        signature.generics.iter().map(|&name| types.fresh_variable(name.into(), Type::TOP)).collect();
    let own = signature.generics.iter().copied().zip(generics.iter().map(|variable| types.var(*variable)));
    let variables = own.chain(builtin.receiver().type_parameters().iter().copied().zip(arguments)).collect();
    let scope = Scope { types, variables, is_view: receiver.readonly };

    let first = signature.widened_receiver.as_ref().map_or(Type::TOP, |term| scope.resolve(term));
    let parameters = [vec![first], scope.resolve_all(&signature.parameters)].concat();
    types.for_all_of(&generics, types.function(parameters, scope.resolve(&signature.result)))
}

/// What the names and the `@` in a signature stand for.
struct Scope<'a> {
    types: &'a Types,
    /// An earlier one hides a later one.
    variables: Vec<(&'static str, Type)>,
    is_view: bool,
}

impl Scope<'_> {
    fn resolve(&self, term: &Term) -> Type {
        let types = self.types;
        match term {
            Term::Named(name, arguments) => self.named(name, self.resolve_all(arguments)),
            Term::Tuple(parts) => types.tuple(self.resolve_all(parts)),
            Term::Function(parameters, result) => types.function(self.resolve_all(parameters), self.resolve(result)),
            Term::Readonly(inner) => types.readonly(self.resolve(inner)),
            Term::AsReceiver(inner) => types.readonly_if(self.is_view, self.resolve(inner)),
        }
    }

    fn resolve_all(&self, terms: &[Term]) -> Vec<Type> {
        terms.iter().map(|term| self.resolve(term)).collect()
    }

    fn named(&self, name: &str, arguments: Vec<Type>) -> Type {
        let types = self.types;
        match name {
            "Top" => Type::TOP,
            "Int" => Type::INT,
            "Float" => Type::FLOAT,
            "Bool" => Type::BOOL,
            "Str" => Type::STR,
            "Array" => types.array(arguments[0]),
            "Map" => types.map(arguments[0], arguments[1]),
            "Option" => types.enum_type(EnumId::OPTION, arguments),
            "Result" => types.enum_type(EnumId::RESULT, arguments),
            "Ordering" => types.enum_type(EnumId::ORDERING, arguments),
            _ => self.variables.iter().find(|(known, _)| *known == name).expect("a signature declares its variables").1,
        }
    }
}
