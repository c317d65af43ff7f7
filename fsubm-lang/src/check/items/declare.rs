//! Gives each item of a module its id and its name, before any type is read.

use super::Declaration;
use crate::check::error::{Declared, ItemError, NameError, TypeError};
use crate::check::names::{Entry, Member, Namespace, Space, TypeConstructor, Use};
use crate::check::{Findings, Tables, Unit};
use crate::collections::{CollectVec, HashMap, HashSet};
use crate::name::{Ident, Name, unused_name};
use crate::operator::Literal;
use crate::syntax::ast::{self, ItemKind};
use crate::table::Id;
use crate::typed::{self, Body, Constant, Definition, Function, ModuleId, Program, Signature, Target};
use crate::types::{Alias, AliasLabel, Enum, ExternType, Struct, Trait, Type, TypeIdentity, Types, Var};

/// Gives the declarations in written order, those inside an `impl` among them.
pub(in crate::check) fn declare<'u>(
    unit: &Unit<'u>,
    tables: &mut Tables,
    findings: &mut Findings,
) -> (ModuleId, Vec<Declaration<'u>>) {
    let module = tables.program.modules.next_id();
    let mut declarer = Declarer {
        unit,
        module,
        tables,
        findings,
        namespace: Namespace::default(),
        declarations: Vec::new(),
        symbols: HashSet::default(),
    };
    let declared = declarer.module();
    let Declarer { namespace, declarations, symbols, .. } = declarer;
    tables.environment.symbols = symbols;
    tables.program.modules.push(declared);
    tables.environment.namespaces.push(namespace);
    (module, declarations)
}

struct Declarer<'a, 'u> {
    unit: &'a Unit<'u>,
    module: ModuleId,
    tables: &'a mut Tables,
    findings: &'a mut Findings,
    namespace: Namespace,
    declarations: Vec<Declaration<'u>>,
    symbols: HashSet<Name>,
}

