//! Expressions made with operators: infix, prefix and postfix.

use proc_macro2::Delimiter;

use super::{Parse, Parser};
use crate::operator::{Arithmetic, Comparison, Equality, Logic, Unary};
use crate::span::Span;
use crate::syntax::ast::{Expr, ExprKind, MethodCall, Operation, Path, Place, PlaceKind, Type};
use crate::syntax::mistake::{Slip, Wanted};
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
            Token::Symbol("=") => self.assignment(left, None)?,
            Token::Symbol(symbol) => match symbol.strip_suffix('=').and_then(Infix::written) {
                Some((Infix::Arithmetic(operator), _)) => self.assignment(left, Some(operator))?,
                _ => return Ok(left),
            },
            _ => return Ok(left),
        };
        Ok(self.expr_since(start, kind))
    }

    pub(super) fn stray_range(&mut self, start: u32) -> Parse<ExprKind> {
        self.skip();
        if self.at_operand() {
            self.range_end()?;
        }
        Ok(self.refuse_since(start, Slip::Range))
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
            ExprKind::Path(Path { owner: None, name }) => PlaceKind::Variable(name),
            ExprKind::Field { record, label } => PlaceKind::Field { record: *record, label },
            ExprKind::Index { collection, index } => PlaceKind::Index { collection: *collection, index: *index },
            ExprKind::Error => return None,
            other => {
                let slip = match other {
                    ExprKind::Part { .. } => Slip::AssignedPart,
                    _ if self.in_header => Slip::AssignedCondition,
                    _ => Slip::AssignedValue,
                };
                self.report(span, slip);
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
                    let kind = self.refuse_since(start, Slip::MissingTurbofish);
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
        if self.at("+") && self.tokens.get(operator_span.first).text() == "+" {
            let span = operator_span.to(self.skip());
            return Err(self.report(span, Slip::Increment));
        }
        Ok(Operation { operator, operator_span, right: self.operand(level)? })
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
        Ok(if self.position == end { comparison } else { self.refuse_since(start, Slip::ChainedComparison) })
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

    fn prefixed(&mut self) -> Parse<Expr> {
        let start = self.position;
        let kind = match self.peek() {
            Token::Symbol("-") if !self.at_negative_number() => self.unary(Unary::Negate)?,
            Token::Symbol("!") => self.unary(Unary::Not)?,
            Token::Keyword("seal") if !self.at_reserved_name() => self.seal()?,
            Token::Symbol("&" | "&&" | "*") | Token::Keyword("readonly" | "polyread") if !self.at_reserved_name() => {
                self.foreign_prefix()?
            }
            _ => {
                let atom = self.atom()?;
                return self.postfixed(start, atom);
            }
        };
        Ok(self.expr_since(start, kind))
    }

    fn at_negative_number(&self) -> bool {
        matches!(self.second(), Token::Literal(number) if number.is_number())
            && !matches!(self.tokens.get(self.position + 2), Token::Symbol("."))
    }

    fn unary(&mut self, operator: Unary) -> Parse<ExprKind> {
        self.skip();
        Ok(ExprKind::Unary { operator, operand: Box::new(self.nested(Self::prefixed)?) })
    }

    fn seal(&mut self) -> Parse<ExprKind> {
        let keyword = self.skip();
        let looks_like_call = self.at_open(Delimiter::Parenthesis).then(|| self.next_span());
        let operand = self.nested(Self::prefixed)?;
        match looks_like_call {
            Some(parentheses) if parentheses.last + 1 < self.position => {
                self.report(keyword.to(parentheses), Slip::SealCall);
                Ok(ExprKind::Error)
            }
            _ => Ok(ExprKind::Seal(Box::new(operand))),
        }
    }

    fn foreign_prefix(&mut self) -> Parse<ExprKind> {
        let start = self.position;
        let prefix = self.peek().text();
        self.skip();
        let slip = match prefix {
            "&" if self.eat("mut") => Slip::MutableBorrow,
            "&" => Slip::Borrow,
            "*" => Slip::Dereference,
            _ => Slip::ReadonlyValue,
        };
        self.nested(Self::prefixed)?;
        Ok(self.refuse_since(start, slip))
    }

    /// Applies the calls, fields, indices, instantiations and `?` that follow.
    pub(super) fn postfixed(&mut self, start: u32, mut target: Expr) -> Parse<Expr> {
        while let Token::Symbol("." | "?" | "::")
        | Token::Open { delimiter: Delimiter::Parenthesis | Delimiter::Bracket, .. } = self.peek()
        {
            self.deepen()?;
            let kind = if self.eat(".") {
                self.member(target)?
            } else if self.eat("?") {
                ExprKind::Try(Box::new(target))
            } else if self.eat("::") {
                ExprKind::Instantiate { target: Box::new(target), arguments: self.type_arguments()? }
            } else if self.at_open(Delimiter::Bracket) {
                let index = self.inside(Self::expression).map(Box::new);
                index.map_or(ExprKind::Error, |index| ExprKind::Index { collection: Box::new(target), index })
            } else {
                let arguments = self.list(Self::expression);
                arguments.map_or(ExprKind::Error, |arguments| ExprKind::Call { callee: Box::new(target), arguments })
            };
            target = self.expr_since(start, kind);
        }
        Ok(target)
    }

    /// What follows a dot.
    fn member(&mut self, receiver: Expr) -> Parse<ExprKind> {
        match self.peek() {
            Token::Literal(literal) => {
                let Ok(index) = literal.text.parse() else { return Err(self.expected(Wanted::Field)) };
                return Ok(ExprKind::Part { tuple: Box::new(receiver), index, index_span: self.skip() });
            }
            Token::Keyword("await") => return Err(self.refuse_next(Slip::Unsafe)),
            Token::Name(_) | Token::Keyword(_) => {}
            _ => return Err(self.expected(Wanted::Field)),
        }
        let label = self.name()?;
        let field_span = receiver.span.to(label.span);
        let type_arguments = if self.eat("::") { self.type_arguments()? } else { Vec::new() };
        if !self.at_open(Delimiter::Parenthesis) {
            return self.field(ExprKind::Field { record: Box::new(receiver), label }, field_span, type_arguments);
        }
        Ok(match self.list(Self::expression) {
            Ok(arguments) if !self.refused_methods.contains(&label.name) => {
                ExprKind::MethodCall(Box::new(MethodCall { receiver, method: label, type_arguments, arguments }))
            }
            _ => ExprKind::Error,
        })
    }

    /// A field, instantiated at any type arguments that turned out to belong to no method call.
    fn field(&mut self, kind: ExprKind, span: Span, arguments: Vec<Type>) -> Parse<ExprKind> {
        if arguments.is_empty() {
            return Ok(kind);
        }
        self.deepen()?;
        Ok(ExprKind::Instantiate { target: Box::new(Expr { kind, span }), arguments })
    }
}
