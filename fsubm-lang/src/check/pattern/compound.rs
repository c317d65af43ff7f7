//! Patterns for tuples, variants, structs and records.
//!
//! Each checks its parts even after an error of its own, at the error type, so that their variables are still bound.

use super::Variables;
use crate::check::Checker;
use crate::check::braces::{Braced, BracedField, BracedKind, Braces};
use crate::check::error::{ErrorKind, PatternError};
use crate::check::path::Named;
use crate::collections::{CollectVec, PushAll};
use crate::name::Ident;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{FieldPattern, Pattern, PatternKind, VariantId};
use crate::types::{Head, Type};

/// `Path { fields, .. }`
pub(super) struct WrittenFields<'e> {
    pub(super) path: &'e ast::Path,
    pub(super) arguments: &'e [ast::Type],
    pub(super) fields: &'e [ast::Labelled<ast::Pattern>],
    pub(super) has_rest: bool,
    pub(super) span: Span,
}

impl Checker<'_> {
    /// `written` is `None` for a name without parentheses.
    pub(super) fn variant_pattern(
        &mut self,
        named: Option<Named>,
        ident: &Ident,
        written: Option<&ast::Parts>,
        ty: Type,
        span: Span,
        variables: &mut Variables,
    ) -> Option<PatternKind> {
        let none = ast::Parts { patterns: Vec::new(), rest: None };
        let parts = written.unwrap_or(&none);
        let typed = named.and_then(|named| {
            let Named::Variant(variant, _) = named else {
                self.report(ident.span, PatternError::NotAVariant(ident.name.clone()));
                return None;
            };
            let declared = self.types.variant(variant);
            if declared.has_braces {
                self.report(span, ErrorKind::NeedsBraces(variant));
                return None;
            } else if !fits(parts, declared.fields.len()) || (declared.fields.is_empty() && written.is_some()) {
                self.report(span, PatternError::PayloadArity { variant, found: parts.patterns.len() });
                return None;
            }
            Some((variant, self.payload_of(variant, ty, span)?))
        });
        let payload = self.parts(parts, typed.as_ref().map(|(_, payload)| &**payload), variables);
        typed.map(|(variant, _)| PatternKind::Variant { variant, payload })
    }

    pub(super) fn tuple_pattern(
        &mut self,
        written: &ast::Parts,
        ty: Type,
        span: Span,
        variables: &mut Variables,
    ) -> Option<PatternKind> {
        let types = self.types;
        let parts = match types.exposed(ty).bottom() {
            Some(bottom) => Some(vec![bottom; written.patterns.len()].into()),
            None => [Head::Tuple, Head::Unit]
                .iter()
                .find_map(|head| types.least_component(ty, head))
                .map(|tuple| types.parts(tuple)),
        };
        let parts = parts.filter(|parts| fits(written, parts.len()));
        if parts.is_none() {
            let pattern = types.tuple(vec![Type::ERROR; written.patterns.len()]);
            self.report(span, PatternError::Mismatch { pattern, matched: ty });
        }
        let patterns = self.parts(written, parts.as_deref(), variables);
        parts.map(|_| if patterns.is_empty() { PatternKind::Wildcard } else { PatternKind::Tuple(patterns) })
    }

    pub(super) fn braced_pattern(
        &mut self,
        written: WrittenFields,
        ty: Type,
        variables: &mut Variables,
    ) -> Option<PatternKind> {
        let labels = written.fields.iter().map(|field| &field.label).collect_vec();
        let braces = if written.has_rest { Braces::PatternWithRest } else { Braces::Pattern };
        let typed = self.braced(written.path).and_then(|braced| {
            let positions = self.listed_fields(&braced, &labels, braces);
            Some((self.field_types(&braced, &written, ty)?, positions, braced))
        });
        let Some((field_types, positions, braced)) = typed else {
            written.fields.iter().for_each(|field| _ = self.subpattern(&field.value, Type::ERROR, variables));
            return None;
        };
        let mut listed = Vec::new();
        for (field, position) in written.fields.iter().zip(positions) {
            let pattern = self.subpattern(&field.value, position.map_or(Type::ERROR, |at| field_types[at]), variables);
            listed.push_all(position.map(|position| (position, pattern)));
        }
        let BracedKind::Variant(variant) = braced.kind else {
            let field = |(position, pattern): (usize, _)| FieldPattern {
                label: braced.fields[position].label.clone(),
                pattern,
            };
            return Some(PatternKind::Record(listed.into_iter().map(field).collect_vec()));
        };
        let mut payload = field_types.into_iter().map(wildcard).collect_vec();
        listed.into_iter().for_each(|(position, pattern)| payload[position] = pattern);
        Some(PatternKind::Variant { variant, payload })
    }

    /// The type of `value.field` for each field of `braced`, where `value` has the type `matched`.
    fn field_types(&mut self, braced: &Braced, written: &WrittenFields, matched: Type) -> Option<Vec<Type>> {
        let types = self.types;
        let mut arguments = self.written_types(written.arguments).to_vec();
        let arity = braced.parameters.len();
        if !arguments.is_empty() && !self.takes_type_arguments(&braced.name, arity, arguments.len(), written.span) {
            return None;
        }
        let whole = match braced.kind {
            BracedKind::Variant(variant) => return self.payload_of(variant, matched, written.span),
            BracedKind::Struct(id, _) => types.least_component(matched, &Head::Struct(id)).map(|whole| (id, whole)),
            BracedKind::Record => None,
        };
        if let Some(bottom) = types.exposed(matched).bottom() {
            return Some(vec![bottom; braced.fields.len()]);
        }
        arguments.resize(arity, Type::ERROR);
        let pattern = types.substitute(braced.ty, &braced.parameters, &arguments);
        let fits =
            types.is_subtype(matched, types.readonly(pattern)) || types.is_subtype_but_for_readonly(matched, pattern);
        let read = |(index, field): (usize, &BracedField)| {
            let public = types.least_component(matched, &Head::Field(field.label.clone()));
            public.map(|public| types.read(public)).or_else(|| {
                let (id, whole) = whole?;
                let declared = types.field_type(id, &types.parts(whole), &types.structure(id).fields[index]);
                Some(types.readonly_if(whole.readonly, declared))
            })
        };
        let field_types = braced.fields.iter().enumerate().map(read).collect::<Option<_>>().filter(|_| fits);
        if field_types.is_none() {
            self.report(written.span, PatternError::Mismatch { pattern, matched });
        }
        field_types
    }

    fn payload_of(&mut self, variant: VariantId, matched: Type, span: Span) -> Option<Vec<Type>> {
        let types = self.types;
        if let Some(bottom) = types.exposed(matched).bottom() {
            return Some(vec![bottom; types.variant(variant).fields.len()]);
        }
        let component = types.least_component(matched, &Head::Enum(variant.owner));
        if component.is_none() {
            let open = vec![Type::ERROR; types.enumeration(variant.owner).parameters.len()];
            self.report(span, PatternError::Mismatch { pattern: types.enum_type(variant.owner, open), matched });
        }
        Some(types.payload(component?, variant.index))
    }

    /// One pattern for each of `types`, with wildcards in place of the `..`.
    fn parts(&mut self, written: &ast::Parts, types: Option<&[Type]>, variables: &mut Variables) -> Vec<Pattern> {
        let errors = vec![Type::ERROR; written.patterns.len()];
        let types = types.unwrap_or(&errors);
        let start = written.rest.unwrap_or(types.len());
        let (skipped, mut patterns) = (start..start + types.len() - written.patterns.len(), written.patterns.iter());
        let part = |(index, &ty): (usize, &Type)| match (!skipped.contains(&index)).then(|| patterns.next()).flatten() {
            Some(pattern) => self.subpattern(pattern, ty, variables),
            None => wildcard(ty),
        };
        types.iter().enumerate().map(part).collect_vec()
    }
}

fn fits(written: &ast::Parts, arity: usize) -> bool {
    written.patterns.len() == arity || (written.rest.is_some() && written.patterns.len() < arity)
}

fn wildcard(ty: Type) -> Pattern {
    Pattern { kind: PatternKind::Wildcard, ty }
}
