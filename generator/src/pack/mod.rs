//! Analyses in, the runtime's compact tables out. `takin parse` runs them, and `emit` prints them.

mod language;
mod lexer;
mod ll;
mod lr;
mod openers;
mod operator;
mod sparse;

pub use language::language;
pub use lexer::lexer;
pub use ll::{ll, ll_without};
pub use lr::lr;
pub use operator::operator;
