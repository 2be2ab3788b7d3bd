//! What parsers made by Takin link against.

#![no_std]

extern crate alloc;

#[doc(hidden)]
pub mod internal;
mod lexer;
mod span;
mod tables;
#[doc(hidden)]
pub mod v1;
