//! The typed tree keeps each use of a name, with its declaration.

use fsubm_lang::typed::{ExprKind, Target};

use crate::check;

/// Each use as its name and the kind of its target.
fn references(text: &str) -> Vec<String> {
    let outcome = check(text);
    assert_eq!(outcome.errors(), [""; 0]);
    let describe = |reference: &fsubm_lang::typed::Reference| {
        let name = outcome.spelling(reference.declaration);
        assert!(outcome.spelling(reference.span).contains(&name));
        let kind = format!("{:?}", reference.target);
        format!("{name} {}", kind.split('(').next().unwrap())
    };
    outcome.checked.program.references.iter().map(describe).collect()
}

#[test]
fn items_fields_and_variables() {
    let program = "struct S<T> { a: T } impl<T> S<T> { fn get(self) -> T { self.a } } S { a: 1 }.get()";
    let inside = ["T TypeVariable", "S Item", "T TypeVariable", "T TypeVariable", "self Local", "a StructField"];
    assert_eq!(references(program), [&inside[..], &["S Item", "a StructField", "get Item"]].concat());
}

#[test]
fn variants_and_the_fields_of_aliases() {
    let program = "type R = {n: Int}; enum E { V { r: R } } fn f(E::V { r }: readonly E) -> Int { r.n }";
    assert_eq!(
        references(program),
        ["R Item", "E Item", "V Variant", "r VariantField", "E Item", "r Local", "n AliasField"]
    );
}

#[test]
fn a_later_alternative_refers_to_the_first() {
    assert_eq!(references("let ((n, 0) | (_, n)) = (1, 2);"), ["n Local"]);
}

#[test]
fn each_name_in_a_format_string() {
    assert_eq!(references("let (a, b) = (1, 2); println!(\"{b} {a}\");"), ["a Local", "b Local"]);
}

#[test]
fn an_abandoned_attempt_leaves_none() {
    let program = "
        struct A { n: Str } struct B { n: Int }
        fn f(apply: (fn(fn(A) -> Int)) & (fn(fn(B) -> Int))) { apply(|x| x.n) }";
    let program = check(program).checked.program;
    let owners = program.references.iter().filter_map(|reference| {
        let Target::StructField(id, _) = reference.target else { return None };
        Some(program.types.structure(id).name.to_string())
    });
    assert_eq!(owners.collect::<Vec<_>>(), ["B"]);
}

#[test]
fn a_variable_is_the_one_in_the_tree() {
    let program = check("let xs = []; xs.push(1); [1].fold(None, |sum, n| Some(sum.unwrap_or(0) + n))").checked.program;
    let reads = program.descendants(program.main.as_ref().unwrap().body).filter_map(|expr| {
        let ExprKind::Local(local) = program.exprs[expr].kind else { return None };
        Some(Target::Local(local))
    });
    assert_eq!(
        program.references.iter().map(|reference| reference.target).collect::<Vec<_>>(),
        reads.collect::<Vec<_>>()
    );
}
