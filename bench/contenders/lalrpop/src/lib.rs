//! LALRPOP's parsers over logos's lexers. The harness also uses the Lua pair to prepare inputs,
//! so that Takin has no say in what it is measured on.

use lalrpop_util::lalrpop_mod;
use logos::Logos;

pub mod lexers;

lalrpop_mod!(pub json_tables);
lalrpop_mod!(pub json_ascent);
lalrpop_mod!(pub expressions_tables);
lalrpop_mod!(pub expressions_ascent);
lalrpop_mod!(pub lua_tables);
lalrpop_mod!(pub lua_ascent);

/// The tokens of `text`, as LALRPOP takes them.
pub fn tokens<'a, T>(text: &'a str) -> impl Iterator<Item = Result<(usize, T, usize), ()>>
where
    T: Logos<'a, Source = str, Error = (), Extras = ()>,
{
    T::lexer(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}

pub fn is_lua(text: &str) -> bool {
    lua_tables::ChunkParser::new().parse(tokens(text)).is_ok()
}
