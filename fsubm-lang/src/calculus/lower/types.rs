//! From the checker's interned types to trees, and back.

use std::collections::BTreeMap;

use super::refusal::{Lowered, beyond, too_large};
use crate::calculus::types::{AliasUse, is_builtin};
use crate::calculus::{BinderName, Type, TypeForm, Variable};
use crate::limits;
use crate::name::Name;
use crate::span::Span;
use crate::types::{self, AliasId, TypeData, Types, Var};

/// A `type` item.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "a comment would repeat the field's name")]
pub struct Alias {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Type,
}

/// Turns the checker's types into those of the calculus, and remembers which aliases they use.
pub struct TypeLowering<'a> {
    types: &'a Types,
    /// The type parameters of the enclosing `fn` item. The checker makes new variables for them each time that it reads
    /// the signature, so they are matched by name.
    pub(super) function_parameters: Vec<Name>,
    /// The variables of the enclosing type abstractions inside that item, innermost last.
    pub(super) abstractions: Vec<Var>,
    aliases: BTreeMap<AliasId, Progress>,
    /// Nodes made so far. An interned type can be huge as a tree.
    work: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Entered,
    /// Its whole body has been lowered once, so it is not recursive.
    Finished,
}

/// What stands around a part of a type, innermost first.
#[derive(Clone, Copy)]
enum Scope<'a> {
    Outermost,
    /// The body of a quantifier, around which the finished tree has `level` others.
    Quantifier {
        level: usize,
        outer: &'a Scope<'a>,
    },
    /// The body of an alias. Its arguments are lowered wherever a parameter occurs, in the scope that wrote them.
    Alias {
        id: AliasId,
        arguments: &'a [types::Type],
        outer: &'a Scope<'a>,
    },
}

/// The lowering of one whole type.
#[derive(Clone, Copy)]
struct Request {
    span: Span,
    most_work: usize,
}

impl<'a> TypeLowering<'a> {
    /// Starts outside any binder.
    pub fn new(types: &'a Types) -> Self {
        TypeLowering {
            types,
            function_parameters: Vec::new(),
            abstractions: Vec::new(),
            aliases: BTreeMap::new(),
            work: 0,
        }
    }

    /// `ty` as a tree. If the calculus lacks a part of it, that is reported at `span`.
    pub fn lower(&mut self, ty: types::Type, span: Span) -> Lowered<Type> {
        let most_work = (self.work + limits::CALCULUS_DEPTH).min(limits::CALCULUS_SIZE);
        self.part(ty, &Scope::Outermost, 0, Request { span, most_work })
    }

    /// The declarations of the aliases that the types so far have used, in written order.
    pub fn aliases(&self, span: Span) -> Lowered<Vec<Alias>> {
        let mut bodies = TypeLowering::new(self.types);
        let declaration = |(&id, _): (&AliasId, _)| {
            let types::Alias { name, parameters, body, .. } = self.types.alias(id);
            let parameters = parameters.iter().map(|parameter| self.types.variable(*parameter).name).collect();
            Ok(Alias { name: name.clone(), parameters, body: bodies.lower(*body, span)? })
        };
        let used = self.aliases.iter().filter(|(_, progress)| **progress == Progress::Finished);
        used.filter(|(id, _)| !is_builtin(&self.types.alias(**id).name)).map(declaration).collect()
    }

    /// A part that the finished tree has under `depth` quantifiers.
    fn part(&mut self, ty: types::Type, scope: &Scope<'_>, depth: usize, request: Request) -> Lowered<Type> {
        use TypeData::*;
        self.work += 1;
        if self.work > request.most_work {
            return Err(too_large(request.span, "type"));
        }
        let types = self.types;
        let mut part = |ty: &types::Type| self.part(*ty, scope, depth, request);
        Ok(Type::from(match types.data(ty) {
            Top => TypeForm::Top,
            Scalar(scalar) => TypeForm::Scalar(scalar),
            Tuple(parts) if parts.is_empty() => TypeForm::Unit,
            Bound(index) => TypeForm::Bound(depth - 1 - scope.level_of(index)),
            Var(variable) => match scope.argument_for(variable, types) {
                Some((argument, outer)) => return self.part(argument, outer, depth, request),
                None => self.variable(variable, depth),
            },
            Field(label, field) => TypeForm::Record(label, part(&field)?),
            Record(parts) | Intersection(parts) => {
                return Ok(Type::intersection(parts.iter().map(part).collect::<Lowered<Vec<_>>>()?));
            }
            Function(parameters, result) => {
                TypeForm::Arrow(parameters.iter().map(&mut part).collect::<Lowered<_>>()?, part(&result)?)
            }
            ForAll { name, bound, body } => {
                let (bound, inside) = (part(&bound)?, Scope::Quantifier { level: depth, outer: scope });
                TypeForm::All(BinderName(name), bound, self.part(body, &inside, depth + 1, request)?)
            }
            Readonly(inner) => TypeForm::Readonly(part(&inner)?),
            Alias(id, arguments) => return self.alias(id, &arguments, scope, depth, request),
            Never | Error | Polyread(_) | Tuple(_) | Array(_) | Map(..) | Set(_) | Struct(..) | Extern(_)
            | Enum(..) => {
                return Err(beyond(request.span, &format!("type `{}`", types.display(ty))));
            }
        }))
    }

