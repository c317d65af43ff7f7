//! Reading and writing the elements of an array whose type tells their storage, with one check in place of a choice.
//!
//! An array that has elements of only one scalar type has that scalar's storage, and one that has no scalar is tagged.
//! The accessors call nothing on their fast paths, since a debug build pays for each call, even an inlined one.

use super::buffer::{ArrayObject, storage};
use super::deref::deref;
use super::object::{Object, UNIT};
use super::{NoFree, Ref, Tag, Value, tag};
use crate::runtime::fail;

/// Says why a typed read cannot go on.
#[cold]
#[inline(never)]
#[track_caller]
fn cannot_read(array: Ref<'_>, index: i64) -> ! {
    array.array().checked_index(index);
    fail::expected("an array of another type")
}

#[cold]
#[inline(never)]
#[track_caller]
fn set_any(array: Ref<'_>, index: i64, value: Value) -> Value {
    array.array().set(index, value)
}

/// The address of element `$index` of `$array`, if it has the storage `$storage` and such an element.
macro_rules! place_to_read {
    ($array:ident[$index:ident], $storage:expr, $bytes:expr) => {{
        if ($array.tag & !tag::SEAL) as u8 != tag::ARRAY as u8 {
            fail::expected("an array");
        }
        let object = deref!($array.word as usize => &ArrayObject);
        if object.header.detail as u8 != $storage || $index as u64 >= object.buffer.len as u64 {
            cannot_read(Ref::raw(tag::ARRAY, $array.word), $index);
        }
        object.buffer.start as usize + $index as usize * $bytes
    }};
}

/// Runs `$store` with `$place` the address of the element, if the reference has no seal and no snapshot is reading.
macro_rules! if_writable {
    ($array:ident[$index:ident], $storage:expr, $bytes:expr, |$place:ident| $store:expr) => {
        if $array.tag as u8 == tag::ARRAY as u8 {
            let object = deref!($array.word as usize => &ArrayObject);
            if object.header.detail == $storage as u16 && ($index as u64) < object.buffer.len as u64 {
                let $place = object.buffer.start as usize + $index as usize * $bytes;
                return $store;
            }
        }
    };
}

/// The types that an array stores without tags: `i64`, `f64` and `bool`.
pub trait Unboxed: Copy + Into<Value> + sealed::Storage {}

pub(super) mod sealed {
    pub trait Storage {
        const STORAGE: u8;

        fn from_word(word: u64) -> Self;
    }
}

macro_rules! scalars {
    ($($scalar:ty, $storage:ident, $get:ident, $set:ident, $from_word:expr;)*) => {$(
        impl Unboxed for $scalar {}

        impl sealed::Storage for $scalar {
            const STORAGE: u8 = storage::$storage;

            #[inline(always)]
            fn from_word(word: u64) -> Self {
                $from_word(word)
            }
        }

        impl Value {
            #[doc = concat!("`self[index]`, for an array of `", stringify!($scalar), "`.")]
            #[inline(always)]
            #[track_caller]
            pub fn $get(&self, index: i64) -> $scalar {
                // SAFETY: the macro checks the kind, the storage and the index.
                unsafe {
                    let place = place_to_read!(self[index], storage::$storage, const { size_of::<$scalar>() });
                    *deref!(place => &$scalar)
                }
            }

            #[doc = concat!("`self[index] = element`, for an array of `", stringify!($scalar), "`.")]
            #[inline(always)]
            #[track_caller]
            pub fn $set(&self, index: i64, element: $scalar) {
                // SAFETY: the macro checks the kind, the storage and the index.
                unsafe {
                    if_writable!(self[index], storage::$storage, const { size_of::<$scalar>() }, |place| {
                        *deref!(place => &mut $scalar) = element
                    });
                }
                std::mem::forget(set_any(self.borrow(), index, element.into()));
            }
        }
    )*};
}

scalars! {
    i64, INT, int_at, set_int_at, u64::cast_signed;
    f64, FLOAT, float_at, set_float_at, f64::from_bits;
    bool, BOOL, bool_at, set_bool_at, |word| word != 0;
}

impl Value {
    /// `self[index]`, for an array that has no scalar element.
    #[inline(always)]
    #[track_caller]
    pub fn tagged_at(&self, index: i64) -> Self {
        // SAFETY: the macro checks the kind, the storage and the index. The element is counted at once.
        let mut element = unsafe { deref!(place_to_read!(self[index], storage::TAGGED, UNIT) => &Self) }.clone();
        element.tag |= self.tag & tag::SEAL;
        element
    }

    /// [`Self::tagged_at`], for an array of structs with this tag. Testing that first leaves nothing for the accesses
    /// that follow to test, and lets the optimiser merge the count with theirs. The headroom is for a Rust callback.
    #[inline(always)]
    #[track_caller]
    pub fn struct_at(&self, index: i64, Tag(expected): Tag) -> Self {
        // SAFETY: the macro checks the kind, the storage and the index. A `Tag` is that of a counted object, which the
        // array holds.
        unsafe {
            let Ref { tag, word, .. } = *deref!(place_to_read!(self[index], storage::TAGGED, UNIT) => &Ref<'_>);
            if tag & !tag::SEAL != expected {
                cannot_read(Ref::raw(tag::ARRAY, self.word), index);
            }
            Object(word as usize as *mut _).retain_in_passing::<1>();
            Self::raw(expected | (tag | self.tag) & tag::SEAL, word)
        }
    }

    /// [`Self::tagged_at`], borrowed: the guard keeps it alive, so its count is left alone.
    #[inline(always)]
    #[track_caller]
    pub fn peek_tagged_at<'g>(&self, index: i64, _: NoFree<'g>) -> Ref<'g> {
        // SAFETY: the macro checks the kind, the storage and the index. Nothing is freed while the guard lasts.
        let mut element = unsafe { *deref!(place_to_read!(self[index], storage::TAGGED, UNIT) => &Ref<'g>) };
        element.tag |= self.tag & tag::SEAL;
        element
    }

    /// `self[index] = element`, which gives the old one, for an array that has no scalar element.
    #[inline(always)]
    #[track_caller]
    pub fn set_tagged_at(&self, index: i64, element: Self) -> Self {
        // SAFETY: the macro checks the kind, the storage and the index.
        unsafe {
            if_writable!(self[index], storage::TAGGED, UNIT, |place| std::mem::replace(
                deref!(place => &mut Self),
                element
            ));
        }
        set_any(self.borrow(), index, element)
    }
}
