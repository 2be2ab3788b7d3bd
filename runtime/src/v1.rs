//! Version 1 of the interface between generated code and the runtime. Users commit generated
//! code, so once released nothing here may change its meaning.

pub use alloc::boxed::Box;
pub use alloc::vec;
pub use alloc::vec::Vec;

pub use crate::lexer::{Cursor, LexerRules, LexerTables, Transitions};
pub use crate::lexer::{Keywords, RULE, SKIPPED, UNDECIDED, is_at, skip_until, skip_while};
pub use crate::span::Span;
pub use crate::tables::{Cells, END, ERROR, INVALID, Strings};
