//! Calls of built-in methods, which the runtime has under the same names.

use fsubm_lang::builtins::Builtin;
use fsubm_lang::typed::{Closure, ExprId};
use fsubm_lang::types::Type;
use proc_macro2::TokenStream;
use quote::quote;

use super::layout::{Layout, Unboxed};
use super::operand::Operand;
use super::{Flow, Generator, internal};

/// The Rust type in which the runtime takes or gives something.
#[derive(Clone, Copy)]
enum Form {
    Unit,
    Int,
    Float,
    Bool,
    /// `&str`
    Text,
    Owned,
    /// `&Value`
    Borrowed,
    Ordering,
    /// Something else that converts to a `Value`.
    Convertible,
    /// A Rust closure.
    Function(&'static [Form], &'static Form),
}

/// What the receiver is wrapped in.
#[derive(Clone, Copy)]
enum Receiver {
    Int,
    Float,
    /// What this method of `Value` gives.
    View(&'static str),
    /// There is none: it is a function of `Value`.
    Static,
}

fn signature(builtin: Builtin) -> (Receiver, &'static [Form], Form) {
    use Builtin::*;
    use Form::*;
    const TEST: Form = Function(&[Borrowed], &Bool);
    const CHANGE: Form = Function(&[Borrowed], &Owned);
    let [text, array, map, option, result, ordering] =
        ["text", "array", "map", "option", "result", "ordering"].map(Receiver::View);
    let (int, float) = (Receiver::Int, Receiver::Float);
    match builtin {
        IntAbs => (int, &[], Int),
        IntMin | IntMax | IntPow | IntRemEuclid | IntWrappingAdd | IntWrappingSub | IntWrappingMul => {
            (int, &[Int], Int)
        }
        IntCmp => (int, &[Int], Convertible),
        IntToFloat => (int, &[], Float),
        IntToString => (int, &[], Owned),
        FloatAbs | FloatSqrt | FloatFloor | FloatCeil | FloatRound | FloatSin | FloatCos | FloatExp | FloatLn => {
            (float, &[], Float)
        }
        FloatMin | FloatMax | FloatPowf => (float, &[Float], Float),
        FloatTotalCmp => (float, &[Float], Convertible),
        FloatToInt => (float, &[], Int),
        FloatToString => (float, &[], Owned),
        BoolToString => (Receiver::Static, &[Bool], Owned),
        StrLen => (text, &[], Int),
        StrIsEmpty => (text, &[], Bool),
        StrContains | StrStartsWith | StrEndsWith => (text, &[Text], Bool),
        StrTrim | StrToLowercase | StrToUppercase | StrChars | StrBytes | StrCodePoints => (text, &[], Owned),
        StrReplace => (text, &[Text, Text], Owned),
        StrRepeat => (text, &[Int], Owned),
        StrCmp | StrFind => (text, &[Text], Convertible),
        StrSlice => (text, &[Int, Int], Owned),
        StrSplit => (text, &[Text], Owned),
        StrParseInt | StrParseFloat => (text, &[], Convertible),
        StrFromCodePoint => (Receiver::Static, &[Int], Convertible),
        ArrayLen => (array, &[], Int),
        ArrayIsEmpty => (array, &[], Bool),
        ArrayGet => (array, &[Int], Convertible),
        ArrayFirst | ArrayLast | ArrayPop => (array, &[], Convertible),
        ArrayContains => (array, &[Borrowed], Bool),
        ArrayJoin => (array, &[Text], Owned),
        ArrayCopy | ArrayEnumerate => (array, &[], Owned),
        ArraySlice => (array, &[Int, Int], Owned),
        ArrayFilter => (array, &[TEST], Owned),
        ArrayMap => (array, &[CHANGE], Owned),
        ArrayFold => (array, &[Owned, Function(&[Owned, Borrowed], &Owned)], Owned),
        ArrayFind | ArrayPosition => (array, &[TEST], Convertible),
        ArrayAny | ArrayAll => (array, &[TEST], Bool),
        ArrayPush => (array, &[Owned], Unit),
        ArrayInsert => (array, &[Int, Owned], Unit),
        ArrayRemove | ArrayIndex => (array, &[Int], Owned),
        ArraySwap => (array, &[Int, Int], Unit),
        ArrayClear | ArrayReverse => (array, &[], Unit),
        ArrayRetain => (array, &[TEST], Unit),
        ArraySortBy => (array, &[Function(&[Borrowed, Borrowed], &Ordering)], Unit),
        ArrayExtend => (array, &[Borrowed], Unit),
        MapNew => (Receiver::Static, &[], Owned),
        MapLen => (map, &[], Int),
        MapIsEmpty => (map, &[], Bool),
        MapGet | MapRemove => (map, &[Borrowed], Convertible),
        MapIndex => (map, &[Borrowed], Owned),
        MapContainsKey => (map, &[Borrowed], Bool),
        MapKeys | MapValues | MapCopy => (map, &[], Owned),
        MapInsert => (map, &[Borrowed, Owned], Convertible),
        MapClear => (map, &[], Unit),
        OptionIsSome | OptionIsNone => (option, &[], Bool),
        OptionUnwrap => (option, &[], Owned),
        OptionExpect => (option, &[Text], Owned),
        OptionUnwrapOr | OptionOr | OptionOkOr => (option, &[Owned], Owned),
        OptionUnwrapOrElse => (option, &[Function(&[], &Owned)], Owned),
        OptionMap | OptionAndThen => (option, &[CHANGE], Owned),
        ResultIsOk | ResultIsErr => (result, &[], Bool),
        ResultUnwrap | ResultOk => (result, &[], Owned),
        ResultExpect => (result, &[Text], Owned),
        ResultUnwrapOr => (result, &[Owned], Owned),
        ResultMap | ResultMapErr | ResultAndThen => (result, &[CHANGE], Owned),
        OrderingThen => (ordering, &[Ordering], Convertible),
        OrderingReverse => (ordering, &[], Convertible),
    }
}

pub(super) fn takes_a_function(builtin: Builtin) -> bool {
    matches!(signature(builtin).1.last(), Some(Form::Function(..)))
}

/// Whether it may make an object, apart from what a callback does.
pub(super) fn allocates(builtin: Builtin) -> bool {
    use Builtin::*;
    let hands_out_an_old_value =
        matches!(builtin, ArrayFold | ArrayRemove | MapIndex | ResultUnwrap | ResultExpect | ResultUnwrapOr | ResultOk)
            || builtin != OptionOkOr && fsubm_lang::builtins::Receiver::Option.methods().contains(&builtin);
    matches!(signature(builtin).2, Form::Owned) && !hands_out_an_old_value
}

fn runtime_name(builtin: Builtin) -> &'static str {
    match builtin {
        Builtin::IntCmp | Builtin::StrCmp => "compare",
        Builtin::IntToString | Builtin::FloatToString => "to_text",
        Builtin::BoolToString => "bool_to_text",
        Builtin::ArrayIndex | Builtin::MapIndex => "at",
        Builtin::MapNew => "new_map",
        _ => builtin.name(),
    }
}

