//! The objects of extern values.

use std::any::Any;
use std::sync::Arc;

use super::heap::heap;
use super::object::{Body, Object};
use super::{SharedValue, Value, shared, tag};
use crate::runtime::extern_type::{Extern, ExternType};
use crate::runtime::fail;

impl Value {
    /// A value of the extern type `ty`. Its destructor runs after the freeing that found it dead has finished.
    #[inline]
    pub fn from_extern<T: Any + Send + Sync>(ty: &'static ExternType<T>, content: Arc<T>) -> Self {
        let value = Self::with_extern(Extern::new(ty, content));
        // SAFETY: it is in the new object.
        unsafe { shared::remember(value.erased_extern()) };
        value
    }

    pub(crate) fn with_extern(content: Extern) -> Self {
        // SAFETY: this is the body that `Body::Extern` means.
        Self::raw(tag::EXTERN, unsafe { heap().allocate_rust_value(Body::Extern, content.sort(), content) }.word())
    }

    /// The extern value that this is known to be.
    #[inline]
    #[track_caller]
    pub(crate) fn erased_extern(&self) -> &Extern {
        if tag::kind(self.tag) != tag::EXTERN {
            fail::expected("an extern value");
        }
        // SAFETY: the body is never written, and `self` keeps it alive.
        unsafe { &*Object::at(self.word).body() }
    }

    /// The `T` that this extern value is known to hold.
    #[inline]
    #[track_caller]
    pub fn extern_ref<T: Any>(&self) -> &T {
        let Some(content) = self.erased_extern().content.downcast_ref() else { fail::expected("another extern type") };
        content
    }

    /// Like [`Self::extern_ref`], with a count of its own. It is quicker if the value was made with this very `ty`.
    #[inline]
    #[track_caller]
    pub fn extern_shared<T: Any>(&self, ty: &'static ExternType<T>) -> SharedValue<T> {
        let erased = self.erased_extern();
        if !erased.has_table(ty) {
            fail::rarely();
            self.extern_ref::<T>();
        }
        // SAFETY: the content is a `T`. Two tables can share an address only if they have the same functions, and
        // those test for their own type.
        unsafe { SharedValue::read(erased) }
    }
}
