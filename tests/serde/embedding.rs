//! A graph inside a Rust type that serde reads through a buffer, which hides whether the format is text.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::formats::{cbor, json};
use crate::model::{Node, random_graph};

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind")]
enum Tagged {
    InAField { node: Node },
    Whole(Node),
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged {
    Number(i64),
    Graph(Node),
}

#[derive(Serialize, Deserialize)]
struct Holder {
    node: Node,
}

#[derive(Serialize, Deserialize)]
struct Flattened<T> {
    #[serde(flatten)]
    inner: T,
}

#[track_caller]
fn assert_round_trips<T: Serialize + DeserializeOwned>(value: &T) {
    let loaded: [T; 3] = [
        serde_json::from_str(&json(value)).expect("JSON loads"),
        ciborium::from_reader(&cbor(value)[..]).expect("CBOR loads"),
        rmp_serde::from_slice(&rmp_serde::to_vec_named(value).expect("it can be saved")).expect("MessagePack loads"),
    ];
    assert_eq!(loaded.each_ref().map(json), [value; 3].map(json));
}

#[test]
fn a_graph_loads_inside_tagged_untagged_and_flattened_types() {
    for seed in 0..20 {
        let node = random_graph(seed);
        assert_round_trips(&Tagged::InAField { node: node.clone() });
        assert_round_trips(&Tagged::Whole(node.clone()));
        assert_round_trips(&Untagged::Graph(node.clone()));
        assert_round_trips(&Flattened { inner: Holder { node: node.clone() } });
        assert_round_trips(&Flattened { inner: node });
    }
}