impl<'u> Declarer<'_, 'u> {
    fn module(&mut self) -> typed::Module {
        let (mut items, mut uses, mut blocks) = (Vec::new(), Vec::new(), Vec::new());
        let mut sources = self.unit.imports.iter().map(|index| ModuleId::from_index(*index));
        for item in self.unit.items {
            if let Some(declared) = self.item(item, None) {
                self.namespace.declare(self.module, &declared, &mut self.findings.errors);
                self.symbols.insert(declared.name.name.clone());
                items.push(declared);
            } else if let ItemKind::Use(import) = &item.kind {
                uses.push(self.import(item, import, sources.next()));
            } else if let ItemKind::Impl(block) = &item.kind {
                let members = block.items.iter().filter_map(|member| self.item(member, Some(block))).collect_vec();
                blocks.push((item, block, members));
            }
        }
        // An `impl` may come before its type.
        let impls =
            blocks.into_iter().filter_map(|(item, block, members)| self.attach(item, block, members)).collect_vec();
        let reexports = self.namespace.settle_reexports();
        typed::Module { identity: self.unit.identity.clone(), items, reexports, impls, block_items: Vec::new(), uses }
    }

    /// `None` for an item that has no name of its own.
    fn item(&mut self, item: &'u ast::Item, within: Option<&'u ast::Impl>) -> Option<typed::Item> {
        let (Tables { types, program, environment }, module) = (&mut *self.tables, self.module);
        let identity =
            |name: &Ident| TypeIdentity { module: Some(self.unit.identity.clone()), name: name.name.clone() };
        let variables = |types: &Types, binders: &[ast::Binder]| -> Vec<Var> {
            binders.iter().map(|binder| types.fresh_variable(binder.name.name.clone(), Type::TOP)).collect_vec()
        };
        let (ident, binders, definition): (_, &[ast::Binder], _) = match &item.kind {
            ItemKind::Alias { name: ident, parameters: binders, body } => {
                let (name, parameters, labels) = (ident.name.clone(), variables(types, binders), own_labels(body));
                let mut label_positions = HashMap::default();
                for (position, label) in labels.iter().enumerate() {
                    label_positions.entry(label.name.name.clone()).or_insert(position);
                }
                let (body, body_span) = (Type::ERROR, body.span);
                let alias = Alias { name, module, parameters, body, body_span, labels, label_positions };
                (ident, binders, Definition::Alias(types.declare_alias(alias)))
            }
            ItemKind::Enum { name: ident, parameters: binders, .. } => {
                let (name, identity, parameters) = (ident.name.clone(), identity(ident), variables(types, binders));
                let declared = Enum { name, module: Some(module), identity, parameters, variants: Vec::new() };
                (ident, binders, Definition::Enum(types.declare_enum(declared)))
            }
            ItemKind::Struct { name: ident, parameters: binders, .. } => {
                let (name, identity, parameters) = (ident.name.clone(), identity(ident), variables(types, binders));
                let derives_debug = item.attributes.derive(Trait::Debug).is_some();
                let declared = Struct { name, module, identity, parameters, fields: Vec::new(), derives_debug };
                (ident, binders, Definition::Struct(types.declare_struct(declared)))
            }
            ItemKind::ExternType { name: ident, traits, rust } => {
                let (name, identity) = (ident.name.clone(), identity(ident));
                let declared = ExternType { name, module, identity, traits: traits.clone(), rust_type: *rust };
                (ident, &[], Definition::Extern(types.declare_extern(declared)))
            }
            ItemKind::Const { name, .. } => (name, &[], undefined_constant(program)),
            ItemKind::Function(ast::Function { name, binders, .. }) => {
                (name, binders, undefined_function(program, name, name.name.clone(), module))
            }
            ItemKind::Error { names } => {
                for ident in names {
                    match within {
                        Some(_) => _ = environment.broken_members.insert(ident.name.clone()),
                        None => self.namespace.declare_broken(&ident.name),
                    }
                }
                return None;
            }
            ItemKind::Impl(_) | ItemKind::Use(_) => return None,
        };
        environment.declarations.insert(definition, ident.span);
        self.declarations.push(Declaration { item, definition, within });
        Some(typed_item(item, ident, binders, definition))
    }

    fn import(&mut self, item: &ast::Item, import: &ast::Use, source: Option<ModuleId>) -> typed::Use {
        let (environment, visibility) = (&self.tables.environment, item.visibility);
        let source = source.filter(|source| *source < self.module).map(|source| &environment.namespaces[source]);
        self.namespace.import(self.module, visibility, &import.imports, source, &mut self.findings.errors);
        if let (ast::Imports::Named(names), Some(source)) = (&import.imports, source) {
            for (ast::Import { name, .. }, space) in
                names.iter().flat_map(|name| [(name, Space::Types), (name, Space::Values)])
            {
                if let Some(Entry::Defined(definition)) = source.get(space, &name.name) {
                    let declaration = environment.declarations[&definition];
                    self.findings.uses.record(Use::new(name, Target::Item(definition), declaration));
                }
            }
        }
        typed::Use {
            attributes: item.attributes.clone(),
            visibility,
            path: import.path,
            imports: import.imports.clone(),
        }
    }

    /// Makes `items` members of the type that `block` names.
    fn attach(&mut self, item: &ast::Item, block: &ast::Impl, mut items: Vec<typed::Item>) -> Option<typed::Impl> {
        let Tables { types, program, environment } = &mut *self.tables;
        let Ok((owner, owner_name)) = impl_owner(block, Type::ERROR, &self.namespace, self.module, types) else {
            environment.broken_members.extend(items.into_iter().map(|member| member.name.name));
            return None;
        };
        let members = environment.members.entry(owner).or_default();
        items.retain(|&typed::Item { ref name, visibility, definition, .. }| {
            let is_new = !members.contains_key(&name.name);
            if is_new {
                members
                    .insert(name.name.clone(), Member { definition, module: self.module, visibility, span: name.span });
            } else {
                let duplicate = NameError::Duplicate { name: name.name.clone(), what: Declared::Item };
                self.findings.errors.push(TypeError::new(name.span, duplicate));
            }
            is_new
        });
        for member in &items {
            let Definition::Function(id) = member.definition else { continue };
            let wanted = format!("{owner_name}_{}", member.name.name).as_str().into();
            let symbol = unused_name(&wanted, |symbol| self.symbols.contains(symbol));
            self.symbols.insert(symbol.clone());
            program.functions[id].symbol = symbol;
            program.functions[id].member =
                Some(typed::Member { owner, impl_variables: block.binders.len(), receiver: None });
        }
        Some(typed::Impl { attributes: item.attributes.clone(), owner, span: block.owner.span, items })
    }
}

