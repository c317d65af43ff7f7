//! Where the derive may stand, and what it makes of each kind of type.

use std::cell::RefCell;

use fsubm::{Array, Map, Str};
use serde::{Deserialize, Serialize, Serializer};

use self::events::{Event, Link, Meddler, Version};
use crate::formats::{bytes, file, json, reloaded};

#[derive(Debug)]
pub(crate) struct Meddling;

thread_local! {
    static MEDDLE: RefCell<Option<Box<dyn Fn()>>> = const { RefCell::new(None) };
}

impl Serialize for Meddling {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        MEDDLE.with_borrow(|meddle| meddle.as_ref().map(|meddle| meddle()));
        output.serialize_unit()
    }
}

fsubm::fsubm! {
    mod stacks {
        #[derive(Debug, Serialize, Deserialize)]
        struct Entry<T> { item: T, state: State }

        #[derive(Serialize, Deserialize)]
        enum State { Fresh }

        #[derive(Serialize, Deserialize)]
        pub(crate) struct Stack<T> { r#type: Str, entries: Entries<T> }
        type Entries<T> = Array<Entry<T>>;

        #[derive(Serialize, Deserialize)]
        pub struct Empty {}

        impl<T> Stack<T> {
            pub fn of(item: T) -> Self { Self { r#type: "stack", entries: [Entry { item, state: State::Fresh }] } }
            pub fn top(self) -> Option<T> { self.entries.last().map(|entry| entry.item) }
            pub fn is_fresh(readonly self) -> Bool { self.entries.all(|entry| entry.state == State::Fresh) }
        }
    }

    mod editor {
        use super::stacks::{Empty, Stack};

        #[derive(Serialize, Deserialize)]
        pub struct Editor { pub undo: Stack<Editor>, pub token: Empty }
    }

    mod events {
        pub extern type Version: PartialEq + Serialize + Deserialize = (u8, u8);
        pub(crate) extern type Meddler: Serialize = super::Meddling;

        #[derive(Serialize)]
        pub(crate) struct Link { pub meddler: Meddler, pub next: Option<Link> }

        #[derive(Serialize, Deserialize)]
        #[fsubm(owned)]
        #[serde(rename_all = "snake_case")]
        pub enum Event { Started, MovedTo { x: Float, #[serde(default)] label: Option<Str> }, Upgraded(Version) }

        #[derive(Serialize)]
        #[fsubm(owned)]
        pub(crate) enum Level { Low }
    }
}

#[test]
fn private_fields_and_types_are_saved() {
    let stack = stacks::Stack::<i64>::of(7);
    let objects = r#"{"Stack":{"type":"stack","entries":[1]}},{"Entry":{"item":7,"state":"Fresh"}}"#;
    assert_eq!(json(&stack), file("0", objects));
    for loaded in reloaded::<stacks::Stack<i64>>(&stack) {
        assert!(loaded.top() == Some(7) && loaded.is_fresh());
        assert_eq!(format!("{loaded:?}"), format!("{stack:?}"));
    }
}

#[test]
fn a_graph_may_span_modules() {
    let objects = r#"{"Editor":{"undo":1,"token":2}},{"Stack":{"type":"","entries":[3]}},{"Empty":{}},{"Entry":{"item":0,"state":"Fresh"}}"#;
    let editor: editor::Editor = serde_json::from_str(&file("0", objects)).unwrap();
    assert_eq!(json(&editor), file("0", objects));
    for loaded in reloaded::<editor::Editor>(&editor) {
        assert_eq!(loaded.undo().top(), Some(loaded));
    }
}

#[test]
fn a_snippet_can_declare_what_it_returns() {
    let point = fsubm::fsubm! {
        extern type Byte: Serialize = u8;
        #[derive(Serialize)]
        struct Point<T> { x: T, tag: Byte }
        let tag: Byte = rust!(9);
        Point { x: [1.5], tag }
    };
    assert_eq!(json(&point), file("0", r#"{"Point":{"x":[1.5],"tag":{"Byte":9}}}"#));
}

#[test]
fn an_owned_enum_alone_is_what_serde_derives() {
    #[derive(Serialize, Deserialize)]
    #[serde(rename_all = "snake_case")]
    enum Plain {
        Started,
        MovedTo { x: f64, label: Option<String> },
        Upgraded((u8, u8)),
    }
    let events = [Event::Started, Event::MovedTo { x: 1.0, label: None }, Event::Upgraded((1, 2).into())];
    let plain = [Plain::Started, Plain::MovedTo { x: 1.0, label: None }, Plain::Upgraded((1, 2))];
    assert_eq!((json(&events), bytes(&events)), (json(&plain), bytes(&plain)));
    assert!(reloaded::<[Event; 3]>(&events).iter().all(|loaded| *loaded == events));
    assert_eq!(json(&events::Level::Low), r#""Low""#);

    let in_a_graph = Array::from([Event::Started, Event::MovedTo { x: f64::INFINITY, label: None }]);
    assert_eq!(json(&in_a_graph), file(r#"["Started",{"MovedTo":{"x":"inf","label":null}}]"#, ""));
}

#[test]
fn a_string_or_an_extern_value_alone_is_plain() {
    assert_eq!(json(&(Str::from("text"), Version::from((1, 2)))), r#"["text",[1,2]]"#);
    assert_eq!(serde_json::from_str::<(Str, Version)>(r#"["text",[1,2]]"#).unwrap(), ("text".into(), (1, 2).into()));
}

#[test]
fn a_map_keeps_its_order() {
    let map = Map::<Str, ()>::new();
    ["b", "a", "c"].iter().for_each(|key| _ = map.insert(*key, ()));
    for loaded in reloaded::<Map<Str, ()>>(&map) {
        assert_eq!(Vec::from_iter(loaded.iter().map(|(key, ())| key)), ["b", "a", "c"]);
    }
}

#[test]
fn a_graph_that_changes_while_it_is_saved_is_an_error() {
    let victim = Array::from([Meddler::from(Meddling), Meddler::from(Meddling)]);
    let alias = victim.clone();
    MEDDLE.set(Some(Box::new(move || alias.clear())));
    let error = serde_json::to_string(&victim).unwrap_err();
    assert_eq!(error.to_string(), "cannot save the graph: it changed while it was being saved");
}

#[test]
fn a_graph_that_gains_a_cycle_while_it_is_saved_is_an_error() {
    // That the extern value has a second holder makes saving count the rows before the cycle is there.
    let meddler = Meddler::from(Meddling);
    let victim = Link::new(&meddler, None::<Link>);
    let alias = victim.clone();
    MEDDLE.set(Some(Box::new(move || _ = alias.set_next(Some(alias.clone())))));
    let error = serde_json::to_string(&victim).unwrap_err();
    assert_eq!(error.to_string(), "cannot save the graph: it changed while it was being saved");
    victim.set_next(None::<Link>);
    assert_eq!(postcard::to_stdvec(&victim).err(), Some(postcard::Error::SerdeSerCustom));
}
