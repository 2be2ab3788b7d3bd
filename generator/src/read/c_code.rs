//! Just enough of C and C++ to find where a piece of it ends, and what its escapes mean.
//! Every offset returned is on a character boundary.

/// The end of the comment at `at`, if one starts there. `Err`: it is never closed.
pub fn comment_end(text: &str, at: usize) -> Option<Result<usize, ()>> {
    match &text.as_bytes()[at..] {
        [b'/', b'*', ..] => Some(text[at + 2..].find("*/").map(|end| at + end + 4).ok_or(())),
        [b'/', b'/', ..] => Some(Ok(line_end(text, at))),
        _ => None,
    }
}

/// The offset of the next line break, or the end of the text.
pub fn line_end(text: &str, at: usize) -> usize {
    text[at..].find('\n').map_or(text.len(), |end| at + end)
}

/// Like [`line_end`], but a line that ends in a backslash goes on.
pub fn logical_line_end(text: &str, at: usize) -> usize {
    let mut end = line_end(text, at);
    while end < text.len() && text[at..end].trim_end_matches([' ', '\t']).ends_with('\\') {
        end = line_end(text, end + 1);
    }
    end
}

/// The end of the string or character whose quote is at `at`, if it closes on its line.
pub fn quoted_end(text: &str, at: usize) -> Option<usize> {
    closing_quote(&text.as_bytes()[at..]).map(|length| at + length)
}

fn closing_quote(bytes: &[u8]) -> Option<usize> {
    let mut next = 1;
    while next < bytes.len() {
        match bytes[next] {
            b'\\' => next += 2,
            b'\n' => return None,
            byte if byte == bytes[0] => return Some(next + 1),
            _ => next += 1,
        }
    }
    None
}

/// The end of the comment, string or character at `at`, in which brackets do not count.
pub fn opaque_end(text: &str, at: usize) -> Option<usize> {
    const LONGEST_CHARACTER: usize = 32;
    let bytes = text.as_bytes();
    match bytes[at] {
        b'/' if bytes.get(at + 1) == Some(&b'/') => Some(logical_line_end(text, at)),
        b'/' => comment_end(text, at).map(|end| end.unwrap_or(text.len())),
        b'"' => raw_string_end(text, at)
            .or_else(|| quoted_end(text, at))
            .or_else(|| Some(logical_line_end(text, at))),
        // C++ writes a thousand as 1'000.
        b'\'' if word_before(text, at).starts_with(|it: char| it.is_ascii_digit()) => {
            Some(word_end(text, at + 1))
        }
        // One that is not closed soon is an apostrophe in prose, as under `#if 0`.
        b'\'' => {
            closing_quote(&bytes[at..bytes.len().min(at + LONGEST_CHARACTER)]).map(|it| at + it)
        }
        _ => None,
    }
}

/// C++'s `R"tag(...)tag"`, whose first quote is at `at`.
fn raw_string_end(text: &str, at: usize) -> Option<usize> {
    const LONGEST_TAG: usize = 16;
    if !matches!(word_before(text, at), "R" | "LR" | "uR" | "UR" | "u8R") {
        return None;
    }
    let rest = &text[at + 1..];
    let tag = &rest[..rest.bytes().take(LONGEST_TAG + 1).position(|byte| byte == b'(')?];
    if tag.contains([' ', '"', '\n', '\\', ')']) {
        return None;
    }
    let closer = format!("){tag}\"");
    Some(rest.find(&closer).map_or(text.len(), |end| at + 1 + end + closer.len()))
}

pub fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The end of the letters, digits and underscores at `at`.
pub fn word_end(text: &str, mut at: usize) -> usize {
    let bytes = text.as_bytes();
    while at < bytes.len() && is_word_byte(bytes[at]) {
        at += 1;
    }
    at
}

fn word_before(text: &str, end: usize) -> &str {
    let mut start = end;
    while start > 0 && is_word_byte(text.as_bytes()[start - 1]) {
        start -= 1;
    }
    &text[start..end]
}

/// The end of the block whose `{` is at `at`.
pub fn block_end(text: &str, mut at: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut depth = 0;
    while at < bytes.len() {
        let mut next = at + 1;
        match bytes[at] {
            b'{' => depth += 1,
            b'}' if depth <= 1 => return Some(next),
            b'}' => depth -= 1,
            b'/' | b'"' | b'\'' => next = opaque_end(text, at).unwrap_or(next),
            // The digraphs `<%` and `%>` are braces, but `<<%` is a shift and a remainder.
            b'<' if bytes.get(next) == Some(&b'<') => next += 1,
            b'<' if bytes.get(next) == Some(&b'%') => depth += 1,
            b'%' if bytes.get(next) == Some(&b'>') && depth > 1 => depth -= 1,
            _ => {}
        }
        at = next;
    }
    None
}

/// The end of the `%{ ... %}` that starts at `at`.
pub fn prologue_end(text: &str, mut at: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    while at < bytes.len() {
        at = match bytes[at] {
            b'%' if bytes.get(at + 1) == Some(&b'}') => return Some(at + 2),
            b'/' | b'"' | b'\'' => opaque_end(text, at).unwrap_or(at + 1),
            _ => at + 1,
        };
    }
    None
}

/// The character that a backslash and then `rest` stand for, and how much of `rest` that takes.
/// A hexadecimal escape takes at most `hex_digits`. `None`: C has no such escape.
pub fn escape(rest: &str, hex_digits: usize) -> Option<(char, usize)> {
    let number = |skip: usize, radix: u32, most: usize| {
        let digits = rest[skip..].chars().take(most).take_while(|it| it.is_digit(radix)).count();
        let code = u32::from_str_radix(&rest[skip..skip + digits], radix).ok()?;
        Some((char::from_u32(code)?, skip + digits))
    };
    let simple = match rest.chars().next()? {
        '0'..='7' => return number(0, 8, 3),
        'x' => return number(1, 16, hex_digits),
        'u' => return number(1, 16, 4).filter(|&(_, length)| length == 5),
        'U' => return number(1, 16, 8).filter(|&(_, length)| length == 9),
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        itself @ ('\\' | '\'' | '"' | '?') => itself,
        _ => return None,
    };
    Some((simple, 1))
}

/// What stands between the quotes of `quoted`. `Err`: the offset of a backslash that starts no escape.
pub fn unquote(quoted: &str) -> Result<String, usize> {
    let mut value = String::new();
    let mut rest = &quoted[1..quoted.len() - 1];
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let (character, length) = escape(escaped, 8).ok_or(quoted.len() - escaped.len() - 2)?;
        value += plain;
        value.push(character);
        rest = &escaped[length..];
    }
    Ok(value + rest)
}
