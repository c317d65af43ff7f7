//! Name resolution: what a name stands for where it is used.
//!
//! A [`Resolver`] looks in the body's [`Scope`], then in the module's [`Namespace`], then among the predeclared names.
//! It runs during type checking and not before, because `value.name` cannot be resolved without the value's type.

mod environment;
pub(super) mod habits;
mod namespace;
mod scope;
mod unknown;
mod uses;

pub(super) use environment::{Environment, Member};
pub(super) use namespace::{Entry, Namespace, Restriction, Space};
pub(super) use scope::{BlockItems, Scope};
pub(super) use uses::{Use, Uses};

use crate::collections::{CollectVec, PushAll};
use crate::name::{Ident, Name};
use crate::typed::{ConstantId, Definition, FunctionId, LocalId, ModuleId, Target, VariantId, Visibility};
use crate::types::{EnumId, Type, TypeData, TypeList, Types, Var};

const PREDECLARED_VARIANTS: [(&str, VariantId); 4] =
    [("None", VariantId::NONE), ("Some", VariantId::SOME), ("Ok", VariantId::OK), ("Err", VariantId::ERR)];

pub(super) struct Resolver<'a> {
    types: &'a Types,
    pub(super) environment: &'a Environment,
    pub(super) module: ModuleId,
    pub(super) scope: Scope,
    /// The scopes around an item that stands in a block, outermost first. It sees their items and nothing else.
    pub(super) outer: Vec<Scope>,
    pub(super) uses: Uses,
    /// As with Rust's prelude, a program's own items shadow these.
    predeclared: Vec<(&'static str, TypeConstructor)>,
}

/// What a bare name stands for in an expression.
#[derive(Clone, Copy)]
pub(super) enum Value {
    Local(LocalId),
    Function(FunctionId),
    Constant(ConstantId),
    Variant(VariantId),
}

/// What the name of a type stands for: `Map` is `Map<K, V>` with the parameters `K` and `V`.
#[derive(Clone)]
pub(super) struct TypeConstructor {
    pub(super) parameters: Vec<Var>,
    pub(super) body: Type,
    pub(super) definition: Option<Definition>,
}

impl TypeConstructor {
    fn plain(body: Type) -> Self {
        TypeConstructor { parameters: Vec::new(), body, definition: None }
    }

    pub(super) fn generic(types: &Types, names: &[&str], body: impl FnOnce(&[Type]) -> Type) -> Self {
        let parameters = names.iter().map(|name| types.fresh_variable((*name).into(), Type::TOP)).collect_vec();
        TypeConstructor { body: body(&types.vars(&parameters)), parameters, definition: None }
    }

    pub(super) fn of(types: &Types, definition: Definition) -> Option<Self> {
        let applied = |parameters: &Vec<Var>, form: &dyn Fn(TypeList) -> TypeData| {
            let body = types.intern(form(types.vars(parameters)));
            Some(TypeConstructor { parameters: parameters.clone(), body, definition: Some(definition) })
        };
        match definition {
            Definition::Alias(id) => applied(&types.alias(id).parameters, &|list| TypeData::Alias(id, list)),
            Definition::Enum(id) => applied(&types.enumeration(id).parameters, &|list| TypeData::Enum(id, list)),
            Definition::Struct(id) => applied(&types.structure(id).parameters, &|list| TypeData::Struct(id, list)),
            Definition::Extern(id) => applied(&Vec::new(), &|_| TypeData::Extern(id)),
            Definition::Constant(_) | Definition::Function(_) => None,
        }
    }

