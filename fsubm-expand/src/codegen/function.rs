//! Functions and Rust closures.

use fsubm_lang::mir::{CallbackArguments, Convention, FunctionId, Lambda, Local, Repr};
use fsubm_lang::table::Id;
use quote::quote;

use super::code::{Code, array, braces, code, each, list, one_or_tuple, parentheses, tuple};
use super::operand::{guard_lifetime, local, number};
use super::statement::bind;
use super::{Printer, entry, internal, main, symbol};

/// Clippy counts parameters even in a macro's output, so those past this many share a tuple.
const SEPARATE_PARAMETERS: usize = 6;

/// The slices that a closure's code is given.
const CAPTURES: &str = "__fsubm_captures";
const ARGUMENTS: &str = "__fsubm_arguments";

/// The arguments of a generated function, or the patterns or types of its parameters, as Rust sees them.
pub(super) fn packed(mut entries: Vec<Code>) -> Vec<Code> {
    if entries.len() > SEPARATE_PARAMETERS {
        let rest = entries.split_off(SEPARATE_PARAMETERS);
        entries.push(tuple(rest));
    }
    entries
}

impl Printer<'_> {
    pub(super) fn function_path(&self, id: FunctionId) -> Code {
        let function = &self.program.functions[id];
        match function.convention {
            Convention::Imported => code![self.surroundings.imported(id)],
            Convention::Exported => code![symbol(&function.name)],
            Convention::Entry => code![entry(&function.name)],
            Convention::Main => code![main()],
            Convention::Internal | Convention::Closure { .. } => {
                code![internal(&format!("__fsubm_{}_{}", id.index(), function.name))]
            }
        }
    }

    pub(super) fn function(&mut self, id: FunctionId) -> Code {
        let function = &self.program.functions[id];
        let (parameters, mut prologue) = (&function.parameters[..], Code::default());
        let (head, parameters) = match function.convention {
            Convention::Imported => return Code::default(),
            Convention::Internal if function.inline => {
                (Some(quote!(#[cfg_attr(not(debug_assertions), inline(always))])), self.parameters(parameters))
            }
            Convention::Internal => (None, self.parameters(parameters)),
            Convention::Exported => (Some(quote!(#[doc(hidden)] #[inline] pub)), self.parameters(parameters)),
            Convention::Entry => (Some(quote!(#[inline])), self.array_parameter(parameters, &Repr::Ref)),
            Convention::Main => (None, self.array_parameter(parameters, &Repr::Value)),
            Convention::Closure { captures } => {
                prologue.push(self.unpack(CAPTURES, &parameters[..captures]));
                prologue.push(self.unpack(ARGUMENTS, &parameters[captures..]));
                (None, list([self.slice_parameter(CAPTURES), self.slice_parameter(ARGUMENTS)]))
            }
        };
        let takes_proof =
            function.parameters.first().is_some_and(|&first| self.program.locals[first].repr == Repr::NoFree);
        let generics = takes_proof.then(|| code!["<", guard_lifetime(), ">"]);
        let (name, result, body) = (self.function_path(id), self.result(&function.results), self.block(&function.body));
        code![head, "fn", name, generics, parentheses(parameters), result, braces(code![prologue, body])]
    }

    pub(super) fn callback(&mut self, lambda: &Lambda, arguments: CallbackArguments) -> Code {
        let (mut parameters, mut prologue) = (Vec::new(), Code::default());
        match arguments {
            CallbackArguments::Slice => {
                parameters.push(self.slice_parameter(ARGUMENTS));
                prologue.push(self.unpack(ARGUMENTS, &lambda.parameters));
            }
            CallbackArguments::Separate => {
                for &parameter in &lambda.parameters {
                    let is_borrowed = self.program.locals[parameter].repr == Repr::Ref;
                    parameters.push(code![local(parameter), ":", is_borrowed.then_some("&"), self.path(&["Value"])]);
                    prologue.push(is_borrowed.then(|| self.borrow_in_place(parameter)));
                }
            }
        }
        let (result, body) = (self.tuple_type(&lambda.results), self.block(&lambda.body));
        code!["|", list(parameters), "|", "->", result, braces(code![prologue, body])]
    }

    fn parameters(&self, parameters: &[Local]) -> Code {
        let mut typed = Vec::new();
        for (pattern, ty) in packed(self.bindings(parameters)).into_iter().zip(packed(self.types_of(parameters))) {
            typed.push(code![pattern, ":", ty]);
        }
        list(typed)
    }

    /// An array of `repr`, and then a tuple of the callbacks if there are any.
    fn array_parameter(&self, parameters: &[Local], repr: &Repr) -> Code {
        let (mut values, mut callbacks) = (Vec::new(), Vec::new());
        for &parameter in parameters {
            let is_callback = self.program.locals[parameter].repr == Repr::Callback;
            if is_callback { &mut callbacks } else { &mut values }.push(parameter);
        }
        let ty = array([code![self.rust_type(repr), ";", number(values.len())]]);
        let callbacks = (!callbacks.is_empty())
            .then(|| code![",", one_or_tuple(self.bindings(&callbacks)), ":", one_or_tuple(self.types_of(&callbacks))]);
        code![array(self.bindings(&values)), ":", ty, callbacks]
    }

    fn slice_parameter(&self, name: &str) -> Code {
        code![internal(name), ":", "&", array([self.path(&["Value"])])]
    }

    /// Binds each of `locals` to a `Ref` of one value in `slice`.
    fn unpack(&self, slice: &str, locals: &[Local]) -> Code {
        if locals.is_empty() {
            return Code::default();
        }
        let names = array(each(locals, |&name| local(name)));
        let mut statements = bind(names, code![internal(slice), "else", braces(self.call(&["never"], []))]);
        for &name in locals {
            statements.push(self.borrow_in_place(name));
        }
        statements
    }

    /// Shadows a `&Value` with its `Ref`.
    fn borrow_in_place(&self, name: Local) -> Code {
        bind(local(name), self.call(&["Value", "borrow"], [local(name)]))
    }

    /// A `Ref` among the results lasts as long as the guard whose proof the function takes.
    fn result(&self, results: &[Repr]) -> Option<Code> {
        let type_of = |result: &Repr| match *result == Repr::Ref {
            true => code![self.path(&["Ref"]), "<", guard_lifetime(), ">"],
            false => self.rust_type(result),
        };
        (!results.is_empty()).then(|| code!["->", one_or_tuple(each(results, type_of))])
    }
}
