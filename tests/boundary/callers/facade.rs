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

        pub(crate) fn internal() -> Int { 1 }
        pub fn receipt() -> Receipt { {number: internal()} }
    }
}

/// A snippet that imports by `$crate`.
#[macro_export]
macro_rules! square {
    ($side:expr) => {
        $crate::embed! { use $crate::base::Shape; Shape::Square($side) }
    };
}
