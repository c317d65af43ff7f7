//! Calls from Rust into the language, and back.

use bench_protocol::{Round, round};

use super::{data, points};

pub fn call(count: i64) -> Round {
    round(points(count), |points| points.iter().map(|point| data::norm(&point)).sum())
}

pub fn callback(count: i64) -> Round {
    round(points(count), |points| data::total(points, |point| point.x() - point.y()))
}
