//! Slips of syntax: each gets one error, which says what to write, and leads to no other.

use crate::{fsubm, output};

/// Each line is a program, and after `~>` some words of its error.
const SLIPS: &str = r#"
let xs = vec![1]; xs.len()                                          ~> `[a, b]`
fn f(r: {n: Int}) {} let r = {n: 1}; f(&r)                          ~> `seal x`
fn f(r: {n: Int}) {} let r = {n: 1}; f(&mut r)                      ~> write `x`
let r = {n: 1}; (*r).n                                              ~> no `*`
fn f(r: &{n: Int}) -> Int { r.n } f({n: 1})                         ~> `readonly T`
fn f(r: &mut [Int]) { r.push(1) } f([1])                            ~> plain `T`
fn f(g: impl Fn(Int) -> Int) -> Int { g(1) } f(|x| x)               ~> `fn(A) -> B`
fn f(g: Int -> Int) -> Int { g(1) }                                 ~> `fn(S) -> T`
fn f() -> ! { loop {} } f()                                         ~> `Never`
fn f(xs: [Int; 2]) {} f([1, 2])                                     ~> `Array<T>`
let xs: Array<_> = [1]; xs.len()                                    ~> left as `_`
fn f(m: std::collections::HashMap<Int, Int>) {}                     ~> without a path
type T = {}; |t: T| t.a                                             ~> at least one field
type T = {pub a: Int}; T { a: 1 }                                   ~> remove `pub`
struct P { x: Int } let p: P = P { x: 1 }; p.x                      ~> `type Point =
struct P<X>(X); fn f(p: P<Int>) {}                                  ~> `type Point =
type P = {x: Int}; impl P { fn new() {} fn get(&self) {} } P::new(); {x: 1}.get() ~> write a function
trait Shape { fn area(&self); } fn f(s: Shape) { s.area() }         ~> record of functions
static N: Int = 1; N                                                ~> `const`
const N = 1; N + 1                                                  ~> `const SIDE: Int
#[derive(Debug)] enum E { A } E::A                                  ~> remove it
enum E { A { x: Int }, B } E::A({x: 1})                             ~> `Circle({radius
enum E { A; B } match E::A { E::B => 1 }                            ~> expected `,` or `}`
enum E { A = 1 } E::A                                               ~> no number
fn f() -> Int { let n = g(); fn g() -> Int { 1 } n } f()            ~> write a closure
fn f() { type T = Int; let n: T = 1; }                              ~> top level
fn f(x) -> Int { x } f(1)                                           ~> `x: Int`
fn f(&self) {} f()                                                  ~> no `self`
fn f<X: Clone + Debug>(x: X) -> X { x } f(1)                        ~> `X <: Bound`
fn f<X>(x: X) where X: Clone {} f(1)                                ~> `<X <: Bound>`
fn f<'a>() {} f()                                                   ~> no lifetimes
async fn f() {} f()                                                 ~> plain `fn`
let p = {x: 1}; seal(p).x                                           ~> `(seal p).x`
let p = readonly {x: 1}; p.x                                        ~> `seal x`
1 < 2 < 3                                                           ~> `a < b && b < c`
fn id<X>(x: X) -> X { x } id<Int>(1)                                ~> `f::<T>(x)`
let mut n = 1; while n = 2 {}                                       ~> `==`
let mut n = 1; if true && n = 2 {}                                  ~> `==`
let mut n = 1; match n { _ if n = 2 => 1, _ => 2 }                  ~> `==`
let t = (1, 2); t.0 = 3                                             ~> new tuple
let mut n = 1; n++; n                                               ~> `+= 1`
let n: Int = loop { break 1; }; n                                   ~> `let mut`
let r = 0..3; r                                                     ~> `for i in a..b`
[1, 2][1..]                                                         ~> `.slice(a, b)`
for i in (0..9).step_by(2) { i + 1; }                               ~> `while`
for i in 0.. { i + 1; }                                             ~> both its ends
if let Some(n) = Some(1) && n > 0 { n; }                            ~> nest one `if`
let n; n = 1; n                                                     ~> needs a value
let n = 1 let m = n; m                                              ~> expected `;`
let type = 1;                                                       ~> `r#type`
{seal: 1}.r#seal                                                    ~> `r#seal`
"a" == 'a'                                                          ~> `"a"`, or its code point `97`
1u8 + 1                                                             ~> write `1`
1f64 + 1.0                                                          ~> write `1.0`
9223372036854775808                                                 ~> does not fit
1e999                                                               ~> `Float::INFINITY`
type P = {x: Int}; if P { x: 1 }.x == 1 {}                          ~> `(Point { x: 1 })`
let p = {x: 1, y: 2}; {x: 2, ..p}.y                                 ~> write each field
let {x, y} = {x: 1, y: 2}; x + y                                    ~> read its fields
match [1] { [a] => a, _ => 0 }                                      ~> use `len`
match 1 { n @ 1..=2 => n }                                          ~> guard
let (a, ..) = (1, 2, 3); a                                          ~> write `_`
[1].map(|&n| n + 1)                                                 ~> the name alone
assert_ne!(1, 2)                                                    ~> `assert!(a != b)`
let p = {x: 1}; println!("{p.x}")                                   ~> pass the value
println!("{:z}", 1)                                                 ~> unknown format
println!("{")                                                       ~> `{{`
println!("{} {}", 1)                                                ~> more arguments
println!("{}", 1, 2)                                                ~> does not use
println!(1)                                                         ~> a format string
fn f(a b) -> {x: Int} { x: 1 } f(1).y                               ~> expected `:`
fn f() -> Int { return 1 2; } f()                                   ~> expected `;`
let (a, b) = (1, +); a + b                                          ~> expected an expression
type T<X> = {a: X; b: X}; |t: T<Int>| t.b                           ~> expected `,` or `}`
"#;

#[test]
fn each_gets_one_error_that_says_what_to_write() {
    let check = |line: &str| {
        let (source, words) = line.split_once("~> ").expect("a program and words");
        let errors = fsubm(&["check", "-e", source.trim()]).errors;
        let said: Vec<&str> =
            errors.lines().filter(|line| line.starts_with("error") || line.contains("= help")).collect();
        (errors.matches("error[").count() != 1 || !said.concat().contains(words)).then(|| format!("{line}\n{errors}"))
    };
    let wrong: String = SLIPS.trim().lines().filter_map(check).collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn independent_mistakes_are_all_reported_in_order() {
    let source = "let a = vec![1];
        let b = 1 + true;
        fn f(x: Int) -> Int { x + }
        match a {
            1 => (2 3),
            2 => 4 5,
            _ => nope,
        }";
    let errors = fsubm(&["check", "--message-format=short", "-e", source]).errors;
    let lines: Vec<&str> = errors.lines().filter_map(|line| line.split(':').nth(1)).collect();
    assert_eq!(lines, ["1", "2", "3", "5", "6", "7"], "{errors}");
}

#[test]
fn what_only_looks_like_a_slip_is_accepted() {
    let programs = [
        ("let (gen, r#type, box) = (1, 2, 3); gen + r#type * box", "7"),
        ("let xs: Array<Array<Int>>= [[8>>1]]; xs[0][0]", "4"),
        ("let f = |a: Int||b: Int|a|b; f(1)(2)", "3"),
        ("(6 as Int & 3, -2.pow(2), 1 + 2 << 1 ^ 1, !0, 0xff, 1_000, 1e1)", "(2, -4, 7, -1, 255, 1000, 10.0)"),
        ("let t = ((1, 2),); t.0. 1", "2"),
        ("seal(1 + 2)", "3"),
        ("const ON: Bool = true; if ON { x: 1 } else { x: 2 }", "{x: 1}"),
        ("match 1 { 0 => {x: 0} 1 => {x: 1}, _ => {x: 2} }", "{x: 1}"),
        ("if true { 1 } else { 2 } -1", "-1"),
        ("match -1 { ..-1 => 0, | -1..1 => 1, 1.. => 2 }", "1"),
        ("let mut n = 0; for i in (0..3).rev().rev() { n = n * 10 + i; } n", "12"),
        ("/// One.\nlet a = { /** Two. */ x: 2 }; a.x", "2"),
    ];
    for (source, result) in programs {
        assert_eq!(output(source).trim_end(), result, "{source}");
    }
}
