//! No file may make loading panic, hang or leave an object behind, and whatever loads must survive another round trip.
#![no_main]

#[path = "../tests/serde/model.rs"]
mod model;

use fsubm::__runtime::live_objects;
use fsubm::ReadOnly;
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use model::Node;
use serde::Deserialize;

/// Neither format looks past the end of the graph here, since an error there would come after loading has finished.
fn load<'de, T: Deserialize<'de>>(file: &'de [u8]) -> Option<T> {
    T::deserialize(&mut serde_json::Deserializer::from_slice(file)).ok().or_else(|| postcard::from_bytes(file).ok())
}

fuzz_target!(|file: &[u8]| {
    let Some(graph) = load::<Node>(file) else { return assert_eq!(live_objects(), 0) };
    assert!(load::<Node<ReadOnly>>(file).is_some());
    // These panic if a mutable reference was sealed.
    graph.children().iter().for_each(|child| _ = child.set_id(0));
    graph.watched().push(graph.seal());

    let saved = postcard::to_stdvec(&graph).unwrap();
    let again: Node = postcard::from_bytes(&saved).unwrap();
    assert_eq!(postcard::to_stdvec(&again).unwrap(), saved);
    drop((graph, again));
    fsubm::collect_cycles();
});

// Now and then start again from a whole file, which changes to bytes would never find.
fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let file = (seed % 64 == 0).then(|| {
        let graph = model::random_graph(seed.into());
        match seed / 64 % 3 {
            0 => postcard::to_stdvec(&graph).unwrap(),
            1 => serde_json::to_vec(&graph).unwrap(),
            _ => serde_json::to_value(&graph).unwrap().to_string().into(),
        }
    });
    if file.is_some() {
        fsubm::collect_cycles();
    }
    match file.filter(|file| file.len() <= max_size) {
        Some(file) => {
            data[..file.len()].copy_from_slice(&file);
            file.len()
        }
        None => fuzzer_mutate(data, size, max_size),
    }
});
