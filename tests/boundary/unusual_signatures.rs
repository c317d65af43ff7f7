//! Names and signatures that are unusual, but legal.

use fsubm::{Access, Array, Data, Map, ReadOnly, fsubm};

use self::odd::{Cell, M, T};

fn answer() -> i64 {
    42
}

fsubm! {
    mod odd {
        pub type Cell = {n: Int};
        pub type View = readonly {n: Int};
        pub enum M { Of(Array<Int>) }
        pub enum T<T> { Of(T) }

        pub extern fn answer() -> Int = answer;

        pub fn view(n: Int) -> View { {n,} }
        pub fn read(view: polyread View) -> Int { view.n }
        pub fn fetch(source: fn() -> polyread Cell) -> polyread Cell { source() }
        pub fn total(cells: readonly Array<readonly Cell>) -> Int { cells.fold(0, |sum, cell| sum + cell.n) }
    }
}

#[test]
fn an_enum_may_have_the_name_of_a_parameter() {
    assert_eq!(format!("{:?}", (M::Of(Array::from([1])), T::Of(2))), "(Of([1]), Of(2))");
}

#[test]
fn an_extern_fn_that_names_itself_means_the_rust_function() {
    assert_eq!(odd::answer(), 42);
}

#[test]
fn polyread_on_a_type_that_is_always_read_only() {
    assert_eq!(odd::read(odd::view(3)), 3);
}

#[test]
fn a_closures_result_chooses_the_reading() {
    let cell = Cell::new(1);
    let (own, view) = (cell.clone(), cell.seal());
    odd::fetch(move || own.clone()).set_n(2);
    let seen: Cell<ReadOnly> = odd::fetch(move || view.clone());
    assert_eq!(seen.n(), 2);
}

#[test]
fn an_array_of_views_is_an_argument() {
    let cells = Array::from([Cell::new(1), Cell::new(2)]);
    assert_eq!((odd::total(&cells), odd::total(cells.seal().filter(|cell| cell.n() > 1))), (3, 2));
}

#[test]
fn generic_code_can_look_up_what_it_has_read() {
    fn finds_its_keys<K: Data, V: Data, A: Access>(map: &Map<K, V, A>) -> bool {
        map.keys().iter().all(|key| map.contains_key(key))
    }
    let map: Map<Cell, i64> = Map::new();
    map.insert(Cell::new(1), 1);
    assert!(finds_its_keys(&map) && finds_its_keys(&map.seal()));
}

#[test]
fn strings_collect_into_a_string() {
    let parts: Array<fsubm::Str> = Array::from(["a", "b"]);
    assert_eq!(parts.iter().collect::<String>() + &String::from(&parts.join("-")), "aba-b");
}
