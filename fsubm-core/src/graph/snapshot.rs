//! A graph frozen outside any heap.

use std::error::Error;
use std::fmt::{self, Debug, Display, Formatter};
use std::marker::PhantomData;
use std::sync::Arc;

use crate::boundary::Data;
use crate::boundary::glue::{from_value, value_of};
use crate::runtime::{Extern, Image, Kind, Value};

/// A frozen [`deep_copy`](crate::deep_copy) of a `T`, for an undo stack or another thread.
///
/// It is `Send` and `Sync`, although `T` is neither. Cloning it takes constant time.
///
/// ```
/// use fsubm::{Array, Snapshot};
///
/// let numbers = Array::from([1, 2]);
/// let before = Snapshot::new(&numbers)?;
/// numbers.push(3);
///
/// let worker = std::thread::spawn(move || before.restore().len());
/// assert_eq!(worker.join().unwrap(), 2);
/// # Ok::<(), fsubm::SnapshotError>(())
/// ```
pub struct Snapshot<T> {
    // Why this may cross threads. It is never written, and has no count or address of any heap's object:
    //
    // - Objects are rows of a table, and refer to each other by index.
    // - The only addresses are those of shapes, variants, string literals and code, which are static and immutable.
    //   The code of a closure of the language has no state but its captures, and those are in the table.
    // - Strings are copied out, and extern values are `Send + Sync` by their declaration.
    // - A Rust closure could hold anything, so it is refused.
    image: Arc<Image<Leaf>>,
    restores: PhantomData<fn() -> T>,
}

enum Leaf {
    Text(Box<str>),
    Extern(Extern),
}

impl<T: Data> Snapshot<T> {
    /// Freezes all that `root` reaches.
    ///
    /// # Errors
    ///
    /// If that includes a Rust closure, which may not be able to leave its thread. An `extern fn` is not one.
    ///
    /// ```
    /// use fsubm::{Func, Snapshot};
    ///
    /// assert!(Snapshot::new(&Func::new(|n: i64| n + 1)).is_err());
    /// ```
    pub fn new(root: &T) -> Result<Self, SnapshotError> {
        Ok(Self { image: freeze(&value_of(root))?, restores: PhantomData })
    }

    /// A fresh graph on this thread, which shares no object with the original or with any other that was restored.
    ///
    /// ```
    /// let snapshot = fsubm::Snapshot::new(&fsubm::Array::from([1])).unwrap();
    /// snapshot.restore().push(2);
    /// assert_eq!(snapshot.restore().len(), 1);
    /// ```
    #[must_use]
    pub fn restore(&self) -> T {
        from_value(thaw(&self.image))
    }
}

#[inline]
fn freeze(root: &Value) -> Result<Arc<Image<Leaf>>, SnapshotError> {
    let image = Image::of(root).try_map_leaves(|leaf| match leaf.as_str() {
        Some(text) => Ok(Leaf::Text(text.into())),
        None if leaf.kind() == Kind::Extern => Ok(Leaf::Extern(leaf.erased_extern().clone())),
        None => Err(SnapshotError(())),
    });
    image.map(Arc::new)
}

#[inline]
fn thaw(image: &Image<Leaf>) -> Value {
    image.build(|leaf| match leaf {
        Leaf::Text(text) => Value::from(&**text),
        Leaf::Extern(content) => Value::with_extern(content.clone()),
    })
}

impl<T> Clone for Snapshot<T> {
    fn clone(&self) -> Self {
        Self { image: self.image.clone(), restores: PhantomData }
    }
}

impl<T> Debug for Snapshot<T> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.debug_struct("Snapshot").finish_non_exhaustive()
    }
}

/// The graph that was given to [`Snapshot::new`] holds a Rust closure.
///
/// ```
/// let error = fsubm::Snapshot::new(&fsubm::Func::new(|| 1)).unwrap_err();
/// assert!(error.to_string().contains("Rust closure"));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct SnapshotError(());

impl Debug for SnapshotError {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.debug_tuple("SnapshotError").field(&format_args!("{self}")).finish()
    }
}

impl Display for SnapshotError {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str("cannot take a snapshot of a graph that holds a Rust closure")
    }
}

impl Error for SnapshotError {}
