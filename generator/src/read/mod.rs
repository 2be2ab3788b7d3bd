//! Text in, [`syntax::Syntax`] out. Each format has a reader; names are not yet resolved.

pub mod c_code;
pub mod grm;
pub mod lex;
pub mod rust_code;
pub mod rust_tokens;
pub mod syntax;
pub mod textbook;
pub mod yacc;
