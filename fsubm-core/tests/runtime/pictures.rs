//! `to_dot`.

use fsubm_core::Picture;
use fsubm_core::runtime::{Shape, Value, Variant};

use crate::build::{array, extern_key, int, on_small_stack, record, set_of};

fn arrows(root: &Value) -> Vec<String> {
    Picture(root).to_string().lines().filter(|line| line.contains("->")).map(|line| line.trim().into()).collect()
}

#[test]
fn an_object_is_drawn_once_and_a_tuple_wherever_it_occurs() {
    let pair = Value::tuple([record([])]);
    assert_eq!(
        arrows(&array([pair.clone(), pair.seal()])),
        [
            "result -> n0:top;",
            "n0:p0 -> n1:top;",
            "n0:p1 -> n2:top;",
            "n1:p0 -> n3:top;",
            "n2:p0 -> n3:top [style=dashed];"
        ]
    );
}

#[test]
fn neither_a_private_field_nor_a_capture_shows_or_makes_an_object_writable() {
    let inner = array([array([])]);
    let capture = Value::closure(0, |_, _| Value::UNIT, [inner.clone(), "secret".into()]);
    let shape = Shape::intern_struct("Safe", &["code", "owner", "view"], &["view"]);
    let safe = Value::record(shape, ["secret".into(), inner.clone(), inner.seal()]);
    let root = array([safe, capture]);
    let picture = Picture(&root).to_string();
    assert!(picture.contains(">Safe<") && picture.contains(">..<") && picture.contains("&lt;fn&gt;"), "{picture}");
    assert!(!picture.contains("secret") && !picture.contains("owner"), "{picture}");
    assert_eq!(arrows(&root)[2..], ["n1:p0 -> n2:top [style=dashed];", "n2:p0 -> n3:top [style=dashed];"]);
}

#[test]
fn sets_named_fields_and_extern_values_have_cells() {
    let place = Value::variant(Variant::interned("Place", 0, "At", &["line"]), [extern_key(vec!['<'; 20]).some()]);
    let picture = Picture(&set_of([int(7), place])).to_string();
    for cell in [">Set<", "<td>0</td><td port=\"p0\">7<", ">At<", ">line<", ">Some(['&lt;', ", "...)<"] {
        assert!(picture.contains(cell), "{cell} in {picture}");
    }
}

#[test]
fn a_huge_chain_is_drawn_on_a_small_stack() {
    let draw = || arrows(&(0..50_000).fold(Value::NONE, |next, _| array([next]).some())).len();
    assert_eq!(on_small_stack(draw), 50_000);
}
