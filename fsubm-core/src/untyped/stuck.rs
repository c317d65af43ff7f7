//! Why a λM program cannot go on.

use std::fmt;
use std::panic::Location;

/// Why a λM program, or an operation on a [`Value`](crate::Value), has no next step.
///
/// It displays as the name of the reason, then what went wrong, and where.
///
/// ```
/// use fsubm::{Stuck, lambda_m};
///
/// let stuck = lambda_m! { (seal {x: 10}).x = 5 }.unwrap_err();
/// assert!(matches!(&stuck, Stuck::SealedWrite { field, .. } if field == "x"));
/// assert!(stuck.to_string().starts_with("sealed-write: cannot write to `x` through a sealed reference, at line"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stuck {
    /// `sealed-write`: a write through a sealed reference, as in `(seal {x: 1}).x = 2`.
    #[non_exhaustive]
    SealedWrite {
        /// The field to be written.
        field: String,
        /// Where the write is.
        location: &'static Location<'static>,
    },
    /// `no-field`: a read or a write of a field that the record lacks, as in `{x: 1}.y`.
    #[non_exhaustive]
    NoField {
        /// The missing field.
        field: String,
        /// Where it is named.
        location: &'static Location<'static>,
    },
    /// `not-a-record`: a read or a write of a field of something else, as in `true.x`.
    #[non_exhaustive]
    NotARecord {
        /// The field.
        field: String,
        /// Where it is named.
        location: &'static Location<'static>,
    },
    /// `not-a-function`: a call of something else, as in `{x: 1}(2)`.
    #[non_exhaustive]
    NotAFunction {
        /// Where the call is.
        location: &'static Location<'static>,
    },
    /// `arity`: a call with too many or too few arguments, as in `(|x| x)(1, 2)`.
    #[non_exhaustive]
    Arity {
        /// How many the function takes.
        expected: usize,
        /// How many it was given.
        found: usize,
        /// Where the call is.
        location: &'static Location<'static>,
    },
    /// `bad-operand`: an operator or an `if` that has no result for its operands, as in `1 + true` or `1 / 0`.
    #[non_exhaustive]
    BadOperand {
        /// The operator, or `if`.
        operator: &'static str,
        /// Where it is.
        location: &'static Location<'static>,
    },
}

impl Stuck {
    /// The name of the reason.
    ///
    /// ```
    /// assert_eq!(fsubm::lambda_m! { {x: 1}.y }.unwrap_err().reason(), "no-field");
    /// ```
    #[inline]
    pub fn reason(&self) -> &'static str {
        match self {
            Self::SealedWrite { .. } => "sealed-write",
            Self::NoField { .. } => "no-field",
            Self::NotARecord { .. } => "not-a-record",
            Self::NotAFunction { .. } => "not-a-function",
            Self::Arity { .. } => "arity",
            Self::BadOperand { .. } => "bad-operand",
        }
    }

    /// The place in the program, or the call of the method of [`Value`](crate::Value), that is stuck.
    ///
    /// ```
    /// let (stuck, line) = (fsubm::lambda_m! { 1 + true }.unwrap_err(), line!());
    /// assert_eq!(stuck.location().line(), line);
    /// ```
    #[inline]
    pub fn location(&self) -> &'static Location<'static> {
        let (Self::SealedWrite { location, .. }
        | Self::NoField { location, .. }
        | Self::NotARecord { location, .. }
        | Self::NotAFunction { location }
        | Self::Arity { location, .. }
        | Self::BadOperand { location, .. }) = self;
        location
    }
}

/// What went wrong, without the reason's name and the place.
#[inline]
pub fn explain(stuck: &Stuck) -> String {
    match stuck {
        Stuck::SealedWrite { field, .. } => format!("cannot write to `{field}` through a sealed reference"),
        Stuck::NoField { field, .. } => format!("the record has no field `{field}`"),
        Stuck::NotARecord { field, .. } => format!("only a record can have a field `{field}`"),
        Stuck::NotAFunction { .. } => "only a function can be called".into(),
        Stuck::Arity { expected: 1, found, .. } => format!("the function takes 1 argument, not {found}"),
        Stuck::Arity { expected, found, .. } => format!("the function takes {expected} arguments, not {found}"),
        Stuck::BadOperand { operator, .. } => format!("`{operator}` has no result for what it was given"),
    }
}

impl fmt::Display for Stuck {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let location = self.location();
        write!(f, "{}: {}, at line {} of {}", self.reason(), explain(self), location.line(), location.file())
    }
}

impl std::error::Error for Stuck {}
