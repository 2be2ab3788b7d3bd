//! What only the generator, the `takin` program and the tests call. It may change in any release.

pub use crate::engine::{Limits, Move, Parsed, Step};
pub use crate::error::{Locator, width};
pub use crate::interpreter::{Interpreted, Interpreter, TokenSource};
pub use crate::lexer::{Fault, FaultKind, Lexeme, ScanHook, Scanner};
pub use crate::lexer::{LONGEST_KEYWORD, keyword_place};
pub use crate::tables::{EntryRemedy, LrAction, LrCell, Op, Precedence, Symbol};
