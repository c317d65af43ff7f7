//! The three forms of a string: in the word, in the program's constants, and on the heap.

use std::{ptr, slice, str};

use super::heap::{heap, units_of};
use super::object::{Body, Mark, Object, UNIT, word_of};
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
        let short = Value::short_str(&[text], text.len());
        Self::raw(short.tag, short.word)
    }
}

impl Value {
    /// The pieces must come to `len` bytes, which is at most `SHORT`.
    #[inline(always)]
    fn short_str(pieces: &[&str], len: usize) -> Self {
        let mut bits = 0_u64;
        let mut shift = 0;
        for piece in pieces {
            for &byte in piece.as_bytes() {
                bits |= u64::from(byte) << shift;
                shift += u8::BITS;
            }
        }
        Self::raw(tag::numbered(tag::SHORT_STR, len as u16), bits.to_le())
    }

    /// A string literal, with no allocation.
    #[inline]
    pub fn literal(text: &'static &'static str) -> Self {
        Ref::literal(text).own()
    }

    /// The string that is these pieces in a row.
    #[inline]
    pub fn concat(pieces: &[&str]) -> Self {
        Self::concat_with_room(pieces, 1)
    }

    fn concat_with_room(pieces: &[&str], room_factor: usize) -> Self {
        let len = pieces.iter().fold(0_usize, |len, piece| len.saturating_add(piece.len()));
        if len <= SHORT {
            return Self::short_str(pieces, len);
        }
        // SAFETY: the body has room for all the pieces, and its length counts only what has been written.
        unsafe {
            let object = heap().allocate(Body::Text, len.saturating_mul(room_factor).div_ceil(UNIT), 0);
            pieces.iter().for_each(|piece| push(object, piece));
            Self::raw(tag::HEAP_STR, object.word())
        }
    }

    /// `self += tail` on a string. If nothing else holds it, that takes amortised time in the length of `tail`.
    #[track_caller]
    pub fn append(&mut self, tail: &str) {
        let mut room_factor = 1;
        if tag::kind(self.tag) == tag::HEAP_STR {
            let object = Object::at(self.word);
            // SAFETY: with the only count borrowed mutably, nothing else can see the bytes, `tail` included.
            unsafe {
                if (*object.0).count == 1 && (*object.0).mark == Mark::Clear {
                    if tail.len() <= units_of(object) * UNIT - (*object.0).meta as usize {
                        return push(object, tail);
                    }
                    room_factor = 2;
                }
            }
        }
        *self = Self::concat_with_room(&[self.str(), tail], room_factor);
    }

    /// The text, if this is a string.
    #[inline(always)]
    pub fn as_str(&self) -> Option<&str> {
        // SAFETY: the tag says where the bytes are. They came from whole `str`s, and `self` keeps them as they are.
        unsafe {
            let (start, len) = match tag::kind(self.tag) {
                tag::SHORT_STR => ((&raw const self.word).cast::<u8>(), tag::number(self.tag)),
                tag::HEAP_STR => {
                    let object = Object::at(self.word);
                    (object.body::<u8>().cast_const(), (*object.0).meta as usize)
                }
                tag::STATIC_STR => return Some(*ptr::with_exposed_provenance::<&str>(self.word as usize)),
                _ => return None,
            };
            Some(str::from_utf8_unchecked(slice::from_raw_parts(start, len)))
        }
    }

    /// The text of a string.
    #[inline]
    #[track_caller]
    pub fn str(&self) -> &str {
        let Some(text) = self.as_str() else { fail::expected("a string") };
        text
    }
}

/// The text object must have room for `piece`, and nothing may be reading it.
unsafe fn push(object: Object, piece: &str) {
    // SAFETY: the caller's promise.
    unsafe {
        let end = object.body::<u8>().add((*object.0).meta as usize);
        ptr::copy_nonoverlapping(piece.as_ptr(), end, piece.len());
        (*object.0).meta += piece.len() as u64;
    }
}
