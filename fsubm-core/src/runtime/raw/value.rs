//! Values and borrowed values: counting, seals, scalars and `Option`.

use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ops::Deref;

use super::deref::deref;
use super::object::{Mark, Object, UNIT, count_overflowed};
use super::tag;
use crate::runtime::{Kind, fail};

/// Any value of the language. It is two words, so it travels in registers.
#[repr(C)]
pub struct Value {
    pub(super) tag: u64,
    pub(super) word: u64,
    one_thread: PhantomData<*const ()>,
}

const _: () = assert!(size_of::<Value>() == UNIT);

/// A [`Value`] that something else keeps alive for `'a`. Copying and dropping it cost nothing.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Ref<'a> {
    pub(super) tag: u64,
    pub(super) word: u64,
    owner: PhantomData<&'a Value>,
}

impl Value {
    /// `()`.
    pub const UNIT: Self = Self::raw(tag::UNIT, 0);
    /// `None`.
    pub const NONE: Self = Self::raw(tag::NONE, 0);

    /// The tag must be true of the word, and a counted word must come with a count to own.
    #[inline(always)]
    pub(super) const fn raw(tag: u64, word: u64) -> Self {
        Self { tag, word, one_thread: PhantomData }
    }

    /// The object behind the word, if there is one.
    #[inline(always)]
    pub(super) fn counted(&self) -> Option<Object> {
        if self.tag & tag::COUNTED == 0 { None } else { Some(Object::at(self.word)) }
    }

    #[inline(always)]
    fn retagged(self, tag: u64) -> Self {
        Self::raw(tag, ManuallyDrop::new(self).word)
    }

    /// An `Int`.
    #[inline(always)]
    pub const fn from_int(int: i64) -> Self {
        Self { tag: tag::INT, word: int as u64, one_thread: PhantomData }
    }

    /// A `Float`.
    #[inline(always)]
    pub const fn from_float(float: f64) -> Self {
        Self::raw(tag::FLOAT, float.to_bits())
    }

    /// A `Bool`.
    #[inline(always)]
    pub const fn from_bool(bool: bool) -> Self {
        Self { tag: tag::BOOL, word: bool as u64, one_thread: PhantomData }
    }

    /// The `Int` that this is known to be. Another kind gives a meaningless number.
    #[inline(always)]
    pub fn int(&self) -> i64 {
        self.word as i64
    }

    /// The `Float` that this is known to be. Another kind gives a meaningless number.
    #[inline(always)]
    pub fn float(&self) -> f64 {
        f64::from_bits(self.word)
    }

    /// The `Bool` that this is known to be. Another kind gives a meaningless answer.
    #[inline(always)]
    pub fn bool(&self) -> bool {
        self.word != 0
    }

    /// As [`Self::int`]. An object would be leaked.
    #[inline(always)]
    pub fn into_int(self) -> i64 {
        ManuallyDrop::new(self).int()
    }

    /// As [`Self::float`]. An object would be leaked.
    #[inline(always)]
    pub fn into_float(self) -> f64 {
        ManuallyDrop::new(self).float()
    }

    /// As [`Self::bool`]. An object would be leaked.
    #[inline(always)]
    pub fn into_bool(self) -> bool {
        ManuallyDrop::new(self).bool()
    }

