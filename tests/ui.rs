//! Pins the rendered text of errors. `TRYBUILD=overwrite cargo test --test ui` rewrites the `.stderr` files.

#[test]
fn errors_read_as_pinned() {
    trybuild::TestCases::new().compile_fail("ui-tests/*/*.rs");
}
