//! The ways to send a graph through a file.

use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) fn json(root: &impl Serialize) -> String {
    serde_json::to_string(root).expect("it can be saved")
}

pub(crate) fn bytes(root: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(root).expect("it can be saved")
}

pub(crate) fn cbor(root: &impl Serialize) -> Vec<u8> {
    let mut file = Vec::new();
    ciborium::into_writer(root, &mut file).expect("it can be saved");
    file
}

/// What is loaded from JSON, from JSON that is indented and has its keys sorted, and from postcard, CBOR and MessagePack.
pub(crate) fn reloaded<T: DeserializeOwned>(root: &impl Serialize) -> [T; 5] {
    let mut tree = serde_json::to_value(root).expect("it can be saved");
    tree.sort_all_objects();
    [
        serde_json::from_str(&json(root)).expect("JSON loads"),
        serde_json::from_str(&format!("{tree:#}")).expect("reordered JSON loads"),
        postcard::from_bytes(&bytes(root)).expect("postcard loads"),
        ciborium::from_reader(&cbor(root)[..]).expect("CBOR loads"),
        rmp_serde::from_slice(&rmp_serde::to_vec(root).expect("it can be saved")).expect("MessagePack loads"),
    ]
}

/// A file of version 1.
pub(crate) fn file(root: &str, objects: &str) -> String {
    format!(r#"{{"version":1,"root":{root},"objects":[{objects}]}}"#)
}

/// Why `text` does not load, without serde_json's line and column. No object may be left, even without a collection.
#[track_caller]
pub(crate) fn refusal<T: DeserializeOwned>(text: &str) -> String {
    fsubm::collect_cycles();
    let before = fsubm::__runtime::live_objects();
    let Err(error) = serde_json::from_str::<T>(text) else { panic!("this loads: {text}") };
    assert_eq!(fsubm::__runtime::live_objects(), before, "objects are left by {text}");
    error.to_string().split(" at line ").next().expect("a first piece").into()
}
