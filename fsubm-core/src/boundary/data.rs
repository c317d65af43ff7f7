//! The Rust types that cross, and their conversions.

use std::cmp::Ordering;
use std::convert::Infallible;
use std::fmt::Debug;

use super::inference::Element;
use super::{Access, Mutable, ReadOnly};
use crate::runtime::{Source, Str, Value, never};

/// A Rust type that stands for a type of the language.
///
/// Those are `i64`, `f64`, `bool`, [`Str`], [`Infallible`], [`Ordering`], [`Opaque`](crate::Opaque), the handles,
/// enums and extern types of `fsubm!` modules, and tuples, [`Option`], [`Result`], [`Array`](crate::Array), [`Map`](crate::Map), [`Set`](crate::Set),
/// [`Func`](crate::Func) and [`Lazy`](crate::Lazy) over them.
///
/// `T::At<M>` is `T` as it comes out of a handle with the [`Access`] `M`. `T::At<Mutable>` is `T`, and
/// `T::At<ReadOnly>` is the language's `readonly T`.
///
/// Use it as a bound. It cannot be implemented outside fsubm.
///
/// ```
/// use fsubm::{Access, Array, Data};
///
/// fn middle<T: Data, M: Access>(items: &Array<T, M>) -> Option<T::At<M>> {
///     items.get(items.len() / 2)
/// }
///
/// assert_eq!(middle(&Array::from([1, 2, 3])), Some(2));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a type of fsubm",
    note = "the scalars are `i64`, `f64`, `bool` and `fsubm::Str`"
)]
pub trait Data: Clone + Debug + IntoData<Out = Self> + Viewable<At<Mutable> = Self> + Element<Self> + 'static {
    /// `value` must have the type that `Self` stands for. Whatever `Self` shows as read-only is sealed.
    #[doc(hidden)]
    fn __from_value(value: Value, _: Internal) -> Self;

    /// A shortcut to `__from_value`, for types that need not count the value, or even read its tag.
    #[doc(hidden)]
    #[inline(always)]
    fn __read(source: impl Source, internal: Internal) -> Self {
        Self::__from_value(source.value(), internal)
    }
}

/// What a parameter accepts: one of the type `T` takes an `impl IntoData<Out = T>`.
///
/// | For | Pass |
/// |---|---|
/// | any `T` | a `T`, or a reference to anything in this table |
/// | [`Str`] | `&str`, `String` |
/// | [`Array`](crate::Array) | a `Vec`, an array or a slice, whose elements go into a new `Array` |
/// | a tuple | one whose parts are in this table |
///
/// Use it as a bound. It cannot be implemented outside fsubm.
///
/// ```
/// use fsubm::{Array, IntoData, Str};
///
/// fn log(lines: &Array<Str>, line: impl IntoData<Out = Str>) {
///     lines.push(line);
/// }
///
/// let lines = Array::new();
/// log(&lines, "start");
/// log(&lines, format!("step {}", 1));
/// assert_eq!(lines.join(", "), "start, step 1");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not convert to a type of fsubm",
    note = "the scalars are `i64`, `f64`, `bool` and strings"
)]
pub trait IntoData {
    /// The type that it converts to.
    type Out: Data;

    #[doc(hidden)]
    fn __to_value(&self, _: Internal) -> Value;

    /// The value, if `self` holds it as it is.
    #[doc(hidden)]
    #[inline(always)]
    fn __as_value(&self, _: Internal) -> Option<&Value> {
        None
    }

    /// The text, if `self` is a string of Rust's.
    #[doc(hidden)]
    #[inline(always)]
    fn __as_str(&self, _: Internal) -> Option<&str> {
        None
    }
}

/// The part of [`Data`] that says what `readonly` does to a type. With the bound `T: Data`, write just `T::At<M>`.
///
/// ```
/// use fsubm::{Array, ReadOnly, Viewable};
///
/// let rows = Array::from([vec![1]]);
/// let row: <Array<i64> as Viewable>::At<ReadOnly> = rows.seal().first().unwrap();
/// let same: Array<i64, ReadOnly> = row;
/// ```
pub trait Viewable {
    /// This type, as it comes out of a handle with the access `M`.
    type At<M: Access>: Data<At<ReadOnly> = Self::At<ReadOnly>>;
}

