//! The texts that tell modules and crates apart.

use std::env;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Mutex, PoisonError};

use fsubm_lang::collections::HashMap;
use fsubm_lang::typed::ModuleIdentity;
use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;

/// A new identity for the module `name`, or for a snippet, that is written at `place`. The same sources give the same
/// identities, so builds are reproducible.
///
/// It is compared in full, never by a hash. An example is `shop 1.0.0 shop  basket src/lib.rs 1`.
pub(crate) fn new_identity(name: Option<&str>, place: Span) -> ModuleIdentity {
    /// How often each text was met in this crate. Even one place can be expanded twice, by `macro_rules!`.
    static MET: Mutex<HashMap<String, u64>> = Mutex::new(HashMap::new());

    // Only the file's name can hold a space, so no two lists of parts give one text.
    let text = format!("{} {} {}", this_crate(), name.unwrap_or_default(), place.unwrap().file());
    let mut met = MET.lock().unwrap_or_else(PoisonError::into_inner);
    let count = met.entry(text.clone()).or_default();
    *count += 1;
    ModuleIdentity(format!("{text} {count}").as_str().into())
}

/// The identity of a module or a snippet under an editor, where spans have no file.
///
/// The editor expands a module again at each keystroke, so a count would change each time, and every importer with it.
/// The `signatures` tell two modules of one name apart instead. Nothing runs in an editor, so if they agree too, the
/// worst outcome is a missed or a false error there.
pub(crate) fn editor_identity(name: Option<&str>, signatures: &TokenStream) -> ModuleIdentity {
    let text = format!("{} {} {}", this_crate(), name.unwrap_or_default(), mangled("editor", &signatures.to_string()));
    ModuleIdentity(text.as_str().into())
}

/// The same text for all invocations in the crate that is being compiled.
pub(super) fn this_crate() -> String {
    let variables = ["CARGO_PKG_NAME", "CARGO_PKG_VERSION", "CARGO_CRATE_NAME", "CARGO_BIN_NAME"];
    variables.map(|name| env::var(name).unwrap_or_default()).join(" ")
}

/// An identifier that begins with `prefix` and stands for `text`.
///
/// Use it only to declare an item. If two texts had one hash, rustc would then refuse the second declaration.
pub(crate) fn mangled(prefix: &str, text: &str) -> Ident {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    format_ident!("{prefix}_{:x}", hasher.finish())
}
