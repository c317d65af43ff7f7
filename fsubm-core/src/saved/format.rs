//! The names and numbers of the saved form. Files depend on them, so none may change.

pub(super) const VERSION: u32 = 1;

pub(super) const GRAPH: &str = "Graph";
pub(super) const VERSION_FIELD: &str = "version";
pub(super) const ROOT_FIELD: &str = "root";
pub(super) const OBJECTS_FIELD: &str = "objects";
pub(super) const GRAPH_FIELDS: &[&str] = &[VERSION_FIELD, ROOT_FIELD, OBJECTS_FIELD];

/// A binary format cannot be asked whether a number or a list comes next. So there, a value that may be in the table
/// is a variant of this enum: the first for a reference, and a later one for a value in place.
pub(super) const VALUE: &str = "Value";
pub(super) const REFERENCE_NAME: &str = "$object";
pub(super) const REFERENCE_TAG: u32 = 0;
/// An enum's variants are numbered from here.
pub(super) const IN_PLACE_TAG: u32 = 1;

/// A binary format needs a list's length before its first element, and counting the rows would take a walk of its own.
/// So there the table comes in batches, as `Some((rows, Some((more_rows, None))))`. The rows that one batch refers to
/// first make up the next. There are at most this many, which bounds the stack.
pub(super) const BATCHES: usize = 32;

/// How text formats spell the floats that JSON lacks. Rust parses them so.
pub(super) const NAN: &str = "NaN";
pub(super) const INFINITY: &str = "inf";
pub(super) const NEG_INFINITY: &str = "-inf";

/// A string of more bytes is written once however often it occurs.
pub(super) const SHORT_STRING: usize = 128;

/// How many values may nest in one row. Saving puts the next into a row of its own, which bounds the stack.
pub(super) const SAVED_DEPTH: usize = 8;
/// Loading allows more, for files that people or other programs write.
pub(super) const LOADED_DEPTH: usize = 24;
