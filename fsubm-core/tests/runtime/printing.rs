//! `{:?}`, `{:#?}`, and values in panic messages.

use std::sync::Arc;

use fsubm_core::runtime::{Abridged, ExternType, Shape, Value, Variant, collect_cycles, live_objects, map};

use crate::build::{array, int, record, set_of, shared_tree};

/// Cells that each hold their neighbours.
fn grid(side: usize) -> Value {
    let cells: Vec<_> = (0..side * side).map(|id| record([("id", int(id as i64)), ("near", array([]))])).collect();
    for (id, cell) in cells.iter().enumerate() {
        for other in [id.checked_sub(1).filter(|_| id % side > 0), id.checked_sub(side)].into_iter().flatten() {
            cell.try_get("near").unwrap().array().push(cells[other].clone());
            cells[other].try_get("near").unwrap().array().push(cell.clone());
        }
    }
    cells[0].clone()
}

fn assert_prints_as(value: &Value, model: impl std::fmt::Debug) {
    assert_eq!(format!("{value:?}"), format!("{model:?}"));
    assert_eq!(format!("{value:#?}"), format!("{model:#?}"));
}

#[test]
fn every_kind_prints() {
    let map = Value::new_map();
    map::insert(&map, &"a long key".into(), Value::NONE.some());
    let all = record([
        ("b", array([2.0.into(), "x\n".into(), Value::UNIT])),
        ("a", Value::tuple([int(1)])),
        ("m", map),
        ("f", Value::closure(0, |_, _| Value::UNIT, [])),
        ("v", Value::variant(Variant::interned("E", 0, "Pair", &[]), [true.into(), Value::literal(&"nine bytes")])),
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
fn collections_are_laid_out_as_in_rust() {
    let value = Value::tuple([array([int(1).some()]), array([]), set_of([int(1), int(2)]), set_of([])]);
    let set = |members: &[i64]| members.iter().copied().collect::<std::collections::BTreeSet<_>>();
    assert_prints_as(&value, ([Some(1)], [0; 0], set(&[1, 2]), set(&[])));
}

#[test]
#[expect(dead_code, reason = "the models are only printed")]
fn structs_variants_and_extern_values_are_laid_out_as_in_rust() {
    #[derive(Debug)]
    struct Point {
        y: i64,
        x: Empty,
    }
    #[derive(Debug)]
    struct Empty {}
    #[derive(Debug)]
    enum Place {
        At { line: i64, column: Point },
    }
    let model = || Place::At { line: 1, column: Point { y: 2, x: Empty {} } };

    let empty = Value::record(Shape::intern_struct("Empty", &[], &[]), []);
    let point = Value::record(Shape::intern_struct("Point", &["y", "x"], &["y", "x"]), [empty, int(2)]);
    let place = Value::variant(Variant::interned("Place", 0, "At", &["line", "column"]), [int(1), point]);
    let wrapped = Value::from_extern(const { &ExternType::new::<Place>("Place") }, Arc::new(model()));
    assert_prints_as(&array([place.clone(), wrapped, place]), [model(), model(), model()]);
}

#[test]
fn a_struct_hides_its_private_fields() {
    struct Model(&'static [&'static str]);
    impl std::fmt::Debug for Model {
        fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            let mut fields = out.debug_struct("Stack");
            self.0.iter().for_each(|name| _ = fields.field(name, &1));
            fields.finish_non_exhaustive()
        }
    }
    for shown in [&[][..], &["name"], &["name", "age"]] {
        let shape = Shape::intern_struct("Stack", &["name", "items", "age"], shown);
        let stack = Value::record(shape, [int(1), "secret".into(), int(1)]);
        assert_eq!(stack.children().len(), shown.len());
        assert_prints_as(&array([stack.clone(), stack]), [Model(shown), Model(shown)]);
    }
}

#[test]
fn repeats_print_in_full_until_there_are_ten_thousand() {
    let point = record([("x", int(1)), ("y", int(2))]);
    let text = format!("{:?}", array(vec![point; 10_005]));
    assert_eq!((text.matches("{x: 1, y: 2}").count(), text.matches("<shared>").count()), (10_001, 4));
}

#[test]
fn huge_data_that_shares_no_identity_prints_in_full() {
    let (pair, name) = (Value::tuple([int(1), int(2)]), Value::from("a string on the heap"));
    let rows = (0..20_000).map(|_| Value::tuple([pair.clone(), name.clone(), array([])]));
    assert_prints_as(&array(rows), vec![((1, 2), "a string on the heap", [0; 0]); 20_000]);
}

#[test]
fn a_graph_with_a_huge_number_of_paths_prints_in_little_space() {
    let long_rows = array(vec![array((0..3000).map(int)); 3000]);
    let long_texts = array(vec![Value::repeated("x", 100_000); 3000]);
    for graph in [grid(7), grid(100), shared_tree(100, int(0)), long_rows, long_texts] {
        let (plain, pretty) = (format!("{graph:?}"), format!("{graph:#?}"));
        assert!(plain.contains("<shared>") && plain.len() < 3 << 20, "{}", plain.len());
        assert!(pretty.contains("<shared>") && pretty.len() < 16 << 20, "{}", pretty.len());
    }
}

#[test]
fn an_abridged_value_stops_between_characters() {
    assert_eq!(format!("{:?}", Abridged(array([int(1)]))), "[1]");
    assert_eq!(format!("{:?}", Abridged(Value::repeated("€", 5000))), format!("\"{}...", "€".repeat(666)));
    assert_eq!(format!("{:?}", Abridged(grid(7))).len(), 2003);
}
