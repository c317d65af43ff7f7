//! The parser: how it goes on after an error, and what it must accept. Its words are pinned in `../messages`.

use crate::{fsubm, output};

#[test]
fn independent_errors_are_all_reported_in_order() {
    let source = "let a = 1u8;
        let b = 1 + true;
        fn f(x: Int) -> Int { x + }
        match a {
            1 => (2 3),
            2 => 4 5,
            _ => nope,
        }";
    let errors = fsubm(&["check", "--message-format=short", "-e", source]).errors;
    let lines: Vec<&str> = errors.lines().filter_map(|line| line.split(':').nth(1)).collect();
    assert_eq!(lines, ["1", "2", "3", "5", "6", "7"], "{errors}");
}

#[test]
fn half_typed_code_gets_one_error_and_keeps_what_is_around_it() {
    let unfinished = [
        "struct P { x: Int, pub owner }",
        "struct P { pub owner pub x: Int }",
        "struct P { owner: , x: Int }",
        "struct P { pub, x: Int }",
        "struct P { y: Int x: Int }",
        "type P = {, x: Int};",
        "struct P { x: Int } fn g(p: P) { p. }",
        "struct P { x: Int } fn g(p: P) -> Int { let n = p. let m = n; m }",
        "struct P { x: Int } fn g(p: P) { p. println!(); }",
        "struct P { x: Int } fn g(p: P) { let n = p.x g(p); }",
        "struct P { x: Int } fn g(p: P) { if p. }",
        "struct P { x: Int } fn g(p: P) { match p.x }",
    ];
    for source in unfinished {
        let program = format!("{source}\nfn f(p: P) -> Bool {{ p.x }}");
        let errors = fsubm(&["check", "--message-format=short", "-e", &program]).errors;
        let lines: Vec<&str> = errors.lines().collect();
        let is_right =
            matches!(lines[..], [first, second] if first.contains("[syntax]") && second.ends_with("found `Int`"));
        assert!(is_right, "{source}\n{errors}");
    }
}

#[test]
fn what_only_looks_like_an_error_is_accepted() {
    let programs = [
        ("let (gen, r#type, box) = (1, 2, 3); gen + r#type * box", "7"),
        ("(6 as Int & 3, -2.pow(2), 1 + 2 << 1 ^ 1, !0, 0xff, 1_000, 1e1)", "(2, -4, 7, -1, 255, 1000, 10.0)"),
        ("let t = ((1, 2),); t.0. 1", "2"),
        ("const N: Int = 4; let a = 1; (a < N, N > (a), a < N >> (1))", "(true, true, true)"),
        ("seal(1 + 2)", "3"),
        ("const ON: Bool = true; if ON { x: 1 } else { x: 2 }", "{x: 1}"),
        ("if true { 1 } else { 2 } -1", "-1"),
        ("match -1 { ..-1 => 0, | -1..1 => 1, 1.. => 2 }", "1"),
        ("let n = 1; let N = {n,}; if n == N.n { n } else { 0 }", "1"),
        ("let mut n = 0; while if n == 1 { break } else { true } { n += 1; } n", "1"),
        ("let (std, cfg) = ([4], 0); std[cfg] - -1", "5"),
        ("[7][{ for _ in 0..1 {} 0 }]", "7"),
        (
            "struct N { next: Option<Self> } enum L { End, More(Self) } (N { next: None }.next, L::More(L::End))",
            "(None, More(End))",
        ),
        ("struct Unit; struct lower {} (Unit {}, lower {})", "(Unit, lower)"),
        (
            "#![allow(dead_code, clippy::all)] #[doc(hidden)] #[deprecated = \"no\"] fn f() {} #[allow(unused)] f(); 1",
            "1",
        ),
        ("let (a·b, _1, r#type) = (1, 2, 3); format!(\"{a·b}{_1}{type}\")", "\"123\""),
        ("/// One.\nlet a = { /** Two. */ x: 2 }; a.x", "2"),
    ];
    for (source, result) in programs {
        assert_eq!(output(source).trim_end(), result, "{source}");
    }
}

#[test]
fn an_assertion_quotes_self_as_it_was_written() {
    let run = fsubm(&[
        "run",
        "-e",
        "struct P { n: Int } impl P { fn f(self) { assert!(self.n > 'a'.len()); } } P { n: 0 }.f()",
    ]);
    assert!(run.errors.ends_with("assertion failed: self.n > 'a'.len()\n"), "{run:?}");
}

#[test]
fn new_forms_nest_no_deeper_than_the_limit() {
    let nested = |open: &str, middle: &str, close: &str| open.repeat(5_000) + middle + &close.repeat(5_000);
    let programs = [
        nested("fn f() { ", "", "}"),
        nested("impl P { ", "", "}"),
        nested("const N: Int = { ", "1", "};"),
        format!("let {} = 1;", nested("n @ ", "_", "")),
        format!("let {} = 1;", nested("P { x: ", "_", "}")),
        format!("loop {{ {} }}", nested("break ", "1", "")),
        format!("#[{}] fn f() {{}}", nested("cfg_attr(true, ", "must_use", ")")),
        format!("use std::{};", nested("{", "fmt", "}")),
        format!("type T = {};", nested("&", " Int", "").replace("&&", "& & ")),
        format!("type T = {};", nested("dyn ", "Int", "")),
        format!("type T = {};", nested("[", "Int", "]")),
        format!("type T = {};", nested("Int -> ", "Int", "")),
        nested("dbg!(", "1", ")"),
    ];
    for source in programs {
        let errors = fsubm(&["check", "--message-format=short", "-e", &source]).errors;
        assert!(errors.contains("error[limit]: this is nested more than 256 levels deep"), "{}", &source[..40]);
    }
}

#[test]
fn a_number_has_a_limited_count_of_digits() {
    let errors = fsubm(&["check", "--message-format=short", "-e", &"1".repeat(3_000)]).errors;
    assert_eq!(errors, "<source>:1:1: error[limit]: this number has too many digits\n");
}
