//! Locals, constants, conversions, and the Rust types that they have.

use fsubm_lang::collections::CollectVec;
use fsubm_lang::mir::{Conversion, Label, Local, Operand, Repr, Unboxed};
use fsubm_lang::operator::Literal;
use fsubm_lang::table::Id;
use proc_macro2::{Ident, Punct, Spacing, TokenStream};
use quote::{ToTokens, quote};

use super::{Printer, internal};

pub(super) fn local(local: Local) -> Ident {
    internal(&format!("__fsubm_{}", local.index()))
}

pub(super) fn label(label: Label) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), internal(&format!("__fsubm_{}", label.index())));
    quote!(#tick #name)
}

/// The runtime's `int`, `float` or `bool` after `prefix`, as in `from_int`, `into_float` and `same_bool`.
pub(super) fn named_for(prefix: &str, scalar: Unboxed) -> Ident {
    internal(&format!("{prefix}{}", scalar.name()))
}

impl Printer<'_> {
    pub(super) fn operand(&self, operand: &Operand) -> TokenStream {
        match operand {
            Operand::Local(name) => local(*name).into_token_stream(),
            Operand::Constant(literal) => self.literal(literal),
            Operand::Converted(conversion, source) => self.conversion(*conversion, self.operand(source)),
        }
    }

    /// With a comma after each.
    pub(super) fn operands(&self, operands: &[Operand]) -> TokenStream {
        let operands = operands.iter().map(|operand| self.operand(operand));
        quote!(#(#operands,)*)
    }

    /// The `&str` of a string.
    pub(super) fn text(&self, operand: &Operand) -> TokenStream {
        if let Operand::Constant(Literal::Str(text)) = operand {
            return text.to_token_stream();
        }
        let (rt, value) = (self.rt, self.operand(operand));
        quote!(#rt::Value::str(&#value))
    }

    fn literal(&self, literal: &Literal) -> TokenStream {
        let rt = self.rt;
        match literal {
            Literal::Unit => quote!(#rt::Value::UNIT),
            Literal::Int(int) => quote!(#int),
            Literal::Bool(bool) => quote!(#bool),
            // By its bits, because infinities and NaN have no literal, and lints judge the others.
            Literal::Float(float) => {
                let bits = float.to_bits();
                quote!(#rt::float_from_bits(#bits))
            }
            Literal::Str(text) => {
                let text = &**text;
                quote!(#rt::Ref::literal(&#text))
            }
        }
    }

    fn conversion(&self, conversion: Conversion, source: TokenStream) -> TokenStream {
        let rt = self.rt;
        let on_scalar = |prefix, scalar, argument| {
            let function = named_for(prefix, scalar);
            quote!(#rt::Value::#function(#argument))
        };
        match conversion {
            Conversion::Box(scalar) => on_scalar("from_", scalar, source),
            Conversion::Unbox(scalar) => on_scalar("", scalar, quote!(&#source)),
            Conversion::IntoScalar(scalar) => on_scalar("into_", scalar, source),
            Conversion::Clone => quote!(#rt::Value::own(&#source)),
            Conversion::Borrow => quote!(#rt::Value::borrow(&#source)),
            Conversion::Callback => quote!(#rt::Ref::callback(#source)),
            Conversion::Keep(proof) => {
                let proof = local(proof);
                quote!(#rt::NoFree::keep(#proof, &#source))
            }
        }
    }

    pub(super) fn rust_type(&self, repr: &Repr) -> TokenStream {
        let rt = self.rt;
        match repr {
            Repr::Scalar(Unboxed::Int) => quote!(#rt::i64),
            Repr::Scalar(Unboxed::Float) => quote!(#rt::f64),
            Repr::Scalar(Unboxed::Bool) => quote!(#rt::bool),
            Repr::Tuple(parts) => self.tuple_type(parts),
            Repr::Value => quote!(#rt::Value),
            Repr::Ref => quote!(#rt::Ref<'_>),
            Repr::Pin => quote!(#rt::ArrayPin<'_, _>),
            Repr::Slot => quote!(#rt::Slot<'_>),
            Repr::Callback => quote!(impl #rt::Callback),
            Repr::NoFree => quote!(#rt::NoFree<'__fsubm_guard>),
        }
    }

    pub(super) fn tuple_type(&self, parts: &[Repr]) -> TokenStream {
        one_or_tuple(parts.iter().map(|part| self.rust_type(part)).collect_vec())
    }

    /// The pattern that declares a local.
    pub(super) fn binding(&self, declared: Local) -> TokenStream {
        let name = local(declared);
        if self.program.locals[declared].mutable { quote!(mut #name) } else { quote!(#name) }
    }
}

/// How several values, patterns or types pass as one.
pub(crate) fn one_or_tuple(mut parts: Vec<TokenStream>) -> TokenStream {
    if parts.len() == 1 { parts.remove(0) } else { quote!((#(#parts),*)) }
}
