//! Numbers that tell modules and crates apart.

use std::collections::BTreeMap;
use std::env;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Mutex, PoisonError};

use fsubm_lang::syntax::Source;
use fsubm_lang::typed::ModuleIdentity;

use crate::expansion::MacroBody;

/// A new identity. The same sources give the same ones, so builds are reproducible.
pub(crate) fn identity(source: &Source, subject: MacroBody) -> ModuleIdentity {
    /// How often each hash was met in this crate. Even one place can be expanded twice, by `macro_rules!`.
    static MET: Mutex<BTreeMap<u64, u64>> = Mutex::new(BTreeMap::new());

    let name = match subject {
        MacroBody::Snippet(_) => None,
        MacroBody::Module(module) => Some(&module.name.name),
    };
    let place = hash((this_crate(), source.span(0).unwrap().file(), name));
    let mut met = MET.lock().unwrap_or_else(PoisonError::into_inner);
    let count = met.entry(place).or_default();
    *count += 1;
    ModuleIdentity(hash((place, *count)))
}

/// The same number for all invocations in the crate that is being compiled.
pub(super) fn this_crate() -> u64 {
    hash(["CARGO_PKG_NAME", "CARGO_PKG_VERSION", "CARGO_CRATE_NAME", "CARGO_BIN_NAME"].map(env::var_os))
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
