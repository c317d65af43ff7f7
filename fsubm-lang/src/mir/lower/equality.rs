//! `==`, as the cheapest test that the types of its two sides allow.

use super::{Flow, Lowering};
use crate::mir::{Compared, Operand, Repr, Rvalue, Unboxed};
use crate::operator::{Equality, Unary};
use crate::span::Span;
use crate::typed::{ExprId, ExprKind, VariantId};
use crate::types::{EnumId, Head, Scalar, Type};

impl Lowering<'_> {
    pub(super) fn equality(&mut self, operator: Equality, sides: [ExprId; 2], span: Span) -> Flow {
        let [one, other] = sides.map(|side| self.node(side).ty);
        for (side, ty, value) in [(sides[1], one, sides[0]), (sides[0], other, sides[1])] {
            if let ExprKind::Variant { variant, payload } = &self.node(side).kind
                && payload.is_empty()
                && self.source.types.head(ty) == Some(Head::Enum(variant.owner))
            {
                let value = self.expr(value)?;
                return Ok(self.is_bare_variant(value, *variant, operator == Equality::Equal));
            }
        }
        let compared = Some(self.compared(one)).filter(|&compared| compared == self.compared(other));
        let (left, right, compared) =
            (self.expr(sides[0])?, self.expr(sides[1])?, compared.unwrap_or(Compared::Values));
        Ok(self.compute(Repr::BOOL, Rvalue::Equal { operator, compared, left, right, span }))
    }

    /// Whether "`value` is this variant" has the truth value `wanted`.
    fn is_bare_variant(&mut self, value: Operand, variant: VariantId, wanted: bool) -> Operand {
        let (test, wanted) = match variant {
            VariantId::NONE => (Rvalue::IsSome(value), !wanted),
            _ => (Rvalue::IsVariant { value, variant: self.variant(variant) }, wanted),
        };
        let operand = self.compute(Repr::BOOL, test);
        let (operator, scalar, span) = (Unary::Not, Unboxed::Bool, Span::default());
        if wanted { operand } else { self.compute(Repr::BOOL, Rvalue::Unary { operator, scalar, operand, span }) }
    }

    fn compared(&mut self, ty: Type) -> Compared {
        if let Some(scalar) = self.repr(ty).scalar() {
            return Compared::Scalars(scalar);
        }
        let types = &self.source.types;
        let content = if types.head(ty) == Some(Head::Enum(EnumId::OPTION)) { types.arguments(ty)[0] } else { ty };
        match types.head(content) {
            Some(
                Head::Field(_)
                | Head::Struct(_)
                | Head::Array
                | Head::Map
                | Head::Set
                | Head::Scalar(Scalar::Int | Scalar::Bool),
            ) => Compared::Bits,
            Some(
                Head::Bottom
                | Head::Unit
                | Head::Scalar(Scalar::Float | Scalar::Str)
                | Head::Extern(_)
                | Head::Var(_)
                | Head::Function
                | Head::ForAll
                | Head::Tuple
                | Head::Enum(_),
            )
            | None => Compared::Values,
        }
    }
}
