//! The tree of `examples/packages/html`.

use bench_protocol::{Failure, Workload, round, serve, unknown};
use fsubm_html::tree::{Kind, Node};
use side_html::{mix, page};

fn checksum(node: &Node, before: i64) -> i64 {
    let size = match node.kind() {
        Kind::Element { attributes, .. } => attributes.len(),
        Kind::Text => node.text().len(),
        Kind::Document | Kind::Doctype | Kind::Comment | Kind::Instruction { .. } => 0,
    };
    let children = std::iter::successors(node.first_child(), |child| child.next_sibling());
    children.fold(mix(before, size), |sum, child| checksum(&child, sum))
}

fn main() -> Result<(), Failure> {
    serve(|workload| match workload {
        Workload::Html => Ok(round(page(workload.size() as usize), |page| checksum(&fsubm_html::parse(page), 0))),
        _ => Err(unknown(workload)),
    })
}
