//! Rust values in the heap, whose trait methods may do anything.

use std::cell::RefCell;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use fsubm_core::runtime::{ExternType, Value, collect_cycles, live_objects, map};

use crate::build::{extern_key, int, panic_message, panics};

enum Plain {}
enum Name {}
enum Title {}

static PLAIN: ExternType<String> = ExternType::new::<Plain>("Plain");
static NAME: ExternType<String> = ExternType::new::<Name>("Name").with_hash().with_display();
static TITLE: ExternType<String> = ExternType::new::<Title>("Title").with_eq();

fn text(ty: &'static ExternType<String>, text: &str) -> Value {
    Value::from_extern(ty, Arc::new(text.into()))
}

thread_local!(static HOOK: RefCell<Option<Box<dyn FnOnce()>>> = const { RefCell::new(None) });

/// A key whose hashes all collide, and whose next comparison runs the hook.
#[derive(Debug, Eq)]
struct Meddler(i64);

impl PartialEq for Meddler {
    fn eq(&self, other: &Self) -> bool {
        HOOK.take().into_iter().for_each(|hook| hook());
        self.0 == other.0
    }
}

impl Hash for Meddler {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

fn meddler(number: i64) -> Value {
    Value::tuple([extern_key(Meddler(number))])
}

/// A map with the keys `0..len`, which `hook` gets at the next comparison.
fn map_with_hook(len: i64, hook: fn(&Value)) -> Value {
    let map = Value::new_map();
    (0..len).for_each(|key| _ = map::insert(&map, &meddler(key), int(key)));
    let given = map.clone();
    HOOK.set(Some(Box::new(move || hook(&given))));
    map
}

#[test]
fn a_read_shares_the_rust_value() {
    let content = Arc::new(String::from("text"));
    let value = Value::from_extern(&PLAIN, content.clone());
    assert!(Arc::ptr_eq(&value.extern_shared(&PLAIN), &content) && std::ptr::eq(value.extern_ref(), &*content));
    assert!(panics(|| value.extern_ref::<u8>()) && panics(|| int(1).extern_shared(&PLAIN)));
    assert!(Arc::ptr_eq(&value.extern_shared(const { &ExternType::<String>::new::<u8>("Other") }), &content));
    assert!(panics(|| value.extern_shared(const { &ExternType::<u8>::new::<u8>("Byte") })));
    drop(value);
    assert_eq!(Arc::strong_count(&content), 1);
}

#[test]
fn each_declaration_is_its_own_type() {
    assert!(text(&NAME, "a").equals(&text(&NAME, "a").seal()));
    assert!(!text(&NAME, "a").equals(&text(&NAME, "b")));
    assert!(!text(&NAME, "a").equals(&text(&TITLE, "a")) && !text(&NAME, "a").equals(&"a".into()));
}

#[test]
fn only_the_listed_traits_work() {
    assert_eq!(format!("{0:>3} {0:?} {1:?}", text(&NAME, "a"), text(&PLAIN, "b")), r#"  a "a" "b""#);
    assert_eq!(
        [
            panic_message(|| text(&PLAIN, "a").equals(&text(&PLAIN, "a"))),
            panic_message(|| text(&TITLE, "a").some().key_hash()),
            panic_message(|| text(&TITLE, "a").to_string()),
        ],
        [
            "cannot compare values of the extern type `Plain`, which does not list `PartialEq`",
            "cannot use as a key a value of the extern type `Title`, which does not list `Eq + Hash`",
            "cannot display a value of the extern type `Title`, which does not list `Display`",
        ]
    );
}

#[test]
fn equal_values_are_one_key() {
    let map = Value::new_map();
    (0..100).for_each(|turn| _ = map::insert(&map, &text(&NAME, &format!("{}", turn % 20)), int(turn)));
    assert_eq!((map::len(&map), map::index(&map, &text(&NAME, "3")).int()), (20, 83));
    assert!(map::remove(&map, &text(&NAME, "3")).is_some() && !map::contains_key(&map, &text(&NAME, "3")));
}

#[test]
fn a_comparison_may_change_the_map_that_is_being_searched() {
    for len in [3, 30] {
        let cleared = map_with_hook(len, |map| _ = (map::clear(map), collect_cycles()));
        assert!(!map::contains_key(&cleared, &meddler(1)));

        let moved = map_with_hook(len, |map| (2..30).for_each(|key| _ = map::remove(map, &meddler(key))));
        assert_eq!(format!("{:?}", map::remove(&moved, &meddler(1))), "Some(1)");
        assert_eq!(format!("{moved:?}"), "{(Meddler(0),): 0}");

        let overtaken = map_with_hook(len, |map| _ = map::insert(map, &meddler(-1), int(7)));
        assert_eq!(format!("{:?}", map::insert(&overtaken, &meddler(-1), int(8))), "Some(7)");
        assert_eq!(map::len(&overtaken), len + 1);
    }
    assert_eq!(live_objects(), 0);
}

#[test]
fn a_comparison_that_panics_leaves_the_map_whole() {
    let map = map_with_hook(20, |_| panic!("in a comparison"));
    assert!(panics(|| map::insert(&map, &meddler(5), meddler(6))));
    assert_eq!((map::len(&map), map::index(&map, &meddler(5)).int()), (20, 5));
    drop(map);
    assert_eq!(live_objects(), 0);
}

/// More values than the thread remembers, each read several times over, here and on another thread.
#[test]
fn reads_leave_no_count_behind_their_object() {
    let contents = Vec::from_iter((0..100).map(|number| Arc::new(number.to_string())));
    let values = Vec::from_iter(contents.iter().map(|content| Value::from_extern(&PLAIN, content.clone())));
    let mut rng = fastrand::Rng::with_seed(1);
    let mut held = Vec::new();
    for _ in 0..5_000 {
        let number = rng.usize(..100).min(rng.usize(..100));
        held.push(values[number].extern_shared(&PLAIN));
        assert_eq!(***held.last().unwrap(), number.to_string());
        held.truncate(rng.usize(..8));
    }
    let (sent, outliving) = (values[0].extern_shared(&PLAIN), values[1].extern_shared(&PLAIN));
    let elsewhere = move || {
        let own = Value::from_extern(&PLAIN, Arc::clone(&sent));
        drop((sent, own.extern_shared(&PLAIN)));
    };
    std::thread::spawn(elsewhere).join().unwrap();
    drop((held, values));
    assert_eq!(Arc::strong_count(&contents[1]), 2);
    drop(outliving);
    assert!(contents.iter().all(|content| Arc::strong_count(content) == 1));
}