    fn alias(
        &mut self,
        id: AliasId,
        arguments: &[types::Type],
        scope: &Scope<'_>,
        depth: usize,
        request: Request,
    ) -> Lowered<Type> {
        let types::Alias { name, body, .. } = self.types.alias(id);
        // The inner `Pair` of `Pair<Pair<Int>>` is met while the outer one is entered, but not inside its body.
        if self.aliases.get(&id) == Some(&Progress::Entered) && scope.is_inside(id) {
            return Err(beyond(request.span, &format!("recursive types, such as `{name}`")));
        }
        self.aliases.entry(id).or_insert(Progress::Entered);
        let written = arguments.iter().map(|argument| self.part(*argument, scope, depth, request));
        let written = AliasUse { name: name.clone(), arguments: written.collect::<Lowered<_>>()? };
        let body = self.part(*body, &Scope::Alias { id, arguments, outer: scope }, depth, request)?;
        self.aliases.insert(id, Progress::Finished);
        // After `type Int = ..`, a program can no longer name the type of `1`, which `crest` may have to print.
        Ok(if is_builtin(name) { body } else { Type::new(body.form().clone(), Some(written)) })
    }

    fn variable(&self, id: Var, depth: usize) -> TypeForm {
        let name = self.types.variable(id).name;
        let of_function = || self.function_parameters.iter().rev().position(|parameter| *parameter == name);
        let index = self.abstractions.iter().rev().position(|variable| *variable == id);
        match index.or_else(|| Some(self.abstractions.len() + of_function()?)) {
            Some(index) => TypeForm::Bound(depth + index),
            None => TypeForm::Var(Variable { id, name }),
        }
    }
}

impl<'a> Scope<'a> {
    fn outwards(&self) -> impl Iterator<Item = &Scope<'a>> {
        std::iter::successors(Some(self), |scope| match scope {
            Scope::Outermost => None,
            Scope::Quantifier { outer, .. } | Scope::Alias { outer, .. } => Some(*outer),
        })
    }

    /// The level of the quantifier that binds [`TypeData::Bound`] of `index`.
    fn level_of(&self, index: u32) -> usize {
        let Some(Scope::Quantifier { level, .. }) = self.outwards().nth(index as usize) else {
            unreachable!("a type is lowered together with its quantifiers")
        };
        *level
    }

    /// If `variable` is a parameter of the innermost alias, its argument and that argument's scope.
    fn argument_for(&self, variable: Var, types: &Types) -> Option<(types::Type, &'a Scope<'a>)> {
        let innermost = self.outwards().find(|scope| matches!(scope, Scope::Alias { .. }));
        let Scope::Alias { id, arguments, outer } = *innermost? else { return None };
        let position = types.alias(id).parameters.iter().position(|parameter| *parameter == variable)?;
        Some((arguments[position], outer))
    }

    fn is_inside(&self, alias: AliasId) -> bool {
        self.outwards().any(|scope| matches!(scope, Scope::Alias { id, .. } if *id == alias))
    }
}

impl Type {
    /// The type as the subtyping algorithm knows it: the inverse of [`TypeLowering::lower`].
    pub fn intern(&self, types: &Types) -> types::Type {
        let intern = |part: &Type| part.intern(types);
        types.intern(match self.form() {
            TypeForm::Top => TypeData::Top,
            TypeForm::Unit => TypeData::Tuple([].into()),
            TypeForm::Scalar(scalar) => TypeData::Scalar(*scalar),
            TypeForm::Var(variable) => TypeData::Var(variable.id),
            TypeForm::Bound(index) => TypeData::Bound(*index as u32),
            TypeForm::Arrow(parameters, result) => {
                TypeData::Function(parameters.iter().map(intern).collect(), intern(result))
            }
            TypeForm::All(BinderName(name), bound, body) => {
                TypeData::ForAll { name: name.clone(), bound: intern(bound), body: intern(body) }
            }
            TypeForm::And(..) => TypeData::Intersection(self.components().into_iter().map(intern).collect()),
            TypeForm::Record(label, field) => TypeData::Field(label.clone(), intern(field)),
            TypeForm::Readonly(inner) => TypeData::Readonly(intern(inner)),
        })
    }
}
