//! Takin's jobs on faulty Lua.

use std::ops::Range;
use std::time::Instant;

use takin_runtime::{Error, Repair};
use worker::Recovery;

use crate::lua_default::{self as lua, TokenKind};

/// The time includes lexing, which is not a step of its own.
pub fn recover(faulty: &str, original: &str) -> Recovery {
    let start = Instant::now();
    let recovered = lua::parse_recovering(faulty);
    let time = start.elapsed();
    let original = kinds(original).map(|(kind, _)| kind).collect();
    let is_restored = repaired(faulty, &recovered.errors) == Some(original);
    let (errors, is_finished) = (recovered.errors.len(), recovered.value.is_some());
    Recovery { errors, is_finished, is_restored, time }
}

/// How far recovery gets, with no cap on the number of errors.
pub fn last_error(text: &str) -> Option<u64> {
    let recovered = lua::parser().max_errors(usize::MAX).parse_recovering(text);
    Some(recovered.errors.last()?.span().end as u64)
}

/// Each token's kind, named as in a repair, and its span.
fn kinds(text: &str) -> impl Iterator<Item = (&str, Range<usize>)> {
    lua::tokens(text).flatten().map(|token| match token.kind {
        TokenKind::NAME => ("NAME", token.span),
        TokenKind::NUMBER => ("NUMBER", token.span),
        TokenKind::STRING => ("STRING", token.span),
        _ => (token.text, token.span),
    })
}

/// The kinds of the tokens after the repairs, if these leave nothing but tokens.
fn repaired<'a>(text: &'a str, errors: &'a [Error]) -> Option<Vec<&'a str>> {
    let (mut tokens, mut kept) = (kinds(text).peekable(), Vec::new());
    let mut take_until = |end: usize, kept: &mut Vec<&'a str>| {
        while let Some((kind, _)) = tokens.next_if(|(_, span)| span.end <= end) {
            kept.push(kind);
        }
    };
    for repair in errors.iter().flat_map(Error::repairs) {
        match repair {
            Repair::Insert { token, at, .. } => {
                take_until(*at, &mut kept);
                kept.push(token.name());
            }
            Repair::Delete { span, .. } => {
                take_until(span.start, &mut kept);
                take_until(span.end, &mut Vec::new());
            }
            Repair::Retract { tokens, span, .. } => {
                take_until(span.end, &mut kept);
                kept.truncate(kept.len().checked_sub(*tokens)?);
            }
            _ => return None,
        }
    }
    take_until(text.len(), &mut kept);
    Some(kept)
}
