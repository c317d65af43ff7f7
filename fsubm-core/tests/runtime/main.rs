//! The runtime, through the API that generated code uses.

mod values;
