//! Rules that inspect a document. Each gets a view, so a rule from any source can be trusted with the real tree.
//!
//! ```compile_fail,E0277
//! // Error: cannot write through a read-only reference.
//! let tidy: fsubm_html::lint::Rule = |node| { node.parent()?.detach(); None };
//! ```

use std::iter::successors;

use fsubm::{ReadOnly, Str};

use crate::tree::Node;

/// Looks at one node, and at anything that it leads to, and says what is wrong.
pub type Rule = fn(&Node<ReadOnly>) -> Option<Str>;

/// One rule in Rust, and one in fsubm.
pub const RULES: [Rule; 2] = [image_without_text, |node| rules::item_outside_a_list(node)];

/// What `rules` find, in document order.
pub fn check(document: &Node, rules: &[Rule]) -> Vec<Str> {
    let nodes = successors(Some(document.seal()), Node::following);
    nodes.flat_map(|node| rules.iter().filter_map(move |rule| rule(&node))).collect()
}

fn image_without_text(node: &Node<ReadOnly>) -> Option<Str> {
    let source = || node.attribute("src").unwrap_or_default();
    (node.is("img") && node.attribute("alt").is_none()).then(|| format!("the image `{}` has no `alt`", source()).into())
}

fsubm::fsubm! {
    mod rules {
        use crate::tree::Node;

        pub fn item_outside_a_list(node: readonly Node) -> Option<Str> {
            if !node.is("li") { return None; }
            let parent = node.parent()?;
            if ["ul", "ol", "menu"].any(|list| parent.is(list)) { None } else { Some("an `li` stands outside any list") }
        }
    }
}
