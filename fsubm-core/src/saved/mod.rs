//! Saves and loads whole graphs through serde. docs/saved-form.md defines the format.
//!
//! What is public here is for generated code, and any release may change it.
//!
//! Objects do not know their types, so the derive describes each type as static data (`schema`). From the root's
//! description, `types` makes a table of every type that the graph can hold, and all walks follow that table.
//!
//! - To save, `save` writes the rows, `numbering` orders them in a `queue`, and `census` finds what is shared and counts
//!   them.
//! - To load, `load` builds the graph as if nothing were `readonly`, and then checks and seals its references.
//!
//! Only `heap` reads or makes objects.

mod census;
mod extern_type;
mod format;
mod heap;
mod load;
mod numbering;
mod queue;
mod save;
mod schema;
mod traits;
mod types;

pub use extern_type::{Extern, ListsDeserialize, ListsSerialize, deserialize_wrapper, serialize_wrapper};
pub use schema::{Case, Constructor, Enum, Schema, Struct};
pub use serde;
pub use traits::{Described, Loadable, Savable, load, save};
pub use types::{Type, Types};

pub use crate::__saved as implement;
