//! Prints Markdown tables, a row as soon as it is known.

use std::fmt::Display;
use std::time::Duration;

pub fn header<Cell: Display>(cells: impl IntoIterator<Item = Cell>) {
    let cells: Vec<Cell> = cells.into_iter().collect();
    println!();
    row(&cells);
    row(cells.iter().map(|_| "---"));
}

pub fn row<Cell: Display>(cells: impl IntoIterator<Item = Cell>) {
    for cell in cells {
        print!("| {cell} ");
    }
    println!("|");
}

/// What a figure must reach.
#[derive(Clone, Copy)]
pub enum Floor {
    AtMost(f64),
    AtLeast(f64),
}

impl Floor {
    pub fn judge(self, figure: f64) -> String {
        let (words, limit, met) = match self {
            Self::AtMost(limit) => ("at most", limit, figure <= limit),
            Self::AtLeast(limit) => ("at least", limit, figure >= limit),
        };
        format!("{words} {limit}: {}", if met { "met" } else { "**missed**" })
    }
}

pub fn comparisons_header() {
    header(["Comparison", "Ratio", "Floor"]);
}

pub fn comparison(name: &str, value: f64, floor: Floor) {
    row([name, &figure(value), &floor.judge(value)]);
}

/// Rounds to about three digits.
pub fn figure(value: f64) -> String {
    let decimals = match value {
        ..10.0 => 2,
        ..100.0 => 1,
        _ => 0,
    };
    format!("{value:.decimals$}")
}

pub fn time(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds @ 1.0.. => format!("{} s", figure(seconds)),
        seconds @ 1e-3.. => format!("{} ms", figure(seconds * 1e3)),
        seconds => format!("{} µs", figure(seconds * 1e6)),
    }
}

pub fn megabytes(bytes: u64) -> f64 {
    bytes as f64 / 1e6
}

pub fn memory(bytes: u64) -> String {
    format!("{} MB", figure(megabytes(bytes)))
}
