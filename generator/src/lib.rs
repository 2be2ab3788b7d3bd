//! A yacc-style parser generator, for build scripts.
//!
//! [`build`] reads a grammar with Rust actions, computes its tables and its lexer, and writes a
//! parser that needs only the `takin-runtime` crate.
//!
//! ```no_run
//! // In the `main` of build.rs:
//! takin::build("src/calc.grm");
//! ```
//!
//! The crate then says `takin_runtime::include_grammar!(calc);` and calls `calc::parse(text)`.
//! [`Builder`] has the options.

#![warn(missing_docs)]

// The hidden modules serve the `takin` program and the tests, and may change in any release.
#[doc(hidden)]
pub mod analyse;
#[doc(hidden)]
pub mod base;
mod builder;
#[doc(hidden)]
pub mod emit;
mod expand;
#[doc(hidden)]
pub mod explain;
#[doc(hidden)]
pub mod grammar;
mod lower;
#[doc(hidden)]
pub mod pack;
#[doc(hidden)]
pub mod pipeline;
#[doc(hidden)]
pub mod read;

pub use builder::{Builder, Error, build};
#[doc(hidden)]
pub use expand::expand;
pub use grammar::{Algorithm, Backend};
pub use read::textbook::Split;
