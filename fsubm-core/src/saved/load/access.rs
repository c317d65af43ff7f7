//! Applies `readonly` to a graph whose references agree once it is erased.
//!
//! If one array were both an `Array<Node>` and an `Array<readonly Node>`, a view could go in by the second reference
//! and come out mutable by the first. So all the mutable references to an object must have exactly one type. A
//! reference is mutable if a path without `readonly` leads to it from the root.
//!
//! That one type also says which references in the object to seal. It may become known only at the end of a file, so
//! sealing is a walk of its own.

use std::collections::HashSet;
use std::collections::hash_map::Entry::{Occupied, Vacant};

use crate::runtime::{NoFree, Ref, Value};
use crate::saved::census::{FieldName, TwoTypes};
use crate::saved::heap::{self, Address, Compound};
use crate::saved::schema::Kind;
use crate::saved::types::{FastMap, Type, Types};

pub(super) struct Conflict {
    pub(super) object: Address,
    pub(super) types: TwoTypes,
}

/// Checks the mutable references of a graph that has no seals, and seals the others. Gives the new root.
pub(super) fn seal(types: &Types, root: Value, ty: Type, held: NoFree<'_>) -> Result<Value, Conflict> {
    if !types.holds_views() {
        return Ok(root);
    }
    // Nothing can be written through a view, but a file that lies about what is in it is damaged all the same.
    if types[ty].is_readonly && types[ty].constructor.kind() == Kind::Mutable {
        let mut walk = Walk::new(types, held, Phase::Checking);
        walk.object(held.keep(&root), ty)?;
        walk.pending_objects()?;
    }
    let mut walk = Walk::new(types, held, Phase::Sealing);
    let sealed = walk.value(held.keep(&root), ty)?;
    walk.pending_objects()?;
    walk.viewed_values()?;
    Ok(sealed.unwrap_or(root))
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Checking,
    Sealing,
    /// Sealing in the objects that only views reach. Their types may differ, and the first counts.
    SealingInViews,
}

/// What must replace a value, if it or one of its parts needs a seal.
type Replacement = Option<Value>;

struct Walk<'a> {
    types: &'a Types,
    held: NoFree<'a>,
    phase: Phase,
    objects: FastMap<Address, Type>,
    /// Each tuple and variant is rebuilt once for each type, so sharing survives.
    compounds: FastMap<(Address, Type), Replacement>,
    /// Objects whose contents are yet to be walked.
    pending: Vec<(Ref<'a>, Type)>,
    /// Values that were met at a read-only type.
    viewed: Vec<(Ref<'a>, Type)>,
}

/// A `Some`, a tuple or a variant whose parts are being walked.
struct Open<'a> {
    value: Ref<'a>,
    ty: Type,
    form: Compound,
    parts_done: usize,
    /// Empty until a part changes, and then all the parts so far.
    new_parts: Vec<Value>,
}

enum Step<'a> {
    Open(Open<'a>),
    Done(Replacement),
}

impl<'a> Walk<'a> {
    fn new(types: &'a Types, held: NoFree<'a>, phase: Phase) -> Self {
        let (objects, compounds) = Default::default();
        Self { types, held, phase, objects, compounds, pending: Vec::new(), viewed: Vec::new() }
    }

    fn pending_objects(&mut self) -> Result<(), Conflict> {
        while let Some((object, ty)) = self.pending.pop() {
            self.object(object, ty)?;
        }
        Ok(())
    }

    fn viewed_values(&mut self) -> Result<(), Conflict> {
        self.phase = Phase::SealingInViews;
        let mut opened = HashSet::new();
        while let Some((value, ty)) = self.viewed.pop() {
            let (entry, Some(address)) = (&self.types[ty], heap::address(&value)) else { continue };
            if entry.constructor.kind() == Kind::Mutable {
                self.meet_object(value, address, ty)?;
                self.pending_objects()?;
            } else if let Some(form) = Compound::of(&value, entry.constructor)
                && opened.insert((address, ty))
            {
                let parts = entry.payloads[form.payload()].iter().enumerate();
                let parts = parts.filter(|(_, ty)| self.types[**ty].holds_objects);
                self.viewed.extend(parts.map(|(position, ty)| (form.part(value, position), *ty)));
            }
        }
        Ok(())
    }

