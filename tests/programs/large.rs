//! Large input works, and absurd input is refused with `limit`.

use fsubm_harness::cases::{Case, assert_outcomes};
use fsubm_harness::compiled;

use crate::command::Run;

/// `part(0)`, `part(1)` and so on, one after another.
fn parts(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

fn nested(depth: usize, open: &str, middle: &str, close: &str) -> String {
    format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
}

/// `T0` to `T60`, each of which is two of the one before.
fn doubling_types() -> String {
    "type T0 = {n: Int};\n".to_owned() + &parts(60, |i| format!("type T{} = {{a: T{i}, b: T{i}}};\n", i + 1))
}

fn doubling_values() -> String {
    "let v0 = {n: 1};\n".to_owned() + &parts(60, |i| format!("let v{} = {{a: v{i}, b: v{i}}};\n", i + 1))
}

fn large() -> Vec<Case> {
    let gives = |name, source: String, result: usize| Case::new(name, &format!("{source}\n//= {result}"));
    let statements = parts(5_000, |i| format!("let x{} = x{i} + 1;\n", i + 1));
    let functions = parts(2_000, |i| format!("fn f{}(n: Int) -> Int {{ f{i}(n) + 1 }}\n", i + 1));
    let branches = parts(300, |i| format!("if n == {i} {{ {} }} else ", i * 2));
    let fields = parts(500, |i| format!("f{i}: {i}, "));
    let (ours, theirs) = (nested(60, "{a: ", "{x: Int, y: Int}", "}"), nested(60, "{a: ", "{y: Int, x: Int}", "}"));
    vec![
        gives("statements", format!("let x0 = 0;\n{statements}x5000"), 5_000),
        gives("functions", format!("fn f0(n: Int) -> Int {{ n }}\n{functions}f2000(0)"), 2_000),
        gives("a sum", format!("let n = 1;\nn{}", " + n".repeat(999)), 1_000),
        gives("else if", format!("let n = 299;\n{branches}{{ 0 }}"), 598),
        gives("fields", format!("let r = {{{fields}}};\nr.f7 = 1;\n(seal r).f499 + r.f7"), 500),
        gives(
            "invariant records",
            format!(
                "fn f(r: {ours}) -> {theirs} {{ r }}\nf({}){}.y",
                nested(60, "{a: ", "{x: 1, y: 2}", "}"),
                ".a".repeat(60)
            ),
            2,
        ),
        gives(
            "polyread calls",
            format!(
                "fn same(c: polyread {{n: Int}}) -> polyread {{n: Int}} {{ c }}\n{}.n + {}.n",
                nested(40, "same(", "{n: 1}", ")"),
                nested(40, "same(", "seal {n: 2}", ")")
            ),
            3,
        ),
        gives(
            "a type that doubles",
            format!("{}{}(v60 as T60){}.n", doubling_types(), doubling_values(), ".a.b".repeat(30)),
            1,
        ),
        gives("brackets within the limit", nested(120, "(", &nested(120, "{", "1", "}"), ")"), 1),
    ]
}

/// A `match` that is exhaustive only because ten pigeons do not fit in nine holes, which takes any search long to see.
fn pigeonhole() -> String {
    let arm = |value: &str, fixed: &dyn Fn(usize, usize) -> bool| {
        format!("({}) => 0, ", parts(90, |i| if fixed(i / 9, i % 9) { value } else { "_, " }.into()))
    };
    let homeless = parts(10, |pigeon| arm("false, ", &|p, _| p == pigeon));
    let sharing = |hole| parts(10, |a| parts(a, |b| arm("true, ", &|p, h| h == hole && (p == a || p == b))));
    format!("|t: ({})| match t {{ {homeless}{} }}", "Bool, ".repeat(90), parts(9, sharing))
}

fn absurd() -> Vec<Case> {
    let refused = |name, source: String| Case::new(name, &format!("{source} //~ limit"));
    vec![
        refused("parentheses", nested(1_000, "(", "1", ")")),
        refused("blocks", nested(1_000, "{", "1", "}")),
        refused("arrays", nested(1_000, "[", "1", "]")),
        refused("records", nested(1_000, "{a: ", "1", "}")),
        refused("types", format!("type T = {};", nested(1_000, "Array<", "Int", ">"))),
        refused("patterns", format!("let {} = None;", nested(1_000, "Some(", "_", ")"))),
        refused("seals", "seal ".repeat(100_000) + "1"),
        refused("readonly", format!("1 as {}Int", "readonly ".repeat(10_000))),
        refused("closures", "|| ".repeat(10_000) + "1"),
        refused("fields", format!("|r: Never| r{}", ".a".repeat(10_000))),
        refused("chains in brackets", format!("|r: Never| {}", nested(100, "(", "r", &(".a".repeat(100) + ")")))),
        refused("ascriptions", format!("1{}", " as Int".repeat(10_000))),
        refused("assignments", format!("let mut x = 1; {}1", "x = ".repeat(10_000))),
        refused("binders", format!("for<{}> 1", parts(10_000, |i| format!("X{i}, ")))),
        refused(
            "endless subtyping",
            "for<A <: for<X> fn(for<Y <: X> fn(Y) -> Top) -> Top> |x: A| x as for<B <: A> fn(B) -> Top".into(),
        ),
        refused("type parameters", format!("fn f<{}>() {{}}", parts(10_000, |i| format!("X{i}, ")))),
        refused(
            "inference",
            "let f0 = for<X> |x: X| (x,); ".to_owned()
                + &parts(40, |i| format!("let f{} = for<X> |x: X| f{i}(f{i}(x)); ", i + 1)),
        ),
        refused("exhaustiveness", pigeonhole()),
    ]
}

#[test]
fn through_the_command() {
    let cases = [large(), absurd()].concat();
    assert_outcomes(&cases, cases.iter().map(|case| Run::default().outcome(case)));
}

#[test]
fn through_the_macro() {
    let cases = [large(), absurd()].concat();
    assert_outcomes(&cases, compiled::outcomes("large", &cases));
}

/// rustc cannot read these at all, so they never reach the macro.
#[test]
fn the_command_survives_any_depth_of_brackets() {
    let case = |(open, close)| Case::new(open, &(nested(100_000, open, "1", close) + " //~ limit"));
    let cases = [("(", ")"), ("{", "}")].map(case);
    assert_outcomes(&cases, cases.iter().map(|case| Run::default().outcome(case)));
}

#[test]
fn an_error_about_a_type_that_doubles_stays_short() {
    let run = fsubm_cli::capture(&["check", "-"], (doubling_values() + "v60 as Int").as_bytes(), None);
    assert!(run.errors.starts_with("error[type-mismatch]") && run.errors.len() < 1_000, "{}", run.errors);
}

/// These programs are too long to stand in a snapshot beside their messages.
#[test]
fn each_budget_names_itself() {
    let complaint = |source: &str| {
        let errors = fsubm_cli::capture(&["check", "--message-format=short", "-"], source.as_bytes(), None).errors;
        errors.lines().last().and_then(|line| line.split_once("error[limit]: ")).map(|(_, text)| text.to_owned())
    };
    let doubling = "let f0 = for<X> |x: X| (x,); ".to_owned()
        + &parts(40, |i| format!("let f{} = for<X> |x: X| f{i}(f{i}(x)); ", i + 1));
    let readings = "fn f(c: polyread {n: Int}, g: fn(polyread {n: Int}) -> Int) -> Int { g(c) }\n".to_owned()
        + &parts(30, |i| format!("f({{n: 1}}, |c{i}| "))
        + &parts(30, |i| format!("c{i}.n + "))
        + "true"
        + &")".repeat(30);
    let programs = [
        (doubling, "this type is more than 10000 levels deep or 50000 components wide"),
        (format!("({})", "0, ".repeat(30_001)), "this has more than 30000 parts, parameters or captured variables"),
        (readings, "inferring the types of this call takes too many steps; name some operands with `let`"),
        (pigeonhole(), "deciding whether these patterns cover every value takes too many steps; add a `_` arm"),
    ];
    for (source, words) in programs {
        assert_eq!(complaint(&source).as_deref(), Some(words));
    }
}
