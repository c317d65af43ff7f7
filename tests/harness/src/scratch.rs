//! Crates that a test writes and builds, as a user's would be.
//!
//! They live in `target/scratch` and share one target directory, so `fsubm` is built once for them all. They take the
//! workspace's lock file and build offline: whatever they need, the build of the test itself has fetched.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;

/// Cargo's two profiles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    /// `cargo build`
    Debug,
    /// `cargo build --release`
    Release,
}

impl Profile {
    /// Release if `FSUBM_TEST_RELEASE` is set.
    pub fn from_environment() -> Profile {
        if env::var_os("FSUBM_TEST_RELEASE").is_some() { Profile::Release } else { Profile::Debug }
    }
}

/// A package in a directory of its own.
#[derive(Debug)]
pub struct Scratch {
    name: String,
    directory: PathBuf,
    profile: Profile,
}

/// What cargo said.
#[derive(Debug)]
pub struct Report {
    /// Whether it succeeded.
    pub success: bool,
    /// The errors and warnings about the scratch crates, in order.
    pub messages: Vec<Message>,
    /// The programs that it built.
    pub executables: Vec<PathBuf>,
    /// Its own words.
    pub stderr: String,
}

/// An error or a warning from rustc.
#[derive(Clone, Debug)]
pub struct Message {
    /// Whether it is an error.
    pub is_error: bool,
    /// The message without its picture of the source.
    pub text: String,
    /// All of it, as a terminal shows it.
    pub rendered: String,
    /// The file of its primary span. For a span inside a macro's definition, that of the invocation.
    pub file: PathBuf,
    /// The line there, from 1.
    pub line: usize,
}

impl Scratch {
    /// An empty package of edition 2024 that depends on `fsubm`. No two tests may use one name.
    pub fn new(name: &str) -> Scratch {
        let directory = root().join(name);
        let scratch = Scratch { name: name.into(), directory, profile: Profile::from_environment() };
        if scratch.directory.exists() {
            fs::remove_dir_all(&scratch.directory).expect("an old scratch crate can be removed");
        }
        let lock = fs::read_to_string(crate::workspace().join("Cargo.lock")).expect("the workspace has a lock file");
        scratch.file("Cargo.lock", &lock).manifest("2024", &format!("fsubm = {{ {} }}", fsubm_path()))
    }

    /// Replaces the manifest. `dependencies` follows the `[dependencies]` header, and may go on to other tables.
    pub fn manifest(self, edition: &str, dependencies: &str) -> Scratch {
        let manifest = format!(
            "[package]\nname = {:?}\nversion = \"0.0.0\"\nedition = {edition:?}\n\n[workspace]\n\n\
             [profile.dev]\ndebug = false\nincremental = false\n\n[dependencies]\n{dependencies}\n",
            self.name
        );
        self.file("Cargo.toml", &manifest)
    }

    /// Writes a file, such as `src/main.rs`.
    pub fn file(self, path: &str, text: &str) -> Scratch {
        let path = self.directory.join(path);
        fs::create_dir_all(path.parent().expect("a file has a directory")).expect("the target directory is writable");
        fs::write(path, text).expect("the target directory is writable");
        self
    }

    /// Builds in this profile, whatever the environment says.
    pub fn profile(self, profile: Profile) -> Scratch {
        Scratch { profile, ..self }
    }

    /// Where it is.
    pub fn directory(&self) -> &Path {
        &self.directory
    }

    /// Runs a command of cargo's that compiles, such as `["check"]` or `["clippy", "--all-targets"]`.
    pub fn cargo(&self, arguments: &[&str]) -> Report {
        let (subcommand, rest) = arguments.split_first().expect("a subcommand");
        let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        command.args([subcommand, "--offline", "--message-format=json"]);
        command.args((self.profile == Profile::Release).then_some("--release")).args(rest);
        command.current_dir(&self.directory).env("CARGO_TARGET_DIR", root().join("target"));
        let output = command.output().expect("cargo starts");
        let stdout = String::from_utf8_lossy(&output.stdout);
        let records: Vec<Value> = stdout.lines().filter_map(|line| serde_json::from_str(line).ok()).collect();
        let is_ours =
            |record: &&Value| record["manifest_path"].as_str().is_some_and(|path| Path::new(path).starts_with(root()));
        Report {
            success: output.status.success(),
            messages: records.iter().filter(is_ours).filter_map(|record| message(&record["message"])).collect(),
            executables: records.iter().filter_map(|record| record["executable"].as_str()).map(PathBuf::from).collect(),
            stderr: String::from_utf8_lossy(&output.stderr).into(),
        }
    }

    /// Builds its one program, which must give no warning, and runs it.
    #[track_caller]
    pub fn run(&self) -> Output {
        let report = self.cargo(&["build"]);
        report.assert_clean();
        Command::new(&report.executables[0]).output().expect("the program starts")
    }
}

impl Report {
    /// Panics unless cargo succeeded without a warning.
    #[track_caller]
    pub fn assert_clean(&self) {
        assert!(self.success && self.messages.is_empty(), "{}", self.rendered());
    }

    /// All that was said, as a terminal shows it.
    pub fn rendered(&self) -> String {
        self.messages.iter().map(|message| message.rendered.as_str()).chain([self.stderr.as_str()]).collect()
    }
}

/// `path = ".."`, for a dependency on this checkout's `fsubm`.
pub fn fsubm_path() -> String {
    format!("path = {:?}", crate::workspace())
}

fn root() -> PathBuf {
    let target = env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into());
    crate::workspace().join(target).join("scratch")
}

/// Reads one of rustc's diagnostics. Those without a span only sum up the others.
fn message(diagnostic: &Value) -> Option<Message> {
    let mut span = diagnostic["spans"].as_array()?.iter().find(|span| span["is_primary"] == true)?;
    while !span["expansion"].is_null() && Path::new(span["file_name"].as_str()?).is_absolute() {
        span = &span["expansion"]["span"];
    }
    Some(Message {
        is_error: diagnostic["level"] != "warning",
        text: diagnostic["message"].as_str()?.into(),
        rendered: diagnostic["rendered"].as_str()?.into(),
        file: span["file_name"].as_str()?.into(),
        line: span["line_start"].as_u64()? as usize,
    })
}
