//! The names that a parser adds to the user's module, chosen so that they clash with none there.
//!
//! They come in by a glob, which an item of the user's own hides. But two globs with one name are
//! an error, so a name that `%code` does not mention is imported by itself too: then it wins over
//! whatever `use super::*` brings.

use proc_macro2::TokenStream;
use quote::quote;

use super::names::{identifier, tokens};
use crate::grammar::{Code, Grammar, Type};
use crate::read::rust_tokens::{Token, tokenize};

const START_FUNCTIONS: [&str; 3] = ["parse", "parse_recovering", "parser"];

pub fn emit(grammar: &Grammar, modules: &[String]) -> TokenStream {
    let mut names = START_FUNCTIONS.to_vec();
    names.extend(grammar.semantics.external.is_none().then_some("tokens"));
    for module in modules {
        if !names.contains(&module.as_str()) {
            names.push(module);
        }
    }
    let is_mentioned = |name: &str| {
        let is_no_member = |before: &[Token], _: &[Token]| !ends_in(before, b".");
        grammar.semantics.code.iter().any(|code| has_word(code, name, &is_no_member))
    };
    let names = names.into_iter().filter(|name| !is_mentioned(name)).map(tokens);
    quote! {
        #[allow(unused_imports)]
        pub use self::__takin::api::{#(#names,)* *};
    }
}

/// False if the tokens of an external lexer have a type of that name.
pub fn has_token_kind(grammar: &Grammar) -> bool {
    let semantics = &grammar.semantics;
    !semantics.external.is_some_and(|id| type_needs(&semantics.types[id], "TokenKind"))
}

/// One for each start symbol.
pub fn module_names(grammar: &Grammar) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for &start in &grammar.starts {
        let mut name = module_name(grammar, &grammar.rules[start].name);
        while names.contains(&name) {
            name.push('_');
        }
        names.push(name);
    }
    names
}

/// The rule's name, unless the grammar's Rust needs it, as in `Expr -> Expr`: then `expr`, or for
/// a name in lower case, `str_rule`.
fn module_name(grammar: &Grammar, name: &str) -> String {
    if !is_taken(grammar, name) {
        return identifier(name);
    }
    let mut snake = String::new();
    for letter in name.chars() {
        if letter.is_uppercase()
            && snake.ends_with(|it: char| it != '_')
            && name.contains(char::is_lowercase)
        {
            snake.push('_');
        }
        snake.extend(letter.to_lowercase());
    }
    identifier(&if is_taken(grammar, &snake) { snake + "_rule" } else { snake })
}

/// Whether a module of this name would hide a type, a module or a crate, or be hidden by one.
fn is_taken(grammar: &Grammar, name: &str) -> bool {
    let semantics = &grammar.semantics;
    let is_capital = name.starts_with(char::is_uppercase);
    // `expr::parse(..)` is a call of the start symbol's own module.
    let is_used = |before: &[Token], after: &[Token]| match after {
        _ if ends_in(before, b"::") => false,
        [first, second, next, ..] if first.is(b':') && second.is(b':') => {
            is_capital || !START_FUNCTIONS.contains(&next.text)
        }
        _ => is_capital,
    };
    let is_declared = |before: &[Token], after: &[Token]| is_capital || is_used(before, after);
    matches!(name, "rt" | "str" | "u8" | "Values" | "LexerAlone" | "TokenKind")
        || semantics.types.iter().any(|it| type_needs(it, name))
        || semantics.actions.iter().any(|it| has_word(&it.body, name, &is_used))
        || semantics.code.iter().any(|code| has_word(code, name, &is_declared))
}

/// Whether a path in the type starts with `name`.
fn type_needs(value_type: &Type, name: &str) -> bool {
    let Type::Written { code, .. } = value_type else { return false };
    has_word(code, name, &|before, _| !ends_in(before, b"::"))
}

/// Whether `word` stands somewhere in `code` where the tokens before and after it `fit`.
fn has_word(code: &Code, word: &str, fit: &dyn Fn(&[Token], &[Token]) -> bool) -> bool {
    code.text.contains(word) && {
        let all = tokenize(&code.text, code.span).unwrap_or_default();
        (0..all.len()).any(|at| all[at].is_word(word) && fit(&all[..at], &all[at + 1..]))
    }
}

fn ends_in(tokens: &[Token], marks: &[u8]) -> bool {
    tokens.len() >= marks.len()
        && tokens.iter().rev().zip(marks.iter().rev()).all(|(token, &mark)| token.is(mark))
}
