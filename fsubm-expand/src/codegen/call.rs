//! Calls. Arguments are lent, and the caller keeps them alive.

use fsubm_lang::typed::{Body, ExprId, ExprKind, FunctionId};
use fsubm_lang::types::Type;
use proc_macro2::TokenStream;
use quote::quote;

use super::function::code_name;
use super::layout::Layout;
use super::operand::Operand;
use super::signature::{Passing, packed};
use super::variable::Binding;
use super::{Flow, Generator};

impl Generator<'_> {
    /// A call of anything but a `fn` item by its name.
    pub(super) fn call(&mut self, callee: ExprId, arguments: &[ExprId], ty: Type) -> Flow {
        if let ExprKind::Local(local) = self.node(callee).kind {
            match self.binding(local) {
                Binding::Closure(known) => {
                    let arguments = self.operands(arguments)?;
                    return Ok(self.call_known(&known, arguments));
                }
                Binding::Callback(callback) => {
                    let arguments = self.operands(arguments)?;
                    let (arguments, rt) = (self.argument_list(arguments), &self.rt);
                    return Ok(self.receive_value(ty, quote!(#callback(#rt::Ref::as_values(#arguments)))));
                }
                _ => {}
            }
        }
        let mut operands = self.operands(&[&[callee], arguments].concat())?;
        let callee = operands.remove(0);
        let call = self.call_value(callee, operands);
        Ok(self.receive_value(ty, call))
    }

    /// An expression that gives a `Value`.
    pub(super) fn call_value(&mut self, callee: Operand, arguments: Vec<Operand>) -> TokenStream {
        let (callee, arguments) = (self.loan(callee), self.argument_list(arguments));
        quote!(#callee.call_borrowed(#arguments))
    }

    fn argument_list(&mut self, arguments: Vec<Operand>) -> TokenStream {
        let arguments: Vec<_> = arguments.into_iter().map(|argument| self.reference(argument)).collect();
        quote!(&[#(#arguments),*])
    }

    pub(super) fn call_function(&mut self, id: FunctionId, arguments: &[ExprId]) -> Flow {
        let passing = self.passing(id);
        // A closure in a generic function is a new type in each instance, so recursion could make endless ones.
        let literal = |index: usize| {
            let closure = self.inlinable(arguments[index]);
            closure.filter(|_| passing[index] == Passing::Callback && !self.frame.is_generic)
        };
        let literals: Vec<_> = (0..arguments.len()).map(literal).collect();
        let others: Vec<_> =
            arguments.iter().zip(&literals).filter(|pair| pair.1.is_none()).map(|pair| *pair.0).collect();
        let mut operands = self.operands(&others)?.into_iter();
        let mut passed = Vec::new();
        for (passing, literal) in passing.iter().zip(literals) {
            passed.push(match literal {
                Some(closure) => self.inline_callback(closure),
                None => self.pass(operands.next().expect("each node gives an operand"), passing),
            });
        }
        self.invoke(id, passed)
    }

    pub(super) fn apply_function(&mut self, id: FunctionId, arguments: Vec<Operand>) -> Flow {
        let passed: Vec<_> =
            arguments.into_iter().zip(self.passing(id)).map(|(value, passing)| self.pass(value, &passing)).collect();
        self.invoke(id, passed)
    }

    fn pass(&mut self, argument: Operand, passing: &Passing) -> TokenStream {
        match passing {
            Passing::Data(layout) => self.convert(argument, layout),
            Passing::Callback => {
                let function = self.convert(argument, &Layout::Lent);
                quote!(#function.callback())
            }
        }
    }

    fn invoke(&mut self, id: FunctionId, arguments: Vec<TokenStream>) -> Flow {
        let function = &self.program.functions[id];
        let name = code_name(&function.name.name);
        let path = if matches!(function.body, Body::Imported) { self.surroundings.imported(id) } else { quote!(#name) };
        let result = self.layout(function.signature.result);
        let takes_a_hold = self.takes_a_hold(id);
        self.holding_if(takes_a_hold, |this| {
            let held = this.frame.held.filter(|_| takes_a_hold).map(|held| quote!(#held));
            let arguments = packed(held.into_iter().chain(arguments));
            Ok(this.receive(result, quote!(#path(#(#arguments),*))))
        })
    }
}
