//! Programs, blocks and statements.

use std::mem;

use proc_macro2::Delimiter;

use super::attribute::Target;
use super::{Parse, Parser};
use crate::collections::PushAll;
use crate::span::Span;
use crate::syntax::ast::{
    Attributes, Block, Expr, ExprKind, Function, FunctionBody, Item, ItemKind, Let, Pattern, Program, Statement,
    Visibility,
};
use crate::syntax::errors::{self, Expected};
use crate::syntax::token::Token;

/// One of the things in a block.
enum Entry {
    Item(Box<Item>),
    Statement(Statement),
    /// An expression that is last, and has no `;`.
    Tail(Expr),
}

impl Parser<'_> {
    pub(in crate::syntax) fn program(&mut self) -> Program {
        let start = self.position;
        let mut block = self.block_with(|_, item| Some(item));
        let mut items = mem::take(&mut block.items);
        items.append(&mut self.items);
        Program { items, body: self.expr_since(start, ExprKind::Block(block)), allowed: mem::take(&mut self.allowed) }
    }

    /// The inside of a block's braces.
    pub(super) fn block(&mut self) -> Block {
        self.block_with(Self::item_in_block)
    }

    /// `admit` gives back the items that the block may hold.
    fn block_with(&mut self, admit: fn(&mut Self, Item) -> Option<Item>) -> Block {
        let mut block = Block { items: Vec::new(), statements: Vec::new(), tail: None };
        self.inner_attributes(Target::Statement);
        // A broken last statement may have held the block's value, or a `return`.
        let mut broken = None;
        while !self.at_end() {
            let (start, reported) = (self.position, self.diagnostics.len());
            if self.eat(";") {
                continue;
            }
            match self.attributed(Self::target, |parser, attributes| parser.entry(start, attributes)) {
                Ok(Some(Entry::Item(item))) => block.items.push_all(admit(self, *item)),
                Ok(Some(Entry::Statement(statement))) => block.statements.push(statement),
                Ok(Some(Entry::Tail(expr))) => block.tail = Some(Box::new(expr)),
                Ok(None) => continue,
                Err(_) => self.skip_statement(start),
            }
            broken = (self.diagnostics.len() > reported || self.reported_depth).then_some(start);
        }
        block.tail = block.tail.or(broken.map(|start| Box::new(self.expr_since(start, ExprKind::Error))));
        block
    }

    fn entry(&mut self, start: u32, attributes: Attributes) -> Parse<Entry> {
        if self.at_item() {
            Ok(Entry::Item(Box::new(self.item(start, attributes)?)))
        } else if self.at("let") {
            Ok(Entry::Statement(Statement::Let(Box::new(self.let_statement()))))
        } else {
            self.expression_statement()
        }
    }

    fn item_in_block(&mut self, item: Item) -> Option<Item> {
        if let ItemKind::Function(Function { body: FunctionBody::Extern(_), .. }) = item.kind {
            self.report(Span::at(item.span.first), errors::ITEM_IN_BLOCK);
            self.items.push(item);
            return None;
        }
        // As in Rust, `pub` is allowed here and means nothing.
        self.value_item(Item { visibility: Visibility::Private, ..item }, errors::ITEM_IN_BLOCK)
    }

    fn expression_statement(&mut self) -> Parse<Entry> {
        let (expr, ends_in_braces) = self.leading_expression()?;
        if self.at_end() {
            return Ok(Entry::Tail(expr));
        }
        if self.at(":") && matches!(expr.kind, ExprKind::Path(_)) {
            return Err(self.refuse_next(errors::BARE_FIELDS));
        }
        if !ends_in_braces {
            self.semicolon()?;
        }
        Ok(Entry::Statement(Statement::Expr(expr)))
    }

    /// An expression at the start of a statement or an arm, and whether its own braces ended it. As in Rust, only a
    /// `.` or a `?` continues it past them.
    pub(super) fn leading_expression(&mut self) -> Parse<(Expr, bool)> {
        let in_fragment = self.at_open(Delimiter::None) && self.fragment_is_block_like();
        if !self.at_block_like() && !in_fragment {
            return Ok((self.expression()?, false));
        }
        self.nested(|parser| {
            let start = parser.position;
            let first = parser.atom()?;
            if !parser.at(".") && !parser.at("?") {
                return Ok((first, true));
            }
            let first = parser.postfixed(start, first)?;
            Ok((parser.rest_of_expression(start, first)?, false))
        })
    }

    /// Whether the fragment from `macro_rules!` that is next is an `if`, a `match` or a loop, with no operator after it.
    fn fragment_is_block_like(&mut self) -> bool {
        self.position += 1;
        let block_like = self.at_block_like();
        self.position -= 1;
        block_like
            && matches!(self.second(), Token::Name(_) | Token::Keyword(_))
            && !matches!(self.second(), Token::Keyword("as"))
    }

    /// Takes the `;` that ends a statement or an item. Where the next one plainly begins, parsing goes on without it.
    pub(super) fn semicolon(&mut self) -> Parse<()> {
        if self.eat(";") {
            return Ok(());
        }
        let plainly_missing = self.at_end()
            || self.at_item()
            || self.is_after_member()
                && matches!(self.peek(), Token::Name(_) | Token::Keyword("self" | "Self" | "break" | "continue"))
            || matches!(self.peek(), Token::Keyword("let" | "if" | "match" | "while" | "loop" | "for" | "return"));
        let reported = match self.peek() {
            Token::Symbol(_) | Token::Keyword("else" | "in") if !plainly_missing => self.expected(Expected::Token(";")),
            _ => self.report(self.previous_span(), errors::expected(Expected::Token(";"), None)),
        };
        if plainly_missing { Ok(()) } else { Err(reported) }
    }

    /// Steps over what is left of the broken statement or item that began at `start`.
    pub(super) fn skip_statement(&mut self, start: u32) {
        if self.position == start {
            self.skip();
        }
        self.skip_until(|parser| {
            let in_condition = matches!(parser.tokens.get(parser.position - 1).text(), "if" | "while" | "&" | "|");
            parser.at(";") || parser.at("let") && !in_condition || parser.at("#") || parser.at_item()
        });
        self.eat(";");
    }

    fn let_statement(&mut self) -> Let {
        let start = self.skip().first;
        let pattern_start = self.position;
        let pattern = self.pattern();
        if pattern.is_err() {
            self.skip_until(|parser| parser.at("=") || parser.at(":") || parser.at(";") || parser.at("let"));
        }
        let pattern_span = self.since(pattern_start);
        pattern.and_then(|pattern| self.rest_of_let(start, pattern)).unwrap_or_else(|_| {
            self.skip_statement(start);
            let value = self.expr_since(start, ExprKind::Error);
            Let {
                pattern: Pattern { kind: self.salvaged_pattern(pattern_span), span: pattern_span },
                ty: None,
                value,
                otherwise: None,
            }
        })
    }

    fn rest_of_let(&mut self, start: u32, pattern: Pattern) -> Parse<Let> {
        let ty = self.annotation()?;
        if self.at(";") {
            return Err(self.report(self.since(start), errors::LET_WITHOUT_VALUE));
        }
        self.expect("=")?;
        let value = self.expression()?;
        let otherwise = self.eat("else").then(|| self.body()).transpose()?;
        self.semicolon()?;
        Ok(Let { pattern, ty, value, otherwise })
    }
}
