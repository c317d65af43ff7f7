//! Which Rust types can be saved and loaded, and serde's traits on them.

use std::any::TypeId;
use std::cell::RefCell;
use std::cmp::Ordering;
use std::convert::Infallible;
use std::rc::Rc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::load::load_graph;
use super::save::save_graph;
use super::schema::Constructor;
use super::types::{FastMap, Type, Types};
use crate::boundary::glue::{from_value, value_of};
use crate::boundary::{Access, Array, Data, Lazy, Map, Set};
use crate::runtime::Str;

/// A Rust type that knows which type of the language it stands for.
pub trait Described: Data {
    /// Adds that type to the table.
    fn describe(types: &mut Types) -> Type;
}

/// All that it can hold has `Serialize`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be saved",
    note = "a struct or an enum needs `#[derive(Serialize)]`, and an extern type `Serialize` in its list",
    note = "records, functions and `Top` cannot be saved"
)]
pub trait Savable: Described {}

/// All that it can hold has `Deserialize`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be loaded",
    note = "a struct or an enum needs `#[derive(Deserialize)]`, and an extern type `Deserialize` in its list",
    note = "records, functions and `Top` cannot be loaded"
)]
pub trait Loadable: Described {}

/// Writes all that `root` reaches.
pub fn save<T: Savable, S: Serializer>(root: &T, output: S) -> Result<S::Ok, S::Error> {
    let (types, ty) = types_of(TypeId::of::<T>(), T::describe);
    save_graph(&types, ty, &value_of(root), output)
}

/// Reads a graph, and gives its root.
pub fn load<'de, T: Loadable, D: Deserializer<'de>>(input: D) -> Result<T, D::Error> {
    let (types, ty) = types_of(TypeId::of::<T>(), T::describe);
    load_graph(&types, ty, input).map(from_value)
}

/// A root's table and its own type. They are remembered, or a small graph would pay for all of a large model's types.
fn types_of(root: TypeId, describe: fn(&mut Types) -> Type) -> (Rc<Types>, Type) {
    thread_local! {
        static KNOWN: RefCell<FastMap<TypeId, (Rc<Types>, Type)>> = RefCell::default();
    }
    let make = || {
        let mut types = Types::default();
        let ty = describe(&mut types);
        types.complete();
        (Rc::new(types), ty)
    };
    KNOWN.try_with(|known| known.borrow_mut().entry(root).or_insert_with(make).clone()).unwrap_or_else(|_| make())
}

