//! The readers of yacc, lex and textbook files, and their agreement with Bison and flex.

mod bison;
mod conformance;
mod flex;
mod grammars;
mod lexers;
mod mutations;
mod real_text;
mod scratch;
mod textbook;
