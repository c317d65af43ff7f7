//! Functions, in both directions.

use std::fmt;
use std::marker::PhantomData;

use super::data::{Internal, for_each_length, from_value, read, to_value};
use super::handle::Invariant;
use super::inference::{Element, Fits};
use super::rust_closure::{Captured, extract};
use super::{Access, Data, IntoData, Viewable};
use crate::runtime::{Argument, Callback, Value, never};

/// A function of the language: `fn(A, B) -> C` is `Func<(A, B), C>`.
///
/// `call` and `to_fn` exist for up to 12 parameters, and are shown here for two. A `Func` has no access: as in the
/// language, `readonly` stops at functions.
///
/// ```
/// use fsubm::{Func, Str};
///
/// let is_short: Func<(Str,), bool> = Func::new(|word: Str| word.len() < 4);
/// assert!(is_short.call("one"));
/// ```
pub struct Func<Parameters, R> {
    value: Value,
    signature: Invariant<(Parameters, R)>,
}

impl<Parameters, R> Func<Parameters, R> {
    /// Wraps a Rust function or closure, whose parameters and result are [`Data`].
    ///
    /// The collector cannot see what the closure captures. A cycle that runs through a captured handle stays alive
    /// until the program breaks it.
    ///
    /// ```
    /// let step = 10;
    /// let next = fsubm::Func::new(move |n: i64| n + step);
    /// assert_eq!(next.call(1), 11);
    /// ```
    pub fn new<F: 'static>(function: F) -> Self
    where
        (): Signature<F, Parameters, R>,
    {
        Self { value: closure_to_value(function), signature: PhantomData }
    }
}

impl<Parameters: Data, R: Data> Data for Func<Parameters, R> {
    #[inline]
    fn __from_value(value: Value, _: Internal) -> Self {
        Self { value, signature: PhantomData }
    }
}

impl<Parameters, R> Element<Self> for Func<Parameters, R> {}

impl<Parameters: Data, R: Data> IntoData for Func<Parameters, R> {
    type Out = Self;

    #[inline]
    fn __to_value(&self, _: Internal) -> Value {
        self.value.clone()
    }
}

impl<Parameters: Data, R: Data> Viewable for Func<Parameters, R> {
    type At<M: Access> = Self;
}

impl<Parameters, R> Clone for Func<Parameters, R> {
    fn clone(&self) -> Self {
        Self { value: self.value.clone(), signature: PhantomData }
    }
}

impl<Parameters, R> fmt::Debug for Func<Parameters, R> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.value, out)
    }
}

/// Says that `F` is a Rust function from `Parameters` to `R`.
///
/// It is implemented for `()`, so that rustc can work from either end: from a closure's annotations to `Parameters`, or
/// from `Parameters` to the types in a closure that has none.
#[diagnostic::on_unimplemented(
    message = "`{F}` is not a function that fsubm can call",
    note = "it must be `Fn + 'static`, with at most 12 parameters; those and its result must be `fsubm::Data`"
)]
#[doc(hidden)]
pub trait Signature<F, Parameters, R> {
    /// How many parameters there are.
    const ARITY: u16;

    /// Calls `function` with values of the language.
    fn invoke(function: &F, arguments: &[Value]) -> Value;

    /// The function of the language that `function` stands for, if it came from `Func::to_fn`.
    fn original(function: &F) -> Option<Value>;
}

/// Calls the Rust side of an `extern fn`.
#[inline]
pub fn invoke<Parameters, R, F>(function: F, arguments: &[Value]) -> Value
where
    (): Signature<F, Parameters, R>,
{
    <()>::invoke(&function, arguments)
}

/// A Rust closure, as a value of the language. Its parameters need no annotations.
#[inline]
pub fn closure_to_value<Parameters, R, F: 'static>(function: F) -> Value
where
    (): Signature<F, Parameters, R>,
{
    <()>::original(&function).unwrap_or_else(|| {
        Value::host_closure(<()>::ARITY, Vec::new(), move |_, arguments| <()>::invoke(&function, arguments))
    })
}

