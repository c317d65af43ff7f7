//! What the listed traits of an extern type allow, and what an owned enum may hold.

use crate::assert_errors;

#[track_caller]
fn assert_with(traits: &str, items: &str, expected: &[&str]) {
    assert_errors(&format!("mod m {{ pub extern type Id {traits} = u8; {items} }}"), expected);
}

#[test]
fn comparing_needs_partial_eq_at_any_depth_of_values() {
    let compare = "enum E { Of(Option<(Int, Id)>) } fn f(a: E, b: E) -> Bool { a == b }";
    assert_with("", compare, &["type-mismatch: a==b"]);
    assert_with(": PartialEq", compare, &[]);
    assert_with(": Eq", compare, &[]);
}

#[test]
fn objects_that_hold_one_compare_by_identity() {
    assert_with("", "struct S { id: Id } fn f(a: (S, Array<Id>)) -> Bool { a == a }", &[]);
}

#[test]
fn a_key_needs_eq_and_hash() {
    for lookup in ["table[id]", "table.get(id).unwrap()"] {
        let function = format!("fn f(table: Map<Id, Int>, id: Id) -> Int {{ {lookup} }}");
        let error = if lookup.contains('[') { "type-mismatch: id" } else { "type-mismatch: get" };
        assert_with(": Eq", &function, &[error]);
        assert_with(": PartialEq + Hash", &function, &[error]);
        assert_with(": Eq + Hash", &function, &[]);
    }
}

#[test]
fn a_plain_hole_needs_display() {
    assert_with("", "fn f(id: Id) { println!(\"{:?} {}\", 1, id) }", &["type-mismatch: id"]);
    assert_with(": Display", "fn f<X <: Id>(id: X) { println!(\"{0:>4} {0:?}\", id) }", &[]);
    assert_with(": Display", "fn f(id: Id) { println!(\"{:x}\", id) }", &["type-mismatch: id"]);
}

#[test]
fn it_is_its_own_view_and_no_other_type() {
    assert_with("", "impl Id { fn get(self) -> Id { self } } fn f(r: readonly {id: Id}) -> Id { r.id.get() }", &[]);
    assert_with("", "extern type Other = u8; fn f(id: Id) -> Other { id }", &["type-mismatch: id"]);
    assert_with("", "fn f(id: Id<Int>) {}", &["arity: Id<Int>"]);
}

#[test]
fn an_enum_derives_only_what_its_extern_types_list() {
    assert_with(": PartialEq", "#[derive(PartialEq, Eq, Copy)] enum E { Of(Id) }", &["bad-type: Eq", "bad-type: Copy"]);
}

#[test]
fn an_owned_enum_holds_only_plain_values() {
    let owned = |declaration| {
        format!("#[fsubm(owned)] pub enum Inner {{ A }} enum Plain {{ A }} #[fsubm(owned)] pub enum {declaration}")
    };
    assert_with("", &owned("E { A(Id, Option<(Str, Inner)>), B { size: Float } }"), &[]);
    assert_with("", &owned("E { A(Array<Int>) }"), &["bad-type: Array<Int>"]);
    assert_with("", &owned("E { A(Option<Plain>) }"), &["bad-type: Option<Plain>"]);
    assert_with("", &owned("E { A(Option<E>) }"), &["bad-type: Option<E>"]);
    assert_with("", &owned("E { A(Top) }"), &["bad-type: Top"]);
}
