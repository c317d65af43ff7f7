//! Functions, and the Rust values that some of them wrap. A type abstraction is a function of no arguments.

use std::any::{Any, TypeId};
use std::hash::BuildHasher;
use std::{mem, ptr};

use foldhash::fast::FixedState;

use super::body::Foreign;
use super::heap::heap;
use super::object::{Body, Object};
use super::{Ref, Value, tag};
use crate::runtime::fail;

/// The body of a function, which takes its captures and its arguments.
pub type ClosureFn = fn(Captures<'_>, &[Value]) -> Value;

/// What the running closure captured. A seal on the closure does not reach it.
pub type Captures<'a> = &'a [Value];

impl Value {
    /// A function of `arity` arguments. Without captures it is not allocated.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn closure<const N: usize>(arity: u16, code: ClosureFn, captures: [Self; N]) -> Self {
        if N == 0 {
            Self::raw(tag::numbered(tag::BARE_FUNCTION, arity), code as usize as u64)
        } else {
            Self::with_slots(tag::numbered(tag::CLOSURE, arity), code as usize as u64, captures)
        }
    }

    /// A function that runs a Rust closure on `captures` and the arguments.
    ///
    /// The collector sees the values in `captures`, but none that `body` holds.
    pub fn host_closure<F>(arity: u16, mut captures: Vec<Self>, body: F) -> Self
    where
        F: Fn(Captures<'_>, &[Self]) -> Self + 'static,
    {
        let code: ClosureFn = |captures, arguments| {
            let [captures @ .., body] = captures else { fail::never() };
            body.as_foreign::<F>().unwrap_or_else(|| fail::never())(captures, arguments)
        };
        captures.push(Self::foreign(Box::new(body)));
        Self::with_slots_from(tag::numbered(tag::CLOSURE, arity), code as usize as u64, captures)
    }

    /// How many arguments this takes, if it is a function.
    #[inline]
    pub fn arity(&self) -> Option<usize> {
        matches!(tag::kind(self.tag), tag::BARE_FUNCTION | tag::CLOSURE).then(|| tag::number(self.tag))
    }

    /// The code and the captures of the function that this is known to be.
    #[inline(always)]
    #[track_caller]
    pub(super) fn code(&self) -> (ClosureFn, Captures<'_>) {
        // SAFETY: the tag says where the `ClosureFn` is. Captures are never written, and `self` keeps them alive.
        unsafe {
            let (code, captures) = match tag::kind(self.tag) {
                tag::CLOSURE => ((*Object::at(self.word).0).meta, Object::at(self.word).slots()),
                tag::BARE_FUNCTION => (self.word, &[][..]),
                _ => fail::expected("a function"),
            };
            (mem::transmute::<*const (), ClosureFn>(code as usize as *const ()), captures)
        }
    }

    /// Calls a function that is known to take this many arguments.
    #[inline(always)]
    #[track_caller]
    pub fn call(&self, arguments: &[Self]) -> Self {
        let (code, captures) = self.code();
        code(captures, arguments)
    }

    /// Like [`Self::call`], with borrowed arguments.
    #[inline(always)]
    #[track_caller]
    pub fn call_borrowed(&self, arguments: &[Ref<'_>]) -> Self {
        self.call(Ref::as_values(arguments))
    }

    /// Holds any Rust value. Its destructor runs after the freeing that found it dead has finished.
    pub fn foreign(content: Box<dyn Any>) -> Self {
        heap().charge(size_of_val::<dyn Any>(&*content));
        let body = Foreign { type_id: (*content).type_id(), content };
        let sort = FixedState::default().hash_one(body.type_id) as usize;
        // SAFETY: this is the body that `Body::Foreign` means.
        Self::raw(tag::FOREIGN, unsafe { heap().allocate_rust_value(Body::Foreign, sort, body) }.word())
    }

    /// The Rust value that this holds, if it is a `T`.
    #[inline]
    pub fn as_foreign<T: Any>(&self) -> Option<&T> {
        if tag::kind(self.tag) != tag::FOREIGN {
            return None;
        }
        // SAFETY: the body is never written, `self` keeps it alive, and it has the `TypeId` of its content.
        unsafe {
            let Foreign { type_id, content } = &*Object::at(self.word).body();
            (*type_id == TypeId::of::<T>()).then(|| &*ptr::from_ref::<dyn Any>(&**content).cast::<T>())
        }
    }
}