/// A Rust closure, for a function that only calls it.
#[inline(always)]
pub fn closure_to_callback<Parameters, R, F>(function: F) -> impl Callback
where
    (): Signature<F, Parameters, R>,
{
    move |arguments: &[Value]| <()>::invoke(&function, arguments)
}

/// What `rust!` accepts at a function type: a [`Func`], or a Rust function.
#[diagnostic::on_unimplemented(message = "expected a function from `{Parameters}` to `{R}`, found `{Self}`")]
#[doc(hidden)]
pub trait IntoFunc<Parameters, R> {
    /// The function, as a value of the language.
    fn into_value(self) -> Value;
}

impl<Parameters, R> IntoFunc<Parameters, R> for Func<Parameters, R> {
    fn into_value(self) -> Value {
        self.value
    }
}

impl<Parameters, R> IntoFunc<Parameters, R> for &Func<Parameters, R> {
    fn into_value(self) -> Value {
        self.value.clone()
    }
}

/// An [`IntoFunc`], as a value of the language.
pub fn callback_to_value<Parameters, R>(function: impl IntoFunc<Parameters, R>) -> Value {
    function.into_value()
}

macro_rules! function {
    (@methods $(#[$attribute:meta])* $(($T:ident $name:ident))*) => {
        $(#[$attribute])*
        impl<$($T: Data,)* R: Data> Func<($($T,)*), R> {
            /// Calls the function. A `Mutable` handle may stand where the parameter is its view.
            ///
            /// ```
            /// let add = fsubm::Func::new(|a: i64, b: i64| a + b);
            /// assert_eq!(add.call(1, 2), 3);
            /// ```
            #[allow(clippy::too_many_arguments, reason = "it has as many as the function")]
            pub fn call(&self, $($name: impl IntoData<Out: Fits<$T>>),*) -> R {
                from_value(self.value.call(&[$(to_value($name)),*]))
            }

            /// The function as a Rust closure, for whatever asks for an `impl Fn`. Passed back to fsubm, it is this
            /// same function again.
            ///
            /// ```
            /// let add = fsubm::Func::new(|a: i64, b: i64| a + b);
            /// assert_eq!((1..=4).fold(0, add.to_fn()), 10);
            /// ```
            pub fn to_fn(&self) -> impl Fn($($T),*) -> R + Clone + use<$($T,)* R> {
                Self::rust_closure(Captured(self.value.clone()))
            }

            fn rust_closure(captured: Captured) -> impl Fn($($T),*) -> R + Clone {
                move |$($name),*| from_value(captured.function().call(&[$(to_value($name)),*]))
            }
        }
    };
    ($(($T:ident $_V:ident $name:ident $_index:tt))*) => {
        impl<Function, $($T: Data,)* R: Data> Signature<Function, ($($T,)*), R> for ()
        where
            Function: Fn($($T),*) -> R + 'static,
        {
            const ARITY: u16 = <[&str]>::len(&[$(stringify!($T)),*]) as u16;

            #[inline]
            fn invoke(function: &Function, arguments: &[Value]) -> Value {
                let [$($name),*] = arguments else { never() };
                to_value::<R>(function($(read(Argument($name.borrow()))),*))
            }

            #[inline]
            fn original(function: &Function) -> Option<Value> {
                extract(function, Func::<($($T,)*), R>::rust_closure)
            }
        }

        impl<Function, $($T: Data,)* R: Data> IntoFunc<($($T,)*), R> for Function
        where
            Function: Fn($($T),*) -> R + 'static,
        {
            fn into_value(self) -> Value {
                closure_to_value::<($($T,)*), R, Self>(self)
            }
        }

        methods_shown_once!($(($T $name))*);
    };
}

/// Thirteen copies of two methods would bury the page, so it shows those for two parameters.
macro_rules! methods_shown_once {
    ($first:tt $second:tt) => { function!(@methods $first $second); };
    ($($parameter:tt)*) => { function!(@methods #[cfg(not(doctest))] #[doc(hidden)] $($parameter)*); };
}

function!();
for_each_length!(function);
