//! Building, reading and sealing each kind of value.

use allocation_counter::measure;
use fsubm_core::runtime::{Fault, Field, Kind, Label, Shape, Source, Str, Tag, Value, Variant, array, map, set};

use crate::build::{array, extern_key, int, panic_message, panics, record};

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
fn labels_with_one_fingerprint_are_two_fields() {
    const TWINS: [&str; 2] = ["LtHf1prlU1bCeYZEdqWf", "gMPflVXtwGDXbIhP73TX"];
    let both = record([(TWINS[0], int(0)), (TWINS[1], int(1))]);
    assert_eq!(TWINS.map(|name| both.slot(&Field::new(name, 0, 1)).int()), [0, 1]);
}

#[test]
fn only_the_likely_shape_itself_has_its_offsets() {
    static LIKELY: Shape = Shape::new(&[Label::new("a"), Label::new("b")]);
    const B: &Field = &Field::new("b", 0, 1).likely_in(&LIKELY);
    let records = [Value::record(&LIKELY, [int(0), int(1)]), record([("b", int(1)), ("c", int(0))])];
    assert_eq!(records.map(|record| record.slot(B).int()), [1, 1]);
}

#[test]
fn a_seal_reaches_through_everything_but_functions() {
    let cell = record([("n", int(1))]);
    let map = Value::new_map();
    map::insert(&map, &cell, Value::tuple([Value::from(Ok::<_, Value>(cell.clone().some()))]));
    let getter = Value::closure(0, |captures, _| captures[0].clone(), [cell]);
    let view = record([("xs", Value::new_array(vec![map])), ("get", getter)]).seal();

    let map = view.try_get("xs").unwrap().array().at(0);
    let (key, value) = map.map().entries().next().unwrap();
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
        &|| array::insert(&view, 0, int(0)),
        &|| _ = array::remove(&view, 0),
        &|| array.swap(0, 1),
        &|| array::clear(&view),
        &|| array::reverse(&view),
        &|| array::extend(&view, &view),
        &|| array::retain(&view, |_| false),
        &|| array::sort_by(&view, |a, b| a.int().cmp(&b.int()).into()),
    ];
    assert!(writes.into_iter().all(panics));
    assert_eq!(format!("{view:?}"), "[2, 1]");

    let map = Value::new_map().seal();
    assert!(panics(|| map::insert(&map, &int(1), int(1))));
    assert!(panics(|| map::remove(&map, &int(1))));
    assert!(panics(|| map::clear(&map)));
    assert!(panics(|| set::insert(&Value::new_set().seal(), &int(1))));
}

#[test]
fn the_wrong_kind_of_value_is_a_panic() {
    let foreign = Value::foreign(Box::new(0));
    for value in
        [int(8), Value::NONE, Value::variant(Variant::LESS, []), extern_key(1), foreign.clone().some(), foreign]
    {
        assert!(panics(|| value.slot(&Field::new("n", 0, 1)).get()));
        assert!(panics(|| value.array().count()));
        assert!(panics(|| value.map().entries()));
        assert!(panics(|| value.set().members()));
        assert!(panics(|| value.str().len()));
        assert!(panics(|| value.borrow().part(0).own()));
        assert!(panics(|| value.call(&[])));
    }
}

#[test]
fn appending_leaves_other_holders_alone() {
    let mut text = Value::from("");
    let mut copies = Vec::new();
    for length in 0..600 {
        if length % 7 == 0 {
            copies.push((length, text.clone()));
        }
        text = text.extended(&["é"]);
    }
    assert!(copies.iter().all(|(length, copy)| copy.str() == "é".repeat(*length)));
    assert_eq!(text.str(), "é".repeat(600));
}

#[test]
fn appending_to_a_string_with_one_holder_is_amortised() {
    let append = || {
        assert_eq!((0..5000).fold(Value::from(""), |text, _| text.extended(&["01234", "56789"])).str().len(), 50_000)
    };
    assert!(measure(append).bytes_total < 300_000);
}

#[test]
fn a_string_is_repeated_as_in_rust() {
    for (text, count) in
        ["", "a", "é€", "nine bytes"].into_iter().flat_map(|text| (0..40).map(move |count| (text, count)))
    {
        assert!(Value::repeated(text, count).equals(&text.repeat(count).into()));
    }
    assert_eq!(Value::repeated("", usize::MAX).str(), "");
}

#[test]
fn a_huge_string_is_a_panic() {
    for count in [usize::MAX / 16, usize::MAX] {
        assert_eq!(
            panic_message(|| Value::repeated("x", count)),
            format!("there is no room for a string of {count} bytes")
        );
    }
    assert_eq!(Value::repeated("x", 1000).str().len(), 1000);
}

#[test]
fn a_str_equals_just_its_own_text_in_each_form() {
    let texts = ["", "a", "a\0", "abcdefg", "abcdefgh", "abcdefgi", "abcdefghi", "abcdefghj", "abcdefgé"];
    let strings = texts.map(Str::from).into_iter().chain([Value::literal(&"abcdefghi").seal().into_str()]);
    for string in strings {
        for text in texts {
            assert_eq!([string == text, text == string, string == *text], [string.as_str() == text; 3]);
        }
    }
}

#[test]
fn an_element_is_read_as_a_struct_only_if_it_has_that_layout() {
    const POINT: &Shape = &Shape::of_struct("Point", &[Label::int("x")], &["x"]);
    let (tag, point) = (Tag::of_struct(POINT), Value::record(POINT, [int(1)]));
    let elements = Value::array_of([point.clone(), point.clone().seal(), record([("x", int(1))]), Value::NONE]);
    assert!(elements.struct_at(0, tag).equals(&point) && !elements.struct_at(0, tag).is_sealed());
    assert!(elements.struct_at(1, tag).is_sealed() && elements.clone().seal().struct_at(0, tag).is_sealed());
    assert!([2, 3, 4, -1].into_iter().all(|index| panics(|| elements.struct_at(index, tag))));
}

#[test]
fn a_place_is_read_as_a_record_only_if_it_holds_one() {
    let point = record([("x", int(1))]);
    assert!(point.borrow().record().equals(&point) && !point.borrow().record().is_sealed());
    assert!(point.borrow().seal().record().is_sealed());
    for other in [int(1), Value::NONE, array([]), Value::tuple([int(1)])] {
        assert!(panics(|| other.borrow().record()));
    }
}

#[test]
fn splitting_gives_each_part_with_the_seal_of_the_whole_and_no_part_that_is_missing() {
    fn parts<const N: usize>(whole: impl Source) -> [Value; N] {
        whole.split().map(Source::value)
    }

    let pair = Value::tuple([int(1), array([])]);
    for holder in [record([("pair", pair.clone())]), record([("pair", pair)]).seal()] {
        let (slot, whole) = (holder.slot_at(0).unwrap(), holder.slot_at(0).unwrap().get());
        for [first, second] in [parts(slot), parts(whole.borrow())] {
            assert_eq!((first.int(), second.kind(), second.is_sealed()), (1, Kind::Array, holder.is_sealed()));
        }
        for [_, _, third] in [parts(slot), parts(whole.borrow()), parts(int(1).borrow())] {
            assert_eq!(third.kind(), Kind::Unit);
        }
    }
}
