//! The data that drivers run on: borrowed from statics in a generated parser, owned in `takin parse`.

mod cells;

pub use cells::{Cells, Strings};

/// The token `$end`.
pub const END: u32 = 0;
/// yacc's `error` token.
pub const ERROR: u32 = 1;
/// The token for text that no lexer rule matches.
pub const INVALID: u32 = 2;
