//! A string that is built up piece by piece grows in place, wherever it is kept.

use allocation_counter::measure;
use fsubm::fsubm;

fsubm! {
    mod grow {
        const PIECE: Str = "0123456789";

        fn add(text: Str, piece: Str) -> Str { text + piece }
        fn repeat(text: Str, left: Int) -> Str { if left == 0 { text } else { repeat(text + PIECE, left - 1) } }

        pub fn variable(n: Int) -> Int { let mut s = ""; for _ in 0..n { s = s + PIECE; } s.len() }
        pub fn reads_itself(n: Int) -> Int { let mut s = ""; for _ in 0..n { s += if s.is_empty() { PIECE } else { PIECE }; } s.len() }
        pub fn captured(n: Int) -> Int { let mut s = ""; let add = || { s = s + PIECE; }; for _ in 0..n { add(); } s.len() }
        pub fn field(n: Int) -> Int { let r = {inner: {s: ""}}; for _ in 0..n { r.inner.s = r.inner.s + "01234" + "56789"; } r.inner.s.len() }
        pub fn element(n: Int) -> Int { let a = [""]; for _ in 0..n { a[0] = a[0] + PIECE; } a[0].len() }
        pub fn branches(n: Int) -> Int {
            let r = {s: ""};
            for i in 0..n { r.s = if i % 2 == 0 { r.s + PIECE } else { r.s + "9876543210" }; }
            r.s.len()
        }
        pub fn fold(n: Int) -> Int { [PIECE; n].fold("", |all, piece| all + piece).len() }
        pub fn fold_by_name(n: Int) -> Int { [PIECE; n].fold("", add).len() }
        pub fn through_a_function(n: Int) -> Int { let mut s = ""; for _ in 0..n { s = add(s, PIECE); } s.len() }
        pub fn accumulator(n: Int) -> Int { repeat("", n).len() }
    }
}

#[test]
fn appending_allocates_in_proportion_to_the_result() {
    use grow::*;
    let ways = [
        variable,
        reads_itself,
        captured,
        field,
        element,
        branches,
        fold,
        fold_by_name,
        through_a_function,
        accumulator,
    ];
    for (index, build) in ways.into_iter().enumerate() {
        let bytes = measure(|| assert_eq!(build(5_000), 50_000)).bytes_total;
        assert!(bytes < 1_000_000, "way {index} allocated {bytes} bytes");
    }
}

#[test]
fn other_holders_of_the_string_do_not_see_it_grow() {
    let texts = fsubm! {
        let r = {s: "0123456789" + "a"};
        let before = r.s;
        r.s = r.s + "b";
        r.s = r.s + r.s;
        let mut v = before + "c";
        v += v;
        [before, r.s, v].join(" ")
    };
    assert_eq!(texts, "0123456789a 0123456789ab0123456789ab 0123456789ac0123456789ac");
}
