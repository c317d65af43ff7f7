//! Short ways to make the values that the tests need.

use std::fmt::Debug;
use std::hash::Hash;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::thread;

use fsubm_core::glue::{from_value, value_of};
use fsubm_core::runtime::{ExternType, Shape, Value, Variant, set};
use fsubm_core::{Array, Opaque, deep_copy};

pub(crate) fn int(int: i64) -> Value {
    int.into()
}

pub(crate) fn record<const N: usize>(fields: [(&str, Value); N]) -> Value {
    let mut fields = Vec::from(fields);
    fields.sort_by_key(|field| field.0);
    let shape = Shape::intern(fields.iter().map(|field| field.0));
    Value::record_from(shape, fields.into_iter().map(|field| field.1).collect())
}

pub(crate) fn array(elements: impl IntoIterator<Item = Value>) -> Value {
    Value::new_array(elements.into_iter().collect())
}

pub(crate) fn set_of(members: impl IntoIterator<Item = Value>) -> Value {
    let set = Value::new_set();
    members.into_iter().for_each(|member| _ = set::insert(&set, &member));
    set
}

pub(crate) fn deep_copied(value: &Value) -> Value {
    let holder: Array<Opaque> = from_value(array([value.clone()]));
    value_of(&deep_copy(&holder)).array().at(0)
}

/// A value of an extern type that lists `Eq + Hash`.
pub(crate) fn extern_key<T: Debug + Eq + Hash + Send + Sync + 'static>(content: T) -> Value {
    Value::from_extern(const { &ExternType::new::<T>("Key").with_hash() }, Arc::new(content))
}

/// `Node(left, right)`, of `enum Tree { Node(Option<Tree>, Option<Tree>) }`.
pub(crate) fn node(left: Option<Value>, right: Option<Value>) -> Value {
    Value::variant(const { &Variant::of("Tree", 0, "Node", &[]) }, [left.into(), right.into()])
}

/// One object for each level, but two paths to it from the level above.
pub(crate) fn shared_tree(depth: usize, leaf: Value) -> Value {
    (0..depth).fold(leaf, |tree, _| node(Some(tree.clone()), Some(tree)))
}

/// Two records in a ring, one of which holds `load`.
pub(crate) fn ring_with(load: Value) -> Value {
    let first = record([("load", load), ("next", Value::UNIT)]);
    first.try_set("next", record([("next", first.clone())])).unwrap();
    first
}

/// A ring that holds a Rust value.
pub(crate) fn ring(load: impl std::any::Any) -> Value {
    ring_with(Value::foreign(Box::new(load)))
}

pub(crate) struct OnDrop<F: FnMut()>(pub(crate) F);

impl<F: FnMut()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        self.0();
    }
}

pub(crate) fn panics<R>(action: impl FnOnce() -> R) -> bool {
    catch_unwind(AssertUnwindSafe(action)).is_err()
}

pub(crate) fn panic_message<R>(action: impl FnOnce() -> R) -> String {
    let payload = catch_unwind(AssertUnwindSafe(action)).map(drop).unwrap_err();
    payload
        .downcast_ref::<&str>()
        .map_or_else(|| payload.downcast_ref::<String>().unwrap().clone(), |&text| text.into())
}

pub(crate) fn on_small_stack<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap()
}
