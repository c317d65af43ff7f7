//! The language's `Str`, as Rust sees it.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

use super::Value;

/// An immutable string that is cheap to clone. It derefs to [`str`].
///
/// ```
/// # use fsubm_core as fsubm;
/// let name = fsubm::Str::from("main");
/// assert_eq!(name, "main");
/// assert!(name.starts_with('m'));
/// assert_eq!(String::from(name), "main");
/// ```
#[derive(Clone)]
pub struct Str(Value);

impl Str {
    /// The text.
    ///
    /// ```
    /// # use fsubm_core as fsubm;
    /// assert!(matches!(fsubm::Str::from("main").as_str(), "main"));
    /// ```
    #[inline]
    pub fn as_str(&self) -> &str {
        self.0.str()
    }
}

impl Value {
    /// The string that this is known to be. For another kind, reading its text panics.
    #[inline]
    pub fn into_str(self) -> Str {
        Str(self)
    }
}

impl From<Str> for Value {
    #[inline]
    fn from(text: Str) -> Self {
        text.0
    }
}

impl Default for Str {
    fn default() -> Self {
        "".into()
    }
}

impl Deref for Str {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl AsRef<str> for Str {
    fn as_ref(&self) -> &str {
        self
    }
}

impl Borrow<str> for Str {
    fn borrow(&self) -> &str {
        self
    }
}

impl From<&str> for Str {
    #[inline]
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl From<String> for Str {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl From<&String> for Str {
    fn from(text: &String) -> Self {
        text.as_str().into()
    }
}

impl From<Str> for String {
    fn from(text: Str) -> Self {
        text.as_str().into()
    }
}

impl From<&Str> for String {
    fn from(text: &Str) -> Self {
        (**text).into()
    }
}

impl FromIterator<Str> for String {
    fn from_iter<I: IntoIterator<Item = Str>>(texts: I) -> Self {
        texts.into_iter().fold(Self::new(), |all, text| all + &text)
    }
}

impl fmt::Debug for Str {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), out)
    }
}

impl fmt::Display for Str {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.as_str(), out)
    }
}

impl Hash for Str {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.as_str().hash(hasher);
    }
}

impl Eq for Str {}

impl Ord for Str {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other)
    }
}

impl PartialOrd for Str {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Str {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
    }
}

macro_rules! compare_as_text {
    ($($text:ty),*) => {$(
        impl PartialEq<$text> for Str {
            #[inline]
            fn eq(&self, text: &$text) -> bool {
                self.0.has_text(text)
            }
        }

        impl PartialEq<Str> for $text {
            #[inline]
            fn eq(&self, other: &Str) -> bool {
                other.0.has_text(self)
            }
        }
    )*};
}

compare_as_text!(str, &str, String);
