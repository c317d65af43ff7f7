//! What an extern type says that its Rust values can do.

use rustc_hash::FxHashSet;

use super::{ExternId, Head, Type, Types};
use crate::limits;

/// A trait that may be listed after the `:` of an `extern type`. It prints as it is spelt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "they are Rust's and serde's")]
pub enum Trait {
    PartialEq,
    Eq,
    Hash,
    Display,
    Serialize,
    Deserialize,
}

impl Types {
    /// An extern type without `wanted` that comparing or hashing a value of type `ty` could reach.
    ///
    /// Those operations enter tuples and variants. They stop at records and collections, which go by identity.
    pub fn extern_lacking(&self, ty: Type, wanted: Trait) -> Option<ExternId> {
        self.externs.iter().find(|(_, declared)| !declared.traits.contains(&wanted))?;
        let (mut seen, mut pending) = (FxHashSet::default(), vec![ty]);
        while let Some(ty) = pending.pop().filter(|_| seen.len() < limits::COMPONENTS) {
            for (head, component) in self.exposed(ty).iter().filter(|(_, component)| seen.insert(component.ty)) {
                match *head {
                    Head::Extern(id) if !self.externs[id].traits.contains(&wanted) => return Some(id),
                    Head::Tuple => pending.extend(&*self.parts(component)),
                    Head::Enum(id) => {
                        pending.extend((0..self.enums[id].variants.len()).flat_map(|i| self.payload(component, i)));
                    }
                    Head::Bottom
                    | Head::Unit
                    | Head::Scalar(_)
                    | Head::Extern(_)
                    | Head::Var(_)
                    | Head::Field(_)
                    | Head::Struct(_)
                    | Head::Function
                    | Head::ForAll
                    | Head::Array
                    | Head::Map
                    | Head::Set => {}
                }
            }
        }
        None
    }
}
