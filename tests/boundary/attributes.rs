//! `cfg`, which rustc evaluates, and the attributes that go onto Rust items. `ui-tests` has the warnings they give.

use fsubm::fsubm;

use self::platform::{Config, Level, Tree};

fsubm! {
    #[cfg(not(test))]
    mod platform { pub fn absent() -> Missing { 0 } }

    #[cfg(test)]
    mod platform {
        #[cfg(not(test))]
        use super::nowhere::Nothing;

        #[cfg_attr(test, derive(Debug))]
        pub struct Config {
            #[cfg(not(test))] pub absent: Missing,
            #[cfg(any(test, false))] pub present: Int,
            secret: Int,
        }

        #[cfg_attr(all(test, true), cfg_attr(test, derive(PartialOrd, Ord)))]
        pub enum Level { Low, #[cfg(not(test))] Absent, High(Str) }

        #[derive(PartialOrd, Ord)]
        pub enum Tree<X> { Leaf, Node(X, Tree<X>) }

        impl Config {
            #[cfg(test)]
            pub fn new() -> Self { Self { #[cfg(not(test))] absent: 0, present: 1, secret: 2 } }
            #[cfg(not(test))]
            pub fn new() -> Missing { 0 }
        }

        pub fn rank(level: Level) -> Int {
            match level { Level::Low => 0, #[cfg(not(test))] Level::Absent => 1, Level::High(_) => 2 }
        }
    }

    mod importer {
        #[cfg(test)]
        use super::platform::*;

        pub fn high() -> Level { Level::High("x") }
        pub fn present() -> Int { Config::new().present }
    }
}

fsubm! {
    mod old {
        #[deprecated = "use `New`"]
        pub struct Old { pub n: Int }
        pub enum Mode { #[deprecated] Legacy(Old), Modern }

        impl Old { pub fn get(readonly self) -> Int { self.n } }

        pub fn one() -> Int { Old { n: 1 }.get() }
    }
}

#[test]
fn cfg_selects_items_fields_variants_and_arms() {
    assert_eq!(format!("{:?}", Config::new()), "Config { present: 1, secret: 2 }");
    assert_eq!((platform::rank(importer::high()), importer::present()), (2, 1));
}

#[test]
fn a_snippet_has_cfg_and_still_sees_rusts_variables() {
    let outer = 2;
    let sum = fsubm! {
        #[cfg(test)] fn pick() -> Int { 1 }
        #[cfg(not(test))] fn pick() -> Int { 100 }
        pick() + rust!(outer + fsubm! { #[cfg(test)] const N: Int = 4; N }) as Int
    };
    assert_eq!(sum, 7);
}

/// Each level doubles the number of distinct predicates, to 256: more than rustc's recursion limit.
macro_rules! many_predicates {
    ([$level:tt $($levels:tt)*] $($predicate:tt)*) => {
        many_predicates!([$($levels)*] $((all $predicate) (any $predicate))*)
    };
    ([] $(($($predicate:tt)*))*) => {
        fsubm! { match 1 { $(#[cfg(not($($predicate)*))] 1 => 0,)* _ => 1 } }
    };
}

#[test]
fn many_predicates_take_one_step() {
    assert_eq!(many_predicates!([1 2 3 4 5 6 7 8] (test)), 1);
}

#[test]
fn a_derived_order_goes_onto_the_rust_enum() {
    assert!(Level::Low < importer::high() && importer::high() < Level::High("y".into()));
    let [one, two] = [1, 2].map(|n| Tree::Node(0, Tree::Node(n, Tree::Leaf.into()).into()));
    assert!(Tree::Leaf < one && one < two);
}

#[test]
fn generated_code_does_not_warn_of_what_is_deprecated() {
    #![deny(deprecated)]
    assert_eq!((old::one(), <old::Mode>::Modern), (1, old::Mode::Modern));
}
