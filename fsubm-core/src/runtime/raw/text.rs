//! The three forms of a string: in the word, in the program's constants, and on the heap.

use std::{ptr, slice, str};

use super::heap::heap;
use super::object::{Body, Object, UNIT, word_of};
use super::page::units_of;
use super::{Ref, Value, tag};
use crate::runtime::fail;

const SHORT: usize = size_of::<u64>();

impl Ref<'static> {
    /// A string literal, with no allocation.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(text: &'static &'static str) -> Self {
        if text.len() > SHORT {
            return Self::raw(tag::STATIC_STR, word_of(text));
        }
        let short = Value::short_str(text, &[], text.len());
        Self::raw(short.tag, short.word)
    }
}

impl Value {
    /// `head` and the pieces must come to `len` bytes, which is at most `SHORT`.
    #[inline(always)]
    fn short_str(head: &str, pieces: &[&str], len: usize) -> Self {
        let (mut bits, mut shift) = (0_u64, 0);
        let mut add = |piece: &str| {
            for &byte in piece.as_bytes() {
                bits |= u64::from(byte) << shift;
                shift += u8::BITS;
            }
        };
        add(head);
        for piece in pieces {
            add(piece);
        }
        Self::raw(tag::numbered(tag::SHORT_STR, len as u16), bits.to_le())
    }

    /// The string `text`, if it fits in the word.
    #[inline(always)]
    pub(in crate::runtime) fn short_text(text: &str) -> Option<Self> {
        let (bytes, len) = (text.as_bytes(), text.len());
        // Reads that overlap cover every length without a loop.
        let bits = match (bytes.first_chunk(), bytes.last_chunk(), bytes) {
            _ if len > SHORT => return None,
            (Some(first), Some(last), _) => {
                u64::from(u32::from_le_bytes(*first)) | u64::from(u32::from_le_bytes(*last)) << (8 * (len - 4))
            }
            (_, _, []) => 0,
            _ => [0, len / 2, len - 1].into_iter().fold(0, |bits, at| bits | u64::from(bytes[at]) << (8 * at)),
        };
        Some(Self::raw(tag::numbered(tag::SHORT_STR, len as u16), bits.to_le()))
    }

    /// A string literal, with no allocation.
    #[inline]
    pub fn literal(text: &'static &'static str) -> Self {
        Ref::literal(text).own()
    }

    /// A copy of `text`. Panics if there is no room for it.
    #[track_caller]
    pub(in crate::runtime) fn copied_str(text: &str) -> Self {
        Self::short_text(text).unwrap_or_else(|| Self::joined(text, &[], false))
    }

    /// The string that is these pieces in a row. Panics if there is no room for it.
    #[track_caller]
    pub fn concat(pieces: &[&str]) -> Self {
        Self::joined("", pieces, false)
    }

    /// `head`, and then the pieces. A string that `will_grow` gets room to double.
    #[inline(always)]
    #[track_caller]
    fn joined(head: &str, pieces: &[&str], will_grow: bool) -> Self {
        let len = head.len().saturating_add(total_len(pieces));
        if len <= SHORT {
            return Self::short_str(head, pieces, len);
        }
        let text = Self::text_with_room(len, if will_grow { len } else { 0 });
        // SAFETY: the object has room for all the pieces, and nothing else holds it.
        unsafe {
            if !head.is_empty() {
                push(Object::at(text.word), head);
            }
            pieces.iter().for_each(|piece| push(Object::at(text.word), piece));
        }
        text
    }

    /// An empty string on the heap with room for `len` bytes, and for `spare` more if that is to be had. The caller
    /// must fill it beyond `SHORT` bytes before a program sees it.
    #[inline(always)]
    #[track_caller]
    fn text_with_room(len: usize, spare: usize) -> Self {
        // SAFETY: a text of length zero needs nothing in its body.
        let allocate = |bytes: usize| unsafe { heap().try_allocate(Body::Text, bytes.div_ceil(UNIT), 0, 0) };
        let roomy = if spare > 0 { allocate(len.saturating_add(spare)) } else { None };
        let Some(object) = roomy.or_else(|| allocate(len)) else { fail::no_room_for_string(len) };
        Self::raw(tag::HEAP_STR, object.word())
    }

