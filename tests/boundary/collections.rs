//! `Array` and `Map` from Rust. Each method's own example is its doc test.

use fsubm::{Array, Data, Map, ReadOnly, Str, fsubm};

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
