//! Forms that are not part of the language, but that people write by habit from Rust or from the paper.
//!
//! Each is reported once, with the spelling to use, and the checker is given the tree of that spelling. So for
//! `total(&xs[1..])` it sees `total(xs.slice(1, xs.len()))`, and one build shows every error and no false one. Where no
//! one spelling is right, it is given an `Error` node.

mod bounds;
mod expressions;
mod items;
mod paths;
mod types;