/// A function argument.
enum Callee<'p> {
    Literal(&'p Closure),
    Value(Operand),
}

impl Generator<'_> {
    pub(super) fn builtin(&mut self, builtin: Builtin, arguments: &[ExprId], position: u32, ty: Type) -> Flow {
        let (receiver, parameters, result) = signature(builtin);
        // A function is always the last argument.
        let literal = match (parameters.last(), arguments.last()) {
            (Some(Form::Function(..)), Some(&last)) => self.inlinable(last),
            _ => None,
        };
        let mut operands = self.operands(&arguments[..arguments.len() - usize::from(literal.is_some())])?.into_iter();
        let mut next = || operands.next().expect("the checker has counted the arguments");
        if builtin == Builtin::ArrayIndex {
            let (array, index) = (self.loan(next()), self.scalar(next(), Unboxed::Int));
            return Ok(self.read_element(array, index, position, ty));
        }

        let rt = self.rt.clone();
        let receiver = match receiver {
            Receiver::Int => Some(self.in_form(next(), Form::Int)).map(|int| quote!(#rt::Int(#int))),
            Receiver::Float => Some(self.in_form(next(), Form::Float)).map(|float| quote!(#rt::Float(#float))),
            Receiver::View(view) => {
                let leaves_arrays = |closure: &Closure| !self.effects.of_body(closure.body).writes_an_array;
                let steady = (view == "array" && literal.is_some_and(leaves_arrays)).then(|| quote!(.steady()));
                let (value, view) = (self.loan(next()), internal(view));
                Some(quote!(#value.#view() #steady))
            }
            Receiver::Static => None,
        };
        let passed = parameters.iter().map(|&form| match form {
            Form::Function(parameters, result) => {
                let callee = literal.map_or_else(|| Callee::Value(next().shared()), Callee::Literal);
                self.rust_closure(callee, parameters, *result)
            }
            _ => self.in_form(next(), form),
        });
        let passed: Vec<_> = passed.collect();
        let call = match receiver {
            Some(receiver) => {
                let method = self.located(position, runtime_name(builtin), quote!(#(#passed),*));
                quote!(#receiver #method)
            }
            None => {
                let function = internal(runtime_name(builtin));
                quote!(#rt::Value::#function(#(#passed),*))
            }
        };
        Ok(match result {
            Form::Owned => self.receive_value(ty, call),
            Form::Convertible => self.receive_value(ty, quote!(#rt::Value::of(#call))),
            plain => self.receive(layout_of(plain), call),
        })
    }

    fn in_form(&mut self, operand: Operand, form: Form) -> TokenStream {
        match form {
            Form::Text => self.text(operand),
            Form::Borrowed => {
                let value = self.loan(operand);
                quote!(&#value)
            }
            Form::Ordering => {
                let value = self.loan(operand);
                quote!(#value.ordering())
            }
            _ => self.convert(operand, &layout_of(form)),
        }
    }

    fn rust_closure(&mut self, callee: Callee<'_>, parameters: &[Form], result: Form) -> TokenStream {
        let (names, layout): (Vec<_>, _) = (parameters.iter().map(|_| self.fresh()).collect(), layout_of(result));
        let body = self.in_frame(self.inner_frame(), &layout, |this| {
            let arguments = names.iter().zip(parameters).map(|(&name, form)| match form {
                Form::Owned => Operand::Owned(name).shared(),
                _ => this.receive(Layout::Lent, quote!(#name.borrow())),
            });
            let arguments = arguments.collect();
            match callee {
                Callee::Literal(closure) => this.inline_body(closure, arguments),
                Callee::Value(function) => {
                    let call = this.call_value(function, arguments);
                    Ok(Operand::Owned(this.define_value(call)))
                }
            }
        });
        let (rt, ty) = (&self.rt, self.rust_type(&layout));
        let closure = quote!(|#(#names),*| -> #ty { #body });
        if matches!(result, Form::Ordering) { quote!(#rt::by_ordering(#closure)) } else { closure }
    }
}

fn layout_of(form: Form) -> Layout {
    match form {
        Form::Unit => Layout::Unit,
        Form::Int => Layout::Scalar(Unboxed::Int),
        Form::Float => Layout::Scalar(Unboxed::Float),
        Form::Bool => Layout::Scalar(Unboxed::Bool),
        _ => Layout::Owned,
    }
}