    pub(super) fn apply(&self, types: &Types, arguments: &[Type]) -> Type {
        types.substitute(self.body, &self.parameters, arguments)
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn new(types: &'a Types, environment: &'a Environment, module: ModuleId, uses: Uses) -> Self {
        let plain = [("Int", Type::INT), ("Float", Type::FLOAT), ("Bool", Type::BOOL), ("Str", Type::STR)];
        let plain = plain.into_iter().chain([("Top", Type::TOP), ("Never", Type::NEVER)]);
        let mut predeclared = plain.map(|(name, ty)| (name, TypeConstructor::plain(ty))).collect_vec();
        predeclared.push_all([
            ("Array", TypeConstructor::generic(types, &["T"], |list| types.array(list[0]))),
            ("Map", TypeConstructor::generic(types, &["K", "V"], |list| types.map(list[0], list[1]))),
            ("Set", TypeConstructor::generic(types, &["T"], |list| types.set(list[0]))),
        ]);
        for (name, id) in [("Option", EnumId::OPTION), ("Result", EnumId::RESULT), ("Ordering", EnumId::ORDERING)] {
            predeclared.push_all(TypeConstructor::of(types, Definition::Enum(id)).map(|found| (name, found)));
        }
        Resolver { types, environment, module, scope: Scope::default(), outer: Vec::new(), uses, predeclared }
    }

    /// What `ident` stands for. Unlike [`find_value`](Self::find_value), it records the use.
    pub(super) fn value(&mut self, ident: &Ident) -> Option<Value> {
        let Some(position) = self.variable_position(ident) else { return self.item_value(ident) };
        let (local, declaration) = self.scope.use_variable(position);
        self.uses.record(Use::new(ident, Target::Local(local), declaration));
        Some(Value::Local(local))
    }

    pub(super) fn find_value(&self, ident: &Ident) -> Option<Value> {
        match self.variable_position(ident) {
            Some(position) => self.scope.variable_at(position).map(Value::Local),
            None => self.find_item_value(&ident.name),
        }
    }

    /// What `ident` stands for where variables do not count, as in a pattern.
    pub(super) fn item_value(&mut self, ident: &Ident) -> Option<Value> {
        self.record_item(Space::Values, ident);
        self.find_item_value(&ident.name)
    }

    pub(super) fn find_item_value(&self, name: &Name) -> Option<Value> {
        match self.entry(Space::Values, name) {
            Some(entry) => self.as_value(entry.definition()?),
            None => PREDECLARED_VARIANTS.iter().find(|(known, _)| **known == **name).map(|(_, id)| Value::Variant(*id)),
        }
    }

    /// `None` also for a constant that has no value yet.
    pub(super) fn as_value(&self, definition: Definition) -> Option<Value> {
        match definition {
            Definition::Function(id) => Some(Value::Function(id)),
            Definition::Constant(id) => {
                self.scope.evaluating.is_none_or(|current| id < current).then_some(Value::Constant(id))
            }
            Definition::Alias(_) | Definition::Enum(_) | Definition::Struct(_) | Definition::Extern(_) => None,
        }
    }

    /// What `ident` names among types. Unlike [`find_type`](Self::find_type), it records the use.
    pub(super) fn type_name(&mut self, ident: &Ident) -> Option<TypeConstructor> {
        match self.scope.type_variable(&ident.name) {
            Some((variable, span)) => self.uses.record(Use::new(ident, Target::TypeVariable(variable), span)),
            None => self.record_item(Space::Types, ident),
        }
        self.find_type(&ident.name)
    }

    pub(super) fn find_type(&self, name: &Name) -> Option<TypeConstructor> {
        let variable = self.scope.type_variable(name).map(|(variable, _)| self.types.var(variable));
        if let Some(ty) = variable.or(self.scope.self_type.filter(|_| &**name == "Self")) {
            return Some(TypeConstructor::plain(ty));
        }
        match self.entry(Space::Types, name) {
            Some(entry) => TypeConstructor::of(self.types, entry.definition()?),
            None => self.predeclared_type(name),
        }
    }

    pub(super) fn predeclared_type(&self, name: &str) -> Option<TypeConstructor> {
        self.predeclared.iter().find(|(known, _)| *known == name).map(|(_, found)| found.clone())
    }

    /// Whether this module may use a field or a member that `module` declares. `pub(..)` is left to rustc.
    pub(super) fn can_see(&self, module: ModuleId, visibility: Visibility) -> bool {
        module == self.module || visibility != Visibility::Private
    }

    /// What rustc must still check about such a use.
    pub(super) fn restriction(&self, module: ModuleId, visibility: Visibility) -> Option<Restriction> {
        Restriction::new(module, visibility).filter(|_| module != self.module)
    }

    pub(super) fn entry(&self, space: Space, name: &Name) -> Option<Entry> {
        self.block_item(space, name).or_else(|| self.namespace().get(space, name))
    }

    fn namespace(&self) -> &'a Namespace {
        &self.environment.namespaces[self.module]
    }

    fn block_item(&self, space: Space, name: &Name) -> Option<Entry> {
        let mut scopes = [&self.scope].into_iter().chain(self.outer.iter().rev());
        // An item that the parser refused may have been a type.
        scopes.find_map(|scope| scope.item(name)).filter(|entry| space == Space::Values || *entry == Entry::Broken)
    }

    /// As in Rust, a variable that the same macro expansion bound comes first, and then an item. Rust would go on to
    /// the variables around the macro's definition. Tokens do not say which those are, so any variable will do.
    fn variable_position(&self, ident: &Ident) -> Option<usize> {
        let any = || self.scope.position_by_name(&ident.name).filter(|_| self.find_item_value(&ident.name).is_none());
        self.scope.position(ident).or_else(any)
    }

    fn record_item(&mut self, space: Space, ident: &Ident) {
        if !self.uses.keeps_all() && self.namespace().restrictions(space, &ident.name).is_empty() {
            return;
        }
        let Some(definition) = self.entry(space, &ident.name).and_then(Entry::definition) else { return };
        let declaration = self.environment.declaration(definition).or_else(|| self.uses.block_item(definition));
        let mut found = Use::new(ident, Target::Item(definition), declaration.unwrap_or(ident.span));
        if self.block_item(space, &ident.name).is_none() {
            found.restrictions = self.namespace().restrictions(space, &ident.name).to_vec();
        }
        self.uses.record(found);
    }
}
