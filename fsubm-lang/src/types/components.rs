//! Normal forms: the paper's `nf` and `merge`, one level at a time.

use std::cell::Ref;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{EnumId, Scalar, Type, TypeData, TypeList, Types, Var};
use crate::limits;
use crate::name::Name;

/// One part of a normal form: no intersection, no alias and not `Top`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Component {
    /// The whole component.
    pub ty: Type,
    /// The component without its mark.
    pub base: Type,
    /// Whether it is marked `readonly`. Only variables, fields, arrays, maps and declared enums can be.
    pub readonly: bool,
}

/// What two components must share for one to be below the other.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    /// `Never`, or [`Type::ERROR`]: the exception, as it is below every component.
    Bottom,
    /// One scalar.
    Scalar(Scalar),
    /// One variable.
    Var(Var),
    /// A field with this label.
    Field(Name),
    /// A function with any number of parameters.
    Function,
    /// A quantifier.
    ForAll,
    /// A tuple with any number of parts.
    Tuple,
    /// An array.
    Array,
    /// A map.
    Map,
    /// One enum.
    Enum(EnumId),
}

/// Distinct components, in written order.
#[derive(Debug)]
pub struct Components {
    list: Vec<(Head, Component)>,
    /// Empty for a list that is quicker to scan.
    by_head: FxHashMap<Head, Vec<Component>>,
    bottom: Option<Type>,
}

impl Components {
    const SCAN_UP_TO: usize = 8;

    fn new(list: Vec<(Head, Component)>) -> Components {
        let mut by_head = FxHashMap::<Head, Vec<Component>>::default();
        if list.len() > Self::SCAN_UP_TO {
            list.iter().for_each(|(head, component)| by_head.entry(head.clone()).or_default().push(*component));
        }
        let bottom = list.iter().filter(|(head, _)| *head == Head::Bottom).map(|(_, component)| component.ty).max();
        Components { list, by_head, bottom }
    }

    /// Each component with its head.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Head, Component)> {
        self.list.iter().map(|(head, component)| (head, *component))
    }

    /// The components with this head.
    pub fn with_head(&self, wanted: &Head) -> Vec<Component> {
        if self.list.len() > Self::SCAN_UP_TO {
            return self.by_head.get(wanted).cloned().unwrap_or_default();
        }
        let mut found = Vec::new();
        for (head, component) in &self.list {
            if head == wanted {
                found.push(*component);
            }
        }
        found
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

    /// The declared type of what a field, an array or a map holds. Other components hold no value.
    pub fn content(&self, component: Component) -> Type {
        match self.data(component.base) {
            TypeData::Field(_, content) | TypeData::Array(content) | TypeData::Map(_, content) => content,
            _ => Type::NEVER,
        }
    }

    /// The type of a read of that content: what is read through a read-only component is read-only too.
    pub fn read(&self, component: Component) -> Type {
        self.readonly_if(component.readonly, self.content(component))
    }

    /// The parts of a tuple, or the arguments of an enum. Other components have none.
    pub fn parts(&self, component: Component) -> TypeList {
        match self.data(component.base) {
            TypeData::Tuple(parts) | TypeData::Enum(_, parts) => parts,
            _ => TypeList::default(),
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
        let (mut list, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![(ty, false)]);
        let mut listed = FxHashSet::default();
        while let Some((ty, readonly)) = pending.pop() {
            if !seen.insert((ty, readonly)) {
                continue;
            }
            if seen.len() > limits::COMPONENTS {
                return self.normalize(self.overflow(), bounds);
            }
            match self.data(ty) {
                TypeData::Top | TypeData::Bound(_) => {}
                TypeData::Readonly(inner) => pending.push((inner, true)),
                TypeData::Polyread(inner) => pending.push((inner, readonly)),
                TypeData::Alias(id, arguments) => pending.push((self.unfold(id, &arguments), readonly)),
                TypeData::Record(parts) | TypeData::Intersection(parts) => {
                    pending.extend(parts.iter().rev().map(|part| (*part, readonly)));
                }
                data => {
                    if let (TypeData::Var(variable), Bounds::Follow) = (&data, bounds) {
                        pending.push((self.bound(*variable), readonly));
                    }
                    let head = head_of(&data);
                    let component = if readonly { self.merge(ty, data) } else { Component::plain(ty) };
                    if listed.insert(self.anonymous(component.ty)) {
                        list.push((head, component));
                    }
                }
            }
        }
        Components::new(list)
    }

    /// `readonly` on one component.
    fn merge(&self, base: Type, data: TypeData) -> Component {
        match data {
            // Their arguments are their payloads, so the mark can move inside and print as users expect.
            TypeData::Tuple(_) | TypeData::Enum(EnumId::OPTION | EnumId::RESULT | EnumId::ORDERING, _) => {
                Component::plain(self.intern(data.map(|part, _| self.readonly(part))))
            }
            TypeData::Var(_) | TypeData::Field(..) | TypeData::Array(_) | TypeData::Map(..) | TypeData::Enum(..) => {
                Component { ty: self.intern(TypeData::Readonly(base)), base, readonly: true }
            }
            _ => Component::plain(base),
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

fn head_of(data: &TypeData) -> Head {
    match data {
        TypeData::Scalar(scalar) => Head::Scalar(*scalar),
        TypeData::Var(variable) => Head::Var(*variable),
        TypeData::Field(label, _) => Head::Field(label.clone()),
        TypeData::Function(..) => Head::Function,
        TypeData::ForAll { .. } => Head::ForAll,
        TypeData::Tuple(_) => Head::Tuple,
        TypeData::Array(_) => Head::Array,
        TypeData::Map(..) => Head::Map,
        TypeData::Enum(id, _) => Head::Enum(*id),
        _ => Head::Bottom,
    }
}
