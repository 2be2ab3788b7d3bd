//! The grammar language, through generated code.

mod actions;
mod ebnf;
mod frames;
mod generics;
mod lexing;
mod names;
mod order;
mod spans;
