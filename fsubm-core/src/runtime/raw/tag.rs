//! The bits of a value's tag.
//!
//! | Bits | Hold |
//! |---|---|
//! | 0 | whether the word points to a counted object |
//! | 1 | the seal, which means nothing on a value that reaches no mutable object |
//! | 2..8 | the kind |
//! | 8..32 | a number: a record's layout, a variant's index, a function's arity, a short string's length |
//! | 32..64 | how many `Some`s surround the value |

pub(super) const COUNTED: u64 = 1;
pub(super) const SEAL: u64 = 2;
/// One bit of the kind, so that one test finds both a tuple and a variant that is an object.
pub(super) const HAS_PARTS: u64 = 1 << 6;
/// The bit of the kind that only [`PACKED_VARIANT`] has.
pub(super) const IS_PACKED: u64 = 1 << 7;
pub(super) const SOME: u64 = 1 << 32;

pub(super) const NUMBER_SHIFT: u32 = 8;
const NUMBER: u64 = SOME - (1 << NUMBER_SHIFT);

const fn immediate(code: u64) -> u64 {
    code << 2
}

const fn counted(code: u64) -> u64 {
    immediate(code) | COUNTED
}

pub(super) const UNIT: u64 = immediate(0);
pub(super) const INT: u64 = immediate(1);
pub(super) const FLOAT: u64 = immediate(2);
pub(super) const BOOL: u64 = immediate(3);
pub(super) const NONE: u64 = immediate(4);
/// The word holds the bytes. Every string that fits is stored so.
pub(super) const SHORT_STR: u64 = immediate(5);
/// The word is a `&'static &'static str`.
pub(super) const STATIC_STR: u64 = immediate(6);
pub(super) const HEAP_STR: u64 = counted(6);
/// The word is a `ClosureFn`.
pub(super) const BARE_FUNCTION: u64 = immediate(7);
pub(super) const CLOSURE: u64 = counted(7);
/// The word is a `&'static Variant`.
pub(super) const BARE_VARIANT: u64 = immediate(8);
/// The word holds a small `Int` too. See `packed`.
pub(super) const PACKED_VARIANT: u64 = immediate(8) | IS_PACKED;
pub(super) const VARIANT: u64 = counted(8) | HAS_PARTS;
pub(super) const TUPLE: u64 = counted(9) | HAS_PARTS;
pub(super) const RECORD: u64 = counted(10);
pub(super) const ARRAY: u64 = counted(11);
pub(super) const MAP: u64 = counted(12);
pub(super) const FOREIGN: u64 = counted(13);
pub(super) const SET: u64 = counted(14);
pub(super) const EXTERN: u64 = counted(15);

#[inline(always)]
pub(super) const fn numbered(kind: u64, number: u16) -> u64 {
    kind | (number as u64) << NUMBER_SHIFT
}

#[inline(always)]
pub(super) const fn number(tag: u64) -> usize {
    (tag as u32 >> NUMBER_SHIFT) as usize
}

/// One of the constants above, unless the value is inside a `Some`.
#[inline(always)]
pub(super) const fn kind(tag: u64) -> u64 {
    tag & !(SEAL | NUMBER)
}

/// Whether the value is of this kind, or is one inside `Some`s. Typed code need not tell those apart.
#[inline(always)]
pub(super) const fn holds(tag: u64, kind: u64) -> bool {
    (tag & !SEAL) as u8 == kind as u8
}
