//! Rust types that hold a value of the language with no tie to its heap, and so are `Send`.
//!
//! They are the payloads of owned enums, where a `Str` is a `String`.

use std::cmp::Ordering;
use std::convert::Infallible;

use super::Data;
use super::data::{for_each_length, from_value, read, value_of};
use crate::runtime::{Source, Str, Value};

/// Unlike [`Data`], it is no supertrait of anything public, so its methods need no guard.
#[doc(hidden)]
pub trait Owned: Sized {
    fn to_value(&self) -> Value;

    fn from_value(value: Value) -> Self;

    #[inline(always)]
    fn read(source: impl Source) -> Self {
        Self::from_value(source.value())
    }
}

/// A [`Data`] type that is its own owned form.
#[doc(hidden)]
pub trait AlreadyOwned: Data {}

/// An owned payload, as a value of the language.
#[inline]
pub fn owned_to_value<T: Owned>(owned: &T) -> Value {
    T::to_value(owned)
}

/// A value of the language, copied out of the heap.
#[inline]
pub fn owned_from_value<T: Owned>(value: Value) -> T {
    T::from_value(value)
}

/// Like [`part`](super::data::part), for an owned enum.
#[inline(always)]
pub fn owned_part<T: Owned>(source: impl Source) -> Option<T> {
    Some(T::read(source))
}

impl AlreadyOwned for () {}
impl AlreadyOwned for i64 {}
impl AlreadyOwned for f64 {}
impl AlreadyOwned for bool {}
impl AlreadyOwned for Ordering {}
impl AlreadyOwned for Infallible {}

impl<T: AlreadyOwned> Owned for T {
    #[inline]
    fn to_value(&self) -> Value {
        value_of(self)
    }

    #[inline]
    fn from_value(value: Value) -> Self {
        from_value(value)
    }

    #[inline(always)]
    fn read(source: impl Source) -> Self {
        read(source)
    }
}

impl Owned for String {
    #[inline]
    fn to_value(&self) -> Value {
        value_of(self)
    }

    #[inline]
    fn from_value(value: Value) -> Self {
        String::from(&*from_value::<Str>(value))
    }
}

impl<T: Owned> Owned for Option<T> {
    fn to_value(&self) -> Value {
        self.as_ref().map(T::to_value).into()
    }

    fn from_value(value: Value) -> Self {
        value.into_option().map(T::from_value)
    }
}

impl<T: Owned, E: Owned> Owned for Result<T, E> {
    fn to_value(&self) -> Value {
        self.as_ref().map(T::to_value).map_err(E::to_value).into()
    }

    fn from_value(value: Value) -> Self {
        value.to_result().map(T::from_value).map_err(E::from_value)
    }
}

macro_rules! tuple {
    ($(($T:ident $_V:ident $name:ident $index:tt))*) => {
        impl<$($T: Owned),*> Owned for ($($T,)*) {
            fn to_value(&self) -> Value {
                Value::tuple([$($T::to_value(&self.$index)),*])
            }

            fn from_value(value: Value) -> Self {
                let [$($name),*] = Source::split(value.borrow());
                ($($T::read($name),)*)
            }
        }
    };
}

for_each_length!(tuple);
