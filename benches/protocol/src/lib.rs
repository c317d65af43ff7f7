//! What the driver and the sides agree on: the workloads, their sizes, and how one is timed.
//!
//! A side is a program called as `SIDE WORKLOAD [MILLISECONDS]` that prints one [`Sample`].

mod workload;

use std::error::Error;
use std::hint::black_box;
use std::str::FromStr;
use std::time::Duration;
use std::{env, fmt, mem};

use cpu_time::ProcessTime;
use strum::VariantNames;

pub use workload::{Group, Workload};

/// Any failure of a side.
pub type Failure = Box<dyn Error + Send + Sync>;

/// How long a side repeats a workload unless it is told otherwise.
const DEFAULT_SLICE: Duration = Duration::from_millis(100);

/// About how long a side runs between two readings of the clock, each of which is a system call.
const BATCH: Duration = Duration::from_millis(1);

/// What one call of a side found.
#[derive(Clone, Copy)]
pub struct Sample {
    pub checksum: i64,
    /// The mean CPU time of a round.
    pub time: Duration,
}

impl fmt::Display for Sample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.checksum, self.time.as_nanos())
    }
}

impl FromStr for Sample {
    type Err = Failure;

    fn from_str(line: &str) -> Result<Self, Failure> {
        let (checksum, nanoseconds) = line.trim().split_once(' ').ok_or("expected a checksum and a time")?;
        Ok(Self { checksum: checksum.parse()?, time: Duration::from_nanos(nanoseconds.parse()?) })
    }
}

/// A round that has its data already, and so ignores the size.
pub type Round = Box<dyn Fn(i64) -> i64>;

/// A round of `work` on `data`, which was built off the clock and is hidden from the optimiser.
pub fn round<Data: 'static>(data: Data, work: impl Fn(&Data) -> i64 + 'static) -> Round {
    Box::new(move |_| work(black_box(&data)))
}

/// The failure of a side that is asked for another's workload.
pub fn unknown(workload: Workload) -> Failure {
    format!("this side does not run `{workload}`").into()
}

/// The body of a side's `main`. `prepare` loads a workload, off the clock, and gives the function that runs a round.
pub fn serve<F: Fn(i64) -> i64>(prepare: impl FnOnce(Workload) -> Result<F, Failure>) -> Result<(), Failure> {
    let mut arguments = env::args().skip(1);
    let usage = || format!("usage: WORKLOAD [MILLISECONDS], with a workload of {:?}", Workload::VARIANTS);
    let workload: Workload = arguments.next().and_then(|name| name.parse().ok()).ok_or_else(usage)?;
    let slice = arguments.next().map_or(Ok(DEFAULT_SLICE), |text| text.parse().map(Duration::from_millis))?;

    let round = prepare(workload)?;
    println!("{}", sample(|| black_box(round(black_box(workload.size()))), slice));
    Ok(())
}

/// Takes the mean over a slice of time, not the best round, so that a collector pays for the garbage of every round.
fn sample(round: impl Fn() -> i64, slice: Duration) -> Sample {
    let clock = ProcessTime::now();
    let checksum = round();
    let warm_up = clock.elapsed();
    if warm_up >= slice {
        return Sample { checksum, time: warm_up };
    }

    let clock = ProcessTime::now();
    let (mut rounds, mut batch, mut elapsed) = (0, 1, Duration::ZERO);
    while elapsed < slice {
        for _ in 0..batch {
            assert_eq!(round(), checksum, "two rounds disagree");
        }
        rounds += batch;
        let before = mem::replace(&mut elapsed, clock.elapsed());
        if elapsed - before < BATCH {
            batch *= 2;
        }
    }
    Sample { checksum, time: elapsed / rounds }
}
