//! Pins the rendered text of errors. `TRYBUILD=overwrite cargo test --test ui` rewrites the `.stderr` files.

#[test]
fn errors_read_as_pinned() {
    trybuild::TestCases::new().compile_fail("ui-tests/*/*.rs");
}

#[test]
fn the_readme_shows_a_pinned_error() {
    let pinned = include_str!("../ui-tests/boundary/writing_plugin.stderr");
    let shown = include_str!("../README.md").split("```text\n").nth(1).and_then(|rest| rest.split("```").next());
    for line in shown.expect("the README shows an error").lines() {
        assert!(pinned.lines().any(|pinned| pinned == line), "rustc does not print: {line}");
    }
}
