//! Random operations on the heap, with collections at random points, against a model that never frees.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, LazyLock};

use fsubm_core::runtime::{
    ExternType, Field, Kind, Label, NoFreeGuard, Shape, Value, Variant, array, collect_cycles, live_objects, map, set,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::build::{int, ring, set_of};

const ROOTS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Sort {
    Record,
    /// A record in which every other field is an unboxed `Int`.
    Struct,
    Array,
    Map,
    Set,
    Tuple,
    Variant,
    Closure,
    Host,
    Text,
    Extern,
}

const SORTS: [Sort; 11] = [
    Sort::Record,
    Sort::Struct,
    Sort::Array,
    Sort::Map,
    Sort::Set,
    Sort::Tuple,
    Sort::Variant,
    Sort::Closure,
    Sort::Host,
    Sort::Text,
    Sort::Extern,
];

/// The numbers name roots, but for `size` and `place`.
#[derive(Clone, Debug)]
enum Operation {
    New {
        into: usize,
        sort: Sort,
        size: usize,
        from: usize,
    },
    Read {
        into: usize,
        holder: usize,
        place: usize,
    },
    Write {
        holder: usize,
        place: usize,
        from: usize,
    },
    Remove {
        holder: usize,
        place: usize,
    },
    Seal(usize),
    WrapOrUnwrap(usize),
    Forget(usize),
    /// Puts an `Int`, a `Float` or a `Bool` in a root.
    Scalar(usize, i64),
    /// Borrows a root under a guard, empties two roots, collects, and revives what was borrowed.
    Revive {
        root: usize,
        other: usize,
    },
    /// Makes enough dead cycles with Rust values to set off a collection of the young objects.
    Churn,
    Collect,
}

fn operation() -> impl Strategy<Value = Operation> {
    let (root, place) = (|| 0..ROOTS, || 0..40_usize);
    // Sizes on both sides of the largest block in a page.
    let size = prop_oneof![5 => 1..4_usize, 1 => 13..19_usize];
    let sort = prop::sample::select([&SORTS[..4], &SORTS[..]].concat());
    prop_oneof![
        8 => (root(), sort, size, root()).prop_map(|(into, sort, size, from)| Operation::New { into, sort, size, from }),
        4 => (root(), root(), place()).prop_map(|(into, holder, place)| Operation::Read { into, holder, place }),
        14 => (root(), place(), root()).prop_map(|(holder, place, from)| Operation::Write { holder, place, from }),
        4 => (root(), place()).prop_map(|(holder, place)| Operation::Remove { holder, place }),
        1 => root().prop_map(Operation::Seal),
        1 => root().prop_map(Operation::WrapOrUnwrap),
        3 => root().prop_map(Operation::Forget),
        4 => (root(), 0..6_i64).prop_map(|(root, number)| Operation::Scalar(root, number)),
        1 => (root(), root()).prop_map(|(root, other)| Operation::Revive { root, other }),
        1 => Just(Operation::Collect),
        1 => Just(Operation::Churn),
    ]
}

/// A value of the model. Without an object it is a scalar, or else `()`.
#[derive(Clone, Copy, Default)]
struct Reference {
    object: Option<usize>,
    scalar: Option<i64>,
    sealed: bool,
    somes: usize,
}

struct Object {
    sort: Sort,
    /// Each with its key, which only a map uses.
    children: Vec<(i64, Reference)>,
}

#[derive(Default)]
struct World {
    objects: Vec<Object>,
    roots: [Reference; ROOTS],
    real: [Option<Value>; ROOTS],
    /// Each host closure and extern value holds a clone.
    witness: Arc<()>,
    /// Makes the heap big enough that its young objects are collected by themselves.
    ballast: Option<Value>,
}

fn text(id: usize, size: usize) -> String {
    format!("{id:>width$}", width = size * 16)
}

fn scalar(number: i64) -> Value {
    [int(number), int(number), (number as f64).into(), (number > 3).into()][number as usize % 4].clone()
}

/// The shape with `size` tagged fields `f00`, `f01` and so on, each followed by an unboxed one.
fn struct_shape(size: usize) -> &'static Shape {
    static SHAPES: LazyLock<Vec<Shape>> = LazyLock::new(|| {
        let pair = |index| [Label::new(format!("f{index:02}").leak()), Label::int(format!("f{index:02}n").leak())];
        let labels: &[Label] = (0..20).flat_map(pair).collect::<Vec<_>>().leak();
        (0..20).map(|size| Shape::new(&labels[..2 * size])).collect()
    });
    &SHAPES[size]
}

fn captures_as_array(captures: &[Value], _: &[Value]) -> Value {
    Value::new_array(captures.to_vec())
}