    /// Borrows the value without counting.
    #[inline(always)]
    pub fn borrow(&self) -> Ref<'_> {
        Ref { tag: self.tag, word: self.word, owner: PhantomData }
    }

    /// `seal self`, in constant time.
    #[inline(always)]
    #[must_use]
    pub fn seal(self) -> Self {
        let tag = self.tag | tag::SEAL;
        self.retagged(tag)
    }

    /// Whether this is a sealed reference to a record, an array, a map or a set.
    pub fn is_sealed(&self) -> bool {
        self.tag & tag::SEAL != 0 && self.identity().is_some()
    }

    /// What tells a record, an array, a map or a set from every other that is alive, sealed or not.
    #[inline]
    pub fn identity(&self) -> Option<u64> {
        matches!(tag::kind(self.tag), tag::RECORD | tag::ARRAY | tag::MAP | tag::SET).then_some(self.word)
    }

    /// Where the object behind any value is, if there is one. Programs cannot see it.
    #[inline]
    pub(crate) fn address(&self) -> Option<u64> {
        self.counted().map(Object::word)
    }

    /// Whether anything else may hold the object behind this value.
    #[inline]
    pub(crate) fn is_shared(&self) -> bool {
        // SAFETY: `self` keeps the object alive.
        self.counted().is_some_and(|object| unsafe { (*object.0).count > 1 || (*object.0).mark == Mark::Watched })
    }

    /// Whether the two agree in all but the seal.
    #[inline(always)]
    pub fn has_bits_of(&self, other: &Self) -> bool {
        self.word == other.word && (self.tag ^ other.tag) & !tag::SEAL == 0
    }

    /// Both words without the seal, if comparing them is all that `==` takes.
    #[inline(always)]
    pub(in crate::runtime) fn plain_bits(&self) -> Option<[u64; 2]> {
        const PLAIN: u64 = 1 << tag::UNIT
            | 1 << tag::INT
            | 1 << tag::BOOL
            | 1 << tag::NONE
            | 1 << tag::SHORT_STR
            | 1 << tag::RECORD
            | 1 << tag::ARRAY
            | 1 << tag::MAP
            | 1 << tag::SET;
        let tag = self.tag & !tag::SEAL;
        if PLAIN >> (tag % 64) & 1 == 0 { None } else { Some([tag, self.word]) }
    }

    /// `Some(self)`, with no allocation.
    #[inline(always)]
    #[must_use]
    pub fn some(self) -> Self {
        let Some(tag) = self.tag.checked_add(tag::SOME) else { fail::with("`Some` is nested too deeply") };
        self.retagged(tag)
    }

    /// Whether this is a `Some`.
    #[inline(always)]
    pub fn is_some(&self) -> bool {
        self.tag >= tag::SOME
    }

    /// The payload, if this is a `Some`.
    #[inline(always)]
    pub fn into_option(self) -> Option<Self> {
        let tag = self.tag;
        if tag >= tag::SOME { Some(self.retagged(tag - tag::SOME)) } else { None }
    }

    /// What kind of value this is.
    #[inline]
    pub fn kind(&self) -> Kind {
        match tag::kind(self.tag) {
            tag::UNIT => Kind::Unit,
            tag::INT => Kind::Int,
            tag::FLOAT => Kind::Float,
            tag::BOOL => Kind::Bool,
            tag::SHORT_STR | tag::STATIC_STR | tag::HEAP_STR => Kind::Str,
            tag::BARE_FUNCTION | tag::CLOSURE => Kind::Function,
            tag::BARE_VARIANT | tag::PACKED_VARIANT | tag::VARIANT => Kind::Variant,
            tag::TUPLE => Kind::Tuple,
            tag::RECORD => Kind::Record,
            tag::ARRAY => Kind::Array,
            tag::MAP => Kind::Map,
            tag::SET => Kind::Set,
            tag::EXTERN => Kind::Extern,
            tag::FOREIGN => Kind::Foreign,
            // `None`, or anything inside a `Some`.
            _ => Kind::Option,
        }
    }
}

impl Clone for Value {
    #[inline(always)]
    fn clone(&self) -> Self {
        // Read once, before the count changes: the optimiser cannot tell that a count is not part of `self`.
        let Self { tag, word, .. } = *self;
        if tag & tag::COUNTED != 0 {
            // SAFETY: `self` keeps the object alive, so it has a count. Knowing that, the optimiser can cancel a
            // clone against a drop.
            let count = unsafe {
                let count = deref!(word as usize => &mut u32);
                #[cfg(not(debug_assertions))]
                std::hint::assert_unchecked(*count != 0);
                count
            };
            // This is `Object::retain`, written out so that a debug build makes no call.
            *count = (*count as u64 + 1) as u32;
            if *count == 0 {
                count_overflowed();
            }
        }
        Self { tag, word, one_thread: PhantomData }
    }
}

impl<'a> Ref<'a> {
    /// The tag must be true of the word, and a counted word must stay alive for `'a`.
    #[inline(always)]
    pub(super) const fn raw(tag: u64, word: u64) -> Self {
        Self { tag, word, owner: PhantomData }
    }

    /// A counted copy.
    #[inline(always)]
    pub fn own(self) -> Value {
        Value::clone(&self)
    }

    /// `seal self`.
    #[inline(always)]
    #[must_use]
    pub fn seal(self) -> Self {
        Self::raw(self.tag | tag::SEAL, self.word)
    }

    /// `Some(self)`.
    #[inline(always)]
    #[must_use]
    pub fn some(self) -> Self {
        if self.tag > u64::MAX - tag::SOME {
            fail::with("`Some` is nested too deeply");
        }
        Self::raw(self.tag + tag::SOME, self.word)
    }

    /// The payload, if this is a `Some`.
    #[inline(always)]
    pub fn payload(self) -> Option<Self> {
        if self.tag >= tag::SOME { Some(Self { tag: self.tag - tag::SOME, ..self }) } else { None }
    }

    /// Borrowed values as a function takes them.
    #[inline(always)]
    pub fn as_values(refs: &[Self]) -> &[Value] {
        // SAFETY: the types have one layout, and nothing can be dropped through a shared slice.
        unsafe { &*(refs as *const [Self] as *const [Value]) }
    }
}

impl Deref for Ref<'_> {
    type Target = Value;

    #[inline(always)]
    fn deref(&self) -> &Value {
        // SAFETY: the types have one layout, and nothing can be dropped through a shared reference.
        unsafe { deref!(self as *const Self => &Value) }
    }
}
