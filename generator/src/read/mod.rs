//! Text in, [`syntax::Syntax`] out. Each format has a reader; names are not yet resolved.

pub mod syntax;
