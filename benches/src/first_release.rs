//! The first release, taken from git's history, as a baseline.

use std::process::Command;

use anyhow::Result;
use tempfile::TempDir;

use crate::{cargo, process};

pub const COMMIT: &str = "8d1a73f";

pub fn extract() -> Result<TempDir> {
    let folder = TempDir::new()?;
    let archive = folder.path().join("release.tar");
    let mut git = Command::new("git");
    process::run(git.current_dir(cargo::REPOSITORY).args(["archive", COMMIT, "-o"]).arg(&archive))?;
    process::run(Command::new("tar").arg("-xf").arg(&archive).current_dir(&folder))?;
    Ok(folder)
}
