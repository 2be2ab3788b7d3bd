//! Names in a row, as a message gives them.

use crate::grammar::{Grammar, Symbol, TokenId};

pub fn token_list(grammar: &Grammar, tokens: &[TokenId]) -> String {
    spoken_list(tokens.iter().map(|&token| grammar.quoted(Symbol::Token(token))).collect())
}

/// `` `a` ``, `` `a` and `b` ``, and so on, with at most a line's worth spelled out.
pub fn spoken_list(all: Vec<String>) -> String {
    const MOST_NAMED: usize = 8;
    const MOST_BYTES: usize = 80;
    let mut names: Vec<String> = Vec::new();
    for name in all.iter().take(MOST_NAMED) {
        if !names.is_empty() && names.concat().len() + name.len() > MOST_BYTES {
            break;
        }
        names.push(format!("`{name}`"));
    }
    if all.len() > names.len() {
        names.push(format!("{} more", all.len() - names.len()));
    }
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}
