//! Calls rustc on a crate of one snippet, as a debug build would, without cargo's own work on the clock.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use tempfile::TempDir;

use crate::cargo;

/// Where rustc stops.
#[derive(Clone, Copy)]
pub enum Stage {
    /// After expanding macros, parsing their output and resolving its names.
    Expand,
    /// Where `cargo check` does.
    Check,
    /// At an executable.
    Link,
}

pub struct Rustc {
    library: PathBuf,
    folder: TempDir,
}

/// The `main.rs` that prints the result of an fsubm program.
pub fn main_file(program: &str) -> String {
    format!("fn main() {{\nlet result = fsubm::fsubm! {{\n{program}\n}};\nprintln!(\"{{result:?}}\");\n}}\n")
}

impl Rustc {
    /// Builds the fsubm of `repository` as a user's debug build does: with no features, and the macro unoptimised.
    pub fn new(repository: &Path) -> Result<Self> {
        let folder = cargo::new_crate(&format!("fsubm = {{ path = {repository:?} }}"), "")?;
        Ok(Self { library: cargo::build(&folder, "-p fsubm --target-dir target")?, folder })
    }

    pub fn command(&self, program: &str, stage: Stage) -> Result<Command> {
        fs::write(self.folder.path().join("main.rs"), main_file(program))?;
        let mut command = Command::new("rustc");
        // From here, rustup picks the toolchain that built the library.
        command.current_dir(&self.folder);
        command.arg(self.folder.path().join("main.rs")).arg("--out-dir").arg(self.folder.path());
        command.args(["--edition=2024", "-Cdebuginfo=2"]);
        command.arg(format!("--extern=fsubm={}", self.library.display()));
        command.arg(format!("-Ldependency={}", self.library.with_file_name("deps").display()));
        command.arg(match stage {
            // Stable rustc has no flag to stop after expansion, but does so when asked only for the files it read.
            Stage::Expand => "--emit=dep-info",
            Stage::Check => "--emit=metadata",
            Stage::Link => "--emit=link",
        });
        Ok(command)
    }

    /// What the last [`Stage::Link`] made.
    pub fn executable(&self) -> PathBuf {
        self.folder.path().join("main")
    }
}
