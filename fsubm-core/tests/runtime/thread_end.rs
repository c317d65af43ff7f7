//! What a thread leaves behind, and the heap in the destructors of other thread-locals.

use std::any::Any;
use std::cell::RefCell;
use std::sync::Arc;
use std::thread;

use allocation_counter::measure;
use fsubm_core::runtime::{Value, live_objects};

use crate::build::{OnDrop, int, record, ring};

/// How many clones of the witness outlive a thread that runs `work`.
fn survivors(work: fn(Arc<()>)) -> usize {
    let witness = Arc::new(());
    let given = witness.clone();
    thread::spawn(move || work(given)).join().unwrap();
    Arc::strong_count(&witness) - 1
}

thread_local! {
    static KEPT: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// Runs `prepare` now, and the job that it gives in a destructor. That was registered before the thread's first object,
/// so it runs after the heap's own.
fn late<Job: FnMut() + 'static>(prepare: impl FnOnce() -> Job) {
    KEPT.with_borrow_mut(|kept| kept.push(Box::new(OnDrop(prepare()))));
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
        late(|| {
            let (old, text) = (ring(witness.clone()), Value::from("a text on the heap"));
            old.try_get("next").unwrap().try_set("next", Value::tuple([old.clone(), text.clone()])).unwrap();
            let mut text = Some(text);
            move || {
                assert_eq!(text.take().unwrap().extended(&["!"]).str(), "a text on the heap!");
                let held = old.try_get("next").unwrap().try_get("next").unwrap();
                assert_eq!(held.borrow().part(1).str(), "a text on the heap");
                drop(ring(witness.clone()));
            }
        });
    };
    assert_eq!(survivors(work), 0);
}

#[test]
fn a_late_destructor_may_be_the_first_to_use_the_heap() {
    assert_eq!(survivors(|witness| late(|| move || drop(ring(witness.clone())))), 0);
}

#[test]
#[cfg(unix)]
fn a_cycle_that_a_late_destructor_only_closes_is_freed() {
    let work = |witness| {
        late(|| {
            let holder = record([("load", Value::foreign(Box::new(witness))), ("next", Value::UNIT)]);
            move || drop(holder.try_set("next", holder.clone()))
        });
    };
    assert_eq!(survivors(work), 0);
}

#[test]
fn a_late_destructor_sets_off_no_collections() {
    let work = |witness: Arc<()>| {
        late(|| {
            let mut rest = (0..1000).fold(Value::UNIT, |next, _| record([("next", next)]));
            move || {
                // Any collection would free this.
                drop(ring(witness.clone()));
                while let Ok(next) = rest.try_get("next") {
                    rest = next;
                }
                let allocate = || (0..1000).for_each(|n| drop(Value::tuple([int(n)])));
                assert!(measure(allocate).count_total < 10 || cfg!(feature = "no-pages"));
                assert_eq!(live_objects(), 3);
            }
        });
    };
    assert_eq!(survivors(work), 0);
}

#[test]
fn a_cycle_that_only_a_dead_rust_closure_held_goes_with_the_thread() {
    assert_eq!(survivors(|witness| drop(ring(ring(ring(witness))))), 0);
}
