//! `--tokens`: terminals between white space in; their numbers and spans out.
//!
//! A word is a token's name, a quoted literal or a quoted alias. Where no name is in the way, a
//! literal needs no quotes. Any other word is `$invalid`, which the parser reports.

use takin::base::{FastMap, closest};
use takin::grammar::{Grammar, TokenId};
use takin::read::c_code::unquote;
use takin_runtime::v1::Span;

#[derive(Default)]
pub struct Spellings<'a> {
    names: FastMap<&'a str, TokenId>,
    literals: FastMap<&'a str, TokenId>,
    aliases: FastMap<&'a str, TokenId>,
    /// In bytes, with room for escapes. The search for a closing quote goes no further.
    longest: usize,
}

impl<'a> Spellings<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut spellings = Self::default();
        for (id, token) in grammar.tokens.iter_with_ids() {
            if token.is_skipped || id == TokenId::ERROR || id == TokenId::INVALID {
                continue;
            }
            let own = if token.is_literal { &mut spellings.literals } else { &mut spellings.names };
            own.insert(&token.name, id);
            spellings.literals.extend(token.spelling.as_deref().map(|text| (text, id)));
            if let Some(alias) = &token.display {
                spellings.aliases.entry(alias).or_insert(id);
            }
        }
        let quoted = spellings.literals.keys().chain(spellings.aliases.keys());
        spellings.longest = 2 + r"\U0010FFFF".len() * quoted.map(|it| it.len()).max().unwrap_or(0);
        spellings
    }

    pub fn tokens(&self, text: &str) -> Vec<(u32, Span)> {
        let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
        while !rest.is_empty() {
            let (token, length) = self.first_word(rest);
            let start = text.len() - rest.len();
            rest = rest[length..].trim_start();
            // The end marker may be written, but nothing can come after it.
            let token = match token {
                TokenId::END if rest.is_empty() => break,
                TokenId::END => TokenId::INVALID,
                token => token,
            };
            tokens.push((token.0, Span::new(start, start + length)));
        }
        tokens
    }

    fn first_word(&self, text: &str) -> (TokenId, usize) {
        let quoted = self.quoted_length(text);
        if let Some((token, length)) = quoted.and_then(|it| self.of_quoted(&text[..it]).zip(quoted))
        {
            return (token, length);
        }
        let word = text.split(char::is_whitespace).next().unwrap_or(text);
        let tables = [&self.names, &self.literals, &self.aliases];
        match tables.iter().find_map(|table| table.get(word)) {
            Some(&token) => (token, word.len()),
            None => (TokenId::INVALID, quoted.unwrap_or(word.len())),
        }
    }

    /// The length of the quoted word that `text` begins with, if it does.
    fn quoted_length(&self, text: &str) -> Option<usize> {
        let quote = text.chars().next().filter(|it| ['\'', '"'].contains(it))?;
        let mut is_escaped = false;
        let mut inside = text.char_indices().skip(1).take_while(|it| it.0 < self.longest);
        let (last, _) = inside.find(|&(at, character)| {
            let ends_word = || text[at + 1..].chars().next().is_none_or(char::is_whitespace);
            let closes = character == quote && !is_escaped && ends_word();
            is_escaped = character == '\\' && !is_escaped;
            closes
        })?;
        Some(last + 1)
    }

    /// In a yacc file `'+'` and the alias `"+"` can be two tokens.
    fn of_quoted(&self, word: &str) -> Option<TokenId> {
        let mut tables = [&self.literals, &self.aliases, &self.names];
        if word.starts_with('"') {
            tables.swap(0, 1);
        }
        let text = unescape(word).unwrap_or_else(|| word[1..word.len() - 1].to_owned());
        tables.iter().find_map(|table| table.get(text.as_str())).copied()
    }

    /// The name that `word` may be a slip for.
    pub fn closest(&self, word: &str) -> Option<&'a str> {
        let mut known: Vec<&str> = self.names.keys().chain(self.literals.keys()).copied().collect();
        known.retain(|name| self.names.get(name) != Some(&TokenId::END));
        known.sort_unstable();
        closest(word, known)
    }
}

/// C's escapes, and Rust's `\u{...}`.
fn unescape(word: &str) -> Option<String> {
    let mut pieces = word.split(r"\u{");
    let mut in_c = pieces.next()?.to_owned();
    for piece in pieces {
        let (digits, rest) = piece.split_once('}')?;
        in_c += &format!(r"\U{digits:0>8}{rest}");
    }
    unquote(&in_c).ok()
}
