//! Arrays in each storage, against a `Vec`.

use std::mem;

use allocation_counter::measure;
use fsubm_core::runtime::{ArrayPin, NoFreeGuard, Source, Value, array, collect_cycles, live_objects};

use crate::build::{array, deep_copied, int, panic_message, panics, record};

type Make = fn(i64) -> Value;

const INTS: Make = int;
const FLOATS: Make = |n| (n as f64 / 2.0).into();
const BOOLS: Make = |n| (n % 2 == 0).into();
const OBJECTS: Make = |n| Value::tuple([int(n)]);
const OPTIONS: Make = |n| (n % 3 != 0).then_some(n).into();
const MIXED: Make = |n| [INTS, INTS, INTS, FLOATS, BOOLS, OBJECTS][n.rem_euclid(6) as usize](n);
const MAKERS: [Make; 6] = [INTS, FLOATS, BOOLS, OBJECTS, OPTIONS, MIXED];

fn assert_holds(real: &Value, model: &[Value]) {
    assert_eq!(real.array().count(), model.len());
    assert!(real.array().snapshot_iter().zip(model).all(|(found, expected)| found.equals(expected)), "{real:?}");
}

#[test]
fn every_storage_behaves_as_a_vec() {
    let mut random = fastrand::Rng::with_seed(7);
    for (make, round) in MAKERS.into_iter().flat_map(|make| (0..12).map(move |round| (make, round))) {
        // The longer ones do not fit in the array's own block.
        let len = [0, 3, 40][round % 3];
        let (mut real, mut model) = match round / 3 {
            0 => (Value::array_with_room(len), Vec::new()),
            1 => (Value::filled_array(len, &make(0)), vec![make(0); len as usize]),
            2 => (Value::array_of([make(0), make(3)]), vec![make(0), make(3)]),
            _ => (Value::new_array((0..len).map(make).collect()), (0..len).map(make).collect()),
        };
        for _ in 0..60 {
            let (value, at, len) = (make(random.i64(-50..50)), random.usize(0..=model.len()), model.len());
            let open = random.bool().then(|| (real.array().snapshot_iter(), model.clone()));
            match random.u8(0..14) {
                0..3 => _ = (model.push(value.clone()), array::push(&real, value)),
                3 => assert!(array::pop(&real).equals(&model.pop().into())),
                4 => _ = (model.insert(at, value.clone()), array::insert(&real, at as i64, value)),
                5 if at < len => assert!(array::remove(&real, at as i64).equals(&model.remove(at))),
                6 if at < len => {
                    assert!(real.array().set(at as i64, value.clone()).equals(&mem::replace(&mut model[at], value)))
                }
                7 if at < len => _ = (model.swap(0, at), array::swap(&real, 0, at as i64)),
                8 => _ = (model.reverse(), array::reverse(&real)),
                9 => _ = (model.truncate(at), array::truncate(&real, at as i64)),
                10 if len < 100 => _ = (model.extend_from_within(..), array::extend(&real, &real)),
                11 => _ = (model.push(value.clone()), array::extend(&real, &array([value]))),
                12 => (real, model) = (array::skip(&real, at as i64 / 4), model.split_off(at / 4)),
                _ => {
                    model.retain(|element| !element.equals(&value));
                    array::retain(&real, |element| !element.equals(&value));
                }
            }
            assert_holds(&real, &model);
            if let Some((snapshot, before)) = open {
                assert_holds(&Value::array_from(snapshot), &before);
            }
        }
        collect_cycles();
        assert_holds(&deep_copied(&real), &model);
    }
    assert_eq!(live_objects(), 0);
}

#[test]
fn scalars_take_no_tags_however_the_array_was_made() {
    const LEN: i64 = 4096;
    for (make, bytes) in [(INTS, 8), (FLOATS, 8), (BOOLS, 1)] {
        let source = Value::array_from((0..LEN).map(make));
        let pushed = |array: Value| (0..LEN).fold(array, |array, n| (array::push(&array, make(n).seal()), array).1);
        let ways: [&dyn Fn() -> Value; 6] = [
            &|| pushed(Value::array_of([])),
            &|| pushed(Value::array_with_room(LEN)),
            &|| Value::filled_array(LEN, &make(0)),
            &|| array::map(&source, Value::clone),
            &|| array::copy(&source),
            &|| deep_copied(&source),
        ];
        for way in ways {
            let mut made = None;
            let kept = measure(|| made = Some(way())).bytes_current;
            // The rest is for the pages of the small objects on the way.
            assert!(kept <= LEN * bytes + 20_000, "{kept}");
        }
    }
}

