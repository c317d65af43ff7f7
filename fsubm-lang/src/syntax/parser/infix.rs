//! Infix operators and assignment.

use proc_macro2::Delimiter;

use super::{Parse, Parser};
use crate::operator::{Arithmetic, Comparison, Equality, Logic};
use crate::syntax::ast::{Expr, ExprKind, Operation, Path, Place, PlaceKind};
use crate::syntax::errors;
use crate::syntax::token::Token;

/// Tokens that are searched for the end of type arguments that lack their `::`.
const LONGEST_LOOKAHEAD: usize = 32;

/// Rust's levels, the loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Any,
    Or,
    And,
    Compare,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    As,
}

#[derive(Clone, Copy)]
enum Infix {
    Logic(Logic),
    Compare(Comparison),
    Equal(Equality),
    Arithmetic(Arithmetic),
    As,
}

impl Infix {
    fn written(text: &str) -> Option<(Infix, Precedence)> {
        Some(match text {
            "||" => (Infix::Logic(Logic::Or), Precedence::Or),
            "&&" => (Infix::Logic(Logic::And), Precedence::And),
            "==" => (Infix::Equal(Equality::Equal), Precedence::Compare),
            "!=" => (Infix::Equal(Equality::NotEqual), Precedence::Compare),
            "<" => (Infix::Compare(Comparison::Less), Precedence::Compare),
            "<=" => (Infix::Compare(Comparison::LessOrEqual), Precedence::Compare),
            ">" => (Infix::Compare(Comparison::Greater), Precedence::Compare),
            ">=" => (Infix::Compare(Comparison::GreaterOrEqual), Precedence::Compare),
            "|" => (Infix::Arithmetic(Arithmetic::BitOr), Precedence::BitOr),
            "^" => (Infix::Arithmetic(Arithmetic::BitXor), Precedence::BitXor),
            "&" => (Infix::Arithmetic(Arithmetic::BitAnd), Precedence::BitAnd),
            "<<" => (Infix::Arithmetic(Arithmetic::ShiftLeft), Precedence::Shift),
            ">>" => (Infix::Arithmetic(Arithmetic::ShiftRight), Precedence::Shift),
            "+" => (Infix::Arithmetic(Arithmetic::Add), Precedence::Sum),
            "-" => (Infix::Arithmetic(Arithmetic::Subtract), Precedence::Sum),
            "*" => (Infix::Arithmetic(Arithmetic::Multiply), Precedence::Product),
            "/" => (Infix::Arithmetic(Arithmetic::Divide), Precedence::Product),
            "%" => (Infix::Arithmetic(Arithmetic::Remainder), Precedence::Product),
            "as" => (Infix::As, Precedence::As),
            _ => return None,
        })
    }
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parse<Expr> {
        self.nested(|parser| {
            let start = parser.position;
            let first = parser.prefixed()?;
            parser.rest_of_expression(start, first)
        })
    }

    /// An expression that stops before `..` or `=`.
    pub(super) fn range_end(&mut self) -> Parse<Expr> {
        self.operand(Precedence::Any)
    }

    /// Continues the expression whose first operand was taken from `start`.
    pub(super) fn rest_of_expression(&mut self, start: u32, first: Expr) -> Parse<Expr> {
        let left = self.infixed(start, first, Precedence::Any)?;
        let kind = match self.peek() {
            Token::Symbol(".." | "..=") => self.stray_range(start)?,
            _ if self.at_assignment() => self.assignment(left, self.next_compound_assignment())?,
            _ => return Ok(left),
        };
        Ok(self.expr_since(start, kind))
    }

    /// Whether `=`, or an operator such as `+=`, is next.
    pub(super) fn at_assignment(&self) -> bool {
        self.at("=") || self.next_compound_assignment().is_some()
    }

    fn next_compound_assignment(&self) -> Option<Arithmetic> {
        let Token::Symbol(symbol) = self.peek() else { return None };
        let (Infix::Arithmetic(operator), _) = Infix::written(symbol.strip_suffix('=')?)? else { return None };
        Some(operator)
    }

    fn assignment(&mut self, left: Expr, operator: Option<Arithmetic>) -> Parse<ExprKind> {
        self.deepen()?;
        let operator_span = self.skip();
        let right = self.expression()?;
        let Some(place) = self.place(left) else { return Ok(ExprKind::Error) };
        Ok(match operator {
            None => ExprKind::Assign { place, value: Box::new(right) },
            Some(operator) => {
                ExprKind::Update { place, operation: Box::new(Operation { operator, operator_span, right }) }
            }
        })
    }

