//! The wording of the errors for which the grammar has none of its own.
//!
//! Every parser links this, so it is written to be small: text is added only through [`append`].

use alloc::string::String;

use super::width::harmless;
use crate::input::first_character;
use crate::lexer::{Fault, FaultKind};
use crate::tables::{END, Language};

/// A longer list of expected tokens is cut short in a message.
const MOST_LISTED: usize = 10;
/// Longer text is cut short in a message.
const MOST_QUOTED: usize = 24;

/// `expected a number or '(', found ')'`.
#[inline(never)]
pub(crate) fn describe_mismatch(language: &Language, expected: &[u32], found: &str) -> String {
    let (mut message, mut separator) = (String::new(), "expected ");
    for (position, &token) in expected.iter().enumerate() {
        let left = expected.len() - position;
        if position == MOST_LISTED - 1 && left > 1 {
            append(&mut message, &[" or one of "]);
            append_digits(&mut message, left, 10);
            append(&mut message, &[" more"]);
            break;
        }
        append(&mut message, &[separator, language.display_names.get(token)]);
        separator = if left == 2 { " or " } else { ", " };
    }
    append(&mut message, &[if expected.is_empty() { "unexpected " } else { ", found " }, found]);
    message
}

/// `')'`, or for a token with many spellings ``a number `56` ``.
pub(crate) fn describe_found(language: &Language, token: u32, text: &[u8]) -> String {
    let (mut words, name) = (String::new(), language.display_names.get(token));
    append(&mut words, &[name]);
    if token != END && text != name.as_bytes() && !language.has_flag(token, Language::LITERAL) {
        append_quoted(&mut words, text);
    }
    words
}

pub(crate) fn describe_opener(language: &Language, token: u32) -> String {
    let mut message = String::new();
    append(&mut message, &["to match this ", language.display_names.get(token)]);
    message
}

/// Why `text` is not a token. An external lexer gives no `fault`.
pub(crate) fn describe_fault(language: &Language, fault: Option<Fault>, text: &[u8]) -> String {
    let token = fault.and_then(|fault| fault.token);
    let token = token.filter(|&token| language.has_flag(token, Language::TERMINAL));
    let name = token.map_or("token", |token| language.display_names.get(token));
    let noun = name.strip_prefix("a ").or(name.strip_prefix("an ")).unwrap_or(name);
    let words = match fault.map(|fault| fault.kind) {
        None => ["invalid token", ""],
        Some(FaultKind::Character) => ["unexpected character", ""],
        Some(FaultKind::Unfinished) => ["unfinished ", noun],
        Some(FaultKind::Malformed) => ["malformed ", noun],
        Some(FaultKind::UnclosedMode) => ["unclosed", ""],
    };
    let mut message = String::new();
    append(&mut message, &words);
    append_quoted(&mut message, text);
    message
}

#[inline(never)]
fn append(message: &mut String, pieces: &[&str]) {
    for piece in pieces {
        message.push_str(piece);
    }
}

/// After a space, in backquotes, on one line, and with what cannot be seen escaped.
#[inline(never)]
fn append_quoted(message: &mut String, text: &[u8]) {
    if text.is_empty() {
        return;
    }
    append(message, &[" `"]);
    let mut rest = text;
    for _ in 0..MOST_QUOTED {
        let [byte, after_byte @ ..] = rest else { break };
        rest = match first_character(rest) {
            (Some(character), length) => {
                append_escaped(message, character);
                &rest[length..]
            }
            (None, _) => {
                append(message, &["\\x"]);
                append_digits(message, (*byte).into(), 16);
                after_byte
            }
        };
    }
    append(message, &[if rest.is_empty() { "`" } else { "...`" }]);
}

fn append_escaped(message: &mut String, character: char) {
    let buffer = &mut [0; 4];
    let piece = match character {
        '\n' => "\\n",
        '\r' => "\\r",
        '\t' => "\\t",
        _ if is_visible(character) => character.encode_utf8(buffer),
        _ => {
            append(message, &["\\u{"]);
            append_digits(message, character as usize, 16);
            "}"
        }
    };
    append(message, &[piece]);
}

fn is_visible(character: char) -> bool {
    let is_blank = matches!(
        character,
        '\u{A0}' | '\u{AD}' | '\u{2000}'..='\u{200D}' | '\u{2060}' | '\u{3000}' | '\u{FEFF}'
    );
    !is_blank && harmless(character) == character
}

fn append_digits(message: &mut String, number: usize, radix: usize) {
    if number >= radix {
        append_digits(message, number / radix, radix);
    }
    append(message, &[&"0123456789abcdef"[number % radix..][..1]]);
}
