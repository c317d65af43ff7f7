//! Records whose scalar fields have no tags.

use allocation_counter::measure;
use fsubm_core::runtime::{Field, Fields, Keyed, Label, NoFreeGuard, Shape, Value};

use crate::build::{deep_copied, int, panic_message, panics, record};

static TASK: Shape = Shape::of_struct(
    "Task",
    &[Label::int("days"), Label::bool("done"), Label::new("name"), Label::new("owner"), Label::float("weight")],
    &["name", "days", "done", "weight", "owner"],
);
const PRINTED: &str = r#"Task { name: "a long name", days: 3, done: true, weight: 0.5, owner: {} }"#;

fn task() -> Value {
    Value::split_record(&TASK, ["a long name".into(), record([])], [int(3), true.into(), 0.5.into()])
}

#[test]
fn every_constructor_makes_one_layout() {
    let values = || [int(3), true.into(), "a long name".into(), record([]), 0.5.into()];
    for made in
        [task(), Value::record(&TASK, values()), Value::record_from(&TASK, values().into()), deep_copied(&task())]
    {
        assert_eq!(format!("{made:?}"), PRINTED);
        assert_eq!(made.exact_slot(&Field::of(&TASK, 4)).float(), 0.5);
    }
    assert!(panics(|| Value::split_record(&TASK, [int(1)], [int(1), int(1), int(1), int(1)])));
    assert!(panics(|| Value::record(&TASK, [int(1)])));
}

#[test]
fn a_record_type_reads_and_writes_them() {
    // The last has as many fields as the struct, but expects them all to be tagged.
    for done in [Field::new("done", 0, 1), Field::new("done", 0, 1).likely_in(&TASK), Field::new("done", 1, 5)] {
        let task = task();
        assert!(task.slot_mut(&done).replace(false.into()).equals(&true.into()));
        assert_eq!(format!("{task:?}"), PRINTED.replace("true", "false"));
        assert!(panics(|| task.clone().seal().slot_mut(&done).overwrite(true.into())));
    }
    let view = task().seal();
    let [days, owner] = view.slots(&Fields::new([Field::new("days", 0, 2), Field::new("owner", 1, 2)]));
    assert!(days.get().equals(&int(3)) && owner.get().is_sealed());
}

#[test]
fn the_keyed_accessors_agree_with_the_slots() {
    const DAYS: &Field = &Field::of(&TASK, 0);
    const DONE: &Field = &Field::of(&TASK, 1);
    const OWNER: &Field = &Field::of(&TASK, 3);
    const WEIGHT: &Field = &Field::of(&TASK, 4);
    let (task, guard) = (task(), NoFreeGuard::begin());
    task.set_int_field(Keyed::<{ DAYS.exact_key() }>(DAYS), task.int_field(Keyed::<{ DAYS.exact_key() }>(DAYS)) + 1);
    task.set_bool_field(Keyed::<{ DONE.exact_key() }>(DONE), !task.bool_field(Keyed::<{ DONE.exact_key() }>(DONE)));
    task.set_float_field(
        Keyed::<{ WEIGHT.exact_key() }>(WEIGHT),
        -task.float_field(Keyed::<{ WEIGHT.exact_key() }>(WEIGHT)),
    );
    let old = task.replace_field(Keyed::<{ OWNER.exact_key() }>(OWNER), record([("x", int(1))]));
    assert_eq!(
        format!("{task:?} {old:?}"),
        r#"Task { name: "a long name", days: 4, done: false, weight: -0.5, owner: {x: 1} } {}"#
    );

    let view = task.seal();
    assert!(view.field(Keyed::<{ DAYS.exact_key() }>(DAYS)).equals(&int(4)));
    assert!(view.field(Keyed::<{ OWNER.exact_key() }>(OWNER)).is_sealed());
    assert!(view.peek_field(Keyed::<{ OWNER.exact_key() }>(OWNER), guard.proof()).is_sealed());
    for message in [
        panic_message(|| view.set_int_field(Keyed::<{ DAYS.exact_key() }>(DAYS), 0)),
        panic_message(|| view.replace_field(Keyed::<{ OWNER.key() }>(OWNER), int(0))),
    ] {
        assert_eq!(message, "cannot write through a sealed reference");
    }
    assert!(
        panics(|| old.int_field(Keyed::<{ DAYS.exact_key() }>(DAYS)))
            && panics(|| int(8).field(Keyed::<{ OWNER.key() }>(OWNER)))
    );
}

#[test]
fn a_key_that_is_not_exact_finds_the_field_in_any_layout() {
    const DAYS: &Field = &Field::new("days", 0, 1);
    for holder in [record([("days", int(3))]), record([("age", int(0)), ("days", int(3))]), task()] {
        holder.set_int_field(Keyed::<{ DAYS.key() }>(DAYS), holder.int_field(Keyed::<{ DAYS.key() }>(DAYS)) + 1);
        assert!(holder.replace_field(Keyed::<{ DAYS.key() }>(DAYS), int(5)).equals(&int(4)));
        assert!(holder.field(Keyed::<{ DAYS.key() }>(DAYS)).equals(&int(5)));
    }
}

#[test]
fn an_exact_access_refuses_another_layout() {
    let tagged = record(["days", "done", "name", "owner", "weight"].map(|label| (label, int(1))));
    assert!(panics(|| tagged.exact_slot(&Field::of(&TASK, 0)).int()));
    assert!(panics(|| task().exact_slot(&Field::new("days", 0, 5)).get()));
}

#[test]
fn a_field_is_found_in_a_leaked_shape_of_any_width() {
    for width in [1, 30, 64, 65, 300] {
        let label = |index: usize| [Label::int, Label::new, Label::int][index % 3](format!("f{index:03}").leak());
        let shape = Box::leak(Box::new(Shape::new((0..width).map(label).collect::<Vec<_>>().leak())));
        let wide = deep_copied(&Value::record_from(shape, (0..width as i64).map(int).collect()));
        for (index, label) in (0..).zip(shape.labels()) {
            let slots = [wide.slot(&Field::new(label.name(), 0, 1)), wide.exact_slot(&Field::of(shape, index))];
            assert!(slots.iter().all(|slot| slot.get().equals(&int(index.into()))));
        }
    }
}

#[test]
fn a_huge_number_of_structs_of_six_ints_take_64_bytes_each() {
    static SIX: Shape = Shape::new(&[
        Label::int("a"),
        Label::int("b"),
        Label::int("c"),
        Label::int("d"),
        Label::int("e"),
        Label::int("f"),
    ]);
    let mut kept = Vec::with_capacity(50_000);
    let bytes = measure(|| kept.extend((0..50_000).map(|n| Value::record(&SIX, [n; 6].map(int))))).bytes_current;
    assert!(bytes < 50_000 * 65 || cfg!(feature = "no-pages"), "{bytes}");
}
