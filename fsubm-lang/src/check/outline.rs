//! What an editor shows of a checked program: how each name is declared, and what may follow a dot.

use super::field::alias_field;
use super::infer::signature;
use crate::builtins::{self, Builtin};
use crate::collections::{CollectVec, PushAll};
use crate::name::Name;
use crate::span::Span;
use crate::typed::{Definition, Function, Item, ModuleId, Program, Receiver, Target, VariantId, Visibility};
use crate::types::{Component, EnumId, FieldDeclaration, Head, Type, TypeData, Types, Var};

/// Answers questions about a program, with or without errors, from inside its last module.
pub struct Outline<'a> {
    program: &'a Program,
    types: &'a Types,
    module: ModuleId,
}

/// A declaration as a hover shows it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Description {
    /// One line in the language's own syntax, such as `let mut n: Int`.
    pub text: String,
    /// The lines of its doc comment.
    pub docs: Vec<String>,
}

/// A field or a method.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "a comment would repeat the field's name")]
pub struct Member {
    pub name: Name,
    pub is_method: bool,
    /// A field has the type that a read of it gives, so through a view it is `readonly`.
    pub description: Description,
    /// `None` for a built-in method, and for a field of a record that has no name.
    pub declaration: Option<(Target, Span)>,
}

impl<'a> Outline<'a> {
    /// It is cheap to make.
    pub fn new(program: &'a Program) -> Self {
        Outline { program, types: &program.types, module: program.own_module().0 }
    }

    /// How `target` is declared.
    pub fn describe(&self, target: Target) -> Description {
        let types = self.types;
        let plain = |text| Description { text, docs: Vec::new() };
        let field = |field: &FieldDeclaration| Description {
            text: self.typed(&field.name.name, field.ty),
            docs: field.attributes.docs(),
        };
        match target {
            Target::Local(local) => {
                let local = &self.program.locals[local];
                plain(format!("let {}{}", if local.mutable { "mut " } else { "" }, self.typed(&local.name, local.ty)))
            }
            Target::TypeVariable(variable) => plain(self.binder(variable)),
            Target::Item(definition) => self.item(definition).map(|item| self.describe_item(item)).unwrap_or_default(),
            Target::Variant(variant) => {
                Description { text: self.variant(variant), docs: types.variant(variant).attributes.docs() }
            }
            Target::StructField(id, index) => field(&types.structure(id).fields[index]),
            Target::VariantField(variant, index) => field(&types.variant(variant).fields[index]),
            Target::AliasField(id, index) => {
                let label = &types.alias(id).labels[index];
                let cell = types.least_component(types.alias(id).body, &Head::Field(label.name.name.clone()));
                let text = self.typed(&label.name.name, cell.map_or(Type::ERROR, |cell| types.content(cell)));
                Description { text, docs: label.attributes.docs() }
            }
        }
    }

    /// What `value.` can go on with, where the value has the type `ty`: its visible fields, then its methods. Through a
    /// view, the methods that write are left out.
    pub fn members(&self, ty: Type) -> Vec<Member> {
        let types = self.types;
        let mut members = types.labels(ty).into_iter().filter_map(|label| self.field(ty, label)).collect_vec();
        let Some(head) = types.head(ty) else { return members };
        let components = types.exposed(ty).with_head(&head);
        let writable = components.iter().find(|own| types.is_subtype(own.ty, own.base)).copied();
        let Some(component) = writable.or(components.first().copied()) else { return members };

        let impls = self.program.modules.iter().flat_map(|(_, module)| &module.impls);
        for item in impls.filter(|block| Some(block.owner) == Definition::of(&head)).flat_map(|block| &block.items) {
            let Definition::Function(id) = item.definition else { continue };
            let function = &self.program.functions[id];
            let Some(receiver) = function.member.and_then(|member| member.receiver) else { continue };
            if self.can_see(function.module, item.visibility) && (receiver != Receiver::Mutable || writable.is_some()) {
                let declaration = Some((Target::Item(item.definition), item.name.span));
                members.push(Member {
                    name: item.name.name.clone(),
                    is_method: true,
                    description: self.describe_item(item),
                    declaration,
                });
            }
        }
        let builtins = builtins::Receiver::of(&head).into_iter().flat_map(builtins::Receiver::methods);
        let mut builtins = builtins.copied().filter(|method| !method.writes() || writable.is_some()).collect_vec();
        builtins.dedup_by_key(|method| method.name());
        let method = |name: &str, text| Member {
            name: name.into(),
            is_method: true,
            description: Description { text, docs: Vec::new() },
            declaration: None,
        };
        members.push_all(builtins.into_iter().map(|builtin| method(builtin.name(), self.builtin(builtin, component))));
        if head == Head::Enum(EnumId::OPTION) {
            members.push(method("take", format!("fn take(self) -> {}", types.display(ty))));
        }
        members
    }

