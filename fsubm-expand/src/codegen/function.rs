//! Functions and Rust closures.

use fsubm_lang::collections::CollectVec;
use fsubm_lang::mir::{CallbackArguments, Convention, FunctionId, Lambda, Local, Repr};
use fsubm_lang::table::Id;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::operand::{local, one_or_tuple};
use super::{Printer, entry, internal, main, symbol};

/// Clippy counts parameters even in a macro's output, so those past this many share a tuple.
const SEPARATE_PARAMETERS: usize = 6;

/// The arguments of a generated function, or the patterns or types of its parameters, as Rust sees them.
pub(super) fn packed(mut entries: Vec<TokenStream>) -> Vec<TokenStream> {
    if entries.len() > SEPARATE_PARAMETERS {
        let rest = entries.split_off(SEPARATE_PARAMETERS);
        entries.push(quote!((#(#rest,)*)));
    }
    entries
}

impl Printer<'_> {
    pub(super) fn function_path(&self, id: FunctionId) -> TokenStream {
        let function = &self.program.functions[id];
        match function.convention {
            Convention::Imported => self.surroundings.imported(id),
            Convention::Exported => symbol(&function.name).into_token_stream(),
            Convention::Entry => entry(&function.name).into_token_stream(),
            Convention::Main => main().into_token_stream(),
            Convention::Internal | Convention::Closure { .. } => {
                internal(&format!("__fsubm_{}_{}", id.index(), function.name)).into_token_stream()
            }
        }
    }

    pub(super) fn function(&mut self, id: FunctionId) -> TokenStream {
        let (rt, function) = (self.rt, &self.program.functions[id]);
        let (parameters, mut prologue) = (&function.parameters[..], TokenStream::new());
        let (head, parameters) = match function.convention {
            Convention::Imported => return TokenStream::new(),
            Convention::Internal if function.inline => {
                (quote!(#[cfg_attr(not(debug_assertions), inline(always))]), self.parameters(parameters))
            }
            Convention::Internal => (quote!(), self.parameters(parameters)),
            Convention::Exported => (quote!(#[doc(hidden)] #[inline] pub), self.parameters(parameters)),
            Convention::Entry => (quote!(#[inline]), self.array_parameter(parameters, &Repr::Ref)),
            Convention::Main => (quote!(), self.array_parameter(parameters, &Repr::Value)),
            Convention::Closure { captures } => {
                let (slots, arguments) = (internal("__fsubm_captures"), internal("__fsubm_arguments"));
                prologue.extend([
                    self.unpack(&slots, &parameters[..captures]),
                    self.unpack(&arguments, &parameters[captures..]),
                ]);
                (quote!(), quote!(#slots: &[#rt::Value], #arguments: &[#rt::Value]))
            }
        };
        let (name, result, body) = (self.function_path(id), self.result(&function.results), self.block(&function.body));
        let lifetime = function
            .parameters
            .first()
            .filter(|&&first| self.program.locals[first].repr == Repr::NoFree)
            .map(|_| quote!(<'__fsubm_guard>));
        quote!(#head fn #name #lifetime(#parameters) #result { #prologue #body })
    }

    pub(super) fn callback(&mut self, lambda: &Lambda, arguments: CallbackArguments) -> TokenStream {
        let (rt, result, body) = (self.rt, self.tuple_type(&lambda.results), self.block(&lambda.body));
        let (parameters, prologue) = match arguments {
            CallbackArguments::Slice => {
                let slice = internal("__fsubm_arguments");
                (quote!(#slice: &[#rt::Value]), self.unpack(&slice, &lambda.parameters))
            }
            CallbackArguments::Separate => {
                let (mut parameters, mut prologue) = (TokenStream::new(), TokenStream::new());
                for &parameter in &lambda.parameters {
                    let name = local(parameter);
                    if self.program.locals[parameter].repr == Repr::Ref {
                        parameters.extend(quote!(#name: &#rt::Value,));
                        prologue.extend(quote!(let #name = #rt::Value::borrow(#name);));
                    } else {
                        parameters.extend(quote!(#name: #rt::Value,));
                    }
                }
                (parameters, prologue)
            }
        };
        quote!(|#parameters| -> #result { #prologue #body })
    }

    fn parameters(&self, parameters: &[Local]) -> TokenStream {
        let patterns = packed(parameters.iter().map(|&parameter| self.binding(parameter)).collect_vec());
        let types = packed(
            parameters.iter().map(|&parameter| self.rust_type(&self.program.locals[parameter].repr)).collect_vec(),
        );
        quote!(#(#patterns: #types),*)
    }

    /// An array of `repr`, and then a tuple of the callbacks if there are any.
    fn array_parameter(&self, parameters: &[Local], repr: &Repr) -> TokenStream {
        let (mut values, mut callbacks) = (Vec::new(), Vec::new());
        for &parameter in parameters {
            let is_callback = self.program.locals[parameter].repr == Repr::Callback;
            if is_callback { &mut callbacks } else { &mut values }.push(self.binding(parameter));
        }
        let (ty, count, types) = (self.rust_type(repr), values.len(), vec![Repr::Callback; callbacks.len()]);
        let callbacks = (!callbacks.is_empty()).then(|| {
            let (pattern, ty) = (one_or_tuple(callbacks), self.tuple_type(&types));
            quote!(#pattern: #ty)
        });
        quote!([#(#values),*]: [#ty; #count], #callbacks)
    }

    /// Binds each of `locals` to a `Ref` of one value in `slice`.
    fn unpack(&self, slice: &Ident, locals: &[Local]) -> TokenStream {
        if locals.is_empty() {
            return TokenStream::new();
        }
        let (rt, names) = (self.rt, Vec::from_iter(locals.iter().copied().map(local)));
        quote! {
            let [#(#names),*] = #slice else { #rt::never() };
            let (#(#names,)*) = (#(#rt::Value::borrow(#names),)*);
        }
    }

    /// A `Ref` among the results lasts as long as the guard whose proof the function takes.
    fn result(&self, results: &[Repr]) -> Option<TokenStream> {
        let rt = self.rt;
        let type_of = |result: &Repr| {
            if *result == Repr::Ref { quote!(#rt::Ref<'__fsubm_guard>) } else { self.rust_type(result) }
        };
        let ty = one_or_tuple(results.iter().map(type_of).collect_vec());
        (!results.is_empty()).then(|| quote!(-> #ty))
    }
}
