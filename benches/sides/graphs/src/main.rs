//! Times saving, loading and copying a tree against `Rc<RefCell<_>>`, and prints a table of the ratios.
//!
//! Usage: `side-graphs [NODES]`. Each time is the least CPU time of a few rounds, in which the two sides take turns.
//! Freeing the result is off the clock on both sides.

mod rust;

use std::collections::HashMap;
use std::hint::black_box;
use std::time::Duration;

use cpu_time::ProcessTime;

const ROUNDS: usize = 7;

fsubm::fsubm! {
    mod ours {
        #[derive(Serialize, Deserialize)]
        pub struct Node { pub value: Int, pub children: Array<Node> }

        pub fn tree(value: Int, nodes: Int) -> Node {
            let children: Array<Node> = [];
            for child in 4 * value + 1..nodes.min(4 * value + 5) { children.push(tree(child, nodes)); }
            Node { value, children }
        }

        pub fn sum(tree: readonly Node) -> Int {
            let mut total = tree.value;
            for child in tree.children { total += sum(child); }
            total
        }
    }
}

#[derive(Clone, Copy)]
struct Times {
    ours: Duration,
    theirs: Duration,
}

fn time<T>(work: impl Fn() -> T) -> Duration {
    // A collection that earlier garbage has made due is no part of the work.
    fsubm::collect_cycles();
    let clock = ProcessTime::now();
    let _result = black_box(work());
    clock.elapsed()
}

fn compare<A, B>(task: &str, ours: impl Fn() -> A, theirs: impl Fn() -> B) -> Times {
    let mut least = Times { ours: Duration::MAX, theirs: Duration::MAX };
    for _ in 0..ROUNDS {
        least = Times { ours: least.ours.min(time(&ours)), theirs: least.theirs.min(time(&theirs)) };
    }
    report(task, least);
    least
}

fn report(task: &str, Times { ours, theirs }: Times) {
    println!("| {task} | {} ms | {} ms | {:.2} |", ours.as_millis(), theirs.as_millis(), ours.div_duration_f64(theirs));
}

/// `$save` and `$load` are generic functions, which no parameter could be.
macro_rules! compare_format {
    ($name:literal, $save:path, $load:path, $ours:expr, $theirs:expr) => {
        let saving = compare(concat!("save, ", $name), || $save($ours).unwrap(), || $save($theirs).unwrap());
        let files = ($save($ours).unwrap(), $save($theirs).unwrap());
        let load_ours = || -> ours::Node { $load(&files.0).unwrap() };
        let load_theirs = || -> rust::Tree { $load(&files.1).unwrap() };
        assert_eq!(ours::sum(&load_ours()), rust::sum(&load_theirs()));
        let loading = compare(concat!("load, ", $name), load_ours, load_theirs);
        let both = Times { ours: saving.ours + loading.ours, theirs: saving.theirs + loading.theirs };
        report(concat!("save and load, ", $name), both);
    };
}

fn main() {
    let nodes = std::env::args().nth(1).map_or(1_000_000, |count| count.parse().expect("usage: side-graphs [NODES]"));
    let (ours, theirs) = (ours::tree(0, nodes), rust::tree(0, nodes));
    println!("| {nodes} nodes | fsubm | `Rc<RefCell<_>>` | Ratio |\n|---|--:|--:|--:|");
    compare_format!("JSON", serde_json::to_string, serde_json::from_str, &ours, &theirs);
    compare_format!("postcard", postcard::to_stdvec, postcard::from_bytes, &ours, &theirs);

    let (copy_ours, copy_theirs) = (|| fsubm::deep_copy(&ours), || rust::copy(&theirs, &mut HashMap::new()));
    assert_eq!(ours::sum(&copy_ours()), rust::sum(&copy_theirs()));
    compare("copy", copy_ours, copy_theirs);
}
