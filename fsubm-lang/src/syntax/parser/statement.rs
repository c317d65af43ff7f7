//! Programs, blocks and statements.

use std::mem;

use proc_macro2::Delimiter;

use super::{Parse, Parser};
use crate::span::Span;
use crate::syntax::ast::{Block, Expr, ExprKind, Item, ItemKind, Let, Pattern, PatternKind, Program, Statement};
use crate::syntax::mistake::{Mistake, Slip, Wanted};
use crate::syntax::token::Token;

/// An expression where a statement may stand.
enum Leading {
    Statement(Expr),
    /// It is last, and has no `;`.
    Tail(Expr),
}

impl Parser<'_> {
    pub(in crate::syntax) fn program(&mut self) -> Program {
        let start = self.position;
        let block = self.statements(true);
        Program { items: mem::take(&mut self.items), body: self.expr_since(start, ExprKind::Block(block)) }
    }

    /// The inside of a block's braces.
    pub(super) fn block(&mut self) -> Block {
        self.statements(false)
    }

    fn statements(&mut self, top_level: bool) -> Block {
        let mut block = Block { statements: Vec::new(), tail: None };
        let mut nested_items = Vec::new();
        // A broken last statement may have held the block's value, or a `return`.
        let mut broken = None;
        while !self.at_end() {
            let start = self.position;
            if self.eat(";") || self.refuse_attribute() {
                continue;
            }
            let reported = self.diagnostics.len();
            if self.at_item() {
                match self.item() {
                    Some(item) if top_level => self.items.push(item),
                    Some(item) => nested_items.extend(self.nested_item(item)),
                    None => {}
                }
            } else if self.at("let") {
                block.statements.push(Statement::Let(Box::new(self.let_statement())));
            } else {
                match self.expression_statement() {
                    Ok(Leading::Statement(expr)) => block.statements.push(Statement::Expr(expr)),
                    Ok(Leading::Tail(expr)) => block.tail = Some(Box::new(expr)),
                    Err(_) => self.skip_statement(start),
                }
            }
            broken = (self.diagnostics.len() > reported || self.reported_depth).then_some(start);
        }
        block.tail = block.tail.or(broken.map(|start| Box::new(self.expr_since(start, ExprKind::Error))));
        block.statements.splice(..0, nested_items);
        block
    }

    /// Refuses an item inside a block, and declares its name all the same.
    fn nested_item(&mut self, item: Item) -> Option<Statement> {
        let keyword = Span::at(item.span.first);
        let is_function = matches!(self.tokens.get(keyword.first), Token::Keyword("fn"));
        self.report(keyword, if is_function { Slip::NestedFunction } else { Slip::NestedItem });
        let name = match item.kind {
            ItemKind::Function(function) => function.name,
            ItemKind::Const { name, .. } => name,
            ItemKind::Use(_) => return None,
            ItemKind::Alias { .. } | ItemKind::Enum { .. } => {
                self.items.push(item);
                return None;
            }
        };
        let pattern = Pattern { span: name.span, kind: PatternKind::Mutable(name) };
        let value = Expr { kind: ExprKind::Error, span: item.span };
        Some(Statement::Let(Box::new(Let { pattern, ty: None, value, otherwise: None })))
    }

    fn expression_statement(&mut self) -> Parse<Leading> {
        let (expr, ends_in_braces) = self.leading_expression()?;
        if self.at_end() {
            return Ok(Leading::Tail(expr));
        }
        if self.at(":") && matches!(expr.kind, ExprKind::Path(_)) {
            return Err(self.refuse_next(Slip::BareFields));
        }
        if !ends_in_braces {
            self.semicolon()?;
        }
        Ok(Leading::Statement(expr))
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
            || matches!(self.peek(), Token::Keyword("let" | "if" | "match" | "while" | "loop" | "for" | "return"));
        let reported = match self.peek() {
            Token::Symbol(_) | Token::Keyword("else" | "in") if !plainly_missing => self.expected(Wanted::Token(";")),
            _ => self.report(self.previous_span(), Mistake::MissingSemicolon),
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
            parser.at(";") || parser.at("let") && !in_condition || parser.at_item()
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
            Let { pattern: self.salvaged_pattern(pattern_span), ty: None, value, otherwise: None }
        })
    }

    fn rest_of_let(&mut self, start: u32, pattern: Pattern) -> Parse<Let> {
        let ty = self.annotation()?;
        if self.at(";") {
            return Err(self.report(self.since(start), Slip::LetWithoutValue));
        }
        self.expect("=")?;
        let value = self.expression()?;
        let otherwise = self.eat("else").then(|| self.body()).transpose()?;
        self.semicolon()?;
        Ok(Let { pattern, ty, value, otherwise })
    }
}
