//! Branches, loops and jumps.

use proc_macro2::Delimiter;

use super::attribute::Target;
use super::{Parse, Parser};
use crate::collections::PushAll;
use crate::limits::NESTING;
use crate::name::Ident;
use crate::operator::Logic;
use crate::span::Span;
use crate::syntax::ast::{Arm, Branch, Condition, Expr, ExprKind, Iterable, Loop, LoopKind, Pattern, PatternKind};
use crate::syntax::errors::{self, Expected};
use crate::syntax::token::Token;

impl Parser<'_> {
    /// Whether the expression that is next ends in braces that end a statement too.
    pub(super) fn at_block_like(&self) -> bool {
        match self.peek() {
            Token::Keyword("if" | "match" | "while" | "loop") | Token::Symbol("'") => true,
            Token::Keyword("for") => !matches!(self.second(), Token::Symbol("<")),
            Token::Open { delimiter: Delimiter::Brace, .. } => !self.at_record(),
            _ => false,
        }
    }

    /// An `if`, a `match` or a loop.
    pub(super) fn control(&mut self) -> Parse<ExprKind> {
        if self.at("if") {
            self.branches()
        } else if self.eat("match") {
            let scrutinee = Box::new(self.with_header(true, Self::expression)?);
            let arms = match self.lacks_body()? {
                true => vec![broken_arm(self.previous_span())],
                false => self.inside(|parser| Ok(parser.arms()))?,
            };
            Ok(ExprKind::Match { scrutinee, arms })
        } else {
            self.labelled_loop()
        }
    }

    fn branches(&mut self) -> Parse<ExprKind> {
        let mut branches = Vec::new();
        while self.eat("if") {
            branches.push(Branch { condition: self.condition()?, body: self.body()? });
            if !self.eat("else") {
                return Ok(ExprKind::If { branches, otherwise: None });
            }
        }
        Ok(ExprKind::If { branches, otherwise: Some(Box::new(self.body()?)) })
    }

    fn condition(&mut self) -> Parse<Condition> {
        if !self.eat("let") {
            return Ok(Condition { pattern: None, value: self.with_header(true, Self::test)? });
        }
        let pattern = self.pattern()?;
        self.expect("=")?;
        let start = self.position;
        let mut value = self.with_header(true, Self::expression)?;
        if matches!(value.kind, ExprKind::Logic { operator: Logic::And, .. }) && value.span.first == start {
            value.kind = self.refuse_since(start, errors::LET_CHAIN);
        }
        Ok(Condition { pattern: Some(pattern), value })
    }

    /// An expression that decides something, and so is no assignment.
    pub(super) fn test(&mut self) -> Parse<Expr> {
        let mut test = self.expression()?;
        if matches!(test.kind, ExprKind::Assign { .. } | ExprKind::Update { .. }) {
            self.report(test.span, errors::ASSIGNED_CONDITION);
            test.kind = ExprKind::Error;
        }
        Ok(test)
    }

    /// `if test`, if it is there.
    pub(super) fn guard(&mut self) -> Parse<Option<Expr>> {
        if self.at("if") && matches!(self.second(), Token::Keyword("let")) {
            return Err(self.refuse_next(errors::LET_GUARD));
        }
        self.eat("if").then(|| self.test()).transpose()
    }

    fn arms(&mut self) -> Vec<Arm> {
        let mut arms = Vec::new();
        while !self.at_end() {
            let start = self.position;
            let arm = self.attributed(|_| Target::Element, |parser, _| parser.arm());
            arms.push_all(arm.unwrap_or_else(|_| Some(self.skip_arm(start))));
        }
        arms
    }

    fn arm(&mut self) -> Parse<Arm> {
        let pattern = self.pattern()?;
        let guard = self.guard()?;
        self.expect("=>")?;
        let (body, ends_in_braces) = if self.at_open(Delimiter::Brace) && self.at_record() && self.at_last_of_arm() {
            (self.body()?, true)
        } else {
            self.leading_expression()?
        };
        if !self.eat(",") && !ends_in_braces && !self.at_end() {
            return Err(self.expected(Expected::CommaOr("}")));
        }
        Ok(Arm { pattern, guard, body })
    }

    /// Whether the next arm begins after the braces that are next.
    fn at_last_of_arm(&self) -> bool {
        matches!(
            self.second(),
            Token::Name(_)
                | Token::Literal(_)
                | Token::Symbol("#")
                | Token::Keyword("_" | "true" | "false" | "mut" | "Self")
        )
    }

    /// Steps to the next arm.
    fn skip_arm(&mut self, start: u32) -> Arm {
        let failed_at = self.position;
        self.position = start;
        self.skip_until(|parser| parser.at("=>"));
        self.skip();
        if self.at_open(Delimiter::Brace) && self.at_last_of_arm() && self.next_span().last + 1 >= failed_at {
            self.skip();
        } else {
            self.skip_until(|parser| parser.at(",") && parser.position >= failed_at && parser.arm_follows());
            self.skip();
        }
        broken_arm(self.since(start))
    }

    /// Whether a `=>` comes between the comma that is next and the one after.
    fn arm_follows(&self) -> bool {
        let mut rest = self.siblings(self.position + 1).map(|(_, token)| token);
        matches!(rest.find(|token| matches!(token, Token::Symbol("," | "=>"))), Some(Token::Symbol("=>")))
    }

    fn labelled_loop(&mut self) -> Parse<ExprKind> {
        let start = self.position;
        let label = self.label()?;
        if label.is_some() {
            self.expect(":")?;
        }
        let kind = if self.eat("loop") {
            LoopKind::Forever
        } else if self.eat("while") {
            LoopKind::While(self.condition()?)
        } else if self.eat("for") {
            let pattern = self.pattern()?;
            self.expect("in")?;
            LoopKind::For { pattern, over: self.with_header(true, Self::iterable)? }
        } else {
            return Err(self.report(self.since(start), errors::LABELLED_BLOCK));
        };
        Ok(ExprKind::Loop(Box::new(Loop { label, kind, body: self.body()? })))
    }

    fn label(&mut self) -> Parse<Option<Ident>> {
        let start = self.position;
        if !self.eat("'") {
            return Ok(None);
        }
        let name = match self.peek() {
            Token::Name(name) => name.clone(),
            Token::Keyword(word @ ("seal" | "readonly" | "polyread")) => (*word).into(),
            _ => return Err(self.expected(Expected::Name)),
        };
        let label = self.tokens.ident(name, self.skip().first);
        Ok(Some(Ident { span: self.since(start), ..label }))
    }

    fn iterable(&mut self) -> Parse<Iterable> {
        let start = self.position;
        let mut over = if self.at_enclosed_range() {
            self.inside(|parser| parser.nested(Self::iterable))?
        } else {
            let first = self.range_end()?;
            if !self.at("..") && !self.at("..=") {
                return Ok(Iterable::Collection(first));
            }
            let inclusive = self.at("..=");
            self.skip();
            if !self.at_operand() {
                let kind = self.refuse_since(start, errors::OPEN_RANGE);
                return Ok(Iterable::Collection(self.expr_since(start, kind)));
            }
            return Ok(Iterable::Range { start: first, end: self.range_end()?, inclusive, reversed: false });
        };
        while let (Iterable::Range { reversed, .. }, true) = (&mut over, self.at_words([".", "rev", "(", ")"])) {
            *reversed = !*reversed;
            self.position += 4;
        }
        if self.at(".") {
            let methods = self.position;
            self.nested(|parser| parser.postfixed(start, parser.expr_since(start, ExprKind::Error)))?;
            let kind = self.refuse_since(methods, errors::RANGE_METHOD);
            over = Iterable::Collection(self.expr_since(start, kind));
        }
        Ok(over)
    }

    fn at_enclosed_range(&self) -> bool {
        let opens = |position: &u32| {
            matches!(
                self.tokens.get(*position),
                Token::Open { delimiter: Delimiter::Parenthesis | Delimiter::None, .. }
            )
        };
        let mut inside = (self.position..).take(NESTING).take_while(opens).flat_map(|open| self.siblings(open + 1));
        let first = inside.find(|(_, token)| matches!(token, Token::Symbol(".." | "..=") | Token::Keyword("for")));
        matches!(first, Some((_, Token::Symbol(_))))
    }

    /// `break`, `continue` or `return`.
    pub(super) fn jump(&mut self) -> Parse<ExprKind> {
        if self.eat("return") {
            return self.jump_value().map(ExprKind::Return);
        }
        let breaks = self.at("break");
        self.skip();
        let label = self.label()?;
        if !breaks {
            return Ok(ExprKind::Continue(label));
        }
        Ok(ExprKind::Break { label, value: self.jump_value()? })
    }

    fn jump_value(&mut self) -> Parse<Option<Box<Expr>>> {
        Ok(self.at_operand().then(|| self.expression()).transpose()?.map(Box::new))
    }
}

/// It matches everything, so that the arms that it stands for are not missed.
fn broken_arm(span: Span) -> Arm {
    Arm {
        pattern: Pattern { kind: PatternKind::Error { names: Vec::new() }, span },
        guard: None,
        body: Expr { kind: ExprKind::Error, span },
    }
}
