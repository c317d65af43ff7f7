//! `Array`, `Map` and `Set` from Rust. Each method's own example is its doc test.

use fsubm::{Array, ArrayIter, Data, Map, ReadOnly, Set, Str, fsubm};

use self::items::Item;

fsubm! {
    mod items {
        pub type Item = {weight: Int};

        pub fn append(numbers: Array<Int>) { numbers.push(0) }
    }
}

#[test]
fn an_array_is_shared_and_a_vec_is_converted() {
    let (array, vec) = (Array::from([1]), vec![1]);
    items::append(&array);
    items::append(&vec);
    assert_eq!((array.len(), vec.len()), (2, 1));
}

#[test]
fn a_view_hands_out_views() {
    let item = Item::new(1);
    let view = Array::from([&item]).seal();
    let found: [Option<Item<ReadOnly>>; 6] = [
        view.get(0),
        view.last(),
        view.iter().next(),
        view.find(|_| true),
        view.copy().pop(),
        view.slice(0, 1).first(),
    ];
    assert!(found.iter().all(|found| *found == Some(item.seal())));

    let view = Map::from([(&item, &item)]).seal();
    let (key, value): (Item<ReadOnly>, Item<ReadOnly>) = view.iter().next().unwrap();
    assert_eq!((view.get(&item), view.get(key)), (Some(value.clone()), Some(value)));
}

#[test]
fn a_search_takes_either_access() {
    let (item, views) = (Item::new(1), Array::<Item<ReadOnly>>::new());
    views.push(item.seal());
    assert!(views.contains(&item) && views.contains(item.seal()));
}

#[test]
fn iteration_sees_changes_and_holds_no_borrow() {
    let queue = Array::from([3]);
    for n in &queue {
        if n > 0 {
            queue.push(n - 1);
        }
    }
    assert_eq!(queue.iter().rev().collect::<Vec<_>>(), [0, 1, 2, 3]);

    let mut ends = queue.iter();
    assert_eq!((ends.next(), ends.next_back(), ends.nth(1), ends.next()), (Some(3), Some(0), Some(1), None));
    assert_eq!(queue.iter().inspect(|_| queue.clear()).count(), 1);

    let map: Map<Str, i64> = [("a", 1), ("b", 2)].into_iter().collect();
    assert_eq!(map.iter().inspect(|_| map.clear()).count(), 2);
}

#[test]
fn callbacks_may_change_the_array() {
    let numbers = Array::from([2, 1, 3]);
    numbers.sort_by(|a, b| {
        numbers.clear();
        a.cmp(b)
    });
    assert_eq!(format!("{numbers:?}"), "[1, 2, 3]");
    assert_eq!(numbers.get(usize::MAX), None);
}

#[test]
fn generic_code_needs_only_data() {
    fn tally<K: Data>(keys: &Array<K>) -> Map<K, i64> {
        let counts = Map::<K, i64>::new();
        for key in keys {
            assert!(keys.contains(&key));
            counts.insert(&key, counts.get(&key).unwrap_or(0) + 1);
        }
        counts
    }
    assert_eq!(format!("{:?}", tally(&Array::from(["a", "b", "a"]))), r#"{"a": 2, "b": 1}"#);
}

#[test]
fn the_iterator_of_an_array_agrees_with_that_of_a_vec() {
    let (array, vec) = (Array::from([1, 2, 3, 4, 5]), vec![1, 2, 3, 4, 5]);
    for (front, back) in (0..7).flat_map(|front| (0..7).map(move |back| (front, back))) {
        let (mut ours, mut rusts): (ArrayIter<i64>, _) = (array.iter(), vec.iter().copied());
        assert_eq!((ours.nth(front), ours.nth_back(back)), (rusts.nth(front), rusts.nth_back(back)));
        assert_eq!((ours.clone().count(), ours.clone().last()), (rusts.len(), rusts.clone().next_back()));
        assert!(ours.eq(rusts));
    }
}

#[test]
fn a_search_runs_over_what_was_there_at_its_start() {
    let numbers = Array::from([1, 2, 3]);
    let found = numbers.position(|n| {
        numbers.insert(0, 3);
        n == 3
    });
    assert_eq!((found, numbers.len()), (Some(2), 6));
}

#[test]
fn floats_sort_as_by_total_cmp() {
    let mut floats = vec![f64::NAN, 0.0, -0.0, f64::NEG_INFINITY, -f64::NAN, 1.5];
    let array = Array::from(floats.clone());
    array.sort();
    floats.sort_by(f64::total_cmp);
    assert!(array.iter().map(f64::to_bits).eq(floats.into_iter().map(f64::to_bits)));
}

#[test]
fn sorting_by_key_is_stable_and_replaces_what_the_key_function_wrote() {
    let words = Array::from(["pear", "fig", "kiwi", "yam"]);
    words.sort_by_key(|word| {
        words.push("late");
        word.len()
    });
    assert_eq!(words.join(" "), "fig yam pear kiwi");
}

#[test]
fn the_functions_that_a_map_calls_may_change_it() {
    let map = Map::from([(1, 10), (2, 20)]);
    map.retain(|&key, _| {
        map.insert(key + 5, 0);
        key == 2
    });
    let made = map.get_or_insert_with(3, || {
        map.insert(3, 0);
        30
    });
    assert_eq!((made, map.get_or_insert_with(2, || 0)), (30, 20));
    assert!(map.entries().eq([(2, 20), (3, 30)]));
}

#[test]
fn a_view_of_a_set_hands_out_views() {
    let item = Item::new(1);
    let view = Set::from([&item]).seal();
    let found: [Option<Item<ReadOnly>>; 3] = [view.iter().next(), view.to_array().pop(), view.copy().iter().next()];
    assert!(found.iter().all(|found| *found == Some(item.seal())));
    assert!(view.contains(&item) && view.contains(item.seal()) && !view.contains(Item::new(1)));
}

#[test]
fn a_set_is_iterated_as_it_was_at_the_start() {
    let set = Set::from([3, 1, 2]);
    let seen: Vec<i64> = set.iter().rev().inspect(|n| assert!(set.remove(1) || set.insert(n + 10))).collect();
    assert_eq!((seen, format!("{set:?}")), (vec![2, 1, 3], "{3, 2, 11, 13}".into()));
}

#[test]
fn a_string_of_rust_finds_the_key_of_any_length() {
    let keys = ["", "a", "eight888", "nine99999", "a key that is a good deal longer", "éééé", "ééééé"];
    // A table with more than eight entries has an index.
    for padding in [0, 20] {
        let map: Map<Str, i64> = (0..padding).map(|n| (format!("padding {n}"), -1)).collect();
        for (key, n) in keys.into_iter().zip(0..) {
            assert!(!map.contains_key(key));
            map.insert(key, n);
            assert_eq!([map.get(key), map.get(key.to_owned()), map.get(Str::from(key))], [Some(n); 3]);
            assert!(Set::from([key]).contains(key) && !Set::from([key]).contains(format!("{key}?")));
        }
    }
    let literal: Map<Str, i64> = fsubm! { let map: Map<Str, Int> = Map::new(); map.insert("a long literal", 1); map };
    assert_eq!(literal.get("a long literal"), Some(1));
}

#[test]
fn a_map_is_iterated_across_its_removed_entries() {
    let map: Map<i64, i64> = (0..5).map(|n| (n, -n)).collect();
    map.remove(0);
    map.remove(3);
    assert!(map.iter().eq([(1, -1), (2, -2), (4, -4)]));
}
