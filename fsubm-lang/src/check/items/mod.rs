//! Items. They come in any order, so all names are declared first, then types defined, then signatures, then bodies.

mod constant;
mod function;
mod namespace;
mod readings;
mod recursion;

pub(super) use function::CheckedBody;
pub(super) use namespace::{Entry, Namespace, Space};
pub(super) use recursion::Mention;

use rustc_hash::FxHashSet;

use super::report::{Declared, ErrorKind, TypeError};
use super::scope::{Scope, TypeBinding};
use super::{Checker, Unit};
use crate::name::Ident;
use crate::operator::Literal;
use crate::syntax::ast::{self, ItemKind};
use crate::typed::{self, Body, Constant, Definition, Function, ModuleId, Signature};
use crate::types::{Alias, Enum, FieldDeclaration, Type, TypeIdentity, Types, Var, Variant};

/// Gives each item of `unit` its id and its name, and brings the imports in.
pub(super) fn declare(
    unit: &Unit,
    types: &mut Types,
    program: &mut typed::Program,
    errors: &mut Vec<TypeError>,
) -> (ModuleId, Namespace) {
    let module = program.modules.next_id();
    let (mut namespace, mut items, mut imports) = (Namespace::default(), Vec::new(), unit.imports.iter());
    let (mut reexports, mut uses) = (Vec::new(), Vec::new());
    for item in unit.items {
        let variables = |binders: &[ast::Binder]| -> Vec<Var> {
            binders.iter().map(|binder| types.fresh_variable(binder.name.name.clone(), Type::TOP)).collect()
        };
        let (name, definition) = match &item.kind {
            ItemKind::Alias { name, parameters, body } => {
                let alias = Alias {
                    name: name.name.clone(),
                    module,
                    parameters: variables(parameters),
                    body: Type::ERROR,
                    body_span: body.span,
                    labels: own_labels(body),
                };
                (name, Definition::Alias(types.declare_alias(alias)))
            }
            ItemKind::Enum { name, parameters, .. } => {
                let (identity, parameters) = (
                    TypeIdentity { module: Some(unit.identity.clone()), name: name.name.clone() },
                    variables(parameters),
                );
                let declared =
                    Enum { name: name.name.clone(), module: Some(module), identity, parameters, variants: Vec::new() };
                (name, Definition::Enum(types.declare_enum(declared)))
            }
            ItemKind::Const { name, .. } => {
                (name, Definition::Constant(program.constants.push(Constant { ty: Type::ERROR, value: Literal::Unit })))
            }
            ItemKind::Function(ast::Function { name, .. }) => {
                (name, Definition::Function(program.functions.push(undefined_function(name, module))))
            }
            ItemKind::Use(import) => {
                uses.push(typed::Use {
                    visibility: item.visibility,
                    path: import.path,
                    imports: import.imports.clone(),
                });
                let source = imports.next().and_then(|&index| program.modules.iter().nth(index));
                let imported = namespace.import(import, source.map(|(_, source)| source), errors);
                if item.visibility != typed::Visibility::Private {
                    reexports.extend(imported);
                }
                continue;
            }
        };
        let type_parameters = match &item.kind {
            ItemKind::Alias { parameters, .. }
            | ItemKind::Enum { parameters, .. }
            | ItemKind::Function(ast::Function { binders: parameters, .. }) => {
                parameters.iter().map(|binder| binder.name.clone()).collect()
            }
            ItemKind::Const { .. } | ItemKind::Use(_) => Vec::new(),
        };
        namespace.define(name, definition, errors);
        items.push(typed::Item {
            name: name.clone(),
            docs: item.docs.clone(),
            visibility: item.visibility,
            type_parameters,
            definition,
        });
    }
    let mut offered = FxHashSet::default();
    reexports.retain(|item| namespace.means(item) && offered.insert((item.name.name.clone(), item.definition)));
    (
        program.modules.push(typed::Module {
            identity: unit.identity.clone(),
            items,
            reexports,
            impls: Vec::new(),
            uses,
        }),
        namespace,
    )
}

fn own_labels(body: &ast::Type) -> Vec<Ident> {
    use ast::TypeKind::*;
    match &body.kind {
        Record(fields) => fields.iter().map(|field| field.label.clone()).collect(),
        Intersection(parts) => parts.iter().flat_map(own_labels).collect(),
        Readonly(inner) | Polyread(inner) => own_labels(inner),
        Named { .. } | Tuple(_) | Function { .. } | ForAll { .. } | Error => Vec::new(),
    }
}

