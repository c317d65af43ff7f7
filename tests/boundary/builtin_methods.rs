//! The built-in methods against Rust's own, on edge values.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fsubm::{Array, fsubm};

const INTS: [i64; 9] = [i64::MIN, i64::MIN + 1, -7, -1, 0, 1, 2, 7, i64::MAX];
const FLOATS: [f64; 10] = [f64::NEG_INFINITY, -2.5, -1.0, -0.0, 0.0, 5e-324, 0.75, f64::MAX, f64::INFINITY, f64::NAN];
const STRINGS: [&str; 12] = ["", " ", "a", "aa", "aaa", "É", "٣", "42", "aB1", "\u{a0}é a\t", "a\r\n\nb\r", "ß=é=a"];

/// Every way to choose two.
fn pairs<T: Copy>(values: &[T]) -> impl Iterator<Item = (T, T)> {
    values.iter().flat_map(|&a| values.iter().map(move |&b| (a, b)))
}

/// Every list of up to three.
fn lists<T: Copy>(values: &[T]) -> Vec<Vec<T>> {
    let triples = pairs(values).flat_map(|(a, b)| values.iter().map(move |&c| vec![a, b, c]));
    let shorter = values.iter().map(|&a| vec![a]).chain(pairs(values).map(|(a, b)| vec![a, b]));
    [Vec::new()].into_iter().chain(shorter).chain(triples).collect()
}

/// Both panic, or both print alike, which tells the two zeros apart and takes NaN for itself.
#[track_caller]
fn agree<A: Debug, B: Debug>(input: impl Debug, ours: impl FnOnce() -> A, rusts: impl FnOnce() -> B) {
    let ours = catch_unwind(AssertUnwindSafe(|| format!("{:?}", ours()))).ok();
    assert_eq!(ours, catch_unwind(AssertUnwindSafe(|| format!("{:?}", rusts()))).ok(), "on {input:?}");
}

/// Writes the same calls in the language and in Rust. Each is checked by itself, since any may panic.
macro_rules! same_in_both {
    ($inputs:expr, |$a:ident: $A:ident, $b:ident: $B:ident| $($call:expr),*) => {
        for ($a, $b) in $inputs {
            $(agree(
                (stringify!($call), $a, $b),
                || fsubm! { let $a: $A = rust!($a); let $b: $B = rust!($b); $call },
                || $call,
            );)*
        }
    };
}

#[test]
fn on_ints() {
    same_in_both! { pairs(&INTS), |a: Int, b: Int|
        (a.signum(), a.saturating_add(b), a.saturating_sub(b)),
        (a.checked_add(b), a.checked_sub(b), a.checked_mul(b), a.checked_div(b)),
        a.div_euclid(b), a.rem_euclid(b), a.clamp(b, 2)
    }
}

#[test]
fn on_floats() {
    same_in_both! { pairs(&FLOATS), |a: Float, b: Float|
        (a.tan(), a.atan2(b), a.hypot(b), a.log2(), a.log10()),
        (a.trunc(), a.is_nan(), a.is_finite(), a.powi(3), a.powi(-2), a.powi(0)),
        a.clamp(b, 0.75)
    }
}

#[test]
fn powi_takes_exponents_beyond_those_of_rust() {
    let powers = fsubm! { ((-1.0).powi(Int::MAX), (-1.0).powi(Int::MIN), (-2.0).powi(Int::MAX), 2.0.powi(Int::MIN)) };
    assert_eq!(powers, (-1.0, 1.0, f64::NEG_INFINITY, 0.0));
}

#[test]
fn on_strings() {
    same_in_both! { pairs(&STRINGS), |a: Str, b: Str|
        (a.to_string(), a.trim_start(), a.trim_end(), a.replace(b, "<>")),
        (a.rfind(b), a.strip_prefix(b), a.strip_suffix(b), a.split_once(b))
    }
    for text in STRINGS {
        agree(
            text,
            || fsubm! { let text: Str = rust!(text); (text.lines(), text.split_whitespace()) },
            || (Vec::from_iter(text.lines()), Vec::from_iter(text.split_whitespace())),
        );
    }
}

#[test]
fn on_classes_of_characters() {
    let classes: [fn(char) -> bool; 6] = [
        char::is_alphabetic,
        char::is_alphanumeric,
        |c| c.is_ascii_digit(),
        char::is_whitespace,
        char::is_uppercase,
        char::is_lowercase,
    ];
    for text in STRINGS {
        let ours = fsubm! {
            let t: Str = rust!(text);
            [t.is_alphabetic(), t.is_alphanumeric(), t.is_ascii_digit(), t.is_whitespace(), t.is_uppercase(),
                t.is_lowercase()]
        };
        assert!(ours.iter().eq(classes.map(|class| !text.is_empty() && text.chars().all(class))), "on {text:?}");
    }
}

#[test]
fn on_arrays_of_ints() {
    for mut list in lists(&[i64::MIN, -1, 1, i64::MAX]) {
        let (ns, iter) = (Array::from(list.clone()), || list.iter().copied());
        agree(&list, || fsubm! { (rust!(&ns) as Array<Int>).sum() }, || iter().try_fold(0, i64::checked_add).unwrap());
        agree(
            &list,
            || fsubm! { let ns: Array<Int> = rust!(&ns); (ns.min_by_key(|n| n % 2), ns.max_by_key(|n| n % 2)) },
            || (iter().min_by_key(|n| n % 2), iter().max_by_key(|n| n % 2)),
        );
        agree(
            &list,
            || fsubm! { let ns: Array<Int> = rust!(&ns); (ns.rev().take(2), ns.zip(ns.skip(1))) },
            || (Vec::from_iter(iter().rev().take(2)), Vec::from_iter(iter().zip(iter().skip(1)))),
        );
        fsubm! { let ns: Array<Int> = rust!(&ns); ns.sort_by_key(|n| n.signum()); ns.dedup(); ns.truncate(2); };
        list.sort_by_key(|n| n.signum());
        list.dedup();
        list.truncate(2);
        assert!(ns.iter().eq(list));
    }
}

#[test]
fn on_arrays_of_floats() {
    for list in lists(&FLOATS) {
        let (xs, iter, mut sorted) = (Array::from(list.clone()), || list.iter().copied(), list.clone());
        sorted.sort_by(f64::total_cmp);
        agree(
            &list,
            || fsubm! { let xs: Array<Float> = rust!(&xs); (xs.sum(), xs.min(), xs.max(), { xs.sort(); xs }) },
            || (iter().sum::<f64>(), iter().min_by(f64::total_cmp), iter().max_by(f64::total_cmp), sorted),
        );
    }
}
