//! `pub fn`s: generics, `polyread`, and functions as values.

use std::cell::Cell;
use std::cmp::Ordering;
use std::convert::Infallible;
use std::rc::Rc;

use fsubm::{Access, Array, Data, Func, IntoData, Opaque, ReadOnly, Str, fsubm};

use self::tools::{Boxed, Counter};

fsubm! {
    mod tools {
        pub type Counter = {count: Int};
        pub type Boxed<X> = {content: X};

        pub fn id<X>(x: X) -> X { x }
        pub fn view<X>(x: X) -> readonly X { x }
        pub fn keep<X>(x: readonly X) -> readonly X { x }
        pub fn same<X>(x: polyread X) -> polyread X { x }
        pub fn has<X>(xs: readonly Array<X>, x: readonly X) -> Bool { xs.contains(x) }
        pub fn open<X>(boxed: polyread Boxed<X>) -> polyread X { boxed.content }
        pub fn either(first: Bool, a: polyread Counter, b: polyread Counter) -> polyread Counter { if first { a } else { b } }
        pub fn wrap(counter: polyread Counter) -> {inner: polyread Counter} { {inner: counter} }
        pub fn fresh() -> polyread Counter { {count: 0} }
        pub fn bump<C <: Counter, Cs <: Array<C>>(counters: Cs) -> C { counters[0].count += 1; counters[0] }
        pub fn count(counter: Option<readonly Counter>) -> Int { counter.map(|c| c.count).unwrap_or(-1) }
        pub fn total(counters: readonly Array<Counter>) -> Int { counters.fold(0, |n, c| n + c.count) }
        pub fn sum(pair: readonly (Counter, Counter)) -> Int { pair.0.count + pair.1.count }
        pub fn size(counters: readonly Array<readonly Counter>) -> Int { counters.len() }
        pub fn cells(rows: Array<Array<(Str, Int)>>) -> Int { rows.fold(0, |n, row| n + row.len()) }
        pub fn swap<A, B>((a, b): (A, B)) -> (B, A) { (b, a) }
        pub fn words(words: Array<Str>) -> Str { words.join(" ") }

        pub fn each(counters: Array<Counter>, visit: fn(readonly Counter)) { for counter in counters { visit(counter) } }
        pub fn apply<A, B>(a: A, f: fn(A) -> B) -> B { f(a) }
        pub fn mixed(first: fn(Int) -> Int, n: Int, kept: fn() -> Int, second: fn(Int) -> Int) -> fn() -> Int {
            let start = second(first(n));
            || start + kept()
        }
        pub fn bounded<F <: fn(Int) -> Int>(f: F) -> Int { f(1) }
        pub fn adder(n: Int) -> fn(Int) -> Int { |m| n + m }
        pub fn ticker() -> fn() -> Int { let mut n = 0; || { n += 1; n } }
        pub fn twice(f: fn(fn(Int) -> Int, Int) -> Int) -> Int { f(adder(1), f(adder(2), 0)) }

        pub fn hide(counter: Counter) -> Top { counter }
        pub fn show(anything: Top) -> Str { format!("{anything:?}") }
        pub fn order(a: Float, b: Float) -> Ordering { a.total_cmp(b) }
        pub fn certain(n: Int) -> Result<Int, Never> { Ok(n) }
    }
}

#[test]
fn type_parameters_are_inferred() {
    assert_eq!((tools::id(1), tools::id("a"), tools::id(Some(2.5))), (1, Str::from("a"), Some(2.5)));
    assert_eq!(tools::swap((1, "a")), (Str::from("a"), 1));
    let counter = Counter::new(0);
    tools::id(&counter).set_count(1);
    let views: [Counter<ReadOnly>; 3] = [tools::view(&counter), tools::keep(&counter), tools::id(counter.seal())];
    assert!(views.iter().all(|view| *view == counter));
    assert!(tools::has([&counter], counter.seal()));
    assert!(tools::has(Array::from([&counter]), &counter));
}

#[test]
fn polyread_follows_the_argument() {
    let (counter, other) = (Counter::new(0), Counter::new(9));
    let boxed = Boxed::new(&counter);
    tools::open(&boxed).set_count(1);
    tools::same(&counter).set_count(2);
    tools::either(true, &counter, &other).set_count(3);
    tools::wrap(&counter).inner().set_count(4);
    tools::fresh().set_count(5);
    let view = counter.seal();
    let views: [Counter<ReadOnly>; 4] = [
        tools::open(boxed.seal()),
        tools::same(&view),
        tools::either(false, &other, &view),
        tools::wrap(&view).inner(),
    ];
    assert!(views.iter().all(|view| view.count() == 4));
}

