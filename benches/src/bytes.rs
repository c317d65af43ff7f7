//! The size of objects, as requested from the allocator and as resident in memory.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::report::{self, Floor};
use crate::{cargo, process};

/// A kind of object that `side-bytes` can make.
struct Case {
    name: &'static str,
    description: &'static str,
    /// Enough objects for some tens of megabytes.
    count: u32,
    floor: Option<Floor>,
}

const FLOOR: Option<Floor> = Some(Floor::AtMost(1.1));

const CASES: [Case; 10] = [
    Case { name: "struct", description: "a struct of six `Int`s", count: 400_000, floor: FLOOR },
    Case { name: "record", description: "a record of six `Int`s", count: 400_000, floor: None },
    Case { name: "mixed", description: "a struct of six mixed fields", count: 400_000, floor: FLOOR },
    Case { name: "ints", description: "an array of 1,000 `Int`s", count: 4_000, floor: FLOOR },
    Case { name: "floats", description: "an array of 1,000 `Float`s", count: 4_000, floor: FLOOR },
    Case { name: "bools", description: "an array of 1,000 `Bool`s", count: 30_000, floor: FLOOR },
    Case { name: "generic", description: "the same, pushed by generic code", count: 30_000, floor: FLOOR },
    Case { name: "short", description: "an array of three `Int`s", count: 400_000, floor: None },
    Case { name: "empty", description: "an empty array", count: 400_000, floor: None },
    Case { name: "map", description: "a map of 1,000 `Int`s to `Int`s", count: 1_000, floor: None },
];

/// Bytes for each object.
struct Size {
    requested: f64,
    resident: f64,
}

/// Subtracts one run from another that makes twice as many objects, which leaves out every fixed cost.
fn measure(executable: &Path, side: &str, case: &Case) -> Result<Size> {
    let total = |count: u32| {
        let finished = process::run(Command::new(executable).args([side, case.name, &count.to_string()]))?;
        anyhow::Ok(Size { requested: finished.stdout.trim().parse()?, resident: finished.cost.peak_bytes as f64 })
    };
    let (once, twice, count) = (total(case.count)?, total(2 * case.count)?, f64::from(case.count));
    Ok(Size {
        requested: (twice.requested - once.requested) / count,
        resident: (twice.resident - once.resident) / count,
    })
}

pub fn run() -> Result<()> {
    let executable = cargo::build(cargo::BENCHES, "--release -p side-bytes")?;
    report::header([
        "Bytes",
        "Rust, requested",
        "fsubm, requested",
        "Rust, resident",
        "fsubm, resident",
        "Ratio, resident",
        "Floor",
    ]);
    for case in &CASES {
        let (rust, fsubm) = (measure(&executable, "rust", case)?, measure(&executable, "fsubm", case)?);
        let sizes = [rust.requested, fsubm.requested, rust.resident, fsubm.resident].map(|bytes| format!("{bytes:.0}"));
        let ratio = fsubm.resident / rust.resident;
        let verdict = case.floor.map(|floor| floor.judge(ratio)).unwrap_or_default();
        report::row([case.description.into()].into_iter().chain(sizes).chain([report::figure(ratio), verdict]));
    }
    Ok(())
}