/// Implements one trait for a Rust type.
///
/// The brackets hold its type parameters, and then its access if it has one. `Serialize` and `Deserialize` make it
/// the root of a graph. An owned enum or an extern type has those of its own, and gets only `Savable` and `Loadable`.
#[doc(hidden)]
#[macro_export]
macro_rules! __saved {
    (Described [$($T:ident)*] [$($M:ident)?] $ty:ty, $schema:expr) => {
        impl<$($T: $crate::saved::Described,)* $($M: $crate::Access)?> $crate::saved::Described for $ty {
            fn describe(__types: &mut $crate::saved::Types) -> $crate::saved::Type {
                let __parameters = [$(<$T as $crate::saved::Described>::describe(__types)),*];
                let __type = $crate::saved::Types::instantiate(__types, const { &$schema }, &__parameters);
                $(let __type = $crate::saved::Types::at::<$M>(__types, __type);)?
                __type
            }
        }
    };
    (Savable [$($T:ident)*] [$($M:ident)?] $ty:ty) => {
        impl<$($T: $crate::saved::Savable,)* $($M: $crate::Access)?> $crate::saved::Savable for $ty {}
    };
    (Loadable [$($T:ident)*] [$($M:ident)?] $ty:ty) => {
        impl<$($T: $crate::saved::Loadable,)* $($M: $crate::Access)?> $crate::saved::Loadable for $ty {}
    };
    (Serialize [$($T:ident)*] [$($M:ident)?] $ty:ty) => {
        impl<$($T: $crate::saved::Savable,)* $($M: $crate::Access)?> $crate::saved::serde::Serialize for $ty {
            fn serialize<__S>(&self, __output: __S) -> ::core::result::Result<__S::Ok, __S::Error>
            where
                __S: $crate::saved::serde::Serializer,
            {
                $crate::saved::save(self, __output)
            }
        }
    };
    (Deserialize [$($T:ident)*] [$($M:ident)?] $ty:ty) => {
        impl<'de, $($T: $crate::saved::Loadable,)* $($M: $crate::Access)?> $crate::saved::serde::Deserialize<'de> for $ty {
            fn deserialize<__D>(__input: __D) -> ::core::result::Result<Self, __D::Error>
            where
                __D: $crate::saved::serde::Deserializer<'de>,
            {
                $crate::saved::load(__input)
            }
        }
    };
    (Serialize for wrapper $ty:ty) => {
        impl $crate::saved::serde::Serialize for $ty {
            fn serialize<__S>(&self, __output: __S) -> ::core::result::Result<__S::Ok, __S::Error>
            where
                __S: $crate::saved::serde::Serializer,
            {
                $crate::saved::serialize_wrapper(self, __output)
            }
        }
    };
    (Deserialize for wrapper $ty:ty) => {
        impl<'de> $crate::saved::serde::Deserialize<'de> for $ty {
            fn deserialize<__D>(__input: __D) -> ::core::result::Result<Self, __D::Error>
            where
                __D: $crate::saved::serde::Deserializer<'de>,
            {
                $crate::saved::deserialize_wrapper(__input)
            }
        }
    };
}

/// Each type is its constructor applied to its parameters.
macro_rules! predeclared {
    ($($constructor:ident [$($T:ident)*] [$($M:ident)?] $ty:ty;)*) => {$(
        impl<$($T: Described,)* $($M: Access)?> Described for $ty {
            fn describe(types: &mut Types) -> Type {
                let arguments = [$($T::describe(types)),*];
                let ty = types.apply(Constructor::$constructor, &arguments);
                $(let ty = types.at::<$M>(ty);)?
                ty
            }
        }

        __saved!(Savable [$($T)*] [$($M)?] $ty);
        __saved!(Loadable [$($T)*] [$($M)?] $ty);
    )*};
}

predeclared! {
    Never [] [] Infallible;
    Unit [] [] ();
    Int [] [] i64;
    Float [] [] f64;
    Bool [] [] bool;
    Str [] [] Str;
    ORDERING [] [] Ordering;
    Option [T] [] Option<T>;
    RESULT [T E] [] Result<T, E>;
    Array [T] [M] Array<T, M>;
    Map [K V] [M] Map<K, V, M>;
    Set [T] [M] Set<T, M>;
}

/// Implements the traits for the tuples of all these parameters, and of each shorter tail.
macro_rules! tuples {
    () => {};
    ($First:ident $($Rest:ident)*) => {
        predeclared! { Tuple [$First $($Rest)*] [] ($First, $($Rest,)*); }
        tuples!($($Rest)*);
    };
}

tuples!(A B C D E F G H I J K L);

impl<T: Described> Described for Lazy<T> {
    fn describe(types: &mut Types) -> Type {
        T::describe(types)
    }
}

__saved!(Savable [T] [] Lazy<T>);
__saved!(Loadable [T] [] Lazy<T>);

macro_rules! roots {
    ($($parameters:tt $access:tt $ty:ty;)*) => {$(
        __saved!(Serialize $parameters $access $ty);
        __saved!(Deserialize $parameters $access $ty);
    )*};
}

roots! {
    [T] [M] Array<T, M>;
    [K V] [M] Map<K, V, M>;
    [T] [M] Set<T, M>;
    [T] [] Lazy<T>;
}

impl Serialize for Str {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        output.serialize_str(self)
    }
}

impl<'de> Deserialize<'de> for Str {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        String::deserialize(input).map(Self::from)
    }
}
