//! The logos lexers. Tokens carry nothing that the actions do not use.

mod arithmetic;
mod json;
mod lua;

pub use arithmetic::Arithmetic;
pub use json::Json;
pub use lua::Lua;
