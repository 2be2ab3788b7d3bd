//! The pages of the manual whose examples rustdoc compiles and runs.

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/errors.md")]
mod errors {}

#[doc = include_str!("../../docs/from-lalrpop.md")]
mod from_lalrpop {}

#[doc = include_str!("../../docs/grammar.md")]
mod grammar {}

#[doc = include_str!("../../docs/lexer.md")]
mod lexer {}

#[doc = include_str!("../../docs/using.md")]
mod using {}

#[doc = include_str!("../../docs/methods.md")]
mod methods {}
