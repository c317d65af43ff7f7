//! `fn` and `const` items in a block.

use std::mem::take;
use std::rc::Rc;

use super::Declaration;
use super::declare::{typed_item, undefined_constant, undefined_function};
use crate::check::Checker;
use crate::check::error::Declared;
use crate::check::names::{BlockItems, Entry};
use crate::collections::HashMap;
use crate::name::{Ident, Name, unused_name};
use crate::syntax::ast::{self, ItemKind};
use crate::table::Id;

impl Checker<'_> {
    /// Brings the items of a block into scope.
    ///
    /// The block may be checked many times. Its items see nothing that could differ between those times, so they are
    /// declared and checked only the first time.
    pub(in crate::check) fn enter_block_items(&mut self, items: &[ast::Item]) {
        let Some(first) = items.first() else { return };
        if let Some(known) = self.block_items.get(&first.span) {
            return self.names.scope.bind_items(known.clone());
        }
        let before = self.errors.len();
        let (names, declarations) = self.declare_block_items(items);
        self.block_items.insert(first.span, names.clone());
        self.names.scope.bind_items(names);

        self.names.outer.push(take(&mut self.names.scope));
        let around = (take(&mut self.frame), self.reading, take(&mut self.operands), take(&mut self.later));
        self.signatures(&declarations);
        self.bodies(&declarations);
        (self.frame, self.reading, self.operands, self.later) = around;
        self.names.scope = self.names.outer.pop().unwrap_or_default();
        if self.errors.len() > before {
            self.lasting_errors.insert(first.span, self.errors.split_off(before));
        }
    }

    fn declare_block_items<'u>(&mut self, items: &'u [ast::Item]) -> (BlockItems, Vec<Declaration<'u>>) {
        let (mut names, mut declarations, mut idents) = (HashMap::default(), Vec::new(), Vec::new());
        for item in items {
            let (ident, binders, definition): (_, &[ast::Binder], _) = match &item.kind {
                ItemKind::Const { name, .. } => (name, &[], undefined_constant(self.program)),
                ItemKind::Function(ast::Function { name, binders, .. }) => {
                    let symbol = self.nested_symbol(name);
                    (name, binders, undefined_function(self.program, name, symbol, self.names.module))
                }
                ItemKind::Error { names: broken } => {
                    names.extend(broken.iter().map(|ident| (ident.name.clone(), Entry::Broken)));
                    continue;
                }
                ItemKind::Alias { .. }
                | ItemKind::Enum { .. }
                | ItemKind::Struct { .. }
                | ItemKind::ExternType { .. }
                | ItemKind::Impl(_)
                | ItemKind::Use(_) => unreachable!("the parser refuses these in a block"),
            };
            names.entry(ident.name.clone()).or_insert(Entry::Defined(definition));
            self.names.uses.declare_block_item(definition, ident.span);
            self.program.modules[self.names.module].block_items.push(typed_item(item, ident, binders, definition));
            declarations.push(Declaration { item, definition, within: None });
            idents.push(ident);
        }
        self.first_of_each(idents.into_iter(), Declared::Item);
        (Rc::new(names), declarations)
    }

    /// `helper_7_`. The id keeps it apart from other nested functions.
    fn nested_symbol(&self, name: &Ident) -> Name {
        let wanted = format!("{}_{}_", name.name, self.program.functions.next_id().index()).as_str().into();
        unused_name(&wanted, |symbol| self.names.environment.symbols.contains(symbol))
    }
}
