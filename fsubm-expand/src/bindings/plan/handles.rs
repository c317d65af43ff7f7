//! The handles of records and structs, and their accessors.

use fsubm_lang::collections::{CollectVec, HashSet, SortBy};
use fsubm_lang::name::Name;
use fsubm_lang::span::Span;
use fsubm_lang::table::Id;
use fsubm_lang::typed::{Attributes, Item, Visibility};
use fsubm_lang::types::{AliasId, Component, Head, StructId, Type, Var};

use super::Planner;
use super::arguments::Choices;
use super::error::BoundaryError;
use super::rust_type::{Constructor, HiddenId, RustType, View};
use super::shape::always_writable;

/// How many more hidden handles the fields of hidden handles may lead to. rustc pays for each, and a record nested
/// that deep is only ever printed.
const MAX_NESTED_HIDDEN: usize = 128;

pub(crate) struct Handle {
    pub(crate) parameters: Vec<Var>,
    /// Whether it has a further parameter, for the `polyread` inside it.
    pub(crate) has_polyread: bool,
    /// Whether its type equals its own `readonly`, so that its access makes no difference.
    pub(crate) is_read_only: bool,
    /// `None` for a structural record, and for any hidden type.
    pub(crate) structure: Option<StructId>,
    /// How many fields the type has, private ones included.
    pub(crate) width: usize,
    /// Those that Rust may know of, in written order.
    pub(crate) fields: Vec<Field>,
    /// Whether `new` is generated. Then every field is among [`Self::fields`], and has its [`Field::initial`].
    pub(crate) has_new: bool,
}

pub(crate) struct Field {
    pub(crate) label: Name,
    /// Its label in the declaration, if it is written there.
    pub(crate) span: Option<Span>,
    pub(crate) attributes: Attributes,
    pub(crate) visibility: Visibility,
    /// Its place among the sorted labels.
    pub(crate) position: usize,
    pub(crate) getter: Option<RustType>,
    pub(crate) setter: Option<Setter>,
    /// What `new` takes for it.
    pub(crate) initial: Option<RustType>,
}

pub(crate) struct Setter {
    pub(crate) accepts: RustType,
    pub(crate) old_value: RustType,
    /// Whether the field is writable only in the mutable reading of `polyread`.
    pub(crate) is_polyread: bool,
}

/// What the fields of one handle share while they are planned.
struct Fields {
    /// Sorted, and with the private ones.
    labels: Vec<Name>,
    /// The accesses that the arguments of `new` choose.
    choices: Choices,
    /// If the type has `polyread`, its part that is writable in both readings.
    always_writable: Option<Type>,
}

