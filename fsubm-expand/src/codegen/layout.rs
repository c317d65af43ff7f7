//! How a value of a known type is held in Rust.

use std::rc::Rc;

use fsubm_lang::name::Name;
use fsubm_lang::types::{Kind, Scalar, Type};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::notes::Notes;
use super::{Generator, internal};

/// A tuple with more parts than this, nested ones included, is an object.
pub(super) const UNBOXED_PARTS: usize = 8;

/// The types that are Rust's own scalars.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unboxed {
    Int,
    Float,
    Bool,
}

impl Unboxed {
    pub(super) fn of(scalar: Scalar) -> Option<Unboxed> {
        match scalar {
            Scalar::Int => Some(Unboxed::Int),
            Scalar::Float => Some(Unboxed::Float),
            Scalar::Bool => Some(Unboxed::Bool),
            Scalar::Str => None,
        }
    }

    /// The runtime's `int`, `float` or `bool` after `prefix`, as in `from_int`, `into_float` and `same_bool`.
    pub(super) fn method(self, prefix: &str) -> Ident {
        let name = match self {
            Unboxed::Int => "int",
            Unboxed::Float => "float",
            Unboxed::Bool => "bool",
        };
        internal(&format!("{prefix}{name}"))
    }
}

/// A Rust type. Any value converts to any layout, so that subsumption needs no trace in the IR.
#[derive(Clone, PartialEq)]
pub(super) enum Layout {
    Unit,
    Scalar(Unboxed),
    /// A `Value`.
    Owned,
    /// A `Ref`.
    Lent,
    Tuple(Vec<Layout>),
}

impl Layout {
    /// The same with nothing owned, as parameters are passed.
    pub(super) fn lent(&self) -> Layout {
        match self {
            Layout::Owned => Layout::Lent,
            Layout::Tuple(parts) => Layout::Tuple(parts.iter().map(Layout::lent).collect()),
            other => other.clone(),
        }
    }

    /// The same in one variable, as a place that is assigned to needs.
    pub(super) fn whole(self) -> Layout {
        if matches!(self, Layout::Scalar(_)) { self } else { Layout::Owned }
    }
}

/// Answers about types, which are asked for at every node.
#[derive(Default)]
pub(super) struct Layouts {
    /// The answer is `None` for a type without values.
    layouts: Notes<Type, Option<Option<Layout>>>,
    labels: Notes<Type, Option<Rc<[Name]>>>,
}

impl Generator<'_> {
    /// How an owned value of this type is held. It depends on the type alone, so two crates agree on it.
    pub(super) fn layout(&mut self, ty: Type) -> Layout {
        self.inhabited_layout(ty).unwrap_or(Layout::Unit)
    }

    pub(super) fn inhabited_layout(&mut self, ty: Type) -> Option<Layout> {
        if let Some(known) = &self.layouts.layouts[ty] {
            return known.clone();
        }
        let mut budget = UNBOXED_PARTS;
        let layout = (self.program.types.kind(ty) != Kind::Never)
            .then(|| self.unboxed_layout(ty, &mut budget).unwrap_or(Layout::Owned));
        self.layouts.layouts[ty] = Some(layout.clone());
        layout
    }

    fn unboxed_layout(&self, ty: Type, budget: &mut usize) -> Option<Layout> {
        Some(match self.program.types.kind(ty) {
            Kind::Unit => Layout::Unit,
            Kind::Scalar(scalar) => Unboxed::of(scalar).map_or(Layout::Owned, Layout::Scalar),
            Kind::Tuple(parts) => {
                *budget = budget.checked_sub(parts.len())?;
                Layout::Tuple(parts.iter().map(|&part| self.unboxed_layout(part, budget)).collect::<Option<_>>()?)
            }
            _ => Layout::Owned,
        })
    }

    pub(super) fn labels(&mut self, ty: Type) -> Rc<[Name]> {
        self.layouts.labels[ty].get_or_insert_with(|| self.program.types.labels(ty).into()).clone()
    }

    pub(super) fn rust_type(&self, layout: &Layout) -> TokenStream {
        let rt = &self.rt;
        match layout {
            Layout::Unit => quote!(()),
            Layout::Scalar(Unboxed::Int) => quote!(#rt::i64),
            Layout::Scalar(Unboxed::Float) => quote!(#rt::f64),
            Layout::Scalar(Unboxed::Bool) => quote!(#rt::bool),
            Layout::Owned => quote!(#rt::Value),
            Layout::Lent => quote!(#rt::Ref<'_>),
            Layout::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.rust_type(part));
                quote!((#(#parts,)*))
            }
        }
    }
}
