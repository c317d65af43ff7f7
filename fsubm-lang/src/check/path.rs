//! Names in expressions: variables, items, variants, and the members of types.

use super::Checker;
use super::alternatives::Alternatives;
use super::context::Expect;
use super::error::{Declared, ErrorKind, NameError};
use super::names::{Member, Space, Use, Value, habits};
use crate::builtins::Builtin;
use crate::collections::CollectVec;
use crate::name::{Ident, Name, closest};
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{Constant, Definition, ExprId, ExprKind, FunctionId, LocalId, Target, VariantId};
use crate::types::{Head, Type, TypeList};

/// A function that the typed tree can call but has no value for.
#[derive(Clone, Copy)]
pub(super) enum Primitive {
    Variant(VariantId),
    Builtin(Builtin),
}

impl Primitive {
    pub(super) fn applied_to(self, arguments: Vec<ExprId>, name_span: Span) -> ExprKind {
        match self {
            Primitive::Variant(variant) => ExprKind::Variant { variant, payload: arguments },
            Primitive::Builtin(builtin) => ExprKind::CallBuiltin { builtin, arguments, name_span },
        }
    }
}

/// What a path stands for. A [`TypeList`] holds the owner's type arguments, if the path gives them.
pub(super) enum Named {
    Local(LocalId),
    Function(FunctionId, Option<TypeList>),
    Constant(Constant),
    Variant(VariantId, Option<TypeList>),
    Builtin(Builtin, Type),
    /// Something of Rust's, such as `String::new`, which has been reported.
    Habit(Type),
}