fn undefined_function(name: &Ident, module: ModuleId) -> Function {
    let signature =
        Signature { variables: Vec::new(), parameters: [].into(), result: Type::ERROR, result_span: name.span };
    Function {
        name: name.clone(),
        symbol: name.name.clone(),
        member: None,
        module,
        ty: Type::ERROR,
        signature,
        polyread: None,
        body: Body::Imported,
        readonly_body: None,
    }
}

/// Each item that declares something, with what it declares.
fn definitions<'u>(unit: &Unit<'u>, module: &typed::Module) -> Vec<(&'u ItemKind, Definition)> {
    let kinds = unit.items.iter().map(|item| &item.kind).filter(|kind| !matches!(kind, ItemKind::Use(_)));
    kinds.zip(module.items.iter().map(|item| item.definition)).collect()
}

/// Fills in the aliases and enums of `unit`. One that would unfold without end stands for the error type.
pub(super) fn define_types(
    unit: &Unit,
    module: ModuleId,
    namespace: &Namespace,
    types: &mut Types,
    program: &mut typed::Program,
    errors: &mut Vec<TypeError>,
) {
    let mut checker = Checker::new(types, program, namespace, std::mem::take(errors));
    let (mut aliases, mut enums, mut declarations) = (Vec::new(), Vec::new(), Vec::new());
    for (kind, definition) in definitions(unit, &checker.program.modules[module]) {
        checker.mentions = Some(Vec::new());
        let (name, parameters) = match (kind, definition) {
            (ItemKind::Alias { name, parameters, body }, Definition::Alias(id)) => {
                checker.enter_declaration(parameters, &types.alias(id).parameters);
                aliases.push((id, checker.written_type(body)));
                (name, &types.alias(id).parameters)
            }
            (ItemKind::Enum { name, parameters, variants }, Definition::Enum(id)) => {
                checker.enter_declaration(parameters, &types.enumeration(id).parameters);
                checker.limit_width(variants.len(), name.span);
                enums.push((id, checker.variants(variants)));
                (name, &types.enumeration(id).parameters)
            }
            _ => continue,
        };
        let mentions = checker.mentions.take().unwrap_or_default();
        declarations.push(recursion::Declaration { definition, name, parameters: parameters.clone(), mentions });
    }
    *errors = checker.errors;

    aliases.into_iter().for_each(|(id, body)| types.define_alias(id, body));
    enums.into_iter().for_each(|(id, variants)| types.define_enum(id, variants));
    recursion::refuse_endless(&declarations, types, errors);
}

impl Checker<'_> {
    pub(super) fn constants_and_signatures(&mut self, unit: &Unit, module: ModuleId) {
        let definitions = definitions(unit, &self.program.modules[module]);
        for &(kind, definition) in &definitions {
            if let (ItemKind::Function(function), Definition::Function(id)) = (kind, definition) {
                self.define_signature(id, function);
            }
        }
        for (kind, definition) in definitions {
            if let (ItemKind::Const { ty, value, .. }, Definition::Constant(id)) = (kind, definition) {
                self.define_constant(id, ty, value);
            }
        }
    }

    pub(super) fn function_bodies(&mut self, unit: &Unit, module: ModuleId) {
        for (kind, definition) in definitions(unit, &self.program.modules[module]) {
            if let (ItemKind::Function(function), Definition::Function(id)) = (kind, definition) {
                self.define_body(id, function);
            }
        }
    }

    fn enter_item(&mut self) {
        self.scope = Scope::default();
        self.scope.in_item = true;
    }

    fn enter_declaration(&mut self, binders: &[ast::Binder], variables: &[Var]) {
        self.enter_item();
        self.first_of_each(binders.iter().map(|binder| &binder.name), Declared::TypeParameter);
        for (binder, &variable) in binders.iter().zip(variables) {
            if let Some(bound) = &binder.bound {
                self.report(bound.span, ErrorKind::BoundOnDeclaration);
            }
            self.scope.type_variables.push(TypeBinding { name: binder.name.name.clone(), variable });
        }
    }

    fn variants(&mut self, written: &[ast::Variant]) -> Vec<Variant> {
        let is_new = self.first_of_each(written.iter().map(|variant| &variant.name), Declared::Variant);
        let variant = |ast::Variant { docs, name, payload }: &ast::Variant| Variant {
            name: name.name.clone(),
            docs: docs.clone(),
            span: name.span,
            has_braces: false,
            fields: payload
                .iter()
                .enumerate()
                .map(|(index, ty)| FieldDeclaration {
                    name: Ident::new(index.to_string().as_str(), ty.span),
                    docs: Vec::new(),
                    visibility: typed::Visibility::Public,
                    ty: self.written_type(ty),
                    type_span: ty.span,
                })
                .collect(),
        };
        written.iter().map(variant).zip(is_new).filter_map(|(variant, is_new)| is_new.then_some(variant)).collect()
    }
}
