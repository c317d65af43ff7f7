//! Building, reading, sealing, comparing and printing each kind of value.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fsubm_core::runtime::{Fault, Field, Shape, Value, Variant, collect_cycles, live_objects};

pub(crate) fn record<const N: usize>(fields: [(&str, Value); N]) -> Value {
    let mut fields = Vec::from(fields);
    fields.sort_by_key(|field| field.0);
    let shape = Shape::intern(fields.iter().map(|field| field.0));
    Value::record_from(shape, fields.into_iter().map(|field| field.1).collect())
}

fn int(int: i64) -> Value {
    int.into()
}

fn panics<R>(action: impl FnOnce() -> R) -> bool {
    catch_unwind(AssertUnwindSafe(action)).is_err()
}

#[test]
fn every_kind_prints() {
    let map = Value::new_map();
    map.map().insert(&"a long key".into(), Value::NONE.some());
    let all = record([
        ("b", Value::new_array(vec![2.0.into(), "x\n".into(), Value::UNIT])),
        ("a", Value::tuple([int(1)])),
        ("m", map),
        ("f", Value::closure(0, |_, _| Value::UNIT, [])),
        ("v", Value::variant(Variant::intern(1, 0, "Pair"), [true.into(), Value::literal(&"nine bytes")])),
    ]);
    all.try_get("b").unwrap().array().push(all.clone().seal());
    assert_eq!(
        format!("{all:?}"),
        r#"{a: (1,), b: [2.0, "x\n", (), <cycle>], f: <fn>, m: {"a long key": Some(None)}, v: Pair(true, "nine bytes")}"#
    );
    drop(all);
    collect_cycles();
    assert_eq!(live_objects(), 0);
}

#[test]
fn the_alternate_form_is_laid_out_as_in_rust() {
    let value = Value::tuple([Value::new_array(vec![int(1).some()]), Value::new_array(Vec::new())]);
    assert_eq!(format!("{value:#?}"), format!("{:#?}", ([Some(1)], [0; 0])));
}

#[test]
fn a_field_is_found_in_a_record_of_any_width() {
    for width in [1, 2, 40, 254, 255, 256, 600] {
        let names: Vec<_> = (0..width).map(|index| format!("f{index:03}")).collect();
        let shape = Shape::intern(names.iter().map(String::as_str));
        let wide = Value::record_from(shape, (0..width).map(int).collect());
        for (index, label) in (0..).zip(shape.labels()) {
            assert_eq!(wide.slot(&Field::new(label.name(), 0, 1)).int(), index);
        }
    }
}

#[test]
fn a_seal_reaches_through_everything_but_functions() {
    let cell = record([("n", int(1))]);
    let map = Value::new_map();
    map.map().insert(&cell, Value::tuple([Value::from(Ok::<_, Value>(cell.clone().some()))]));
    let getter = Value::closure(0, |captures, _| captures[0].clone(), [cell]);
    let view = record([("xs", Value::new_array(vec![map])), ("get", getter)]).seal();

    let map = view.try_get("xs").unwrap().array().at(0);
    let (key, value) = map.map().snapshot().remove(0);
    let reached = value.borrow().part(0).part(0).payload().unwrap();
    assert_eq!(reached.try_set("n", int(2)).unwrap_err(), Fault::SealedWrite);
    assert!(key.is_sealed());
    assert!(!view.try_get("get").unwrap().call(&[]).is_sealed());
}

#[test]
fn every_write_refuses_a_seal() {
    let record = record([("m", int(0)), ("n", int(1))]).seal();
    assert!(panics(|| record.slot_mut(&Field::new("n", 1, 2))));
    assert!(panics(|| record.slot_mut(&Field::new("n", 0, 1))));
    assert!(record.slot_at(0).unwrap().writable().is_none());
    assert!(panics(|| Value::new_cell(int(1)).seal().cell().replace(int(2))));

    let view = Value::new_array(vec![int(2), int(1)]).seal();
    let array = view.array();
    let writes: [&dyn Fn(); 11] = [
        &|| _ = array.set(0, int(0)),
        &|| array.push(int(0)),
        &|| _ = array.pop(),
        &|| array.insert(0, int(0)),
        &|| _ = array.remove(0),
        &|| array.swap(0, 1),
        &|| array.clear(),
        &|| array.reverse(),
        &|| array.extend(&view),
        &|| array.retain(|_| false),
        &|| array.sort_by(|a, b| a.int().cmp(&b.int())),
    ];
    assert!(writes.into_iter().all(panics));
    assert_eq!(format!("{view:?}"), "[2, 1]");

    let map = Value::new_map().seal();
    assert!(panics(|| map.map().insert(&int(1), int(1))));
    assert!(panics(|| map.map().remove(&int(1))));
    assert!(panics(|| map.map().clear()));
}

#[test]
fn the_wrong_kind_of_value_is_a_panic() {
    let foreign = Value::foreign(Box::new(0));
    for value in [int(8), Value::NONE, Value::variant(Variant::LESS, []), foreign.clone().some(), foreign] {
        assert!(panics(|| value.slot(&Field::new("n", 0, 1)).get()));
        assert!(panics(|| value.array().len()));
        assert!(panics(|| value.map().len()));
        assert!(panics(|| value.str().len()));
        assert!(panics(|| value.borrow().part(0).own()));
        assert!(panics(|| value.call(&[])));
    }
}

#[test]
fn keys_compare_by_value_and_all_nans_are_one() {
    let map = Value::new_map();
    let key = |float: f64, text: Value| Value::tuple([float.into(), text.some()]);
    map.map().insert(&key(f64::NAN, Value::literal(&"a literal text")), int(1));
    map.map().insert(&key(0.0, "short".into()), int(2));
    assert_eq!(map.map().at(&key(-f64::NAN, "a literal text".into()).seal()).int(), 1);
    assert_eq!(map.map().at(&key(-0.0, Value::concat(&["sh", "ort"]))).int(), 2);
    assert!(!key(f64::NAN, int(1)).equals(&key(f64::NAN, int(1))));
    assert!(!Value::NONE.some().equals(&Value::NONE));
}

#[test]
fn appending_leaves_other_holders_alone() {
    let mut text = Value::from("");
    let mut copies = Vec::new();
    for length in 0..600 {
        if length % 7 == 0 {
            copies.push((length, text.clone()));
        }
        text.append("é");
    }
    assert!(copies.iter().all(|(length, copy)| copy.str() == "é".repeat(*length)));
    assert_eq!(text.str(), "é".repeat(600));
}
