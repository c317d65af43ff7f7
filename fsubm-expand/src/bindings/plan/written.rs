//! Where the parts of a declaration were written. The IR locates only its name.

use std::collections::HashMap;

use fsubm_lang::name::Name;
use fsubm_lang::span::Span;
use fsubm_lang::syntax::ast::{self, ItemKind, TypeKind};
use fsubm_lang::typed::Item;

pub(super) struct Written<'a> {
    by_name: HashMap<Span, &'a ItemKind>,
}

impl<'a> Written<'a> {
    pub(super) fn new(items: &'a [ast::Item]) -> Written<'a> {
        let named = items.iter().filter_map(|item| match &item.kind {
            ItemKind::Alias { name, .. }
            | ItemKind::Enum { name, .. }
            | ItemKind::Function(ast::Function { name, .. }) => Some((name.span, &item.kind)),
            ItemKind::Const { .. } | ItemKind::Use(_) | ItemKind::Error { .. } => None,
            ItemKind::Struct { .. } | ItemKind::ExternType { .. } | ItemKind::Impl(_) => None,
        });
        Written { by_name: named.collect() }
    }

    pub(super) fn parameter(&self, item: &Item, index: usize) -> Span {
        self.part(item, |kind| match kind {
            ItemKind::Alias { parameters, .. }
            | ItemKind::Enum { parameters, .. }
            | ItemKind::Function(ast::Function { binders: parameters, .. }) => Some(parameters.get(index)?.name.span),
            _ => None,
        })
    }

    pub(super) fn alias_body(&self, item: &Item) -> Span {
        self.part(item, |kind| if let ItemKind::Alias { body, .. } = kind { Some(body.span) } else { None })
    }

    pub(super) fn variant(&self, item: &Item, name: &Name) -> Option<&'a ast::Variant> {
        let ItemKind::Enum { variants, .. } = self.by_name.get(&item.name.span)? else { return None };
        variants.iter().find(|variant| variant.name.name == *name)
    }

    /// The labels that an alias writes itself, and does not take from another.
    pub(super) fn labels(&self, item: &Item) -> HashMap<Name, Span> {
        let Some(ItemKind::Alias { body, .. }) = self.by_name.get(&item.name.span) else { return HashMap::new() };
        let (mut labels, mut pending) = (HashMap::new(), vec![body]);
        while let Some(ty) = pending.pop() {
            match &ty.kind {
                TypeKind::Record(fields) => {
                    labels.extend(fields.iter().map(|field| (field.label.name.clone(), field.label.span)))
                }
                TypeKind::Intersection(parts) => pending.extend(parts),
                TypeKind::Readonly(inner) => pending.push(inner),
                _ => {}
            }
        }
        labels
    }

    fn part(&self, item: &Item, find: impl FnOnce(&ItemKind) -> Option<Span>) -> Span {
        self.by_name.get(&item.name.span).and_then(|kind| find(kind)).unwrap_or(item.name.span)
    }
}
