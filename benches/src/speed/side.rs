//! The programs that are compared, and how each is built.

use bench_protocol::{Group, Workload};
use clap::ValueEnum;
use strum::Display;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Display, ValueEnum)]
pub enum Side {
    /// The baseline: Rust with `Rc<RefCell<_>>`
    Rust,
    /// fsubm, on structs
    #[strum(to_string = "structs")]
    Structs,
    /// fsubm, on record aliases
    #[strum(to_string = "records")]
    Records,
    /// Rust with indices into vectors
    #[strum(to_string = "index arena")]
    Arena,
    #[strum(to_string = "Lua 5.4")]
    Lua,
    #[strum(to_string = "LuaJIT")]
    Luajit,
    Rhai,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Display, ValueEnum)]
#[strum(serialize_all = "lowercase")]
pub enum Profile {
    Release,
    Debug,
}

/// One cell of a table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Run {
    pub workload: Workload,
    pub profile: Profile,
    pub side: Side,
}

impl Run {
    /// The arguments of `cargo build` for its program, if the side runs this workload in this profile.
    pub fn build_arguments(self) -> Option<String> {
        let group = self.workload.group();
        let target = match (group, self.side) {
            (Group::Objects, Side::Rust) => "-p objects-rust",
            (Group::Objects, Side::Structs) => "-p objects-fsubm --bin objects-structs",
            (Group::Objects, Side::Records) => "-p objects-fsubm --bin objects-records",
            (_, Side::Arena) if matches!(self.workload, Workload::Deltablue | Workload::Havlak) => "-p objects-arena",
            (Group::Handles, Side::Rust) => "-p handles-rust",
            (Group::Handles, Side::Structs) => "-p handles-fsubm --bin handles-structs",
            (Group::Handles, Side::Records) => "-p handles-fsubm --bin handles-records",
            (Group::Html, Side::Rust) => "-p side-html --bin html-rcdom",
            (Group::Html, Side::Structs) => "-p side-html --bin html-fsubm",
            (Group::Heap | Group::Scalar | Group::Access, Side::Records) => "-p side-fsubm --bin side-fsubm",
            (Group::Heap | Group::Scalar, Side::Rust) => "-p side-rust",
            (Group::Heap | Group::Scalar, Side::Lua) => "-p side-lua",
            (Group::Heap | Group::Scalar, Side::Luajit) => "-p side-lua --no-default-features --features luajit",
            (Group::Heap | Group::Scalar, Side::Rhai) => "-p side-rhai",
            _ => return None,
        };
        match self.profile {
            Profile::Release => Some(format!("--release {target}")),
            Profile::Debug => {
                let has_table = matches!(group, Group::Objects | Group::Handles | Group::Heap | Group::Scalar);
                (has_table && matches!(self.side, Side::Rust | Side::Structs | Side::Records)).then(|| target.into())
            }
        }
    }

    /// The run that must compute the same checksum as this one, and that its time is set against.
    pub fn baseline(self) -> Self {
        match self.workload {
            Workload::Unsealed | Workload::Sealed => Self { workload: Workload::Unsealed, ..self },
            Workload::Exact | Workload::Wider | Workload::Unforeseen => Self { workload: Workload::Exact, ..self },
            _ => Self { side: Side::Rust, ..self },
        }
    }
}
