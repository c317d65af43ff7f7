//! The methods of `Bool`.

use crate::runtime::Value;

/// `"true"` or `"false"`.
#[inline]
pub fn to_string(bool: bool) -> Value {
    if bool { "true" } else { "false" }.into()
}
