//! `subtype`, `derive`, `trace`, `crest` and `run --untyped`.

mod items;
mod latex;
mod subtype;

use fsubm_harness::cases::{self, Case, Ending, Outcome};

use crate::fsubm;

#[track_caller]
fn assert_prints(arguments: &[&str], status: u8, expected: &str) {
    let run = fsubm(arguments);
    assert!((run.status, &*run.output) == (status, expected), "status {}\n{}{}", run.status, run.output, run.errors);
}

#[track_caller]
fn assert_fails(arguments: &[&str], status: u8, message: &str) {
    let run = fsubm(&[arguments, &["--message-format", "short"]].concat());
    assert!(run.status == status && run.errors.contains(message), "status {}\n{}", run.status, run.errors);
}

#[test]
fn trace_has_the_three_reductions_of_section_3_1() {
    let write = "                   ⟨{x: 10}.x = 5, []⟩
record-store       ⟨{x: 0x0001}.x = 5, [0x0001: 10]⟩
write-field        ⟨10, [0x0001: 5]⟩
";
    let sealed_write = "                   ⟨(seal {x: 10}).x = 5, []⟩
record-store       ⟨(seal {x: 0x0001}).x = 5, [0x0001: 10]⟩
stuck sealed-write
";
    let sealed_read = "                   ⟨(seal {y: {x: 10}}).y, []⟩
record-store       ⟨(seal {y: {x: 0x0001}}).y, [0x0001: 10]⟩
record-store       ⟨(seal {y: 0x0002}).y, [0x0001: 10, 0x0002: {x: 0x0001}]⟩
sealed-field       ⟨seal {x: 0x0001}, [0x0001: 10, 0x0002: {x: 0x0001}]⟩
";
    for command in [&["trace", "-e"][..], &["trace", "--untyped", "-e"]] {
        assert_prints(&[command, &["{x: 10}.x = 5"]].concat(), 0, write);
        assert_prints(&[command, &["(seal {y: {x: 10}}).y"]].concat(), 0, sealed_read);
    }
    assert_prints(&["trace", "--untyped", "-e", "(seal {x: 10}).x = 5"], 1, sealed_write);
    assert_fails(&["trace", "-e", "(seal {x: 10}).x = 5"], 1, "error[readonly-write]");
}

#[test]
fn trace_stops_only_if_there_is_a_further_step() {
    let start = "                   ⟨1 + 2, []⟩\n";
    assert_prints(&["trace", "--max-steps", "1", "-e", "1 + 2"], 0, &format!("{start}operator           ⟨3, []⟩\n"));
    let stopped = format!("{start}stopped after 0 steps; --max-steps sets how many\n");
    assert_prints(&["trace", "--max-steps", "0", "-e", "1 + 2"], 0, &stopped);
    let endless = fsubm(&["trace", "--untyped", "-e", "(|x| x(x))(|x| x(x))"]);
    assert_eq!(endless.output.lines().last(), Some("stopped after 1000 steps; --max-steps sets how many"));
}

#[test]
fn an_operator_without_a_result_panics_with_types_and_is_stuck_without() {
    assert_fails(&["trace", "-e", "1 / 0"], 101, "attempt to divide by zero");
    assert_prints(&["trace", "--untyped", "-e", "1 / 0"], 1, "                   ⟨1 / 0, []⟩\nstuck bad-operand\n");
}

#[test]
fn a_stuck_run_says_where() {
    let source = "let write = |r|\n  r.x = 1;\nwrite(seal {x: 0})";
    assert_prints(&["run", "--untyped", "-e", source], 1, "stuck sealed-write\n");
    assert_fails(
        &["run", "--untyped", "-e", source],
        1,
        "<source>:2:5: cannot write to `x` through a sealed reference",
    );
    assert_fails(&["run", "--untyped", "-e", "(|x| x(x))(|x| x(x))"], 101, "recursion is too deep");
}

