//! Abandons cycles of two records: `cycles COUNT`, or `cycles COUNT LENGTH` to hang an array of integers on each.

use std::env;
use std::error::Error;

use fsubm::fsubm;

fn abandon_small(count: i64) -> i64 {
    fsubm! {
        type Node = {id: Int, next: Option<Node>};

        let count: Int = rust!(count);
        let mut closed = 0;
        for id in 0..count {
            let node = Node { id, next: None };
            node.next = Some(Node { id, next: Some(node) });
            if node.next.unwrap().next == Some(node) {
                closed += 1;
            }
        }
        closed
    }
}

fn abandon_large(count: i64, length: i64) -> i64 {
    fsubm! {
        type Node = {load: Array<Int>, next: Option<Node>};

        let count: Int = rust!(count);
        let length: Int = rust!(length);
        let mut closed = 0;
        for id in 0..count {
            let node = Node { load: [id; length], next: None };
            node.next = Some(Node { load: [], next: Some(node) });
            if node.next.unwrap().next.unwrap().load[length - 1] == id {
                closed += 1;
            }
        }
        closed
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let numbers: Vec<i64> = env::args().skip(1).map(|text| text.parse()).collect::<Result<_, _>>()?;
    let closed = match numbers[..] {
        [count] => abandon_small(count),
        [count, length] => abandon_large(count, length),
        _ => return Err("usage: cycles COUNT [LENGTH]".into()),
    };
    println!("{closed}");
    Ok(())
}
