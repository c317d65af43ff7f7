//! What the tests of fsubm share: the format of `tests/cases`, and crates made on the spot that use `fsubm`.

pub mod cases;
pub mod compiled;
pub mod mutation;
pub mod scratch;
pub mod snapshots;

use std::path::Path;

/// The root of the workspace.
pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("the harness is in tests/harness")
}
