//! Extern values that an automatic collection finds dead by the thousand.

use std::cell::Cell;
use std::sync::Arc;

use fsubm_core::runtime::{ExternType, NoFreeGuard, Value, collect_cycles, live_objects};

use crate::build::{array, on_small_stack, panics, ring_with};

const MANY: usize = 5_000;

thread_local! {
    /// What the destructor of each [`Common`] does.
    static HOOK: Cell<fn()> = const { Cell::new(|| ()) };
}

#[derive(Debug)]
struct Common(#[expect(dead_code, reason = "its count is what matters")] Arc<()>);

impl Drop for Common {
    fn drop(&mut self) {
        HOOK.get()();
    }
}

fn common(witness: &Arc<()>) -> Value {
    static TYPE: ExternType<Common> = ExternType::new::<Common>("Common");
    Value::from_extern(&TYPE, Arc::new(Common(witness.clone())))
}

fn rare(witness: &Arc<()>) -> Value {
    static TYPE: ExternType<Arc<()>> = ExternType::new::<()>("Rare");
    Value::from_extern(&TYPE, Arc::new(witness.clone()))
}

fn alive(witness: &Arc<()>) -> usize {
    Arc::strong_count(witness) - 1
}

/// A collection that finds them alive lets the heap grow by as much, and so does freeing them. So the next takes more.
fn allocate_megabytes(count: i64) {
    drop(Value::array_with_room((count << 20) / size_of::<Value>() as i64));
}

/// Abandons a cycle that holds [`MANY`] common values and a rare one, and allocates until a collection finds it. Gives the
/// witness of the common ones.
fn leave_many_dead() -> Arc<()> {
    let (witness, rare_witness) = (Arc::new(()), Arc::new(()));
    drop(ring_with(array((0..MANY).map(|_| common(&witness)).chain([rare(&rare_witness)]))));
    allocate_megabytes(8);
    assert_eq!((live_objects(), alive(&rare_witness), alive(&witness)), (0, 0, MANY));
    witness
}

#[test]
fn each_new_value_of_the_type_replaces_one() {
    let (dead, new) = (leave_many_dead(), Arc::new(()));
    let made = Vec::from_iter((0..100).flat_map(|_| [common(&new), rare(&new)]));
    assert_eq!((alive(&dead), alive(&new)), (MANY - 100, 200));
    drop(made);
    assert_eq!(alive(&new), 0, "a value that is in no cycle never waits");
}

#[test]
fn the_rest_go_with_the_next_collection_or_the_thread() {
    let dead = leave_many_dead();
    collect_cycles();
    assert_eq!(alive(&dead), 0);

    let dead = leave_many_dead();
    allocate_megabytes(32);
    assert_eq!(alive(&dead), 0);

    assert_eq!(alive(&on_small_stack(leave_many_dead)), 0);
}

#[test]
fn none_is_dropped_under_a_guard() {
    let (dead, _guard) = (leave_many_dead(), NoFreeGuard::begin());
    let _new = common(&Arc::new(()));
    assert_eq!(alive(&dead), MANY);
}

#[test]
fn a_destructor_that_makes_a_value_starts_no_chain() {
    let (dead, new) = (leave_many_dead(), Arc::new(()));
    HOOK.set(|| {
        HOOK.set(|| ());
        drop(common(&Arc::new(())));
    });
    let _new = common(&new);
    assert_eq!(alive(&dead), MANY - 1);
}

#[test]
fn a_destructor_that_panics_loses_none() {
    let (dead, new) = (leave_many_dead(), Arc::new(()));
    HOOK.set(|| {
        HOOK.set(|| ());
        panic!("in a destructor");
    });
    assert!(panics(|| common(&new)));
    collect_cycles();
    assert_eq!((live_objects(), alive(&dead), alive(&new)), (0, 0, 0));
}
