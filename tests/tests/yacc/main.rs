//! The readers of yacc, lex and textbook files, and their agreement with Bison and flex.

mod bison;
mod conformance;
mod loaded;
mod textbook;
