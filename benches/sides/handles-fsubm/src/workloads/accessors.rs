//! Getters, setters and constructors.

use std::hint::black_box;

use bench_protocol::{Round, round};
use fsubm::Array;

use super::NAMES;
use super::data::{Body, Link, Node, Point, Segment};

pub fn scalar_fields(count: i64) -> Round {
    let bodies: Array<Body> = (0..count).map(|i| Body::new(0.0, 0.0, i as f64, 1.0, 2.0, 3.0)).collect();
    round(bodies, |bodies| {
        for step in [0.5, -0.5] {
            for body in bodies {
                body.set_x(body.x() + body.dx() * step);
                body.set_y(body.y() + body.dy() * step);
                body.set_z(body.z() + body.dz() * step);
            }
        }
        bodies.last().unwrap().z() as i64
    })
}

pub fn nested_fields(count: i64) -> Round {
    let segments: Array<Segment> = (0..count).map(|i| Segment::new(Point::new(i, 0), Point::new(7, i * 3))).collect();
    round(segments, |segments| {
        let length = |segment: Segment| {
            let (from, to) = (segment.from(), segment.to());
            (to.x() - from.x()).abs() + (to.y() - from.y()).abs()
        };
        segments.iter().map(length).sum()
    })
}

pub fn string_field(count: i64) -> Round {
    let nodes: Array<Node> = (0..count).map(|i| Node::new(NAMES[i as usize % 4], i, vec![])).collect();
    round(nodes, |nodes| nodes.iter().filter(|node| node.name() == "navigation_menu").count() as i64)
}

pub fn relink(count: i64) -> Round {
    let links: Vec<Link> = (0..count).map(|i| Link::new(i, None)).collect();
    round(links, |links| {
        for pair in links.windows(2) {
            pair[0].set_next(Some(pair[1].clone()));
        }
        links.iter().filter_map(|link| link.set_next(None)).map(|next| next.value()).sum()
    })
}

pub fn construct(count: i64) -> Round {
    round(count, |&count| {
        let points: Vec<Point> = (0..count).map(|i| Point::new(i, 1)).collect();
        black_box(&points).last().unwrap().x()
    })
}
