//! What the wrappers of extern types are made of.
//!
//! For `extern type Path: Eq = PathBuf;` the macro declares `struct Path` around a [`Shared<PathBuf>`], implements
//! [`Wrapper`] and one `Lists..` marker for each listed trait, and calls [`__wrapper!`] for the rest. All that is generic
//! over those traits. So if `PathBuf` lacks one, rustc says so once, at the marker, and not at each use.

use std::fmt::{self, Debug, Display, Formatter};
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::sync::Arc;

use crate::runtime::{ExternType, SharedValue, Value};

/// A Rust value that nothing can change or move out. It has no methods, since the user's module can see the field.
pub struct Shared<T>(SharedValue<T>);

/// What the runtime knows of the extern type `W`.
pub type Table<W> = ExternType<<W as Wrapper>::Rust>;

/// The Rust type of an `extern type` declaration.
#[doc(hidden)]
pub trait Wrapper: Sized + 'static {
    /// The right side of the declaration.
    type Rust: Debug + Send + Sync + 'static;

    /// [`table`], with an entry for each listed trait.
    const TABLE: &'static Table<Self>;

    /// The wrapper with this field.
    fn wrap(shared: Shared<Self::Rust>) -> Self;

    /// Its field.
    fn shared(&self) -> &Shared<Self::Rust>;
}

#[doc(hidden)]
pub trait ListsPartialEq: Wrapper<Rust: PartialEq> {}

#[doc(hidden)]
pub trait ListsEq: Wrapper<Rust: Eq> {}

#[doc(hidden)]
pub trait ListsHash: Wrapper<Rust: Hash> {}

#[doc(hidden)]
pub trait ListsDisplay: Wrapper<Rust: Display> {}

/// The table of an extern type that lists no trait.
pub const fn table<W: Wrapper>(name: &'static str) -> Table<W> {
    ExternType::new::<W>(name)
}

/// Allows `==`.
pub const fn with_eq<W: ListsPartialEq>(table: Table<W>) -> Table<W> {
    table.with_eq()
}

/// Allows use as a key.
pub const fn with_hash<W: ListsEq + ListsHash>(table: Table<W>) -> Table<W> {
    table.with_hash()
}

/// Allows `{}`.
pub const fn with_display<W: ListsDisplay>(table: Table<W>) -> Table<W> {
    table.with_display()
}

/// The bodies of the trait methods in [`__wrapper!`].
#[doc(hidden)]
pub struct Wrapped<W>(PhantomData<W>);

impl<W: Wrapper> Wrapped<W> {
    #[inline]
    pub fn wrap(value: W::Rust) -> W {
        W::wrap(Shared(SharedValue::new(Arc::new(value))))
    }

    #[inline]
    pub fn get(wrapper: &W) -> &W::Rust {
        &wrapper.shared().0
    }

    #[inline]
    pub fn share(wrapper: &W) -> W {
        W::wrap(Shared(SharedValue::new(Arc::clone(&wrapper.shared().0))))
    }

    #[inline]
    pub fn to_value(wrapper: &W) -> Value {
        Value::from_extern(W::TABLE, Arc::clone(&wrapper.shared().0))
    }

    #[inline]
    pub fn from_value(value: &Value) -> W {
        W::wrap(Shared(value.extern_shared(W::TABLE)))
    }

    pub fn debug(wrapper: &W, out: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(Self::get(wrapper), out)
    }

