//! A build without the feature.

use std::process::Command;

use fsubm_harness::scratch::Scratch;

#[test]
fn it_compiles_no_serde_and_the_derive_names_the_feature() {
    let source = "fsubm::fsubm! { pub mod model {
        #[derive(Serialize, Deserialize)] pub struct Task { pub name: Str }
        #[derive(Deserialize)] enum Private { Only }
        pub extern type Byte: Serialize = u8;
    } }";
    let scratch = Scratch::new("without_serde").file("src/lib.rs", source);
    let report = scratch.cargo(&["build"]);
    let errors = Vec::from_iter(report.messages.iter().map(|error| (error.line, error.text.lines().next().unwrap())));
    let expected = [
        (2, "`Serialize` needs fsubm's cargo feature `serde` [boundary]"),
        (3, "`Deserialize` needs fsubm's cargo feature `serde` [boundary]"),
        (4, "`Serialize` needs fsubm's cargo feature `serde` [boundary]"),
    ];
    assert_eq!(errors, expected, "{}", report.rendered());

    let mut tree = Command::new(env!("CARGO"));
    tree.args(["tree", "--offline", "--prefix=none", "--format={lib}"]).current_dir(scratch.directory());
    let crates = String::from_utf8(tree.output().unwrap().stdout).unwrap();
    assert!(crates.contains("fsubm_core") && !crates.contains("serde_") && !crates.contains("\nserde"), "{crates}");
}
