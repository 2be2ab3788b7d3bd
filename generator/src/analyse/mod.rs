//! A [`Grammar`](crate::grammar::Grammar) in; its sets, parse table and lexer automaton out.

pub mod cheapest;
pub mod digraph;
pub mod lexer;
pub mod ll;
pub mod lr;
pub mod operator;
pub mod sets;
