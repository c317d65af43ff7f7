//! Operators on scalars, and `==`.

use super::Checker;
use super::alternatives::Alternatives;
use super::context::Expect;
use super::error::{ErrorKind, Incomparable};
use crate::collections::CollectVec;
use crate::operator::{Arithmetic, Comparison, Equality, Logic, Unary};
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{ExprId, ExprKind, Operation};
use crate::types::{Head, Scalar, Trait, Type};

const NUMBERS: &[Scalar] = &[Scalar::Int, Scalar::Float];
const ORDERED: &[Scalar] = &[Scalar::Int, Scalar::Float, Scalar::Str];
const BITS: &[Scalar] = &[Scalar::Int, Scalar::Bool];

impl Arithmetic {
    /// The types that it takes two of.
    pub(super) fn scalars(self) -> &'static [Scalar] {
        use Arithmetic::*;
        match self {
            Add => ORDERED,
            Subtract | Multiply | Divide | Remainder => NUMBERS,
            BitAnd | BitOr | BitXor => BITS,
            ShiftLeft | ShiftRight => &[Scalar::Int],
        }
    }
}

/// A left operand, at the scalar type that settles its operator's.
struct Left {
    expr: ExprId,
    scalar: Scalar,
}

impl Checker<'_> {
    pub(super) fn unary(&mut self, operator: Unary, operand: &ast::Expr, span: Span) -> ExprId {
        let takes = if operator == Unary::Negate { NUMBERS } else { BITS };
        match self.left_operand(operand, operator.symbol(), takes, &[]) {
            Ok(Left { expr, scalar }) => {
                self.node(ExprKind::Unary { operator, scalar, operand: expr }, scalar.into(), span)
            }
            Err(stand_in) => stand_in,
        }
    }

    pub(super) fn arithmetic(&mut self, first: &ast::Expr, rest: &[ast::Operation<Arithmetic>], span: Span) -> ExprId {
        let rights = rest.iter().map(|operation| &operation.right).collect_vec();
        let operator = rest[0].operator;
        let Left { expr: first, scalar } =
            match self.left_operand(first, operator.symbol(), operator.scalars(), &rights) {
                Ok(left) => left,
                Err(stand_in) => return stand_in,
            };
        let before = self.errors.len();
        let operation = |&ast::Operation::<Arithmetic> { operator, operator_span: span, ref right }| {
            let (symbol, takes) = (operator.symbol(), operator.scalars());
            if takes.contains(&scalar) {
                return Operation { operator, span, right: self.check(right, scalar.into()) };
            }
            self.check_for_errors([right]);
            Operation {
                operator,
                span,
                right: self.refuse(span, ErrorKind::BadOperand { symbol, takes, found: scalar.into() }),
            }
        };
        let rest = rest.iter().map(operation).collect_vec();
        // After `1 + 2.0` either operand may be the wrong one, so the result stays open.
        let ty = if self.is_doubtful_since(before) { Type::ERROR } else { scalar.into() };
        self.node(ExprKind::Arithmetic { scalar, first, rest }, ty, span)
    }

    pub(super) fn compare(&mut self, left: &ast::Expr, operation: &ast::Operation<Comparison>, span: Span) -> ExprId {
        let operator = operation.operator;
        match self.left_operand(left, operator.symbol(), ORDERED, &[&operation.right]) {
            Ok(Left { expr: left, scalar }) => {
                let right = self.check(&operation.right, scalar.into());
                self.node(ExprKind::Compare { operator, scalar, left, right }, Type::BOOL, span)
            }
            Err(stand_in) => stand_in,
        }
    }

    pub(super) fn logic(&mut self, operator: Logic, operands: &[ast::Expr], span: Span) -> ExprId {
        let operands = operands.iter().map(|operand| self.check(operand, Type::BOOL)).collect_vec();
        self.node(ExprKind::Logic { operator, operands }, Type::BOOL, span)
    }

    pub(super) fn equal(&mut self, left: &ast::Expr, operation: &ast::Operation<Equality>, span: Span) -> ExprId {
        let [left, right] = self.comparable(left, &operation.right, span);
        self.node(ExprKind::Equal { operator: operation.operator, left, right }, Type::BOOL, span)
    }

    /// The operands of `==`, with at most one error about the comparison.
    pub(super) fn comparable(&mut self, left: &ast::Expr, right: &ast::Expr, span: Span) -> [ExprId; 2] {
        if let Some(literal) = [left, right].into_iter().find(|operand| is_new_object(operand)) {
            self.check_for_errors([left, right]);
            return [self.refuse(span, ErrorKind::Incomparable(Incomparable::NewObject(literal.span))); 2];
        }
        let free = [left, right].map(|operand| self.operand(operand, Expect::Nothing));
        if free.iter().all(|operand| operand.succeeded())
            && let Some(pair) = self.comparable_pair(&free[0].value, &free[1].value)
        {
            return self.require_equality(pair, span);
        }
        // `tree == Tree::Leaf`: one side may need the other's type.
        for (known, other) in [(0, right), (1, left)] {
            let model = free[known].value.first;
            if free[known].succeeded()
                && let Some(other) = self.operand(other, Expect::Type(self.type_of(model))).ok()
                && !self.is_unit(self.type_of(model))
            {
                let pair = if known == 0 { [model, other.first] } else { [other.first, model] };
                return self.require_equality(pair, span);
            }
        }
        let is_new_error = free.iter().all(|operand| operand.succeeded());
        let pair = free.map(|operand| self.commit(operand).first);
        if is_new_error {
            self.report(span, ErrorKind::Incomparable(Incomparable::Unrelated(pair.map(|side| self.type_of(side)))));
        }
        pair
    }

    fn comparable_pair(&self, left: &Alternatives, right: &Alternatives) -> Option<[ExprId; 2]> {
        left.iter().flat_map(|left| right.iter().map(move |right| [left, right])).find(|pair| {
            let types = pair.map(|side| self.type_of(side));
            types.iter().all(|ty| matches!(self.types.head(*ty), Some(Head::Field(_) | Head::Struct(_))))
                || self.types.join(&types).is_some()
        })
    }

    fn require_equality(&mut self, pair: [ExprId; 2], span: Span) -> [ExprId; 2] {
        let is_function =
            |ty: &Type| self.types.exposed(*ty).iter().any(|(head, _)| matches!(head, Head::Function | Head::ForAll));
        if let Some(ty) = pair.map(|side| self.type_of(side)).into_iter().find(is_function) {
            self.report(span, ErrorKind::Incomparable(Incomparable::Function(ty)));
        } else if self.require_trait(self.type_of(pair[0]), Trait::PartialEq, span) {
            self.require_trait(self.type_of(pair[1]), Trait::PartialEq, span);
        }
        pair
    }

    /// Whether each extern type that comparing or hashing a `ty` could reach has `wanted`, with an error if not.
    pub(super) fn require_trait(&mut self, ty: Type, wanted: Trait, span: Span) -> bool {
        let lacking = self.types.extern_lacking(ty, wanted);
        if let Some(lacking) = lacking {
            self.report(span, ErrorKind::LacksTrait { lacking, wanted });
        }
        lacking.is_none()
    }

    /// The first of `scalars` that `ty` is a subtype of. `None` also for `Never`, which settles nothing.
    pub(super) fn scalar_among(&self, ty: Type, scalars: &[Scalar]) -> Option<Scalar> {
        let exposed = self.types.exposed(ty);
        let mut own =
            exposed.iter().filter_map(|(head, _)| if let Head::Scalar(own) = head { Some(*own) } else { None });
        own.find(|own| scalars.contains(own))
    }

    /// The left operand, or what stands in for the whole operation.
    fn left_operand(
        &mut self,
        left: &ast::Expr,
        symbol: &'static str,
        takes: &'static [Scalar],
        rights: &[&ast::Expr],
    ) -> Result<Left, ExprId> {
        let left = self.infer(left, Expect::Nothing);
        let fitting = left.iter().filter_map(|expr| Some((expr, self.scalar_among(self.type_of(expr), takes)?)));
        let chosen = self.first_that_takes(fitting.collect_vec(), rights.first().copied());
        chosen.map(|(expr, scalar)| Left { expr, scalar }).ok_or_else(|| {
            self.cannot_use(left.first, |found| ErrorKind::BadOperand { symbol, takes, found }, rights.iter().copied())
        })
    }

    /// Of several left operands with their scalars, the first that `right` suits, or else the first.
    pub(super) fn first_that_takes<T: Copy>(
        &mut self,
        lefts: Vec<(T, Scalar)>,
        right: Option<&ast::Expr>,
    ) -> Option<(T, Scalar)> {
        let suited = right.filter(|_| lefts.len() > 1).and_then(|right| {
            lefts.iter().find(|(_, scalar)| self.operand(right, Expect::Type((*scalar).into())).succeeded())
        });
        suited.or(lefts.first()).copied()
    }
}

/// Whether `expr` makes an object, which by identity equals no other. A path with an owner names a variant.
fn is_new_object(expr: &ast::Expr) -> bool {
    use ast::ExprKind::*;
    if let Seal(inner) = &expr.kind {
        return is_new_object(inner);
    }
    matches!(expr.kind, Record(_) | Construct { path: ast::Path { owner: None, .. }, .. } | Array(_) | Repeat { .. })
}
