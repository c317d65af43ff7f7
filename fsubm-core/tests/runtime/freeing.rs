//! When the destructors of Rust values run.

use std::collections::VecDeque;
use std::sync::Arc;

use fsubm_core::runtime::{ExternType, Value, collect_cycles, live_objects};

use crate::build::{OnDrop, array, int, on_small_stack, panics, record, ring, ring_with};

type Load = fn(Arc<()>) -> Value;

/// Each kind of object that can own memory which the heap cannot measure.
const LOADS: [Load; 2] = [
    |witness| Value::host_closure(0, Vec::new(), move |_, _| int(Arc::strong_count(&witness) as i64)),
    |witness| Value::from_extern(const { &ExternType::new::<()>("Witness") }, Arc::new(witness)),
];

/// Makes `count` rings that hold a `load`, and keeps the last `kept`. Gives the most loads that were alive at once.
fn most_loads_alive(load: Load, count: usize, kept: usize) -> usize {
    let (witness, mut recent) = (Arc::new(()), VecDeque::new());
    let turn = |_| {
        recent.push_front(ring_with(load(witness.clone())));
        recent.truncate(kept);
        Arc::strong_count(&witness) - 1
    };
    (0..count).map(turn).max().unwrap()
}

#[test]
fn dead_cycles_hold_few_rust_values() {
    for (load, kept) in LOADS.into_iter().flat_map(|load| [(load, 0), (load, 20)]) {
        let most = most_loads_alive(load, 1000, kept);
        assert!(most <= 2 * kept + 70, "{most}");
    }
}

#[test]
fn a_huge_live_heap_is_not_searched_for_them() {
    let _live = array((0..300_000).map(|n| record([("n", int(n))])));
    for load in LOADS {
        // Only a collection of the whole heap can free this one.
        let witness = Arc::new(());
        let old = ring(witness.clone());
        collect_cycles();
        drop(old);
        let most = most_loads_alive(load, 5000, 0);
        assert!(most < 200, "{most}");
        assert_eq!(Arc::strong_count(&witness), 2);
    }
}

#[test]
fn a_young_cycle_lets_go_of_old_objects() {
    let _live = array((0..50_000).map(int));
    let witness = Arc::new(());
    let (old, kept) = (LOADS[0](witness.clone()), record([("young", Value::UNIT)]));
    collect_cycles();
    drop(ring_with(Value::tuple([old, kept.clone()])));
    kept.try_set("young", ring_with(int(7))).unwrap();
    most_loads_alive(LOADS[1], 70, 0);
    assert_eq!(Arc::strong_count(&witness), 1);
    assert_eq!(format!("{kept:?}"), "{young: {load: 7, next: {next: <cycle>}}}");
}

#[test]
fn a_destructor_may_allocate_and_collect() {
    let witness = Arc::new(());
    let held = witness.clone();
    drop(ring(OnDrop(move || {
        drop(ring(held.clone()));
        collect_cycles();
    })));
    collect_cycles();
    assert_eq!((live_objects(), Arc::strong_count(&witness)), (0, 1));
}

#[test]
fn a_panicking_destructor_leaves_the_heap_whole() {
    let witness = Arc::new(());
    let kept = ring(witness.clone());
    let doomed = [Box::new(witness.clone()) as _, Box::new(OnDrop(|| panic!("in a destructor"))) as _];
    let doomed = Value::tuple(doomed.map(Value::foreign));
    assert!(panics(|| drop(doomed)));
    collect_cycles();
    assert_eq!((live_objects(), Arc::strong_count(&witness)), (3, 2));
    assert!(kept.try_get("next").unwrap().try_get("next").unwrap().equals(&kept));
}

#[test]
fn a_huge_chain_of_rust_closures_needs_no_stack() {
    let chain = || {
        let link = |inner: Value, _| Value::host_closure(0, Vec::new(), move |_, _| inner.clone());
        drop((0..100_000).fold(Value::UNIT, link));
        live_objects()
    };
    assert_eq!(on_small_stack(chain), 0);
}

#[test]
fn a_graph_of_rust_values_hides_few_dead_ones() {
    for (lasting, dying) in [(0, 0), (1, 1), (0, 1), (1, 0)] {
        let _live = array((0..20_000).map(|_| LOADS[lasting](Arc::new(()))));
        let most = most_loads_alive(LOADS[dying], 5000, 0);
        assert!(most < if lasting == dying { 600 } else { 140 }, "{most}");
    }
}

/// Runs of many pages are all dead or all alive, and others are mixed. References go both ways, near and far.
#[test]
fn a_collection_of_many_pages_frees_exactly_the_dead() {
    const OBJECTS: usize = 30_000;
    for seed in 0..4 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (witness, mut links) = (Arc::new(()), vec![Vec::new(); OBJECTS]);
        let nodes = Vec::from_iter((0..OBJECTS).map(|_| array((0..rng.i64(..).rem_euclid(6)).map(int))));
        for (from, node) in nodes.iter().enumerate() {
            let run = from / 3_000 * 3_000;
            let far = (rng.usize(..10_000) == 0).then(|| rng.usize(..OBJECTS));
            for to in [run + rng.usize(..3_000), run + rng.usize(..3_000)].into_iter().chain(far) {
                links[from].push(to);
                node.array().push(Value::tuple([nodes[to].clone()]));
            }
        }
        let loaded = Vec::from_iter((0..OBJECTS).step_by(997));
        loaded.iter().for_each(|&node| nodes[node].array().push(LOADS[1](witness.clone())));

        let mut pending = Vec::from_iter((0..2).map(|_| rng.usize(..OBJECTS)));
        let _roots = Vec::from_iter(pending.iter().map(|&root| nodes[root].clone()));
        let mut is_live = vec![false; OBJECTS];
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut is_live[node], true) {
                pending.extend(&links[node]);
            }
        }
        drop(nodes);
        let live: usize = (0..OBJECTS).filter(|&node| is_live[node]).map(|node| 1 + links[node].len()).sum();
        let loads = loaded.iter().filter(|&&node| is_live[node]).count();
        for _ in 0..2 {
            collect_cycles();
            assert_eq!((live_objects(), Arc::strong_count(&witness) - 1), (live + loads, loads));
        }
    }
}
