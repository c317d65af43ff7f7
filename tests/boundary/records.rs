//! The handles of `pub type`s, with aliases and constants.

use std::collections::HashSet;

use fsubm::{Access, Array, Func, Map, Mutable, Opaque, ReadOnly, Str, fsubm};

use self::disk::Folder;
use self::shapes::{Frozen, Label, Named, Node, Pair, Point};

fsubm! {
    pub mod disk {
        /// A folder, with those inside it.
        pub type Folder = {owner: Str, folders: Map<Str, Folder>};

        pub fn depth(folder: readonly Folder) -> Int { 1 + folder.folders.values().fold(0, |d, f| d.max(depth(f))) }
        pub fn open(folder: polyread Folder, name: Str) -> Option<polyread Folder> { folder.folders.get(name) }
    }

    mod shapes {
        pub type Point = {y: Int, x: Int};
        pub type Named = {name: Str};
        pub type Label = Named & Point & readonly {anchor: Point};
        pub type Pair<X> = {first: X, second: X};
        pub type Node = {next: Option<Node>, children: Array<Node>, origin: readonly Point, outcome: Result<Int, Str>};
        pub type Frozen = readonly {point: Point};
        pub type Tree = Pair<Option<Tree>>;
        pub type Twice = readonly {a: Top} & readonly {a: Int} & {b: Int} & readonly {b: Top};
        pub type Tool = {id: for<X> fn(X) -> X, uses: Int};
        pub type Button = {click: fn(readonly Point) -> Int, size: {width: Int}};

        pub type Id = Int;
        pub type Segment = Pair<Point>;
        pub type PointView = readonly Point;
        pub type Tagged<X> = (X, Array<Point>);
        pub type Rows<X> = Array<{cell: X}>;

        pub const LIMIT: Int = 2 * 21;
        pub const LOWEST: Id = Int::MIN;
        pub const RATIO: Float = -0.5;
        pub const HUGE: Float = 1.0 / 0.0;
        pub const TITLE: Str = "a" + "b";
        pub const ON: Bool = !false;

        pub fn named(label: Label) -> Named { label }
        pub fn thaw(frozen: Frozen) -> Int { frozen.point.x }
        pub fn tool() -> Tool { {id: for<X> |x: X| x, uses: 0} }
        pub fn button() -> Button { {click: |p| p.x, size: {width: 3}} }
        pub fn rows() -> Rows<Int> { [{cell: 7}] }
    }
}

#[test]
fn a_tree_is_shared_with_its_view() {
    let home = Folder::new("ada", Map::new());
    home.folders().insert("music", Folder::new("ada", Map::new()));
    let view: Folder<ReadOnly> = home.seal();
    assert_eq!((disk::depth(&home), disk::depth(&view)), (2, 2));

    assert_eq!(disk::open(&home, "music").unwrap().set_owner("bo"), "ada");
    let music: Folder<ReadOnly> = disk::open(&view, "music").unwrap();
    assert_eq!(music.owner(), "bo");
}

#[test]
fn new_takes_the_fields_in_written_order() {
    let point = Point::new(2, 1);
    assert_eq!((point.x(), point.y()), (1, 2));
    assert_eq!(format!("{point:?}"), "{x: 1, y: 2}");
}

#[test]
fn arguments_need_no_conversion_or_annotation() {
    let origin = Point::new(0, 0);
    let leaf = Node::new(None, vec![], &origin, Ok(1));
    let root = Node::new(Some(leaf.clone()), [&leaf, &leaf], origin.seal(), Err("no".into()));
    assert_eq!(root.set_next(None), Some(leaf.clone()));
    root.set_next(Some(leaf));
    assert_eq!(root.set_children(Array::new()).len(), 2);
    assert_eq!(root.set_outcome(Ok(2)), Err("no".into()));
    let _: Point<ReadOnly> = root.set_origin(origin);
}

