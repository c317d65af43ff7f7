//! Getters, setters and constructors.

use std::hint::black_box;

use bench_protocol::{Round, round};

use crate::{Link, NAMES, Node, Point, Shared, shared};

struct Body {
    x: f64,
    y: f64,
    z: f64,
    dx: f64,
    dy: f64,
    dz: f64,
}

struct Segment {
    from: Shared<Point>,
    to: Shared<Point>,
}

pub fn scalar_fields(count: i64) -> Round {
    let body = |i| shared(Body { x: 0.0, y: 0.0, z: i as f64, dx: 1.0, dy: 2.0, dz: 3.0 });
    round((0..count).map(body).collect::<Vec<_>>(), |bodies| {
        for step in [0.5, -0.5] {
            for body in bodies {
                let mut body = body.borrow_mut();
                body.x += body.dx * step;
                body.y += body.dy * step;
                body.z += body.dz * step;
            }
        }
        bodies.last().unwrap().borrow().z as i64
    })
}

pub fn nested_fields(count: i64) -> Round {
    let segment = |i| shared(Segment { from: shared(Point { x: i, y: 0 }), to: shared(Point { x: 7, y: i * 3 }) });
    round((0..count).map(segment).collect::<Vec<_>>(), |segments| {
        let length = |segment: &Shared<Segment>| {
            let segment = segment.borrow();
            let (from, to) = (segment.from.borrow(), segment.to.borrow());
            (to.x - from.x).abs() + (to.y - from.y).abs()
        };
        segments.iter().map(length).sum()
    })
}

pub fn string_field(count: i64) -> Round {
    let node = |i| shared(Node { name: NAMES[i as usize % 4].into(), weight: i, children: Vec::new() });
    let nodes: Vec<_> = (0..count).map(node).collect();
    round(nodes, |nodes| nodes.iter().filter(|node| node.borrow().name == "navigation_menu").count() as i64)
}

pub fn relink(count: i64) -> Round {
    let links: Vec<_> = (0..count).map(|value| shared(Link { value, next: None })).collect();
    round(links, |links| {
        for pair in links.windows(2) {
            pair[0].borrow_mut().next = Some(pair[1].clone());
        }
        links.iter().filter_map(|link| link.borrow_mut().next.take()).map(|next| next.borrow().value).sum()
    })
}

pub fn construct(count: i64) -> Round {
    round(count, |&count| {
        let points: Vec<_> = (0..count).map(|x| shared(Point { x, y: 1 })).collect();
        black_box(&points).last().unwrap().borrow().x
    })
}
