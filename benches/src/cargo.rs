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
pub fn build(workspace: &str, arguments: &str) -> Result<PathBuf> {
    let output = command(workspace)
        .args(["build", "--message-format=json-render-diagnostics"])
        .args(arguments.split_whitespace())
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "`cargo build {arguments}` failed");

    // What was asked for depends on all the rest, so it comes last.
    let messages = String::from_utf8(output.stdout)?;
    let artifact = messages
        .lines()
        .filter_map(|line| serde_json::from_str::<Value>(line).ok())
        .rfind(|message| message["reason"] == "compiler-artifact")
        .context("cargo built nothing")?;
    Ok(artifact["filenames"][0].as_str().context("cargo named no file")?.into())
}
