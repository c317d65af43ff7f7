//! The Rust signatures of functions and methods, shaped so that rustc can infer their generics from the arguments.

use fsubm_lang::collections::CollectVec;
use fsubm_lang::name::Name;
use fsubm_lang::span::Span;
use fsubm_lang::typed::{self, Function, Item, Receiver};
use fsubm_lang::types::{Type, Var};

use super::arguments::Choices;
use super::error::BoundaryError;
use super::limits::MAX_PARTS;
use super::rust_enum::Enums;
use super::rust_type::{Constructor, Family, RustType, View};
use super::{Planner, Supplier};

pub(crate) struct Signature {
    /// `Some` in an `impl`.
    pub(crate) header: Option<ImplHeader>,
    pub(crate) receiver: Option<Receiver>,
    /// Its own, after those of the header.
    pub(crate) generics: Vec<Var>,
    /// Whether it is generic over the access that `polyread` stands for.
    pub(crate) has_access: bool,
    /// The accesses of `polyread self`, or of several `polyread` arguments. If there are any, `polyread` stands for
    /// their meet instead.
    pub(crate) meet_of: Vec<View>,
    /// Those after the receiver.
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) result: RustType,
}

pub(crate) struct Parameter {
    pub(crate) name: Option<Name>,
    pub(crate) ty: RustType,
}

/// The `impl<..> Type<..>` that a member stands in.
pub(crate) struct ImplHeader {
    pub(crate) generics: Vec<ImplParameter>,
    /// It has [`View::Own`] if the `impl` is for every access.
    pub(crate) self_type: RustType,
}

pub(crate) struct ImplParameter {
    pub(crate) variable: Var,
    /// Its bound, which is read-only. Rust then takes any type whose view this is.
    pub(crate) view: Option<RustType>,
}

/// The type that a function is a member of.
#[derive(Clone, Copy)]
pub(super) struct Owner {
    pub(super) constructor: Constructor,
    pub(super) has_access: bool,
    /// Where the `impl` names it.
    pub(super) span: Span,
}

