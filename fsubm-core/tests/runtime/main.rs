//! The runtime, through the API that generated code uses.

mod freeing;
mod model;
mod values;
