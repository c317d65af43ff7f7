//! The arguments that every command which takes a program shares.

use std::path::PathBuf;

use clap::Args;

/// Where a program comes from.
#[derive(Debug, Args)]
#[group(required = true, multiple = false)]
pub(crate) struct Input {
    /// A .fsm file, or - for standard input
    pub file: Option<PathBuf>,

    /// The program's text, in place of a file
    #[arg(short = 'e', value_name = "SOURCE", allow_hyphen_values = true)]
    pub source: Option<String>,
}