/// An argument that only this file can make.
///
/// A bound such as `T: Data` lets anyone call the trait's hidden methods, and the two together would cast any handle to
/// any other. So they ask for this, and the only way to them is through the functions below, in the hidden module.
#[derive(Clone, Copy)]
pub struct Internal(());

/// A Rust argument, as a value of the language.
#[inline(always)]
pub fn to_value<T>(argument: impl IntoData<Out = T>) -> Value {
    argument.__to_value(Internal(()))
}

/// [`to_value`] without conversions, so that the argument's type can be inferred.
#[inline(always)]
pub fn plain_to_value<T: Data>(argument: T) -> Value {
    argument.__to_value(Internal(()))
}

/// A value of the language, as the Rust type that stands for its type.
#[inline(always)]
pub fn from_value<T: Data>(value: Value) -> T {
    T::__from_value(value, Internal(()))
}

/// [`from_value`] of a field, an element or a borrowed value.
#[inline(always)]
pub fn read<T: Data>(source: impl Source) -> T {
    T::__read(source, Internal(()))
}

/// The value that a handle holds. Other arguments hold none.
#[inline(always)]
pub fn held_value<V: IntoData + ?Sized>(argument: &V) -> Option<&Value> {
    argument.__as_value(Internal(()))
}

/// The text of a `&str` or a `String`.
#[inline(always)]
pub(super) fn held_text<V: IntoData>(argument: &V) -> Option<&str> {
    argument.__as_str(Internal(()))
}

/// `borrow!(x = &argument)` declares `x`, a `&Value`, and converts the argument only if it is no handle.
///
/// A function that gave a `Cow` would do, but its drop glue would keep every handle on the stack.
#[doc(hidden)]
#[macro_export]
macro_rules! __borrow {
    ($name:ident = $argument:expr) => {
        let __argument = $argument;
        let __converted;
        let $name = match $crate::glue::held_value(__argument) {
            ::core::option::Option::Some(__held) => __held,
            ::core::option::Option::None => {
                __converted = $crate::glue::value_of(__argument);
                &__converted
            }
        };
    };
}

/// [`to_value`] of something that is only borrowed.
#[inline(always)]
pub fn value_of<V: IntoData + ?Sized>(data: &V) -> Value {
    data.__to_value(Internal(()))
}

/// [`from_value`], for use before other code. It is never `None`, but rustc would call that code unreachable if `T` had no
/// values.
#[inline(always)]
pub fn some_from_value<T: Data>(value: Value) -> Option<T> {
    Some(from_value(value))
}

/// [`some_from_value`] of a part of a variant.
#[inline(always)]
pub fn part<T: Data>(source: impl Source) -> Option<T> {
    Some(read(source))
}

/// Implements the traits for types that `readonly` leaves alone.
macro_rules! immutable_data {
    ($($ty:ty: |$data:ident| $to_value:expr, |$value:ident| $from_value:expr $(, $shortcuts:ident!$arguments:tt)?;)*) => {$(
        impl Data for $ty {
            #[inline(always)]
            fn __from_value($value: Value, _: Internal) -> Self {
                $from_value
            }

            $($shortcuts!$arguments;)?
        }

        impl Element<$ty> for $ty {}

        impl IntoData for $ty {
            type Out = Self;

            #[inline(always)]
            fn __to_value(&self, _: Internal) -> Value {
                let $data = self;
                $to_value
            }
        }

        impl Viewable for $ty {
            type At<M: Access> = Self;
        }
    )*};
}

/// The shortcut of a scalar.
macro_rules! scalar {
    () => {
        #[inline(always)]
        fn __read(source: impl Source, _: Internal) -> Self {
            source.unboxed()
        }
    };
}

immutable_data! {
    (): |_unit| Value::UNIT, |value| drop(value);
    i64: |int| Value::from_int(*int), |value| value.into_int(), scalar!();
    f64: |float| Value::from_float(*float), |value| value.into_float(), scalar!();
    bool: |bool| Value::from_bool(*bool), |value| value.into_bool(), scalar!();
    Str: |text| text.clone().into(), |value| value.into_str();
    Ordering: |ordering| Value::from(*ordering), |value| value.ordering();
    Infallible: |_never| never(), |_value| never();
}