    fn field(&self, ty: Type, name: Name) -> Option<Member> {
        let types = self.types;
        let mut cell = types.least_component(ty, &Head::Field(name.clone()));
        let declaration = if let Some(Head::Struct(id)) = types.head(ty) {
            let declared = types.structure(id);
            let (index, field) = declared.fields.iter().enumerate().find(|(_, field)| field.name.name == name)?;
            if !self.can_see(declared.module, field.visibility) {
                return None;
            }
            cell = cell.or_else(|| types.struct_field(types.least_component(ty, &Head::Struct(id))?, &name));
            Some((Target::StructField(id, index), field.name.span))
        } else {
            alias_field(types, ty, &name)
        };
        let docs = declaration.map(|(target, _)| self.describe(target).docs).unwrap_or_default();
        let description = Description { text: self.typed(&name, types.read(cell?)), docs };
        Some(Member { name, is_method: false, description, declaration })
    }

    fn item(&self, definition: Definition) -> Option<&'a Item> {
        self.program.modules.iter().find_map(|(_, module)| {
            module.items_and_members().into_iter().chain(&module.block_items).find(|item| item.definition == definition)
        })
    }

    fn describe_item(&self, item: &Item) -> Description {
        let (types, name) = (self.types, &item.name.name);
        let parameters = angled(item.type_parameters.iter().map(|parameter| parameter.name.to_string()));
        let text = match item.definition {
            Definition::Alias(id) => format!("type {name}{parameters} = {}", types.display(types.alias(id).body)),
            Definition::Enum(_) => format!("enum {name}{parameters}"),
            Definition::Struct(_) => format!("struct {name}{parameters}"),
            Definition::Extern(_) => format!("extern type {name}"),
            Definition::Constant(id) => format!("const {}", self.typed(name, self.program.constants[id].ty)),
            Definition::Function(id) => self.function(&self.program.functions[id]),
        };
        let visibility = if item.visibility == Visibility::Public { "pub " } else { "" };
        Description { text: format!("{visibility}{text}"), docs: item.attributes.docs() }
    }

    fn function(&self, function: &Function) -> String {
        let signature = function.polyread.as_ref().unwrap_or(&function.signature);
        let own = &signature.variables[function.member.map_or(0, |member| member.impl_variables)..];
        let receiver = function.member.and_then(|member| member.receiver).map(|receiver| match receiver {
            Receiver::Mutable => "self".to_owned(),
            Receiver::Readonly => "readonly self".to_owned(),
            Receiver::Polyread => "polyread self".to_owned(),
        });
        let others = signature.parameters.iter().skip(usize::from(receiver.is_some()));
        let others = others.map(|parameter| self.typed(parameter.name.as_deref().unwrap_or("_"), parameter.ty));
        self.header(&function.name.name, own, receiver.into_iter().chain(others).collect_vec(), signature.result)
    }

    fn builtin(&self, builtin: Builtin, receiver: Component) -> String {
        let types = self.types;
        let (mut ty, mut variables) = (signature(types, builtin, receiver), Vec::new());
        while let TypeData::ForAll { name, bound, body } = types.data(ty) {
            let variable = types.fresh_variable(name, bound);
            variables.push(variable);
            ty = types.open(body, types.var(variable));
        }
        let parts = types.arguments(ty);
        let [_, parameters @ .., result] = &*parts else { return String::new() };
        let receiver = if builtin.writes() { "self" } else { "readonly self" }.to_owned();
        let parameters = [receiver].into_iter().chain(parameters.iter().map(|ty| types.display(*ty)));
        self.header(builtin.name(), &variables, parameters.collect_vec(), *result)
    }

    fn header(&self, name: &str, variables: &[Var], parameters: Vec<String>, result: Type) -> String {
        let variables = angled(variables.iter().map(|variable| self.binder(*variable)));
        let result = if result == Type::UNIT { String::new() } else { format!(" -> {}", self.types.display(result)) };
        format!("fn {name}{variables}({}){result}", parameters.join(", "))
    }

    fn variant(&self, id: VariantId) -> String {
        let variant = self.types.variant(id);
        let path = format!("{}::{}", self.types.enumeration(id.owner).name, variant.name);
        let list =
            |show: &dyn Fn(&FieldDeclaration) -> String| variant.fields.iter().map(show).collect_vec().join(", ");
        if variant.has_braces {
            format!("{path} {{ {} }}", list(&|field| self.typed(&field.name.name, field.ty)))
        } else if variant.fields.is_empty() {
            path
        } else {
            format!("{path}({})", list(&|field| self.types.display(field.ty)))
        }
    }

    fn binder(&self, variable: Var) -> String {
        let variable = self.types.variable(variable);
        match variable.bound {
            Type::TOP => variable.name.to_string(),
            bound => format!("{} <: {}", variable.name, self.types.display(bound)),
        }
    }

    fn typed(&self, name: &str, ty: Type) -> String {
        format!("{name}: {}", self.types.display(ty))
    }

    fn can_see(&self, module: ModuleId, visibility: Visibility) -> bool {
        module == self.module || visibility != Visibility::Private
    }
}

/// `<A, B>`, or nothing for none.
fn angled(items: impl Iterator<Item = String>) -> String {
    let list = items.collect_vec().join(", ");
    if list.is_empty() { list } else { format!("<{list}>") }
}
