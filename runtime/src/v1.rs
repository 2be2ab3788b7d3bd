//! Version 1 of the interface between generated code and the runtime. Users commit generated
//! code, so once released nothing here may change its meaning.

pub use alloc::boxed::Box;
pub use alloc::vec;
pub use alloc::vec::Vec;

pub use crate::actions::{
    Actions, BuiltInLexer, ExternalLexer, Failure, Kind, Remedy, Shape, Stop,
};
pub use crate::engine::Method;
pub use crate::error::{Error, Recovered};
pub use crate::input::Input;
pub use crate::lexer::{Cursor, LexerRules, LexerTables, Transitions};
pub use crate::lexer::{
    Keywords, RULE, SKIPPED, UNDECIDED, finish, is_at, skip_until, skip_while, skip_word,
};
pub use crate::ll::{Descent, run_ll};
pub use crate::lr::{StateStack, is_too_large_a_frame, run_lr};
pub use crate::parser::{IntoToken, Parser, Token, Tokens, parse, parser, tokens};
pub use crate::span::Span;
pub use crate::tables::{
    Cells, END, ERROR, Entries, INVALID, Language, Lists, LrTables, Productions, Sparse, Strings,
};
pub use crate::tables::{LlTables, OperatorTables};
pub use crate::tree::Tree;
pub use crate::values::{RangeOf, checked, list, peek, pop, pushed, range_of, rest, reversed, top};
