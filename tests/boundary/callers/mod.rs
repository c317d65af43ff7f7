//! The expansion in crates that make it as hard as they can, and imports between crates.
//!
//! The other files here are the sources of one scratch workspace. `hostile.rs` is a library in each edition, and
//! reaches the macro only through `facade.rs`, which has renamed the dependency. `application.rs` imports from them all.

use fsubm_harness::scratch::{Scratch, fsubm_path};

const EDITIONS: [&str; 3] = ["2018", "2021", "2024"];

fn library(scratch: Scratch, name: &str, edition: &str, dependency: &str, source: &str) -> Scratch {
    let manifest = format!("[package]\nname = {name:?}\nedition = {edition:?}\n\n[dependencies]\n{dependency}\n");
    scratch.file(&format!("{name}/Cargo.toml"), &manifest).file(&format!("{name}/src/lib.rs"), source)
}

fn workspace(name: &str) -> Scratch {
    let renamed = format!("renamed = {{ package = \"fsubm\", {} }}", fsubm_path());
    let mut dependencies = format!("fsubm = {{ {} }}\n", fsubm_path());
    let mut scratch = library(Scratch::new(name), "facade", "2021", &renamed, include_str!("facade.rs"));
    for edition in EDITIONS {
        let name = format!("hostile{edition}");
        scratch = library(scratch, &name, edition, "facade = { path = \"../facade\" }", include_str!("hostile.rs"));
        dependencies += &format!("{name} = {{ path = {name:?} }}\n");
    }
    scratch.manifest("2024", &dependencies).file("src/main.rs", include_str!("application.rs"))
}

/// One test, since the steps share a directory and cargo would make them take turns anyway.
#[test]
fn hostile_callers_run_and_pass_every_lint_and_keep_their_docs() {
    let scratch = workspace("callers");
    let output = scratch.run();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "done\n", "{}", String::from_utf8_lossy(&output.stderr));

    scratch.cargo(&["clippy", "--workspace"]).assert_clean();

    scratch.cargo(&["doc", "--no-deps", "--package=facade"]).assert_clean();
    let page = |name: &str| {
        let path = scratch.directory().join("../target/doc/facade/base").join(name);
        std::fs::read_to_string(path).expect("the page exists")
    };
    let record = page("struct.Body.html");
    assert!(record.contains("Something with a <a") && record.contains("In kilograms.") && record.contains("set_mass"));
    assert!(page("enum.Shape.html").contains("With its side."));
    let stack = page("struct.Stack.html");
    assert!(stack.contains("A stack.") && stack.contains("Adds to the top.") && stack.contains("RecordPushesBytes"));
    assert!(!stack.contains("method.items") && !stack.contains("method.pushes"));
    assert!(page("struct.Path.html").contains("Methods from"));
    for name in ["struct.Stack.html", "struct.Path.html", "struct.Body.html", "enum.Problem.html", "fn.receipt.html"] {
        let page = page(name);
        assert!(
            !["__Hidden", "__fsubm", "__runtime", "Lattice", "V as ", "Wrapper"]
                .iter()
                .any(|hidden| page.contains(hidden)),
            "in {name}"
        );
    }
    let index = page("index.html");
    assert!(index.contains("What every other crate builds on.") && !index.contains("__"));
}
