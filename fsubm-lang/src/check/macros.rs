//! The formatting and assertion macros.

use super::Checker;
use super::context::Expect;
use super::error::ErrorKind;
use crate::collections::{CollectVec, PushAll};
use crate::format::{Count, Format, Piece, Spec, Style};
use crate::operator::{Equality, Literal};
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{Branch, ExprId, ExprKind};
use crate::types::{Head, Scalar, Trait, Type, TypeData};

/// The scalars that `{}` takes.
const DISPLAYED: &[Scalar] = &[Scalar::Int, Scalar::Float, Scalar::Bool, Scalar::Str];

impl Checker<'_> {
    pub(super) fn formatting(
        &mut self,
        format: &Format<ast::Expr>,
        build: fn(Format<ExprId>) -> ExprKind,
        ty: Type,
        span: Span,
    ) -> ExprId {
        let format = self.format(format);
        self.node(build(format), ty, span)
    }

    pub(super) fn assert(&mut self, condition: &ast::Expr, message: &Format<ast::Expr>, span: Span) -> ExprId {
        let (condition, message) = (self.check(condition, Type::BOOL), self.format(message));
        self.panic_unless(condition, message, span)
    }

    /// Binds both sides, so that each is evaluated once and can be shown.
    pub(super) fn assert_equal(
        &mut self,
        operator: Equality,
        left: &ast::Expr,
        right: &ast::Expr,
        message: Option<&Format<ast::Expr>>,
        span: Span,
    ) -> ExprId {
        let values = self.comparable(left, right, span);
        let [(left, first), (right, second)] = values.map(|value| self.let_temporary(value));
        let read = |this: &mut Self| [left, right].map(|local| this.read_local(local, span));

        let failure = format!("assertion `left {} right` failed", operator.symbol());
        let mut report = Format { pieces: vec![Piece::Text(failure)], arguments: Vec::new() };
        if let Some(message) = message {
            let Format { pieces, arguments } = self.format(message);
            report.pieces.push(Piece::Text(": ".into()));
            report.pieces.push_all(pieces);
            report.arguments = arguments;
        }
        for (caption, side) in ["\n  left: ", "\n right: "].into_iter().zip(read(self)) {
            let spec = Spec { style: Style::Debug, ..Spec::default() };
            report
                .pieces
                .push_all([Piece::Text(caption.into()), Piece::Hole { argument: report.arguments.len(), spec }]);
            report.arguments.push(side);
        }

        let [left, right] = read(self);
        let condition = self.node(ExprKind::Equal { operator, left, right }, Type::BOOL, span);
        let tail = self.panic_unless(condition, report, span);
        self.node(ExprKind::Block { statements: vec![first, second], tail }, Type::UNIT, span)
    }

    fn panic_unless(&mut self, condition: ExprId, message: Format<ExprId>, span: Span) -> ExprId {
        let holds = Branch { value: condition, pattern: None, body: self.literal(Literal::Unit, span) };
        let otherwise = self.node(ExprKind::Panic(message), Type::NEVER, span);
        self.node(ExprKind::If { branches: vec![holds], otherwise }, Type::UNIT, span)
    }

    fn format(&mut self, format: &Format<ast::Expr>) -> Format<ExprId> {
        // The scalars that all uses of each argument take, unless they take anything.
        let mut takes: Vec<Option<&'static [Scalar]>> = vec![None; format.arguments.len()];
        let mut narrow = |argument: usize, scalars: &'static [Scalar]| {
            takes[argument] = takes[argument].filter(|known| known.len() < scalars.len()).or(Some(scalars));
        };
        for piece in &format.pieces {
            let Piece::Hole { argument, spec } = piece else { continue };
            match spec.style {
                Style::Debug | Style::DebugLowerHex | Style::DebugUpperHex => {}
                Style::Display => narrow(*argument, DISPLAYED),
                Style::LowerExp | Style::UpperExp => narrow(*argument, &[Scalar::Int, Scalar::Float]),
                Style::LowerHex | Style::UpperHex | Style::Octal | Style::Binary => narrow(*argument, &[Scalar::Int]),
            }
            for count in [spec.width, spec.precision] {
                if let Some(Count::Argument(argument)) = count {
                    narrow(argument, &[Scalar::Int]);
                }
            }
        }
        let arguments =
            format.arguments.iter().zip(takes).map(|(argument, takes)| self.format_argument(argument, takes));
        Format { arguments: arguments.collect_vec(), pieces: format.pieces.clone() }
    }

    fn format_argument(&mut self, argument: &ast::Expr, takes: Option<&'static [Scalar]>) -> ExprId {
        let typed = self.infer(argument, Expect::Nothing);
        let Some(takes) = takes else { return typed.first };
        if let (Some(Head::Extern(id)), DISPLAYED) = (self.types.head(self.type_of(typed.first)), takes) {
            self.require_trait(self.types.intern(TypeData::Extern(id)), Trait::Display, argument.span);
            return typed.first;
        }
        let scalar = typed.iter().find(|expr| self.scalar_among(self.type_of(*expr), takes).is_some());
        scalar.unwrap_or_else(|| self.cannot_use(typed.first, |found| ErrorKind::NotDisplayable { takes, found }, []))
    }
}
