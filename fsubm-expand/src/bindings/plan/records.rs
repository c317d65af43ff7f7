//! The accessors of handles.

use std::collections::HashSet;

use fsubm_lang::name::Name;
use fsubm_lang::span::Span;
use fsubm_lang::table::Id;
use fsubm_lang::typed::Item;
use fsubm_lang::types::{self, AliasId, Component, Type, Var};

use super::error::BoundaryError;
use super::{Choices, Constructor, HiddenId, Planner, RustType, View};

/// How many more hidden handles the fields of hidden handles may lead to. rustc pays for each, and a record nested
/// that deep is only ever printed.
const MAX_NESTED_HIDDEN: usize = 128;

pub(crate) struct Record {
    pub(crate) parameters: Vec<Var>,
    /// Whether it has a further parameter, for the `polyread` inside it.
    pub(crate) has_polyread: bool,
    /// Whether its type equals its own `readonly`, so that its access makes no difference.
    pub(crate) is_read_only: bool,
    /// In written order.
    pub(crate) fields: Vec<Field>,
}

pub(crate) struct Field {
    pub(crate) label: Name,
    /// Its label in the alias, if it is written there.
    pub(crate) span: Option<Span>,
    /// Its place among the sorted labels.
    pub(crate) position: usize,
    pub(crate) getter: Option<RustType>,
    pub(crate) setter: Option<Setter>,
    /// What `new` takes for it. The handle has a `new` if every field has this.
    pub(crate) initial: Option<RustType>,
}

pub(crate) struct Setter {
    pub(crate) accepts: RustType,
    pub(crate) old_value: RustType,
}

impl Planner<'_> {
    pub(super) fn named_record(&mut self, item: &Item, id: AliasId) -> Record {
        let types = &self.program.types;
        let alias = types.alias(id);
        let (mut fields, spans) = (self.fields(alias.body), self.written.labels(item));
        let taken = setter_names(&fields);
        for field in &mut fields {
            field.span = spans.get(&field.label).copied();
            let error = match &*field.label {
                "new" | "seal" => BoundaryError::ReservedField(field.label.clone()),
                label if taken.contains(label) => BoundaryError::SetterField(label["set_".len()..].into()),
                _ => continue,
            };
            field.getter = None;
            self.report(field.span.unwrap_or(item.name.span), error);
        }
        self.report_unused(item, &alias.parameters, &[], |variable| {
            types.has_error(alias.body) || types.mentions(alias.body, variable)
        });
        let is_read_only = types.is_readonly(alias.body);
        Record { parameters: alias.parameters.clone(), has_polyread: false, is_read_only, fields }
    }

    /// The hidden handles that the plan mentions, and those that their fields lead to, nearest first.
    pub(super) fn hidden_records(&mut self) -> Vec<(HiddenId, Record)> {
        let limit = self.translator.hidden.next_id().index() + MAX_NESTED_HIDDEN;
        let mut records = Vec::new();
        for id in (0..).map(HiddenId::from_index) {
            let count = self.translator.hidden.next_id().index();
            if id.index() == count {
                break;
            } else if self.translator.hidden[id].module == self.module {
                self.translator.may_hide = count < limit;
                records.push((id, self.hidden_record(id)));
            }
        }
        records
    }

    fn hidden_record(&mut self, id: HiddenId) -> Record {
        let hidden = &self.translator.hidden[id];
        let (ty, parameters, has_polyread) = (hidden.ty, hidden.variables.clone(), hidden.has_polyread);
        let mut fields = self.fields(ty);
        let labels: HashSet<Name> = fields.iter().map(|field| field.label.clone()).collect();
        for field in &mut fields {
            field.initial = None;
            field.getter.take_if(|_| &*field.label == "seal");
            field.setter.take_if(|_| labels.contains(format!("set_{}", field.label).as_str()));
        }
        Record { parameters, has_polyread, is_read_only: self.program.types.is_readonly(ty), fields }
    }

    fn fields(&mut self, record: Type) -> Vec<Field> {
        let types = &self.program.types;
        let (components, sorted, mut seen) = (types.components(record), types.labels(record), HashSet::new());
        let labels = components.labels().filter(|label| seen.insert(*label));
        let mut choices = Choices::default();
        let field = |label: &Name| {
            let cells = components.with_head(&types::Head::Field(label.clone()));
            self.field(label.clone(), sorted.partition_point(|other| other < label), &cells, &mut choices)
        };
        labels.map(field).collect()
    }

    /// A field that an intersection may describe several times, by `cells`.
    fn field(&mut self, label: Name, position: usize, cells: &[Component], choices: &mut Choices) -> Field {
        let types = &self.program.types;
        let content = |cell: &Component| types.content(*cell);
        let reads: Vec<Type> = cells.iter().map(|cell| types.read(*cell)).collect();
        let is_minimal =
            |ty: &&Type| reads.iter().all(|other| !types.is_subtype(*other, **ty) || types.is_subtype(**ty, *other));
        let read = *reads.iter().find(is_minimal).unwrap_or(&reads[0]);
        let writable = cells.iter().find(|cell| !cell.readonly).map(content);
        let suits_all =
            |ty: &Type| cells.iter().all(|cell| types.is_subtype(types.record([(label.clone(), *ty)]), cell.ty));
        let initial = writable.into_iter().chain(cells.iter().map(content)).find(suits_all);
        Field {
            span: None,
            position,
            getter: Some(self.shown(read, View::Own).unwrap_or(Constructor::Opaque.into())),
            setter: writable
                .and_then(|ty| self.shown(ty, View::Mutable))
                .map(|ty| Setter { accepts: self.accepted(ty.clone(), &mut Choices::default()), old_value: ty }),
            initial: initial.and_then(|ty| self.shown(ty, View::Mutable)).map(|ty| self.accepted(ty, choices)),
            label,
        }
    }
}

fn setter_names(fields: &[Field]) -> HashSet<String> {
    fields.iter().filter(|field| field.setter.is_some()).map(|field| format!("set_{}", field.label)).collect()
}
