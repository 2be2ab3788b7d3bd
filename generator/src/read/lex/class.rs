//! The characters and character classes of a flex pattern.
//!
//! flex matches bytes and Takin matches characters. Bytes that spell a UTF-8 character become that
//! character; any other byte past ASCII stands for the characters that start with it.

use super::character_set::CharacterSet;
use crate::read::c_code;

#[derive(Clone, Copy)]
pub enum Unit {
    Character(char),
    /// An escape for a byte past ASCII.
    Byte(u8),
}

impl Unit {
    pub fn set(self) -> CharacterSet {
        match self {
            Self::Character(it) => CharacterSet::range(it, it),
            Self::Byte(it) => CharacterSet::starting_with(it, it),
        }
    }
}

/// The character or escape that `text` starts with, and its length. A line break is neither.
fn single_unit(text: &str) -> Option<(Unit, usize)> {
    let escaped = text.strip_prefix('\\');
    let first = escaped.unwrap_or(text).chars().next().filter(|&it| it != '\n')?;
    let Some(escaped) = escaped else { return Some((Unit::Character(first), first.len_utf8())) };
    // flex has no `\u`.
    let known = c_code::escape(escaped, 2).filter(|_| !matches!(first, 'u' | 'U'));
    Some(match known {
        Some((code, length)) if !code.is_ascii() => (Unit::Byte(code as u8), length + 1),
        Some((character, length)) => (Unit::Character(character), length + 1),
        None => (Unit::Character(first), first.len_utf8() + 1),
    })
}

/// Like `single_unit`, but `\xC3\xA9` is one character.
pub fn unit(text: &str) -> Option<(Unit, usize)> {
    const LONGEST_CHARACTER: usize = 4;
    let (mut bytes, mut end) = (Vec::new(), 0);
    while let Some((Unit::Byte(byte), length)) = single_unit(&text[end..])
        && bytes.len() < LONGEST_CHARACTER
    {
        bytes.push(byte);
        end += length;
        if let Some(character) = str::from_utf8(&bytes).ok().and_then(|it| it.chars().next()) {
            return Some((Unit::Character(character), end));
        }
    }
    single_unit(text)
}

/// The class that `text` starts with, `{-}` and `{+}` applied, and its length.
pub fn read(text: &str) -> Result<(CharacterSet, usize), String> {
    let (mut set, mut end) = bracketed(text)?;
    while let Some(operator @ ("{-}[" | "{+}[")) = text.get(end..end + 4) {
        let (operand, length) = bracketed(&text[end + 3..])?;
        match operator {
            "{-}[" => set = set.without(&operand),
            _ => set.add(&operand),
        }
        end += 3 + length;
    }
    Ok((set, end))
}

fn bracketed(text: &str) -> Result<(CharacterSet, usize), String> {
    let is_negated = text.starts_with("[^");
    let start = 1 + usize::from(is_negated);
    let (mut set, mut at) = (CharacterSet::default(), start);
    while at == start || !text[at..].starts_with(']') {
        let (members, length) = match posix_name(&text[at..]) {
            Some(name) => (posix_class(name)?, name.len() + 4),
            None => range(&text[at..])?,
        };
        set.add(&members);
        at += length;
    }
    Ok((if is_negated { set.complement() } else { set }, at + 1))
}

fn range(text: &str) -> Result<(CharacterSet, usize), String> {
    let unclosed = || "this `[` is never closed".to_owned();
    let (first, length) = single_unit(text).ok_or_else(unclosed)?;
    let Some(rest) = text[length..].strip_prefix('-').filter(|it| !it.starts_with(']')) else {
        return Ok((first.set(), length));
    };
    let (last, last_length) = single_unit(rest).ok_or_else(unclosed)?;
    let end = length + 1 + last_length;
    let set = match (first, last) {
        (Unit::Character(first), Unit::Character(last)) if first <= last => {
            CharacterSet::range(first, last)
        }
        (Unit::Character(first), Unit::Byte(last)) if first.is_ascii() => {
            CharacterSet::starting_with(first as u8, last)
        }
        (Unit::Byte(first), Unit::Byte(last)) if first <= last => {
            CharacterSet::starting_with(first, last)
        }
        _ => return Err(format!("the range `{}` runs backwards", &text[..end])),
    };
    Ok((set, end))
}

/// The `alpha` of `[:alpha:]`, or the `^alpha` of `[:^alpha:]`.
fn posix_name(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("[:")?;
    let length = rest.find(|it: char| !it.is_ascii_alphabetic() && it != '^')?;
    rest[length..].starts_with(":]").then_some(&rest[..length])
}

fn posix_class(name: &str) -> Result<CharacterSet, String> {
    // Each pair of bytes is a range.
    let ranges: &[u8] = match name.trim_start_matches('^').to_ascii_lowercase().as_str() {
        "alnum" => b"09AZaz",
        "alpha" => b"AZaz",
        "blank" => b"\t\t  ",
        "cntrl" => b"\0\x1f\x7f\x7f",
        "digit" => b"09",
        "graph" => b"!~",
        "lower" => b"az",
        "print" => b" ~",
        "punct" => b"!/:@[`{~",
        "space" => b"\t\r  ",
        "upper" => b"AZ",
        "xdigit" => b"09AFaf",
        _ => return Err(format!("there is no class `[:{name}:]`")),
    };
    let mut set = CharacterSet::default();
    ranges.chunks(2).for_each(|pair| set.add(&CharacterSet::starting_with(pair[0], pair[1])));
    Ok(if name.starts_with('^') { set.complement() } else { set })
}
