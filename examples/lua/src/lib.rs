//! A parser for all of Lua 5.4, from UTF-8 source to a typed syntax tree.
//!
//! ```
//! use lua::ast::Statement;
//!
//! let block = lua::parse("print 'hello'").unwrap();
//! assert!(matches!(block.statements[0].node, Statement::Call(_)));
//!
//! let recovered = lua::parse_recovering("print('hello' x = 1");
//! assert_eq!(recovered.errors.len(), 1);
//! assert_eq!(recovered.value.unwrap().statements.len(), 2);
//! ```
//!
//! Rules about scope, such as that a `goto` needs a visible label, are left to a later pass.

pub mod ast;
mod lexical;

use std::fmt;

use ast::Block;
pub use grammar::{TokenKind, tokens};
use takin_runtime::{Error, Recovered};

takin_runtime::include_grammar!(grammar);

/// The most symbols on the parser's stack. The parser needs no limit, but code that walks or drops
/// the tree does. Lua's own compiler stops at 200 levels, and a level takes up to ten symbols.
const MAX_DEPTH: usize = 2_000;

/// Parses a chunk, and stops at its first error.
pub fn parse(source: &str) -> Result<Block<'_>, Error<Invalid>> {
    grammar::parser().max_depth(MAX_DEPTH).parse(source)
}

/// Parses a chunk, repairing its errors so as to report them all and still give a tree.
pub fn parse_recovering(source: &str) -> Recovered<Block<'_>, Invalid> {
    grammar::parser().max_depth(MAX_DEPTH).parse_recovering(source)
}

/// The chunk in a file: what follows a byte order mark and a first line such as `#!/bin/lua`.
/// That line's break is kept, so that line numbers hold.
pub fn chunk_of(file: &str) -> &str {
    let file = file.strip_prefix('\u{FEFF}').unwrap_or(file);
    if file.starts_with('#') { file.trim_start_matches(|it| it != '\n') } else { file }
}

/// Mistakes that the actions find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Invalid {
    HugeEscape,
    UnknownAttribute,
}

impl fmt::Display for Invalid {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::HugeEscape => "the number in an escape is too large",
            Self::UnknownAttribute => "the attributes are `const` and `close`",
        })
    }
}

impl std::error::Error for Invalid {}
