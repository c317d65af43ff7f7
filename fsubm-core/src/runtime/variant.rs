//! The descriptions of enum variants.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// One variant of one enum. `Option` has none: its values are written in their tags.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Variant {
    enum_id: u64,
    index: u16,
    name: &'static str,
}

const RESULT: u64 = u64::MAX;
const ORDERING: u64 = u64::MAX - 1;

impl Variant {
    /// `Ok`, at index 0.
    pub const OK: &'static Self = &Self::new(RESULT, 0, "Ok");
    /// `Err`, at index 1.
    pub const ERR: &'static Self = &Self::new(RESULT, 1, "Err");
    /// `Less`, at index 0.
    pub const LESS: &'static Self = &Self::new(ORDERING, 0, "Less");
    /// `Equal`, at index 1.
    pub const EQUAL: &'static Self = &Self::new(ORDERING, 1, "Equal");
    /// `Greater`, at index 2.
    pub const GREATER: &'static Self = &Self::new(ORDERING, 2, "Greater");

    /// Variant number `index` of the enum `enum_id`. Two descriptions with equal numbers are the same variant.
    pub const fn new(enum_id: u64, index: u16, name: &'static str) -> Self {
        Self { enum_id, index, name }
    }

    /// Like [`Self::new`] at run time. Each distinct variant is kept for the life of the process.
    // Inline so that only the interpreter's build compiles it.
    #[inline]
    pub fn intern(enum_id: u64, index: u16, name: &str) -> &'static Self {
        static VARIANTS: Mutex<BTreeMap<String, Vec<&'static Variant>>> = Mutex::new(BTreeMap::new());
        let mut variants = VARIANTS.lock().unwrap_or_else(PoisonError::into_inner);
        let namesakes = variants.entry(name.to_owned()).or_default();
        namesakes.iter().copied().find(|known| known.identity() == (enum_id, index)).unwrap_or_else(|| {
            let variant = &*Box::leak(Box::new(Self::new(enum_id, index, name.to_owned().leak())));
            namesakes.push(variant);
            variant
        })
    }

    /// The variant's name, without its enum's.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The variant's place in its enum.
    #[inline]
    pub const fn index(&self) -> u16 {
        self.index
    }

    #[inline]
    pub(super) fn identity(&self) -> (u64, u16) {
        (self.enum_id, self.index)
    }
}
