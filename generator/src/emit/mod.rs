//! A grammar and its tables in, Rust out.

pub mod lexer;
pub mod literal;
pub mod tables;
