//! The Rust form of a public enum, and what `readonly` does to it.

use fsubm_lang::collections::HashMap;
use fsubm_lang::types::{EnumId, Var};

use super::rust_type::{Constructor, RustType, View};

#[derive(Default)]
pub(crate) struct Enums {
    pub(super) by_id: HashMap<EnumId, RustEnum>,
}

pub(crate) struct RustEnum {
    pub(crate) parameters: Vec<(Var, ParameterKind)>,
    /// The payloads of each variant, as they are read through the enum's own access.
    pub(crate) variants: Vec<Vec<Payload>>,
    pub(crate) has_access: bool,
    /// Whether it says `#[fsubm(owned)]`.
    pub(crate) is_owned: bool,
    /// Whether rustc would find a parameter unused. That has been reported.
    pub(crate) is_broken: bool,
    pub(crate) is_copy: bool,
    pub(crate) equality: Equality,
}

/// The last of Rust's comparing traits that a type has, along with all before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Equality {
    None,
    PartialEq,
    Eq,
    Hash,
}

#[derive(Clone)]
pub(crate) struct Payload {
    pub(crate) ty: RustType,
    pub(crate) is_lazy: bool,
}

/// What `readonly` does to a type argument of an enum.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ParameterKind {
    /// It enters, as with `Option`.
    Viewed,
    /// It stays out, because the parameter is also an argument of a handle or a function.
    Fixed,
}

impl RustEnum {
    pub(super) fn payloads(&self) -> impl Iterator<Item = &RustType> {
        self.variants.iter().flatten().map(|payload| &payload.ty)
    }
}

impl Enums {
    pub(crate) fn get(&self, id: EnumId) -> &RustEnum {
        &self.by_id[&id]
    }

    pub(super) fn get_mut(&mut self, id: EnumId) -> &mut RustEnum {
        self.by_id.get_mut(&id).expect("every public enum is planned")
    }

    /// Whether `readonly` enters the argument at `index` of `constructor`.
    pub(super) fn passes_view(&self, constructor: Constructor, index: usize) -> bool {
        let Constructor::Enum(id) = constructor else { return constructor.is_transparent() };
        self.get(id).parameters.get(index).is_some_and(|(_, kind)| *kind == ParameterKind::Viewed)
    }

    /// Moves the view of each enum in `ty` into its viewed arguments, and drops it if the enum has no access.
    ///
    /// With `enum Maybe<X> { No, Yes(X) }`, `readonly Maybe<Node>` becomes `Maybe<Node<ReadOnly>>`.
    pub(super) fn distribute_views(&self, mut ty: RustType) -> RustType {
        ty.change_all(&mut |part| {
            let Constructor::Enum(id) = part.constructor else { return };
            for (index, argument) in part.arguments.iter_mut().enumerate() {
                if self.passes_view(part.constructor, index) {
                    argument.restrict(part.view);
                }
            }
            if !self.get(id).has_access {
                part.view = View::Mutable;
            }
        });
        ty
    }

    /// Whether [`RustType::into_owned`] of `ty` is `Send`, and has values.
    pub(crate) fn can_be_owned(&self, ty: &RustType) -> bool {
        use Constructor::*;
        !ty.any(&|part| match part.constructor {
            Scalar(_) | String | Ordering | Tuple | Option | Result | Extern(_) => false,
            Enum(id) => !self.get(id).is_owned,
            Never | Opaque | Broken | Variable(_) | Array | Map | Set | Func => true,
            Record(_) | Struct(_) | Hidden(_) | Access => true,
        })
    }
}