/// What the real object holds, in the model's order.
fn real_children(value: &Value) -> Vec<Value> {
    match value.kind() {
        Kind::Function => value.call(&[]).array().snapshot(),
        Kind::Map => value.map().entries().map(|(_, value)| value).collect(),
        Kind::Record if value.try_get("f00n").is_ok() => {
            let fields: Vec<_> = value.children().into_iter().map(|child| child.1).collect();
            assert!(fields.iter().skip(1).step_by(2).all(|unboxed| unboxed.equals(&int(-1))));
            fields.into_iter().step_by(2).collect()
        }
        _ => value.children().into_iter().map(|child| child.1).collect(),
    }
}

impl World {
    fn value(&self, root: usize) -> Value {
        self.real[root].clone().unwrap_or(Value::UNIT)
    }

    fn set(&mut self, root: usize, reference: Reference, value: Value) {
        (self.roots[root], self.real[root]) = (reference, Some(value));
    }

    fn children(&self, reference: Reference) -> Vec<Reference> {
        let Some(object) = reference.object.map(|id| &self.objects[id]) else { return Vec::new() };
        let sealed = reference.sealed && !matches!(object.sort, Sort::Closure | Sort::Host);
        object.children.iter().map(|&(_, child)| Reference { sealed: child.sealed || sealed, ..child }).collect()
    }

    fn writable(&self, root: usize) -> Option<usize> {
        self.roots[root].object.filter(|_| !self.roots[root].sealed && self.roots[root].somes == 0)
    }

    fn create(&mut self, into: usize, sort: Sort, size: usize, from: usize) {
        let count = match sort {
            Sort::Text | Sort::Extern | Sort::Set => 0,
            Sort::Closure => 2,
            // With a lone `Int` it would be no object.
            Sort::Variant if self.value(from % ROOTS).kind() == Kind::Int => size.max(2),
            _ => size,
        };
        let sources = || (from..from + count).map(|root| root % ROOTS);
        let values: Vec<_> = sources().map(|root| self.value(root)).collect();
        let value = match sort {
            Sort::Record => {
                let labels: Vec<_> = (0..size).map(|index| format!("f{index:02}")).collect();
                Value::record_from(Shape::intern(labels.iter().map(String::as_str)), values)
            }
            Sort::Struct => {
                Value::record_from(struct_shape(size), values.into_iter().flat_map(|value| [value, int(-1)]).collect())
            }
            Sort::Array => Value::new_array(values),
            Sort::Map => {
                let map = Value::new_map();
                (0..).zip(values).for_each(|(key, value)| _ = map::insert(&map, &int(key), value));
                map
            }
            Sort::Set => set_of([]),
            Sort::Extern => {
                Value::from_extern(const { &ExternType::new::<()>("Witness") }, Arc::new(self.witness.clone()))
            }
            Sort::Tuple => Value::tuple_from(values),
            Sort::Variant => Value::variant_from(Variant::OK, values),
            Sort::Closure => Value::closure(0, captures_as_array, [values[0].clone(), values[1].clone()]),
            Sort::Host => {
                let witness = self.witness.clone();
                Value::host_closure(0, values, move |captures, _| {
                    assert!(Arc::strong_count(&witness) > 1);
                    captures_as_array(captures, &[])
                })
            }
            Sort::Text => text(self.objects.len(), size).into(),
        };
        self.objects.push(Object { sort, children: (0..).zip(sources().map(|root| self.roots[root])).collect() });
        self.set(into, Reference { object: Some(self.objects.len() - 1), ..Reference::default() }, value);
    }

    fn write(&mut self, holder: usize, place: usize, from: usize) {
        let Some(id) = self.writable(holder) else { return };
        let (real, value, entry) = (self.value(holder), self.value(from), (place as i64, self.roots[from]));
        let Object { sort, children } = &mut self.objects[id];
        match sort {
            Sort::Record => {
                let place = place % children.len();
                children[place] = entry;
                real.try_set(&format!("f{place:02}"), value).unwrap();
            }
            Sort::Struct => {
                let place = place % children.len();
                children[place] = entry;
                // As code that knows only this one field does.
                let label = struct_shape(children.len()).labels()[2 * place];
                real.slot_mut(&Field::new(label.name(), 0, 1)).replace(value);
            }
            Sort::Array if place < children.len() => {
                children[place] = entry;
                real.array().set(entry.0, value);
            }
            Sort::Array => {
                children.push(entry);
                real.array().push(value);
            }
            Sort::Map => {
                match children.iter_mut().find(|child| child.0 == entry.0) {
                    Some(child) => *child = entry,
                    None => children.push(entry),
                }
                map::insert(&real, &int(entry.0), value);
            }
            Sort::Set if value.identity().is_some() => {
                let is_new = children.iter().all(|(_, member)| member.object != entry.1.object);
                children.extend(is_new.then_some(entry));
                assert_eq!(set::insert(&real, &value), is_new);
            }
            _ => {}
        }
    }

