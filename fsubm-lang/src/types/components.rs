//! Normal forms: the paper's `nf` and `merge`, one level at a time.
//!
//! The paper has no structs. `struct S { pub a: A, b: B }` is typed as its record `{#S: ()} & {a: A} & {S#b: B}`, where
//! no program can spell a label with `#`. Those labels only ever occur together, so one component, with the head
//! [`Head::Struct`], stands for all of them. The components of `S` are that one and `{a: A}`.

use std::cell::Ref;
use std::sync::Arc;

use super::{EnumId, ExternId, Scalar, StructId, Type, TypeData, TypeList, Types, Var};
use crate::collections::{CollectVec, HashMap, HashSet, PushAll, SortBy};
use crate::limits;
use crate::name::Name;

/// One part of a normal form: no intersection, no alias and not `Top`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Component {
    /// The whole component.
    pub ty: Type,
    /// The component without its mark.
    pub base: Type,
    /// Whether it is marked `readonly`. Only variables, fields, structs, collections and declared enums can be.
    pub readonly: bool,
}

/// The outermost form of a component. One component can be a subtype of another only if their heads are equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each is the form of `TypeData` with that name")]
pub enum Head {
    /// `Never` or [`Type::ERROR`]. These are the exception: they are subtypes of every component.
    Bottom,
    /// `()`
    Unit,
    Scalar(Scalar),
    Extern(ExternId),
    Var(Var),
    Field(Name),
    /// The name of a struct together with its fields that are not plain `pub`.
    Struct(StructId),
    /// With any number of parameters.
    Function,
    ForAll,
    /// With one part or more.
    Tuple,
    Array,
    Map,
    Set,
    Enum(EnumId),
}

/// Distinct components, in written order.
#[derive(Debug)]
pub struct Components {
    list: Vec<(Head, Component)>,
    /// Empty for a list that is quicker to scan.
    by_head: HashMap<Head, Vec<Component>>,
    bottom: Option<Type>,
    /// The position of the [`principal`](Types::principal) one, if these are a type's exposed components.
    principal: Option<usize>,
}

impl Components {
    const SCAN_UP_TO: usize = 8;

    fn new(list: Vec<(Head, Component)>) -> Components {
        let mut by_head = HashMap::<Head, Vec<Component>>::default();
        if list.len() > Self::SCAN_UP_TO {
            list.iter().for_each(|(head, component)| by_head.entry(head.clone()).or_default().push(*component));
        }
        let has = |bottom: &Type| list.iter().any(|(_, component)| component.ty == *bottom);
        let bottom = [Type::ERROR, Type::NEVER].into_iter().find(has);
        let first = |wanted: fn(&Head) -> bool| list.iter().position(|(head, _)| wanted(head));
        let principal = first(|head| *head == Head::Bottom)
            .or_else(|| first(|head| matches!(head, Head::Struct(_))))
            .or_else(|| first(|head| !matches!(head, Head::Var(_))));
        Components { list, by_head, bottom, principal }
    }

    /// Each component with its head.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Head, Component)> {
        self.list.iter().map(|(head, component)| (head, *component))
    }

    /// The components with this head.
    pub fn with_head(&self, wanted: &Head) -> Vec<Component> {
        let mut found = Vec::new();
        self.each_with_head(wanted, &mut |component| found.push(component));
        found
    }

    /// The same, without a list.
    pub fn each_with_head(&self, wanted: &Head, visit: &mut dyn FnMut(Component)) {
        if self.list.len() > Self::SCAN_UP_TO {
            return self.by_head.get(wanted).into_iter().flatten().for_each(|component| visit(*component));
        }
        for (head, component) in &self.list {
            if head == wanted {
                visit(*component);
            }
        }
    }

    /// The labels of the fields among them, with repeats.
    pub fn labels(&self) -> impl Iterator<Item = &Name> {
        self.list.iter().filter_map(|(head, _)| if let Head::Field(label) = head { Some(label) } else { None })
    }

    /// [`Type::ERROR`] or else [`Type::NEVER`], if it is among them.
    pub fn bottom(&self) -> Option<Type> {
        self.bottom
    }

    /// Whether there are none, as for `Top`.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }
}

impl Types {
    /// The normal form of `ty`. A value has the type if it has each component.
    pub fn components(&self, ty: Type) -> Arc<Components> {
        self.normal_form(ty, Bounds::Stay)
    }

    /// The components of `ty`, each variable followed by those of its bound: all that a value can be used as.
    pub fn exposed(&self, ty: Type) -> Arc<Components> {
        self.normal_form(ty, if self.newest_variable(ty).is_some() { Bounds::Follow } else { Bounds::Stay })
    }

    /// The component that says what every value of `ty` is, seen through aliases, intersections and bounds. `Top` and
    /// a variable without a bound have none. A type with two unrelated components has no value, and gets the first.
    pub fn principal(&self, ty: Type) -> Option<Component> {
        self.principal_with_head(ty).map(|(_, component)| component)
    }

    /// The head of the [`principal`](Self::principal) component. For a record it is that of some field.
    pub fn head(&self, ty: Type) -> Option<Head> {
        self.principal_with_head(ty).map(|(head, _)| head)
    }

    /// The [`parts`](Self::parts) of the [`principal`](Self::principal) component.
    pub fn arguments(&self, ty: Type) -> TypeList {
        self.principal(ty).map(|component| self.parts(component)).unwrap_or_default()
    }

    fn principal_with_head(&self, ty: Type) -> Option<(Head, Component)> {
        let exposed = self.exposed(ty);
        Some(exposed.list[exposed.principal?].clone())
    }

