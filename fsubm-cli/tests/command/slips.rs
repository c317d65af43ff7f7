//! Slips of syntax: each gets one error, which says what to write, and leads to no other.

use crate::{fsubm, output};

/// Each line is a program, and after `~>` some words of its error.
const SLIPS: &str = include_str!("slips.txt");

#[test]
fn each_gets_one_error_that_says_what_to_write() {
    let check = |line: &str| {
        let (source, words) = line.split_once("~> ").expect("a program and words");
        let errors = fsubm(&["check", "-e", source.trim()]).errors;
        let said: Vec<&str> =
            errors.lines().filter(|line| line.starts_with("error") || line.contains("= help")).collect();
        (errors.matches("error[").count() != 1 || !said.concat().contains(words)).then(|| format!("{line}\n{errors}"))
    };
    let wrong: String = SLIPS.trim().lines().filter_map(check).collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn independent_mistakes_are_all_reported_in_order() {
    let source = "let a = vec![1];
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
fn what_only_looks_like_a_slip_is_accepted() {
    let programs = [
        ("let (gen, r#type, box) = (1, 2, 3); gen + r#type * box", "7"),
        ("(6 as Int & 3, -2.pow(2), 1 + 2 << 1 ^ 1, !0, 0xff, 1_000, 1e1)", "(2, -4, 7, -1, 255, 1000, 10.0)"),
        ("let t = ((1, 2),); t.0. 1", "2"),
        ("const N: Int = 4; let a = 1; (a < N, N > (a), a < N >> (1))", "(true, true, true)"),
        ("seal(1 + 2)", "3"),
        ("const ON: Bool = true; if ON { x: 1 } else { x: 2 }", "{x: 1}"),
        ("if true { 1 } else { 2 } -1", "-1"),
        ("match -1 { ..-1 => 0, | -1..1 => 1, 1.. => 2 }", "1"),
        ("/// One.\nlet a = { /** Two. */ x: 2 }; a.x", "2"),
    ];
    for (source, result) in programs {
        assert_eq!(output(source).trim_end(), result, "{source}");
    }
}
