//! Extern types, which are saved by the serde traits of their Rust types.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::boundary::glue::{Wrapped, Wrapper};
use crate::runtime::Value;

type Save = fn(&Value) -> &dyn erased_serde::Serialize;
type Load = fn(&mut dyn erased_serde::Deserializer<'_>) -> erased_serde::Result<Value>;

/// An `extern type` item.
pub struct Extern {
    pub(super) name: &'static str,
    /// Whether it lists `Eq + Hash`.
    pub(super) can_be_key: bool,
    save: Option<Save>,
    load: Option<Load>,
}

/// rustc reports a Rust type without the trait once, where this is implemented.
pub trait ListsSerialize: Wrapper<Rust: Serialize> {}

/// Like [`ListsSerialize`].
pub trait ListsDeserialize: Wrapper<Rust: DeserializeOwned> {}

impl Extern {
    /// One that can be neither saved nor loaded yet.
    pub const fn new(name: &'static str, can_be_key: bool) -> Self {
        Self { name, can_be_key, save: None, load: None }
    }

    /// Allows saving.
    #[must_use]
    pub const fn with_serialize<W: ListsSerialize>(self) -> Self {
        Self { save: Some(|value| value.extern_ref::<W::Rust>()), ..self }
    }

    /// Allows loading.
    #[must_use]
    pub const fn with_deserialize<W: ListsDeserialize>(self) -> Self {
        let load: Load = |input| Ok(Wrapped::to_value(&Wrapped::<W>::wrap(erased_serde::deserialize(input)?)));
        Self { load: Some(load), ..self }
    }

    /// The Rust value in `value`.
    pub(super) fn content<'v>(&self, value: &'v Value) -> &'v dyn erased_serde::Serialize {
        self.save.expect("whatever derives `Serialize` holds only types that have it")(value)
    }

    pub(super) fn load<'de, D: Deserializer<'de>>(&self, input: D) -> Result<Value, D::Error> {
        let load = self.load.expect("whatever derives `Deserialize` holds only types that have it");
        load(&mut <dyn erased_serde::Deserializer>::erase(input)).map_err(serde::de::Error::custom)
    }
}

/// By itself, a wrapper is saved as its Rust value.
pub fn serialize_wrapper<W: ListsSerialize, S: Serializer>(wrapper: &W, output: S) -> Result<S::Ok, S::Error> {
    Wrapped::get(wrapper).serialize(output)
}

/// The inverse of [`serialize_wrapper`].
pub fn deserialize_wrapper<'de, W: ListsDeserialize, D: Deserializer<'de>>(input: D) -> Result<W, D::Error> {
    W::Rust::deserialize(input).map(Wrapped::wrap)
}
