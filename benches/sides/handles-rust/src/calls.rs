//! Plain calls, where the other side crosses the boundary.

use bench_protocol::{Round, round};

use crate::{Point, Shared, points};

fn norm(point: &Point) -> i64 {
    point.x.abs() + point.y.abs()
}

fn total(points: &[Shared<Point>], score: impl Fn(&Point) -> i64) -> i64 {
    points.iter().map(|point| score(&point.borrow())).sum()
}

pub fn call(count: i64) -> Round {
    round(points(count), |points| points.iter().map(|point| norm(&point.borrow())).sum())
}

pub fn callback(count: i64) -> Round {
    round(points(count), |points| total(points, |point| point.x - point.y))
}
