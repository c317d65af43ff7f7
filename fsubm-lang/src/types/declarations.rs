//! What type variables, aliases and enums stand for.

use std::hash::{Hash, Hasher};

use super::{AliasId, Component, EnumId, Type, TypeData, TypeList, Types, Var};
use crate::name::Name;
use crate::typed::{ModuleId, ModuleIdentity, VariantId};

/// A type variable.
#[derive(Clone, Debug)]
pub struct Variable {
    /// Its name, which others may share.
    pub name: Name,
    /// Its upper bound.
    pub bound: Type,
}

/// A `type` item.
#[derive(Clone, Debug)]
pub struct Alias {
    /// Its name.
    pub name: Name,
    /// Where it is declared.
    pub module: ModuleId,
    /// Its type parameters.
    pub parameters: Vec<Var>,
    /// What it stands for.
    pub body: Type,
}

/// An `enum` item, or a predeclared enum.
#[derive(Clone, Debug)]
pub struct Enum {
    /// Its name.
    pub name: Name,
    /// Where it is declared, unless it is predeclared.
    pub module: Option<ModuleId>,
    /// What tells its values from those of other enums.
    pub identity: EnumIdentity,
    /// Its type parameters.
    pub parameters: Vec<Var>,
    /// Its variants, in written order.
    pub variants: Vec<Variant>,
}

/// A variant of an enum.
#[derive(Clone, Debug)]
pub struct Variant {
    /// Its name.
    pub name: Name,
    /// The lines of its doc comment.
    pub docs: Vec<String>,
    /// The types of its payload, as declared.
    pub payload: Vec<Type>,
}

/// The same number in every invocation and crate that sees one enum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EnumIdentity(pub u64);

impl EnumIdentity {
    /// The identity of the enum `name` of a module, or of the predeclared one.
    pub fn new(module: Option<ModuleIdentity>, name: &str) -> EnumIdentity {
        // One build expands every crate with one copy of the macro, so the hash need not be stable beyond that.
        let mut hasher = std::hash::DefaultHasher::new();
        (module, name).hash(&mut hasher);
        EnumIdentity(hasher.finish())
    }
}

impl EnumId {
    /// `enum Option<T> { None, Some(T) }`
    pub const OPTION: EnumId = EnumId(0);
    /// `enum Result<T, E> { Ok(T), Err(E) }`
    pub const RESULT: EnumId = EnumId(1);
    /// `enum Ordering { Less, Equal, Greater }`
    pub const ORDERING: EnumId = EnumId(2);
}

impl VariantId {
    /// `None`
    pub const NONE: VariantId = VariantId { owner: EnumId::OPTION, index: 0 };
    /// `Some`
    pub const SOME: VariantId = VariantId { owner: EnumId::OPTION, index: 1 };
    /// `Ok`
    pub const OK: VariantId = VariantId { owner: EnumId::RESULT, index: 0 };
    /// `Err`
    pub const ERR: VariantId = VariantId { owner: EnumId::RESULT, index: 1 };
}

impl Types {
    /// A variable that differs from all others.
    pub fn fresh_variable(&self, name: Name, bound: Type) -> Var {
        self.variables.borrow_mut().push(Variable { name, bound })
    }

    /// The name and the bound of a variable.
    pub fn variable(&self, variable: Var) -> Variable {
        self.variables.borrow()[variable].clone()
    }

    /// The upper bound of a variable.
    pub fn bound(&self, variable: Var) -> Type {
        self.variables.borrow()[variable].bound
    }

    /// The declaration of an alias.
    pub fn alias(&self, id: AliasId) -> &Alias {
        &self.aliases[id]
    }

    /// The declaration of an enum.
    pub fn enumeration(&self, id: EnumId) -> &Enum {
        &self.enums[id]
    }

    /// The declaration of a variant.
    pub fn variant(&self, variant: VariantId) -> &Variant {
        &self.enums[variant.owner].variants[variant.index]
    }

    /// What the alias stands for at these arguments.
    pub fn unfold(&self, id: AliasId, arguments: &TypeList) -> Type {
        let alias = &self.aliases[id];
        self.instance(alias.body, &alias.parameters, arguments)
    }

    /// The payload of the variant at `index`, as it is read through `component`, which is an enum.
    pub fn payload(&self, component: Component, index: usize) -> Vec<Type> {
        let TypeData::Enum(id, arguments) = self.data(component.base) else { return Vec::new() };
        let Enum { parameters, variants, .. } = &self.enums[id];
        let read = |part: &Type| self.readonly_if(component.readonly, self.instance(*part, parameters, &arguments));
        variants[index].payload.iter().map(read).collect()
    }

    /// Adds an alias. Its body may be filled in until the first question about it.
    pub fn declare_alias(&mut self, alias: Alias) -> AliasId {
        self.aliases.push(alias)
    }

    /// Adds an enum. Its variants may be filled in until the first question about it.
    pub fn declare_enum(&mut self, enumeration: Enum) -> EnumId {
        self.enums.push(enumeration)
    }

    /// Fills in the body of an alias.
    pub fn define_alias(&mut self, id: AliasId, body: Type) {
        self.aliases[id].body = body;
    }

    /// Fills in the variants of an enum.
    pub fn define_enum(&mut self, id: EnumId, variants: Vec<Variant>) {
        self.enums[id].variants = variants;
    }

    /// In the order of the constants of [`EnumId`] and [`VariantId`].
    pub(super) fn predeclare_enums(&mut self) {
        let [some, ok, err] = ["T", "T", "E"].map(|name| self.fresh_variable(name.into(), Type::TOP));
        self.predeclare("Option", &[("None", None), ("Some", Some(some))]);
        self.predeclare("Result", &[("Ok", Some(ok)), ("Err", Some(err))]);
        self.predeclare("Ordering", &[("Less", None), ("Equal", None), ("Greater", None)]);
    }

    fn predeclare(&mut self, name: &str, variants: &[(&str, Option<Var>)]) {
        let parameters = variants.iter().filter_map(|(_, payload)| *payload).collect();
        let variants = variants.iter().map(|&(name, payload)| Variant {
            name: name.into(),
            docs: Vec::new(),
            payload: payload.map(|variable| self.var(variable)).into_iter().collect(),
        });
        let (identity, variants) = (EnumIdentity::new(None, name), variants.collect());
        self.declare_enum(Enum { name: name.into(), module: None, identity, parameters, variants });
    }
}
