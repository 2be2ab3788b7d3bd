//! The first cut of a right side, which needs no guess: at white space, bars, quotes, angle
//! brackets, and between letters and punctuation.

use std::ops::Range;

use super::page::{Page, is_word_character};
use super::vocabulary::{self, Vocabulary};

/// How far ahead the end of a name is looked for, such as its closing quote or angle bracket.
pub const LONGEST_NAME: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Bar,
    Nonterminal,
    /// A terminal with its quotes.
    Quoted,
    /// Letters and digits. Once split, one terminal.
    Word,
    /// Punctuation. Once split, one terminal or a bracket of EBNF.
    Marks,
}

#[derive(Clone)]
pub struct Piece {
    pub kind: Kind,
    pub range: Range<usize>,
}

pub fn scan(page: &Page, lines: &[Range<usize>], vocabulary: &Vocabulary) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    for line in lines {
        let mut rest = page.trim(line.clone());
        while !rest.is_empty() {
            let starts_chunk = pieces.last().is_none_or(|last| last.range.end < rest.start);
            let (kind, length) = next_piece(&page[&rest], starts_chunk, vocabulary);
            let range = rest.start..rest.start + length;
            rest = page.trim(range.end..rest.end);
            match pieces.last_mut() {
                Some(last) if !starts_chunk && kind == Kind::Marks && last.kind == kind => {
                    last.range.end = range.end;
                }
                _ => pieces.push(Piece { kind, range }),
            }
        }
    }
    // Two empty alternatives make no sense, so in `op -> |` the bar is a terminal.
    if let [only] = pieces.as_mut_slice()
        && only.kind == Kind::Bar
    {
        only.kind = Kind::Marks;
    }
    pieces
}

fn next_piece(text: &str, starts_chunk: bool, vocabulary: &Vocabulary) -> (Kind, usize) {
    let first = text.chars().next().unwrap_or_default();
    let is_chunk = |word: &&str| {
        starts_chunk && text.strip_prefix(word).is_some_and(|it| it.starts_with([' ', '\t']))
    };
    let special = match first {
        '|' if vocabulary.declared.contains("|") => None,
        '|' if text.starts_with("||") => Some((Kind::Marks, 2)),
        '|' if ["|=", "|>"].iter().any(is_chunk) => Some((Kind::Marks, 2)),
        '|' => Some((Kind::Bar, 1)),
        '<' => angle_length(text, vocabulary).map(|length| (Kind::Nonterminal, length)),
        '\'' | '"' => quoted_length(text, first, vocabulary).map(|length| (Kind::Quoted, length)),
        _ if is_word_character(first) => Some(word(text, vocabulary)),
        _ => None,
    };
    special.unwrap_or((Kind::Marks, first.len_utf8()))
}

fn find_near(text: &str, skip: usize, wanted: impl Fn(char) -> bool) -> Option<(usize, char)> {
    text.char_indices().take(LONGEST_NAME).skip(skip).find(|&(_, it)| wanted(it))
}

/// In `<a> < <b>` the second `<` is a terminal. An undefined `<name>` is still a name.
fn angle_length(text: &str, vocabulary: &Vocabulary) -> Option<usize> {
    let (end, _) = find_near(text, 1, |it| it == '>').filter(|_| vocabulary.has_angle_names)?;
    let inside = &text[1..end];
    let looks_like_name = inside.starts_with(char::is_alphabetic)
        && !inside.ends_with(' ')
        && inside.chars().all(|it| is_word_character(it) || " -'".contains(it));
    let is_defined = vocabulary.is_nonterminal(&vocabulary::name(&text[..=end]));
    (looks_like_name || is_defined).then_some(end + 1)
}

/// In `"<letters>"` and `" text "` the quotes are terminals themselves.
fn quoted_length(text: &str, quote: char, vocabulary: &Vocabulary) -> Option<usize> {
    if text[1..].starts_with(quote) && text[2..].chars().next().is_none_or(|it| " \t|".contains(it))
    {
        return Some(2);
    }
    let (end, closer) = find_near(text, 2, |it| it == quote || it.is_whitespace())?;
    let inside = &text[1..end];
    let is_name = inside.starts_with('<') && vocabulary.is_nonterminal(inside);
    let is_terminal = vocabulary.declared.contains(&text[..1]) || inside.starts_with(' ');
    let is_quoted = closer == quote && !is_name && !is_terminal;
    is_quoted.then_some(end + 1)
}

fn word(text: &str, vocabulary: &Vocabulary) -> (Kind, usize) {
    let end_of = |keeps: &dyn Fn(char) -> bool| text.find(|it| !keeps(it)).unwrap_or(text.len());
    let mut length = end_of(&is_word_character);
    let rest = &text[length..];
    let opens_quote = rest.starts_with('\'') && quoted_length(rest, '\'', vocabulary).is_some();
    if vocabulary.has_primes || !opens_quote {
        length = end_of(&|it| is_word_character(it) || it == '\'');
    }
    // A name may hold hyphens, so it may be longer than the word.
    match vocabulary.nonterminal_at(text) {
        Some(name) if name.len() >= length => (Kind::Nonterminal, name.len()),
        _ => (Kind::Word, length),
    }
}
