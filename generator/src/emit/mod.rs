//! A grammar and its tables in, Rust out. The same grammar always gives the same bytes.
//!
//! A parser has two halves. The user's own code stays in the user's module, where its paths and
//! lints mean what they should. Everything else is in a private module, `__takin`.

mod api;
mod descent;
mod direct;
mod exports;
mod hooks;
mod lexer;
mod literal;
mod machinery;
mod method;
pub mod names;
pub mod output;
mod predictive;
mod tables;
mod token_kinds;
mod token_source;
mod user_code;
mod values;

use proc_macro2::TokenStream;

use self::user_code::UserCode;
use self::values::Plan;
use crate::grammar::Grammar;
use crate::pipeline::Analysis;

/// A parser, ready for one of the forms in [`output`].
pub struct Parser {
    user: UserCode,
    machinery: TokenStream,
}

pub fn parser(grammar: &Grammar, analysis: &Analysis) -> Parser {
    let plan = Plan::new(grammar, &analysis.sets);
    Parser { user: UserCode::new(grammar), machinery: machinery::emit(&plan, analysis) }
}
