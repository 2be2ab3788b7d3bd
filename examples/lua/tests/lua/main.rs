//! Tests of the Lua parser.

mod errors;
mod literals;
mod luac;
mod trees;

use lua::ast::Expression;

/// The expression that `source` is.
fn with_expression<T>(source: &str, inspect: impl FnOnce(&Expression) -> T) -> T {
    let chunk = format!("return {source}");
    let block = lua::parse(&chunk).unwrap_or_else(|error| panic!("{error}"));
    inspect(&block.result.unwrap()[0])
}
