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
    #[inline(always)]
    pub fn new(value: Value) -> Self {
        Self { value: if M::SEALED { value.seal() } else { value }, types: PhantomData }
    }
}

impl<T, M> Handle<T, M> {
    #[inline(always)]
    pub(crate) fn value(&self) -> &Value {
        &self.value
    }

    #[inline(always)]
    pub(super) fn into_value(self) -> Value {
        self.value
    }
}

/// The reference that a handle holds.
///
/// It is no method, because a snippet declares its handles in the caller's module, where their private field is visible.
#[inline(always)]
pub fn reference<T, M>(handle: &Handle<T, M>) -> &Value {
    &handle.value
}

impl<T, M> Clone for Handle<T, M> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { value: self.value.clone(), types: PhantomData }
    }
}

/// Implements the traits of a handle for a struct whose field `handle` is a [`Handle`].
///
/// The parameters are the struct's own with their bounds, then the name of its access and another name for one.
/// Last comes the method of [`Source`](crate::runtime::Source) that tests its values before counting them, if there is one.
#[doc(hidden)]
#[macro_export]
macro_rules! __handle {
    ($name:ident [$($T:ident: $bound:path,)*] $M:ident $N:ident $($read:ident($($tag:expr)?))?) => {
        impl<$($T: $bound,)* $M: $crate::Access> $crate::Data for $name<$($T,)* $M> {
            #[inline(always)]
            fn __from_value(__value: $crate::runtime::Value, _: $crate::glue::Internal) -> Self {
                Self { handle: $crate::glue::Handle::new(__value) }
            }

            $(
                #[inline(always)]
                fn __read(__source: impl $crate::runtime::Source, _: $crate::glue::Internal) -> Self {
                    Self { handle: $crate::glue::Handle::new($crate::runtime::Source::$read(__source $(, const { $tag })?)) }
                }
            )?
        }

        #[doc(hidden)]
        impl<$($T: $bound,)* $M: $crate::Access> $crate::Viewable for $name<$($T,)* $M> {
            type At<$N: $crate::Access> = $name<$($T,)* <$M as $crate::glue::Lattice>::Meet<$N>>;
        }

        impl<$($T: $bound,)* $M: $crate::Access> $crate::IntoData for $name<$($T,)* $M> {
            type Out = Self;

            #[inline(always)]
            fn __to_value(&self, _: $crate::glue::Internal) -> $crate::runtime::Value {
                ::core::clone::Clone::clone($crate::glue::reference(&self.handle))
            }

            #[inline(always)]
            fn __as_value(&self, _: $crate::glue::Internal) -> ::core::option::Option<&$crate::runtime::Value> {
                ::core::option::Option::Some($crate::glue::reference(&self.handle))
            }
        }

        impl<$($T,)* $M> $crate::glue::Element<Self> for $name<$($T,)* $M> {}

        impl<$($T),*> $crate::glue::Fits<$name<$($T,)* $crate::ReadOnly>> for $name<$($T),*> {}

        impl<$($T,)* $M> ::core::clone::Clone for $name<$($T,)* $M> {
            #[inline(always)]
            fn clone(&self) -> Self {
                Self { handle: ::core::clone::Clone::clone(&self.handle) }
            }
        }

        impl<$($T,)* $M> ::core::fmt::Debug for $name<$($T,)* $M> {
            fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt($crate::glue::reference(&self.handle), __out)
            }
        }

        /// By identity, whatever the access.
        impl<$($T,)* $M, $N> ::core::cmp::PartialEq<$name<$($T,)* $N>> for $name<$($T,)* $M>
        {
            #[inline(always)]
            fn eq(&self, __other: &$name<$($T,)* $N>) -> ::core::primitive::bool {
                $crate::runtime::Value::equals($crate::glue::reference(&self.handle), $crate::glue::reference(&__other.handle))
            }
        }

        impl<$($T,)* $M> ::core::cmp::Eq for $name<$($T,)* $M> {}

        impl<$($T,)* $M> ::core::hash::Hash for $name<$($T,)* $M> {
            #[inline(always)]
            fn hash<$N: ::core::hash::Hasher>(&self, __hasher: &mut $N) {
                ::core::hash::Hash::hash(&$crate::runtime::Value::identity($crate::glue::reference(&self.handle)), __hasher);
            }
        }
    };
}
