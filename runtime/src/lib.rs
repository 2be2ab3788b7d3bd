//! What parsers made by Takin link against: drivers, errors, recovery and syntax trees.
//!
//! A grammar's module has `parse`, which returns a value or an [`Error`]; `parse_recovering`, which
//! returns a [`Recovered`]; `tokens`, which returns [`Tokens`]; and `parser`, which returns a
//! [`Parser`] for everything else.
//!
//! The type parameter `A` of [`Parser`], [`PushParser`] and [`Tokens`] stands for the grammar, and
//! its bounds are met by generated code alone. A start symbol's module has aliases that fill it in.
//!
//! The crate needs only `core` and `alloc`. Its default feature `std` is reserved for what may need
//! the standard library later, and does nothing yet. A `no_std` crate should turn it off.

#![no_std]
#![warn(missing_docs)]

extern crate alloc;

mod error;
mod input;
#[doc(hidden)]
pub mod internal;
mod macros;
mod operator;
mod parser;
mod tree;
#[doc(hidden)]
pub mod v1;

// What these export is hidden, in `v1` and `internal`, but for `Remedy`.
#[allow(missing_docs)]
mod actions;
#[allow(missing_docs)]
mod engine;
#[allow(missing_docs)]
mod interpreter;
#[allow(missing_docs)]
mod lexer;
#[allow(missing_docs)]
mod ll;
#[allow(missing_docs)]
mod lr;
#[allow(missing_docs)]
mod span;
#[allow(missing_docs)]
mod tables;
#[allow(missing_docs)]
mod values;

pub use actions::Remedy;
pub use error::{Error, ErrorKind, Label, Recovered, Repair, TokenName};
pub use input::Input;
pub use parser::{
    Event, IntoToken, Parser, Production, PushParser, RecoveringPushParser, Token, Tokens,
};
pub use tree::{Node, NodeKind, Tree};
