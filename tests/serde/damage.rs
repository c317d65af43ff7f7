//! A damaged file gives an error that names the place, and leaves no object behind.

use fsubm::__runtime::live_objects;
use fsubm::{Array, Map, Set, Str};

use self::net::{Host, Opaque, Route};
use crate::formats::{bytes, file, json, refusal};
use crate::model::{Node, random_graph};

fsubm::fsubm! {
    mod net {
        pub extern type Address: Eq + Hash + Serialize + Deserialize = std::net::Ipv4Addr;
        pub extern type Opaque: Serialize + Deserialize = u8;

        #[derive(Serialize, Deserialize)]
        pub struct Host { pub name: Str, pub peers: Array<Host>, pub route: Option<Route>, pub address: Option<Address> }

        #[derive(Serialize, Deserialize)]
        pub enum Route { Direct, Via(Int, Route), Any(Array<Route>), Closed(Never) }
    }
}

/// A file whose first host is in a cycle, and whose second object is `second`.
fn after_a_cycle(second: &str) -> String {
    file("0", &format!(r#"{{"Host":{{"name":"the first host","peers":[0,1]}}}},{second}"#))
}

fn host_with(fields: &str) -> String {
    refusal::<Host>(&after_a_cycle(&format!(r#"{{"Host":{{"name":"b",{fields}}}}}"#)))
}

#[test]
fn dangling_indices() {
    assert_eq!(refusal::<Host>(&file("0", "")), "root: there is no object 0");
    assert_eq!(host_with(r#""peers":[0,2]"#), "objects[1].peers: there is no object 2");
    assert_eq!(host_with(r#""peers":[4000000000]"#), "objects[1].peers: there is no object 4000000000");
    assert_eq!(host_with(r#""peers":[0,99999999999]"#), "objects[1].peers[1]: there is no object 99999999999");
    assert_eq!(host_with(r#""peers":[],"route":7"#), "objects[1].route: there is no object 7");
    assert_eq!(
        host_with(r#""peers":[-1]"#),
        "objects[1].peers[0]: invalid value: integer `-1`, expected the index of an object of type `Host`"
    );
}

#[test]
fn objects_of_the_wrong_type() {
    assert_eq!(
        refusal::<Host>(&after_a_cycle(r#"{"Array":[0]}"#)),
        "objects[1]: expected an object of type `Host`, found `Array`"
    );
    assert_eq!(
        host_with(r#""peers":0"#),
        "objects[1].peers: expected the type `Array<Host>`, but another reference gives object 0 the type `Host`"
    );
    assert_eq!(
        refusal::<Array<(Array<i64>, Array<f64>)>>(&file("[[0,0]]", r#"{"Array":[]}"#)),
        "root[0][1]: expected the type `Array<Float>`, but another reference gives object 0 the type `Array<Int>`"
    );
    let as_a_list = r#"{"objects":[[null,{"name":"a","peers":[]}]],"root":0,"version":1}"#;
    assert_eq!(
        refusal::<Host>(as_a_list),
        r#"objects[0]: invalid type: sequence, expected an object, as `{"Host": ..}`"#
    );
    // The two have the same bytes but for their names.
    let shared = Array::from([1]);
    assert!(postcard::from_bytes::<Array<Set<i64>>>(&bytes(&Array::from([shared.clone(), shared]))).is_err());
}

#[test]
fn values_of_the_wrong_type() {
    assert_eq!(
        host_with(r#""peers":"x""#),
        r#"objects[1].peers: invalid type: string "x", expected a value of type `Array<Host>`"#
    );
    assert_eq!(
        host_with(r#""peers":[],"route":{"Via":[1.5,"Direct"]}"#),
        "objects[1].route.Via[0]: invalid type: floating point `1.5`, expected an `Int`"
    );
    assert_eq!(
        host_with(r#""peers":[],"route":"Around""#),
        "objects[1].route: `Route` has no variant `Around`; it has `Direct`, `Via`, `Any`, `Closed`"
    );
    assert_eq!(host_with(r#""peers":[],"route":"Via""#), "objects[1].route: the variant `Via` lacks its payload");
    assert_eq!(
        host_with(r#""peers":[],"route":{"Closed":0}"#),
        "objects[1].route.Closed: no value has the type `Never`"
    );
    assert_eq!(
        host_with(r#""peers":[],"address":{"Address":"1.2.3"}"#),
        "objects[1].address: invalid IPv4 address syntax"
    );
    assert_eq!(
        refusal::<Array<i64>>(&file("[9223372036854775808]", "")),
        "root[0]: invalid value: integer `9223372036854775808`, expected an `Int`"
    );
}

#[test]
fn missing_and_repeated_fields() {
    assert_eq!(host_with(r#""route":null"#), "objects[1]: missing field `peers`");
    assert_eq!(host_with(r#""peers":[1],"peers":[]"#), "objects[1]: duplicate field `peers`");
    assert_eq!(host_with(r#""route":null,"route":null"#), "objects[1]: duplicate field `route`");
    assert_eq!(refusal::<Host>(r#"{"root":0,"objects":[]}"#), "missing field `version`");
    assert_eq!(refusal::<Host>(r#"{"version":1,"objects":[]}"#), "missing field `root`");
    assert_eq!(refusal::<Host>(r#"{"version":1,"root":0}"#), "missing field `objects`");
    assert_eq!(refusal::<Host>(r#"{"version":1,"root":0,"root":0}"#), "duplicate field `root`");
    assert_eq!(refusal::<Host>(r#"{"version":1,"version":1}"#), "duplicate field `version`");
}

#[test]
fn duplicate_keys() {
    assert_eq!(refusal::<Map<Str, i64>>(&file(r#"[["a",1],["b",2],["a",3]]"#, "")), "root[2]: duplicate key");
    assert_eq!(refusal::<Set<f64>>(&file(r#"["NaN","NaN"]"#, "")), "root[1]: duplicate key");
    assert_eq!(refusal::<Set<Host>>(&file("0", r#"{"Set":[1,1]}"#)), "objects[0][1]: duplicate key");
    // These turn out to be equal only at the end of the file.
    let routes = r#"{"Set":[1,2]},{"Route":{"Via":[1,"Direct"]}},{"Route":{"Via":[1,"Direct"]}}"#;
    assert_eq!(refusal::<Set<Route>>(&file("0", routes)), "objects[0][1]: duplicate key");
}

#[test]
fn keys_that_cannot_be_hashed() {
    let expected = "root[0]: the key holds a value of an extern type that does not list `Eq + Hash`";
    assert_eq!(refusal::<Set<Opaque>>(&file(r#"[{"Opaque":1}]"#, "")), expected);
    assert_eq!(refusal::<Set<(i64, Option<Opaque>)>>(&file("[[1,0]]", r#"{"Opaque":1}"#)), expected);
    assert_eq!(serde_json::from_str::<Set<Option<Opaque>>>(&file("[null]", "")).unwrap().len(), 1);
}

#[test]
fn a_variant_that_contains_itself() {
    let expected = "objects[0]: a variant contains itself, and only a struct or a collection can close a cycle";
    assert_eq!(refusal::<Route>(&file("0", r#"{"Route":{"Via":[1,0]}}"#)), expected);
    assert_eq!(refusal::<Route>(&file("0", r#"{"Route":0}"#)), expected);
    assert_eq!(refusal::<Route>(&file("0", r#"{"Route":{"Via":[1,1]}},{"Route":{"Via":[2,0]}}"#)), expected);

    let through_an_array = file("0", r#"{"Route":{"Any":[0]}}"#);
    let Route::Any(routes) = serde_json::from_str::<Route>(&through_an_array).unwrap() else { panic!() };
    assert_eq!(routes.get(0), Some(Route::Any(routes.clone())));
    // That cycle is complete by the time of the error, and has no mutable row.
    let later = file("[0,1]", r#"{"Route":{"Any":[0]}},{"Route":1}"#);
    assert!(refusal::<Array<Route>>(&later).starts_with("objects[1]: a variant contains itself"));
}

#[test]
fn a_newer_version_is_reported_before_anything_that_it_may_have_changed() {
    let expected =
        "version: the file has version 2 of the saved form, and this release of fsubm reads none newer than 1";
    assert_eq!(refusal::<Host>(r#"{"version":2,"root":{},"objects":7}"#), expected);
    assert_eq!(refusal::<Host>(r#"{"objects":7,"root":{},"version":2}"#), expected);
    assert_eq!(refusal::<Host>(r#"{"version":[2],"root":{},"objects":7}"#), expected);
    let mut newer = bytes(&Array::from([1]));
    newer[0] = 2;
    assert!(postcard::from_bytes::<Array<i64>>(&newer).is_err());
}

#[test]
fn a_version_that_is_none() {
    let with = |version: &str| refusal::<Host>(&format!(r#"{{"version":{version},"root":0,"objects":[]}}"#));
    assert_eq!(with("0"), "version: the saved form has no version 0");
    assert_eq!(with("-1"), "version: invalid value: integer `-1`, expected the number of a version");
    assert_eq!(with(r#""1""#), r#"version: invalid type: string "1", expected the number of a version"#);
    assert_eq!(with("[]"), "version: invalid length 0, expected the number of a version, in a list");
}

#[test]
fn false_lengths() {
    assert_eq!(
        refusal::<Array<(i64, i64)>>(&file("[[1]]", "")),
        "root[0]: invalid length 1, expected a list of length 2"
    );
    assert_eq!(refusal::<Map<i64, i64>>(&file("[[1,2,3]]", "")), "root[0]: expected a list of length 2, found more");
    let huge = [0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x7f];
    let (as_array, as_table) = ([&[1, 1][..], &huge].concat(), [&[1, 0, 0, 1][..], &huge].concat());
    let usage = allocation_counter::measure(|| {
        for file in [&as_array, &as_table] {
            assert_eq!(postcard::from_bytes::<Array<()>>(file).err(), Some(postcard::Error::DeserializeUnexpectedEnd));
        }
    });
    assert!(usage.bytes_total < 100_000, "{usage:?}");
}

#[test]
fn nesting_cannot_overflow_the_stack() {
    let load = || {
        let nested = format!(r#"{}"Direct"{}"#, r#"{"Via":[0,"#.repeat(10_000), "]}".repeat(10_000));
        assert!(refusal::<Route>(&file(&nested, "")).ends_with("Via[1]: values nest more than 24 deep in one object"));
        assert_eq!(refusal::<Route>(&format!(r#"{{"root":{nested}}}"#)), "values nest more than 80 deep");
        assert!(postcard::from_bytes::<Route>(&[&[1][..], &[2, 0].repeat(10_000)].concat()).is_err());
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(load).unwrap().join().unwrap();
}

#[test]
fn a_binary_table_has_at_most_32_batches() {
    let load = |batches| postcard::from_bytes::<Array<i64>>(&[&[1, 1, 0][..], &[1, 0].repeat(batches), &[0]].concat());
    assert!(load(32).unwrap().is_empty());
    assert_eq!(load(33).err(), Some(postcard::Error::SerdeDeCustom));
}

#[test]
fn a_file_that_is_cut_short_names_where_it_ends() {
    assert_eq!(
        refusal::<Host>(r#"{"version":1,"root":0,"objects":[{"Host":{"peers":[0,"#),
        "objects[0].peers[1]: EOF while parsing a value"
    );
}

/// If the file loads, it must be a graph that can be saved.
fn assert_harmless(load: impl FnOnce() -> Option<Node>) {
    fsubm::collect_cycles();
    let before = live_objects();
    match load() {
        Some(graph) => _ = json(&graph),
        None => assert_eq!(live_objects(), before),
    }
}

#[test]
fn random_damage_never_panics_or_leaks() {
    for seed in 0..30 {
        let (graph, mut rng) = (random_graph(seed), fastrand::Rng::with_seed(seed));
        let (text, binary) = (json(&graph).into_bytes(), bytes(&graph));
        let digits: Vec<usize> = (0..text.len()).filter(|index| text[*index].is_ascii_digit()).collect();
        for _ in 0..20 {
            let (mut text, mut binary) = (text.clone(), binary.clone());
            let cut = rng.usize(..binary.len());
            text[digits[rng.usize(..digits.len())]] = rng.u8(b'0'..=b'9');
            assert_harmless(|| serde_json::from_slice(&text).ok());
            assert_harmless(|| postcard::from_bytes(&binary[..cut]).ok());
            binary[cut] = rng.u8(..12);
            assert_harmless(|| postcard::from_bytes(&binary).ok());
        }
    }
}
