//! The bodies of aliases, enums and structs.

use std::collections::VecDeque;

use super::Declaration;
use super::recursion::{self, Recursive};
use crate::check::error::{Declared, ItemError, NameError};
use crate::check::names::TypeConstructor;
use crate::check::{Checker, Findings, Tables};
use crate::collections::{CollectVec, HashSet, PushAll};
use crate::limits;
use crate::name::{Ident, Name};
use crate::syntax::ast::{self, ItemKind};
use crate::typed::{Definition, ModuleId, Visibility};
use crate::types::{FieldDeclaration, StructId, Type, TypeData, Types, Var, Variant};

/// Fills in the declared types. One that would unfold without end gets the error type instead.
pub(in crate::check) fn define_types(
    declarations: &[Declaration],
    module: ModuleId,
    tables: &mut Tables,
    findings: Findings,
) -> Findings {
    let mut checker = Checker::new(tables, module, findings);
    let (mut aliases, mut enums, mut structs, mut read) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for &Declaration { item, definition, .. } in declarations {
        let (ItemKind::Alias { name, parameters: binders, .. }
        | ItemKind::Enum { name, parameters: binders, .. }
        | ItemKind::Struct { name, parameters: binders, .. }) = &item.kind
        else {
            continue;
        };
        let Some(own) = TypeConstructor::of(checker.types, definition) else { continue };
        checker.enter_declaration(binders, &own);
        if let (ItemKind::Alias { body, .. }, Definition::Alias(id)) = (&item.kind, definition) {
            aliases.push((id, checker.written_type(body)));
        } else if let (ItemKind::Enum { variants, .. }, Definition::Enum(id)) = (&item.kind, definition) {
            checker.limit_width(variants.len(), name.span);
            enums.push((id, checker.variants(variants)));
        } else if let (ItemKind::Struct { fields, .. }, Definition::Struct(id)) = (&item.kind, definition) {
            checker.limit_width(fields.len(), name.span);
            structs.push((id, checker.named_fields(fields, None)));
        }
        let mentions = checker.mentions.take().unwrap_or_default();
        read.push(Recursive { definition, name, parameters: own.parameters, mentions });
    }
    let mut findings = checker.take_findings();

    let types = &mut tables.types;
    aliases.into_iter().for_each(|(id, body)| types.define_alias(id, body));
    enums.into_iter().for_each(|(id, variants)| types.define_enum(id, variants));
    structs.into_iter().for_each(|(id, fields)| types.define_struct(id, fields));
    recursion::refuse_endless(&read, types, &mut findings.errors);
    findings
}

