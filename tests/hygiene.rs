//! A `macro_rules!` body's variables and labels are not its caller's. Plain Rust is the oracle.
//!
//! These tests also notice if rustc changes the `Debug` text of spans, from which the macro learns who wrote a name.

use fsubm::{fsubm, lambda_m};

macro_rules! plain_rust {
    ($($code:tt)*) => {{ $($code)* }};
}

/// Calls a macro whose first argument is the language, and expects one result from both.
macro_rules! assert_both {
    ($name:ident!($($arguments:tt)*), $expected:expr) => {
        assert_eq!($name!(plain_rust, $($arguments)*), $expected);
        assert_eq!($name!(fsubm, $($arguments)*), $expected);
    };
}

macro_rules! scaled {
    ($language:ident, $name:ident, $formula:expr) => {
        $language! { let $name = 2; let k = 100; $formula * k }
    };
}

#[test]
fn a_variable_of_the_macro_does_not_shadow_the_callers() {
    assert_both!(scaled!(k, k + 1), 300);
}

#[test]
fn two_expansions_have_two_variables() {
    macro_rules! sum {
        ($language:ident, [$($lets:tt)*] [$($terms:tt)*]) => { $language! { $($lets)* 0 $($terms)* } };
        ($language:ident, [$($lets:tt)*] [$($terms:tt)*] $value:literal $($rest:tt)*) => {
            sum!($language, [$($lets)* let n = $value;] [$($terms)* + n] $($rest)*)
        };
    }
    assert_both!(sum!([] [] 1 20 300), 321);
}

#[test]
fn one_pattern_or_function_may_bind_both() {
    macro_rules! differences {
        ($language:ident, $name:ident) => {
            $language! { let ($name, n) = (50, 8); [(7, 3)].map(|($name, n)| $name - n)[0] * ($name - n) }
        };
    }
    assert_both!(differences!(n), 168);
}

#[test]
fn assignment_reaches_the_right_variable() {
    macro_rules! counted {
        ($language:ident, $name:ident) => {
            $language! { let mut $name = 1; let mut n = 10; $name += 1; n += 10; $name * n }
        };
    }
    assert_both!(counted!(n), 40);
}

#[test]
fn a_variable_of_the_macro_does_not_hide_the_callers_function() {
    macro_rules! applied {
        ($language:ident, $call:expr) => {
            $language! { fn seven() -> i64 { 7 } let seven = || 1; $call * 10 + seven() }
        };
    }
    macro_rules! with_i64 {
        ($($code:tt)*) => { fsubm! { type i64 = Int; $($code)* } };
    }
    assert_eq!(applied!(plain_rust, seven()), 71);
    assert_eq!(applied!(with_i64, seven()), 71);
}

#[test]
fn a_label_of_the_macro_does_not_catch_the_callers_break() {
    macro_rules! nested {
        ($language:ident, $label:lifetime) => {
            $language! {
                let mut turns = 0;
                $label: for _ in 0..3 {
                    'a: for i in 0..3 {
                        turns += 1;
                        if i == 0 { continue 'a; }
                        break $label;
                    }
                }
                turns
            }
        };
    }
    assert_both!(nested!('a), 2);
}

#[test]
fn a_hole_belongs_to_whoever_wrote_its_string() {
    macro_rules! shown {
        ($language:ident, $name:ident, $text:literal) => {
            $language! { let $name = 1; let n = 22; format!($text).len() * 10 + format!("{n}").len() }
        };
    }
    assert_both!(shown!(n, "{n}"), 12);
}

/// Rust would refuse this, but programs rely on it.
#[test]
fn without_a_variable_from_the_same_expansion_any_of_that_name_serves() {
    macro_rules! with_k {
        ($language:ident, $formula:expr) => {
            $language! { let k = 100; $formula }
        };
    }
    assert_eq!(with_k!(fsubm, k + 1), 101);
    assert_eq!(format!("{:?}", with_k!(lambda_m, k + 1)), "Ok(101)");
}

#[test]
fn lambda_m_is_hygienic_too() {
    macro_rules! captured {
        ($name:ident) => {
            lambda_m! { (|$name, k| || || $name * 10 + k)(1, 2)()() }
        };
    }
    assert_eq!(format!("{:?}", scaled!(lambda_m, k, k + 1)), "Ok(300)");
    assert_eq!(format!("{:?}", captured!(k)), "Ok(12)");
}
