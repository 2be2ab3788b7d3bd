//! Text in, [`syntax::Syntax`] out. Each format has a reader; names are not yet resolved.

pub mod c_code;
pub(crate) mod grm;
pub mod lex;
pub(crate) mod rust_code;
pub mod rust_tokens;
pub mod syntax;
pub mod textbook;
pub(crate) mod yacc;