impl Element<&str> for Str {}
impl Element<String> for Str {}
impl Element<&String> for Str {}

impl IntoData for str {
    type Out = Str;

    #[inline(always)]
    fn __to_value(&self, _: Internal) -> Value {
        self.into()
    }

    #[inline(always)]
    fn __as_str(&self, _: Internal) -> Option<&str> {
        Some(self)
    }
}

impl IntoData for String {
    type Out = Str;

    #[inline(always)]
    fn __to_value(&self, _: Internal) -> Value {
        self.as_str().into()
    }

    #[inline(always)]
    fn __as_str(&self, _: Internal) -> Option<&str> {
        Some(self)
    }
}

impl<V: IntoData + ?Sized> IntoData for &V {
    type Out = V::Out;

    #[inline(always)]
    fn __to_value(&self, _: Internal) -> Value {
        value_of(&**self)
    }

    #[inline(always)]
    fn __as_value(&self, internal: Internal) -> Option<&Value> {
        V::__as_value(self, internal)
    }

    #[inline(always)]
    fn __as_str(&self, internal: Internal) -> Option<&str> {
        V::__as_str(self, internal)
    }
}

impl<V: IntoData + ?Sized> IntoData for &mut V {
    type Out = V::Out;

    #[inline(always)]
    fn __to_value(&self, _: Internal) -> Value {
        value_of(&**self)
    }
}

impl<T: Data> Data for Option<T> {
    #[inline(always)]
    fn __from_value(value: Value, _: Internal) -> Self {
        value.into_option().map(from_value)
    }
}

impl<T> Element<Self> for Option<T> {}

/// The payload is not converted, or `None` would have no type.
impl<T: Data> IntoData for Option<T> {
    type Out = Self;

    #[inline(always)]
    fn __to_value(&self, _: Internal) -> Value {
        self.as_ref().map(value_of).into()
    }
}

impl<T: Data> Viewable for Option<T> {
    type At<M: Access> = Option<T::At<M>>;
}

impl<T: Data, E: Data> Data for Result<T, E> {
    #[inline(always)]
    fn __from_value(value: Value, _: Internal) -> Self {
        value.to_result().map(from_value).map_err(from_value)
    }
}

impl<T, E> Element<Self> for Result<T, E> {}

impl<T: Data, E: Data> IntoData for Result<T, E> {
    type Out = Self;

    #[inline(always)]
    fn __to_value(&self, _: Internal) -> Value {
        self.as_ref().map(value_of).map_err(value_of).into()
    }
}

impl<T: Data, E: Data> Viewable for Result<T, E> {
    type At<M: Access> = Result<T::At<M>, E::At<M>>;
}

/// Calls the macro `each` for every length from 1 to 12, with a type, an argument's type, a name and an index for
/// each position.
macro_rules! for_each_length {
    ($each:ident) => {
        for_each_length!($each []
            (A VA a 0) (B VB b 1) (C VC c 2) (D VD d 3) (E VE e 4) (F VF f 5)
            (G VG g 6) (H VH h 7) (I VI i 8) (J VJ j 9) (K VK k 10) (L VL l 11));
    };
    ($each:ident [$($done:tt)*]) => {};
    ($each:ident [$($done:tt)*] $next:tt $($rest:tt)*) => {
        $each!($($done)* $next);
        for_each_length!($each [$($done)* $next] $($rest)*);
    };
}
pub(super) use for_each_length;

macro_rules! tuple {
    ($(($T:ident $V:ident $name:ident $index:tt))*) => {
        impl<$($T: Data),*> Data for ($($T,)*) {
            #[inline(always)]
            fn __from_value(value: Value, _: Internal) -> Self {
                let [$($name),*] = Source::split(value.borrow());
                ($(read($name),)*)
            }
        }

        impl<$($T: Element<$V>, $V),*> Element<($($V,)*)> for ($($T,)*) {}

        impl<$($V: IntoData),*> IntoData for ($($V,)*) {
            type Out = ($($V::Out,)*);

            #[inline(always)]
            fn __to_value(&self, _: Internal) -> Value {
                Value::tuple([$(value_of(&self.$index)),*])
            }
        }

        impl<$($T: Data),*> Viewable for ($($T,)*) {
            type At<M: Access> = ($($T::At<M>,)*);
        }
    };
}

for_each_length!(tuple);
