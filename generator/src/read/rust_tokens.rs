//! Rust's lexical grammar, which is also that of a .grm file.
//!
//! proc-macro2 cannot serve here: inside a macro it gives no offsets for text that it lexes, and
//! its errors name no cause. What comes out has balanced brackets, nested no deeper than the limit,
//! so syn may recurse on it.

use crate::base::{Diagnostic, Span, limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Identifier,
    Lifetime,
    Number,
    /// `'a'` or `"a"`.
    Quoted,
    RawString,
    /// With a `b` or `c` before it.
    Bytes,
    Punctuation(u8),
    /// The matching bracket is `length` tokens further on.
    Open {
        bracket: u8,
        length: u32,
    },
    Close,
    /// Between the tokens of two files, and after the last.
    Boundary,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'text> {
    pub kind: Kind,
    pub text: &'text str,
    pub span: Span,
    /// The white space and comments before it.
    pub leading: &'text str,
}

impl Token<'_> {
    pub fn is(&self, punctuation: u8) -> bool {
        self.kind == Kind::Punctuation(punctuation)
    }

    pub fn is_word(&self, word: &str) -> bool {
        self.kind == Kind::Identifier && self.text == word
    }

    pub fn opens(&self, wanted: u8) -> bool {
        matches!(self.kind, Kind::Open { bracket, .. } if bracket == wanted)
    }

    /// How many tokens it takes up, with all that it opens.
    pub fn extent(&self) -> usize {
        match self.kind {
            Kind::Open { length, .. } => length as usize + 1,
            _ => 1,
        }
    }

    /// The text of the `///` comments before it.
    pub fn docs(&self) -> String {
        let lines = self.leading.lines().filter_map(|line| line.trim_start().strip_prefix("///"));
        lines.filter(|line| !line.starts_with('/')).collect::<Vec<_>>().join("\n")
    }
}

/// Splits `text`, which starts at `origin`, into tokens.
pub fn tokenize(text: &str, origin: Span) -> Result<Vec<Token<'_>>, Diagnostic> {
    let mut scanner = Scanner { text, bytes: text.as_bytes(), at: 0, origin };
    let mut tokens: Vec<Token> = Vec::new();
    let mut open: Vec<usize> = Vec::new();
    loop {
        let before = scanner.at;
        scanner.skip_blanks()?;
        let start = scanner.at;
        if start == text.len() {
            break;
        }
        let kind = scanner.token()?;
        let span = scanner.span_from(start);
        let (leading, text) = (&text[before..start], &text[start..scanner.at]);
        tokens.push(Token { kind, text, span, leading });
        match kind {
            Kind::Open { .. } if open.len() == limits::NESTING => {
                let message = format!("brackets nest deeper than the limit of {}", limits::NESTING);
                return Err(Diagnostic::error(message).at(span));
            }
            Kind::Open { .. } => open.push(tokens.len() - 1),
            Kind::Close => close_bracket(&mut tokens, open.pop())?,
            _ => {}
        }
    }
    match open.pop() {
        Some(at) => Err(Diagnostic::error(format!("this `{}` is never closed", tokens[at].text))
            .at(tokens[at].span)),
        None => Ok(tokens),
    }
}

/// Pairs the last token with its opener.
fn close_bracket(tokens: &mut [Token], opener: Option<usize>) -> Result<(), Diagnostic> {
    let last = tokens.len() - 1;
    let closer = tokens[last];
    let error = || Diagnostic::error(format!("unexpected `{}`", closer.text));
    let Some(at) = opener else {
        return Err(error()
            .label(closer.span, "nothing is open here")
            .help(format!("as a token of your language, write it in quotes: '{}'", closer.text)));
    };
    let opener = &mut tokens[at];
    if !matches!((opener.text, closer.text), ("(", ")") | ("[", "]") | ("{", "}")) {
        return Err(error().at(closer.span).label(opener.span, "this is still open"));
    }
    opener.kind = Kind::Open { bracket: opener.text.as_bytes()[0], length: (last - at) as u32 };
    Ok(())
}

