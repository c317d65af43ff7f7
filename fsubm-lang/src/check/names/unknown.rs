//! Why a name was not found, and what it may have been meant for.

use super::{Entry, PREDECLARED_VARIANTS, Resolver, Space};
use crate::check::error::{NameError, ValueHint};
use crate::name::{Name, closest};
use crate::typed::Definition;
use crate::types::{EnumId, Head};

impl Resolver<'_> {
    /// The error for a name that was not found, unless its declaration has had one.
    pub(in crate::check) fn explain(&self, space: Space, name: &Name, may_suggest: bool) -> Option<NameError> {
        let name = name.clone();
        let items = self.namespace().entries(space).map(|(name, _)| &**name);
        Some(match (self.entry(space, &name), space) {
            (Some(Entry::Broken), _) => return None,
            (Some(Entry::Ambiguous), _) => NameError::Ambiguous(name),
            (Some(Entry::Defined(_)), _) => NameError::LaterConstant(name),
            // The parser reports these outside an `impl`.
            (None, _) if matches!(&*name, "self" | "Self") && !self.is_inside_an_impl() => return None,
            (None, Space::Types) => {
                let predeclared = self.predeclared.iter().map(|(name, _)| *name);
                let known = self.scope.type_variable_names().chain(items).chain(predeclared);
                let is_outer = &*name == "Self" || self.outer.iter().any(|scope| scope.type_variable(&name).is_some());
                NameError::UnknownType {
                    suggestion: may_suggest.then(|| closest(&name, known)).flatten(),
                    name,
                    is_outer,
                }
            }
            (None, Space::Values) => {
                let hint = self.other_meaning(&name).unwrap_or_else(|| {
                    let local = self.scope.variable_names().chain(self.scope.item_names());
                    let known = local.chain(items).chain(PREDECLARED_VARIANTS.map(|(name, _)| name));
                    ValueHint::Misspelt(may_suggest.then(|| closest(&name, known)).flatten())
                });
                NameError::UnknownValue { name, hint, in_item: self.scope.in_item }
            }
        })
    }

    /// The constant in scope that `name` is most likely a misspelling of.
    pub(in crate::check) fn closest_constant(&self, name: &Name) -> Option<Name> {
        let in_blocks = self.outer.iter().chain([&self.scope]).flat_map(|scope| scope.item_names());
        let known = in_blocks.chain(self.namespace().entries(Space::Values).map(|(name, _)| &**name));
        let is_constant = |known: &&str| {
            matches!(self.entry(Space::Values, &(*known).into()), Some(Entry::Defined(Definition::Constant(_))))
        };
        closest(name, known.filter(is_constant))
    }

    fn is_inside_an_impl(&self) -> bool {
        self.outer.iter().chain([&self.scope]).any(|scope| scope.self_type.is_some())
    }

    fn other_meaning(&self, name: &Name) -> Option<ValueHint> {
        let types = self.types;
        let own = self.scope.self_type.and_then(|ty| Definition::of(&types.head(ty)?));
        let enums = self
            .namespace()
            .entries(Space::Types)
            .filter_map(|(_, entry)| if let Entry::Defined(Definition::Enum(id)) = entry { Some(id) } else { None });
        if self.outer.iter().any(|scope| scope.position_by_name(name).is_some()) {
            Some(ValueHint::OuterVariable)
        } else if matches!(own, Some(Definition::Struct(id)) if types.structure(id).field(name).is_some())
            && self.scope.position_by_name(&"self".into()).is_some()
        {
            Some(ValueHint::FieldOfSelf)
        } else if own.is_some_and(|own| self.environment.member(own, name).is_some()) {
            Some(ValueHint::MemberOfSelf)
        } else if let Some(id) = enums.chain([EnumId::ORDERING]).find(|id| types.variant_named(*id, name).is_some()) {
            Some(ValueHint::Variant(id))
        } else {
            let is_struct = matches!(types.head(self.find_type(name)?.body), Some(Head::Struct(_)));
            Some(if is_struct { ValueHint::Struct } else { ValueHint::Type })
        }
    }
}
