//! `use` between invocations of one crate. `callers` has the imports across crates.

use fsubm::fsubm;

fsubm! {
    mod top {
        use super::left::{make, Wrapper as Wrapped};
        use super::right::*;

        pub fn round_trip() -> Int { read(make(5)) }
        pub fn wrapped() -> Wrapped { {shape: make(1)} }
    }

    mod left {
        use crate::imports::base::{Shape, SCALE};
        use crate::imports::base::Sizes;

        pub type Wrapper = {shape: Shape};
        pub fn make(n: Int) -> Shape { Shape::Square(n * SCALE) }
        pub fn sizes() -> Sizes { [{side: 2}] }
    }
}

fsubm! {
    mod right {
        use super::base::*;

        pub fn read(shape: Shape) -> Int { match shape { Shape::Square(side) => side, Shape::Dot => 0 } }
    }
}

fsubm! {
    mod base {
        const TEN: Int = 10;
        pub const SCALE: Int = TEN;
        pub enum Shape { Dot, Square(Int) }
        pub type Sizes = Array<{side: Int}>;
        pub(crate) type Point = {x: Int};
        type Private = {secret: Int};

        pub fn first<X>(xs: polyread Array<X>) -> polyread X { xs[0] }
        pub fn origin() -> Point { {x: 0} }
        pub(super) fn private() -> Private { {secret: 3} }
        pub extern fn root(x: Float) -> Float = f64::sqrt;
    }
}

mod walled {
    fsubm::fsubm! {
        mod inner {
            pub enum Token { Word(Str) }
            pub type Line = {token: Token};
        }

        pub mod front {
            pub use super::inner::{Token as Word};
            pub use super::outer::*;
            pub use crate::imports::base::*;

            pub const SCALE: Int = 1;
            pub fn origin() -> {y: Int} { {y: 1} }
        }

        pub mod outer {
            use super::inner::{Line, Token};

            pub fn line() -> Line { {token: Token::Word("hi")} }
        }
    }
}

macro_rules! namesakes {
    ($($parent:ident)*) => {$(
        mod $parent {
            fsubm::fsubm! { pub mod same { pub enum Mark { One } pub fn mark() -> Mark { Mark::One } } }
        }
    )*};
}
namesakes!(north south);

#[test]
fn an_enum_is_one_type_across_a_diamond() {
    assert_eq!(top::round_trip(), 50);
    assert_eq!(right::read(top::wrapped().shape()), 10);
    assert_eq!(left::make(1), base::Shape::Square(10));
    assert!(fsubm! {
        use self::left::make;
        use self::base::Shape;
        make(1) == Shape::Square(10)
    });
}

#[test]
fn a_snippet_imports_every_kind_of_item_without_copying() {
    let origin = base::origin();
    let (same, numbers): (base::Point, _) = fsubm! {
        use base::{first, private, root, Point, SCALE};
        let point: Point = rust!(&origin);
        first([point]).x = SCALE;
        (point, (private().secret, [4.0].map(root)[0]))
    };
    assert_eq!((origin.x(), numbers), (10, (3, 2.0)));
    assert_eq!(same, origin);
}

#[test]
fn an_imported_alias_names_the_same_rust_type() {
    let sizes: base::Sizes = left::sizes();
    assert_eq!(sizes.first().unwrap().side(), 2);
}

#[test]
fn a_signature_may_mention_types_of_a_private_module() {
    let line = fsubm! { use walled::outer::line; line() };
    assert_eq!(line.token(), walled::outer::line().token());
    assert_ne!(line, walled::outer::line());
}

#[test]
fn pub_use_offers_an_item_to_both_languages() {
    let (word, scale) = fsubm! {
        use walled::front::{line, origin, Word, SCALE};
        assert_eq!(line().token, Word::Word("hi"));
        (Word::Word("hi"), SCALE * origin().y)
    };
    assert_eq!((walled::front::line().token(), scale), (word, 1));
    assert!(matches!(walled::front::line().token(), walled::front::Word::Word(_)));
}

#[test]
fn modules_of_one_name_stay_apart() {
    let equal = fsubm! {
        use north::same::{mark as north, Mark};
        use south::same::mark as south;
        (north() as Top == south() as Top, north() as Top == Mark::One as Top)
    };
    assert_eq!(equal, (false, true));
}

#[test]
fn the_enums_of_two_snippets_stay_apart() {
    let [a, b] = [fsubm! { enum E { A } E::A as Top }, fsubm! { enum E { A } E::A as Top }];
    assert!(fsubm! { let (a, b): (Top, Top) = rust!((a, b)); a != b && a == a });
}

#[test]
fn a_module_may_stand_in_a_function_and_import() {
    fsubm! {
        mod local {
            use crate::imports::base::SCALE;
            pub fn scaled(n: Int) -> Int { n * SCALE }
        }
    }
    assert_eq!(fsubm! { use local::scaled; scaled(2) } + local::scaled(1), 30);
}
