//! What the driver and the sides agree on: the workloads, their sizes, and how one is timed.
//!
//! A side is a program called as `SIDE WORKLOAD [MILLISECONDS]` that prints one [`Sample`].

use std::error::Error;
use std::hint::black_box;
use std::str::FromStr;
use std::time::Duration;
use std::{env, fmt};

use cpu_time::ProcessTime;
use strum::{Display, EnumIter, EnumString, VariantNames};

/// Any failure of a side.
pub type Failure = Box<dyn Error + Send + Sync>;

/// How long a side repeats a workload unless it is told otherwise.
const DEFAULT_SLICE: Duration = Duration::from_millis(100);

/// A program that takes a size and computes a checksum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display, EnumIter, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum Workload {
    Nbody,
    Trees,
    Graph,
    InplaceMap,
    Symbols,
    Interpreter,
    Fibonacci,
    Mandelbrot,
    Unsealed,
    Sealed,
    Exact,
    Wider,
    Unforeseen,
}

/// What a workload is compared with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    /// Rust with `Rc<RefCell<_>>` and ordinary arithmetic.
    Heap,
    /// Rust with checked arithmetic.
    Scalar,
    /// Another fsubm workload.
    Access,
}

impl Workload {
    pub fn group(self) -> Group {
        match self {
            Self::Nbody | Self::Trees | Self::Graph | Self::InplaceMap | Self::Symbols | Self::Interpreter => {
                Group::Heap
            }
            Self::Fibonacci | Self::Mandelbrot => Group::Scalar,
            Self::Unsealed | Self::Sealed | Self::Exact | Self::Wider | Self::Unforeseen => Group::Access,
        }
    }

    /// The argument of one round: a few milliseconds of Rust, so that the slowest side can afford the same input.
    fn size(self) -> i64 {
        match self {
            Self::Nbody => 30_000,
            Self::Trees => 12,
            Self::Graph => 40,
            Self::InplaceMap => 100,
            Self::Symbols => 1_000,
            Self::Interpreter => 1_000,
            Self::Fibonacci => 30,
            Self::Mandelbrot => 200,
            Self::Unsealed | Self::Sealed | Self::Exact | Self::Wider | Self::Unforeseen => 1_000,
        }
    }
}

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

/// The body of a side's `main`. `prepare` loads a workload, off the clock, and gives the function that runs a round.
pub fn serve<Round>(prepare: impl FnOnce(Workload) -> Result<Round, Failure>) -> Result<(), Failure>
where
    Round: Fn(i64) -> i64,
{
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
    let mut rounds = 0;
    while clock.elapsed() < slice {
        assert_eq!(round(), checksum, "two rounds disagree");
        rounds += 1;
    }
    Sample { checksum, time: clock.elapsed() / rounds }
}
