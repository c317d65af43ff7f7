//! Names in expressions: variables, items, variants, and the members of predeclared types.

use super::Checker;
use super::expr::Expect;
use super::items::{Entry, Space};
use super::report::{ErrorKind, closest};
use super::written_type::{Constructor, PREDECLARED_TYPES};
use crate::builtins::Builtin;
use crate::name::{Ident, Name};
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{Constant, Definition, ExprId, ExprKind, FunctionId, LocalId, VariantId};
use crate::types::{EnumId, Head, Kind, Type, TypeList};

const PREDECLARED_VARIANTS: [(&str, VariantId); 4] =
    [("None", VariantId::NONE), ("Some", VariantId::SOME), ("Ok", VariantId::OK), ("Err", VariantId::ERR)];

/// A function that the IR can call but has no value for.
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

/// What a path stands for.
pub(super) enum Named {
    Local(LocalId),
    Function(FunctionId),
    Constant(Constant),
    /// With the enum's arguments, if the path gives them.
    Variant(VariantId, Option<TypeList>),
    Builtin(Builtin, Type),
}

impl Checker<'_> {
    /// Rule var, and the same for every other name.
    pub(super) fn path(&mut self, path: &ast::Path, expect: Expect, span: Span) -> ExprId {
        match self.resolve_path(path) {
            None => self.placeholder(Type::ERROR, span),
            Some(Named::Local(local)) => self.node(ExprKind::Local(local), self.program.locals[local].ty, span),
            Some(Named::Function(id)) => self.node(ExprKind::Function(id), self.program.functions[id].ty, span),
            Some(Named::Constant(Constant { ty, value })) => match self.literal(value, span) {
                literal if self.type_of(literal) == ty => literal,
                literal => self.node(ExprKind::Ascribe(literal), ty, span),
            },
            Some(Named::Variant(variant, arguments)) => self.variant(variant, arguments, expect, span),
            Some(Named::Builtin(builtin, ty)) => self.primitive(Primitive::Builtin(builtin), ty, span),
        }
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
        if payload.is_empty() {
            let written = arguments.map(|arguments| types.enum_type(variant.owner, arguments));
            let mut expected = self.wanted(expect, &Head::Enum(variant.owner)).into_iter().map(|wanted| wanted.base);
            let fitting = expected.find(|ty| matches!(expect, Expect::Type(whole) if types.is_subtype(*ty, whole)));
            let open = if self.is_excused(expect) { Type::ERROR } else { Type::NEVER };
            let ty =
                written.or(fitting).unwrap_or_else(|| types.enum_type(variant.owner, vec![open; parameters.len()]));
            return self.node(ExprKind::Variant { variant, payload: Vec::new() }, ty, span);
        }
        let generic = types.enum_type(variant.owner, parameters.iter().map(|v| types.var(*v)).collect::<TypeList>());
        let function = types.function(payload.clone(), generic);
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
            None => self.variable(&path.name).map(Named::Local).or_else(|| self.item_value(&path.name)),
        }
    }

    /// What `ident` stands for when no variable has its name, with an error if nothing.
    pub(super) fn item_value(&mut self, ident: &Ident) -> Option<Named> {
        let found = self.find_item_value(&ident.name);
        if found.is_none() {
            self.unknown_name(Space::Values, ident);
        }
        found
    }

    pub(super) fn find_item_value(&self, name: &Name) -> Option<Named> {
        let Some(entry) = self.namespace.get(Space::Values, name) else {
            let (_, variant) = PREDECLARED_VARIANTS.iter().find(|(known, _)| **known == **name)?;
            return Some(Named::Variant(*variant, None));
        };
        match entry.definition()? {
            Definition::Function(id) => Some(Named::Function(id)),
            Definition::Constant(id) if self.evaluating.is_none_or(|current| id < current) => {
                Some(Named::Constant(self.program.constants[id].clone()))
            }
            _ => None,
        }
    }

    /// The variant that `path` names, without a word if it names none.
    pub(super) fn find_variant(&self, path: &ast::Path) -> Option<VariantId> {
        let name = &path.name.name;
        match &path.owner {
            None if self.is_variable(&path.name) => None,
            None => {
                if let Named::Variant(variant, _) = self.find_item_value(name)? {
                    Some(variant)
                } else {
                    None
                }
            }
            Some(owner) if owner.arguments.is_empty() => match self.find_constructor(&owner.name)? {
                Constructor::Enum(id) => self.variant_named(id, name),
                _ => None,
            },
            Some(_) => None,
        }
    }

    pub(super) fn variant_named(&self, owner: EnumId, name: &Name) -> Option<VariantId> {
        let index = self.types.enumeration(owner).variants.iter().position(|variant| variant.name == *name)?;
        Some(VariantId { owner, index })
    }

    fn member(&mut self, owner: &ast::Owner, member: &Ident) -> Option<Named> {
        let types = self.types;
        let mut arguments = Some(self.written_types(&owner.arguments)).filter(|arguments| !arguments.is_empty());
        let mut constructor = self.constructor(&owner.name)?;
        let arity = self.arity(constructor);
        if arguments
            .as_ref()
            .is_some_and(|given| !self.takes_type_arguments(&owner.name, arity, given.len(), owner.name.span))
        {
            return None;
        }
        // As in Rust, an alias has the members of what it stands for.
        if let Constructor::Alias(id) = constructor {
            let is_closed = arguments.is_some() || arity == 0;
            let unfolded = arguments.as_ref().map_or(types.alias(id).body, |arguments| types.unfold(id, arguments));
            if types.has_error(unfolded) {
                return None;
            }
            let own: TypeList;
            (constructor, own) = match types.kind(unfolded) {
                Kind::Enum(id, component) => (Constructor::Enum(id), types.parts(component)),
                Kind::Map(key, value) => (Constructor::Map, [key, value].into()),
                Kind::Scalar(scalar) => (Constructor::Simple(scalar.into()), TypeList::default()),
                _ => (constructor, TypeList::default()),
            };
            arguments = is_closed.then_some(own);
        }
        if let Constructor::Enum(id) = constructor {
            let found = self.variant_named(id, &member.name);
            if found.is_none() {
                self.unknown_member(owner, member, types.enumeration(id).variants.iter().map(|variant| &*variant.name));
            }
            return found.map(|variant| Named::Variant(variant, arguments));
        }
        let mut members = self.predeclared_members(constructor, arguments);
        let found = members.iter().position(|(name, _)| *name == &*member.name);
        if found.is_none() {
            self.unknown_member(owner, member, members.iter().map(|(name, _)| *name));
        }
        found.map(|index| members.swap_remove(index).1)
    }

    fn unknown_member<'n>(&mut self, owner: &ast::Owner, member: &Ident, known: impl Iterator<Item = &'n str>) {
        let (owner, name, suggestion) =
            (owner.name.name.clone(), member.name.clone(), self.suggest(&member.name, known));
        self.report(member.span, ErrorKind::UnknownMember { owner, name, suggestion });
    }

    fn predeclared_members(&self, owner: Constructor, arguments: Option<TypeList>) -> Vec<(&'static str, Named)> {
        let head = match owner {
            Constructor::Simple(ty) => self.types.head(ty).filter(|_| self.types.newest_variable(ty).is_none()),
            Constructor::Map => Some(Head::Map),
            Constructor::Set => Some(Head::Set),
            Constructor::Array | Constructor::Enum(_) | Constructor::Alias(_) => None,
        };
        head.map(|head| self.builtin_members(&head, arguments)).unwrap_or_default()
    }

    pub(super) fn unknown_name(&mut self, space: Space, ident: &Ident) {
        let name = ident.name.clone();
        let kind = match self.namespace.get(space, &name) {
            Some(Entry::Broken) => return,
            Some(Entry::Ambiguous) => ErrorKind::Ambiguous(name),
            Some(Entry::Defined(_)) => ErrorKind::LaterConstant(name),
            None if space == Space::Types => {
                let variables = self.scope.type_variables.iter().map(|binding| &*binding.name);
                let known = variables.chain(self.namespace.names(space)).chain(PREDECLARED_TYPES.map(|(name, _)| name));
                ErrorKind::UnknownType { suggestion: self.suggest(&name, known), name }
            }
            None => {
                let variables = self.scope.variable_names().map(|name| &**name);
                let known =
                    variables.chain(self.namespace.names(space)).chain(PREDECLARED_VARIANTS.map(|(name, _)| name));
                let suggestion = self.suggest(&name, known);
                let owner = self
                    .namespace
                    .enums()
                    .chain([EnumId::ORDERING])
                    .find(|id| self.variant_named(*id, &name).is_some());
                let is_type = self.find_constructor(ident).is_some();
                ErrorKind::UnknownValue { name, suggestion, owner, is_type, in_item: self.scope.in_item }
            }
        };
        self.report(ident.span, kind);
    }

    /// Each suggestion looks at every name, so a program that is all errors goes without most.
    fn suggest<'n>(&self, name: &str, known: impl Iterator<Item = &'n str>) -> Option<Name> {
        const MOST_SUGGESTIONS: usize = 100;
        if self.errors.len() < MOST_SUGGESTIONS { closest(name, known) } else { None }
    }
}
