//! The tables of declarations: adding to them, and reading their parts at given type arguments.
//!
//! Declarations refer to each other, so each is first declared, which gives its id, and then defined. No question about
//! it may be asked in between, since the answer would be cached.

use super::{
    Alias, AliasId, Component, Enum, EnumId, ExternId, ExternType, FieldDeclaration, Struct, StructId, Type, TypeData,
    TypeIdentity, TypeList, Types, Var, Variable, Variant, VariantId,
};
use crate::collections::CollectVec;
use crate::name::{Ident, Name};
use crate::span::Span;
use crate::syntax::ast::{Attributes, Visibility};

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

    /// The declaration of a struct.
    pub fn structure(&self, id: StructId) -> &Struct {
        &self.structs[id]
    }

    /// The declaration of an extern type.
    pub fn extern_type(&self, id: ExternId) -> &ExternType {
        &self.externs[id]
    }

    /// The declaration of a variant.
    pub fn variant(&self, variant: VariantId) -> &Variant {
        &self.enums[variant.owner].variants[variant.index]
    }

    /// The variant of `owner` that has this name.
    pub fn variant_named(&self, owner: EnumId, name: &str) -> Option<VariantId> {
        let index = self.enums[owner].variants.iter().position(|variant| *variant.name == *name)?;
        Some(VariantId { owner, index })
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
        let read = |field: &FieldDeclaration| {
            self.readonly_if(component.readonly, self.instance(field.ty, parameters, &arguments))
        };
        variants[index].fields.iter().map(read).collect_vec()
    }

    /// The type of `field` in the struct `id` at these arguments.
    pub fn field_type(&self, id: StructId, arguments: &TypeList, field: &FieldDeclaration) -> Type {
        self.instance(field.ty, &self.structs[id].parameters, arguments)
    }

    /// What a declared type is made of: the body of an alias, or the types of all fields. `None` for other types.
    pub(crate) fn unfolded_parts(&self, data: &TypeData) -> Option<Vec<Type>> {
        use TypeData::*;
        let instances = |fields: &mut dyn Iterator<Item = &FieldDeclaration>, parameters, arguments| {
            Some(fields.map(|field| self.instance(field.ty, parameters, arguments)).collect_vec())
        };
        match data {
            Alias(id, arguments) => Some(vec![self.unfold(*id, arguments)]),
            Struct(id, arguments) => {
                instances(&mut self.structs[*id].fields.iter(), &self.structs[*id].parameters, arguments)
            }
            Enum(id, arguments) => {
                let declared = &self.enums[*id];
                instances(
                    &mut declared.variants.iter().flat_map(|variant| &variant.fields),
                    &declared.parameters,
                    arguments,
                )
            }
            Top
            | Never
            | Error
            | Scalar(_)
            | Extern(_)
            | Var(_)
            | Bound(_)
            | Field(..)
            | Record(_)
            | Intersection(_)
            | Function(..)
            | ForAll { .. }
            | Readonly(_)
            | Polyread(_)
            | Tuple(_)
            | Array(_)
            | Map(..)
            | Set(_) => None,
        }
    }

    /// The field `label` of `component`, which is a struct, as the component `{label: T}` or `readonly {label: T}`.
    /// It does not ask whether the field is visible.
    pub fn struct_field(&self, component: Component, label: &Name) -> Option<Component> {
        let TypeData::Struct(id, arguments) = self.data(component.base) else { return None };
        let ty = self.field_type(id, &arguments, self.structs[id].field(label)?);
        let base = self.intern(TypeData::Field(label.clone(), ty));
        Some(Component { ty: self.readonly_if(component.readonly, base), base, ..component })
    }

    pub(crate) fn declare_alias(&mut self, alias: Alias) -> AliasId {
        self.aliases.push(alias)
    }

    pub(crate) fn declare_enum(&mut self, enumeration: Enum) -> EnumId {
        self.enums.push(enumeration)
    }

    pub(crate) fn declare_struct(&mut self, structure: Struct) -> StructId {
        self.structs.push(structure)
    }

    pub(crate) fn declare_extern(&mut self, extern_type: ExternType) -> ExternId {
        self.externs.push(extern_type)
    }

    pub(crate) fn define_struct(&mut self, id: StructId, fields: Vec<FieldDeclaration>) {
        self.structs[id].fields = fields;
    }

    pub(crate) fn define_alias(&mut self, id: AliasId, body: Type) {
        self.aliases[id].body = body;
    }

    pub(crate) fn define_enum(&mut self, id: EnumId, variants: Vec<Variant>) {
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
        let span = Span::default();
        let field = |variable| FieldDeclaration {
            name: Ident::new("0", span),
            attributes: Attributes::default(),
            visibility: Visibility::Public,
            ty: self.var(variable),
            type_span: span,
        };
        let parameters = variants.iter().filter_map(|(_, payload)| *payload).collect_vec();
        let variants = variants.iter().map(|&(name, payload)| Variant {
            name: name.into(),
            span,
            attributes: Attributes::default(),
            fields: payload.map(field).into_iter().collect_vec(),
            has_braces: false,
        });
        let (identity, variants) = (TypeIdentity { module: None, name: name.into() }, variants.collect_vec());
        self.declare_enum(Enum { name: name.into(), module: None, identity, parameters, variants });
    }
}