impl Planner<'_> {
    pub(super) fn signature(&mut self, item: &Item, function: &Function, owner: Option<Owner>) -> Signature {
        let types = &self.program.types;
        let declared = self.declared_signature(function);
        let receiver = function.member.and_then(|member| member.receiver);
        let impl_count = function.member.map_or(0, |member| member.impl_variables);
        let (variables, own_variables) = (&declared.variables, &declared.variables[impl_count..]);

        let stand_ins = self.stand_ins(variables, impl_count);
        let header = owner.map(|owner| self.impl_header(owner, receiver, &variables[..impl_count], &stand_ins));
        let mut cross =
            |ty, span, supplier| self.supplied_type(types.substitute(ty, variables, &stand_ins), span, supplier);
        let parameters = declared.parameters.iter().skip(usize::from(receiver.is_some())).map(|parameter| Parameter {
            name: parameter.name.clone(),
            ty: cross(parameter.ty, parameter.span, Supplier::Rust),
        });
        let parameters = parameters.collect_vec();
        let result = cross(declared.result, declared.result_span, Supplier::Language);

        let parts = parameters.iter().map(|parameter| &parameter.ty).chain([&result]).collect_vec();
        let written = declared.parameters.iter().map(|parameter| parameter.ty).chain([declared.result]);
        let written = written.chain(variables.iter().map(|variable| types.bound(*variable))).collect_vec();
        let is_used = |variable| written.iter().any(|ty| types.mentions(*ty, variable));
        self.report_unused(&item.type_parameters, own_variables, &parts, is_used);
        let is_shown = |variable: &Var| parts.iter().any(|part| part.mentions(*variable));
        let generics = own_variables.iter().copied().filter(is_shown).collect_vec();

        let follows_self = receiver == Some(Receiver::Polyread) && owner.is_some_and(|owner| owner.has_access);
        let meet_of = Vec::from_iter(follows_self.then_some(View::Own));
        let mut signature = Signature { header, receiver, generics, has_access: false, meet_of, parameters, result };
        signature.make_inferable(&self.enums);
        let mut choices = Choices::default();
        for parameter in &mut signature.parameters {
            parameter.ty = self.accepted(parameter.ty.clone(), &mut choices);
        }
        signature.decide_polyread();
        signature.let_accesses_differ(&mut choices);
        signature
    }

    /// What Rust gets for each variable: the variable itself, or its bound, since Rust has no subtyping.
    ///
    /// The first `impl_count` belong to an `impl`. One of those stays a variable under a read-only bound, or
    /// `impl<X <: readonly Item> Bag<X>` would give a `Bag<Item>` no methods.
    fn stand_ins(&self, variables: &[Var], impl_count: usize) -> Vec<Type> {
        let (types, mut stand_ins) = (&self.program.types, Vec::<Type>::new());
        for (index, variable) in variables.iter().enumerate() {
            let bound = types.substitute(types.bound(*variable), &variables[..index], &stand_ins);
            let stays = types.components(bound).is_empty() || index < impl_count && types.is_readonly(bound);
            stand_ins.push(if stays { types.var(*variable) } else { bound });
        }
        stand_ins
    }

    fn impl_header(
        &mut self,
        owner: Owner,
        receiver: Option<Receiver>,
        variables: &[Var],
        stand_ins: &[Type],
    ) -> ImplHeader {
        let types = &self.program.types;
        let (mut generics, mut arguments) = (Vec::new(), Vec::new());
        for (index, (&variable, &stand_in)) in variables.iter().zip(stand_ins).enumerate() {
            arguments.push(self.supplied_type(stand_in, owner.span, Supplier::Rust));
            if stand_in == types.var(variable) {
                let bound = types.substitute(types.bound(variable), &variables[..index], &stand_ins[..index]);
                let is_bounded = !types.components(bound).is_empty();
                let view = is_bounded.then(|| self.supplied_type(types.readonly(bound), owner.span, Supplier::Rust));
                generics.push(ImplParameter { variable, view });
            }
        }
        // Without `self` rustc could not infer an access, so such a member is on the `Mutable` type only.
        let view = if owner.has_access && receiver.is_some() { View::Own } else { View::Mutable };
        ImplHeader { generics, self_type: RustType { constructor: owner.constructor, arguments, view } }
    }

    /// The type of an `extern fn`, as a `Func`.
    pub(super) fn extern_fn_type(&mut self, function: &Function) -> RustType {
        let declared = self.declared_signature(function);
        let parameters = declared
            .parameters
            .iter()
            .map(|parameter| self.rust_code_type(parameter.ty, parameter.span, Supplier::Language));
        let parameters = RustType::new(Constructor::Tuple, parameters.collect_vec());
        let result = self.rust_code_type(declared.result, declared.result_span, Supplier::Rust);
        RustType::new(Constructor::Func, vec![parameters, result])
    }

    /// The signature with its `polyread`. One that is too long is reported.
    fn declared_signature<'f>(&mut self, function: &'f Function) -> &'f typed::Signature {
        let declared = function.polyread.as_ref().unwrap_or(&function.signature);
        if declared.parameters.len() > MAX_PARTS {
            self.report(function.name.span, BoundaryError::LongSignature(declared.parameters.len()));
        }
        declared
    }
}

impl Signature {
    /// Gives each of several `polyread` arguments an access of its own. As in the language, one view among them selects
    /// the read-only reading.
    fn let_accesses_differ(&mut self, choices: &mut Choices) {
        let types = self.parameters.iter_mut().map(|parameter| &mut parameter.ty);
        let deciding = types.filter(|ty| ty.view == View::Polyread && !ty.constructor.is_variable()).collect_vec();
        if self.meet_of.len() + deciding.len() > 1 {
            self.has_access = false;
            for ty in deciding {
                ty.view = choices.next();
                self.meet_of.push(ty.view);
            }
        }
    }

    /// Makes `polyread` a generic access if an argument tells rustc what that is. A closure tells only by its result.
    fn decide_polyread(&mut self) {
        if !self.meet_of.is_empty() {
            return;
        }
        let tells = |ty: &RustType| match ty.as_function() {
            Some((taken, given)) => given.shows(View::Polyread) && !taken.iter().any(|ty| ty.shows(View::Polyread)),
            None => ty.shows(View::Polyread),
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

    /// rustc infers neither `X` nor `M` from `X::At<M>`. So where the parameters have only `readonly X`, Rust is given
    /// an instance of the function that asks for `X`, which serves every caller.
    fn make_inferable(&mut self, enums: &Enums) {
        self.decide_polyread();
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
    let is_view_of_elements = ty.constructor.family() == Family::Collection && ty.view == View::ReadOnly;
    for (index, argument) in ty.arguments.iter_mut().enumerate() {
        if is_view_of_elements || enums.passes_view(ty.constructor, index) {
            accept_bare(argument, variable, enums);
        }
    }
}
