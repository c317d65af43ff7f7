//! Patterns, as tests that jump away on a mismatch. What they bind is borrowed from the matched value.

use fsubm_lang::operator::Literal;
use fsubm_lang::sort::Arrange;
use fsubm_lang::typed::{LocalId, Pattern, PatternKind, VariantId};
use fsubm_lang::types::EnumId;
use quote::quote;

use super::branch::Mismatch;
use super::layout::Unboxed;
use super::operand::Operand;
use super::{Flow, Generator};

type Bindings = Vec<(LocalId, Operand)>;

/// Whether a guard may have to be tried more than once.
pub(super) fn may_match_in_several_ways(pattern: &Pattern) -> bool {
    match &pattern.kind {
        PatternKind::Tuple(parts) | PatternKind::Variant { payload: parts, .. } => {
            parts.iter().any(may_match_in_several_ways)
        }
        PatternKind::Or(alternatives) => {
            let overlaps = |(index, one): (usize, &Pattern)| {
                may_match_in_several_ways(one)
                    || !alternatives[..index].iter().all(|other| exclude_each_other(one, other))
            };
            alternatives.iter().enumerate().any(overlaps)
        }
        _ => false,
    }
}

fn exclude_each_other(one: &Pattern, other: &Pattern) -> bool {
    match (&one.kind, &other.kind) {
        (PatternKind::Literal(one), PatternKind::Literal(other)) => one != other,
        (PatternKind::Variant { variant: one, .. }, PatternKind::Variant { variant: other, .. }) => one != other,
        _ => false,
    }
}

fn has_tests(pattern: &Pattern) -> bool {
    match &pattern.kind {
        PatternKind::Wildcard | PatternKind::Bind(_) => false,
        PatternKind::Tuple(parts) => parts.iter().any(has_tests),
        _ => true,
    }
}

