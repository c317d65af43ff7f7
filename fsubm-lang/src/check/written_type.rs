//! From types as written to interned types.

use super::Checker;
use super::items::{Mention, Space};
use super::report::{Declared, ErrorKind};
use super::scope::Reading;
use crate::name::Ident;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::Definition;
use crate::types::{AliasId, EnumId, Type, TypeData, TypeList};

/// What the name of a type stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Constructor {
    Simple(Type),
    Array,
    Map,
    Set,
    Enum(EnumId),
    Alias(AliasId),
}

/// As with Rust's prelude, a program's own items shadow these.
pub(super) const PREDECLARED_TYPES: [(&str, Constructor); 12] = [
    ("Int", Constructor::Simple(Type::INT)),
    ("Float", Constructor::Simple(Type::FLOAT)),
    ("Bool", Constructor::Simple(Type::BOOL)),
    ("Str", Constructor::Simple(Type::STR)),
    ("Top", Constructor::Simple(Type::TOP)),
    ("Never", Constructor::Simple(Type::NEVER)),
    ("Array", Constructor::Array),
    ("Map", Constructor::Map),
    ("Set", Constructor::Set),
    ("Option", Constructor::Enum(EnumId::OPTION)),
    ("Result", Constructor::Enum(EnumId::RESULT)),
    ("Ordering", Constructor::Enum(EnumId::ORDERING)),
];

impl Checker<'_> {
    pub(super) fn written_type(&mut self, written: &ast::Type) -> Type {
        use ast::TypeKind::*;
        let types = self.types;
        match &written.kind {
            Named { name, arguments } => self.named_type(name, arguments, written.span),
            Record(fields) => {
                let is_new = self.first_of_each(fields.iter().map(|field| &field.label), Declared::Field);
                let fields = fields.iter().map(|field| (field.label.name.clone(), self.written_type(&field.value)));
                types.record(fields.zip(is_new).filter_map(|(field, is_new)| is_new.then_some(field)))
            }
            Tuple(parts) => types.tuple(self.written_types(parts)),
            Function { parameters, result } => {
                let parameters = self.written_types(parameters);
                types.function(parameters, result.as_ref().map_or(Type::UNIT, |result| self.written_type(result)))
            }
            ForAll { binder, body } => self.scoped(|this| {
                let variable = this.bind_type_variable(binder);
                types.for_all(variable, this.written_type(body))
            }),
            Intersection(parts) => types.intersection(self.written_types(parts)),
            Readonly(inner) => types.intern(TypeData::Readonly(self.written_type(inner))),
            Polyread(inner) => match (self.written_type(inner), self.scope.reading) {
                (inner, Some(Reading::Mutable)) => inner,
                (inner, Some(Reading::Readonly)) => types.readonly(inner),
                (inner, Some(Reading::Marked)) => types.intern(TypeData::Polyread(inner)),
                (_, None) => {
                    self.report(written.span, ErrorKind::StrayPolyread);
                    Type::ERROR
                }
            },
            Error => Type::ERROR,
        }
    }

    pub(super) fn written_types(&mut self, written: &[ast::Type]) -> TypeList {
        written.iter().map(|ty| self.written_type(ty)).collect()
    }

    /// What `ident` names among types, without a word if it names nothing.
    pub(super) fn find_constructor(&self, ident: &Ident) -> Option<Constructor> {
        if let Some(variable) = self.scope.lookup_type(&ident.name) {
            return Some(Constructor::Simple(self.types.var(variable)));
        }
        match self.namespace.get(Space::Types, &ident.name).map(|entry| entry.definition()) {
            Some(Some(Definition::Alias(id))) => Some(Constructor::Alias(id)),
            Some(Some(Definition::Enum(id))) => Some(Constructor::Enum(id)),
            Some(_) => None,
            None => PREDECLARED_TYPES.iter().find(|(name, _)| **name == *ident.name).map(|(_, found)| *found),
        }
    }

    pub(super) fn constructor(&mut self, ident: &Ident) -> Option<Constructor> {
        let found = self.find_constructor(ident);
        if found.is_none() {
            self.unknown_name(Space::Types, ident);
        }
        found
    }

    pub(super) fn arity(&self, constructor: Constructor) -> usize {
        match constructor {
            Constructor::Simple(_) => 0,
            Constructor::Array | Constructor::Set => 1,
            Constructor::Map => 2,
            Constructor::Enum(id) => self.types.enumeration(id).parameters.len(),
            Constructor::Alias(id) => self.types.alias(id).parameters.len(),
        }
    }

    /// Whether `ident` takes as many type arguments as were given, with an error if not.
    pub(super) fn takes_type_arguments(&mut self, ident: &Ident, expected: usize, found: usize, span: Span) -> bool {
        if expected != found {
            self.report(span, ErrorKind::TypeArity { name: ident.name.clone(), expected, found });
        }
        expected == found
    }

    fn named_type(&mut self, ident: &Ident, arguments: &[ast::Type], span: Span) -> Type {
        let (types, arguments) = (self.types, self.written_types(arguments));
        let Some(constructor) = self.constructor(ident) else { return Type::ERROR };
        if !self.takes_type_arguments(ident, self.arity(constructor), arguments.len(), span) {
            return Type::ERROR;
        }
        let (definition, ty) = match constructor {
            Constructor::Simple(ty) => return ty,
            Constructor::Array => return types.array(arguments[0]),
            Constructor::Set => return types.set(arguments[0]),
            Constructor::Map => return types.map(arguments[0], arguments[1]),
            Constructor::Enum(id) => (Definition::Enum(id), types.enum_type(id, arguments.clone())),
            Constructor::Alias(id) => (Definition::Alias(id), types.intern(TypeData::Alias(id, arguments.clone()))),
        };
        if let Some(mentions) = &mut self.mentions {
            mentions.push(Mention { definition, arguments, span });
            return ty;
        }
        // An alias that unfolds past the limits is refused here, where it has a place.
        types.components(ty);
        self.must_stop(span);
        ty
    }
}
