//! The values of numbers and strings. The lexer has checked their form.

use std::borrow::Cow;

use crate::Invalid;

pub fn number(digits: &str) -> Result<f64, Invalid> {
    digits.parse().ok().filter(|number: &f64| number.is_finite()).ok_or(Invalid::HugeNumber)
}

/// Only a string with an escape is copied.
pub fn string(quoted: &str) -> Result<Cow<'_, str>, Invalid> {
    let mut rest = &quoted[1..quoted.len() - 1];
    if !rest.contains('\\') {
        return Ok(Cow::Borrowed(rest));
    }
    let mut text = String::with_capacity(rest.len());
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let (character, length) = escape(escaped)?;
        text.push_str(plain);
        text.push(character);
        rest = &escaped[length..];
    }
    Ok(Cow::Owned(text + rest))
}

/// The character that the text after a backslash stands for, and how much of that text it takes.
fn escape(text: &str) -> Result<(char, usize), Invalid> {
    let character = match text.as_bytes()[0] {
        b'u' => return unicode_escape(text).ok_or(Invalid::LoneSurrogate),
        b'b' => '\x08',
        b'f' => '\x0C',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        itself => char::from(itself),
    };
    Ok((character, 1))
}

/// Reads `u00e9`, or a surrogate pair such as `ud83d\ude00`.
fn unicode_escape(text: &str) -> Option<(char, usize)> {
    let unit = |digits: &str| u16::from_str_radix(&digits[..4], 16).ok();
    let first = unit(&text[1..])?;
    let second = text[5..].strip_prefix("\\u").and_then(unit);
    let character = char::decode_utf16([first].into_iter().chain(second)).next()?.ok()?;
    Some((character, 6 * character.len_utf16() - 1))
}
