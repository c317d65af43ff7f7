//! Expressions that only Rust or the paper has.

use crate::collections::CollectVec;
use crate::name::Ident;
use crate::operator::Literal;
use crate::syntax::ast::{Expr, ExprKind, MethodCall, Type, TypeKind};
use crate::syntax::errors;
use crate::syntax::parser::{Parse, Parser};
use crate::syntax::token::Token;

impl Parser<'_> {
    /// `&x`, `&mut x`, `*x`, `readonly x` or `@readonly x`
    pub(in crate::syntax::parser) fn foreign_prefix(&mut self) -> Parse<ExprKind> {
        let start = self.position;
        self.eat("@");
        let prefix = self.peek().text();
        self.skip();
        let is_mutable = prefix == "&" && self.eat("mut");
        let operand = self.nested(Self::prefixed)?;
        let (error, kind) = match prefix {
            "&" if is_mutable => (errors::MUTABLE_BORROW, operand.kind),
            "&" => (errors::BORROW, operand.kind),
            // Without its `*`, `*n += 1` would change a variable, and not what the author meant.
            "*" if self.at_assignment() => {
                let has_entry = self
                    .siblings(start)
                    .take_while(|(position, _)| *position < self.position)
                    .any(|(_, token)| token.text() == "entry");
                (if has_entry { errors::ASSIGNED_ENTRY } else { errors::ASSIGNED_DEREFERENCE }, ExprKind::Error)
            }
            "*" => (errors::DEREFERENCE, operand.kind),
            _ => (errors::READONLY_VALUE, ExprKind::Seal(Box::new(operand))),
        };
        self.report(self.since(start), error);
        Ok(kind)
    }

    /// The rest of a range that is no part of a `for` or an index.
    pub(in crate::syntax::parser) fn stray_range(&mut self, start: u32) -> Parse<ExprKind> {
        self.skip();
        if self.at_operand() {
            self.range_end()?;
        }
        Ok(self.refuse_since(start, errors::RANGE))
    }

    /// Whether the square brackets that are next hold a range.
    pub(in crate::syntax::parser) fn at_range_index(&self) -> bool {
        let mut inside = self.siblings(self.position + 1).map(|(_, token)| token);
        let first = inside.find(|token| matches!(token, Token::Symbol(".." | "..=") | Token::Keyword("for" | "let")));
        matches!(first, Some(Token::Symbol(_)))
    }

    /// `receiver[a..b]`, as a call of `slice`.
    pub(in crate::syntax::parser) fn range_index(&mut self, receiver: Expr) -> Parse<ExprKind> {
        let span = self.next_span();
        let (start, inclusive, end) = self.inside(|parser| {
            let start = (!parser.at("..") && !parser.at("..=")).then(|| parser.range_end()).transpose()?;
            let inclusive = parser.eat("..=");
            if !inclusive {
                parser.expect("..")?;
            }
            Ok((start, inclusive, (!parser.at_end()).then(|| parser.range_end()).transpose()?))
        })?;
        let from = if start.is_some() { "a" } else { "0" };
        let to = match end {
            Some(_) if inclusive => "b + 1",
            Some(_) => "b",
            None => "x.len()",
        };
        self.report(span, errors::range_index(&format!("{from}, {to}")));
        // For the checker one `Int` is as good as another.
        let arguments = [start, end].map(|end| end.unwrap_or(Expr { kind: ExprKind::Literal(Literal::Int(0)), span }));
        let method = Ident::new("slice", span);
        let call = MethodCall { receiver, method, type_arguments: Vec::new(), arguments: arguments.into() };
        Ok(ExprKind::MethodCall(Box::new(call)))
    }

    /// Whether the square brackets that are next hold a type that cannot be read as an index, as in `id[readonly X]`.
    pub(in crate::syntax::parser) fn at_square_instantiation(&self) -> bool {
        let mut inside = self.siblings(self.position + 1).map(|(_, token)| token.text());
        match inside.next() {
            Some("readonly" | "polyread" | "fn" | "@") => !matches!(self.tokens.get(self.position + 1), Token::Name(_)),
            Some("for") => inside.find(|text| matches!(*text, "fn" | "|" | "as")) == Some("fn"),
            _ => false,
        }
    }

    pub(in crate::syntax::parser) fn square_instantiation(&mut self, target: Expr) -> Parse<ExprKind> {
        self.report(self.next_span(), errors::SQUARE_INSTANTIATION);
        Ok(ExprKind::Instantiate { target: Box::new(target), arguments: self.list(Self::ty)? })
    }

    /// Whether `::<Vec<_>>` or another type with a `_` is next.
    pub(in crate::syntax::parser) fn at_inferred_arguments(&self) -> bool {
        const LONGEST: usize = 12;
        let mut rest = self.siblings(self.position).map(|(_, token)| token.text()).take(LONGEST);
        self.at("::") && rest.find(|text| matches!(*text, "_" | "(")) == Some("_")
    }

    /// The `::<Vec<_>>` after `collect`, as `::<Vec>`. The checker says how to do without the whole call, so the `_` is no
    /// error of its own.
    pub(in crate::syntax::parser) fn collected_type(&mut self) -> Parse<Vec<Type>> {
        self.skip();
        let outer_name = |Type { kind, span }| {
            let TypeKind::Named { name, .. } = kind else { return None };
            Some(Type { kind: TypeKind::Named { name, arguments: Vec::new() }, span })
        };
        Ok(self.quietly(Self::type_arguments)?.into_iter().filter_map(outer_name).collect_vec())
    }
}
