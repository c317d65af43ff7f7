//! The checker's work grows in proportion to the program. Every attempt makes nodes, so their number measures it.

use fsubm_lang::table::Id;

use crate::check;

#[track_caller]
fn assert_linear(size: usize, errors: usize, program: impl Fn(usize) -> String) {
    let [small, large] = [size, 2 * size].map(|size| {
        let outcome = check(&program(size));
        assert_eq!(outcome.errors().len(), errors, "{:?}", outcome.errors().first());
        outcome.checked.program.exprs.next_id().index()
    });
    assert!(large < small * 5 / 2, "{small} nodes, and {large} for twice the program");
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

#[test]
fn variables_that_are_told_one_by_one() {
    assert_linear(500, 0, |n| lines(n, |i| format!("let v{i} = [];")) + &lines(n, |i| format!("v{i}.push({i});")));
}

#[test]
fn variables_that_are_each_told_by_the_one_before() {
    assert_linear(500, 0, |n| {
        "let v0 = [1];".to_owned() + &lines(n, |i| format!("let v{} = []; v{0}.push(v{i}[0] + 1);", i + 1))
    });
}

#[test]
fn variables_that_are_each_told_by_the_one_after() {
    assert_linear(500, 0, |n| {
        let uses = lines(n, |i| format!("v{i}.push(v{}[0]);", i + 1));
        format!("{} {uses} v{n}.push(1);", lines(n + 1, |i| format!("let v{i} = [];")))
    });
}

#[test]
fn variables_in_nested_closures() {
    let open = |i| format!("[1].map(|n| {{ let v{i} = []; v{i}.push(n); v{i}.push(");
    assert_linear(5, 0, |n| lines(n, open) + "1" + &"); 1 })[0]".repeat(n));
}

#[test]
fn nested_variants_around_a_view() {
    let declarations = "enum Tree { Leaf({n: Int}), Up(Tree), Both { left: Tree, right: Int } }";
    let nest = |n, open: &str, leaf, close: &str| format!("{declarations} {}{leaf}{}", open.repeat(n), close.repeat(n));
    assert_linear(30, 0, |n| nest(n, "Tree::Up(", "Tree::Leaf(seal {n: 1})", ")"));
    assert_linear(30, 0, |n| nest(n, "Tree::Both { right: 1, left: ", "Tree::Leaf(seal {n: 1})", "}"));
    assert_linear(30, 1, |n| nest(n, "Tree::Up(", "Tree::Leaf(seal {m: 1})", ")"));
}

#[test]
fn nested_generic_variants_around_a_view() {
    let declarations = "enum Bag<T> { Of(Array<T>), In(Bag<T>) }";
    assert_linear(20, 0, |n| format!("{declarations} {}Bag::Of(seal [1]){}", "Bag::In(".repeat(n), ")".repeat(n)));
}

#[test]
fn functions_nested_under_polyread() {
    assert_linear(15, 0, |n| "fn f(x: polyread {n: Int}) {".repeat(n) + &"}".repeat(n));
}

#[test]
fn a_long_chain_of_computed_values_is_refused_and_not_slow() {
    let chain = |n| {
        let uses = lines(n, |i| format!("v{i}.push(v{}[0] + 1);", i + 1));
        check(&format!("{} {uses} v{n}.push(1);", lines(n + 1, |i| format!("let v{i} = [];")))).errors()
    };
    assert_eq!(chain(30), [""; 0]);
    assert_eq!(chain(40).first().unwrap(), "needs-annotation: []");
}

#[test]
fn a_join_stops_once_its_questions_cannot_be_decided() {
    let nested = "let v0 = {n: 1};".to_owned() + &lines(2600, |i| format!("let v{} = (v{i},);", i + 1));
    let outcome = check(&format!("{nested} seal v2600 == v2600"));
    assert_eq!(outcome.errors(), ["limit: sealv2600==v2600"]);
    assert!(outcome.checked.program.types.unknown_verdicts() < 10);
}