#[test]
fn getters_pass_the_access_on() {
    fn first_child<M: Access>(node: &Node<M>) -> Option<Node<M>> {
        node.children().first().or(node.next())
    }
    let node = Node::new(None, vec![], Point::new(0, 0), Ok(0));
    node.set_next(Some(node.clone()));
    let _: Node<Mutable> = first_child(&node).unwrap();
    let _: Node<ReadOnly> = first_child(&node.seal()).unwrap();
    assert!(format!("{node:?}").contains("next: Some(<cycle>)"));
}

#[test]
fn a_view_keeps_its_type_arguments() {
    let pair = Pair::new(Point::new(1, 1), Point::new(2, 2));
    pair.first().set_x(5);
    let view: Pair<Point, ReadOnly> = pair.seal();
    let first: Point<ReadOnly> = view.first();
    assert_eq!(first.x(), 5);
    assert_eq!(Pair::new("a", String::from("b")).second(), "b");
    assert_eq!(Pair::new(1, 2).set_first(3), 1);
}

#[test]
fn handles_compare_and_hash_by_identity() {
    let (point, twin) = (Point::new(1, 1), Point::new(1, 1));
    assert_eq!(point, point.seal());
    assert_ne!(point, twin);
    assert_eq!(HashSet::from([point.clone(), point, twin]).len(), 2);
}

#[test]
fn an_intersection_is_one_handle() {
    let label = Label::new("peak", 2, 1, Point::new(0, 0));
    let _: Point<ReadOnly> = label.anchor();
    let named: Named = shapes::named(&label);
    named.set_name("top");
    assert_eq!((label.name(), label.x()), (Str::from("top"), 1));

    let twice = shapes::Twice::new(1, 2);
    assert_eq!((twice.a(), twice.set_b(3), twice.b()), (1, 2, 3));
}

#[test]
fn a_read_only_record_type_is_its_own_view() {
    let frozen = Frozen::new(Point::new(0, 4));
    let _: Point<ReadOnly> = frozen.point();
    assert_eq!(shapes::thaw(frozen.seal()), 4);
}

#[test]
fn an_alias_may_recurse_through_a_record_that_it_names() {
    let tree = shapes::Tree::new(Some(shapes::Tree::new(None, None)), None);
    assert_eq!(tree.first().unwrap().first(), None);
}

#[test]
fn a_field_that_cannot_cross_is_opaque() {
    let tool = shapes::tool();
    let id: Opaque = tool.id();
    assert_eq!((format!("{id:?}").as_str(), tool.set_uses(1)), ("<fn>", 0));
}

#[test]
fn fields_hold_functions_and_unnamed_records() {
    let button = shapes::button();
    assert_eq!(button.seal().click().call(Point::new(0, 9)), 9);
    button.set_click(Func::new(|point: Point<ReadOnly>| point.y()));
    assert_eq!(button.click().call(Point::new(8, 0)), 8);
    button.size().set_width(4);
    assert_eq!(button.seal().size().width(), 4);
}

#[test]
fn other_types_are_rust_aliases() {
    let id: shapes::Id = 1;
    let segment = shapes::Segment::new(Point::new(0, id), Point::new(0, 2));
    let view: shapes::Segment<ReadOnly> = segment.seal();
    let first: shapes::PointView = view.first();
    let tagged: shapes::Tagged<bool> = (true, Array::from([segment.second()]));
    let rows: shapes::Rows<i64> = shapes::rows();
    assert_eq!((first.x(), tagged.1.len(), rows.first().unwrap().cell()), (1, 1, 7));
}

#[test]
fn constants_are_rust_constants() {
    const ALL: (i64, i64, f64, f64, &str, bool) =
        (shapes::LIMIT, shapes::LOWEST, shapes::RATIO, shapes::HUGE, shapes::TITLE, shapes::ON);
    assert_eq!(ALL, (42, i64::MIN, -0.5, f64::INFINITY, "ab", true));
}
