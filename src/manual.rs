//! The manual, as modules that exist only for rustdoc. The Rust examples on its pages are doc tests.

macro_rules! pages {
    ($($module:ident = $file:tt,)*) => {$(
        // A doc test reads the file itself, so that a failure names the line there.
        #[cfg_attr(doctest, doc = include_str!(concat!("../docs/", $file)))]
        #[cfg_attr(not(doctest), doc = fsubm_macros::manual_page!($file))]
        // Notation such as f[Int] is no link. `tests/manual.rs` checks the real ones.
        #[allow(rustdoc::broken_intra_doc_links)]
        pub mod $module {
            // This tells cargo to run rustdoc again when the file changes.
            const _: &str = include_str!(concat!("../docs/", $file));
        }
    )*};
}

pages! {
    advanced_types = "advanced-types.md",
    architecture = "architecture.md",
    back_end = "back-end.md",
    calculus_commands = "calculus-commands.md",
    calculus = "calculus.md",
    command = "command.md",
    differences = "differences.md",
    editor = "editor.md",
    errors = "errors.md",
    graphs = "graphs.md",
    guide = "guide.md",
    language = "language.md",
    methods = "methods.md",
    performance = "performance.md",
    runtime = "runtime.md",
    rust_boundary = "rust-boundary.md",
    rust_code = "rust-code.md",
    saved_form = "saved-form.md",
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