    fn place(&mut self, Expr { kind, span }: Expr) -> Option<Box<Place>> {
        let kind = match kind {
            ExprKind::Path(Path { owner: None, name }) if &*name.name != "self" => PlaceKind::Variable(name),
            ExprKind::Field { record, label } => PlaceKind::Field { record: *record, label },
            ExprKind::Index { collection, index } => PlaceKind::Index { collection: *collection, index: *index },
            ExprKind::Error => return None,
            other => {
                let error = match other {
                    ExprKind::Part { .. } => errors::ASSIGNED_PART,
                    _ if self.in_header => errors::ASSIGNED_CONDITION,
                    ExprKind::Tuple(_) => errors::ASSIGNED_TUPLE,
                    ExprKind::Path(Path { owner: None, .. }) => errors::ASSIGNED_SELF,
                    _ => errors::ASSIGNED_VALUE,
                };
                self.report(span, error);
                return None;
            }
        };
        Some(Box::new(Place { kind, span }))
    }

    /// An expression whose operators all bind tighter than `level`.
    fn operand(&mut self, level: Precedence) -> Parse<Expr> {
        self.nested(|parser| {
            let start = parser.position;
            let first = parser.prefixed()?;
            parser.infixed(start, first, level)
        })
    }

    fn next_infix(&self) -> Option<(Infix, Precedence)> {
        match self.peek() {
            Token::Symbol(text) | Token::Keyword(text) => Infix::written(text),
            _ => None,
        }
    }

    fn infixed(&mut self, start: u32, mut left: Expr, above: Precedence) -> Parse<Expr> {
        while let Some((infix, level)) = self.next_infix().filter(|(_, level)| *level > above) {
            self.deepen()?;
            let kind = match infix {
                Infix::As => {
                    self.skip();
                    ExprKind::Ascribe { value: Box::new(left), ty: Box::new(self.ty()?) }
                }
                Infix::Logic(operator) => {
                    let mut operands = vec![left];
                    while self.eat(operator.symbol()) {
                        operands.push(self.operand(level)?);
                    }
                    ExprKind::Logic { operator, operands }
                }
                Infix::Arithmetic(_) => ExprKind::Arithmetic { first: Box::new(left), rest: self.chain(level)? },
                Infix::Compare(Comparison::Less) if self.at_type_arguments(&left) => {
                    self.type_arguments()?;
                    if self.at_path_segment() {
                        self.skip_path_segment();
                    }
                    let kind = self.refuse_since(start, errors::MISSING_TURBOFISH);
                    self.postfixed(start, self.expr_since(start, kind))?.kind
                }
                Infix::Compare(operator) => {
                    let operation = Box::new(self.operation(operator, level)?);
                    self.unchained(start, ExprKind::Compare { left: Box::new(left), operation })?
                }
                Infix::Equal(operator) => {
                    let operation = Box::new(self.operation(operator, level)?);
                    self.unchained(start, ExprKind::Equal { left: Box::new(left), operation })?
                }
            };
            left = self.expr_since(start, kind);
        }
        Ok(left)
    }

    fn operation<Operator>(&mut self, operator: Operator, level: Precedence) -> Parse<Operation<Operator>> {
        let operator_span = self.skip();
        let error = match (self.tokens.get(operator_span.first), self.peek(), self.second()) {
            (Token::Symbol("+"), Token::Symbol("+"), _) => errors::INCREMENT,
            (Token::Symbol("-"), Token::Symbol("-"), Token::Symbol(";") | Token::Close(_)) => errors::DECREMENT,
            _ => return Ok(Operation { operator, operator_span, right: self.operand(level)? }),
        };
        let span = operator_span.to(self.skip());
        Err(self.report(span, error))
    }

    /// All the operations of one level that follow, as a flat list.
    fn chain(&mut self, level: Precedence) -> Parse<Vec<Operation<Arithmetic>>> {
        let mut operations = Vec::new();
        while let Some((Infix::Arithmetic(operator), _)) = self.next_infix().filter(|(_, next)| *next == level) {
            operations.push(self.operation(operator, level)?);
        }
        Ok(operations)
    }

    fn unchained(&mut self, start: u32, comparison: ExprKind) -> Parse<ExprKind> {
        let end = self.position;
        while let Some((_, Precedence::Compare)) = self.next_infix() {
            self.operation((), Precedence::Compare)?;
        }
        Ok(if self.position == end { comparison } else { self.refuse_since(start, errors::CHAINED_COMPARISON) })
    }

    /// Whether the `<` that is next begins `<A>(` or `<A, B>::`, which no comparison can.
    fn at_type_arguments(&self, left: &Expr) -> bool {
        if !matches!(left.kind, ExprKind::Path(_) | ExprKind::Field { .. }) {
            return false;
        }
        let (mut nested, mut after_comma, mut after_close) = (false, false, false);
        for (_, token) in self.siblings(self.position + 1).take(LONGEST_LOOKAHEAD) {
            match token {
                Token::Symbol("::") => return after_close,
                Token::Open { delimiter: Delimiter::Parenthesis, .. } if after_close => return !after_comma,
                Token::Name(name) if name.starts_with(char::is_uppercase) => {}
                Token::Symbol(",") => after_comma = true,
                Token::Symbol("<") => nested = true,
                Token::Symbol(">") | Token::Keyword("readonly") => {}
                Token::Symbol(">>") if nested => {}
                _ => return false,
            }
            after_close = matches!(token, Token::Symbol(">" | ">>"));
        }
        false
    }
}
