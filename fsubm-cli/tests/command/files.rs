//! Files however they were saved, pasted symbols, and wrong calls.

use fsubm_cli::{Captured, capture};

use crate::fsubm;

const ACCEPTED: &str = "// café\nlet text = \"é\n😀\";\n    (text, text.len())\n";
const REJECTED: &str = "// café\nlet r = seal {é: 1};\nr.é = 2\n";

fn run(bytes: &[u8]) -> Captured {
    capture(&["run", "--message-format", "short", "-"], bytes, None)
}

fn saved_in_other_ways(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace("    ", "\t").into(),
        text.trim_end().into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        windows.into(),
    ]
}

#[test]
fn every_way_of_saving_gives_the_same_result() {
    assert_eq!(run(ACCEPTED.as_bytes()).output, "(\"é\\n😀\", 7)\n");
    assert!(run(REJECTED.as_bytes()).errors.starts_with("<stdin>:3:1: error[readonly-write]: "));
    for text in [ACCEPTED, REJECTED] {
        for bytes in saved_in_other_ways(text) {
            assert_eq!(run(&bytes), run(text.as_bytes()), "{bytes:?}");
        }
    }
}

#[test]
fn names_are_compared_in_their_composed_form() {
    assert_eq!(crate::output("let caf\u{e9} = 1; let cafe\u{301} = 2; caf\u{e9}"), "2\n");
    assert_eq!(crate::output("{cafe\u{301}: \"e\u{301}\".len()}"), "{caf\u{e9}: 3}\n");
}

#[test]
fn bytes_that_are_not_text_are_named() {
    let unmarked: Vec<u8> = "1".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files: [(&[u8], &str); 3] = [
        (b"1;\n\"caf\xe9\"", "line 2 is not valid UTF-8"),
        (&unmarked, "UTF-16 with no byte order mark"),
        (b"\xff\xfe1", "not valid UTF-16"),
    ];
    for (bytes, words) in files {
        let run = run(bytes);
        assert!(run.status == 2 && run.errors.contains(words), "{run:?}");
    }
}

#[test]
fn an_empty_file_is_a_program() {
    for text in ["", "\u{feff}", "// nothing\n", "/// nothing\n"] {
        assert_eq!(capture(&["check", "-"], text.as_bytes(), None).output, "()\n");
    }
}

#[test]
fn each_of_these_gets_one_error_with_its_place_and_remedy() {
    let programs = [
        ("λx.x", "1:1", "`|x: S| t`"),
        ("let id = λ(x: Int). x;", "1:10", "`|x: S| t`"),
        ("λx: Int. x", "1:1", "`|x: S| t`"),
        ("Λ(X <: Top). 1", "1:1", "`for<X <: S> t`"),
        ("|f: ∀X. X| f", "1:5", "`for<X <: S> T`"),
        ("|f: Int → Int| f", "1:9", "`fn(S) -> T`"),
        ("|x: Int ∧ Int| x", "1:9", "`S & T`"),
        ("1 as ⊤", "1:6", "`Top`"),
        ("“it's”.len()", "1:1", "straight quotes"),
        ("1 +\u{200b} 1", "1:4", "U+200B"),
        ("```\n1", "1:1", "Markdown"),
        ("\u{1b}[32m1", "1:1", "colour codes"),
        ("(1, [2)", "1:7", "does not match the `[`"),
        ("{\n(1)", "1:1", "never closed"),
        ("1)", "1:2", "closes nothing"),
        ("\"text", "1:1", "never closed"),
        ("1 /* two", "1:3", "never closed"),
        ("let x: Int = rust!(y); x", "1:14", "`rust!` works only in Rust"),
        ("use crate::m::f; f()", "1:1", "`use` works only in Rust"),
        ("extern fn f() = g; f()", "1:1", "`extern fn` works only in Rust"),
        ("pub mod m {}", "1:9", "`mod` works only in Rust"),
    ];
    for (source, place, words) in programs {
        let Captured { status, errors, .. } = run(source.as_bytes());
        let located = errors.starts_with(&format!("<stdin>:{place}: error[syntax]: "));
        assert!(status == 1 && located && errors.contains(words) && errors.lines().count() == 1, "{source}\n{errors}");
    }
}

#[test]
fn lambda_is_still_a_name() {
    assert_eq!(crate::output("let λ = 0.5; λ * 2.0"), "1.0\n");
    assert!(run("let λ = 0.5; λ +".as_bytes()).errors.contains("expected an expression"));
}

#[test]
fn a_wrong_call_has_status_two() {
    let calls: [&[&str]; 6] = [
        &[],
        &["run"],
        &["run", "a.fsm", "-e", "1"],
        &["run", "--crest", "--untyped", "-e", "1"],
        &["run", "no-such-file.fsm"],
        &["check", "."],
    ];
    for arguments in calls {
        let run = fsubm(arguments);
        assert!(run.status == 2 && run.output.is_empty() && !run.errors.is_empty(), "{arguments:?}: {run:?}");
    }
    assert!(fsubm(&["run", "{x: 1}"]).errors.contains("put `-e` before"));
}
