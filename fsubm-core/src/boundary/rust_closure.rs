//! The Rust closure that [`Func::to_fn`](crate::Func::to_fn) gives, and the way back from it.
//!
//! The collector cannot see into a Rust closure. If one from `to_fn` were wrapped like any other when it goes back into
//! the language, a cycle through it would never be freed. So it is recognised by its type, and the function is taken
//! out again. Safe Rust reaches what a closure captured only by cloning the closure, which is what [`extract`] does.

use std::any::Any;
use std::cell::Cell;
use std::mem::ManuallyDrop;

use crate::runtime::Value;

/// A function of the language, as a Rust closure captures it.
pub(super) struct Captured(pub(super) Value);

/// How [`extract`] and the `clone` that it causes talk to each other. It has no destructor, so it still works in those
/// of other thread-locals.
enum Request {
    None,
    Open,
    Answered(ManuallyDrop<Value>),
}

thread_local! {
    static REQUEST: Cell<Request> = const { Cell::new(Request::None) };
}

impl Captured {
    /// A method, so that a closure captures the whole and not the field.
    pub(super) fn function(&self) -> &Value {
        &self.0
    }
}

impl Clone for Captured {
    fn clone(&self) -> Self {
        _ = REQUEST.try_with(|request| {
            if let Request::Open = request.replace(Request::None) {
                request.set(Request::Answered(ManuallyDrop::new(self.0.clone())));
            }
        });
        Self(self.0.clone())
    }
}

/// The function that `closure` calls, if `closure` has the type of those that `_make` returns.
pub(super) fn extract<C: Clone + 'static>(closure: &dyn Any, _make: fn(Captured) -> C) -> Option<Value> {
    let closure: &C = closure.downcast_ref()?;
    let answer = REQUEST.try_with(|request| {
        request.set(Request::Open);
        drop(closure.clone());
        request.replace(Request::None)
    });
    match answer.ok()? {
        Request::Answered(function) => Some(ManuallyDrop::into_inner(function)),
        Request::None | Request::Open => None,
    }
}
