//! The tree against html5ever's own reference tree.

use fsubm_html::{lint, parse, to_html};
use html5ever::tendril::TendrilSink;
use markup5ever_rcdom::{RcDom, SerializableHandle};

/// Between them they make the parser move, merge and reparent nodes in every way that it has.
const PIECES: [&str; 24] = [
    "<!doctype html>",
    "text &amp; ",
    "<!-- note -->",
    "<p>",
    "</p>",
    "<b class=x>",
    "</b>",
    "<i>",
    "</i>",
    "<a href='?a&b'>",
    "<div>",
    "</div>",
    "<table>",
    "</table>",
    "<tr>",
    "<td>",
    "<template>",
    "</template>",
    "<body id=a lang=en>",
    "<svg viewbox='0 0 1 1' xlink:href=x>",
    "<math><annotation-xml encoding=text/html>",
    "<script>1 < 2</script>",
    "<br>",
    "<frameset>",
];

fn through_rcdom(html: &str) -> String {
    let dom = html5ever::parse_document(RcDom::default(), Default::default()).one(html);
    let mut bytes = Vec::new();
    html5ever::serialize(&mut bytes, &SerializableHandle::from(dom.document), Default::default()).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn random_markup_gives_the_same_bytes_as_rcdom() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2_000 {
        let html: String = (0..random.usize(..40)).map(|_| PIECES[random.usize(..PIECES.len())]).collect();
        assert_eq!(to_html(&parse(&html)), through_rcdom(&html), "for {html}");
    }
}

#[test]
fn a_deep_tree_prints_and_drops_in_constant_stack() {
    let html = "<span>".repeat(50_000);
    assert_eq!(to_html(&parse(&html)), through_rcdom(&html));
}

#[test]
fn rules_see_the_whole_tree() {
    let document = parse("<ul><li><img src=a alt=A></ul><li><img src=b>");
    assert_eq!(lint::check(&document, &lint::RULES), ["an `li` stands outside any list", "the image `b` has no `alt`"]);
}
