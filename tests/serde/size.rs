//! Constant stack, and memory and files that are linear in the graph.
//!
//! `FSUBM_OBJECTS=1000000 cargo test --test serde size` runs these at full size.

use fsubm::{Array, Snapshot, Str, deep_copy};
use serde::Serialize;
use serde::de::DeserializeOwned;

use self::shapes::{Link, List, Tree};
use crate::formats::{bytes, json, reloaded};

fsubm::fsubm! {
    mod shapes {
        pub extern type Blob: Serialize + Deserialize = Vec<u8>;

        #[derive(Serialize, Deserialize)]
        pub struct Link { pub number: Int, pub next: Option<Link>, pub previous: Option<readonly Link> }

        #[derive(Serialize, Deserialize)]
        pub enum List { Nil, Cons(Link, readonly Link, List), Nest(Array<List>) }

        #[derive(Serialize, Deserialize)]
        pub enum Tree { Leaf, Fork(Tree, Tree) }

        pub fn chain(len: Int, is_ring: Bool) -> Link {
            let first = Link { number: 0, next: None, previous: None };
            let mut last = first;
            for number in 1..len {
                let link = Link { number, next: None, previous: if is_ring { Some(last) } else { None } };
                last.next = Some(link);
                last = link;
            }
            if is_ring { last.next = Some(first); }
            first
        }

        /// The number of links, and whether they lead back to the first.
        pub fn measure(first: readonly Link) -> (Int, Bool) {
            let mut last = first;
            while let Some(next) = last.next {
                if next == first { break; }
                assert_eq!(next.number, last.number + 1);
                last = next;
            }
            (last.number + 1, last.next.is_some())
        }

        /// Half of it is variants in variants, and half arrays in variants.
        pub fn list(len: Int) -> List {
            let link = chain(1, false);
            let mut list = List::Nil;
            for index in 0..len { list = if index < len / 2 { List::Cons(link, link, list) } else { List::Nest([list]) }; }
            list
        }

        pub fn depth(list: List) -> Int {
            let mut rest = list;
            let mut depth = 0;
            loop {
                rest = match rest { List::Nil => return depth, List::Cons(_, _, rest) => rest, List::Nest(lists) => lists[0] };
                depth += 1;
            }
        }

        pub fn doubling(height: Int) -> Tree {
            let mut tree = Tree::Leaf;
            for _ in 0..height { tree = Tree::Fork(tree, tree); }
            tree
        }
    }
}

fn objects() -> i64 {
    std::env::var("FSUBM_OBJECTS").map_or(15_000, |count| count.parse().expect("FSUBM_OBJECTS is a number"))
}

fn on_a_small_stack<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap()
}

#[test]
fn a_chain_and_a_ring_are_copied_sent_saved_and_loaded() {
    for is_ring in [false, true] {
        let snapshot = on_a_small_stack(move || Snapshot::new(&deep_copy(&shapes::chain(objects(), is_ring))).unwrap());
        on_a_small_stack(move || {
            for loaded in reloaded::<Link>(&snapshot.restore()) {
                assert_eq!(shapes::measure(&loaded), (objects(), is_ring));
            }
        });
    }
}

/// Each link is a batch of a binary table, until the last batch takes the rest.
#[test]
fn chains_of_about_as_many_links_as_there_are_batches() {
    for (len, is_ring) in (30..36).flat_map(|len| [(len, false), (len, true)]) {
        let chain = shapes::chain(len, is_ring);
        let (unheld, _second) = (bytes(&chain), chain.next());
        assert_eq!(bytes(&chain), unheld);
        for loaded in reloaded::<Link>(&chain) {
            assert_eq!((shapes::measure(&loaded), bytes(&loaded)), ((len, is_ring), unheld.clone()));
        }
    }
}

#[test]
fn variants_and_arrays_nest_to_any_depth() {
    on_a_small_stack(|| {
        for loaded in reloaded::<List>(&shapes::list(objects())) {
            assert_eq!(shapes::depth(loaded), objects());
        }
    });
}

#[test]
fn shared_immutable_values_are_written_once() {
    let tree = shapes::doubling(200);
    assert!(json(&tree).len() < 10_000);
    assert!(reloaded::<Tree>(&tree).iter().all(|loaded| *loaded == tree && json(loaded) == json(&tree)));

    let (text, blob) = (Str::from("x".repeat(10_000)), shapes::Blob::from(vec![0; 10_000]));
    let repeated: Array<_> = (0..100).map(|_| (text.clone(), blob.clone())).collect();
    assert!(bytes(&repeated).len() < 21_000);
    assert!(reloaded::<Array<(Str, shapes::Blob)>>(&repeated).iter().all(|loaded| bytes(loaded) == bytes(&repeated)));
}

/// The allocations, and the bytes at their peak, of saving and loading on a new heap.
fn usage<T: Serialize + DeserializeOwned + 'static>(make: fn(i64) -> T, len: i64) -> [u64; 2] {
    on_a_small_stack(move || {
        let graph = make(len);
        let usage = allocation_counter::measure(|| drop(reloaded::<T>(&graph)));
        [usage.count_total, usage.bytes_max]
    })
}

#[test]
fn ten_times_the_objects_take_about_ten_times_the_memory() {
    let ring = |len| shapes::chain(len, true);
    let len = objects() / 30;
    for (small, large) in
        [(usage(ring, len), usage(ring, 10 * len)), (usage(shapes::list, len), usage(shapes::list, 10 * len))]
    {
        assert!(large[0] <= 12 * small[0] && large[1] <= 12 * small[1], "{small:?} grew to {large:?}");
    }
}
