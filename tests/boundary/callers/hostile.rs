//! Forbids what it can, and gives familiar names other meanings.
#![no_std]
#![forbid(unsafe_code, warnings, missing_docs, clippy::all, clippy::pedantic)]
#![forbid(missing_debug_implementations, unreachable_pub, unused_qualifications, unused_results, trivial_casts)]

/// Every kind of item, mostly undocumented and unused.
pub mod items {
    facade::embed! {
        mod unused {
            use facade::base::{Body, Shape};

            pub type lower = {Upper: Int};
            pub(crate) enum choice { one(Int), Two }
            pub const small: Float = 3.14159265;
            pub fn Shout(Text: Str, _flag: Bool) {}
            fn private(x: Int) -> Int { return 1; x }
        }

        pub mod prelude {
            pub use super::model::*;
            pub use super::unused::*;
            pub use crate::names::*;
            pub use facade::fragments::{SIX, same};
            pub use facade::base::{Shape as Form};

            pub fn inner() -> {z: Int} { {z: 1} }
        }

        pub mod model {
            use facade::base::*;

            pub type Wide = {a: Bool, b: Bool, c: Bool, d: Bool, e: Int, f: Int, g: Int, _h: Str, len: Int, clone: Int};
            pub type Deep<X> = Option<Result<(X, Array<Body>), Map<Str, fn(X, Int) -> Option<(Int, Int)>>>>;
            pub enum Tree<X> { TreeLeaf, TreeNode(Tree<X>, X, Body), TreeNever(Never, Int) }
            pub enum Empty {}
            pub const BIG: Int = 12345678901;
            pub const TEXT: Str = "text";
            pub(crate) type Inner = {x: Int};
            pub struct Unit {}
            pub struct Flags { pub a: Bool, pub b: Bool, pub c: Bool, pub d: Bool, pub(super) len: Int, stack: Stack<Int> }
            pub(crate) struct Near { pub(crate) x: Int, pub(self) y: Int }
            pub extern type Byte: Eq + Hash + Display = u8;
            pub(crate) extern type Real: PartialEq = f32;
            extern type Unused = ();
            #[fsubm(owned)]
            #[derive(PartialOrd, Ord)]
            pub enum Error { Text(Str), At { line: Int, text: Option<Str> } }
            pub enum Named { Many { a: Bool, b: Bool, c: Bool, d: Bool, Upper: Body, problem: Problem }, Nothing {} }

            impl Unit {
                pub const lower: Float = 2.718281828;
                pub fn len(readonly self) -> Int { 0 }
                pub fn next(self) -> Option<Int> { None }
                pub fn from_str(text: Str) -> Self { Self {} }
                pub fn into_int(self) -> Int { 0 }
                pub fn clone(polyread self) -> polyread Self { self }
                pub fn many(self, a: Int, b: Int, c: Int, d: Int, e: Int, f: Int, g: Int) -> Result<Int, ()> { Ok(a) }
            }
            impl Near { pub fn new() -> Int { 1 } }
            impl Byte { pub extern fn count_ones(self) -> Self = |byte| u8::from(byte.count_ones() > 0); }
            impl Error { pub fn to_string(self) -> Str { "" } }

            pub fn stacked(place: Path) -> Stack<Body> { let stack: Stack<Body> = Stack::new(place); stack.push(body(4)); stack }

            pub extern fn root(x: Int) -> Int = i64::isqrt;
            extern fn absurd(never: Never) -> Int = |never| match never {};
            pub fn inner() -> (Inner, {y: Float}) { ({x: 1}, {y: 0.5}) }
            pub fn many(a: Bool, b: Bool, c: Bool, d: Bool, e: Int, f: Int, g: Body, h: fn(Int) -> Int) -> Int {
                if a && b && c && d { h(e + f) } else { g.mass }
            }
            pub fn fail() -> Never { panic!("fail") }
            pub fn ignore(never: Never, empty: Empty, n: Int) -> Int { n }
            pub fn body(side: Int) -> Body { {mass: root(side), shape: Shape::Square(side)} }
            pub fn shape(body: polyread Body, change: fn(Shape) -> Shape) -> Shape { change(body.shape) }
        }
    }
}