    /// `text`, `count` times over. Panics if there is no room for it.
    #[track_caller]
    pub fn repeated(text: &str, count: usize) -> Self {
        let len = text.len().saturating_mul(count);
        if len <= SHORT {
            return Self::concat(&[text; SHORT][..count.min(SHORT)]);
        }
        let repeated = Self::text_with_room(len, 0);
        let object = Object::at(repeated.word);
        // SAFETY: the object has room for `len` bytes, and nothing else holds it. Each piece is a whole number of
        // repeats that have been written already.
        unsafe {
            push(object, text);
            while let filled = (*object.0).meta as usize
                && filled < len
            {
                push(object, &repeated.str()[..filled.min(len - filled)]);
            }
        }
        repeated
    }

    /// This string, and then the pieces. If nothing else holds it, that takes amortised time in the pieces' length.
    #[must_use]
    #[track_caller]
    pub fn extended(self, pieces: &[&str]) -> Self {
        let is_ours = tag::kind(self.tag) == tag::HEAP_STR && !self.is_shared();
        let object = Object::at(self.word);
        // SAFETY: `self` has the only count. A `Ref` under a guard may read the old bytes, which stay as they are.
        unsafe {
            if is_ours && total_len(pieces) <= units_of(object) * UNIT - (*object.0).meta as usize {
                pieces.iter().for_each(|piece| push(object, piece));
                return self;
            }
        }
        Self::joined(self.str(), pieces, is_ours)
    }

    /// The text, if this is a string.
    #[inline(always)]
    pub fn as_str(&self) -> Option<&str> {
        if tag::kind(self.tag) != tag::SHORT_STR {
            return self.as_long_str();
        }
        // SAFETY: the word holds this many bytes, which came from whole `str`s.
        Some(unsafe { text_at((&raw const self.word).cast(), tag::number(self.tag)) })
    }

    /// The text, if this is a string that does not fit in the word.
    #[inline(always)]
    fn as_long_str(&self) -> Option<&str> {
        let object = Object::at(self.word);
        // SAFETY: the tag says where the bytes are. They came from whole `str`s, and `self` keeps them as they are.
        unsafe {
            match tag::kind(self.tag) {
                tag::HEAP_STR => Some(text_at(object.allocated_body(), (*object.0).meta as usize)),
                tag::STATIC_STR => Some(*ptr::with_exposed_provenance::<&str>(self.word as usize)),
                _ => None,
            }
        }
    }

    /// Whether this is the string `text`. Against a short literal that is two comparisons with constants.
    #[inline(always)]
    pub(in crate::runtime) fn has_text(&self, text: &str) -> bool {
        Self::short_text(text).map_or_else(|| self.as_long_str() == Some(text), |short| self.has_bits_of(&short))
    }

    /// The text of a string.
    #[inline]
    #[track_caller]
    pub fn str(&self) -> &str {
        let Some(text) = self.as_str() else { fail::expected("a string") };
        text
    }
}

/// The bytes must be UTF-8, and stay as they are for `'a`.
#[inline(always)]
unsafe fn text_at<'a>(start: *const u8, len: usize) -> &'a str {
    // SAFETY: the caller's promise.
    unsafe { str::from_utf8_unchecked(slice::from_raw_parts(start, len)) }
}

#[inline]
fn total_len(pieces: &[&str]) -> usize {
    pieces.iter().fold(0, |len, piece| len.saturating_add(piece.len()))
}

/// The text object must have room for `piece`, and no other holder.
unsafe fn push(object: Object, piece: &str) {
    // SAFETY: the caller's promise.
    unsafe {
        let end = object.body::<u8>().add((*object.0).meta as usize);
        ptr::copy_nonoverlapping(piece.as_ptr(), end, piece.len());
        (*object.0).meta += piece.len() as u64;
    }
}
