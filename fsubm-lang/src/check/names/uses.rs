//! Collects the uses of names, for [`Program::references`] and the tables beside it.
//!
//! Code may be checked several times, and only one attempt counts. Most names mean the same in all of them, and are
//! simply recorded. What `value.name` means depends on the value's type, so that use is attached to the value's node,
//! and counts only if the node ends up in the program.

use super::namespace::Restriction;
use crate::check::Purpose;
use crate::collections::{CollectVec, HashMap, PushAll, SortBy};
use crate::name::Ident;
use crate::span::Span;
use crate::typed::{Definition, ExprId, LocalId, Program, Reference, RestrictedUse, Target};
use crate::types::Type;

#[derive(Default)]
pub(in crate::check) struct Uses {
    /// Compiling needs only the restricted uses.
    purpose: Purpose,
    /// By the place of the use and that of the declaration, since the names in a format string share one token.
    recorded: HashMap<(Span, Span), Use>,
    attached: HashMap<ExprId, Use>,
    /// For each binder, the variable of the latest attempt, or in the end of the attempt that counts.
    variables: HashMap<Span, LocalId>,
    block_items: HashMap<Definition, Span>,
    /// The same for the value before each `.name`, by the span of the name.
    receivers: HashMap<Span, Type>,
    receiver_nodes: HashMap<ExprId, Span>,
}

pub(in crate::check) struct Use {
    name: Ident,
    target: Target,
    declaration: Span,
    pub(super) restrictions: Vec<Restriction>,
}

impl Use {
    pub(in crate::check) fn new(name: &Ident, target: Target, declaration: Span) -> Use {
        Use { name: name.clone(), target, declaration, restrictions: Vec::new() }
    }

    pub(in crate::check) fn restricted(mut self, restriction: Option<Restriction>) -> Use {
        self.restrictions.push_all(restriction);
        self
    }
}

impl Uses {
    pub(in crate::check) fn new(purpose: Purpose) -> Uses {
        Uses { purpose, ..Uses::default() }
    }

    /// Whether uses that have no restriction are kept too.
    pub(in crate::check) fn keeps_all(&self) -> bool {
        self.purpose == Purpose::Editing
    }

    pub(in crate::check) fn record(&mut self, found: Use) {
        if self.keeps_all() || !found.restrictions.is_empty() {
            self.recorded.insert((found.name.span, found.declaration), found);
        }
    }

    pub(in crate::check) fn attach(&mut self, value: ExprId, found: Use) {
        if self.keeps_all() || !found.restrictions.is_empty() {
            self.attached.insert(value, found);
        }
    }

    /// `value`, which has the type `ty`, stands before `.name`.
    pub(in crate::check) fn record_receiver(&mut self, value: ExprId, ty: Type, name: &Ident) {
        if self.purpose == Purpose::Editing {
            self.receivers.insert(name.span, ty);
            self.receiver_nodes.insert(value, name.span);
        }
    }

    /// `expr`, which has the type `ty`, is in the program.
    pub(in crate::check) fn keep_node(&mut self, expr: ExprId, ty: Type) {
        if let Some(name) = self.receiver_nodes.remove(&expr) {
            self.receivers.insert(name, ty);
        }
        if let Some(found) = self.attached.remove(&expr) {
            self.record(found);
        }
    }

    pub(in crate::check) fn record_variable(&mut self, span: Span, local: LocalId) {
        if self.purpose == Purpose::Editing {
            self.variables.insert(span, local);
        }
    }

    pub(in crate::check) fn declare_block_item(&mut self, definition: Definition, span: Span) {
        self.block_items.insert(definition, span);
    }

    pub(super) fn block_item(&self, definition: Definition) -> Option<Span> {
        self.block_items.get(&definition).copied()
    }

    pub(in crate::check) fn write_to(self, program: &mut Program) {
        let mut uses = self.recorded.into_iter().map(|(_, found)| found).collect_vec();
        uses.order_by(|found| (found.name.span, found.declaration));
        for Use { name, mut target, declaration, restrictions } in uses {
            if let (Target::Local(local), Some(kept)) = (&mut target, self.variables.get(&declaration)) {
                *local = *kept;
            }
            if self.purpose == Purpose::Editing {
                program.references.push(Reference { span: name.span, target, declaration });
            }
            let restricted =
                |Restriction { module, visibility }| RestrictedUse { name: name.clone(), module, visibility };
            program.restricted_uses.push_all(restrictions.into_iter().map(restricted));
        }
        (program.variables, program.receivers) = (self.variables, self.receivers);
    }
}
