//! Each copy, snapshot and round trip of a random graph is isomorphic to it, and shares no object with it.

use std::collections::HashMap;

use fsubm::__runtime::value_of;
use fsubm::{Array, Data, ReadOnly, Snapshot, deep_copy, to_dot};

use crate::formats::{bytes, json, reloaded};
use crate::model::{Node, Term, random_graph};

/// Walks two graphs in step through their handles, and pairs their objects.
#[derive(Default)]
struct Pairing {
    images: HashMap<u64, u64>,
    originals: HashMap<u64, u64>,
}

fn zip<T>(left: impl Iterator<Item = T>, right: impl Iterator<Item = T>) -> Vec<(T, T)> {
    let (left, right): (Vec<T>, Vec<T>) = (left.collect(), right.collect());
    assert_eq!(left.len(), right.len());
    left.into_iter().zip(right).collect()
}

impl Pairing {
    fn is_new<T: Data>(&mut self, left: &T, right: &T) -> bool {
        let [left, right] = [left, right].map(|object| value_of(object).identity().expect("an object"));
        let is_new = !self.images.contains_key(&left);
        assert_eq!(*self.images.entry(left).or_insert(right), right, "sharing was lost");
        assert_eq!(*self.originals.entry(right).or_insert(left), left, "two objects became one");
        is_new
    }

    fn nodes(&mut self, left: impl Iterator<Item = Node<ReadOnly>>, right: impl Iterator<Item = Node<ReadOnly>>) {
        zip(Vec::from_iter(left).into_iter(), Vec::from_iter(right).into_iter())
            .iter()
            .for_each(|(a, b)| self.node(a, b));
    }

    fn array<T: Data<At<ReadOnly> = Node<ReadOnly>>>(&mut self, a: &Array<T, ReadOnly>, b: &Array<T, ReadOnly>) {
        if self.is_new(a, b) {
            self.nodes(a.iter(), b.iter());
        }
    }

    fn node(&mut self, a: &Node<ReadOnly>, b: &Node<ReadOnly>) {
        if !self.is_new(a, b) {
            return;
        }
        assert_eq!((a.id(), a.text(), a.maybe()), (b.id(), b.text(), b.maybe()));
        self.nodes(a.next().into_iter(), b.next().into_iter());
        self.nodes(a.parent().into_iter(), b.parent().into_iter());
        self.array(&a.children(), &b.children());
        self.array(&a.watched(), &b.watched());
        self.array(&a.peers(), &b.peers());
        if self.is_new(&a.distances(), &b.distances()) {
            for ((a_key, a_value), (b_key, b_value)) in zip(a.distances().iter(), b.distances().iter()) {
                assert_eq!(a_value, b_value);
                assert!(b.distances().contains_key(&b_key));
                self.node(&a_key, &b_key);
            }
        }
        if self.is_new(&a.terms(), &b.terms()) {
            for ((a_key, ()), (b_key, ())) in zip(a.terms().iter(), b.terms().iter()) {
                assert_eq!(a_key.0, b_key.0);
                assert!(b.terms().contains_key(&b_key));
                self.term(&a_key.1, &b_key.1);
            }
        }
        if self.is_new(&a.marked(), &b.marked()) {
            self.nodes(a.marked().iter(), b.marked().iter());
        }
        self.term(&a.term(), &b.term());
        if self.is_new(&a.cell(), &b.cell()) {
            match (a.cell().content(), b.cell().content()) {
                (Ok(a), Ok(b)) => self.array(&a, &b),
                (a, b) => assert_eq!(a.unwrap_err(), b.unwrap_err()),
            }
        }
    }

    fn term(&mut self, a: &Term<ReadOnly>, b: &Term<ReadOnly>) {
        match (a, b) {
            (Term::Hole, Term::Hole) => {}
            (Term::Number(a), Term::Number(b)) => assert_eq!(a.to_bits(), b.to_bits()),
            (Term::Pair(a_first, a_second), Term::Pair(b_first, b_second)) => {
                self.term(&a_first.get(), &b_first.get());
                self.term(&a_second.get(), &b_second.get());
            }
            (Term::Call { target: a, arguments: a_rest }, Term::Call { target: b, arguments: b_rest }) => {
                self.node(a, b);
                if self.is_new(a_rest, b_rest) {
                    zip(a_rest.iter(), b_rest.iter()).iter().for_each(|(a, b)| self.term(a, b));
                }
            }
            (Term::Quote(a, a_weight), Term::Quote(b, b_weight)) => {
                assert_eq!(a_weight, b_weight);
                self.node(a, b);
            }
            _ => panic!("the variants differ"),
        }
    }
}

#[test]
fn copies_snapshots_and_files_are_isomorphic_and_disjoint() {
    for seed in 0..80 {
        println!("seed {seed}");
        let graph = random_graph(seed);
        let copies = [deep_copy(&graph), Snapshot::new(&graph).unwrap().restore()];
        let expected = (json(&graph), bytes(&graph), to_dot(&graph));
        for image in copies.into_iter().chain(reloaded(&graph)).chain(reloaded(&graph.seal())) {
            let mut pairing = Pairing::default();
            pairing.node(&graph.seal(), &image.seal());
            assert!(pairing.originals.keys().all(|object| !pairing.images.contains_key(object)));
            assert_eq!(json(&image), expected.0);
            assert_eq!(bytes(&image), expected.1);
            // The picture shows the seals.
            assert_eq!(to_dot(&image), expected.2);
        }
    }
}

#[test]
fn the_file_does_not_depend_on_references_from_outside_the_graph() {
    for seed in 0..30 {
        let graph = random_graph(seed);
        let before = json(&graph);
        let _held = (graph.children(), graph.terms(), graph.term(), graph.cell(), graph.text());
        assert_eq!(json(&graph), before);
    }
}

#[test]
fn a_variant_of_one_int_is_written_in_place_whatever_its_size() {
    for number in [1, i64::MAX] {
        let shared: fsubm::Lazy<Result<i64, ()>> = Ok(number).into();
        let twice = Array::from([shared.clone(), shared]);
        assert_eq!(
            json(&twice),
            format!(r#"{{"version":1,"root":[{{"Ok":{number}}},{{"Ok":{number}}}],"objects":[]}}"#)
        );
        assert!(reloaded::<Array<Result<i64, ()>>>(&twice).iter().all(|loaded| loaded.iter().eq([Ok(number); 2])));
    }
}
