//! Aliases and `fn` items in `derive`, `trace` and `crest`.

use super::assert_prints;
use crate::fsubm;

pub(super) const ACCESS: &str = "
    type Pair<X> = {first: X, second: X};
    fn access(z: readonly Pair<Pair<Int>>) -> readonly Pair<Int> { z.first }
    let inner = {first: 1, second: 2};
    access({first: inner, second: inner}).second";

pub(super) const INPLACE_MAP: &str = "
    type Pair<X> = {first: X, second: X};
    fn inplace_map<X>(pair: Pair<X>, f: fn(readonly X) -> X) {
        pair.first = f(pair.first);
        pair.second = f(pair.second);
    }
    let numbers = {first: 1, second: 2};
    inplace_map(numbers, |n| n * 10);
    numbers.first + numbers.second";

/// `source` has a validated derivation, reduces to `value`, and crests to a program that also gives it. Gives that
/// program.
#[track_caller]
fn assert_gives(source: &str, value: &str) -> String {
    let [_, trace, crested] = ["derive", "trace", "crest"].map(|command| {
        let run = fsubm(&[command, "-e", source]);
        assert_eq!((run.status, &*run.errors), (0, ""), "{command} of {source}");
        run.output
    });
    assert!(trace.rsplit('⟨').next().unwrap().starts_with(&format!("{value},")), "{trace}");
    for program in [source, &crested] {
        assert_eq!(crate::output(program).trim_end(), value, "{program}");
    }
    crested
}

#[test]
fn the_papers_examples_work_as_it_writes_them() {
    let access = "\
type Pair<X> = {first: X, second: X};
let access = |z: readonly Pair<Pair<Int>>| seal ((seal z).first);
let inner = {first: 1, second: 2};
(seal access(seal {first: inner, second: inner})).second
";
    assert_eq!(assert_gives(ACCESS, "2"), access);
    assert!(assert_gives(INPLACE_MAP, "30").contains("inplace_map::<Int>(numbers, "));
    let derivation = fsubm(&["derive", "-e", INPLACE_MAP]).output;
    assert!(derivation.contains("pair: Pair<X>, f: fn(readonly X) -> X ⊢"), "{derivation}");
}

#[test]
fn a_type_argument_is_substituted_into_the_name_of_an_alias() {
    let expected =
        "                   ⟨(for<X> |c: Cell<X>| c)::<Int>, []⟩\nbeta-T             ⟨|c: Cell<Int>| c, []⟩\n";
    assert_prints(&["trace", "-e", "type Cell<X> = {x: X}; (for<X> |c: Cell<X>| c)::<Int>"], 0, expected);
}

#[test]
fn a_polyread_function_is_two_overloads() {
    let source = "
        fn get<T>(x: polyread {f: T}) -> polyread T { x.f }
        fn twice(g: fn(readonly {f: Int}) -> Int) -> Int { g({f: 1}) * 2 }
        let cell = {n: 1};
        get({f: cell}).n = 5;
        get(seal {f: cell}).n + twice(get)";
    let crested = assert_gives(source, "7");
    assert!(crested.contains("let get_readonly = for<T> |x: readonly {f: T}|"), "{crested}");
    assert!(
        crested.contains("get::<{n: Int}>({f: cell})") && crested.contains("get_readonly::<{n: Int}>("),
        "{crested}"
    );
    assert_gives("fn n(r: polyread {n: Int}) -> Int { r.n } (|f: fn(readonly {n: Int}) -> Int| f({n: 3}))(n)", "3");
}

#[test]
fn a_function_is_bound_before_those_that_use_it() {
    let crested = assert_gives(
        "const N: Int = 2; fn a() -> Int { b() + c() } fn b() -> Int { c() } fn c() -> Int { N } a()",
        "4",
    );
    assert_eq!(crested, "let c = || 2;\nlet b = || c();\nlet a = || b() + c();\na()\n");
}

#[test]
fn no_name_is_captured() {
    // The inner `Y` of `Constant` must not take the `Y` that it is given.
    let alias = "type Constant<X> = for<Y> fn(Y) -> X;";
    let make = "fn make<Y>(y: Y) -> Constant<Y> { for<Z> |z: Z| y }";
    assert_gives(&format!("{alias} {make} let m: for<Y> fn(Y) -> Constant<Y> = make; m(1)(true) + 1"), "2");
    // An abstraction's variable has the name of the function's.
    assert_gives("fn f<X>(x: X) -> X { let id = for<X> |y: X| y; let k = for<X> |y: X| x; k(id(true)) } f(1) + 1", "2");
    // Substitution brings the alias `A` under a binder of that name.
    assert_gives("type A = {n: Int}; let a: A = {n: 1}; (for<A> |x: A| { let b = a; b.n })(true)", "1");
    // Functions in blocks have one name, and so has a variable around them.
    assert_gives("let g = 1; let a = { fn g() -> Int { 2 } g() }; let b = { fn g() -> Int { 4 } g() }; g + a + b", "7");
    // An alias hides a built-in type.
    assert_gives("type Int = {n: Bool}; let a: Int = {n: true}; (for<X> |x: X| x)(1)", "1");
    // A variable has the name that the read-only overload would get.
    assert_gives("fn n(r: polyread {n: Int}) -> Int { r.n } let n_readonly = 1; n(seal {n: 2}) + n_readonly", "3");
}

#[test]
fn a_literal_of_an_alias_has_its_type() {
    let source = "type P<X> = {x: X, y: Top}; let p = P { y: 2, x: 1 }; p.y = true; p.x";
    assert!(assert_gives(source, "1").contains("P<Int>"));
}

#[test]
fn declarations_that_nothing_uses_may_be_outside_the_calculus() {
    assert_eq!(assert_gives("enum E { A } type L = {next: Option<L>}; 1", "1"), "1\n");
}

#[test]
fn crest_spells_the_values_of_constants_that_no_literal_has() {
    let constants = "const BIG: Float = 1.0 / 0.0; const LOW: Float = -1.0 / 0.0; const NAN: Float = 0.0 / 0.0;";
    assert_gives(&format!("{constants} LOW < BIG && NAN != NAN && Int::MIN < 0"), "true");
}

#[test]
fn the_papers_spellings_get_ours() {
    for (source, help) in
        [("fn f(z: @readonly {a: Int}) {}", "`readonly T`"), ("fn id<X>(x: X) {} id[Int](1)", "`id::<Int>`")]
    {
        let run = fsubm(&["derive", "-e", source]);
        assert!(run.errors.matches("error[").count() == 1 && run.errors.contains(help), "{}", run.errors);
    }
}
