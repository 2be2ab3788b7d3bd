//! A yacc-style parser generator.

#[doc(hidden)]
pub mod analyse;
#[doc(hidden)]
pub mod base;
#[doc(hidden)]
pub mod emit;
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

pub use grammar::Algorithm;
