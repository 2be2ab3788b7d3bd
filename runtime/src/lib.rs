//! What parsers made by Takin link against.

#![no_std]

extern crate alloc;

mod span;
mod tables;
#[doc(hidden)]
pub mod v1;
