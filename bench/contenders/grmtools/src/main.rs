//! The jobs of grmtools. Its lexers compile their regular expressions at run time: that is done
//! once, before the clock starts.

use std::time::Instant;

use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, lrlex_mod};
use lrpar::{LexParseError, Lexeme, Lexer, ParseRepair, lrpar_mod};
use worker::{Recovery, Request};

lrlex_mod!("json.l");
lrpar_mod!("json.y");
lrlex_mod!("expressions.l");
lrpar_mod!("expressions.y");
lrlex_mod!("lua.l");
lrpar_mod!("lua.y");

fn main() {
    let request = Request::from_arguments();
    let (json, expressions, lua) =
        (json_l::lexerdef(), expressions_l::lexerdef(), lua_l::lexerdef());
    let accepted = |(value, errors): (Option<u64>, Vec<_>)| value.filter(|_| errors.is_empty());
    match request.job.as_str() {
        "json" => request.time(&|text| accepted(json_y::parse(&json.lexer(text)))),
        "expressions" => {
            request.time(&|text| accepted(expressions_y::parse(&expressions.lexer(text))));
        }
        "lua" => request.time(&|text| accepted(lua_y::parse(&lua.lexer(text)))),
        "recover" => request.recover(&|faulty, original| recover(&lua, faulty, original)),
        _ => request.refuse(),
    }
}

/// The time leaves out lexing, which is slow in lrlex and no part of recovery.
fn recover(
    lua: &LRNonStreamingLexerDef<DefaultLexerTypes>,
    faulty: &str,
    original: &str,
) -> Recovery {
    let lexer = lua.lexer(faulty);
    let start = Instant::now();
    let (value, errors) = lua_y::parse(&lexer);
    let time = start.elapsed();

    let mut tokens = lexer.iter().flatten().peekable();
    let mut kinds = Vec::new();
    for error in &errors {
        let LexParseError::ParseError(error) = error else { panic!("a lexical error") };
        while let Some(token) =
            tokens.next_if(|it| it.span().start() < error.lexeme().span().start())
        {
            kinds.push(token.tok_id());
        }
        // Of the repairs that it reports, grmtools applies the first.
        for repair in error.repairs().first().into_iter().flatten() {
            match repair {
                ParseRepair::Insert(token) => kinds.push(token.0),
                ParseRepair::Delete(_) => drop(tokens.next()),
                ParseRepair::Shift(_) => kinds.extend(tokens.next().map(|it| it.tok_id())),
            }
        }
    }
    kinds.extend(tokens.map(|it| it.tok_id()));
    let is_restored = lua.lexer(original).iter().flatten().map(|it| it.tok_id()).eq(kinds);
    Recovery { errors: errors.len(), is_finished: value.is_some(), is_restored, time }
}
