//! A model with every form of type, and seeded random graphs of it. The fuzzer uses it too.

use fastrand::Rng;
use fsubm::{Array, Map, ReadOnly, Set, Str};

pub(crate) use self::zoo::{Cell, Label, Node, Term};

fsubm::fsubm! {
    pub(crate) mod zoo {
        pub extern type Label: Eq + Hash + Serialize + Deserialize = String;
        pub extern type Weight: PartialEq + Serialize + Deserialize = Option<f32>;

        #[derive(Serialize, Deserialize)]
        pub struct Cell<T> { pub content: T }

        #[derive(Serialize, Deserialize)]
        pub enum Term {
            Hole,
            Number(Float),
            Pair(Term, Term),
            Call { target: Node, arguments: Array<Term> },
            Quote(readonly Node, Weight),
        }

        #[derive(Serialize, Deserialize)]
        pub struct Node {
            pub id: Int,
            pub text: Str,
            pub maybe: Option<Option<Bool>>,
            pub next: Option<Node>,
            pub parent: Option<readonly Node>,
            pub children: Array<Node>,
            pub watched: Array<readonly Node>,
            pub peers: readonly Array<Node>,
            pub distances: Map<Node, (Int, Label)>,
            pub terms: Map<(Label, Term), ()>,
            pub marked: Set<readonly Node>,
            pub term: Term,
            pub cell: Cell<Result<Array<Node>, Str>>,
        }
    }
}

/// Picks an old value half of the time, so that everything is shared now and then.
fn old_or_new<T: Clone>(rng: &mut Rng, old: &mut Vec<T>, new: impl FnOnce(&mut Rng) -> T) -> T {
    if old.is_empty() || rng.bool() {
        old.push(new(rng));
        return old[old.len() - 1].clone();
    }
    pick(rng, old)
}

fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())].clone()
}

/// If `has_weights` does not hold, the terms can be keys.
fn terms(rng: &mut Rng, nodes: &[Node], has_weights: bool) -> Vec<Term> {
    let (mut terms, mut arrays) = (vec![fsubm::Lazy::from(Term::Hole)], Vec::new());
    for _ in 0..rng.usize(..16) {
        let term = match rng.u8(..6) {
            0 => Term::Number(pick(rng, &[0.5, -0.0, 1e300, f64::INFINITY, f64::NEG_INFINITY, f64::NAN])),
            1 => Term::Call { target: pick(rng, nodes), arguments: old_or_new(rng, &mut arrays, |_| Array::new()) },
            2 if has_weights => Term::Quote(pick(rng, nodes).seal(), pick(rng, &[None, Some(0.25)]).into()),
            _ => Term::Pair(terms[terms.len() - 1].clone(), pick(rng, &terms)),
        };
        terms.push(term.into());
    }
    arrays.iter().for_each(|array| array.push(pick(rng, &terms).get()));
    terms.iter().map(fsubm::Lazy::get).collect()
}

pub(crate) fn random_graph(seed: u64) -> Node {
    let rng = &mut Rng::with_seed(seed);
    let (mut texts, mut labels, mut arrays, mut views, mut maps, mut sets, mut cells) = Default::default();
    let mut node = |rng: &mut Rng| {
        let text = old_or_new(rng, &mut texts, |rng| Str::from("é\"".repeat(pick(rng, &[0, 1, 9, 60]))));
        let mut array = |rng: &mut Rng| old_or_new(rng, &mut arrays, |_| Array::<Node>::new());
        let (children, peers, content) = (array(rng), array(rng).seal(), array(rng));
        Node::new(
            pick(rng, &[0, -1, 300, i64::MIN, i64::MAX]),
            &text,
            pick(rng, &[None, Some(None), Some(Some(true))]),
            None,
            None::<Node<ReadOnly>>,
            children,
            old_or_new(rng, &mut views, |_| Array::<Node<ReadOnly>>::new()),
            peers,
            old_or_new(rng, &mut maps, |_| Map::<Node, (i64, Label)>::new()),
            Map::<(Label, Term), ()>::new(),
            old_or_new(rng, &mut sets, |_| Set::<Node<ReadOnly>>::new()),
            Term::Hole,
            old_or_new(rng, &mut cells, |rng| Cell::new(if rng.bool() { Ok(content) } else { Err(text.clone()) })),
        )
    };
    let nodes: Vec<Node> = (0..rng.usize(1..10)).map(|_| node(rng)).collect();
    let (terms, keys) = (terms(rng, &nodes, true), terms(rng, &nodes, false));
    for _ in 0..rng.usize(..8 * nodes.len()) {
        let (from, to) = (pick(rng, &nodes), pick(rng, &nodes));
        let label = old_or_new(rng, &mut labels, |rng| Label::from(rng.u8(..4).to_string()));
        match rng.u8(..8) {
            0 => _ = from.set_next(Some(to)),
            1 => _ = from.set_parent(Some(to.seal())),
            2 => from.children().push(to),
            3 => from.watched().push(to.seal()),
            4 => _ = from.distances().insert(to, (rng.i64(..), label)),
            5 => _ = from.terms().insert((label, pick(rng, &keys)), ()),
            6 => _ = from.marked().insert(to.seal()),
            _ => _ = from.set_term(pick(rng, &terms)),
        }
    }
    nodes[0].clone()
}