/// The type that `block` is for, and its name. `written` is that type, for the error.
pub(super) fn impl_owner(
    block: &ast::Impl,
    written: Type,
    namespace: &Namespace,
    module: ModuleId,
    types: &Types,
) -> Result<(Definition, Name), ItemError> {
    let foreign = |is_alias| ItemError::ForeignImpl { owner: written, is_alias };
    let ast::TypeKind::Named { name, arguments } = &block.owner.kind else { return Err(foreign(false)) };
    let is_parameter = block.binders.iter().any(|binder| binder.name.name == name.name);
    let entry = namespace.get(Space::Types, &name.name).filter(|_| !is_parameter);
    let owner = entry.and_then(Entry::definition).ok_or(foreign(false))?;
    let home = match owner {
        Definition::Struct(id) => Some(types.structure(id).module),
        Definition::Enum(id) => types.enumeration(id).module,
        Definition::Extern(id) => Some(types.extern_type(id).module),
        Definition::Alias(_) => return Err(foreign(true)),
        Definition::Constant(_) | Definition::Function(_) => None,
    };
    let TypeConstructor { parameters, .. } =
        TypeConstructor::of(types, owner).filter(|_| home == Some(module)).ok_or(foreign(false))?;
    let is_binder = |(argument, binder): (&ast::Type, &ast::Binder)| {
        let ast::TypeKind::Named { name, arguments } = &argument.kind else { return false };
        name.name == binder.name.name && arguments.is_empty()
    };
    if [arguments.len(), block.binders.len()] == [parameters.len(); 2]
        && arguments.iter().zip(&block.binders).all(is_binder)
    {
        return Ok((owner, name.name.clone()));
    }
    let parameters = parameters.iter().map(|variable| types.variable(*variable).name).collect_vec();
    Err(ItemError::ImplAtArguments { owner: name.name.clone(), parameters })
}

pub(super) fn typed_item(
    item: &ast::Item,
    name: &Ident,
    binders: &[ast::Binder],
    definition: Definition,
) -> typed::Item {
    typed::Item {
        name: name.clone(),
        attributes: item.attributes.clone(),
        visibility: item.visibility,
        type_parameters: binders.iter().map(|binder| binder.name.clone()).collect_vec(),
        definition,
    }
}

pub(super) fn undefined_constant(program: &mut Program) -> Definition {
    Definition::Constant(program.constants.push(Constant { ty: Type::ERROR, value: Literal::Unit }))
}

pub(super) fn undefined_function(program: &mut Program, name: &Ident, symbol: Name, module: ModuleId) -> Definition {
    Definition::Function(program.functions.push(Function {
        name: name.clone(),
        symbol,
        module,
        member: None,
        ty: Type::ERROR,
        signature: Signature {
            variables: Vec::new(),
            parameters: [].into(),
            result: Type::ERROR,
            result_span: name.span,
        },
        polyread: None,
        body: Body::Imported,
        readonly_body: None,
    }))
}

fn own_labels(body: &ast::Type) -> Vec<AliasLabel> {
    use ast::TypeKind::*;
    let label = |field: &ast::Field| AliasLabel { name: field.label.clone(), attributes: field.attributes.clone() };
    match &body.kind {
        Record(fields) => fields.iter().map(label).collect_vec(),
        Intersection(parts) => parts.iter().flat_map(own_labels).collect_vec(),
        Readonly(inner) | Polyread(inner) => own_labels(inner),
        Named { .. } | Tuple(_) | Function { .. } | ForAll { .. } | Error => Vec::new(),
    }
}
