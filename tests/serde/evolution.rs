//! Files outlive the declarations that wrote them, and people edit them.

use crate::formats::{cbor, file, json};

fsubm::fsubm! {
    mod old {
        #[derive(Serialize, Deserialize)]
        pub struct Task { pub name: Str, pub helper: Option<Task>, pub days: Int }
    }

    mod new {
        pub extern type Wide: Serialize + Deserialize = (u128, i128);
        pub extern type Costs: Serialize + Deserialize = std::collections::BTreeMap<u8, std::ops::Bound<char>>;

        #[derive(Serialize, Deserialize)]
        pub struct Note { pub about: Array<Task> }

        #[derive(Serialize, Deserialize)]
        pub struct Task {
            pub days: Option<Float>,
            pub note: Option<Note>,
            pub reviewer: Option<Task>,
            pub name: Str,
            pub helper: Option<Task>,
            pub costs: Option<Costs>,
        }
    }
}

#[test]
fn new_declarations_read_old_files() {
    let task = old::Task::new("write", None, 3);
    task.set_helper(Some(task.clone()));
    let loaded: new::Task = serde_json::from_str(&json(&task)).unwrap();
    assert_eq!((loaded.name(), loaded.days(), loaded.note()), ("write".into(), Some(3.0), None));
    assert_eq!(loaded.helper(), Some(loaded));
}

#[test]
fn unknown_fields_and_the_objects_that_only_they_reach_are_ignored() {
    // Object 2 goes by before the old declaration refers to it, and the note holds nonsense.
    let text = file(
        "0",
        r#"{"Task":{"note":1,"reviewer":2,"name":"first","helper":3,"days":1}},
           {"Note":{"about":[99]}},
           {"Task":{"name":"third","helper":0,"days":3}},
           {"Task":{"name":"second","helper":2,"days":2}}"#,
    );
    let text = text.replace(r#""root""#, r#""comment":{"by":["me"]},"root""#);
    fsubm::collect_cycles();
    let before = fsubm::__runtime::live_objects();
    let first: old::Task = serde_json::from_str(&text).unwrap();
    let names = std::iter::successors(Some(first), old::Task::helper).map(|task| task.name());
    assert_eq!(Vec::from_iter(names.take(4)), ["first", "second", "third", "first"]);
    assert_eq!(fsubm::__runtime::live_objects() - before, 3);
}

#[test]
fn the_outermost_fields_come_in_any_order() {
    let objects = r#""objects":[{"Task":{"name":"b"}},
        {"Task":{"helper":0,"costs":{"Costs":{"1":"Unbounded","2":{"Included":"x"}}},"name":"a"}}]"#;
    let fields = [r#""version":1"#, r#""root":1"#, objects];
    for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        let text = format!("{{{}}}", order.map(|field| fields[field]).join(","));
        let task: new::Task = serde_json::from_reader(text.as_bytes()).unwrap();
        assert_eq!((task.name(), task.helper().unwrap().name()), ("a".into(), "b".into()));
        assert_eq!(format!("{:?}", task.costs().unwrap()), "{1: Unbounded, 2: Included('x')}");
    }
}

#[test]
fn the_outermost_fields_of_a_binary_file_come_in_any_order_too() {
    let wide = new::Wide::from((u128::MAX, i128::MIN));
    let mut file: ciborium::Value = ciborium::from_reader(&cbor(&fsubm::Array::from([&wide, &wide]))[..]).unwrap();
    file.as_map_mut().unwrap().reverse();
    let loaded: fsubm::Array<new::Wide> = ciborium::from_reader(&cbor(&file)[..]).unwrap();
    assert_eq!(Vec::from_iter(loaded.iter().map(|wide| *wide)), [*wide; 2]);
}

#[test]
fn each_handle_in_a_rust_type_is_a_graph_of_its_own() {
    #[derive(serde::Serialize, serde::Deserialize)]
    #[serde(tag = "kind")]
    enum Message {
        Swap { first: old::Task, second: old::Task, by: fsubm::Str },
    }
    let task = old::Task::new("write", None, 3);
    let text = json(&Message::Swap { first: task.clone(), second: task, by: "me".into() });
    assert!(text.ends_with(r#","by":"me"}"#));
    let Message::Swap { first, second, .. } = serde_json::from_str(&text).unwrap();
    assert!(first != second && first.name() == second.name());
}
