//! `pub enum`s as Rust enums.

use std::collections::HashSet;

use fsubm::{Array, Func, Lazy, ReadOnly, fsubm};

use self::forms::{Cell, Colour, Event, Handler, Json, List, Slot};

fsubm! {
    mod forms {
        pub type Cell = {value: Int};
        pub enum Colour { Red, Mixed(Int, Bool) }
        pub enum Slot { Empty, Held(Cell), Watched(readonly Cell), Nested(Event) }
        pub enum Event { Moved(Float), Touched(Array<Cell>) }
        pub enum List<X> { Nil, Cons(X, List<X>) }
        pub enum Handler<X> { Value(X), Callback(fn(X) -> Int) }
        pub enum Json { Null, Text(Str), Items(Array<Json>), Tagged(Option<Json>), Rose(List<Json>) }
        pub enum Even { Zero, Next(Odd) }
        pub enum Odd { Next(Even) }
        pub enum Phantom<X, Y> { Items(Array<Phantom<X, Y>>), Hook(fn(Phantom<X, Y>)), End }
        pub enum Void {}
        pub enum Impossible { Never(Never, Int), Void(Void, Int), Fine }

        pub fn flip(colour: Colour) -> Colour {
            match colour { Colour::Red => Colour::Mixed(0, true), Colour::Mixed(_, _) => Colour::Red }
        }
        pub fn peek(slot: readonly Slot) -> Int { if let Slot::Held(cell) = slot { cell.value } else { -1 } }
        pub fn view<X>(x: X) -> readonly X { x }
        pub fn rest<X>(list: polyread List<X>) -> polyread List<X> {
            match list { List::Cons(_, rest) => rest, List::Nil => list }
        }
        pub fn length<X>(list: readonly List<X>) -> Int {
            match list { List::Nil => 0, List::Cons(_, rest) => 1 + length(rest) }
        }
        pub fn upto(n: Int) -> List<Int> {
            let mut list: List<Int> = List::Nil;
            for i in 0..n { list = List::Cons(i, list); }
            list
        }
        pub fn two() -> Even { Even::Next(Odd::Next(Even::Zero)) }
        pub fn fine() -> Impossible { Impossible::Fine }
    }
}

#[test]
fn a_plain_enum_is_copied_matched_compared_and_hashed() {
    let colour = Colour::Mixed(1, false);
    assert_eq!((forms::flip(colour), forms::flip(colour)), (Colour::Red, Colour::Red));
    assert!(matches!(forms::flip(Colour::Red), Colour::Mixed(0, true)));
    assert_eq!(HashSet::from([colour, Colour::Red, Colour::Mixed(1, false)]).len(), 2);
    assert_eq!(format!("{colour:?} {:?}", forms::fine()), "Mixed(1, false) Fine");
}

#[test]
fn an_enum_that_holds_a_handle_has_an_access() {
    let cell = Cell::new(4);
    let slot: Slot = Slot::Held(cell.clone());
    let view: Slot<ReadOnly> = forms::view(&slot);
    assert_eq!([forms::peek(&slot), forms::peek(&view), forms::peek(<Slot>::Empty)], [4, 4, -1]);

    let Slot::Nested(Event::Touched(cells)) = forms::view(Slot::Nested(Event::Touched(Array::from([cell])))) else {
        panic!("the variant is kept")
    };
    let _: Array<Cell, ReadOnly> = cells;
}

#[test]
fn readonly_enters_the_arguments_of_an_enum_where_it_can() {
    let list = List::Cons(Cell::new(1), List::Nil.into());
    let view: List<Cell<ReadOnly>> = forms::view(&list);
    assert_eq!((forms::length(&list), forms::length(&view)), (1, 1));
    let _: (List<Cell>, List<Cell<ReadOnly>>) = (forms::rest(list), forms::rest(view));

    let handler: Handler<Cell> = Handler::Callback(Func::new(|cell: Cell| cell.set_value(0)));
    match forms::view(handler) {
        Handler::Value(cell) => drop::<Cell<ReadOnly>>(cell),
        Handler::Callback(callback) => assert_eq!(callback.call(Cell::new(3)), 3),
    }
}

#[test]
fn only_direct_recursion_is_lazy() {
    let tagged: Lazy<Option<Json>> = Some(Json::Text("a".into())).into();
    let json = Json::Items(Array::from([Json::Null, Json::Tagged(tagged), Json::Rose(List::Nil.into())]));
    assert_eq!(format!("{json:?}"), r#"Items([Null, Tagged(Some(Text("a"))), Rose(Nil)])"#);

    let forms::Even::Next(odd) = forms::two() else { panic!("two is not zero") };
    let forms::Odd::Next(even) = odd.get();
    assert_eq!(even.get(), forms::Even::Zero);
}

#[test]
fn a_parameter_may_be_used_only_in_the_recursion() {
    let phantom: forms::Phantom<i64, bool> = forms::Phantom::Items(Array::from([forms::Phantom::End]));
    assert_eq!(format!("{phantom:?}"), "Items([End])");
}

#[test]
fn a_long_list_crosses_without_being_copied() {
    let list = forms::upto(200_000);
    let before = fsubm::__runtime::live_objects();
    let List::Cons(head, rest) = forms::rest(&list) else { panic!("the list is long") };
    assert_eq!((head, fsubm::__runtime::live_objects()), (199_998, before));
    assert_eq!(rest.get(), forms::upto(199_998));
}
