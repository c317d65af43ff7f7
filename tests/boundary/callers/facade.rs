//! Depends on `fsubm` under another name, and re-exports its macro.
#![forbid(unsafe_code, warnings, missing_docs)]

pub use renamed::fsubm as embed;

embed! {
    /// What every other crate builds on.
    pub mod base {
        /// Something with a [`Shape`].
        pub type Body = {
            /// In kilograms.
            mass: Int,
            shape: Shape,
        };

        pub enum Shape {
            Dot,
            /// With its side.
            Square(Int),
        }

        pub(crate) type Receipt = {number: Int};

        /// A Rust value.
        pub extern type Path: Eq + Hash = std::path::PathBuf;
        extern type Bytes = Vec<u8>;

        #[doc = concat!("A ", "stack.")]
        pub struct Stack<V> { pub place: Path, pub(crate) pushes: Int, items: Array<V> }

        impl<V> Stack<V> {
            pub fn new(place: Path) -> Self { Self { place, pushes: 0, items: [] } }
            /// Adds to the top.
            pub fn push(self, item: V) { self.items.push(item); self.pushes += 1; }
            pub fn top(polyread self) -> Option<polyread V> { self.items.last() }
            pub fn counts(readonly self) -> {pushes: Int, bytes: Bytes} { {pushes: self.pushes, bytes: bytes()} }
            #[cfg(not(test))]
            pub fn len(readonly self) -> Int { self.items.len() }
        }

        #[fsubm(owned)]
        pub enum Problem { Missing { place: Path, why: Str } }

        extern fn bytes() -> Bytes = || vec![1];
        pub(crate) fn internal() -> Int { 1 }
        pub fn receipt() -> Receipt { {number: internal()} }
    }
}

macro_rules! scaled {
    ($value:expr, $ty:ty) => {
        embed! { pub mod fragments { pub const SIX: Int = $value * 2; pub fn same(xs: readonly $ty) -> readonly $ty { xs } } }
    };
}
scaled!(1 + 2, Array<Int>);

/// A snippet that imports by `$crate`.
#[macro_export]
macro_rules! square {
    ($side:expr) => {
        $crate::embed! { use $crate::base::Shape; Shape::Square($side) }
    };
}
