//! The jobs of LALRPOP and logos.

use logos::Logos;
use with_lalrpop::lexers::{Json, Lua};
use with_lalrpop::*;

fn main() {
    let request = worker::Request::from_arguments();
    request.time(match request.job.as_str() {
        "json-tables" => &|text| json_tables::ValueParser::new().parse(tokens(text)).ok(),
        "json-ascent" => &|text| json_ascent::ValueParser::new().parse(tokens(text)).ok(),
        "expressions-tables" => {
            &|text| expressions_tables::SumParser::new().parse(tokens(text)).ok()
        }
        "expressions-ascent" => {
            &|text| expressions_ascent::SumParser::new().parse(tokens(text)).ok()
        }
        "lua-tables" => &|text| lua_tables::ChunkParser::new().parse(tokens(text)).ok(),
        "lua-ascent" => &|text| lua_ascent::ChunkParser::new().parse(tokens(text)).ok(),
        "json-tokens" => &|text| sum_tokens(text, Json::String),
        "lua-tokens" => &|text| sum_tokens(text, Lua::String),
        _ => request.refuse(),
    });
}

fn sum_tokens<'a, T>(text: &'a str, string: T) -> Option<u64>
where
    T: Logos<'a, Source = str, Extras = ()> + PartialEq,
{
    let mut tokens = T::lexer(text).spanned();
    tokens
        .try_fold(0, |sum, (token, span)| Some(worker::add_token(sum, span, token.ok()? == string)))
}
