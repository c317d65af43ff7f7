//! A snippet's value, whatever its type.

use fsubm::{Array, Func, Map, Opaque, ReadOnly, Str, fsubm};

#[test]
fn built_in_types_come_out_as_rusts() {
    let scalars: ((), i64, f64, bool, Str) = fsubm! { ((), 1, 2.5, true, "a") };
    assert_eq!(scalars, ((), 1, 2.5, true, "a".into()));
    let (array, view): (Array<i64>, Array<i64, ReadOnly>) = fsubm! { let a = [1]; (a, seal a) };
    array.push(2);
    assert_eq!(view.len(), 2);
    let map: Map<Str, Option<i64>> = fsubm! { let m: Map<Str, Option<Int>> = Map::new(); m.insert("a", None); m };
    assert_eq!(map.get("a"), Some(None));
    let add: Func<(i64, i64), i64> = fsubm! { |a: Int, b: Int| a + b };
    assert_eq!(add.call(1, 2), 3);
}

#[test]
fn an_unnamed_record_has_accessors() {
    assert_eq!(fsubm! { {x: 1} }.x(), 1);
    let node = fsubm! {
        type Node = {next: Option<Node>, place: {r#type: Int}};
        let node: Node = {next: None, place: {r#type: 1}};
        node.next = Some(node);
        node
    };
    node.next().unwrap().place().set_type(2);
    assert_eq!((node.seal().place().r#type(), node.next()), (2, Some(node)));
}

#[test]
fn an_unnamed_record_goes_without_accessors_that_collide() {
    let record = fsubm! { {x: 1, set_x: 2, r#seal: 3, new: 4} };
    assert_eq!((record.x(), record.set_x(), record.set_seal(0), record.seal().new()), (1, 2, 3, 4));
}

#[test]
fn an_unnamed_record_goes_back_into_a_function_that_came_with_it() {
    let (point, get) = fsubm! { ({x: 1}, |p: readonly {x: Int}| p.x) };
    assert_eq!(get.call(point), 1);
}

#[test]
fn an_unnamed_enum_prints_and_compares() {
    let (a, b) = fsubm! { enum Shape { Dot, Line(Int) } (Shape::Line(1), Shape::Dot) };
    assert_eq!((format!("{a:?} {b:?}").as_str(), a == a.clone(), a == b), ("Line(1) Dot", true, false));
}

#[test]
fn what_cannot_cross_is_opaque() {
    let results: [Opaque; 5] = [
        fsubm! { for<X> |x: X| x },
        fsubm! { fn same(p: polyread {x: Int}) -> polyread {x: Int} { p } same },
        fsubm! { type Nest = Array<Nest>; let nest: Nest = [[]]; nest },
        fsubm! { (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13) },
        fsubm! { [1] as Top },
    ];
    let texts = results.map(|result| format!("{result:?}"));
    assert_eq!(texts, ["<fn>", "<fn>", "[[]]", "(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13)", "[1]"]);
}

#[test]
#[should_panic = "stop"]
fn code_may_follow_a_snippet_that_never_ends() {
    let result = fsubm! { panic!("stop") };
    println!("{result:?}");
}
