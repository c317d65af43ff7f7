//! Format strings, taken apart. The surface tree and the later forms share them.

/// A format string with its arguments, which are evaluated once each, in order.
#[derive(Clone, Debug)]
pub struct Format<Expr> {
    /// The text and the holes.
    pub pieces: Vec<Piece>,
    /// The written arguments, then a variable for each `{name}`.
    pub arguments: Vec<Expr>,
}

/// Where a printing macro writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    /// `print!` and `println!`
    Stdout,
    /// `eprint!` and `eprintln!`
    Stderr,
}

/// A part of a format string.
#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    /// Text, with `{{` and `}}` already undone.
    Text(String),
    /// `{..}`
    Hole {
        /// Which argument fills it.
        argument: usize,
        /// What follows the colon.
        spec: Spec,
    },
}

/// Rust's format specification.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Spec {
    /// The character that pads, if one is written.
    pub fill: Option<char>,
    /// Where the text stands in its width.
    pub align: Option<Align>,
    /// `+`
    pub plus: bool,
    /// `#`
    pub alternate: bool,
    /// `0`
    pub zero: bool,
    /// The least width.
    pub width: Option<Count>,
    /// What follows the dot.
    pub precision: Option<Count>,
    /// The last letter.
    pub style: Style,
}

/// Where padded text stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    /// `<`
    Left,
    /// `^`
    Center,
    /// `>`
    Right,
}

/// A width or a precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    /// A number in the string.
    Fixed(u16),
    /// The `Int` argument with this index.
    Argument(usize),
}

/// Which of Rust's formatting traits a hole names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    /// `{}`, for scalars.
    #[default]
    Display,
    /// `{:?}`, for anything.
    Debug,
    /// `{:x?}`, for anything.
    DebugLowerHex,
    /// `{:X?}`, for anything.
    DebugUpperHex,
    /// `{:x}`, for `Int`.
    LowerHex,
    /// `{:X}`, for `Int`.
    UpperHex,
    /// `{:o}`, for `Int`.
    Octal,
    /// `{:b}`, for `Int`.
    Binary,
    /// `{:e}`, for `Int` and `Float`.
    LowerExp,
    /// `{:E}`, for `Int` and `Float`.
    UpperExp,
}
