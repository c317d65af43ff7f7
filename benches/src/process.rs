//! Runs a program to its end, and records what it cost.

use std::fs::File;
use std::io::{self, Seek};
use std::process::{Command, ExitStatus};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

/// What a program used, together with the programs that it started.
#[derive(Clone, Copy)]
pub struct Cost {
    pub cpu: Duration,
    pub wall: Duration,
    pub peak_bytes: u64,
}

pub struct Finished {
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
    pub cost: Cost,
}

impl Finished {
    pub fn succeeded(self) -> Result<Self> {
        ensure!(self.status.success(), "{}\n{}", self.status, self.stderr);
        Ok(self)
    }
}

/// Runs a program that may fail.
pub fn attempt(command: &mut Command) -> Result<Finished> {
    // Files, unlike pipes, need no reader while we wait.
    let (stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
    command.stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
    let start = Instant::now();
    let end = command.spawn().with_context(|| format!("cannot start {command:?}"))?.wait4()?;
    let cost = Cost { cpu: end.rusage.utime + end.rusage.stime, wall: start.elapsed(), peak_bytes: end.rusage.maxrss };
    Ok(Finished { status: end.status, stdout: contents(stdout)?, stderr: contents(stderr)?, cost })
}

/// Runs a program that must succeed.
pub fn run(command: &mut Command) -> Result<Finished> {
    attempt(command)?.succeeded().with_context(|| format!("{command:?} failed"))
}

fn contents(mut file: File) -> io::Result<String> {
    file.rewind()?;
    io::read_to_string(file)
}
