//! Asks cargo to build something, and where it put it.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

pub const BENCHES: &str = env!("CARGO_MANIFEST_DIR");
pub const REPOSITORY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

pub fn command(workspace: impl AsRef<Path>) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(workspace);
    command
}

/// Runs `cargo build`, whose arguments must select one binary or library, and gives the path of that.
pub fn build(workspace: impl AsRef<Path>, arguments: &str) -> Result<PathBuf> {
    let output = command(workspace)
        .args(["build", "--message-format=json-render-diagnostics"])
        .args(arguments.split_whitespace())
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "`cargo build {arguments}` failed");

    // Only what was asked for lies directly in the profile's folder.
    let is_asked_for =
        |file: &PathBuf| file.parent().is_some_and(|it| it.ends_with("debug") || it.ends_with("release"));
    let messages = String::from_utf8(output.stdout)?;
    let file_of = |line| Some(PathBuf::from(serde_json::from_str::<Value>(line).ok()?["filenames"][0].as_str()?));
    messages.lines().filter_map(file_of).find(is_asked_for).context("cargo built nothing")
}
