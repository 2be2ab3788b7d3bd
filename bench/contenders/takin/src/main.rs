//! Takin's jobs.

mod recovery;

use json::Value;
use takin_runtime::{Error, Token, include_grammar};

include_grammar!(json_default);
include_grammar!(json_tables);
include_grammar!(json_ll1);
include_grammar!(json_descent);
include_grammar!(expressions_default);
include_grammar!(expressions_tables);
include_grammar!(expressions_ll1);
include_grammar!(expressions_descent);
include_grammar!(lua_default);
include_grammar!(lua_tables);

fn main() {
    let request = worker::Request::from_arguments();
    request.time(match request.job.as_str() {
        "json-default" => &|text| json_default::parse(text).ok(),
        "json-tables" => &|text| json_tables::parse(text).ok(),
        "json-ll1" => &|text| json_ll1::parse(text).ok(),
        "json-descent" => &|text| json_descent::parse(text).ok(),
        "expressions-default" => &|text| expressions_default::parse(text).ok(),
        "expressions-tables" => &|text| expressions_tables::parse(text).ok(),
        "expressions-ll1" => &|text| expressions_ll1::parse(text).ok(),
        "expressions-descent" => &|text| expressions_descent::parse(text).ok(),
        "lua-default" => &|text| lua_default::parse(text).ok(),
        "lua-tables" => &|text| lua_tables::parse(text).ok(),
        "json-tokens" => {
            &|text| sum_tokens(json_default::tokens(text), json_default::TokenKind::STRING)
        }
        "lua-tokens" => {
            &|text| sum_tokens(lua_default::tokens(text), lua_default::TokenKind::STRING)
        }
        "json-tree" => &|text| Some(count(&json::parse(text).ok()?)),
        "garbage" => &recovery::last_error,
        "recover" => return request.recover(&recovery::recover),
        _ => request.refuse(),
    });
}

fn sum_tokens<'a, K: PartialEq>(
    mut tokens: impl Iterator<Item = Result<Token<'a, K>, Error>>,
    string: K,
) -> Option<u64> {
    tokens.try_fold(0, |sum, token| {
        let token = token.ok()?;
        Some(worker::add_token(sum, token.span, token.kind == string))
    })
}

fn count(value: &Value) -> u64 {
    1 + match value {
        Value::Array(elements) => elements.iter().map(count).sum(),
        Value::Object(members) => members.iter().map(|(_, value)| count(value)).sum(),
        _ => 0,
    }
}