#[test]
fn the_typed_accessors_agree_with_the_general_ones() {
    let [ints, floats, bools, objects] = [INTS, FLOATS, BOOLS, OBJECTS].map(|make| array((0..3).map(make)));
    let mut before = ints.array().snapshot_iter();
    assert_eq!(before.next_source().map(Source::unboxed), Some(0));
    ints.set_int_at(1, 7);
    floats.set_float_at(1, 7.5);
    bools.set_bool_at(1, true);
    assert!(objects.set_tagged_at(1, record([])).equals(&OBJECTS(1)));
    assert_eq!(before.next_source().map(Source::unboxed), Some(1));
    assert_eq!((ints.int_at(1), floats.float_at(1), bools.bool_at(1)), (7, 7.5, true));
    assert_eq!(format!("{ints:?} {floats:?} {bools:?}"), "[0, 7, 2] [0.0, 7.5, 1.0] [true, true, true]");

    let (view, guard) = (objects.seal(), NoFreeGuard::begin());
    assert!(view.tagged_at(1).is_sealed() && view.peek_tagged_at(1, guard.proof()).is_sealed());
    assert!(panics(|| view.set_tagged_at(1, int(1))) && panics(|| ints.clone().seal().set_int_at(0, 1)));
    assert!(panics(|| bools.int_at(2)) && panics(|| ints.tagged_at(0)) && panics(|| view.bool_at(0)));
    assert!(panics(|| int(8).int_at(0)) && panics(|| int(8).set_int_at(0, 1)));
    for message in [panic_message(|| ints.int_at(-1)), panic_message(|| ints.set_int_at(-1, 0))] {
        assert_eq!(message, "index out of bounds: the len is 3 but the index is -1");
    }
    assert_eq!(panic_message(|| array([]).float_at(0)), "index out of bounds: the len is 0 but the index is 0");
}

#[test]
fn a_pin_reads_and_writes_its_array() {
    let (numbers, guard) = (array((0..40).map(int)), NoFreeGuard::begin());
    let mut before = numbers.array().snapshot_iter();
    let pin = ArrayPin::<i64>::writing(&numbers, guard.proof());
    pin.set(39, pin.get(1) + pin.len());
    assert!(panics(|| pin.get(40)) && panics(|| pin.set(-1, 0)));
    assert!(panics(|| ArrayPin::<bool>::reading(&numbers, guard.proof())));
    assert_eq!((numbers.int_at(39), before.next_back().unwrap().int()), (41, 39));
    assert_eq!(ArrayPin::<bool>::writing(&array([]), guard.proof()).len(), 0);
}

/// Generated code never does this. It must only be memory-safe, which valgrind checks.
#[test]
fn a_pin_outlives_its_buffer_and_its_array() {
    for len in [2, 40] {
        let (numbers, guard) = (array((0..len).map(int)), NoFreeGuard::begin());
        let pin = ArrayPin::<i64>::writing(&numbers, guard.proof());
        (0..1_000).for_each(|number| array::push(&numbers, int(number)));
        let later = ArrayPin::<i64>::reading(&numbers, guard.proof());
        array::clear(&numbers);
        array::push(&numbers, Value::UNIT);
        pin.set(0, 7);
        assert_eq!(format!("{numbers:?}"), "[()]");
        drop(numbers);
        assert_eq!([pin.get(0), pin.get(1), later.get(0), later.get(len + 999)], [7, 1, 0, 999]);
    }
}

#[test]
fn growth_keeps_old_buffers_only_until_the_last_guard_after_a_pin() {
    let buffers_kept = || {
        let numbers = array((0..40).map(int));
        measure(|| (0..10_000).for_each(|number| array::push(&numbers, int(number)))).count_current
    };
    let outer = NoFreeGuard::begin();
    assert_eq!(buffers_kept(), 0);

    let inner = NoFreeGuard::begin();
    assert_eq!(ArrayPin::<i64>::reading(&array([int(7)]), outer.proof()).get(0), 7);
    drop(inner);
    assert!(buffers_kept() >= 8);

    drop(outer);
    let _later = NoFreeGuard::begin();
    assert_eq!(buffers_kept(), 0);
}

#[test]
fn a_pin_keeps_the_objects_that_leave_its_array() {
    for len in [2, 40] {
        let (points, guard) = (array((0..len).map(|x| record([("x", int(x))]))), NoFreeGuard::begin());
        let pin = ArrayPin::tagged(&points.clone().seal(), guard.proof());
        (0..100).for_each(|_| array::push(&points, Value::UNIT));
        array::clear(&points);
        drop(points);
        assert!(pin.peek(1).is_sealed() && pin.peek(1).try_get("x").unwrap().equals(&int(1)));
        assert!(panics(|| pin.peek(len)) && panics(|| ArrayPin::tagged(&array([int(1)]), guard.proof())));
    }
}

#[test]
fn a_view_can_be_pinned_only_for_reading() {
    let (view, guard) = (array([true.into()]).seal(), NoFreeGuard::begin());
    let pin = ArrayPin::<bool>::reading(&view, guard.proof());
    assert!(pin.get(0) && panics(|| pin.set(0, false)));
    assert_eq!(
        panic_message(|| ArrayPin::<bool>::writing(&view, guard.proof())),
        "cannot write through a sealed reference"
    );
}

#[test]
fn numbers_sort_as_in_rust() {
    let mut floats = [1.5, f64::NAN, -0.0, 0.0, -f64::NAN, f64::NEG_INFINITY, -2.0, -1.0];
    let (real, ints) = (array(floats.map(Value::from)), array([3, i64::MIN, -1].map(int)));
    floats.sort_by(f64::total_cmp);
    array::sort(&real);
    array::sort(&ints);
    assert!(real.array().snapshot_iter().map(|float| float.float().to_bits()).eq(floats.map(f64::to_bits)));
    assert_holds(&ints, &[i64::MIN, -1, 3].map(int));
}

#[test]
fn a_huge_array_is_a_panic() {
    for (make, len) in MAKERS.into_iter().flat_map(|make| [(make, 1 << 60), (make, i64::MAX)]) {
        assert_eq!(
            panic_message(|| Value::filled_array(len, &make(0))),
            format!("there is no room for an array of {len} elements")
        );
    }
    assert_eq!(live_objects(), 0);
}
