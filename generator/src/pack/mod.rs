//! Analyses in, the runtime's compact tables out. `takin parse` runs them, and `emit` prints them.

mod language;
mod lexer;
mod lr;
mod openers;
mod sparse;

pub use language::{language, productions};
pub use lexer::lexer;
pub use lr::lr;
