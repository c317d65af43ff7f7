//! An HTML tree in fsubm, which html5ever builds and prints.
//!
//! Every node points at its parent and its siblings, so the tree is full of cycles. It needs no `Weak`, no `RefCell`
//! and no `Drop` of its own. [`lint`] hands views of it to rules, which can follow every link and change nothing.
//!
//! ```
//! let document = fsubm_html::parse("<p>One<p>Two");
//! assert_eq!(fsubm_html::to_html(&document), "<html><head></head><body><p>One</p><p>Two</p></body></html>");
//! ```

pub mod lint;
mod print;
mod sink;

pub use print::to_html;
pub use sink::{Sink, parse};

fsubm::fsubm! {
    /// The tree.
    pub mod tree {
        /// html5ever's own interned name, kept as it is.
        pub extern type Name: Eq + Hash = html5ever::QualName;

        impl Name {
            /// Whether it is `local`, in any namespace.
            pub extern fn is(self, local: Str) -> Bool = |name, local| *name.local == *local;
        }

        pub struct Attribute { pub name: Name, pub value: Str }

        pub enum Kind {
            Document,
            Doctype,
            Text,
            Comment,
            Instruction { target: Str },
            Element { name: Name, attributes: Array<Attribute> },
        }

        /// The links are private, so only the methods below change them, and they always agree with each other.
        pub struct Node {
            pub kind: Kind,
            /// That of a text, a comment or an instruction, or the name of a doctype.
            pub text: Str,
            /// The contents of a `<template>`, which are not its children.
            pub template: Option<Node>,
            pub(crate) is_integration_point: Bool,
            parent: Option<Node>,
            previous: Option<Node>,
            next: Option<Node>,
            first_child: Option<Node>,
            last_child: Option<Node>,
        }

        impl Node {
            pub fn new(kind: Kind, text: Str) -> Self {
                Self {
                    kind, text, template: None, is_integration_point: false,
                    parent: None, previous: None, next: None, first_child: None, last_child: None,
                }
            }

            pub fn parent(polyread self) -> Option<polyread Node> { self.parent }
            pub fn first_child(polyread self) -> Option<polyread Node> { self.first_child }
            pub fn next_sibling(polyread self) -> Option<polyread Node> { self.next }

            /// The node after this one in document order.
            pub fn following(polyread self) -> Option<polyread Node> {
                if self.first_child.is_some() { return self.first_child; }
                let mut node = self;
                while node.next.is_none() { node = node.parent?; }
                node.next
            }

            /// The name, if this is an element.
            pub fn name(readonly self) -> Option<Name> {
                match self.kind { Kind::Element { name, .. } => Some(name), _ => None }
            }

            /// Whether this is an element with the name `local`.
            pub fn is(readonly self, local: Str) -> Bool { self.name().is_some_and(|name| name.is(local)) }

            pub fn attribute(readonly self, local: Str) -> Option<Str> {
                let Kind::Element { attributes, .. } = self.kind else { return None };
                attributes.find(|attribute| attribute.name.is(local)).map(|attribute| attribute.value)
            }

            pub(crate) fn add_attribute_if_missing(self, new: Attribute) {
                let Kind::Element { attributes, .. } = self.kind else { return };
                if !attributes.any(|attribute| attribute.name == new.name) { attributes.push(new); }
            }

            /// Takes this node out of its parent.
            pub fn detach(self) {
                let Some(parent) = self.parent.take() else { return };
                let (previous, next) = (self.previous.take(), self.next.take());
                if let Some(node) = previous { node.next = next; } else { parent.first_child = next; }
                if let Some(node) = next { node.previous = previous; } else { parent.last_child = previous; }
            }

            /// Moves `child` here, before `next`, or to the end. It must be neither this node nor an ancestor.
            pub(crate) fn insert(self, child: Node, next: Option<Node>) {
                child.detach();
                let previous = self.child_before(next);
                child.parent = Some(self);
                child.previous = previous;
                child.next = next;
                if let Some(node) = previous { node.next = Some(child); } else { self.first_child = Some(child); }
                if let Some(node) = next { node.previous = Some(child); } else { self.last_child = Some(child); }
            }

            /// Like `insert`, but text that would follow other text joins it.
            pub(crate) fn insert_text(self, text: Str, next: Option<Node>) {
                match self.child_before(next) {
                    Some(previous) if matches!(previous.kind, Kind::Text) => { previous.text += text; }
                    _ => self.insert(Node::new(Kind::Text, text), next),
                }
            }

            pub(crate) fn move_children_to(self, parent: Node) {
                while let Some(child) = self.first_child { parent.insert(child, None); }
            }

            fn child_before(self, next: Option<Node>) -> Option<Node> {
                match next { Some(node) => node.previous, None => self.last_child }
            }
        }
    }
}
