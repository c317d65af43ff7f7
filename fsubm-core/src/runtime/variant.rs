//! The descriptions of enum variants.

use std::ptr;

use super::intern::{Interner, leak_all};

/// One variant of one enum. `Option` has none: its values are written in their tags.
#[derive(Debug)]
pub struct Variant {
    enumeration: &'static str,
    index: u16,
    name: &'static str,
    fields: &'static [&'static str],
}

impl Variant {
    /// `Ok`, at index 0.
    pub const OK: &'static Self = &Self::of("Result", 0, "Ok", &[]);
    /// `Err`, at index 1.
    pub const ERR: &'static Self = &Self::of("Result", 1, "Err", &[]);
    /// `Less`, at index 0.
    pub const LESS: &'static Self = &Self::of("Ordering", 0, "Less", &[]);
    /// `Equal`, at index 1.
    pub const EQUAL: &'static Self = &Self::of("Ordering", 1, "Equal", &[]);
    /// `Greater`, at index 2.
    pub const GREATER: &'static Self = &Self::of("Ordering", 2, "Greater", &[]);

    /// Variant number `index` of an enum. No other enum of the program may have the text `enumeration`.
    ///
    /// `fields` names the parts of the payload in order, or is empty if they have no names.
    pub const fn of(
        enumeration: &'static str,
        index: u16,
        name: &'static str,
        fields: &'static [&'static str],
    ) -> Self {
        Self { enumeration, index, name, fields }
    }

    /// Like [`Self::of`] at run time. Each distinct variant is kept for the life of the process.
    // Inline so that only the interpreter's build compiles it.
    #[inline]
    pub fn interned(enumeration: &str, index: u16, name: &str, fields: &[&str]) -> &'static Self {
        static VARIANTS: Interner<Variant> = Interner::new();
        VARIANTS.get(&(enumeration, index, name, fields), || {
            Self::of(enumeration.to_owned().leak(), index, name.to_owned().leak(), leak_all(fields))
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

    /// The names of the payload's parts, if they have names.
    pub const fn fields(&self) -> &'static [&'static str] {
        self.fields
    }
}

/// One variant may be described many times over, by each module that uses it and by each codegen unit.
impl PartialEq for Variant {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self, other)
            || self.index == other.index
                && (ptr::eq(self.enumeration, other.enumeration) || self.enumeration == other.enumeration)
    }
}
