//! Reading an array, a map or a set as it was, while it is written.

use std::collections::VecDeque;
use std::mem;

use allocation_counter::measure;
use fsubm_core::runtime::{Value, array, collect_cycles, live_objects, map, set};

use crate::build::{array, int, panics, record, set_of};

fn counting_map(len: i64) -> Value {
    let map = Value::new_map();
    (0..len).for_each(|key| _ = map::insert(&map, &int(key), int(key)));
    map
}

/// An object for the collections to hold, so that a wrong count shows.
fn boxed(number: i64) -> Value {
    Value::tuple([int(number)])
}

fn unboxed(value: &Value) -> i64 {
    value.borrow().part(0).int()
}

/// Snapshots that are open, each with what it has yet to give.
struct Readers<I: Iterator, T>(Vec<(I, VecDeque<T>)>);

impl<I: DoubleEndedIterator + ExactSizeIterator, T: PartialEq + std::fmt::Debug> Readers<I, T> {
    /// Advances one of them at either end, or drops it.
    fn step(&mut self, random: &mut fastrand::Rng, read: fn(I::Item) -> T) {
        let Some(index) = random.choice(0..self.0.len()) else { return };
        let (snapshot, expected) = &mut self.0[index];
        assert_eq!(snapshot.len(), expected.len());
        match random.u8(0..30) {
            0..3 if expected.is_empty() || random.bool() => drop(self.0.swap_remove(index)),
            3..10 => assert_eq!(snapshot.next_back().map(read), expected.pop_back()),
            _ => assert_eq!(snapshot.next().map(read), expected.pop_front()),
        }
    }
}

#[test]
fn snapshots_of_an_array_ignore_every_write() {
    let mut random = fastrand::Rng::with_seed(1);
    let (real, mut model, mut readers) = (array([]), Vec::new(), Readers(Vec::new()));
    for turn in 0..20_000 {
        let index = random.choice(0..model.len());
        match (random.u8(0..60), index) {
            (0..3, _) => _ = (model.push(turn), real.array().push(boxed(turn))),
            (3..5, _) => _ = (model.pop(), real.array().pop()),
            (5, Some(index)) => _ = (model[index] = turn, real.array().set(index as i64, boxed(turn))),
            (6, Some(index)) => _ = (model.swap(0, index), real.array().swap(0, index as i64)),
            (7, _) => _ = (model.reverse(), array::reverse(&real)),
            (8, _) if model.len() > 20 => _ = (model.clear(), array::clear(&real)),
            (9..11, _) => readers.0.push((real.array().snapshot_iter(), model.clone().into())),
            _ => readers.step(&mut random, |element| unboxed(&element)),
        }
    }
    drop((real, readers));
    assert_eq!(live_objects(), 0);
}

#[test]
fn snapshots_of_a_map_ignore_every_write() {
    for (seed, keys) in [(1, 6), (2, 16), (3, 50)] {
        let mut random = fastrand::Rng::with_seed(seed);
        let (real, mut model, mut readers) = (Value::new_map(), Vec::<(i64, i64)>::new(), Readers(Vec::new()));
        for turn in 0..15_000 {
            let key = random.i64(0..keys);
            match random.u16(0..1000) {
                0..200 => {
                    map::insert(&real, &boxed(key), boxed(turn));
                    match model.iter_mut().find(|entry| entry.0 == key) {
                        Some(entry) => entry.1 = turn,
                        None => model.push((key, turn)),
                    }
                }
                200..380 => _ = (model.retain(|entry| entry.0 != key), map::remove(&real, &boxed(key))),
                380..382 => _ = (model.clear(), map::clear(&real)),
                382..410 => readers.0.push((real.map().entries(), model.clone().into())),
                410..412 => readers.0.extend(readers.0.last().cloned()),
                _ => readers.step(&mut random, |(key, value)| (unboxed(&key), unboxed(&value))),
            }
        }
    }
    assert_eq!(live_objects(), 0);
}

#[test]
fn a_snapshot_keeps_the_seal() {
    let members = set_of([record([])]);
    let view = array([record([])]).seal();
    assert!(members.clone().seal().set().members().all(|member| member.is_sealed()));
    assert!(members.set().members().all(|member| set::remove(&members, &member) && !member.is_sealed()));
    assert!(view.array().snapshot_iter().all(|element| element.is_sealed()));
}

#[test]
fn an_array_is_copied_once_and_only_if_it_is_written() {
    let numbers = array((0..1000).map(int));
    assert_eq!(measure(|| assert_eq!(numbers.array().snapshot_iter().count(), 1000)).count_total, 0);
    assert_eq!(measure(|| _ = numbers.array().set(0, int(1))).count_total, 0);
    let overwrite =
        || (0..).zip(numbers.array().snapshot_iter()).for_each(|(at, n)| _ = numbers.array().set(999 - at, n));
    assert!(measure(overwrite).bytes_total < 20_000);
    assert_eq!(numbers.array().at(0).int(), 999);
}

#[test]
fn draining_a_map_by_loops_that_break_is_linear() {
    for (kept, batch) in [(0, 1), (1, 1), (0, 3)] {
        let map = counting_map(3000 + kept);
        let drain = || {
            while map::len(&map) > kept {
                for (key, _) in map.map().entries().skip(kept as usize).take(batch) {
                    map::remove(&map, &key);
                }
            }
        };
        assert!(measure(drain).bytes_total < 3000 * 500);
    }
}

#[test]
fn a_snapshot_that_stays_open_holds_bounded_memory() {
    let map = counting_map(10);
    let idle = map.map().entries();
    let churn = || {
        for key in 10..20_000 {
            map::insert(&map, &int(0), int(key));
            map::insert(&map, &int(key), int(key));
            map::remove(&map, &int(key));
        }
    };
    assert!(measure(churn).bytes_max < 10_000);
    assert!(idle.map(|(_, value)| value.int()).eq(0..10));
}

#[test]
fn a_panic_in_a_loop_leaves_nothing_behind() {
    let (numbers, map) = (array([boxed(1), boxed(2)]), counting_map(2));
    assert!(panics(|| {
        for (element, _) in numbers.array().snapshot_iter().zip(map.map().entries()) {
            array::clear(&numbers);
            map::insert(&map, &int(1), boxed(3));
            map::clear(&map);
            collect_cycles();
            assert_eq!(unboxed(&element), 2);
        }
    }));
    assert_eq!(live_objects(), 2);
}

#[test]
fn a_leaked_snapshot_costs_one_copy() {
    let numbers = array((0..1000).map(int));
    mem::forget(numbers.array().snapshot_iter());
    assert!(measure(|| (0..1000).for_each(|at| _ = numbers.array().set(at, int(0)))).bytes_total < 20_000);
    assert!(numbers.array().snapshot_iter().all(|element| element.int() == 0));
}
