//! `fsubm subtype`.

use super::{assert_fails, assert_prints};
use crate::fsubm;

#[test]
fn subtype_follows_the_bounds_that_are_given() {
    let ask = |sub, sup| fsubm(&["subtype", "--given", "X <: {n: Int}", "--given", "Y <: readonly X", sub, sup]);
    assert_eq!(
        [ask("X", "{n: Int}"), ask("Y", "readonly {n: Top}"), ask("Y", "{n: Int}")].map(|run| run.status),
        [0, 0, 1]
    );
    assert_fails(&["subtype", "X", "Top"], 1, "<S>:1:1: error[unknown-name]");
    assert_fails(&["subtype", "Top", "{a: }"], 1, "<T>:1:5: error[syntax]");
    assert_fails(&["subtype", "--given", "X <: {me: X}", "X", "X"], 1, "<given>:1:11: error[unknown-name]");
    let endless = "X0 <: for<X> fn(for<Y <: X> fn(Y) -> Top) -> Top";
    assert_fails(&["subtype", "--given", endless, "X0", "for<X1 <: X0> fn(X1) -> Top"], 1, "error[limit]");
}

#[test]
fn a_derivation_prints_the_names_of_aliases() {
    let expected = "\
nf(S) = {a: Int, b: Int}
nf(T) = {a: Int}

[inter-left] Pair<Int> <: {a: Int}
";
    for declaration in
        ["type Pair<X> = {a: X, b: X};", "type Pair<X> = {a: X, b: X}", "pub type Pair<X> = {a: X, b: X};"]
    {
        assert_prints(&["subtype", "--given", declaration, "Pair<Int>", "{a: Int}"], 0, expected);
    }
}

#[test]
fn declarations_and_variables_come_in_any_order() {
    let run =
        fsubm(&["subtype", "--given", "X <: A", "--given", "type A = B;", "--given", "type B = {n: Int};", "X", "B"]);
    assert!(run.status == 0 && run.output.ends_with("[tvar] X <: A ⊢ X <: A\n"), "{}{}", run.output, run.errors);
    assert_fails(&["subtype", "--given", "type A = ;", "A", "A"], 1, "<given>:1:10: error[syntax]");
    assert_fails(&["subtype", "--given", "type A = B;", "A", "A"], 1, "<given>:1:10: error[unknown-name]");
    assert_fails(&["subtype", "--given", "X <: ", "X", "X"], 1, "error[syntax]: expected a type");
    assert_fails(&["subtype", "--given", "missing.fsm", "Top", "Top"], 2, "cannot read `missing.fsm`");
}

#[test]
fn a_program_with_a_mismatch_gives_its_types() {
    let program = "
        type Task = {name: Str, after: Array<Task>};
        fn rename(task: Task) { task.name = \"\"; }
        let view: readonly Task = {name: \"\", after: []};
        rename(view)";
    let run = fsubm_cli::capture(&["subtype", "--given", "-", "readonly Task", "Task"], program.as_bytes(), None);
    let expected = "\
S is not a subtype of T
  no component of readonly Task is a subtype of {name: Str},
      as it has that only read-only
";
    assert_eq!((run.status, &*run.output, &*run.errors), (1, expected, ""));
    assert_eq!(fsubm(&["subtype", "--given", program, "Task", "readonly Task"]).status, 0);
}

#[test]
fn outside_the_calculus_a_no_names_the_part_that_fails() {
    let given = "enum List<X> { Nil, Cons(X, List<X>) } type Chain<X> = {item: X, next: Option<Chain<X>>};
        struct Cell<X> { pub name: Str, item: X } extern type Path = std::path::PathBuf;";
    let failures = [
        ("Array<Int>", "Array<Top>", "the mutable element, being invariant, needs Top <: Int"),
        ("readonly Array<Str>", "readonly Array<Int>", "the element needs Str <: Int"),
        ("Map<Int, Str>", "readonly Map<Str, Str>", "the key needs Int <: Str"),
        ("Map<Int, Str>", "Map<Int, Top>", "the mutable value, being invariant, needs Top <: Str"),
        ("(Int, Str)", "(Int, Int)", "part 1 of the tuple needs Str <: Int"),
        ("Option<Top>", "Option<Int>", "the payload of `Some` needs Top <: Int"),
        ("List<Str>", "List<Int>", "the payload of `Cons` needs Str <: Int"),
        ("Chain<Int>", "Chain<Top>", "the mutable field `item`, being invariant, needs Top <: Int"),
        ("Set<Int>", "Set<Top>", "the mutable element, being invariant, needs Top <: Int"),
        ("Cell<Str>", "readonly Cell<Int>", "the field `item` needs Str <: Int"),
        ("{name: Str}", "Cell<Int>", "no component of {name: Str} is a subtype of Cell<Int>"),
        (
            "Cell<Int>",
            "{item: Int}",
            "no component of Cell<Int> is a subtype of {item: Int},\n      as its field `item` is not plain `pub`",
        ),
        ("Str", "Path", "no component of Str is a subtype of Path"),
        ("Top", "Never", "no component of Top is a subtype of Never"),
    ];
    for (sub, sup, reason) in failures {
        let run = fsubm(&["subtype", "--given", given, sub, sup]);
        let expected = format!("S is not a subtype of T\n  {reason}\n");
        assert!(run.status == 1 && run.output.starts_with(&expected), "{}{}", run.output, run.errors);
    }
}

#[test]
fn outside_the_calculus_a_yes_names_the_components_that_fit() {
    let expected = "\
S is a subtype of T
  Array<Int> <: readonly Array<Top>, since
    the element has Int <: Top
  {n: Int} <: {n: Int}

no derivation is shown, as the calculus has no type `Array<Int>`
";
    assert_prints(
        &["subtype", "--given", "X <: Array<Int>", "X & {n: Int}", "readonly Array<Top> & {n: Int}"],
        0,
        expected,
    );
    assert!(fsubm(&["subtype", "Never", "Int"]).output.contains("  Never is a subtype of every type\n"));
    assert!(fsubm(&["subtype", "(Int, Int)", "Top"]).output.contains("  every type is a subtype of Top\n"));
}

#[test]
fn a_bound_that_the_question_does_not_reach_may_be_outside_the_calculus() {
    let run = fsubm(&["subtype", "--given", "X <: Array<Int>", "--given", "Y <: Int", "Y", "Int"]);
    assert!(run.output.ends_with("[tvar] Y <: Int ⊢ Y <: Int\n"), "{}", run.output);
    let run = fsubm(&["subtype", "--given", "X <: Array<Int>", "--given", "Y <: X", "Y", "X"]);
    assert!(run.status == 0 && run.output.ends_with("has no type `Array<Int>`\n"), "{}", run.output);
}