impl Generator<'_> {
    /// Binds a pattern that always matches.
    pub(super) fn destructure(&mut self, pattern: &Pattern, value: Operand) -> Flow<()> {
        match &pattern.kind {
            PatternKind::Wildcard => {}
            PatternKind::Bind(local) => self.bind(*local, value),
            PatternKind::Tuple(patterns) if !has_tests(pattern) => {
                let value = self.stable(value);
                for (pattern, part) in patterns.iter().zip(self.parts(value, patterns.len())) {
                    self.destructure(pattern, part)?;
                }
            }
            _ => {
                let (value, locals) = (self.stable(value).shared(), pattern.bindings());
                let bindings = self.first_of(1, None, &mut |this, _, mismatch| {
                    this.test_as_tuple(pattern, value.clone(), mismatch, &locals)
                })?;
                self.bind_tuple(&locals, bindings);
            }
        }
        Ok(())
    }

    /// `value` must be stable and shared.
    pub(super) fn test_and_bind(&mut self, pattern: &Pattern, value: Operand, mismatch: &mut Mismatch) -> Flow<()> {
        let mut bindings = Bindings::new();
        self.test(pattern, value, mismatch, &mut bindings)?;
        bindings.into_iter().for_each(|(local, value)| self.bind(local, value));
        Ok(())
    }

    /// Tests, and gives the values for `locals` as a tuple that can leave the attempt.
    pub(super) fn test_as_tuple(
        &mut self,
        pattern: &Pattern,
        value: Operand,
        mismatch: &mut Mismatch,
        locals: &[LocalId],
    ) -> Flow {
        let mut bindings = Bindings::new();
        self.test(pattern, value, mismatch, &mut bindings)?;
        bindings.arrange_by_key(|binding| locals.iter().position(|&local| local == binding.0));
        Ok(Operand::Tuple(bindings.into_iter().map(|binding| binding.1).collect()))
    }

    pub(super) fn bind_tuple(&mut self, locals: &[LocalId], values: Operand) {
        for (&local, value) in locals.iter().zip(self.parts(values, locals.len())) {
            self.bind(local, value);
        }
    }

    fn test(
        &mut self,
        pattern: &Pattern,
        value: Operand,
        mismatch: &mut Mismatch,
        bindings: &mut Bindings,
    ) -> Flow<()> {
        let (patterns, parts) = match &pattern.kind {
            PatternKind::Wildcard => return Ok(()),
            PatternKind::Bind(local) => {
                bindings.push((*local, value));
                return Ok(());
            }
            PatternKind::Literal(literal) => {
                self.test_literal(literal, value, mismatch);
                return Ok(());
            }
            PatternKind::Range { low, high } => {
                let (value, rt) = (self.scalar(value, Unboxed::Int), &self.rt);
                self.require(quote!(#rt::Int(#value).within(#low, #high)), mismatch);
                return Ok(());
            }
            PatternKind::Or(alternatives) => {
                return self.test_alternatives(pattern, alternatives, value, mismatch, bindings);
            }
            PatternKind::Tuple(patterns) => (patterns, self.parts(value, patterns.len())),
            PatternKind::Variant { variant, payload } => {
                (payload, self.test_variant(*variant, payload, value, mismatch))
            }
        };
        patterns.iter().zip(parts).try_for_each(|(pattern, part)| self.test(pattern, part, mismatch, bindings))
    }

    fn test_literal(&mut self, literal: &Literal, value: Operand, mismatch: &mut Mismatch) {
        let condition = match self.literal(literal) {
            Operand::Scalar(unboxed, expected) => {
                let (value, rt, same) = (self.scalar(value, unboxed), &self.rt, unboxed.method("same_"));
                quote!(#rt::#same(#value, #expected))
            }
            expected => {
                let (value, expected) = (self.loan(value), self.loan(expected));
                quote!(#value.equals(&#expected))
            }
        };
        self.require(condition, mismatch);
    }

    /// Gives the payload, but for any parts at its end that are ignored.
    fn test_variant(
        &mut self,
        variant: VariantId,
        payload: &[Pattern],
        value: Operand,
        mismatch: &mut Mismatch,
    ) -> Vec<Operand> {
        let whole = self.loan(value);
        if variant == VariantId::SOME {
            let (inner, reference, jump) = (self.fresh(), self.reference(Operand::Lent(whole)), mismatch.jump());
            let rt = &self.rt;
            self.emit(quote!(let #rt::Some(#inner) = #reference.payload() else { #jump };));
            return vec![Operand::Lent(whole.through(inner))];
        }
        let index = variant.index;
        let is_option = variant.owner == EnumId::OPTION;
        self.require(if is_option { quote!(#whole.is_none()) } else { quote!(#whole.is_variant(#index)) }, mismatch);
        let last_used = payload.iter().rposition(|pattern| !matches!(pattern.kind, PatternKind::Wildcard));
        last_used.map_or_else(Vec::new, |last| self.parts(Operand::Lent(whole), last + 1))
    }

    fn test_alternatives(
        &mut self,
        pattern: &Pattern,
        alternatives: &[Pattern],
        value: Operand,
        outer: &mut Mismatch,
        bindings: &mut Bindings,
    ) -> Flow<()> {
        let (locals, count) = (pattern.bindings(), alternatives.len());
        let choice = outer.ways.map(|ways| self.define(quote!(#ways.choose(#count))));
        let values = self.first_of(count + 1, None, &mut |this, index, mismatch| {
            let Some(alternative) = alternatives.get(index) else {
                let jump = outer.jump();
                return this.leave(jump);
            };
            if let Some(choice) = choice {
                this.require(quote!((#choice == #index)), mismatch);
            }
            // Alternatives inside this one are picked by the same `Ways`, which belongs to the outermost attempt.
            mismatch.ways = outer.ways;
            let values = this.test_as_tuple(alternative, value.clone(), mismatch, &locals);
            mismatch.ways = None;
            values
        })?;
        bindings.extend(locals.iter().copied().zip(self.parts(values.shared(), locals.len())));
        Ok(())
    }
}