#[test]
fn what_the_calculus_lacks_is_named_where_it_stands() {
    let programs = [
        ("fn f() { f() }", "1:10", "recursive functions, such as `f`"),
        ("fn f() { g() } fn g() { f; }", "1:25", "recursive functions, such as `f`"),
        ("type L = {next: L}; |l: L| 1", "1:22", "recursive types, such as `L`"),
        ("type P<X> = {x: X}; type L = P<L>; fn f(l: L) {}", "1:39", "recursive types, such as `L`"),
        ("enum E { A } fn f(e: E) {}", "1:17", "type `E`"),
        ("fn f<T>(r: polyread T) -> polyread T { r } let g = f;", "1:52", "value that is both overloads"),
        ("struct S { n: Int } 1; S { n: 1 }", "1:24", "structs"),
        ("struct S; impl S { fn f(self) {} }", "1:23", "type `S`"),
        ("1; |s: Set<Int>| 1", "1:5", "type `Set<Int>`"),
        ("type P = {n: Int}; let P { n } = {n: 1};", "1:34", "pattern matching"),
        ("fn f() { return; }", "1:10", "jumps"),
        ("1; (1, 2)", "1:4", "tuples"),
        ("1; [1]", "1:4", "arrays"),
        ("1; Some(1)", "1:4", "enums"),
        ("1; while false {}", "1:4", "loops"),
        ("1; match 1 { _ => 2 }", "1:4", "pattern matching"),
        ("let mut n = 1; n", "1:9", "`mut` variables"),
        ("1; {n: 1}.n += 1", "1:4", "compound assignment"),
        ("1; \"a\".len()", "1:8", "built-in methods"),
        ("1; println!()", "1:4", "macros"),
        ("1; |x: Array<Int>| x", "1:5", "type `Array<Int>`"),
    ];
    for (source, place, what) in programs {
        for command in ["derive", "trace", "crest"] {
            assert_fails(&[command, "-e", source], 1, &format!("{place}: error[syntax]: the calculus has no {what}"));
        }
    }
}

#[test]
fn each_case_has_output_that_fits_a_terminal_and_crests_to_the_same_result() {
    let generated = cases::file("calculus-generated.fsm").into_iter().step_by(8);
    for case in cases::file("calculus.fsm").into_iter().chain(generated).filter(Case::is_accepted) {
        let [_, _, crested] = ["derive", "trace", "crest"].map(|command| {
            let run = fsubm(&[command, "-e", &case.source]);
            assert_eq!((run.status, &*run.errors), (0, ""), "{command} of {}", case.name);
            assert!(run.output.lines().all(|line| line.chars().count() <= 80), "{}", run.output);
            run.output
        });
        let Outcome::Ran { ending: Ending::Value(value), .. } = &case.expected else { continue };
        assert_eq!(crate::output(&crested).trim_end(), value, "{crested}");
    }
}

#[test]
fn crest_seals_what_subsumption_makes_read_only() {
    let crested = |source| fsubm(&["crest", "-e", source]).output;
    assert_eq!(crested("(|r: readonly {x: Int}| 1)({x: 1})"), "(|r: readonly {x: Int}| 1)(seal {x: 1})\n");
    assert_eq!(crested("for<X <: readonly {x: Int}> |r: X| r.x"), "for<X <: readonly {x: Int}> |r: X| (seal r).x\n");
    assert_eq!(
        crested("|r: {a: Int} & readonly {b: Int}| r.a = r.b"),
        "|r: {a: Int} & readonly {b: Int}| r.a = (seal r).b\n"
    );
    assert_eq!(crested("let s = \"; { \"; seal {s,}"), "let s = \"; { \";\nseal {s: s}\n");
}

#[test]
fn crest_keeps_the_brackets_that_the_parser_needs() {
    for source in ["let r = {c: true}; if ({ r.c = false }) { -(2) } else { 3 }", "(seal {a: {b: -2}}).a.b"] {
        assert_eq!(crate::output(&fsubm(&["crest", "-e", source]).output), "-2\n");
    }
}

#[test]
fn large_programs_end_in_an_answer_or_a_limit() {
    let chain =
        |first: &str, next: fn(usize) -> String| (0..60).map(next).fold(first.to_string(), |all, one| all + &one);
    let doubling_type = chain("let t0 = 1;", |n| format!("let t{} = {{a: t{n}, b: t{n}}};", n + 1));
    assert_fails(&["derive", "-e", &doubling_type], 1, "error[limit]: this type is too large");
    let doubling_alias = chain("type T0 = Int;", |n| format!("type T{} = {{a: T{n}, b: T{n}}};", n + 1)) + "|t: T60| 1";
    assert_fails(&["derive", "-e", &doubling_alias], 1, "error[limit]: this type is too large");
    let doubling_term = chain("let f0 = |x| x;", |n| format!("let f{} = |x| f{n}(f{n}(x));", n + 1)) + "f60";
    assert_fails(&["trace", "--untyped", "-e", &doubling_term], 1, "error[limit]: the term has grown too large");
    assert_fails(&["crest", "-e", &"1;".repeat(25_000)], 1, "error[limit]: this program is too large");

    let nested = |fields: &str| format!("{}{{{fields}}}{}", "{a: ".repeat(60), "}".repeat(60));
    let [sub, sup] = ["p: Int, q: Int", "q: Int, p: Int"].map(nested);
    let run = fsubm(&["subtype", &sub, &sup]);
    assert!(
        run.status == 0 && run.output.ends_with("but the derivation is too large to write out\n"),
        "{}",
        run.output
    );
    assert_eq!(fsubm(&["crest", "-e", &format!("|x: {sub}| x as {sup}")]).status, 0);
    assert_eq!(fsubm(&["derive", "-e", &"1;".repeat(5_000)]).output.matches("[let]").count(), 5_000);
}
