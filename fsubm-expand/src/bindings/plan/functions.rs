//! The Rust signatures of functions, shaped so that rustc can infer their generics from the arguments.

use fsubm_lang::name::Name;
use fsubm_lang::typed::{self, Function, Item};
use fsubm_lang::types::{Type, Var};

use super::error::BoundaryError;
use super::translate::MAX_PARTS;
use super::{Choices, Constructor, Enums, Planner, RustType, Supplier, View};

pub(crate) struct Signature {
    pub(crate) generics: Vec<Var>,
    /// Whether it is generic over the access that `polyread` stands for.
    pub(crate) has_access: bool,
    /// The accesses of several `polyread` arguments. If there are any, `polyread` stands for their meet instead.
    pub(crate) meet_of: Vec<View>,
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) result: RustType,
}

pub(crate) struct Parameter {
    pub(crate) name: Option<Name>,
    pub(crate) ty: RustType,
}

impl Planner<'_> {
    pub(super) fn signature(&mut self, item: &Item, function: &Function) -> Signature {
        let types = &self.program.types;
        let declared = self.declared_signature(function);
        let variables = &declared.variables;

        let (mut generics, mut stand_ins) = (Vec::new(), Vec::<Type>::new());
        for (index, variable) in variables.iter().enumerate() {
            let bound = types.substitute(types.bound(*variable), &variables[..index], &stand_ins);
            let is_unbounded = types.components(bound).is_empty();
            generics.extend(is_unbounded.then_some(*variable));
            stand_ins.push(if is_unbounded { types.var(*variable) } else { bound });
        }
        let mut cross =
            |ty, span, supplier| self.supplied_type(types.substitute(ty, variables, &stand_ins), span, supplier);
        let parameters = declared.parameters.iter().map(|parameter| Parameter {
            name: parameter.name.clone(),
            ty: cross(parameter.ty, parameter.span, Supplier::Rust),
        });
        let parameters: Vec<Parameter> = parameters.collect();
        let result = cross(declared.result, declared.result_span, Supplier::Language);

        let parts: Vec<&RustType> = parameters.iter().map(|parameter| &parameter.ty).chain([&result]).collect();
        let is_shown = |variable| parts.iter().any(|part| part.mentions(variable));
        let written = declared.parameters.iter().map(|parameter| parameter.ty).chain([declared.result]);
        let written: Vec<Type> = written.chain(variables.iter().map(|variable| types.bound(*variable))).collect();
        self.report_unused(item, variables, &parts, |variable| written.iter().any(|ty| types.mentions(*ty, variable)));
        generics.retain(|variable| is_shown(*variable));

        let mut signature = Signature { generics, has_access: false, meet_of: Vec::new(), parameters, result };
        signature.make_inferable(&self.enums);
        let mut choices = Choices::default();
        for parameter in &mut signature.parameters {
            parameter.ty = self.accepted(parameter.ty.clone(), &mut choices);
        }
        signature.settle_access();
        signature.let_accesses_differ(&mut choices);
        signature
    }

    /// The type of an `extern fn`, as a `Func`.
    pub(super) fn extern_type(&mut self, function: &Function) -> RustType {
        let declared = self.declared_signature(function);
        let parameters = declared
            .parameters
            .iter()
            .map(|parameter| self.foreign_type(parameter.ty, parameter.span, Supplier::Language));
        let parameters = RustType::new(Constructor::Tuple, parameters.collect());
        let result = self.foreign_type(declared.result, declared.result_span, Supplier::Rust);
        RustType::new(Constructor::Func, vec![parameters, result])
    }

    /// The signature with its `polyread`, which is refused if it is too long.
    fn declared_signature<'f>(&mut self, function: &'f Function) -> &'f typed::Signature {
        let declared = function.polyread.as_ref().unwrap_or(&function.signature);
        if declared.parameters.len() > MAX_PARTS {
            self.report(function.name.span, BoundaryError::LongSignature(declared.parameters.len()));
        }
        declared
    }
}

impl Signature {
    /// As in the language, one view among several `polyread` arguments selects the read-only reading.
    fn let_accesses_differ(&mut self, choices: &mut Choices) {
        let types = self.parameters.iter_mut().map(|parameter| &mut parameter.ty);
        let deciding: Vec<_> = types
            .filter(|ty| ty.view == View::Polyread && !matches!(ty.constructor, Constructor::Variable(_)))
            .collect();
        if deciding.len() > 1 {
            self.has_access = false;
            for ty in deciding {
                ty.view = choices.next();
                self.meet_of.push(ty.view);
            }
        }
    }

    /// Keeps the `M` of `polyread` only if an argument tells rustc what it is. A closure tells only by its result.
    fn settle_access(&mut self) {
        let tells = |ty: &RustType| match &*ty.arguments {
            [taken, given] if ty.constructor == Constructor::Func => {
                given.shows(View::Polyread) && !taken.shows(View::Polyread)
            }
            _ => ty.shows(View::Polyread),
        };
        self.has_access = self.parameters.iter().any(|parameter| tells(&parameter.ty));
        if !self.has_access {
            // No argument can ask for the read-only reading. Where `polyread X` stands, `X` can itself be a view.
            for ty in self.parameters.iter_mut().map(|parameter| &mut parameter.ty).chain([&mut self.result]) {
                ty.change_all(&mut |part| {
                    if part.view == View::Polyread {
                        part.view = View::Mutable;
                    }
                });
            }
        }
    }

    /// rustc infers neither `X` nor `M` from `X::At<M>`. Each step picks an instance of the function that serves every
    /// caller.
    fn make_inferable(&mut self, enums: &Enums) {
        self.settle_access();
        for variable in &self.generics {
            let is_bare =
                |part: &RustType| part.constructor == Constructor::Variable(*variable) && part.view == View::Mutable;
            if !self.parameters.iter().any(|parameter| parameter.ty.any(&is_bare)) {
                self.parameters.iter_mut().for_each(|parameter| accept_bare(&mut parameter.ty, *variable, enums));
            }
        }
    }
}

/// Asks for `X` in place of `readonly X` wherever that gives a subtype.
fn accept_bare(ty: &mut RustType, variable: Var, enums: &Enums) {
    if ty.constructor == Constructor::Variable(variable) {
        ty.view = View::Mutable;
    }
    let is_view_of_elements =
        matches!(ty.constructor, Constructor::Array | Constructor::Map) && ty.view == View::ReadOnly;
    for (index, argument) in ty.arguments.iter_mut().enumerate() {
        if is_view_of_elements || enums.passes_view(ty.constructor, index) {
            accept_bare(argument, variable, enums);
        }
    }
}
