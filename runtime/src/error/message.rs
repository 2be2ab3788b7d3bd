//! The wording of the errors for which the grammar has none of its own.
//!
//! Messages are put together piece by piece: every parser links this, and `format!` is large.

use alloc::string::String;

use super::width::harmless;
use crate::lexer::{Fault, FaultKind};
use crate::tables::{END, Language};

/// A longer list of expected tokens is cut short in a message.
const MOST_LISTED: usize = 10;
/// Longer text is cut short in a message.
const MOST_QUOTED: usize = 24;

/// `expected a number or '(', found ')'`.
pub(crate) fn describe_mismatch(language: &Language, expected: &[u32], found: &str) -> String {
    let mut message = String::from(if expected.is_empty() { "unexpected " } else { "expected " });
    for (position, &token) in expected.iter().enumerate() {
        if position == MOST_LISTED - 1 && expected.len() > MOST_LISTED {
            message += " or one of ";
            push_digits(&mut message, expected.len() - position, 10, 1);
            message += " more";
            break;
        }
        if position > 0 {
            message += if position + 1 == expected.len() { " or " } else { ", " };
        }
        message += language.display_names.get(token);
    }
    if !expected.is_empty() {
        message += ", found ";
    }
    message + found
}

/// `')'`, or for a token with many spellings ``a number `56` ``.
pub(crate) fn describe_found(language: &Language, token: u32, text: &[u8]) -> String {
    let mut words = String::from(language.display_names.get(token));
    let is_evident = text.is_empty() || text == words.as_bytes();
    if token != END && !is_evident && !language.has_flag(token, Language::LITERAL) {
        words += " ";
        push_quoted(&mut words, text);
    }
    words
}

/// Why `text` is not a token. An external lexer gives no `fault`.
pub(crate) fn describe_fault(language: &Language, fault: Option<Fault>, text: &[u8]) -> String {
    let kind = fault.map(|fault| fault.kind);
    let mut message = String::from(match kind {
        None => "invalid token",
        Some(FaultKind::Character) => "unexpected character",
        Some(FaultKind::Unfinished) => "unfinished",
        Some(FaultKind::Malformed) => "malformed",
        Some(FaultKind::UnclosedMode) => "unclosed",
    });
    if matches!(kind, Some(FaultKind::Unfinished | FaultKind::Malformed)) {
        let token = fault.and_then(|fault| fault.token);
        let token = token.filter(|&token| language.has_flag(token, Language::TERMINAL));
        let name = token.map_or("token", |token| language.display_names.get(token));
        message += " ";
        message += name.strip_prefix("a ").or(name.strip_prefix("an ")).unwrap_or(name);
    }
    if !text.is_empty() {
        message += " ";
        push_quoted(&mut message, text);
    }
    message
}

/// In backquotes, on one line, and with what cannot be seen escaped.
fn push_quoted(message: &mut String, text: &[u8]) {
    message.push('`');
    let mut count = 0;
    'text: for chunk in text[..text.len().min(4 * (MOST_QUOTED + 1))].utf8_chunks() {
        let (mut valid, mut invalid) = (chunk.valid().chars(), chunk.invalid().iter());
        while let Some(unit) = valid.next().map(Ok).or_else(|| invalid.next().map(Err)) {
            count += 1;
            if count > MOST_QUOTED {
                *message += "...";
                break 'text;
            }
            push_escaped(message, unit);
        }
    }
    message.push('`');
}

fn push_escaped(message: &mut String, unit: Result<char, &u8>) {
    match unit {
        Ok('\n') => *message += "\\n",
        Ok('\r') => *message += "\\r",
        Ok('\t') => *message += "\\t",
        Ok(character) if is_visible(character) => message.push(character),
        Ok(character) => {
            *message += "\\u{";
            push_digits(message, character as usize, 16, 1);
            *message += "}";
        }
        Err(&byte) => {
            *message += "\\x";
            push_digits(message, byte.into(), 16, 2);
        }
    }
}

fn is_visible(character: char) -> bool {
    let is_blank = matches!(
        character,
        '\u{A0}' | '\u{AD}' | '\u{2000}'..='\u{200D}' | '\u{2060}' | '\u{3000}' | '\u{FEFF}'
    );
    !is_blank && harmless(character) == character
}

fn push_digits(message: &mut String, number: usize, radix: usize, at_least: usize) {
    if number >= radix || at_least > 1 {
        push_digits(message, number / radix, radix, at_least.saturating_sub(1));
    }
    message.push(char::from(b"0123456789abcdef"[number % radix]));
}
