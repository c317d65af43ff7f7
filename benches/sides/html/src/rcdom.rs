//! html5ever's own tree of `Rc` and `RefCell`.

use bench_protocol::{Failure, Workload, round, serve, unknown};
use html5ever::tendril::TendrilSink;
use html5ever::{ParseOpts, parse_document};
use markup5ever_rcdom::{Node, NodeData, RcDom};
use side_html::{mix, page};

fn checksum(node: &Node, before: i64) -> i64 {
    let size = match &node.data {
        NodeData::Element { attrs, .. } => attrs.borrow().len(),
        NodeData::Text { contents } => contents.borrow().len(),
        _ => 0,
    };
    node.children.borrow().iter().fold(mix(before, size), |sum, child| checksum(child, sum))
}

fn main() -> Result<(), Failure> {
    serve(|workload| match workload {
        Workload::Html => Ok(round(page(workload.size() as usize), |page| {
            checksum(&parse_document(RcDom::default(), ParseOpts::default()).one(page.as_str()).document, 0)
        })),
        _ => Err(unknown(workload)),
    })
}