impl Checker<'_> {
    /// Rule var, and the same for every other name.
    pub(super) fn path(&mut self, path: &ast::Path, expect: Expect, span: Span) -> Alternatives {
        let node = match self.resolve_path(path) {
            None => self.placeholder(Type::ERROR, span),
            Some(Named::Habit(ty)) => self.placeholder(ty, span),
            Some(Named::Local(local)) => {
                self.learn_from_expectation(local, expect, span);
                self.node(ExprKind::Local(local), self.type_of_local(local, span), span)
            }
            Some(Named::Function(id, arguments)) => {
                let function = self.function_node(id, span).into();
                let arguments = arguments.unwrap_or_default();
                return arguments.iter().fold(function, |target, ty| self.instantiate_at(target, *ty, span, span));
            }
            Some(Named::Constant(Constant { ty, value })) => match self.literal(value, span) {
                literal if self.type_of(literal) == ty => literal,
                literal => self.node(ExprKind::Ascribe(literal), ty, span),
            },
            Some(Named::Variant(variant, arguments)) => self.variant(variant, arguments, expect, span),
            Some(Named::Builtin(builtin, ty)) => self.primitive(Primitive::Builtin(builtin), ty, span),
        };
        node.into()
    }

    pub(super) fn function_node(&mut self, id: FunctionId, span: Span) -> ExprId {
        self.node(ExprKind::Function(id), self.program.functions[id].ty, span)
    }

    /// `None::<Int>`. A variant without a payload is no type abstraction, but its arguments may stand after it.
    pub(super) fn bare_variant_at(
        &mut self,
        target: &ast::Expr,
        arguments: &[ast::Type],
        span: Span,
    ) -> Option<ExprId> {
        let ast::ExprKind::Path(path) = &target.kind else { return None };
        let variant = self.find_variant(path).filter(|variant| self.types.variant(*variant).fields.is_empty())?;
        self.resolve_path(path);
        let (arguments, arity) =
            (self.written_types(arguments), self.types.enumeration(variant.owner).parameters.len());
        Some(match self.takes_type_arguments(&path.name, arity, arguments.len(), span) {
            true => self.variant(variant, Some(arguments), Expect::Nothing, span),
            false => self.placeholder(Type::ERROR, span),
        })
    }

    fn variant(&mut self, variant: VariantId, arguments: Option<TypeList>, expect: Expect, span: Span) -> ExprId {
        let types = self.types;
        let (parameters, payload) = (&types.enumeration(variant.owner).parameters, types.variant(variant).payload());
        if types.variant(variant).has_braces {
            return self.refuse(span, ErrorKind::NeedsBraces(variant));
        }
        if payload.is_empty() {
            let written = arguments.map(|arguments| types.enum_type(variant.owner, arguments));
            let mut expected = self.wanted(expect, &Head::Enum(variant.owner)).into_iter().map(|wanted| wanted.base);
            let fitting = expected.find(|ty| matches!(expect, Expect::Type(whole) if types.is_subtype(*ty, whole)));
            let open = if self.is_excused(expect) { Type::ERROR } else { Type::NEVER };
            let ty =
                written.or(fitting).unwrap_or_else(|| types.enum_type(variant.owner, vec![open; parameters.len()]));
            return self.node(ExprKind::Variant { variant, payload: Vec::new() }, ty, span);
        }
        let function = types.function(payload, types.enum_type(variant.owner, types.vars(parameters)));
        let ty = match arguments {
            Some(arguments) => types.substitute(function, parameters, &arguments),
            None => types.for_all_of(parameters, function),
        };
        self.primitive(Primitive::Variant(variant), ty, span)
    }

    fn primitive(&mut self, primitive: Primitive, ty: Type, span: Span) -> ExprId {
        let placeholder = self.placeholder(ty, span);
        self.primitives.insert(placeholder, primitive);
        placeholder
    }

    /// What `path` stands for, with an error if nothing.
    pub(super) fn resolve_path(&mut self, path: &ast::Path) -> Option<Named> {
        match &path.owner {
            Some(owner) => self.member(owner, &path.name),
            None => self.resolve_value(&path.name),
        }
    }

    pub(super) fn resolve_value(&mut self, ident: &Ident) -> Option<Named> {
        let found = self.names.value(ident);
        if found.is_none() {
            self.unknown_name(Space::Values, ident);
        }
        found.map(|value| self.named(value, None))
    }

    pub(super) fn named(&self, value: Value, arguments: Option<TypeList>) -> Named {
        match value {
            Value::Local(local) => Named::Local(local),
            Value::Function(id) => Named::Function(id, arguments),
            Value::Constant(id) => Named::Constant(self.program.constants[id].clone()),
            Value::Variant(variant) => Named::Variant(variant, arguments),
        }
    }

    /// The variant that `path` names, if it leaves the enum's arguments to inference. It reports nothing.
    pub(super) fn find_variant(&self, path: &ast::Path) -> Option<VariantId> {
        let Some(owner) = &path.owner else {
            return if let Value::Variant(variant) = self.names.find_value(&path.name)? { Some(variant) } else { None };
        };
        let constructor = self.names.find_type(&owner.name.name).filter(|_| owner.arguments.is_empty())?;
        let Definition::Enum(id) = constructor.definition? else { return None };
        self.types.variant_named(id, &path.name.name)
    }

    /// `Owner::member`. As in Rust, an alias has the members of what it stands for.
    fn member(&mut self, owner: &ast::Owner, member: &Ident) -> Option<Named> {
        let types = self.types;
        let written = self.written_types(&owner.arguments);
        if let Some(habit) = self.rust_member(&owner.name, member) {
            return Some(habit);
        }
        let constructor = self.type_constructor(&owner.name)?;
        let arity = constructor.parameters.len();
        if !written.is_empty() && !self.takes_type_arguments(&owner.name, arity, written.len(), owner.name.span) {
            return None;
        }
        let is_applied = written.len() == arity;
        let ty = if is_applied { constructor.apply(types, &written) } else { constructor.body };
        let components = types.components(ty);
        if components.bottom() == Some(Type::ERROR) {
            return None;
        }
        let is_variable = components.iter().all(|(head, _)| matches!(head, Head::Var(_)));
        let head = types.head(ty).filter(|_| !is_variable);
        let arguments = is_applied.then(|| types.arguments(ty));

        if let Some(Head::Enum(id)) = head
            && let Some(variant) = types.variant_named(id, &member.name)
        {
            if !id.is_predeclared() {
                self.names.uses.record(Use::new(member, Target::Variant(variant), types.variant(variant).span));
            }
            return Some(Named::Variant(variant, arguments));
        }
        let declaration = head.as_ref().and_then(Definition::of);
        if let Some(found) = declaration.and_then(|owner| self.names.environment.member(owner, &member.name)) {
            let used = self.use_member(&owner.name.name, member, found);
            self.names.uses.record(used);
            let value = self.names.as_value(found.definition);
            if value.is_none() {
                self.report(member.span, NameError::LaterConstant(member.name.clone()));
            }
            return value.map(|value| self.named(value, arguments));
        }
        let mut builtins = head.as_ref().map_or(Vec::new(), |head| self.builtin_members(head, arguments));
        let found = builtins.iter().position(|(name, _)| **name == *member.name);
        if found.is_none() {
            let is_default = declaration.is_some() && is_applied && &*member.name == "default";
            self.unknown_member(&owner.name, member, head, builtins.iter().map(|(name, _)| *name).collect_vec());
            return is_default.then(|| Named::Habit(types.function([], ty)));
        }
        found.map(|index| builtins.swap_remove(index).1)
    }

    /// Reports a member that is not visible. The caller goes on as if it were.
    pub(super) fn use_member(&mut self, owner: &Name, ident: &Ident, member: Member) -> Use {
        if !self.names.can_see(member.module, member.visibility) {
            let what =
                if let Definition::Constant(_) = member.definition { Declared::Constant } else { Declared::Function };
            self.report(ident.span, NameError::Private { what, owner: owner.clone(), name: ident.name.clone() });
        }
        let restriction = self.names.restriction(member.module, member.visibility);
        Use::new(ident, Target::Item(member.definition), member.span).restricted(restriction)
    }

    fn rust_member(&mut self, owner: &Ident, member: &Ident) -> Option<Named> {
        let is_declared = self.names.find_type(&owner.name).is_some_and(|found| {
            self.names.predeclared_type(&owner.name).is_none_or(|predeclared| predeclared.body != found.body)
        });
        let habit = habits::of_member(self.types, &owner.name, &member.name).filter(|_| !is_declared)?;
        let error =
            NameError::RustHabit { owner: owner.name.clone(), member: Some(member.name.clone()), advice: habit.advice };
        self.report_habit(owner.span.to(member.span), error);
        Some(Named::Habit(habit.ty))
    }

    fn unknown_member(&mut self, owner: &Ident, member: &Ident, head: Option<Head>, builtins: Vec<&str>) {
        let environment = self.names.environment;
        // `u8::from` has had one error already.
        if environment.broken_members.contains(&member.name) || self.lasting_errors.contains_key(&owner.span) {
            self.reported_elsewhere();
            return;
        }
        let mut known = builtins;
        if let Some(Head::Enum(id)) = head {
            known.extend(self.types.enumeration(id).variants.iter().map(|variant| &*variant.name));
        }
        if let Some(declaration) = head.as_ref().and_then(Definition::of) {
            known.extend(environment.members_of(declaration).map(|(name, _)| &**name));
        }
        let suggestion = self.may_suggest().then(|| closest(&member.name, known.into_iter())).flatten();
        let is_record = matches!(head, Some(Head::Field(_) | Head::Struct(_)));
        let (owner, name) = (owner.name.clone(), member.name.clone());
        self.report(member.span, NameError::UnknownMember { owner, name, suggestion, is_record });
    }
}
