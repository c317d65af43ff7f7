//! Generated code means the same, and builds, whatever stands around it.

use fsubm::fsubm;

fsubm! { pub mod m0 { pub fn step(n: Int) -> Int { n } } }

macro_rules! modules {
    ($($name:ident after $previous:ident),*) => {$(
        fsubm! {
            pub mod $name {
                use super::$previous::step as previous;

                fn a(n: Int) -> Int { [n].map(|x| previous(x + 1))[0] }
                fn b(n: Int) -> Int { [n].map(|x| a(x + 1))[0] }
                fn c(n: Int) -> Int { [n].map(|x| b(x + 1))[0] }
                fn d(n: Int) -> Int { [n].map(|x| c(x + 1))[0] }
                fn e(n: Int) -> Int { [n].map(|x| d(x + 1))[0] }
                fn f(n: Int) -> Int { [n].map(|x| e(x + 1))[0] }
                fn g(n: Int) -> Int { [n].map(|x| f(x + 1))[0] }
                fn h(n: Int) -> Int { [n].map(|x| g(x + 1))[0] }
                fn i(n: Int) -> Int { [n].map(|x| h(x + 1))[0] }
                pub fn step(n: Int) -> Int { [n].map(|x| i(x + 1))[0] }
            }
        }
    )*};
}

modules! {
    m1 after m0, m2 after m1, m3 after m2, m4 after m3, m5 after m4, m6 after m5, m7 after m6, m8 after m7,
    m9 after m8, m10 after m9, m11 after m10, m12 after m11, m13 after m12, m14 after m13, m15 after m14
}

/// rustc gives up if it meets one generic function 128 times along a chain of calls.
#[test]
fn a_long_chain_of_closures_across_modules_builds() {
    assert_eq!(m15::step(0), 150);
}

#[test]
fn a_blanket_trait_captures_no_call() {
    #[allow(unused_imports, reason = "being in scope is the test")]
    use std::borrow::Borrow;

    #[allow(dead_code, reason = "being in scope is the test")]
    trait Extension: Sized {
        fn value(self) {}
        fn own(self) {}
        fn str(self) {}
        fn array(self) {}
        fn slot(self) {}
        fn get(self) {}
        fn push(self) {}
        fn len(self) {}
        fn plus(self) {}
        fn equals(self) {}
        fn seal(self) {}
    }

    impl<T> Extension for T {}

    let summary = fsubm! {
        let words = ["read", "only"];
        let mut text = "";
        for word in seal words { text += word; }
        words.push(text);
        let r = {count: words.len(), length: text.len(), last: words[2]};
        assert!(r.last == text && r.count + 5 == r.length);
        r
    };
    assert_eq!(format!("{summary:?}"), r#"{count: 3, last: "readonly", length: 8}"#);
}