    fn remove(&mut self, holder: usize, place: usize) {
        let (Some(id), real) = (self.writable(holder), self.value(holder)) else { return };
        let Object { sort, children } = &mut self.objects[id];
        let Some(place) = place.checked_rem(children.len()) else { return };
        match sort {
            Sort::Array => _ = (children.remove(place), array::remove(&real, place as i64)),
            Sort::Map => assert!(map::remove(&real, &int(children.remove(place).0)).is_some()),
            Sort::Set => {
                children.remove(place);
                assert!(set::remove(&real, &real.set().members().nth(place).unwrap()));
            }
            _ => {}
        }
    }

    fn apply(&mut self, operation: &Operation) {
        match *operation {
            Operation::New { into, sort, size, from } => self.create(into, sort, size, from),
            Operation::Read { into, holder, place } => {
                let children = self.children(self.roots[holder]);
                if let (0, Some(place)) = (self.roots[holder].somes, place.checked_rem(children.len())) {
                    self.set(into, children[place], real_children(&self.value(holder)).swap_remove(place));
                }
            }
            Operation::Write { holder, place, from } => self.write(holder, place, from),
            Operation::Remove { holder, place } => self.remove(holder, place),
            Operation::Seal(root) => {
                self.set(root, Reference { sealed: true, ..self.roots[root] }, self.value(root).seal())
            }
            Operation::WrapOrUnwrap(root) => {
                let value = self.value(root).into_option().unwrap_or_else(|| self.value(root).some());
                self.set(root, Reference { somes: 1 - self.roots[root].somes, ..self.roots[root] }, value);
            }
            Operation::Forget(root) => self.set(root, Reference::default(), Value::UNIT),
            Operation::Scalar(root, number) => {
                self.set(root, Reference { scalar: Some(number), ..Reference::default() }, scalar(number))
            }
            Operation::Revive { root, other } => {
                let (guard, reference) = (NoFreeGuard::begin(), self.roots[root]);
                let borrowed = guard.proof().keep(&self.value(root));
                [root, other].into_iter().for_each(|root| self.apply(&Operation::Forget(root)));
                collect_cycles();
                self.set(other, reference, borrowed.own());
            }
            Operation::Churn => (0..65).for_each(|_| drop(ring(()))),
            Operation::Collect => {
                collect_cycles();
                self.compare();
            }
        }
    }

    /// Walks both heaps side by side. Nothing but what it meets may be alive.
    fn compare(&self) {
        let mut waiting: Vec<_> = (0..ROOTS).map(|root| (self.roots[root], self.value(root))).collect();
        let (mut seen, mut identities) = (HashSet::new(), HashMap::new());
        while let Some((reference, value)) = waiting.pop() {
            assert_eq!(value.is_some(), reference.somes > 0);
            let value = value.clone().into_option().unwrap_or(value);
            let Some(id) = reference.object else {
                assert!(value.equals(&reference.scalar.map_or(Value::UNIT, scalar)));
                continue;
            };
            assert_eq!(*identities.entry(id).or_insert(value.identity()), value.identity());
            assert_eq!(value.is_sealed(), reference.sealed && value.identity().is_some());
            assert_eq!(
                value.as_str().map(str::trim),
                (self.objects[id].sort == Sort::Text).then_some(&*id.to_string())
            );
            if seen.insert((id, reference.sealed)) {
                let (expected, found) = (self.children(reference), real_children(&value));
                assert_eq!(expected.len(), found.len());
                waiting.extend(expected.into_iter().zip(found));
            }
        }
        // A host closure is two objects: its captures, and the Rust closure.
        let count = |sort| identities.keys().filter(|&&id| self.objects[id].sort == sort).count();
        let hosts = count(Sort::Host);
        assert_eq!(live_objects(), self.ballast.iter().count() + identities.len() + hosts);
        assert_eq!(Arc::strong_count(&self.witness), 1 + hosts + count(Sort::Extern));
    }
}

proptest! {
    #![proptest_config(Config { cases: 100, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_heap_follows_its_model(operations in prop::collection::vec(operation(), 0..500)) {
        let mut world = World { ballast: Some(Value::new_array(Vec::with_capacity(1 << 18))), ..World::default() };
        let ending = (0..ROOTS).map(Operation::Forget).chain([Operation::Collect]);
        operations.into_iter().chain([Operation::Collect]).chain(ending).for_each(|operation| world.apply(&operation));
    }
}
