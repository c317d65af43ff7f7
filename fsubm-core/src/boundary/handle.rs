//! What arrays, maps and the generated handles of records have in common.

use std::marker::PhantomData;

use super::Access;
use crate::runtime::Value;

/// Holds no `T`. It is invariant, or rustc would refuse an enum that uses a type parameter only in its recursion.
pub(super) type Invariant<T> = PhantomData<fn(T) -> T>;

/// A reference with the type arguments `T` and the access `M`. It is sealed if `M` is `ReadOnly`.
pub struct Handle<T, M> {
    value: Value,
    types: Invariant<(T, M)>,
}

impl<T, M: Access> Handle<T, M> {
    /// `value` must have the type that the handle stands for.
    #[inline]
    pub fn new(value: Value) -> Self {
        Self { value: if M::SEALED { value.seal() } else { value }, types: PhantomData }
    }
}

impl<T, M> Handle<T, M> {
    /// The reference.
    #[inline]
    pub fn value(&self) -> &Value {
        &self.value
    }
}

impl<T, M> Clone for Handle<T, M> {
    #[inline]
    fn clone(&self) -> Self {
        Self { value: self.value.clone(), types: PhantomData }
    }
}

/// Implements the traits of a handle for a struct whose field `handle` is a [`Handle`].
///
/// The parameters are the struct's own with their bounds, then the name of its access and another name for one.
#[doc(hidden)]
#[macro_export]
macro_rules! __handle {
    ($name:ident [$($T:ident: $bound:path,)*] $M:ident $N:ident) => {
        impl<$($T: $bound,)* $M: $crate::Access> $crate::Data for $name<$($T,)* $M> {}

        impl<$($T: $bound,)* $M: $crate::Access> $crate::glue::FromValue for $name<$($T,)* $M> {
            type At<$N: $crate::Access> = $name<$($T,)* <$M as $crate::glue::Lattice>::Meet<$N>>;

            #[inline]
            fn __from_value(__value: $crate::runtime::Value) -> Self {
                Self { handle: $crate::glue::Handle::new(__value) }
            }
        }

        impl<$($T: $bound,)* $M: $crate::Access> $crate::IntoData for $name<$($T,)* $M> {
            type Out = Self;

            #[inline]
            fn __value(&self) -> $crate::runtime::Value {
                ::core::clone::Clone::clone(self.handle.value())
            }
        }

        impl<$($T,)* $M> $crate::glue::Element<Self> for $name<$($T,)* $M> {}

        impl<$($T),*> $crate::glue::Fits<$name<$($T,)* $crate::ReadOnly>> for $name<$($T),*> {}

        impl<$($T,)* $M> ::core::clone::Clone for $name<$($T,)* $M> {
            #[inline]
            fn clone(&self) -> Self {
                Self { handle: ::core::clone::Clone::clone(&self.handle) }
            }
        }

        impl<$($T,)* $M> ::core::fmt::Debug for $name<$($T,)* $M> {
            fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt(self.handle.value(), __out)
            }
        }

        /// By identity, whatever the access.
        impl<$($T,)* $M, $N> ::core::cmp::PartialEq<$name<$($T,)* $N>> for $name<$($T,)* $M>
        {
            #[inline]
            fn eq(&self, __other: &$name<$($T,)* $N>) -> ::core::primitive::bool {
                self.handle.value().equals(__other.handle.value())
            }
        }

        impl<$($T,)* $M> ::core::cmp::Eq for $name<$($T,)* $M> {}

        impl<$($T,)* $M> ::core::hash::Hash for $name<$($T,)* $M> {
            #[inline]
            fn hash<$N: ::core::hash::Hasher>(&self, __hasher: &mut $N) {
                ::core::hash::Hash::hash(&self.handle.value().identity(), __hasher);
            }
        }
    };
}
