//! `==` and the hashing of keys.

use std::cell::Cell;
use std::collections::HashSet;
use std::hash::{Hash, Hasher};

use fsubm_core::runtime::{Value, Variant, map};

use crate::build::{extern_key, int, node, on_small_stack, shared_tree};

thread_local!(static VISITS: Cell<usize> = const { Cell::new(0) });

/// A leaf that counts how often it is compared or hashed.
#[derive(Debug, Eq)]
struct Counted(u8);

impl PartialEq for Counted {
    fn eq(&self, other: &Self) -> bool {
        VISITS.set(VISITS.get() + 1);
        self.0 == other.0
    }
}

impl Hash for Counted {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        VISITS.set(VISITS.get() + 1);
        self.0.hash(hasher);
    }
}

fn unshared_tree(depth: usize) -> Value {
    if depth == 0 { int(0) } else { node(Some(unshared_tree(depth - 1)), Some(unshared_tree(depth - 1))) }
}

#[test]
fn keys_compare_by_value_and_all_nans_are_one() {
    let map = Value::new_map();
    let key = |float: f64, text: Value| Value::tuple([float.into(), text.some()]);
    map::insert(&map, &key(f64::NAN, Value::literal(&"a literal text")), int(1));
    map::insert(&map, &key(0.0, "short".into()), int(2));
    assert_eq!(map::index(&map, &key(-f64::NAN, "a literal text".into()).seal()).int(), 1);
    assert_eq!(map::index(&map, &key(-0.0, Value::concat(&["sh", "ort"]))).int(), 2);
    assert!(!key(f64::NAN, int(1)).equals(&key(f64::NAN, int(1))));
    assert!(!Value::NONE.some().equals(&Value::NONE));
}

#[test]
fn tuples_are_one_key_exactly_if_they_are_equal() {
    let array = Value::array_of([]);
    let keys = || {
        let parts = [int(0), false.into(), 0.0.into(), int(0).some(), "a long text".into(), array.clone()];
        let pairs = parts.iter().flat_map(|x| parts.iter().map(move |y| Value::tuple([x.clone(), y.clone()])));
        let pair = || Value::tuple([int(0), int(0)]);
        let others =
            [Value::tuple([int(0)]), Value::tuple([int(0), int(0), int(0)]), pair().some(), Value::tuple([pair()])];
        pairs.chain(others).collect::<Vec<_>>()
    };
    let map = Value::new_map();
    assert!((0..).zip(keys()).all(|(index, key)| !map::insert(&map, &key, int(index)).is_some()));
    assert!((0..).zip(keys()).all(|(index, key)| map::index(&map, &key.seal()).int() == index));
    let [own, view] = [array.clone(), array.clone().seal()].map(|array| Value::tuple([int(0), array]));
    assert_eq!(map::index(&map, &own).int(), map::index(&map, &view).int());
}

#[test]
fn a_borrowed_text_finds_its_key() {
    let (map, texts) = (Value::new_map(), (0..40).map(|len| "é".repeat(len)).collect::<Vec<_>>());
    for (len, text) in (0..).zip(&texts) {
        map::insert(&map, &Value::from(&**text).some(), int(-1));
        assert!(map.map().get_text(text).is_none());
        map::insert(&map, &Value::from(&**text), int(len));
    }
    assert!((0..).zip(&texts).all(|(len, text)| map.map().get_text(text).is_some_and(|found| found.int() == len)));
    assert!(texts.iter().all(|text| map.map().remove_text(text).is_some() && map.map().get_text(text).is_none()));
}

#[test]
fn shared_parts_are_compared_and_hashed_once() {
    let tree = |depth, leaf| shared_tree(depth, extern_key(Counted(leaf)));
    assert!(tree(200, 1).equals(&tree(200, 1)));
    assert_eq!(tree(200, 1).key_hash(), tree(200, 1).key_hash());
    assert!(VISITS.get() < 200, "{}", VISITS.get());
    assert!(!tree(200, 1).equals(&tree(200, 2)) && !tree(200, 1).equals(&tree(201, 1)));
    assert_ne!(tree(200, 1).key_hash(), tree(200, 2).key_hash());
}

#[test]
fn sharing_changes_no_answer() {
    let (shared, unshared) = (shared_tree(9, int(0)), unshared_tree(9));
    assert!(shared.equals(&unshared) && unshared.equals(&shared));
    assert_eq!(shared.key_hash(), unshared.key_hash());

    // The difference, and the NaN, come only after a long walk that has met the other side's part before.
    let last_differs = node(Some(shared_tree(8, int(0))), Some(shared_tree(8, int(1))));
    assert!(!shared.equals(&last_differs) && !last_differs.equals(&shared));
    let nan = Value::tuple([f64::NAN.into()]);
    let ends_in_nan = Value::tuple([shared, nan.clone(), nan]);
    assert!(!ends_in_nan.equals(&ends_in_nan));
}

#[test]
fn keys_that_differ_only_in_arrangement_hash_apart() {
    let path = |bits: u32| {
        let turn = |tree, bit: u32| if bits >> bit & 1 == 1 { node(Some(tree), None) } else { node(None, Some(tree)) };
        (0..9).fold(node(None, None), turn)
    };
    let pair = |left: &Value, right: &Value| Value::tuple([left.clone(), right.clone()]);
    let atoms = [int(0), 0.5.into(), "a long string".into(), "another long string".into(), Value::NONE];
    let mut keys: Vec<Value> = (0..512).map(path).collect();
    for (a, b) in atoms.iter().flat_map(|a| atoms.iter().map(move |b| (a, b))) {
        keys.extend([pair(a, b), pair(a, b).some(), pair(&a.clone().some(), b), pair(a, &b.clone().some())]);
        keys.extend(atoms.iter().flat_map(|c| [pair(&pair(a, b), c), pair(a, &pair(b, c))]));
    }
    assert_eq!(keys.iter().map(Value::key_hash).collect::<HashSet<_>>().len(), keys.len());
}

#[test]
fn a_variant_is_known_by_the_whole_text_of_its_enum() {
    let first = |enumeration| Value::variant(Variant::interned(enumeration, 0, "First", &[]), []);
    assert!(first("a::E").equals(&Value::variant(const { &Variant::of("a::E", 0, "First", &[]) }, [])));
    assert!(!first("a::E").equals(&first("b::E")));
}

#[test]
fn a_huge_key_needs_no_stack() {
    let list = || (0..100_000).fold(Value::UNIT, |rest, n| Value::tuple([rest, int(n)]));
    assert!(on_small_stack(move || list().equals(&list()) && list().key_hash() == list().key_hash()));
}
