//! The tree as HTML again.

use std::io;

use fsubm::{Access, ReadOnly};
use html5ever::serialize::{Serialize, SerializeOpts, Serializer, TraversalScope, serialize};

use crate::tree::{Kind, Node};

/// The HTML of the children of `node`.
pub fn to_html<M: Access>(node: &Node<M>) -> String {
    let mut bytes = Vec::new();
    serialize(&mut bytes, &node.seal(), SerializeOpts::default()).expect("writing to a `Vec` cannot fail");
    String::from_utf8(bytes).expect("html5ever writes UTF-8")
}

impl Serialize for Node<ReadOnly> {
    /// It follows the links, so the depth of the tree costs no stack.
    fn serialize<S: Serializer>(&self, out: &mut S, scope: TraversalScope) -> io::Result<()> {
        let is_written = |node: &Self| node != self || scope == TraversalScope::IncludeNode;
        let mut node = self.clone();
        loop {
            if is_written(&node) {
                open(&node, out)?;
            }
            if let Some(child) = node.first_child() {
                node = child;
                continue;
            }
            node = loop {
                if let Some(name) = node.name().filter(|_| is_written(&node)) {
                    out.end_elem((*name).clone())?;
                }
                if node == *self {
                    return Ok(());
                }
                match node.next_sibling() {
                    Some(sibling) => break sibling,
                    None => node = node.parent().expect("it is below `self`"),
                }
            };
        }
    }
}

fn open(node: &Node<ReadOnly>, out: &mut impl Serializer) -> io::Result<()> {
    match node.kind() {
        Kind::Document => Ok(()),
        Kind::Doctype => out.write_doctype(&node.text()),
        Kind::Text => out.write_text(&node.text()),
        Kind::Comment => out.write_comment(&node.text()),
        Kind::Instruction { target } => out.write_processing_instruction(&target, &node.text()),
        Kind::Element { name, attributes } => {
            let attributes: Vec<_> = attributes.iter().map(|attribute| (attribute.name(), attribute.value())).collect();
            out.start_elem((*name).clone(), attributes.iter().map(|(name, value)| (&**name, &**value)))
        }
    }
}
