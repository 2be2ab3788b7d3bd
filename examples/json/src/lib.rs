//! Strict JSON (RFC 8259), from two grammars that share their tokens.
//!
//! ```
//! use json::Value;
//!
//! let tree = json::parse(r#"[true, "takin"]"#).unwrap();
//! assert_eq!(tree, Value::Array(vec![Value::Bool(true), Value::String("takin".into())]));
//! assert_eq!(json::count("[[], [0]]").unwrap(), 4);
//! ```

mod scalar;
mod value;

use std::fmt;

use takin_runtime::Error;
pub use value::Value;

takin_runtime::include_grammar!(tree);
takin_runtime::include_grammar!(count);

/// The most arrays and objects that [`parse`] allows one inside another.
pub const MAX_DEPTH: usize = 512;

/// Builds the tree of a JSON text.
pub fn parse(text: &str) -> Result<Value<'_>, Error<Invalid>> {
    tree::parse(text, &mut 0)
}

/// Counts the values in a JSON text, however deeply they nest.
pub fn count(text: &str) -> Result<usize, Error> {
    count::parse(text)
}

/// Text that the grammar allows but a [`Value`] cannot hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Invalid {
    /// A number is beyond the range of `f64`.
    HugeNumber,
    /// A `\u` escape is half of a surrogate pair, without the other half.
    LoneSurrogate,
    /// Nesting goes past [`MAX_DEPTH`].
    TooDeep,
}

impl fmt::Display for Invalid {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::HugeNumber => write!(formatter, "this number is too large"),
            Self::LoneSurrogate => write!(formatter, "this string has half a surrogate pair"),
            Self::TooDeep => write!(formatter, "more than {MAX_DEPTH} levels of nesting"),
        }
    }
}

impl std::error::Error for Invalid {}
