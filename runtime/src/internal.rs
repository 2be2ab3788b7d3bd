//! What only the `takin` program and the tests call. It may change in any release.

pub use crate::lexer::{Fault, FaultKind, Lexeme, ScanHook, Scanner};
pub use crate::lexer::{LONGEST_KEYWORD, keyword_place};
