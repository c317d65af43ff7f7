//! Variants that hold just an `Int`. The small ones are no objects, and nothing else may tell them from the rest.

use fsubm_core::Picture;
use fsubm_core::runtime::{Source, Value, Variant, live_objects};

use crate::build::{array, deep_copied, int, panics};

const RUNNING: &Variant = &Variant::of("State", 300, "Running", &["cost"]);
const SMALL: [i64; 5] = [0, 1, -1, i32::MIN as i64, i32::MAX as i64];
const LARGE: [i64; 5] = [i32::MIN as i64 - 1, i32::MAX as i64 + 1, 1 << 32, i64::MIN, i64::MAX];

fn running(cost: i64) -> Value {
    Value::variant(RUNNING, [int(cost)])
}

#[test]
fn only_a_large_payload_takes_an_object() {
    let before = live_objects();
    let _small = SMALL.map(|cost| (running(cost), Value::variant_from(RUNNING, vec![int(cost)])));
    assert_eq!(live_objects(), before);
    let _large = LARGE.map(running);
    let _others = [1.5.into(), true.into(), int(1).some()].map(|payload| Value::variant(RUNNING, [payload]));
    assert_eq!(live_objects(), before + LARGE.len() + 3);
}

#[test]
fn every_way_of_reading_finds_the_payload() {
    for cost in SMALL.into_iter().chain(LARGE) {
        for value in [running(cost), running(cost).seal(), deep_copied(&running(cost))] {
            let (whole, [unpacked]) = (value.borrow(), value.borrow().unpack());
            assert_eq!([whole.part(0).int(), unpacked.int()], [cost; 2]);
            let in_slot = || whole.split::<1>()[0].unboxed();
            assert_eq!(whole.packed_payload(300).map_or_else(in_slot, |payload| payload.int()), cost);
            assert!(whole.packed_payload(301).is_none());
            assert_eq!((value.variant_index(), value.as_variant(), whole.parts().len()), (300, Some(RUNNING), 1));
            assert_eq!(format!("{:?}", value.clone().some()), format!("Some(Running {{ cost: {cost} }})"));
            assert!(panics(|| whole.part(1).int()) && panics(|| whole.unpack::<2>().len()));
        }
    }
}

#[test]
fn a_leaked_description_elsewhere_gives_the_same_key() {
    // Far from the program's constants on most systems, and then its values are objects.
    let far = Vec::from_iter((0..10_000).map(|_| Variant::of("State", 300, "Running", &["cost"]))).leak();
    for cost in SMALL.into_iter().chain(LARGE) {
        let (one, other) = (running(cost), Value::variant(&far[0], [int(cost)]));
        assert!(one.equals(&other) && other.equals(&one) && one.key_hash() == other.key_hash());
        assert!(!one.equals(&running(cost ^ 1)) && one.key_hash() != running(cost ^ 1).key_hash());
        assert!(!one.equals(&Value::variant(const { &Variant::of("Other", 300, "Running", &[]) }, [int(cost)])));
    }
}

#[test]
fn a_picture_has_a_box_for_either_form() {
    let picture = |cost| [running(cost), array([running(cost).some()])].map(|root| Picture(&root).to_string());
    assert_eq!(picture(7), picture(7_000_000_000).map(|text| text.replace("7000000000", "7")));
}
