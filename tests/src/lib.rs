//! What the end-to-end tests share: random grammars and sentences, and plain oracles.

pub mod earley;
pub mod loaded;
#[cfg(doctest)]
mod manual;
pub mod packed;
pub mod plain_lr;
pub mod random_grammar;
pub mod random_lex;
pub mod random_pattern;
pub mod sentences;
