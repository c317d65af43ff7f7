//! Where a thread keeps its [`HeapState`], and how all of the heap is freed when the thread ends.
//!
//! The difficulty is that handles may sit in other thread-locals, whose destructors run in no known order and may use
//! the heap freely. So the heap is collected up to three ways, until it is empty:
//!
//! 1. By the destructor of a thread-local of ours, [`ThreadEnd`].
//! 2. If objects survive that, we watch for a later destructor that drops or allocates one, and then register another
//!    `ThreadEnd`. It runs when that destructor has finished.
//! 3. Watching misses a destructor that only stores its handle into a cycle. On Unix the destructor of the state's
//!    [`ThreadKey`] sees to that, since it can ask to run again after all the others.

use std::cell::RefCell;
use std::ffi::c_void;
use std::sync::OnceLock;
use std::{mem, ptr};

use super::collector::{FreedRoom, collect, settle, stop_watching};
use super::heap::{Heap, HeapState, Watched, heap};
use super::object::Mark;
use super::thread_key::ThreadKey;

/// How often POSIX promises to call a key's destructor, if the key is set again each time.
const KEY_ROUNDS: usize = 4;

/// Holds each thread's `*const RefCell<HeapState>`.
fn state_key() -> &'static ThreadKey {
    static KEY: OnceLock<ThreadKey> = OnceLock::new();
    KEY.get_or_init(|| ThreadKey::new(key_destroyed))
}

impl Heap {
    pub(super) fn find_state(&self) -> Option<&RefCell<HeapState>> {
        if self.state.get().is_null() {
            self.state.set(state_key().get().cast());
        }
        // SAFETY: the key holds null or this thread's state.
        unsafe { self.state.get().as_ref() }
    }

    #[cold]
    pub(super) fn find_or_create_state(&self) -> &RefCell<HeapState> {
        self.find_state().unwrap_or_else(|| {
            let state = Box::into_raw(Box::<RefCell<HeapState>>::default());
            state_key().set(state.cast());
            self.state.set(state);
            // SAFETY: it was just allocated.
            let state = unsafe { &*state };
            note_use(&mut state.borrow_mut());
            state
        })
    }
}

/// Makes sure that a collection will follow, now that the heap is in use.
pub(super) fn note_use(state: &mut HeapState) {
    // A thread-local is destroyed only once, so each further collection needs another.
    macro_rules! register_one_of {
        ($($end:ident)*) => {{
            thread_local!($(static $end: ThreadEnd = const { ThreadEnd };)*);
            [$(&$end),*].iter().any(|end| end.try_with(|_| ()).is_ok())
        }};
    }
    stop_watching(state);
    if !state.expects_end {
        state.expects_end = register_one_of!(A B C D E F G H I J K L M N O P);
    }
}

struct ThreadEnd;

impl Drop for ThreadEnd {
    fn drop(&mut self) {
        let heap = heap();
        if let Some(survivors) = collect_at_end(heap) {
            let mut state = survivors.borrow_mut();
            state.expects_end = false;
            watch(&mut state);
            heap.reset();
        }
    }
}

extern "C" fn key_destroyed(state: *mut c_void) {
    // The system has just cleared the key. Setting it again also asks for another round.
    state_key().set(state);
    let heap = heap();
    let rounds = {
        let mut state = heap.state().borrow_mut();
        state.last_rounds += 1;
        state.last_rounds
    };
    collect_at_end(heap);
    if rounds >= KEY_ROUNDS {
        state_key().set(ptr::null_mut());
    }
}

/// Frees all that is unreachable, and then the state itself if it is empty. Otherwise gives the state, unless the heap
/// is in the middle of something, as it is when a destructor calls `process::exit`.
fn collect_at_end(heap: &Heap) -> Option<&RefCell<HeapState>> {
    if heap.guards.get() > 0 {
        return None;
    }
    // Some platforms may have done this already. Doing it on all gives them one behaviour to test.
    heap.reset();
    let state = heap.find_state().filter(|state| !state.borrow().is_settling)?;
    state.borrow_mut().expects_end = true;
    loop {
        collect(heap, FreedRoom::GiveBack);
        // A Rust closure may hold the last handle to another cycle.
        let may_free_more = !state.borrow().doomed.is_empty();
        settle(heap);
        if heap.guards.get() > 0 {
            return None;
        } else if !may_free_more {
            break;
        }
    }
    if !state.borrow().pages.is_empty() || !state.borrow().large.all().is_empty() {
        return Some(state);
    }
    // SAFETY: `find_or_create_state` boxed it. No other call is using the heap, and both pointers to it go next.
    drop(unsafe { Box::from_raw(heap.state.get().cast_mut()) });
    state_key().set(ptr::null_mut());
    heap.reset();
    None
}

/// Sets aside the inner counts of each object that is held from outside. Dropping its handles then takes it to zero
/// even inside a cycle, and `release` calls [`note_use`].
fn watch(state: &mut HeapState) {
    let mut held = Vec::new();
    // SAFETY: the inner counts are put back at once, and `release` frees no watched object.
    unsafe {
        state.each_object(&mut |object| object.each_child(|child| _ = child.discount()));
        state.each_object(&mut |object| held.extend(Some((object, (*object.0).count)).filter(|&(_, outer)| outer > 0)));
        state.each_object(&mut |object| object.each_child(|child| child.retain()));
        for (object, outer) in held {
            state.watched.push(Watched { object, aside: mem::replace(&mut (*object.0).count, outer) - outer });
            (*object.0).mark = Mark::Watched;
        }
    }
}