struct Scanner<'text> {
    text: &'text str,
    bytes: &'text [u8],
    at: usize,
    origin: Span,
}

impl Scanner<'_> {
    /// Zero past the end.
    fn byte(&self, ahead: usize) -> u8 {
        if self.at + ahead < self.bytes.len() { self.bytes[self.at + ahead] } else { 0 }
    }

    fn character(&self) -> Option<char> {
        self.text[self.at..].chars().next()
    }

    fn span_from(&self, start: usize) -> Span {
        let base = self.origin.start as usize;
        Span::new(self.origin.file, base + start..base + self.at)
    }

    fn unterminated(&mut self, what: &str, start: usize, opener: usize) -> Diagnostic {
        self.at = start + opener;
        Diagnostic::error(format!("this {what} is never closed")).at(self.span_from(start))
    }

    fn skip_blanks(&mut self) -> Result<(), Diagnostic> {
        loop {
            match (self.byte(0), self.byte(1)) {
                (b' ' | b'\t'..=b'\r', _) => self.at += 1,
                (b'/', b'/') => {
                    self.at =
                        self.text[self.at..].find('\n').map_or(self.text.len(), |n| self.at + n);
                }
                (b'/', b'*') => self.skip_block_comment()?,
                (0x80.., _) => match self.character() {
                    Some(blank) if blank.is_whitespace() => self.at += blank.len_utf8(),
                    _ => return Ok(()),
                },
                _ => return Ok(()),
            }
        }
    }

    fn skip_block_comment(&mut self) -> Result<(), Diagnostic> {
        let (start, mut depth) = (self.at, 0usize);
        while self.at < self.bytes.len() {
            match (self.byte(0), self.byte(1)) {
                (b'/', b'*') => (depth, self.at) = (depth + 1, self.at + 2),
                (b'*', b'/') => (depth, self.at) = (depth - 1, self.at + 2),
                _ => self.at += 1,
            }
            if depth == 0 {
                return Ok(());
            }
        }
        Err(self.unterminated("comment", start, 2).note("block comments nest, as in Rust"))
    }

    fn token(&mut self) -> Result<Kind, Diagnostic> {
        let (start, first) = (self.at, self.byte(0));
        let kind = match first {
            b'"' => return self.string(start).map(|()| Kind::Quoted),
            b'\'' => return self.character_or_lifetime(start),
            b'0'..=b'9' => return Ok(self.number()),
            b'(' | b'[' | b'{' => Kind::Open { bracket: first, length: 0 },
            b')' | b']' | b'}' => Kind::Close,
            b'_' | b'`' | b'\\' => return self.word(start),
            _ if first.is_ascii_punctuation() => Kind::Punctuation(first),
            _ => return self.word(start),
        };
        self.at += 1;
        Ok(kind)
    }

    fn skip_word(&mut self) {
        loop {
            match self.byte(0) {
                b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => self.at += 1,
                0x80.. => match self.character() {
                    Some(letter) if is_word_character(letter) => self.at += letter.len_utf8(),
                    _ => return,
                },
                _ => return,
            }
        }
    }

    /// An identifier, or a literal that has a prefix.
    fn word(&mut self, start: usize) -> Result<Kind, Diagnostic> {
        self.skip_word();
        let hashes = self.bytes[self.at..].iter().take_while(|&&byte| byte == b'#').count();
        match (&self.text[start..self.at], hashes, self.byte(hashes)) {
            ("", ..) => {
                let stray = self.character().unwrap_or_default();
                self.at += stray.len_utf8();
                let help = match stray {
                    '→' | '⟶' => "textbook notation is read from a file named .bnf or .txt",
                    _ => "a token of your language goes in straight quotes, as in '+' or \"if\"",
                };
                Err(Diagnostic::error(format!("unexpected character {stray:?}"))
                    .at(self.span_from(start))
                    .help(help))
            }
            ("r", _, b'"') => self.raw_string(start, hashes).map(|()| Kind::RawString),
            ("br" | "cr", _, b'"') => self.raw_string(start, hashes).map(|()| Kind::Bytes),
            ("b" | "c", 0, b'"') => self.string(start).map(|()| Kind::Bytes),
            ("b", 0, b'\'') => self.character_or_lifetime(start).map(|_| Kind::Bytes),
            ("r", 1, b'a'..=b'z' | b'A'..=b'Z' | b'_') => {
                self.at += 1;
                self.skip_word();
                Ok(Kind::Identifier)
            }
            _ => Ok(Kind::Identifier),
        }
    }

    fn number(&mut self) -> Kind {
        let start = self.at;
        self.skip_word();
        // In `1..2` and `1.max(2)` the dot is not the number's.
        let after_dot = self.byte(1);
        let is_member =
            matches!(after_dot, b'.' | b'_' | 0x80..) || after_dot.is_ascii_alphabetic();
        if self.byte(0) == b'.' && !is_member {
            self.at += 1;
            self.skip_word();
        }
        let digits = &self.text[start..self.at];
        let has_exponent = digits.ends_with(['e', 'E'])
            && digits.bytes().rev().skip(1).all(|byte| matches!(byte, b'0'..=b'9' | b'_' | b'.'));
        if has_exponent && matches!(self.byte(0), b'+' | b'-') {
            self.at += 1;
            self.skip_word();
        }
        Kind::Number
    }

    fn string(&mut self, start: usize) -> Result<(), Diagnostic> {
        let opener = self.at + 1 - start;
        self.at += 1;
        while self.at < self.bytes.len() && self.byte(0) != b'"' {
            self.at += if self.byte(0) == b'\\' { 2 } else { 1 };
        }
        if self.at >= self.bytes.len() {
            let (error, before) = (self.unterminated("string", start, opener), &self.text[..start]);
            let line = before.rsplit('\n').next().unwrap_or_default();
            return Err(match line.contains("r\"") {
                true => error.help("a regular expression that holds a `\"` is written r#\"...\"#"),
                false => error,
            });
        }
        self.at += 1;
        Ok(())
    }

    fn raw_string(&mut self, start: usize, hashes: usize) -> Result<(), Diagnostic> {
        self.at += hashes + 1;
        let closer = format!("\"{}", "#".repeat(hashes));
        match self.text[self.at..].find(&closer) {
            Some(length) => self.at += length + closer.len(),
            None => return Err(self.unterminated("string", start, self.at - start)),
        }
        Ok(())
    }

    fn character_or_lifetime(&mut self, start: usize) -> Result<Kind, Diagnostic> {
        self.at += 1;
        let rest = &self.text[self.at..];
        let first = rest.chars().next().map_or(0, char::len_utf8);
        let search_from =
            if rest.starts_with('\\') && rest.is_char_boundary(2) { 2 } else { first };
        let closer =
            rest[search_from..].bytes().take(32).position(|it| matches!(it, b'\'' | b'\n'));
        let length = closer.map(|at| search_from + at).filter(|&at| rest.as_bytes()[at] == b'\'');
        if let Some(length) = length.filter(|&length| length == first || rest.starts_with('\\')) {
            self.at += length + 1;
            return Ok(Kind::Quoted);
        }
        let name = self.at;
        self.skip_word();
        if self.at > name && self.byte(0) != b'\'' {
            return Ok(Kind::Lifetime);
        }
        let Some(length) = length.filter(|_| !rest.starts_with('\'')) else {
            return Err(self.unterminated("character literal", start, name - start));
        };
        self.at = name + length + 1;
        Err(Diagnostic::error("single quotes hold exactly one character")
            .at(self.span_from(start))
            .help(format!("write {:?}", &rest[..length])))
    }
}

/// Letters, digits and combining marks. syn has the last word on what an identifier is.
fn is_word_character(character: char) -> bool {
    character.is_alphanumeric()
        || matches!(character, '\u{300}'..='\u{36f}' | '\u{93c}'..='\u{dff}')
}
