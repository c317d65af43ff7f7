//! The parts of a tuple or a variant as [`Source`]s, so that Rust code reads them without counting the whole.

use super::source::sealed::Peek;
use super::{Ref, Source, tag};

/// Stands for a part that the type promises and the value lacks. Without a panic there, the optimiser can remove a read
/// whose result is unused, as that of a setter's old value mostly is.
pub(super) const MISSING: Ref<'static> = Ref::raw(tag::UNIT, 0);

/// A slot of the tuple or variant that is in a place.
#[derive(Clone, Copy)]
pub(super) struct Part<S> {
    whole: S,
    index: usize,
}

impl<S: Source> Part<S> {
    /// The first `N`. `array::from_fn` is not reliably inlined.
    #[inline(always)]
    pub(super) fn all<const N: usize>(whole: S) -> [Self; N] {
        let (mut parts, mut index) = ([Self { whole, index: 0 }; N], 1);
        while index < N {
            parts[index].index = index;
            index += 1;
        }
        parts
    }
}

impl<S: Source> Source for Part<S> {}

impl<S: Source> Peek for Part<S> {
    #[inline(always)]
    unsafe fn peek<'a>(self) -> Ref<'a> {
        // SAFETY: the caller's promise, and the whole holds its parts.
        let whole = unsafe { self.whole.peek_tagged() };
        if whole.has_slots(self.index + 1) { whole.part(self.index) } else { MISSING }
    }
}