facade::embed! {
    pub mod names {
        pub const value: Int = 1;
        pub const argument: Int = 2;
        pub const r#match: Int = 3;

        pub type i64 = {gen: Int, r#type: Int, value: Int, None: Int, handle: Int, r#readonly: Int, try: Int, größe: Int};
        pub type Box<M, N, P, M1, Box> = {m: M, n: N, p: P, m1: readonly Array<M1>, inner: Box};
        pub type M = {n: readonly N};
        pub type N = {m: Option<M>};
        pub type Self_ = {hash: Int, eq: Int, fmt: Int, into: Int};
        pub enum core<H, N> { At(H), Out(N, i64), gen, r#fn(core<H, N>) }
        pub type str = Str;
        pub type Vec = Int;

        pub fn gen(box: Int, r#let: Int, (a, b): (Int, Int), _: Int) -> Int { box + r#let + a + b + value }
        pub fn r#loop<M>(x: polyread Array<M>, y: readonly i64) -> Option<polyread M> { x.first() }
        pub fn drop(i: i64) -> Int { i.gen + i.r#type + i.größe }
    }
}

#[no_implicit_prelude]
mod shadowed {
    struct Option;
    struct Result;
    struct Vec;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    mod std {}
    mod core {}
    mod fsubm {}

    macro_rules! unusable {
        ($($name:ident)*) => {$(
            macro_rules! $name { () => { 0 }; }
            const _: i8 = $name!();
        )*};
    }
    unusable!(format format_args vec matches unreachable assert_eq println write);

    pub(crate) fn run() -> i64 {
        const X: i64 = 5;
        let _ = (Option, Result, Vec, Some, None, Ok, Err);
        let (record, found) = ::facade::embed! {
            enum Colour { Red, Green }
            fn find(xs: readonly Array<Int>, X: Int) -> Result<Int, Str> { xs.position(|x| x == X).ok_or(format!("no {X:>2}")) }
            let found = find([4, 5], rust!(X)).ok();
            assert_eq!(matches!(Colour::Red, Colour::Green), false);
            let mut total = 0;
            for i in 0..3 { let add = || total += i; add(); }
            if total > 3 { println!("{total}"); unreachable!() }
            ({X: total, colour: Colour::Red}, found)
        };
        record.X() + found.unwrap_or(0)
    }
}

macro_rules! declare {
    ($(#[$doc:meta])* $v:vis $module:ident, $item:vis $name:ident: $t:ty = $e:expr, $l:literal) => {
        facade::embed! {
            $(#[$doc])*
            $v mod $module {
                $(#[$doc])*
                $item type Holder = {$name: $t};
                $item const LIMIT: Int = $e * $l;
                $item extern fn negate(n: Int) -> Int = |n| -n * $l;
                $item fn $name(holder: readonly Holder) -> readonly $t { holder.$name }
                pub fn scaled(f: $t) -> Int { $e * $l + negate(1) }
            }
        }
    };
}
declare!(
    /// Documented through `macro_rules!`.
    pub declared, pub numbers: Array<Int> = 1 + 2, 10
);
declare!(pub(crate) restricted, pub(crate) function: fn(Int) -> Int = 1 + 1, -1);
declare!(private, text: Str = 0, 0);

macro_rules! evaluate {
    ($t:ty, $e:expr, $rust:expr, $l:literal) => {
        facade::embed! { let a: $t = $e; let b: $t = rust!($rust); a * b * $e + $l }
    };
}

/// What each part computes.
#[must_use]
pub fn run() -> [i64; 7] {
    let local = 2;
    let word = names::i64::new(1, 2, 0, 0, 0, 0, 0, 4);
    let imported = facade::embed! {
        use crate::declared::LIMIT;
        use restricted::{LIMIT as OTHER, function};
        use names::{gen as generate, r#match};
        LIMIT + OTHER + function({function: |n: Int| n})(r#match) + generate(0, 0, (0, 0), 0)
    };
    [
        shadowed::run(),
        names::r#gen(1, 2, (3, 4), 0),
        names::drop(&word) + word.r#gen() + word.r#type(),
        declared::scaled([1]),
        imported,
        evaluate!(Int, 1 + 1, local + 1, 100),
        items::model::body(4).mass() + i64::from(facade::square!(1 + 2) == facade::base::Shape::Square(3)),
    ]
}
