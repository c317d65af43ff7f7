//! Variants whose whole payload is one small `Int`, such as `Running(7)` or `Ok(0)`. They need no object.
//!
//! The upper half of the word is the `Int`. The lower half says where the [`Variant`] is, as its distance from a
//! `static`. If either does not fit, the variant is an object as usual. So one value may have both forms, and whatever
//! compares, hashes or shows it must go through [`Value::as_variant`] and [`Ref::parts`].

use std::ptr;

use super::{Ref, Value, tag};
use crate::runtime::Variant;

/// A program's constants lie close together, so any of them can be found from here.
static ORIGIN: u8 = 0;

#[inline(always)]
fn origin() -> usize {
    ptr::from_ref(&ORIGIN).addr()
}

impl Ref<'static> {
    /// `variant(payload)`, if it can be packed.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn packed(variant: &'static Variant, payload: &Value) -> Option<Self> {
        let (int, distance) = (payload.word as i64, ptr::from_ref(variant).expose_provenance().wrapping_sub(origin()));
        let fits = int == int as i32 as i64 && distance == distance as i32 as usize;
        if payload.tag & !tag::SEAL != tag::INT || !fits {
            return None;
        }
        Some(Self::raw(
            tag::numbered(tag::PACKED_VARIANT, variant.index()),
            (int as u64) << 32 | distance as u32 as u64,
        ))
    }
}

impl Value {
    /// The payload, if this is a packed variant, even inside a `Some`.
    #[inline(always)]
    pub(super) fn packed_int(&self) -> Option<Ref<'static>> {
        if self.tag & tag::IS_PACKED == 0 { None } else { Some(self.int_in_word()) }
    }

    /// The payload, which means nothing unless this is a packed variant.
    #[inline(always)]
    pub(super) fn int_in_word(&self) -> Ref<'static> {
        Ref::raw(tag::INT, (self.word as i64 >> 32) as u64)
    }

    /// The address of the `Variant`, which means nothing unless this is a packed one.
    #[inline(always)]
    pub(super) fn packed_variant(&self) -> usize {
        origin().wrapping_add(self.word as i32 as usize)
    }
}
