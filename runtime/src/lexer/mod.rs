//! Input in, tokens out: the lexer's tables, the scanner that runs them, and what a lexer
//! emitted as code needs of the runtime.

mod cursor;
mod keywords;
mod longest_match;
mod outcome;
mod scanner;
mod tables;
mod wide;

pub use cursor::Cursor;
pub use keywords::{Keywords, LONGEST_KEYWORD, keyword_place};
pub use outcome::{RULE, SKIPPED, UNDECIDED};
pub use scanner::{Fault, FaultKind, Lexeme, ScanHook, Scanner};
pub use tables::{LexerRules, LexerTables, Transitions};
pub use wide::{finish, is_at, skip_until, skip_while, skip_word};