    /// The labels that every value of `ty` has at run time, sorted and each once. Private fields are among them.
    pub fn labels(&self, ty: Type) -> Vec<Name> {
        let mut labels = self.exposed(ty).labels().cloned().collect_vec();
        if let Some(Head::Struct(id)) = self.head(ty) {
            labels.push_all(self.structure(id).fields.iter().map(|field| field.name.name.clone()));
        }
        labels.order();
        labels.dedup();
        labels
    }

    /// The declared type of a field, of the elements of an array or a set, or of the values of a map.
    pub fn content(&self, component: Component) -> Type {
        self.parts(component).last().copied().unwrap_or(Type::NEVER)
    }

    /// The type of a read of that content: what is read through a read-only component is read-only too.
    pub fn read(&self, component: Component) -> Type {
        self.readonly_if(component.readonly, self.content(component))
    }

    /// The types directly inside a component, as declared: the parts of a tuple, the type of a field, the parameters
    /// and then the result of a function, or what stands in `<..>`.
    pub fn parts(&self, component: Component) -> TypeList {
        use TypeData::*;
        match self.data(component.base) {
            Tuple(parts) | Enum(_, parts) | Struct(_, parts) => parts,
            Field(_, content) | Array(content) | Set(content) => [content].into(),
            Map(key, value) => [key, value].into(),
            Function(parameters, result) => parameters.iter().copied().chain([result]).collect(),
            Never | Error | Scalar(_) | Extern(_) | Var(_) | ForAll { .. } => TypeList::default(),
            Top | Bound(_) | Record(_) | Intersection(_) | Readonly(_) | Polyread(_) | Alias(..) => {
                unreachable!("a component is normalised")
            }
        }
    }

    fn normal_form(&self, ty: Type, bounds: Bounds) -> Arc<Components> {
        let cell = || {
            Ref::map(self.nodes.borrow(), |nodes| match bounds {
                Bounds::Stay => &nodes[ty].components,
                Bounds::Follow => &nodes[ty].exposed,
            })
        };
        let known = cell().get().cloned();
        known.unwrap_or_else(|| {
            // Normalising interns types, so the table must not be borrowed meanwhile.
            let components = Arc::new(self.normalize(ty, bounds));
            cell().get_or_init(|| components).clone()
        })
    }

    /// A loop and not a recursion, since back ends call it on rustc's stack and aliases chain without limit.
    fn normalize(&self, ty: Type, bounds: Bounds) -> Components {
        use TypeData::*;
        let (mut list, mut seen, mut pending) = (Vec::new(), HashSet::default(), vec![(ty, false)]);
        let mut listed = HashSet::default();
        while let Some((ty, readonly)) = pending.pop() {
            if !seen.insert((ty, readonly)) {
                continue;
            }
            if seen.len() > limits::COMPONENTS {
                return self.normalize(self.overflow(), bounds);
            }
            let head = match self.data(ty) {
                Top | Bound(_) => continue,
                Readonly(inner) => {
                    pending.push((inner, true));
                    continue;
                }
                Polyread(inner) => {
                    pending.push((inner, readonly));
                    continue;
                }
                Alias(id, arguments) => {
                    pending.push((self.unfold(id, &arguments), readonly));
                    continue;
                }
                Record(parts) | Intersection(parts) => {
                    pending.push_all(parts.iter().rev().map(|part| (*part, readonly)));
                    continue;
                }
                Var(variable) => {
                    if let Bounds::Follow = bounds {
                        pending.push((self.bound(variable), readonly));
                    }
                    Head::Var(variable)
                }
                Struct(id, arguments) => {
                    for field in self.structure(id).fields.iter().rev().filter(|field| field.is_public()) {
                        let public = Field(field.name.name.clone(), self.field_type(id, &arguments, field));
                        pending.push((self.intern(public), readonly));
                    }
                    Head::Struct(id)
                }
                Never | Error => Head::Bottom,
                Scalar(scalar) => Head::Scalar(scalar),
                Extern(id) => Head::Extern(id),
                Field(label, _) => Head::Field(label),
                Function(..) => Head::Function,
                ForAll { .. } => Head::ForAll,
                Tuple(parts) if parts.is_empty() => Head::Unit,
                Tuple(_) => Head::Tuple,
                Array(_) => Head::Array,
                Map(..) => Head::Map,
                Set(_) => Head::Set,
                Enum(id, _) => Head::Enum(id),
            };
            let component = if readonly { self.merge(ty, &head) } else { Component::plain(ty) };
            if listed.insert(self.anonymous(component.ty)) {
                list.push((head, component));
            }
        }
        Components::new(list)
    }

    /// `readonly` on one component.
    fn merge(&self, base: Type, head: &Head) -> Component {
        use Head::*;
        match head {
            // Their arguments are their payloads, so the mark can move inside and print as users expect.
            Tuple | Enum(EnumId::OPTION | EnumId::RESULT | EnumId::ORDERING) => {
                Component::plain(self.intern(self.data(base).map(|part, _| self.readonly(part))))
            }
            Var(_) | Field(_) | Struct(_) | Array | Map | Set | Enum(_) => {
                Component { ty: self.intern(TypeData::Readonly(base)), base, readonly: true }
            }
            Bottom | Unit | Scalar(_) | Extern(_) | Function | ForAll => Component::plain(base),
        }
    }
}

impl Component {
    fn plain(ty: Type) -> Component {
        Component { ty, base: ty, readonly: false }
    }
}

#[derive(Clone, Copy)]
enum Bounds {
    Stay,
    Follow,
}
