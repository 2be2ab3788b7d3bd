//! What patterns cannot do for the lexer: find where some tokens end, and compute their values.

use crate::Invalid;
use crate::ast::{Attribute, Bytes, MISSING_NAME, Number};

/// The length of `rest` up to the end of the bracket that closes `opener`, such as `[==[`.
pub fn long_bracket(opener: &str, rest: &str) -> Option<usize> {
    let closer = opener.replace('[', "]");
    Some(rest.find(&closer)? + closer.len())
}

/// A numeral may not touch a name or a dot: `1or 2` and `1..2` are malformed.
pub fn numeral_end(rest: &str) -> Option<usize> {
    let touches =
        rest.starts_with(|next: char| next.is_ascii_alphanumeric() || "_.".contains(next));
    (!touches).then_some(0)
}

pub fn attribute(name: &str) -> Result<Attribute, Invalid> {
    match name {
        "const" | MISSING_NAME => Ok(Attribute::Const),
        "close" => Ok(Attribute::Close),
        _ => Err(Invalid::UnknownAttribute),
    }
}

/// A decimal integer that overflows becomes a float, and a hexadecimal one wraps around.
pub fn number(numeral: &str) -> Number {
    match numeral.strip_prefix("0x").or(numeral.strip_prefix("0X")) {
        Some(digits) if digits.contains(['.', 'p', 'P']) => {
            Number::Float(hexadecimal_float(digits))
        }
        Some(digits) => Number::Integer(hexadecimal(digits).fold(0, |sum, it| sum << 4 | it)),
        None => numeral.parse().map(Number::Integer).unwrap_or_else(|_| {
            Number::Float(numeral.parse().expect("Rust reads every decimal numeral of Lua"))
        }),
    }
}

fn hexadecimal(digits: &str) -> impl Iterator<Item = i64> {
    digits.chars().filter_map(|digit| digit.to_digit(16)).map(i64::from)
}

fn hexadecimal_float(numeral: &str) -> f64 {
    let (digits, exponent) = numeral.split_once(['p', 'P']).unwrap_or((numeral, "0"));
    let fraction = digits.split_once('.').map_or("", |(_, fraction)| fraction);
    // As a float, the exponent cannot overflow.
    let exponent: f64 = exponent.parse().expect("the lexer has checked the exponent");
    let mut exponent = exponent - 4.0 * fraction.len() as f64;
    let mut mantissa = 0;
    for digit in hexadecimal(digits) {
        if mantissa < 1 << 59 {
            mantissa = mantissa << 4 | digit;
        } else {
            // Digits beyond a float's precision matter only to its rounding.
            mantissa |= i64::from(digit != 0);
            exponent += 4.0;
        }
    }
    // In two steps, as a power of two may be out of range when the result is not.
    let exponent = exponent.clamp(-2000.0, 2000.0) as i32;
    mantissa as f64 * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2)
}

/// The bytes that a quoted string or a long one stands for.
pub fn string(literal: &str) -> Result<Bytes<'_>, Invalid> {
    let Some(level) = literal.strip_prefix('[').and_then(|rest| rest.find('[')) else {
        return quoted_string(&literal[1..literal.len() - 1]);
    };
    let text = &literal[level + 2..literal.len() - level - 2];
    Ok(long_string(after_line_break(text).unwrap_or(text)))
}

/// Every kind of line break becomes `\n`.
fn long_string(mut text: &str) -> Bytes<'_> {
    if !text.contains('\r') {
        return text.as_bytes().into();
    }
    let mut bytes = Vec::new();
    while let Some(end) = text.find(['\r', '\n']) {
        bytes.extend(text[..end].bytes().chain([b'\n']));
        text = after_line_break(&text[end..]).unwrap_or_default();
    }
    bytes.extend(text.bytes());
    bytes.into()
}

fn after_line_break(text: &str) -> Option<&str> {
    ["\r\n", "\n\r", "\r", "\n"].iter().find_map(|line_break| text.strip_prefix(line_break))
}

fn quoted_string(mut text: &str) -> Result<Bytes<'_>, Invalid> {
    if !text.contains('\\') {
        return Ok(text.as_bytes().into());
    }
    let mut bytes = Vec::new();
    while let Some((plain, escaped)) = text.split_once('\\') {
        bytes.extend(plain.bytes());
        text = escape(escaped, &mut bytes).ok_or(Invalid::HugeEscape)?;
    }
    bytes.extend(text.bytes());
    Ok(bytes.into())
}

/// Decodes the escape with which `text` begins, after its backslash, and returns what follows.
fn escape<'a>(text: &'a str, bytes: &mut Vec<u8>) -> Option<&'a str> {
    let rest = &text[1..];
    let (byte, rest) = match text.as_bytes()[0] {
        b'a' => (0x07, rest),
        b'b' => (0x08, rest),
        b'f' => (0x0C, rest),
        b'n' => (b'\n', rest),
        b'r' => (b'\r', rest),
        b't' => (b'\t', rest),
        b'v' => (0x0B, rest),
        b'\r' | b'\n' => (b'\n', after_line_break(text)?),
        b'x' => (u8::from_str_radix(&rest[..2], 16).ok()?, &rest[2..]),
        b'0'..=b'9' => {
            let (digits, rest) =
                text.split_at(text.bytes().take(3).take_while(u8::is_ascii_digit).count());
            (digits.parse().ok()?, rest)
        }
        b'u' => {
            let (digits, rest) = rest[1..].split_once('}')?;
            push_utf8(bytes, i32::from_str_radix(digits, 16).ok()?);
            return Some(rest);
        }
        b'z' => return Some(rest.trim_start_matches([' ', '\t', '\n', '\r', '\x0B', '\x0C'])),
        itself => (itself, rest),
    };
    bytes.push(byte);
    Some(rest)
}

/// UTF-8 as first defined, which reaches 2^31 in six bytes.
fn push_utf8(bytes: &mut Vec<u8>, code: i32) {
    if code < 0x80 {
        return bytes.push(code as u8);
    }
    let followers = (code.ilog2() - 1) / 5;
    bytes.push(!(0x7F >> followers) | (code >> (6 * followers)) as u8);
    bytes.extend((0..followers).rev().map(|index| 0x80 | (code >> (6 * index)) as u8 & 0x3F));
}
