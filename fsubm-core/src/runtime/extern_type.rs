//! Extern types: the traits of a Rust type as a table of functions, so that the runtime need not know the type.
//!
//! Those functions are the user's code. They may panic or call back into fsubm, so no caller may hold a borrow of the
//! heap or of a table while one runs.

use std::any::{Any, TypeId};
use std::fmt::{self, Debug, Display, Formatter};
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::ptr;
use std::sync::Arc;

use super::fail;

pub(super) type Content = dyn Any + Send + Sync;
type Format = fn(&Content, &mut Formatter<'_>) -> fmt::Result;

/// One `extern type` declaration, whose right side is `T`.
pub struct ExternType<T> {
    traits: Traits,
    content: PhantomData<fn(T) -> T>,
}

struct Traits {
    name: &'static str,
    /// Two declarations are two types, even if their right sides agree.
    declaration: fn() -> TypeId,
    debug: Format,
    display: Option<Format>,
    eq: Option<fn(&Content, &Content) -> bool>,
    hash: Option<fn(&Content, &mut dyn Hasher)>,
}

fn downcast<T: Any>(content: &Content) -> &T {
    content.downcast_ref().unwrap_or_else(|| fail::expected("another extern type"))
}

impl<T: Debug + Send + Sync + 'static> ExternType<T> {
    /// The type with `{:?}` and no more. `Declaration` is any type that no other declaration uses.
    pub const fn new<Declaration: 'static>(name: &'static str) -> Self {
        let debug: Format = |content, out| Debug::fmt(downcast::<T>(content), out);
        let traits =
            Traits { name, declaration: TypeId::of::<Declaration>, debug, display: None, eq: None, hash: None };
        Self { traits, content: PhantomData }
    }

    /// Allows `{}`.
    #[must_use]
    pub const fn with_display(mut self) -> Self
    where
        T: Display,
    {
        self.traits.display = Some(|content, out| Display::fmt(downcast::<T>(content), out));
        self
    }

    /// Allows `==`.
    #[must_use]
    pub const fn with_eq(mut self) -> Self
    where
        T: PartialEq,
    {
        self.traits.eq = Some(|left, right| downcast::<T>(left) == downcast::<T>(right));
        self
    }

    /// Allows `==`, and use as a key.
    #[must_use]
    pub const fn with_hash(mut self) -> Self
    where
        T: Eq + Hash,
    {
        self.traits.hash = Some(|content, mut hasher| downcast::<T>(content).hash(&mut hasher));
        self.with_eq()
    }
}

/// A value of some extern type.
#[derive(Clone)]
pub(crate) struct Extern {
    traits: &'static Traits,
    pub(super) content: Arc<Content>,
    /// That of the content, which would take several steps to work out.
    pub(super) address: usize,
}

impl Extern {
    pub(super) fn new<T: Any + Send + Sync>(ty: &'static ExternType<T>, content: Arc<T>) -> Self {
        Self { traits: &ty.traits, address: Arc::as_ptr(&content).expose_provenance(), content }
    }

    #[inline(always)]
    pub(super) fn has_table<T>(&self, ty: &ExternType<T>) -> bool {
        ptr::eq(self.traits, &ty.traits)
    }

    /// A number that tells its type from others.
    pub(super) fn sort(&self) -> usize {
        ptr::from_ref(self.traits).addr()
    }

    #[track_caller]
    pub(super) fn equals(&self, other: &Self) -> bool {
        if (self.traits.declaration)() != (other.traits.declaration)() {
            return false;
        }
        let Some(eq) = self.traits.eq else { self.lacks("compare values of", "PartialEq") };
        eq(&*self.content, &*other.content)
    }

    #[track_caller]
    pub(super) fn hash_into(&self, hasher: &mut dyn Hasher) {
        let Some(hash) = self.traits.hash else { self.lacks("use as a key a value of", "Eq + Hash") };
        hash(&*self.content, hasher);
    }

    #[cold]
    #[track_caller]
    fn lacks(&self, action: &str, traits: &str) -> ! {
        panic!("cannot {action} the extern type `{}`, which does not list `{traits}`", self.traits.name)
    }
}

impl Debug for Extern {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        (self.traits.debug)(&*self.content, out)
    }
}

impl Display for Extern {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Some(display) = self.traits.display else { self.lacks("display a value of", "Display") };
        display(&*self.content, out)
    }
}
