//! Finding a field and reading or writing it, in one function whose offset and layout are constants.
//!
//! An optimised build gets the same code from [`Value::slot`] and [`Slot`]. A debug build folds nothing but const
//! generics, and pays for each call even if it is inlined, so there these take a fraction of the time.
//!
//! ```text
//! const KEYED_DAYS: Keyed<{ Field::exact_key(DAYS) }> = Keyed(DAYS);
//! Value::int_field(&task, KEYED_DAYS)       // task.days
//! ```

use super::deref::{deref, moved};
use super::{NoFree, Ref, Slot, Value, tag};
use crate::runtime::shape::{Layout, Offset, SLOT_BYTES, WORD_BYTES};
use crate::runtime::{Field, fail};

const LAYOUT_SHIFT: u32 = 32;
const EXACT: u64 = 1 << 63;

impl Field {
    /// The constant for [`Value::field`] and its kin, which then do as [`Value::slot`] does.
    pub const fn key(&self) -> u64 {
        (self.exact.layout.0 as u64) << LAYOUT_SHIFT | self.exact.offset.0 as u64
    }

    /// Like [`Self::key`], to do as [`Value::exact_slot`] does.
    pub const fn exact_key(&self) -> u64 {
        self.key() | EXACT
    }
}

/// A field whose type has its key. rustc evaluates each const argument that is written, so this spares the calls theirs.
#[derive(Clone, Copy)]
pub struct Keyed<const K: u64>(pub &'static Field);

/// The parts of a key. A number that is no field's key does not compile.
struct Key<const K: u64>;

impl<const K: u64> Key<K> {
    const LAYOUT: Layout = Layout(((K & !EXACT) >> LAYOUT_SHIFT) as u32);
    const OFFSET: Offset = Offset(K as u32 as usize);
    /// The low half of the tag of an unsealed record with this layout.
    const TAG: u32 = {
        assert!(Self::LAYOUT.0 >> (u32::BITS - tag::NUMBER_SHIFT) == 0);
        tag::RECORD as u32 | Self::LAYOUT.0 << tag::NUMBER_SHIFT
    };
    /// The tag of the field's values, or zero if it has a tag of its own.
    const UNBOXED: u64 = ((Self::OFFSET.0 % WORD_BYTES) << 2) as u64;
    /// Where the field's word is in the record.
    const WORD: usize = {
        let (word, first_unboxed) =
            (Self::OFFSET.0 / WORD_BYTES * WORD_BYTES, (Self::LAYOUT.tagged() + 1) * SLOT_BYTES);
        if Self::UNBOXED == 0 {
            assert!(SLOT_BYTES < word && word < first_unboxed && word % SLOT_BYTES == WORD_BYTES);
        } else {
            assert!(first_unboxed <= word && word < first_unboxed + Self::LAYOUT.unboxed() * WORD_BYTES);
        }
        word
    };
    /// Where a tagged field starts.
    const START: usize = Self::WORD - WORD_BYTES;
}

/// The field of a record that has another layout than the key's.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
fn other_slot<'a, const K: u64>(record: &'a Value, field: &Field) -> Slot<'a> {
    if const { K & EXACT != 0 } {
        fail::expected("a record of this shape");
    }
    record.slot(field)
}

macro_rules! scalar_fields {
    ($($scalar:ident as $word:ty, $tag:ident: $get:ident, $set:ident, $read:ident, |$value:ident| $from_word:expr;)*) => {$(
        #[doc = concat!("`self.field`, which is known to be a `", stringify!($scalar), "`.")]
        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $get<const K: u64>(&self, field: Keyed<K>) -> $scalar {
            if (self.tag & !tag::SEAL) as u32 != Key::<K>::TAG {
                return other_slot::<K>(self, field.0).$read();
            }
            // SAFETY: the tag shows the layout, which has a word there.
            let $value = unsafe { *deref!(moved!(self.word as usize, + Key::<K>::WORD) => &$word) };
            $from_word
        }

        #[doc = concat!("`self.field = value`, over a `", stringify!($scalar), "`. An object would be leaked.")]
        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        #[track_caller]
        pub fn $set<const K: u64>(&self, field: Keyed<K>, value: $scalar) {
            if (self.tag & !tag::SEAL) as u32 != Key::<K>::TAG {
                return other_slot::<K>(self, field.0).for_writing().overwrite(value.into());
            } else if self.tag & tag::SEAL != 0 {
                fail::sealed_write();
            }
            // SAFETY: the tag shows the layout, which has such a field there, and no reference to it exists.
            unsafe {
                if const { Key::<K>::UNBOXED == 0 } {
                    *deref!(moved!(self.word as usize, + Key::<K>::START) => &mut u64) = tag::$tag;
                }
                *deref!(moved!(self.word as usize, + Key::<K>::WORD) => &mut $word) = value as $word;
            }
        }
    )*};
}

impl Value {
    scalar_fields! {
        i64 as i64, INT: int_field, set_int_field, int, |word| word;
        f64 as f64, FLOAT: float_field, set_float_field, float, |word| word;
        bool as u64, BOOL: bool_field, set_bool_field, bool, |word| word != 0;
    }

    /// `self.field`, borrowed: the guard keeps it alive, so its count is left alone.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek_field<'g, const K: u64>(&self, field: Keyed<K>, _: NoFree<'g>) -> Ref<'g> {
        // SAFETY: the tag shows the layout, which has a tagged field there. Nothing is freed while the guard lasts.
        unsafe {
            if const { Key::<K>::UNBOXED != 0 } {
                return self.slot(field.0).read();
            } else if (self.tag & !tag::SEAL) as u32 != Key::<K>::TAG {
                return other_slot::<K>(self, field.0).read();
            }
            let mut value = *deref!(moved!(self.word as usize, + Key::<K>::START) => &Ref<'g>);
            value.tag |= self.tag & tag::SEAL;
            value
        }
    }

    /// `self.field`, sealed if `self` is.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn field<const K: u64>(&self, field: Keyed<K>) -> Self {
        if const { Key::<K>::UNBOXED != 0 } {
            return self.slot(field.0).get();
        } else if (self.tag & !tag::SEAL) as u32 != Key::<K>::TAG {
            return other_slot::<K>(self, field.0).get();
        }
        // SAFETY: the tag shows the layout, which has a tagged field there. The reference ends before any write.
        let mut value = unsafe { deref!(moved!(self.word as usize, + Key::<K>::START) => &Self) }.clone();
        value.tag |= self.tag & tag::SEAL;
        value
    }

    /// `self.field = value`, which gives the old value.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub fn replace_field<const K: u64>(&self, field: Keyed<K>, mut value: Self) -> Self {
        if const { Key::<K>::UNBOXED != 0 } {
            return self.slot_mut(field.0).replace(value);
        } else if (self.tag & !tag::SEAL) as u32 != Key::<K>::TAG {
            return other_slot::<K>(self, field.0).for_writing().replace(value);
        } else if self.tag & tag::SEAL != 0 {
            fail::sealed_write();
        }
        // SAFETY: the tag shows the layout, which has a tagged field there, and no other reference to it exists.
        let old = unsafe { deref!(moved!(self.word as usize, + Key::<K>::START) => &mut Self) };
        (old.tag, old.word, value.tag, value.word) = (value.tag, value.word, old.tag, old.word);
        value
    }
}
