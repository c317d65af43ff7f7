//! When the destructors of Rust values run, and what a thread leaves behind.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::thread;

use fsubm_core::runtime::{Value, collect_cycles, live_objects};

use crate::values::record;

/// Two records in a ring, one of which holds `load`.
fn ring(load: impl std::any::Any) -> Value {
    let first = record([("load", Value::foreign(Box::new(load))), ("next", Value::UNIT)]);
    first.try_set("next", record([("next", first.clone())])).unwrap();
    first
}

struct OnDrop<F: FnMut()>(F);

impl<F: FnMut()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        self.0();
    }
}

/// How many clones of the witness outlive a thread that runs `work`.
fn survivors(work: fn(Arc<()>)) -> usize {
    let witness = Arc::new(());
    let given = witness.clone();
    thread::spawn(move || work(given)).join().unwrap();
    Arc::strong_count(&witness) - 1
}

thread_local! {
    static KEPT: RefCell<Vec<Box<dyn std::any::Any>>> = const { RefCell::new(Vec::new()) };
}

#[test]
fn an_ending_thread_frees_its_cycles() {
    assert_eq!(survivors(|witness| drop(ring(witness))), 0);
}

#[test]
fn handles_in_thread_locals_are_freed_whichever_goes_first() {
    let registered_first = |witness: Arc<()>| {
        KEPT.with_borrow_mut(|kept| (0..1000).for_each(|_| kept.push(Box::new(ring(witness.clone())))));
    };
    let registered_last = |witness| {
        let ring = ring(witness);
        KEPT.with_borrow_mut(|kept| kept.extend([ring.clone(), ring].map(|handle| Box::new(handle) as _)));
    };
    assert_eq!((survivors(registered_first), survivors(registered_last)), (0, 0));
}

#[test]
fn a_late_destructor_may_use_the_heap() {
    let work = |witness: Arc<()>| {
        KEPT.with_borrow_mut(|kept| {
            let (old, mut text) = (ring(witness.clone()), Value::from("a text on the heap"));
            old.try_get("next").unwrap().try_set("next", Value::tuple([old.clone(), text.clone()])).unwrap();
            kept.push(Box::new(OnDrop(move || {
                text.append("!");
                let held = old.try_get("next").unwrap().try_get("next").unwrap();
                assert_eq!(held.borrow().part(1).str(), "a text on the heap");
                drop(ring(witness.clone()));
            })));
        });
    };
    assert_eq!(survivors(work), 0);
}

#[test]
fn a_cycle_that_only_a_dead_rust_closure_held_goes_with_the_thread() {
    assert_eq!(survivors(|witness| drop(ring(ring(ring(witness))))), 0);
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
    assert!(catch_unwind(AssertUnwindSafe(|| drop(doomed))).is_err());
    collect_cycles();
    assert_eq!((live_objects(), Arc::strong_count(&witness)), (3, 2));
    assert!(kept.try_get("next").unwrap().try_get("next").unwrap().equals(&kept));
}

#[test]
fn a_chain_of_rust_closures_needs_no_stack() {
    let chain = || {
        let link = |inner: Value, _| Value::host_closure(0, Vec::new(), move |_, _| inner.clone());
        drop((0..100_000).fold(Value::UNIT, link));
        live_objects()
    };
    assert_eq!(thread::Builder::new().stack_size(256 << 10).spawn(chain).unwrap().join().unwrap(), 0);
}