#[test]
fn a_bounded_parameter_stands_at_its_bound() {
    let counter: Counter = tools::bump(vec![Counter::new(1)]);
    assert_eq!(counter.count(), 2);
}

#[test]
fn a_read_only_parameter_takes_either_access() {
    let counter = Counter::new(2);
    assert_eq!(
        [tools::count(None), tools::count(Some(counter.seal())), tools::sum((&counter, counter.seal()))],
        [-1, 2, 4]
    );
    let (owners, views) = (Array::from([&counter]), Array::from([counter.seal()]));
    assert_eq!([tools::total(&owners), tools::total(owners.seal())], [2, 2]);
    assert_eq!([tools::size(owners), tools::size(views)], [1, 1]);
    assert_eq!([tools::total(vec![]), tools::total(Array::new()), tools::total(vec![counter])], [0, 0, 2]);
}

#[test]
fn rust_collections_convert_with_their_elements() {
    assert_eq!(tools::cells(vec![vec![("a", 1)], vec![]]), 1);
    let owned = vec![String::from("a"), String::from("b")];
    assert_eq!(
        [tools::words(&owned), tools::words(&owned[..]), tools::words(["a", "b"]), tools::words(owned)],
        ["a b"; 4]
    );
}

#[test]
fn generic_rust_code_can_forward_its_arguments() {
    fn total<M: Access>(counters: &Array<Counter, M>) -> i64 {
        tools::total(counters)
    }
    fn open<T: Data, M: Access>(boxed: &Boxed<T, M>) -> T::At<M> {
        tools::open(boxed)
    }
    fn first<M: Access>(a: &Counter<M>, b: &mut Counter<M>) -> Counter<M> {
        tools::either(true, a, b)
    }
    fn rebox<T: Data>(content: T) -> T {
        Boxed::new(content).content()
    }
    fn boxed_text(text: impl IntoData<Out = Str>) -> Boxed<Str> {
        Boxed::new(text)
    }
    assert_eq!((total(&Array::from([Counter::new(3)])), rebox(true)), (3, true));
    assert_eq!(open(&boxed_text("a")), "a");
    assert_eq!(first(&Counter::new(1), &mut Counter::new(2)).set_count(0), 1);
}

#[test]
fn a_function_parameter_takes_a_plain_closure() {
    let sum = Rc::new(Cell::new(0));
    let shared = sum.clone();
    tools::each([Counter::new(1), Counter::new(2)], move |counter| shared.set(shared.get() + counter.count()));
    assert_eq!((sum.get(), Rc::strong_count(&sum)), (3, 1));
    assert!(tools::apply("abc", |text| text.starts_with('a')));
    assert_eq!(tools::twice(|f, n| f.call(n)), 3);
}

#[test]
fn closures_that_are_only_called_mix_with_others() {
    let witness = Rc::new(());
    let held = witness.clone();
    let later = tools::mixed(move |n| n + Rc::strong_count(&held) as i64, 10, || 100, tools::adder(1).to_fn());
    assert_eq!((later.call(), Rc::strong_count(&witness)), (113, 1));
    assert_eq!(tools::apply(2, |n| tools::apply(n, |n| n * 3) + 1), 7);
    assert_eq!(tools::bounded(|n| n + 4), 5);
}

#[test]
fn functions_come_out_as_func() {
    let add: Func<(i64,), i64> = tools::adder(2);
    assert_eq!((add.call(1), tools::apply(5, add.to_fn())), (3, 7));
    let tick = tools::ticker();
    assert_eq!((tick.call(), tick.clone().call(), format!("{tick:?}")), (1, 2, "<fn>".into()));
    let peek = Func::<(Counter<ReadOnly>,), i64>::new(|counter| counter.count());
    assert_eq!(peek.call(Counter::new(4)), 4);
}

#[test]
fn top_prints_and_goes_back_in() {
    let hidden: Opaque = tools::hide(Counter::new(1));
    assert_eq!(tools::show(&hidden), format!("{hidden:?}"));
    assert_eq!(tools::show(hidden), "{count: 1}");
}

#[test]
fn predeclared_types_are_rusts_own() {
    assert_eq!([tools::order(1.0, 2.0), tools::order(2.0, 2.0)], [Ordering::Less, Ordering::Equal]);
    assert_eq!(tools::certain(1), Ok::<i64, Infallible>(1));
}