    fn object(&mut self, object: Ref<'a>, ty: Type) -> Result<(), Conflict> {
        let entry = &self.types[ty];
        if !entry.payloads[0].iter().any(|part| self.types[*part].holds_objects) {
            return Ok(());
        }
        let (mut contents, mut has_changed) = (heap::contents(&object, entry, self.held), false);
        for (position, (content, ty)) in contents.iter_mut().zip(entry.payloads[0].iter().cycle()).enumerate() {
            let replacement = self.value(*content, *ty).map_err(|mut conflict| {
                conflict.types.field = FieldName::of(entry, position);
                conflict
            })?;
            if let Some(replacement) = replacement {
                (*content, has_changed) = (self.held.keep(&replacement), true);
            }
        }
        if has_changed {
            heap::clear(&object, entry);
            // The keys differed before, and a seal makes no difference to that.
            _ = heap::fill(&object, entry, contents.into_iter().map(Ref::own));
        }
        Ok(())
    }

    /// A loop and not a recursion, since variants nest without limit.
    fn value(&mut self, value: Ref<'a>, ty: Type) -> Result<Replacement, Conflict> {
        let (mut holders, mut step) = (Vec::<Open>::new(), self.enter(value, ty)?);
        loop {
            let current = match step {
                Step::Open(open) => open,
                Step::Done(replacement) => match holders.pop() {
                    Some(holder) => holder.with_part(replacement),
                    None => return Ok(replacement),
                },
            };
            step = match self.types[current.ty].payloads[current.form.payload()].get(current.parts_done) {
                Some(ty) => {
                    let part = current.form.part(current.value, current.parts_done);
                    holders.push(current);
                    self.enter(part, *ty)?
                }
                None => Step::Done(self.close(current)),
            };
        }
    }

    fn enter(&mut self, value: Ref<'a>, ty: Type) -> Result<Step<'a>, Conflict> {
        let entry = &self.types[ty];
        let Some(address) = heap::address(&value).filter(|_| entry.holds_objects) else { return Ok(Step::Done(None)) };
        if entry.is_readonly {
            if self.phase == Phase::Checking {
                return Ok(Step::Done(None));
            }
            self.viewed.push((value, ty));
            return Ok(Step::Done(Some(value.own().seal())));
        }
        if entry.constructor.kind() == Kind::Mutable {
            self.meet_object(value, address, ty)?;
            return Ok(Step::Done(None));
        }
        Ok(match (self.compounds.get(&(address, ty)), Compound::of(&value, entry.constructor)) {
            (Some(known), _) => Step::Done(known.clone()),
            (None, Some(form)) => Step::Open(Open { value, ty, form, parts_done: 0, new_parts: Vec::new() }),
            (None, None) => Step::Done(None),
        })
    }

    fn meet_object(&mut self, value: Ref<'a>, object: Address, ty: Type) -> Result<(), Conflict> {
        match self.objects.entry(object) {
            Vacant(vacant) => self.pending.push((value, *vacant.insert(ty))),
            Occupied(known) if *known.get() == ty || self.phase == Phase::SealingInViews => {}
            Occupied(known) => {
                return Err(Conflict { object, types: TwoTypes { first: *known.get(), second: ty, field: None } });
            }
        }
        Ok(())
    }

    fn close(&mut self, Open { value, ty, form, new_parts, .. }: Open<'a>) -> Replacement {
        let replacement = (!new_parts.is_empty()).then(|| form.build(new_parts.into_iter()));
        if let (Compound::Tuple | Compound::Variant(_), Some(address)) = (form, heap::address(&value)) {
            self.compounds.insert((address, ty), replacement.clone());
        }
        replacement
    }
}

impl Open<'_> {
    fn with_part(mut self, replacement: Replacement) -> Self {
        if replacement.is_some() || !self.new_parts.is_empty() {
            let old = |position| self.form.part(self.value, position).own();
            self.new_parts.extend((self.new_parts.len()..self.parts_done).map(old));
            self.new_parts.push(replacement.unwrap_or_else(|| old(self.parts_done)));
        }
        self.parts_done += 1;
        self
    }
}
