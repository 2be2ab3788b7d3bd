//! Analyses in, the runtime's compact tables out. `takin parse` runs them, and `emit` prints them.

mod lexer;

pub use lexer::lexer;
