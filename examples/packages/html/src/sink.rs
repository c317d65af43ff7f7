//! What html5ever calls while it parses.

use std::borrow::Cow;

use html5ever::interface::{ElemName, ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::tendril::{StrTendril, TendrilSink};
use html5ever::{LocalName, Namespace, ParseOpts, QualName, parse_document};

use crate::tree::{Attribute, Kind, Name, Node};

/// The document that `html` describes.
pub fn parse(html: &str) -> Node {
    parse_document(Sink::default(), ParseOpts::default()).one(html)
}

/// Builds a [`Node`] tree.
pub struct Sink {
    document: Node,
}

impl Default for Sink {
    fn default() -> Self {
        Sink { document: Node::new(Kind::Document, "") }
    }
}

impl ElemName for Name {
    fn ns(&self) -> &Namespace {
        &self.ns
    }

    fn local_name(&self) -> &LocalName {
        &self.local
    }
}

fn attribute(html5ever::Attribute { name, value }: html5ever::Attribute) -> Attribute {
    Attribute::new(name, &*value)
}

fn insert(parent: &Node, child: NodeOrText<Node>, next: Option<Node>) {
    match child {
        NodeOrText::AppendNode(node) => parent.insert(node, next),
        NodeOrText::AppendText(text) => parent.insert_text(&*text, next),
    }
}

impl TreeSink for Sink {
    type Handle = Node;
    type Output = Node;
    type ElemName<'a> = Name;

    fn finish(self) -> Node {
        self.document
    }

    // HTML says how to go on after every error, and the tree is the same in each mode.
    fn parse_error(&self, _: Cow<'static, str>) {}
    fn set_quirks_mode(&self, _: QuirksMode) {}

    fn get_document(&self) -> Node {
        self.document.clone()
    }

    fn elem_name(&self, element: &Node) -> Name {
        element.name().expect("the parser asks only about elements")
    }

    fn same_node(&self, one: &Node, other: &Node) -> bool {
        one == other
    }

    fn get_template_contents(&self, template: &Node) -> Node {
        template.template().expect("the parser asks only about templates")
    }

    fn is_mathml_annotation_xml_integration_point(&self, element: &Node) -> bool {
        element.is_integration_point()
    }

    fn create_element(&self, name: QualName, attributes: Vec<html5ever::Attribute>, flags: ElementFlags) -> Node {
        let attributes = attributes.into_iter().map(attribute).collect();
        let element = Node::new(Kind::Element { name: name.into(), attributes }, "");
        if flags.template {
            element.set_template(Some(Node::new(Kind::Document, "")));
        }
        element.set_is_integration_point(flags.mathml_annotation_xml_integration_point);
        element
    }

    fn create_comment(&self, text: StrTendril) -> Node {
        Node::new(Kind::Comment, &*text)
    }

    fn create_pi(&self, target: StrTendril, data: StrTendril) -> Node {
        Node::new(Kind::Instruction { target: (&*target).into() }, &*data)
    }

    fn append(&self, parent: &Node, child: NodeOrText<Node>) {
        insert(parent, child, None);
    }

    fn append_before_sibling(&self, sibling: &Node, child: NodeOrText<Node>) {
        insert(&sibling.parent().expect("a sibling has a parent"), child, Some(sibling.clone()));
    }

    fn append_based_on_parent_node(&self, element: &Node, previous_element: &Node, child: NodeOrText<Node>) {
        match element.parent() {
            Some(parent) => insert(&parent, child, Some(element.clone())),
            None => insert(previous_element, child, None),
        }
    }

    fn append_doctype_to_document(&self, name: StrTendril, _public_id: StrTendril, _system_id: StrTendril) {
        self.document.insert(Node::new(Kind::Doctype, &*name), None);
    }

    fn add_attrs_if_missing(&self, element: &Node, attributes: Vec<html5ever::Attribute>) {
        attributes.into_iter().for_each(|new| element.add_attribute_if_missing(attribute(new)));
    }

    fn remove_from_parent(&self, node: &Node) {
        node.detach();
    }

    fn reparent_children(&self, node: &Node, new_parent: &Node) {
        node.move_children_to(new_parent);
    }
}
