//! One function that a call could apply.

use crate::builtins::Builtin;
use crate::limits;
use crate::typed::ExprId;
use crate::types::{Type, TypeData, TypeList, Types, Var};

/// One function that a call could apply, under any quantifiers that it would instantiate first.
#[derive(Clone)]
pub(in crate::check) struct Candidate {
    /// The callee, or the receiver.
    pub(super) subject: ExprId,
    /// A variable for each quantifier, which `parameters` and `result` mention.
    pub(super) unknowns: Vec<Var>,
    pub(super) quantifiers: Vec<Type>,
    /// The unknowns whose arguments are written, by their positions. In `stack.map::<Int>(..)` the first is still open.
    pub(super) written: Vec<(usize, Type)>,
    pub(super) via: Type,
    pub(super) method: Option<MethodOn>,
    pub(super) parameters: TypeList,
    pub(super) result: Type,
}

/// A built-in method on one component of its receiver.
#[derive(Clone, Copy)]
pub(super) struct MethodOn {
    pub(super) builtin: Builtin,
    pub(super) component: Type,
    /// What the component must be a subtype of, where the signature generalises over it.
    pub(super) parameter: Type,
}

/// A candidate at its type arguments, with its operands.
pub(in crate::check) struct Application {
    pub(in crate::check) subject: ExprId,
    pub(super) builtin: Option<Builtin>,
    pub(super) instantiations: Vec<Instantiation>,
    /// The component that applies.
    pub(in crate::check) via: Type,
    pub(super) parameters: TypeList,
    pub(in crate::check) arguments: Vec<ExprId>,
    pub(super) result: Type,
}

pub(super) struct Instantiation {
    pub(super) via: Type,
    pub(super) argument: Type,
    pub(super) result: Type,
}

impl Candidate {
    pub(in crate::check) fn plain(subject: ExprId, via: Type, parameters: impl Into<TypeList>, result: Type) -> Self {
        let parameters = parameters.into();
        Candidate {
            subject,
            unknowns: Vec::new(),
            quantifiers: Vec::new(),
            written: Vec::new(),
            via,
            method: None,
            parameters,
            result,
        }
    }

    /// The functions among the components of `ty`, also under quantifiers, in written order.
    pub(super) fn all(types: &Types, subject: ExprId, ty: Type) -> Vec<Candidate> {
        let mut found = Vec::new();
        Candidate::plain(subject, ty, [], ty).collect(types, ty, &mut found, &mut 0);
        found
    }

    /// Gives the first parameter to this component of the subject.
    pub(super) fn into_method(self, builtin: Builtin, component: Type) -> Candidate {
        let method = Some(MethodOn { builtin, component, parameter: self.parameters[0] });
        Candidate { method, parameters: self.parameters[1..].into(), ..self }
    }

    /// `fn(readonly A) -> readonly E`, for the constructor `fn(A) -> E` of a variant.
    pub(super) fn on_views(&self, types: &Types) -> Candidate {
        let parameters = self.parameters.iter().map(|ty| types.readonly(*ty)).collect();
        Candidate { parameters, result: types.readonly(self.result), ..self.clone() }
    }

    fn collect(&self, types: &Types, ty: Type, found: &mut Vec<Candidate>, opened: &mut usize) {
        for (_, component) in types.exposed(ty).iter() {
            let data = types.data(component.base);
            if let TypeData::Function(parameters, result) = data {
                found.push(Candidate { via: component.ty, parameters, result, ..self.clone() });
            } else if let TypeData::ForAll { name, bound, body } = data
                // `type A = for<X> A` has quantifiers without end, and no function.
                && *opened < limits::NESTING
            {
                *opened += 1;
                let (unknown, mut inner) = (types.fresh_variable(name, bound), self.clone());
                inner.unknowns.push(unknown);
                inner.quantifiers.push(component.ty);
                inner.collect(types, types.open(body, types.var(unknown)), found, opened);
            }
        }
    }
}
