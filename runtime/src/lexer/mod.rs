//! Input in, tokens out: the lexer's tables, the scanner that runs them, and what a lexer
//! emitted as code needs of the runtime.

mod cursor;
mod longest_match;
mod scanner;
mod tables;

pub use cursor::Cursor;
pub use scanner::{Fault, FaultKind, Lexeme, ScanHook, Scanner};
pub use tables::{LexerRules, LexerTables, Transitions};
