//! Which attribute may stand on what.

use super::{Meta, Written, named};
use crate::collections::PushAll;
use crate::diagnostic::Lint;
use crate::span::{RustCode, Span};
use crate::syntax::ast::{Attributes, Forwarded, Trait, TraitName};
use crate::syntax::errors::{self, SyntaxError};
use crate::syntax::parser::Parser;

/// What attributes stand on.
#[derive(Clone, Copy)]
pub(in crate::syntax::parser) enum Target {
    Struct,
    Enum {
        is_public: bool,
    },
    /// A variant, or a field of one.
    InEnum {
        is_owned: bool,
    },
    /// Any other item, or a declared field.
    Declaration,
    /// A match arm, or a field of a literal or a pattern.
    Element,
    Statement,
}

impl Parser<'_> {
    /// Reports the attributes that cannot stand on `target`. Gives the others, and the warnings that they allow.
    pub(super) fn placed(&mut self, written: Vec<Written>, target: Target) -> (Attributes, Vec<Lint>) {
        let (mut attributes, mut lints) = (Attributes::default(), Vec::new());
        if self.is_off {
            return (attributes, lints);
        }
        attributes.owned = self.owned(&written, target);
        let (in_enum, takes_unknown) = match target {
            Target::Enum { .. } => (true, attributes.owned.is_some()),
            Target::InEnum { is_owned } => (true, is_owned),
            Target::Struct | Target::Declaration | Target::Element | Target::Statement => (false, false),
        };
        for attribute in written {
            let meta = match attribute {
                Written::Meta(meta) => meta,
                Written::Doc(line) => {
                    attributes.forwarded.push(Forwarded::Doc(line));
                    continue;
                }
            };
            let forwarded = Forwarded::Attribute(RustCode(meta.span));
            match &*meta.path {
                "cfg" | "fsubm" => {}
                "allow" => {
                    let names = self.elements_of(&meta, Self::meta);
                    lints.push_all(Lint::ALL.into_iter().filter(|lint| names.iter().any(|name| covers(name, *lint))));
                }
                "derive" => self.derive(&meta, target, &mut attributes),
                "doc" | "deprecated" | "must_use" if matches!(target, Target::Element | Target::Statement) => {
                    self.report(meta.span, errors::needs_rust_item(&meta.path));
                }
                "doc" | "deprecated" | "must_use" => attributes.forwarded.push(forwarded),
                _ if takes_unknown => attributes.forwarded.push(forwarded),
                name => _ = self.report(meta.span, errors::unknown_attribute(name, in_enum)),
            }
        }
        (attributes, lints)
    }

    /// Finds `fsubm(owned)`, which decides about attributes before it too.
    fn owned(&mut self, written: &[Written], target: Target) -> Option<Span> {
        let mut owned = None;
        for meta in named(written, "fsubm") {
            match &self.elements_of(meta, Self::rust_path)[..] {
                [option] if option.path == "owned" => owned = Some(meta.span),
                _ => _ = self.report(meta.span, errors::UNKNOWN_OPTION),
            }
        }
        if let Some(span) = owned.filter(|_| !matches!(target, Target::Enum { is_public: true })) {
            self.report(span, errors::MISPLACED_OWNED);
        }
        owned.filter(|_| matches!(target, Target::Enum { .. }))
    }

    fn derive(&mut self, meta: &Meta, target: Target, attributes: &mut Attributes) {
        if !matches!(target, Target::Struct | Target::Enum { .. }) {
            self.report(meta.span, errors::MISPLACED_DERIVE);
            return;
        }
        for name in self.elements_of(meta, Self::rust_path) {
            if let Err(error) = add_derive(&name, target, attributes) {
                self.report(name.span, error);
            }
        }
    }
}

fn add_derive(Meta { path, span, .. }: &Meta, target: Target, attributes: &mut Attributes) -> Result<(), SyntaxError> {
    use Trait::*;
    let kind = match (target, known_trait(path)) {
        (Target::Struct, Some(kind @ (Debug | Serialize | Deserialize))) => kind,
        (Target::Struct, known) => return Err(errors::struct_derive(path, known)),
        (_, None | Some(Display)) if attributes.owned.is_some() => {
            attributes.forwarded.push(Forwarded::Derive(RustCode(*span)));
            return Ok(());
        }
        (_, None | Some(Display)) => return Err(errors::enum_derive(path)),
        (Target::Enum { is_public: false }, Some(kind @ (PartialOrd | Ord))) => {
            return Err(errors::private_order(kind));
        }
        (_, Some(kind)) => kind,
    };
    if attributes.derive(kind).is_some() {
        return Err(errors::derived_twice(kind));
    }
    attributes.derives.push(TraitName { kind, span: *span });
    Ok(())
}

/// The trait that `path` names, as `Hash` and `std::hash::Hash` do, and another crate's `Hash` does not.
pub(in crate::syntax::parser) fn known_trait(path: &str) -> Option<Trait> {
    let (module, name) = path.rsplit_once("::").unwrap_or(("", path));
    let is_standard = matches!(module.split("::").next(), Some("" | "std" | "core" | "fmt" | "serde"));
    Some(match name {
        _ if !is_standard => return None,
        "Debug" => Trait::Debug,
        "Display" => Trait::Display,
        "Clone" => Trait::Clone,
        "Copy" => Trait::Copy,
        "PartialEq" => Trait::PartialEq,
        "Eq" => Trait::Eq,
        "Hash" => Trait::Hash,
        "PartialOrd" => Trait::PartialOrd,
        "Ord" => Trait::Ord,
        "Serialize" => Trait::Serialize,
        "Deserialize" => Trait::Deserialize,
        _ => return None,
    })
}

/// Whether `allow(name)` silences `lint`. Rust's groups count. Its other lints never fire here, so naming one is harmless.
fn covers(name: &Meta, lint: Lint) -> bool {
    match &*name.path {
        "warnings" => true,
        "unused" => matches!(lint, Lint::UnreachablePatterns | Lint::UnusedMustUse),
        name => name == lint.name(),
    }
}