impl Checker<'_> {
    /// The checks that can only be made once every type is defined.
    pub(in crate::check) fn validate_types(&mut self, declarations: &[Declaration]) {
        let types = self.types;
        for &Declaration { item, definition, .. } in declarations {
            if let (ItemKind::Struct { parameters: binders, .. }, Definition::Struct(id)) = (&item.kind, definition) {
                self.refuse_unused(id, binders);
                let fields = types.structure(id).fields.iter().filter(|field| field.visibility != Visibility::Private);
                self.refuse_clashes(definition, fields.map(|field| &field.name.name), Declared::Field);
            } else if let Definition::Enum(id) = definition {
                self.errors.push_all(super::derive::errors(types, self.program, id, &item.attributes));
                let variants = types.enumeration(id).variants.iter().map(|variant| &variant.name);
                self.refuse_clashes(definition, variants, Declared::Variant);
            }
        }
    }

    fn refuse_unused(&mut self, id: StructId, binders: &[ast::Binder]) {
        let unused = unused_parameters(self.types, id);
        for (binder, variable) in binders.iter().zip(&self.types.structure(id).parameters) {
            let is_repeated = binders.iter().filter(|other| other.name.name == binder.name.name).count() > 1;
            if unused.contains(variable) && !is_repeated {
                self.report(binder.name.span, ItemError::UnusedParameter(binder.name.name.clone()));
            }
        }
    }

    fn refuse_clashes<'n>(&mut self, owner: Definition, names: impl Iterator<Item = &'n Name>, with: Declared) {
        for name in names {
            if let Some(member) = self.names.environment.member(owner, name) {
                self.report(member.span, NameError::MemberClash { name: name.clone(), with });
            }
        }
    }

    fn enter_declaration(&mut self, binders: &[ast::Binder], own: &TypeConstructor) {
        self.enter_item(None);
        self.mentions = Some(Vec::new());
        self.first_of_each(binders.iter().map(|binder| &binder.name), Declared::TypeParameter);
        self.refuse_bounds(binders);
        for (binder, &variable) in binders.iter().zip(&own.parameters) {
            self.names.scope.bind_type_variable(&binder.name, variable);
        }
        if !matches!(own.definition, Some(Definition::Alias(_))) {
            self.names.scope.self_type = Some(own.body);
        }
    }

    fn variants(&mut self, written: &[ast::Variant]) -> Vec<Variant> {
        let is_new = self.first_of_each(written.iter().map(|variant| &variant.name), Declared::Variant);
        let variant = |ast::Variant { attributes, name, payload }: &ast::Variant| Variant {
            name: name.name.clone(),
            span: name.span,
            attributes: attributes.clone(),
            has_braces: matches!(payload, ast::Payload::Named(_)),
            fields: match payload {
                ast::Payload::Named(fields) => self.named_fields(fields, Some(Visibility::Public)),
                ast::Payload::Positional(fields) => self.positional_fields(fields),
            },
        };
        written.iter().map(variant).zip(is_new).filter_map(|(variant, is_new)| is_new.then_some(variant)).collect_vec()
    }

    /// `visibility` overrides the written ones.
    fn named_fields(&mut self, written: &[ast::Field], visibility: Option<Visibility>) -> Vec<FieldDeclaration> {
        let is_new = self.first_of_each(written.iter().map(|field| &field.label), Declared::Field);
        let field = |field: &ast::Field| FieldDeclaration {
            name: field.label.clone(),
            attributes: field.attributes.clone(),
            visibility: visibility.unwrap_or(field.visibility),
            ty: self.written_type(&field.ty),
            type_span: field.ty.span,
        };
        written.iter().map(field).zip(is_new).filter_map(|(field, is_new)| is_new.then_some(field)).collect_vec()
    }

    fn positional_fields(&mut self, written: &[ast::PositionalField]) -> Vec<FieldDeclaration> {
        let field = |(index, field): (usize, &ast::PositionalField)| FieldDeclaration {
            name: Ident::new(index.to_string().as_str(), field.ty.span),
            attributes: field.attributes.clone(),
            visibility: Visibility::Public,
            ty: self.written_type(&field.ty),
            type_span: field.ty.span,
        };
        written.iter().enumerate().map(field).collect_vec()
    }
}

/// The parameters of a struct that no field's type depends on.
///
/// It unfolds declarations, so the `X` of `struct List<X> { next: Option<List<X>> }` is unused, as it is in Rust.
fn unused_parameters(types: &Types, id: StructId) -> Vec<Var> {
    let declared = types.structure(id);
    let (mut unused, mut seen) = (declared.parameters.clone(), HashSet::default());
    let mut pending: VecDeque<Type> = declared.fields.iter().map(|field| field.ty).collect();
    while let Some(ty) = pending.pop_front().filter(|_| !unused.is_empty()) {
        if types.has_error(ty) || seen.len() > limits::COMPONENTS {
            return Vec::new();
        }
        if types.newest_variable(ty).is_none() || !seen.insert(ty) {
            continue;
        }
        let data = types.data(ty);
        if let TypeData::Var(variable) = data {
            unused.retain(|other| *other != variable);
        }
        match types.unfolded_parts(&data) {
            Some(parts) => pending.extend(parts),
            None => data.for_each_child(&mut |child, _| pending.push_back(child)),
        }
    }
    unused
}
