//! What parsers made by Takin link against: drivers, errors, recovery and syntax trees.
//!
//! A grammar's module has `parse`, which returns a value or an [`Error`]; `parse_recovering`, which
//! returns a [`Recovered`]; `tokens`, which returns [`Tokens`]; and `parser`, which returns a
//! [`Parser`] for everything else. The crate needs only `core` and `alloc`.

#![no_std]

extern crate alloc;

mod actions;
mod engine;
mod error;
mod input;
#[doc(hidden)]
pub mod internal;
mod interpreter;
mod lexer;
mod ll;
mod lr;
mod macros;
mod operator;
mod parser;
mod span;
mod tables;
mod tree;
#[doc(hidden)]
pub mod v1;
mod values;

pub use actions::Remedy;
pub use error::{Error, ErrorKind, Label, Recovered, Repair, TokenName};
pub use input::Input;
pub use parser::{
    Event, IntoToken, Parser, Production, PushParser, RecoveringPushParser, Token, Tokens,
};
pub use tree::{Node, NodeKind, Tree};
