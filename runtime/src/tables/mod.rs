//! The data that drivers run on: borrowed from statics in a generated parser, owned in `takin parse`.

mod cells;
mod language;
mod ll;
mod lr;
mod operator;

pub use cells::{Cells, Lists, Strings};
pub use language::{Entries, EntryRemedy, Language, Productions, Symbol};
pub use ll::{LlTables, Op};
pub use lr::{LrAction, LrCell, LrTables, Sparse};
pub use operator::{OperatorTables, Precedence};

/// The token `$end`.
pub const END: u32 = 0;
/// yacc's `error` token.
pub const ERROR: u32 = 1;
/// The token for text that no lexer rule matches.
pub const INVALID: u32 = 2;
