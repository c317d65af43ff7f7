//! Asks cargo to build something, and where it put it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use tempfile::TempDir;

pub const BENCHES: &str = env!("CARGO_MANIFEST_DIR");
pub const REPOSITORY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

pub fn command(workspace: impl AsRef<Path>) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(workspace);
    command
}

/// A new crate with these dependencies, at the versions in our lock file.
pub fn new_crate(dependencies: &str, main: &str) -> Result<TempDir> {
    let folder = TempDir::new()?;
    let root = folder.path();
    let manifest =
        format!("[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependencies}\n");
    fs::write(root.join("Cargo.toml"), manifest)?;
    fs::copy(Path::new(BENCHES).join("Cargo.lock"), root.join("Cargo.lock"))?;
    fs::create_dir(root.join("src"))?;
    fs::write(root.join("src/main.rs"), main)?;
    Ok(folder)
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
