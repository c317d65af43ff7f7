//! What an editor is told about declarations and members.

use fsubm_lang::check::outline::Outline;
use fsubm_lang::typed::Target;

use crate::check;

const STACK: &str = "
    /// A pile.
    pub struct Stack<T> { pub name: Str, /** Bottom first. */ items: Array<T> }
    impl<T> Stack<T> {
        pub fn push(self, item: T) {}
        pub fn top(polyread self) -> Option<polyread T> { self.items.last() }
        fn all<U <: readonly T>(readonly self, (a, b): (U, U)) {}
        pub fn most() -> Int { 9 }
    }";

/// The members of the value before the last `.name` in the program.
fn members(text: &str) -> Vec<String> {
    let program = check(text).checked.program;
    let (_, ty) = program.receivers.iter().max_by_key(|(span, _)| *span).unwrap();
    Outline::new(&program).members(*ty).into_iter().map(|member| member.description.text).collect()
}

#[test]
fn a_struct_offers_its_fields_and_methods() {
    let expected = [
        "items: Array<Int>",
        "name: Str",
        "pub fn push(self, item: T)",
        "pub fn top(polyread self) -> Option<polyread T>",
        "fn all<U <: readonly T>(readonly self, _: (U, U))",
    ];
    assert_eq!(members(&format!("mod m {{ {STACK} fn f(s: Stack<Int>) {{ s.missing }} }}")), expected);
}

#[test]
fn a_view_offers_no_writer_and_read_only_fields() {
    let found = members(&format!("mod m {{ {STACK} fn f(s: readonly Stack<Int>) {{ s.name; }} }}"));
    assert_eq!(found[0], "items: readonly Array<Int>");
    assert!(!found.iter().any(|text| text.contains("push")));
}

#[test]
fn another_module_is_offered_nothing_private() {
    let found = members(&format!("mod m {{ {STACK} }} mod user {{ use m::*; fn f(s: Stack<Int>) {{ s.name; }} }}"));
    assert_eq!(found.len(), 3, "{found:?}");
}

#[test]
fn built_in_methods_are_shown_at_the_receivers_type() {
    let has = |program, text: &str| members(program).iter().any(|member| member == text);
    assert!(has("[[1]].len()", "fn push(self, Array<Int>)"));
    assert!(has("(seal [[1]]).len()", "fn map<U>(readonly self, fn(readonly Array<Int>) -> U) -> Array<U>"));
    assert!(!has("(seal [[1]]).len()", "fn push(self, Array<Int>)"));
}

#[test]
fn every_kind_of_name_is_described_with_its_docs() {
    let uses = "
        type Size = {/** In cells. */ width: Int};
        enum E { V { n: Int } }
        fn f(s: Stack<Size>) { /** Two. */ const TWO: Int = 2; s.items[0].width; E::V { n: TWO }; }";
    let program = check(&format!("mod m {{ {STACK} {uses} }}")).checked.program;
    let describe = |target| {
        let description = Outline::new(&program).describe(target);
        format!("{}|{}", description.text, description.docs.concat().trim())
    };
    let found: Vec<String> = program.references.iter().rev().take(9).rev().map(|used| describe(used.target)).collect();
    let expected = [
        "pub struct Stack<T>|A pile.",
        "type Size = {width: Int}|",
        "let s: Stack<Size>|",
        "items: Array<T>|Bottom first.",
        "width: Int|In cells.",
        "enum E|",
        "E::V { n: Int }|",
        "n: Int|",
        "const TWO: Int|Two.",
    ];
    assert_eq!(found, expected);
}

#[test]
fn variables_have_their_types_in_code_with_errors() {
    let program = check("missing(|| { let mut xs = []; xs.push(seal {n: 1}); })").checked.program;
    let [local] = program.variables.values().copied().collect::<Vec<_>>()[..] else { panic!("one variable") };
    assert_eq!(Outline::new(&program).describe(Target::Local(local)).text, "let mut xs: Array<readonly {n: Int}>");
}