impl Planner<'_> {
    pub(super) fn record_handle(&mut self, item: &Item, id: AliasId) -> Handle {
        let (types, alias) = (&self.program.types, self.program.types.alias(id));
        let mut handle = self.handle_of_public_fields(alias.body, &alias.parameters, false);
        for label in &alias.labels {
            if let Some(field) = handle.fields.iter_mut().find(|field| field.label == label.name.name) {
                (field.span, field.attributes) = (Some(label.name.span), label.attributes.clone());
            }
        }
        handle.has_new = !handle.fields.is_empty() && handle.fields.iter().all(|field| field.initial.is_some());
        self.report_colliding_getters(item, &mut handle.fields, &["new", "seal"]);
        self.report_unused(&item.type_parameters, &alias.parameters, &[], |variable| {
            types.has_error(alias.body) || types.mentions(alias.body, variable)
        });
        handle
    }

    pub(super) fn struct_handle(&mut self, item: &Item, id: StructId) -> Handle {
        let (types, declaration) = (&self.program.types, self.program.types.structure(id));
        let mut labels = declaration.fields.iter().map(|field| field.name.name.clone()).collect_vec();
        labels.order();
        let mut shared = Fields { labels, choices: Choices::default(), always_writable: None };
        let mut fields = Vec::new();
        for declared in declaration.fields.iter().filter(|field| field.visibility != Visibility::Private) {
            let label = &declared.name.name;
            let cell = types.record([(label.clone(), declared.ty)]);
            fields.push(Field {
                span: Some(declared.name.span),
                attributes: declared.attributes.clone(),
                visibility: declared.visibility,
                ..self.field(label, cell, &mut shared)
            });
        }
        let has_new = declaration.fields.iter().all(|field| field.is_public())
            && fields.iter().all(|field| field.initial.is_some())
            && self.members_of(item.definition).all(|member| &*member.name.name != "new");
        self.report_colliding_getters(item, &mut fields, if has_new { &["new", "seal"] } else { &["seal"] });
        let (parameters, width) = (declaration.parameters.clone(), shared.labels.len());
        Handle { parameters, has_polyread: false, is_read_only: false, structure: Some(id), width, fields, has_new }
    }

    /// The hidden handles that the plan mentions, and those that their fields lead to, nearest first.
    pub(super) fn hidden_handles(&mut self) -> Vec<(HiddenId, Handle)> {
        let limit = self.translator.hidden.count() + MAX_NESTED_HIDDEN;
        let mut handles = Vec::new();
        for id in (0..).map(HiddenId::from_index) {
            let count = self.translator.hidden.count();
            if id.index() == count {
                break;
            } else if self.translator.hidden[id].module == self.module {
                self.translator.may_hide = count < limit;
                handles.push((id, self.hidden_handle(id)));
            }
        }
        handles
    }

    /// Nobody asked for this handle, so an accessor whose name is taken is left out, and is no error.
    fn hidden_handle(&mut self, id: HiddenId) -> Handle {
        let hidden = &self.translator.hidden[id];
        let mut handle = self.handle_of_public_fields(hidden.ty, &hidden.variables.clone(), hidden.has_polyread);
        let (types, ty) = (&self.program.types, self.translator.hidden[id].ty);
        let declaration = if let Some(Head::Struct(id)) = types.head(ty) { Some(types.structure(id)) } else { None };
        let declaration = declaration.filter(|declaration| declaration.module == self.module);
        let labels: HashSet<Name> = handle.fields.iter().map(|field| field.label.clone()).collect();
        for field in &mut handle.fields {
            field.span = declaration.and_then(|declaration| declaration.field(&field.label)).map(|own| own.name.span);
            field.getter.take_if(|_| &*field.label == "seal");
            field.setter.take_if(|_| labels.contains(format!("set_{}", field.label).as_str()));
        }
        handle
    }

    fn handle_of_public_fields(&mut self, ty: Type, parameters: &[Var], has_polyread: bool) -> Handle {
        let types = &self.program.types;
        let always_writable = has_polyread.then(|| always_writable(types, ty));
        let mut shared = Fields { labels: types.labels(ty), choices: Choices::default(), always_writable };
        let (components, mut seen) = (types.components(ty), HashSet::new());
        let labels = components.labels().filter(|label| seen.insert(*label));
        Handle {
            parameters: parameters.to_vec(),
            has_polyread,
            is_read_only: types.is_readonly(ty),
            structure: None,
            width: shared.labels.len(),
            fields: labels.map(|label| self.field(label, ty, &mut shared)).collect_vec(),
            has_new: false,
        }
    }

    /// The field `label` of `record`. An intersection may describe it several times, by one component each.
    fn field(&mut self, label: &Name, record: Type, shared: &mut Fields) -> Field {
        let (types, head) = (&self.program.types, Head::Field(label.clone()));
        let cells = types.components(record).with_head(&head);
        let is_polyread = |cell: &Component| {
            shared.always_writable.is_some_and(|part| !types.components(part).with_head(&head).contains(cell))
        };
        let reads_as_subtype =
            |one: &Component, other: &Component| types.is_subtype(types.read(*one), types.read(*other));
        let is_most_precise = |cell: &&Component| {
            cells.iter().all(|other| !reads_as_subtype(other, cell) || reads_as_subtype(cell, other))
        };
        let read = cells.iter().find(is_most_precise).unwrap_or(&cells[0]);
        let getter_view = if is_polyread(read) { View::OwnAndPolyread } else { View::Own };
        let getter = self.try_translate(types.read(*read), getter_view).unwrap_or(Constructor::Opaque.into());

        let writable = cells.iter().filter(|cell| !cell.readonly).min_by_key(|cell| is_polyread(cell));
        let setter = writable.and_then(|cell| {
            let old_value = self.try_translate(types.content(*cell), View::Mutable)?;
            let accepts = self.accepted(old_value.clone(), &mut Choices::default());
            Some(Setter { accepts, old_value, is_polyread: is_polyread(cell) })
        });

        let suits_all =
            |ty: &Type| cells.iter().all(|cell| types.is_subtype(types.record([(label.clone(), *ty)]), cell.ty));
        let initial = writable.into_iter().chain(&cells).map(|cell| types.content(*cell)).find(suits_all);
        let initial = initial.and_then(|ty| self.try_translate(ty, View::Mutable));
        Field {
            label: label.clone(),
            span: None,
            attributes: Attributes::default(),
            visibility: Visibility::Public,
            position: shared.labels.partition_point(|other| other < label),
            getter: Some(getter),
            setter,
            initial: initial.map(|ty| self.accepted(ty, &mut shared.choices)),
        }
    }

    /// Reports and removes each getter that has the name of a setter, or one of the `reserved` names.
    fn report_colliding_getters(&mut self, item: &Item, fields: &mut [Field], reserved: &[&str]) {
        let with_setters = fields.iter().filter(|field| field.setter.is_some());
        let setters: HashSet<String> = with_setters.map(|field| format!("set_{}", field.label)).collect();
        for field in fields {
            let error = if reserved.contains(&&*field.label) {
                BoundaryError::ReservedField(field.label.clone())
            } else if setters.contains(&*field.label) {
                BoundaryError::SetterField(field.label["set_".len()..].into())
            } else {
                continue;
            };
            field.getter = None;
            self.report(field.span.unwrap_or(item.name.span), error);
        }
    }
}
