//! Finding the field that `value.label` names, in a record or a struct.

use super::Checker;
use super::alternatives::{Alternatives, Projection};
use super::context::Expect;
use super::error::{Declared, MemberHint, NameError};
use super::names::{Use, Value};
use crate::builtins::Receiver;
use crate::collections::{CollectVec, PushAll};
use crate::name::{Ident, Name, closest};
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{Definition, ExprId, Target};
use crate::types::{EnumId, Head, Type, TypeData, Types};

impl Checker<'_> {
    /// The value before `.name`.
    pub(super) fn receiver(&mut self, value: &ast::Expr, name: &Ident) -> Alternatives {
        let typed = self.infer(value, Expect::Nothing);
        self.names.uses.record_receiver(typed.first, self.type_of(typed.first), name);
        typed
    }

    /// Every way to use `record` as something with the field `label`. A private field is reported, and given all the
    /// same.
    pub(super) fn field_projections(&mut self, record: &Alternatives, label: &Ident) -> Vec<Projection> {
        let types = self.types;
        let mut projections = self.projections(record, &Head::Field(label.name.clone()));
        let ty = self.type_of(record.first);
        let Some(Head::Struct(id)) = types.head(ty) else {
            for Projection { expr, .. } in &projections {
                if self.names.uses.keeps_all()
                    && let Some((target, span)) = alias_field(types, self.type_of(*expr), &label.name)
                {
                    self.names.uses.attach(*expr, Use::new(label, target, span));
                }
            }
            return projections;
        };
        let declared = types.structure(id);
        let Some(index) = declared.fields.iter().position(|field| field.name.name == label.name) else {
            return projections;
        };
        let field = &declared.fields[index];
        if !field.is_public() {
            if !self.names.can_see(declared.module, field.visibility) {
                let (owner, name) = (declared.name.clone(), label.name.clone());
                self.report(label.span, NameError::Private { what: Declared::Field, owner, name });
            }
            let hidden = self.projections(record, &Head::Struct(id)).into_iter().filter_map(|whole| {
                Some(Projection { component: types.struct_field(whole.component, &label.name)?, ..whole })
            });
            projections.push_all(hidden);
        }
        let restriction = self.names.restriction(declared.module, field.visibility);
        for Projection { expr, .. } in &projections {
            let found = Use::new(label, Target::StructField(id, index), field.name.span);
            self.names.uses.attach(*expr, found.restricted(restriction));
        }
        projections
    }

    /// Reports `record.label`, or with `is_call` `record.label(..)`.
    pub(super) fn unknown_field(&mut self, record: ExprId, label: &Ident, is_call: bool) -> ExprId {
        // The parser has reported a `value.` with nothing after it.
        if label.name.is_empty() || (is_call && self.names.environment.broken_members.contains(&label.name)) {
            let ty = self.reported_elsewhere();
            return self.placeholder(ty, label.span);
        }
        let owner = self.type_of(record);
        let hint = self.may_suggest().then(|| self.member_hint(owner, &label.name, is_call)).flatten();
        self.refuse(label.span, NameError::UnknownField { owner, name: label.name.clone(), is_call, hint })
    }

    /// Whether `value.name(..)` may have been meant as `name(value, ..)`.
    pub(super) fn is_free_function_for(&self, value: Type, name: &Name) -> bool {
        let Some(Value::Function(id)) = self.names.find_item_value(name) else { return false };
        let signature = &self.program.functions[id].signature;
        let anything = vec![Type::ERROR; signature.variables.len()];
        signature.parameters.first().is_some_and(|first| {
            self.types
                .is_subtype_but_for_readonly(value, self.types.substitute(first.ty, &signature.variables, &anything))
        })
    }

    pub(super) fn member_hint(&self, owner: Type, name: &Name, is_call: bool) -> Option<MemberHint> {
        let types = self.types;
        let (fields, methods) = (self.visible_fields(owner), self.method_names(owner));
        let declaration = types.head(owner).as_ref().and_then(Definition::of);
        let is_inside =
            |inner: &Type| self.visible_fields(*inner).contains(name) || self.method_names(*inner).contains(name);
        Some(if methods.contains(name) {
            MemberHint::Method
        } else if let Some(declaration) =
            declaration.filter(|owner| self.names.environment.member(*owner, name).is_some())
        {
            MemberHint::WithoutSelf(self.name_of(declaration)?)
        } else if types.head(owner) == Some(Head::Enum(EnumId::OPTION)) && types.arguments(owner).iter().any(is_inside)
        {
            MemberHint::InsideOption
        } else if is_call && self.is_free_function_for(owner, name) {
            MemberHint::FreeFunction
        } else {
            MemberHint::Misspelt(closest(name, fields.iter().chain(&methods).map(|known| &**known))?)
        })
    }

    /// The name of a struct, an enum or an extern type.
    pub(super) fn name_of(&self, definition: Definition) -> Option<Name> {
        match definition {
            Definition::Struct(id) => Some(self.types.structure(id).name.clone()),
            Definition::Enum(id) => Some(self.types.enumeration(id).name.clone()),
            Definition::Extern(id) => Some(self.types.extern_type(id).name.clone()),
            Definition::Alias(_) | Definition::Constant(_) | Definition::Function(_) => None,
        }
    }

    fn visible_fields(&self, ty: Type) -> Vec<Name> {
        let mut labels = self.types.exposed(ty).labels().cloned().collect_vec();
        if let Some(Head::Struct(id)) = self.types.head(ty) {
            let declared = self.types.structure(id);
            let visible = declared.fields.iter().filter(|field| self.names.can_see(declared.module, field.visibility));
            labels.push_all(visible.map(|field| field.name.name.clone()));
        }
        labels
    }

    fn method_names(&self, ty: Type) -> Vec<Name> {
        let mut names = Vec::new();
        for (head, _) in self.types.exposed(ty).iter() {
            names.push_all(
                Receiver::of(head).into_iter().flat_map(Receiver::methods).map(|method| method.name().into()),
            );
            let members = Definition::of(head).into_iter().flat_map(|owner| self.names.environment.members_of(owner));
            let methods = members.filter(|(_, member)| {
                self.names.can_see(member.module, member.visibility) && self.as_method(member.definition).is_some()
            });
            names.push_all(methods.map(|(name, _)| name.clone()));
        }
        names
    }
}

/// Where `name` is spelled as a label, by the outermost of the aliases behind `ty` that does.
pub(super) fn alias_field(types: &Types, ty: Type, name: &Name) -> Option<(Target, Span)> {
    // Each read of a field asks this, and aliases can chain without limit.
    const MOST_STEPS: usize = 64;
    let mut pending = vec![ty];
    for _ in 0..MOST_STEPS {
        use TypeData::*;
        match types.data(pending.pop()?) {
            Alias(id, arguments) => {
                let alias = types.alias(id);
                if let Some(&index) = alias.label_positions.get(name) {
                    return Some((Target::AliasField(id, index), alias.labels[index].name.span));
                }
                pending.push(types.unfold(id, &arguments));
            }
            Readonly(inner) | Polyread(inner) => pending.push(inner),
            Var(variable) => pending.push(types.bound(variable)),
            Intersection(parts) => pending.extend(parts.iter().rev()),
            Top
            | Never
            | Error
            | Scalar(_)
            | Extern(_)
            | Bound(_)
            | Field(..)
            | Record(_)
            | Function(..)
            | ForAll { .. }
            | Tuple(_)
            | Array(_)
            | Map(..)
            | Set(_)
            | Struct(..)
            | Enum(..) => {}
        }
    }
    None
}
