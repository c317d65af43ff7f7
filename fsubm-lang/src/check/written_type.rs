//! From types as written to interned types.

use super::Checker;
use super::context::Reading;
use super::error::{Declared, ErrorKind, ItemError, NameError};
use super::items::Mention;
use super::names::habits::{self, Replacement};
use super::names::{Entry, Space, TypeConstructor};
use crate::name::Ident;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::ExprId;
use crate::types::{Head, Scalar, Type, TypeData, TypeList};

impl Checker<'_> {
    pub(super) fn written_type(&mut self, written: &ast::Type) -> Type {
        use ast::TypeKind::*;
        let types = self.types;
        match &written.kind {
            Named { name, arguments } => self.named_type(name, arguments, written.span),
            Record(fields) => {
                let is_new = self.first_of_each(fields.iter().map(|field| &field.label), Declared::Field);
                let fields = fields.iter().map(|field| (field.label.name.clone(), self.written_type(&field.ty)));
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
            Polyread(inner) => {
                self.met_polyread = true;
                match (self.written_type(inner), self.reading) {
                    (inner, Some(Reading::Mutable)) => inner,
                    (inner, Some(Reading::Readonly)) => types.readonly(inner),
                    (inner, Some(Reading::Marked)) => types.intern(TypeData::Polyread(inner)),
                    (_, None) => {
                        self.report(written.span, ItemError::StrayPolyread);
                        Type::ERROR
                    }
                }
            }
            Error => self.reported_elsewhere(),
        }
    }

    pub(super) fn written_types(&mut self, written: &[ast::Type]) -> TypeList {
        written.iter().map(|ty| self.written_type(ty)).collect()
    }

    /// What `ident` names among types, with an error if nothing.
    pub(super) fn type_constructor(&mut self, ident: &Ident) -> Option<TypeConstructor> {
        if let Some(found) = self.names.type_name(ident) {
            return Some(found);
        }
        let entry = self.names.entry(Space::Types, &ident.name);
        let Some(habit) = habits::of_type(&ident.name).filter(|_| entry != Some(Entry::Ambiguous)) else {
            self.unknown_name(Space::Types, ident);
            return None;
        };
        // After a refused `use std::collections::HashMap;` the name has had its error.
        if entry.is_none() {
            let error = NameError::RustHabit { owner: ident.name.clone(), member: None, advice: habit.advice };
            self.report_habit(ident.span, error);
        }
        match habit.replacement {
            Replacement::Predeclared(name) => self.names.predeclared_type(name),
            Replacement::Argument if entry.is_none() => {
                Some(TypeConstructor::generic(self.types, &["T"], |list| list[0]))
            }
            Replacement::Argument | Replacement::None => None,
        }
    }

    /// The value of `value as f64` or `value as usize`, whose type has been reported as Rust's. There `as` converts, so
    /// the advice to write `Float` or `Int` is replaced by advice that keeps the meaning.
    pub(super) fn rust_cast(&mut self, value: &ast::Expr, to: Type, written: Span) -> ExprId {
        let value = self.synthesize(value);
        let advice = match (self.types.head(self.type_of(value)), to) {
            (Some(Head::Scalar(Scalar::Int)), Type::FLOAT) => "`as` converts nothing here: write `.to_float()`",
            (Some(Head::Scalar(Scalar::Float)), Type::INT) => "`as` converts nothing here: write `.to_int()`",
            (Some(Head::Scalar(Scalar::Int)), Type::STR) => {
                "for the character with this number, write `Str::from_code_point(..).unwrap()`"
            }
            (Some(Head::Scalar(Scalar::Str)), Type::STR) => return value,
            (Some(Head::Scalar(Scalar::Int)), _) => "leave the cast out: every integer is an `Int`, and nothing wraps",
            (Some(Head::Scalar(Scalar::Float)), Type::FLOAT) => "leave the cast out: every float is a `Float`",
            (Some(Head::Scalar(Scalar::Bool)), Type::INT) => "write `if .. { 1 } else { 0 }`",
            (Some(Head::Scalar(Scalar::Str)), Type::INT) => "for a character's number, write `.code_points()[0]`",
            (Some(Head::Bottom), _) => return value,
            _ => "`as` converts nothing here: work the number out, as with a `match`",
        };
        for error in self.lasting_errors.get_mut(&written).into_iter().flatten() {
            if let ErrorKind::Name(NameError::RustHabit { advice: given, .. }) = &mut error.kind {
                *given = advice;
            }
        }
        value
    }

    pub(super) fn unknown_name(&mut self, space: Space, ident: &Ident) {
        match self.names.explain(space, &ident.name, self.may_suggest()) {
            Some(error) => self.report(ident.span, error),
            None => _ = self.reported_elsewhere(),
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
        let Some(constructor) = self.type_constructor(ident) else { return Type::ERROR };
        // A name of Rust's has had its error, whatever its arguments.
        if self.lasting_errors.contains_key(&ident.span) && constructor.parameters.len() != arguments.len() {
            return Type::ERROR;
        }
        if !self.takes_type_arguments(ident, constructor.parameters.len(), arguments.len(), span) {
            return Type::ERROR;
        }
        let ty = constructor.apply(types, &arguments);
        let Some(definition) = constructor.definition else { return ty };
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
