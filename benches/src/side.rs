//! The programs that are compared, and how each is built.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use bench_protocol::{Group, Workload};
use clap::ValueEnum;
use strum::Display;

use crate::cargo;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Display, ValueEnum)]
pub enum Side {
    Rust,
    #[strum(to_string = "fsubm")]
    Fsubm,
    #[strum(to_string = "Lua 5.4")]
    Lua,
    #[strum(to_string = "LuaJIT")]
    Luajit,
    Rhai,
    #[strum(to_string = "Rust, debug")]
    RustDebug,
    #[strum(to_string = "fsubm, debug")]
    FsubmDebug,
}

impl Side {
    pub fn runs(self, workload: Workload) -> bool {
        self == Self::Fsubm || workload.group() != Group::Access
    }

    /// Builds the side and copies it into `folder`, since the two Luas overwrite each other in cargo's.
    pub fn build(self, folder: &Path) -> Result<PathBuf> {
        let arguments = match self {
            Self::Rust => "--release -p side-rust",
            Self::Fsubm => "--release -p side-fsubm --bin side-fsubm",
            Self::Lua => "--release -p side-lua",
            Self::Luajit => "--release -p side-lua --no-default-features --features luajit",
            Self::Rhai => "--release -p side-rhai",
            Self::RustDebug => "-p side-rust",
            Self::FsubmDebug => "-p side-fsubm --bin side-fsubm",
        };
        let copy = folder.join(self.to_string());
        fs::copy(cargo::build(cargo::BENCHES, arguments)?, &copy)?;
        Ok(copy)
    }
}