    pub fn display(wrapper: &W, out: &mut Formatter<'_>) -> fmt::Result
    where
        W: ListsDisplay,
    {
        Display::fmt(Self::get(wrapper), out)
    }

    #[inline]
    pub fn equals(left: &W, right: &W) -> bool
    where
        W: ListsPartialEq,
    {
        Self::get(left) == Self::get(right)
    }

    #[inline]
    pub fn hash_into(wrapper: &W, hasher: &mut impl Hasher)
    where
        W: ListsHash,
    {
        Self::get(wrapper).hash(hasher);
    }
}

/// A value that Rust code gives where the extern type `W` is expected.
///
/// A bound `V: Into<W>` would leave `"1.2.0".parse().unwrap()` without a type. Method lookup has a preference, which
/// bounds lack: it tries the inherent method first, and that makes an unknown `V` the plain Rust type.
pub struct Supplied<W, V>(V, PhantomData<W>);

/// See [`Supplied`].
#[inline]
pub fn supplied<W, V>(value: V) -> Supplied<W, V> {
    Supplied(value, PhantomData)
}

impl<W: Wrapper<Rust = V>, V> Supplied<W, V> {
    /// Wraps the plain Rust value.
    #[inline]
    pub fn __fsubm_wrap(self) -> W {
        Wrapped::wrap(self.0)
    }
}

/// Where method lookup goes on for any other [`Supplied`] value.
pub trait WrapOther<W, V> {
    /// Converts it.
    fn __fsubm_wrap(self) -> W
    where
        V: Into<W>;
}

impl<W, V> WrapOther<W, V> for Supplied<W, V> {
    #[inline]
    fn __fsubm_wrap(self) -> W
    where
        V: Into<W>,
    {
        self.0.into()
    }
}

/// Implements a listed trait for a [`Wrapper`], or all the traits that every wrapper has.
#[doc(hidden)]
#[macro_export]
macro_rules! __wrapper {
    (PartialEq for $W:ty) => {
        impl ::core::cmp::PartialEq for $W {
            #[inline]
            fn eq(&self, __other: &Self) -> ::core::primitive::bool {
                $crate::glue::Wrapped::equals(self, __other)
            }
        }
    };
    (Eq for $W:ty) => {
        impl ::core::cmp::Eq for $W {}
    };
    (Hash for $W:ty) => {
        impl ::core::hash::Hash for $W {
            #[inline]
            fn hash<H: ::core::hash::Hasher>(&self, __hasher: &mut H) {
                $crate::glue::Wrapped::hash_into(self, __hasher);
            }
        }
    };
    (Display for $W:ty) => {
        impl ::core::fmt::Display for $W {
            fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::glue::Wrapped::display(self, __out)
            }
        }
    };
    ($W:ty, $Rust:ty) => {
        impl ::core::ops::Deref for $W {
            type Target = $Rust;

            #[inline]
            fn deref(&self) -> &Self::Target {
                $crate::glue::Wrapped::get(self)
            }
        }

        impl ::core::convert::From<$Rust> for $W {
            #[inline]
            fn from(__value: $Rust) -> Self {
                $crate::glue::Wrapped::wrap(__value)
            }
        }

        /// Shares the value.
        impl ::core::convert::From<&Self> for $W {
            #[inline]
            fn from(__value: &Self) -> Self {
                $crate::glue::Wrapped::share(__value)
            }
        }

        /// Shares the value.
        impl ::core::clone::Clone for $W {
            #[inline]
            fn clone(&self) -> Self {
                $crate::glue::Wrapped::share(self)
            }
        }

        impl ::core::fmt::Debug for $W {
            fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::glue::Wrapped::debug(self, __out)
            }
        }

        impl $crate::Data for $W {
            #[inline]
            fn __from_value(__value: $crate::runtime::Value, _: $crate::glue::Internal) -> Self {
                $crate::glue::Wrapped::from_value(&__value)
            }
        }

        impl $crate::IntoData for $W {
            type Out = Self;

            #[inline]
            fn __to_value(&self, _: $crate::glue::Internal) -> $crate::runtime::Value {
                $crate::glue::Wrapped::to_value(self)
            }
        }

        impl $crate::Viewable for $W {
            type At<M: $crate::Access> = Self;
        }

        impl $crate::glue::Element<Self> for $W {}

        impl $crate::glue::AlreadyOwned for $W {}
    };
}
