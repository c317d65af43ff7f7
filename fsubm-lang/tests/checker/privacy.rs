//! No route leads from another module to a private field or member.

use crate::{assert_errors, check, check_after_syntax_errors};

const BANK: &str = "
    mod bank {
        pub struct Account<T> { pub owner: T, balance: Int, spare: Option<Int>, audit: fn() }
        pub type Plain = Account<Str>;
        impl<T> Account<T> {
            const FEE: Int = 1;
            pub const LIMIT: Int = 9;
            pub fn balance(readonly self) -> Int { self.balance }
            fn reset(self) { self.balance = 0; }
        }
        fn forge() {}
    }";

#[track_caller]
fn assert_outside(items: &str, expected: &[&str]) {
    assert_errors(&format!("{BANK} mod user {{ use bank::*; {items} }}"), expected);
}

#[test]
fn what_is_public_can_be_used() {
    assert_outside(
        "fn f(a: Plain) -> Int { let Account { owner, .. } = a; a.owner = owner; a.balance() + Plain::LIMIT }",
        &[],
    );
}

#[test]
fn a_private_field_is_not_read_written_taken_or_called() {
    assert_outside("fn f(a: Plain) -> Int { a.balance }", &["private: balance"]);
    assert_outside("fn f(a: Plain) { a.balance = 1; }", &["private: balance"]);
    assert_outside("fn f(a: Plain) { a.balance += 1; }", &["private: balance"]);
    assert_outside("fn f(a: Plain) { a.spare.take(); }", &["private: spare"]);
    assert_outside("fn f(a: Plain) { a.audit(); }", &["private: audit"]);
}

#[test]
fn a_private_member_is_not_called_or_named() {
    assert_outside("fn f(a: Plain) { a.reset(); }", &["private: reset"]);
    assert_outside("fn f(a: Array<Plain>) { a.for_each(Account::reset); }", &["private: reset"]);
    assert_outside("fn f(n: Int) -> Bool { matches!(n, Plain::FEE) }", &["private: FEE"]);
}

#[test]
fn width_subtyping_does_not_expose_a_field() {
    assert_outside("fn f(a: Plain) -> readonly {balance: Int} { a }", &["type-mismatch: a"]);
}

#[test]
fn nor_does_a_bound() {
    assert_outside("fn f<X <: Plain>(a: X) -> Int { a.balance }", &["private: balance"]);
    assert_outside("fn get<X <: readonly {balance: Int}>(x: X) {} fn f(a: Plain) { get(a) }", &["bound: get(a)"]);
}

#[test]
fn nor_an_intersection() {
    assert_outside("fn f(a: Plain) -> Plain & {balance: Int} { a }", &["type-mismatch: a"]);
    assert_outside("fn f(a: readonly {owner: Str} & Plain) -> Int { a.balance }", &["private: balance"]);
}

#[test]
fn nor_a_pattern() {
    assert_outside("fn f(Account { balance, .. }: Plain) {}", &["private: balance"]);
    assert_outside("fn f(Plain { owner }: Plain) {}", &["private: Plain"]);
    assert_outside("type B = {balance: Int}; fn f(B { balance }: Plain) {}", &["type-mismatch: B{balance}"]);
}

#[test]
fn a_literal_needs_every_field_visible() {
    assert_outside("fn f() -> Plain { Account { owner: \"\" } }", &["private: Account"]);
    let all = "{ owner: \"\", balance: 1, spare: None, audit: || () }";
    assert_outside(&format!("type Mine = Plain; fn f() -> Plain {{ Mine {all} }}"), &["private: balance"]);
}

#[test]
fn only_its_module_adds_methods() {
    assert_outside("impl<T> Account<T> { fn drain(self) {} }", &["bad-type: Account<T>"]);
}

#[test]
fn a_private_item_is_not_imported() {
    assert_errors(&format!("{BANK} mod user {{ use bank::forge; }}"), &["private: forge"]);
    assert_outside("fn f() { forge() }", &["unknown-name: forge"]);
}

#[test]
fn a_struct_of_the_same_name_is_another_type() {
    let own = "struct Account<T> { pub owner: T, balance: Int, spare: Option<Int>, audit: fn() }";
    assert_outside(&format!("{own} fn f(a: Plain) -> Account<Str> {{ a }}"), &["type-mismatch: a"]);
}

#[test]
fn an_item_that_did_not_parse_is_no_error_in_its_importers() {
    let modules = "mod inner { pub trait Task {} } mod all { pub use inner::*; } mod one { pub use inner::Task; }";
    for import in ["inner::*", "inner::Task", "all::*", "all::Task", "one::*", "one::Task"] {
        let text = format!("{modules} mod user {{ use {import}; fn f(task: Task) -> Other {{ Task::new() }} }}");
        assert_eq!(check_after_syntax_errors(&text, 1).errors(), ["unknown-name: Other"], "{import}");
    }
}

/// What rustc is asked to check, as the name that is used and the restriction.
fn restricted_uses(text: &str) -> Vec<String> {
    let outcome = check(text);
    assert_eq!(outcome.errors(), [""; 0]);
    let uses = outcome.checked.program.restricted_uses.iter();
    uses.map(|used| format!("{} {}", used.name.name, outcome.spelling(used.visibility.0))).collect()
}

#[test]
fn a_restricted_item_is_noted_through_every_glob() {
    let inner = "mod inner { pub(super) fn near() {} pub fn far() {} }";
    assert_eq!(
        restricted_uses(&format!("{inner} mod user {{ use inner::*; fn f() {{ near(); far() }} }}")),
        ["near pub(super)"]
    );
    let through = format!(
        "{inner} mod middle {{ pub(crate) use inner::*; }} mod user {{ use middle::*; fn f() {{ near(); far() }} }}"
    );
    assert_eq!(restricted_uses(&through), ["near pub(super)", "near pub(crate)", "far pub(crate)"]);
}

#[test]
fn an_open_route_needs_no_check() {
    let modules = "mod inner { pub fn far() {} } mod middle { pub(crate) use inner::*; }";
    let user = "mod user { use middle::*; use inner::*; fn f() { far() } }";
    assert_eq!(restricted_uses(&format!("{modules} {user}")), [""; 0]);
}

#[test]
fn restricted_fields_and_members_are_noted() {
    let inner = "mod inner { pub struct S { pub(super) n: Int } impl S { pub(crate) fn m(self) {} } }";
    let user = "mod user { use inner::S; fn f(s: S) { s.n = 1; s.m(); let S { n } = S { n: 2 }; } }";
    assert_eq!(
        restricted_uses(&format!("{inner} {user}")),
        ["n pub(super)", "m pub(crate)", "n pub(super)", "n pub(super)"]
    );
}
