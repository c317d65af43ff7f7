//! What `Path { .. }` names, in an expression or a pattern, and which of its fields the braces list.

use super::Checker;
use super::error::{Declared, ErrorKind, MemberHint, NameError};
use super::field::alias_field;
use super::names::{TypeConstructor, Use};
use super::path::Named;
use crate::collections::{CollectVec, HashMap};
use crate::name::{Ident, Name, closest};
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{Target, VariantId};
use crate::types::{FieldDeclaration, Head, StructId, Type, TypeList, Var};

pub(super) struct Braced {
    pub(super) kind: BracedKind,
    pub(super) name: Ident,
    /// The type parameters that the path leaves open. The other types here mention them.
    pub(super) parameters: Vec<Var>,
    pub(super) ty: Type,
    /// In declared order.
    pub(super) fields: Vec<BracedField>,
}

#[derive(Clone, Copy)]
pub(super) enum BracedKind {
    /// An alias of a record.
    Record,
    /// A struct, or an alias of one, with the struct's own type.
    Struct(StructId, Type),
    Variant(VariantId),
}

pub(super) struct BracedField {
    pub(super) label: Name,
    pub(super) ty: Type,
    /// What a use of it refers to, and where that is declared.
    declaration: Option<(Target, Span)>,
}

/// Where the braces stand.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Braces {
    Literal,
    Pattern,
    PatternWithRest,
}

impl Checker<'_> {
    pub(super) fn braced(&mut self, path: &ast::Path) -> Option<Braced> {
        let name = path.name.clone();
        if path.owner.is_none() && (self.names.find_type(&name.name).is_some() || self.find_variant(path).is_none()) {
            let constructor = self.type_constructor(&name)?;
            return self.braced_type(name, constructor);
        }
        let Named::Variant(variant, arguments) = self.resolve_path(path)? else {
            self.report(name.span, ErrorKind::TakesNoBraces(name.name));
            return None;
        };
        let types = self.types;
        let own = &types.enumeration(variant.owner).parameters;
        let parameters = if arguments.is_some() { Vec::new() } else { own.clone() };
        let arguments: TypeList = arguments.unwrap_or_else(|| types.vars(own));
        let field = |(index, field): (usize, &FieldDeclaration)| BracedField {
            label: field.name.name.clone(),
            ty: types.substitute(field.ty, own, &arguments),
            declaration: Some((Target::VariantField(variant, index), field.name.span)),
        };
        let fields = types.variant(variant).fields.iter().enumerate().map(field).collect_vec();
        let ty = types.enum_type(variant.owner, arguments);
        Some(Braced { kind: BracedKind::Variant(variant), name, parameters, ty, fields })
    }

    fn braced_type(&mut self, name: Ident, constructor: TypeConstructor) -> Option<Braced> {
        let (types, TypeConstructor { parameters, body: ty, .. }) = (self.types, constructor);
        let components = types.components(ty);
        if let Some((&Head::Struct(id), whole)) = components.iter().find(|(head, _)| matches!(head, Head::Struct(_))) {
            let arguments = types.parts(whole);
            let field = |(index, field): (usize, &FieldDeclaration)| BracedField {
                label: field.name.name.clone(),
                ty: types.field_type(id, &arguments, field),
                declaration: Some((Target::StructField(id, index), field.name.span)),
            };
            let fields = types.structure(id).fields.iter().enumerate().map(field).collect_vec();
            return Some(Braced { kind: BracedKind::Struct(id, whole.base), name, parameters, ty, fields });
        }
        if components.is_empty() || components.labels().count() < components.iter().len() {
            if components.bottom() != Some(Type::ERROR) && !self.lasting_errors.contains_key(&name.span) {
                self.report(name.span, ErrorKind::TakesNoBraces(name.name));
            }
            return None;
        }
        let field = |label: Name| {
            let (_, asked) = self.asked_of_cell(components.with_head(&Head::Field(label.clone())));
            BracedField { declaration: alias_field(types, ty, &label), label, ty: types.intersection(asked) }
        };
        let fields = types.labels(ty).into_iter().map(field).collect_vec();
        Some(Braced { kind: BracedKind::Record, name, parameters, ty, fields })
    }

    /// For each of `labels`, its position in `braced.fields`. One that is unknown or repeated has none, and is
    /// reported.
    pub(super) fn listed_fields(&mut self, braced: &Braced, labels: &[&Ident], braces: Braces) -> Vec<Option<usize>> {
        let before = self.errors.len();
        let mut unlisted: HashMap<&Name, usize> = braced.fields.iter().map(|field| &field.label).zip(0..).collect();
        let is_new = self.first_of_each(labels.iter().copied(), Declared::Field);
        let mut positions = Vec::new();
        for (label, is_new) in labels.iter().zip(is_new) {
            let position = unlisted.remove(&&label.name);
            match position {
                Some(position) => self.record_field(braced, label, position),
                None if is_new => {
                    let known = braced.fields.iter().map(|field| &*field.label);
                    let hint = closest(&label.name, known).map(MemberHint::Misspelt);
                    let name = label.name.clone();
                    self.report(label.span, NameError::UnknownField { owner: braced.ty, name, is_call: false, hint });
                }
                None => {}
            }
            positions.push(position);
        }
        // A misspelt field is one error, though it also leaves one missing.
        let is_missing = |field: &&BracedField| unlisted.contains_key(&field.label);
        let missing = braced.fields.iter().filter(is_missing).map(|field| field.label.clone()).collect_vec();
        let (owner, in_pattern) = (braced.name.name.clone(), braces != Braces::Literal);
        if let Some((label, _)) =
            labels.iter().zip(&positions).find(|(_, at)| at.is_some_and(|at| self.is_private(braced, at)))
        {
            self.report(label.span, NameError::Private { what: Declared::Field, owner, name: label.name.clone() });
        } else if braces != Braces::PatternWithRest && !missing.is_empty() && self.errors.len() == before {
            match unlisted.values().any(|position| self.is_private(braced, *position)) {
                true => self.report(braced.name.span, NameError::PrivateFields { owner, in_pattern }),
                false => self.report(braced.name.span, ErrorKind::MissingFields { owner, missing, in_pattern }),
            }
        }
        positions
    }

    fn is_private(&self, braced: &Braced, position: usize) -> bool {
        let BracedKind::Struct(id, _) = braced.kind else { return false };
        let declared = self.types.structure(id);
        !self.names.can_see(declared.module, declared.fields[position].visibility)
    }

    fn record_field(&mut self, braced: &Braced, label: &Ident, position: usize) {
        let Some((target, declaration)) = braced.fields[position].declaration else { return };
        let mut found = Use::new(label, target, declaration);
        if let BracedKind::Struct(id, _) = braced.kind {
            let declared = self.types.structure(id);
            found = found.restricted(self.names.restriction(declared.module, declared.fields[position].visibility));
        }
        self.names.uses.record(found);
    }
}
