//! Type variables, where they are declared.

use proc_macro2::Delimiter;

use super::{Parse, Parser};
use crate::collections::CollectVec;
use crate::span::Span;
use crate::syntax::ast::Binder;
use crate::syntax::errors::{self, Expected};

impl Parser<'_> {
    /// The `<X, Y <: S>` of an item, if it is there.
    pub(super) fn item_binders(&mut self) -> Parse<Vec<Binder>> {
        let element = |parser: &mut Self| parser.unless_lifetime(Self::binder);
        let binders = if self.eat_character("<") {
            self.list_until(">", element)?
        } else if self.at_open(Delimiter::Bracket) {
            self.report(self.next_span(), errors::SQUARE_BINDERS);
            self.list(element)?
        } else {
            return Ok(Vec::new());
        };
        // An item's type has a level for each binder.
        self.nested(|parser| binders.iter().skip(1).try_for_each(|_| parser.deepen()))?;
        Ok(binders.into_iter().flatten().collect_vec())
    }

    pub(in crate::syntax) fn binder(&mut self) -> Parse<Binder> {
        let name = self.name()?;
        let bound = if self.eat("<") {
            self.expect(":")?;
            Some(self.ty()?)
        } else if self.at(":") {
            self.trait_bounds()?
        } else {
            None
        };
        Ok(Binder { name, bound })
    }

    /// `for<X, Y> body`, of a type or a term, as one node for each binder.
    pub(super) fn quantified<T>(
        &mut self,
        body: impl FnOnce(&mut Self) -> Parse<T>,
        node: impl Fn(Box<Binder>, Box<T>, Span) -> T,
    ) -> Parse<T> {
        let start = self.skip().first;
        let binders = self.angled(Expected::Name, Self::binder)?;
        let mut tree = body(self)?;
        for (index, binder) in binders.into_iter().enumerate().rev() {
            if index > 0 {
                self.deepen()?;
            }
            let first = if index == 0 { start } else { binder.name.span.first };
            tree = node(Box::new(binder), Box::new(tree), self.since(first));
        }
        Ok(tree)
    }
}
