//! `deep_copy` and `Snapshot`.

use std::collections::{HashMap, HashSet};
use std::thread;

use allocation_counter::measure;
use fsubm_core::glue::{from_value, value_of};
use fsubm_core::runtime::{Kind, Label, Shape, Value, Variant, collect_cycles, live_objects, map, set};
use fsubm_core::{Array, Func, Opaque, Snapshot, SnapshotError, deep_copy};

use crate::build::{array, extern_key, int, on_small_stack, record, ring_with, set_of, shared_tree};

/// A handle through which any value goes in and comes out unsealed.
type Root = Array<Opaque>;

fn root(content: Value) -> Root {
    from_value(array([content]))
}

fn content(root: &Root) -> Value {
    value_of(root).array().at(0)
}

fn restored(original: &Root) -> Root {
    Snapshot::new(original).unwrap().restore()
}

static MIXED: Shape = Shape::new(&[Label::new("a"), Label::int("b"), Label::new("c"), Label::bool("d")]);

/// Each kind of value, with sharing, cycles and views. The same seed gives an isomorphic graph on any thread.
fn random_graph(seed: u64) -> Root {
    let mut random = fastrand::Rng::with_seed(seed);
    let (mut values, mut keys) = (vec![Value::NONE], vec![Value::UNIT]);
    let pick = |random: &mut fastrand::Rng, from: &[Value]| {
        let value = from[random.usize(..from.len())].clone();
        match random.u8(0..8) {
            0 => value.seal(),
            1 => value.some(),
            _ => value,
        }
    };
    for number in 0..random.i64(1..60) {
        let [first, second] = [(); 2].map(|()| pick(&mut random, &values));
        let key = pick(&mut random, &keys);
        let (value, is_key) = match random.u8(0..12) {
            0 => (Value::record(&MIXED, [first, int(number), second, true.into()]), true),
            1 => (record([("a", first), ("b", second)]), true),
            2 if number % 2 == 0 => (array([first, second]), true),
            2 => (Value::filled_array(number, &[int(1), 0.5.into(), true.into()][number as usize % 3]), true),
            3 => (Value::new_map(), true),
            4 => (set_of([key]), true),
            5 => (Value::tuple([key, int(number)]), true),
            6 => (Value::variant(Variant::OK, [first]), false),
            7 => (Value::closure(0, |captures, _| array(captures.to_vec()), [first, second]), false),
            8 => (extern_key(number), true),
            9 => (format!("{number:>20}").into(), true),
            10 => (Value::literal(&"a long literal"), true),
            _ => ((number as f64).into(), true),
        };
        keys.extend(is_key.then(|| value.clone()));
        values.push(value);
    }
    for _ in 0..2 * values.len() {
        let holder = values[random.usize(..values.len())].clone();
        let (key, value) = (pick(&mut random, &keys), pick(&mut random, &values));
        match holder.kind() {
            Kind::Record => drop(holder.try_set("a", value)),
            Kind::Array => holder.array().push(value),
            Kind::Map if random.u8(0..4) == 0 => drop(map::remove(&holder, &key)),
            Kind::Map => drop(map::insert(&holder, &key, value)),
            Kind::Set => _ = set::insert(&holder, &key),
            _ => {}
        }
    }
    root(array((0..4).map(|_| pick(&mut random, &values))))
}

/// Walks both graphs side by side. Their objects must pair off one to one, and none may be in both.
fn assert_isomorphic(original: &Root, copy: &Root) {
    let mut waiting = vec![(value_of(original), value_of(copy))];
    let (mut partners, mut seen) = (HashMap::new(), HashSet::new());
    while let Some((left, right)) = waiting.pop() {
        assert_eq!((left.kind(), left.is_sealed()), (right.kind(), right.is_sealed()));
        assert_eq!(left.variant_name(), right.variant_name());
        if let (Some(ours), Some(theirs)) = (left.identity(), right.identity()) {
            assert_eq!(*partners.entry(ours).or_insert(theirs), theirs);
            if !seen.insert((ours, left.is_sealed())) {
                continue;
            }
        }
        match left.kind() {
            Kind::Function => {
                waiting.extend(left.call(&[]).array().snapshot_iter().zip(right.call(&[]).array().snapshot_iter()))
            }
            Kind::Map => assert!(right.map().entries().all(|(key, _)| map::contains_key(&right, &key))),
            Kind::Set => assert!(right.set().members().all(|member| set::contains(&right, &member))),
            Kind::Unit | Kind::Int | Kind::Float | Kind::Bool | Kind::Str | Kind::Extern => {
                assert!(left.equals(&right))
            }
            _ => {}
        }
        let (ours, theirs) = (left.children(), right.children());
        assert!(ours.iter().map(|child| child.0).eq(theirs.iter().map(|child| child.0)));
        waiting.extend(ours.into_iter().zip(theirs).map(|(ours, theirs)| (ours.1, theirs.1)));
    }
    let copies: HashSet<_> = partners.values().collect();
    assert!(copies.len() == partners.len() && partners.keys().all(|ours| !copies.contains(ours)));
}

#[test]
fn copies_and_snapshots_of_random_graphs_are_isomorphic() {
    for seed in 0..150 {
        let original = random_graph(seed);
        let (copy, restored) = (deep_copy(&original), restored(&original));
        assert_isomorphic(&original, &copy);
        assert_isomorphic(&original, &restored);
        assert_isomorphic(&random_graph(seed), &original);
    }
    collect_cycles();
    assert_eq!(live_objects(), 0);
}

