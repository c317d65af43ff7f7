//! Text that is pinned in a file beside the programs that it comes from.
//!
//! `FSUBM_SNAPSHOTS=overwrite` rewrites the files, and `FSUBM_CASES=text` limits the run to those whose name contains
//! `text`.

use std::path::Path;
use std::{env, fs};

use crate::cases::{self, Case};

/// Holds what `entry` makes of each program of each `.fsm` file in `folder` to the `.snap` file beside that.
pub fn assert_pinned(folder: &Path, entry: impl Fn(&Case) -> String) {
    let overwrite = env::var("FSUBM_SNAPSHOTS").is_ok_and(|value| value == "overwrite");
    let mut differences = String::new();
    for path in cases::files(folder, "fsm") {
        let name = path.strip_prefix(folder).expect("found there").display().to_string();
        if !cases::is_selected(&name) {
            continue;
        }
        let programs = cases::parse(&name, &fs::read_to_string(&path).expect("the programs are readable"));
        let found: Vec<String> = programs.iter().map(&entry).collect();
        let (snapshot, text) = (path.with_extension("snap"), found.join("\n"));
        let pinned = fs::read_to_string(&snapshot).unwrap_or_default();
        if overwrite {
            fs::write(&snapshot, text).expect("the snapshot is writable");
        } else if text != pinned {
            differences += &format!("{} is out of date\n", snapshot.display());
            differences.extend(found.into_iter().filter(|entry| !pinned.contains(entry)));
        }
    }
    assert!(differences.is_empty(), "{differences}\nif these are right, run again with FSUBM_SNAPSHOTS=overwrite");
}
