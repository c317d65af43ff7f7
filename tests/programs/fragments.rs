//! Each kind of `macro_rules!` fragment, where the parser may meet it.

use fsubm::fsubm;

#[test]
fn an_expression_acts_as_if_in_parentheses() {
    macro_rules! uses {
        ($sum:expr, $negative:expr, $place:expr, $range:expr, $branch:expr) => {
            fsubm! {
                let r = {n: 1};
                $place = 5;
                let mut total = 0;
                for i in $range { total += i; }
                for i in $range.rev() { total = total * 10 + i; }
                $branch
                let view = seal $sum.abs();
                ($sum * 2, -$sum, $negative.abs(), r.n, total, view)
            }
        };
    }
    assert_eq!(
        uses!(
            1 + 2,
            -4,
            r.n,
            1..3,
            if total > 0 {
                total += 1
            }
        ),
        (6, -3, 4, 5, 322, 3)
    );
}

#[test]
fn a_literal_stands_in_patterns_formats_and_indices() {
    macro_rules! uses {
        ($low:literal, $high:literal, $format:literal, $index:literal) => {
            fsubm! {
                let within = match -1 { $low => "end", $low..=$high => "inside", _ => "outside" };
                format!($format, within, (7, 8).$index, $low)
            }
        };
    }
    assert_eq!(uses!(-9223372036854775808, 3, "{} {} {}", 1), "inside 8 -9223372036854775808");
}

#[test]
fn a_type_stands_in_types_and_before_a_path() {
    macro_rules! uses {
        ($function:ty, $scalar:ty, $map:ty, $option:path) => {
            fsubm! {
                let f: $function & Top = |n| n;
                let m: $map = Map::new();
                (f($scalar::MAX), m.len(), $option(1))
            }
        };
    }
    assert_eq!(uses!(fn(Int) -> Int, Int, Map<Str, Array<Int>>, Option::Some), (i64::MAX, 0, Some(1)));
}

#[test]
fn items_statements_blocks_patterns_and_labels_pass_through() {
    macro_rules! uses {
        ($item:item, $statement:stmt, $body:block, $pattern:pat, $label:lifetime, $doc:meta) => {
            fsubm! {
                $item
                #[$doc]
                fn two() -> Int $body
                $statement;
                $label: loop { loop { break $label; } }
                match Some(one() + two() + three) { $pattern => true, _ => false }
            }
        };
    }
    assert!(uses!(fn one() -> Int { 1 }, let three = 3, { 1 + 1 }, None | Some(6), 'outer, doc = "Two."));
}