#[test]
fn snapshots_outlive_their_thread_and_are_restored_on_many_at_once() {
    let freeze = || (0..20).map(|seed| Snapshot::new(&random_graph(seed)).unwrap()).collect::<Vec<_>>();
    let snapshots = thread::spawn(freeze).join().unwrap();
    let workers = [(); 3].map(|()| {
        let snapshots = snapshots.clone();
        thread::spawn(move || {
            (0..)
                .zip(snapshots)
                .for_each(|(seed, snapshot)| assert_isomorphic(&random_graph(seed), &snapshot.restore()));
        })
    });
    workers.into_iter().for_each(|worker| worker.join().unwrap());
}

#[test]
fn extern_values_and_rust_closures_are_shared() {
    let original = root(extern_key(5_u8));
    for copy in [deep_copy(&original), restored(&original)] {
        assert!(std::ptr::eq(content(&copy).extern_ref::<u8>(), content(&original).extern_ref()));
    }
    let calls = std::cell::Cell::new(0_i64);
    let counter = Func::new(move || calls.replace(calls.get() + 1));
    assert_eq!((counter.call(), deep_copy(&counter).call(), counter.call()), (0, 1, 2));
}

#[test]
fn a_snapshot_refuses_a_rust_closure_at_any_depth() {
    fn is_portable_error(_: impl std::error::Error + Send + Sync + 'static) {}
    let closure = Value::closure(0, |_, _| Value::UNIT, [value_of(&Func::new(|| 1))]);
    let original = root(ring_with(closure));
    let error: SnapshotError = Snapshot::new(&original).unwrap_err();
    is_portable_error(error);
    assert_eq!(format!("{original:?}"), "[{load: <fn>, next: {next: <cycle>}}]");
}

#[test]
fn a_shared_tuple_is_copied_once() {
    let original = root(shared_tree(200, int(0)));
    let copies = [deep_copy(&original), restored(&original)];
    assert_eq!(live_objects(), 3 * 201);
    assert!(copies.iter().all(|copy| content(copy).equals(&content(&original))));
}

#[test]
fn a_huge_number_of_dead_copies_do_not_pile_up() {
    let original = root(ring_with(array((0..1000).map(int))));
    assert!(measure(|| (0..2000).for_each(|_| drop(deep_copy(&original)))).bytes_max < 8 << 20);
}

/// `len` records, each of which holds the one before. In a ring the first holds the last.
fn chain(len: i64, is_ring: bool) -> Root {
    let first = record([("n", int(0)), ("next", Value::UNIT)]);
    let shape = first.as_shape().unwrap();
    let last = (1..len).fold(first.clone(), |next, n| Value::record(shape, [int(n), next]));
    if is_ring {
        first.try_set("next", last.clone()).unwrap();
    }
    root(last)
}

fn assert_is_chain(root: &Root, len: i64, is_ring: bool) {
    let end = (0..len).rev().fold(content(root), |link, n| {
        assert_eq!(link.slot_at(0).unwrap().int(), n);
        link.slot_at(1).unwrap().get()
    });
    assert!(end.equals(&if is_ring { content(root) } else { Value::UNIT }));
}

#[test]
fn a_huge_chain_or_ring_is_copied_and_sent_on_a_small_stack() {
    const LEN: i64 = 1_000_000;
    for is_ring in [false, true] {
        let snapshot = on_small_stack(move || {
            let copy = deep_copy(&chain(LEN, is_ring));
            assert_is_chain(&copy, LEN, is_ring);
            Snapshot::new(&copy).unwrap()
        });
        on_small_stack(move || assert_is_chain(&snapshot.restore(), LEN, is_ring));
    }
}

#[test]
fn the_memory_for_a_huge_copy_is_linear() {
    let peak = |len| {
        on_small_stack(move || {
            let original = chain(len, true);
            measure(|| drop((deep_copy(&original), restored(&original)))).bytes_max
        })
    };
    for len in [7_000, 10_000, 13_000] {
        assert!(peak(10 * len) <= 12 * peak(len), "{} {}", peak(len), peak(10 * len));
    }
}

fsubm::fsubm! {
    mod model {
        pub type Node = {n: Int, next: Option<Node>};
        pub type Model = {node: Node, view: readonly Node, seen: Map<Node, Int>, bump: fn() -> Int, twice: fn(Int) -> Int};

        extern fn double(n: Int) -> Int = |n: i64| 2 * n;

        pub fn make() -> Model {
            let node: Node = {n: 0, next: None};
            node.next = Some(node);
            let seen: Map<Node, Int> = Map::new();
            seen.insert(node, 7);
            let mut calls = 0;
            {node, view: node, seen, bump: || { calls += 1; node.n += 10; calls }, twice: double}
        }
    }
}

#[test]
fn a_program_s_closures_work_on_the_copy() {
    let check = |copy: model::Model| {
        assert_eq!((copy.bump().call(), copy.view().n(), copy.twice().call(4)), (2, 20, 8));
        assert_eq!(copy.seen().get(copy.node()), Some(7));
    };
    let original = model::make();
    original.bump().call();
    check(deep_copy(&original));
    let snapshot = Snapshot::new(&original).unwrap();
    thread::spawn(move || check(snapshot.restore())).join().unwrap();
    assert_eq!((original.node().n(), original.bump().call()), (10, 2));
    assert!(value_of(&deep_copy(&original.seal())).is_sealed());
}
