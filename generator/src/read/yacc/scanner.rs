//! A yacc file's text in, its lexemes out. The last is `End`; faulty text is reported and left out.

use crate::base::{Diagnostic, Diagnostics, FileId, Span};
use crate::read::c_code;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Identifier,
    Integer,
    Character,
    String,
    /// `_("text")`. The span is the string's.
    TranslatedString,
    /// `NAME(...)`: a macro that some projects expand to a token number before Bison runs.
    MacroCall,
    /// `<type>`.
    Tag,
    /// `[name]`. The span is the name's.
    NamedReference,
    /// `{ ... }`.
    Code,
    /// `%?{ ... }`.
    Predicate,
    /// `%{ ... %}`.
    Prologue,
    /// All that follows the second `%%`.
    Epilogue,
    Directive,
    /// The first `%%`.
    Separator,
    Colon,
    Semicolon,
    Bar,
    Equals,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub kind: Kind,
    pub span: Span,
}

pub fn scan(
    text: &str,
    file: FileId,
    comments: &mut Vec<Span>,
    diagnostics: &mut Diagnostics,
) -> Vec<Lexeme> {
    let lexemes = Vec::new();
    let mut scanner =
        Scanner { text, file, at: 0, is_in_rules: false, lexemes, comments, diagnostics };
    loop {
        scanner.skip_blanks();
        if scanner.at == text.len() {
            let end = text.trim_end().len();
            scanner.lexemes.push(Lexeme { kind: Kind::End, span: Span::new(file, end..end) });
            return scanner.lexemes;
        }
        scanner.lexeme();
    }
}

struct Scanner<'a> {
    text: &'a str,
    file: FileId,
    at: usize,
    is_in_rules: bool,
    lexemes: Vec<Lexeme>,
    comments: &'a mut Vec<Span>,
    diagnostics: &'a mut Diagnostics,
}

impl Scanner<'_> {
    /// Old grammars put commas between symbols; generated ones have `#line`.
    fn skip_blanks(&mut self) {
        let bytes = self.text.as_bytes();
        while self.at < bytes.len() {
            match bytes[self.at] {
                b' ' | b'\t' | b'\n' | b'\x0b' | b'\x0c' | b'\x1a' | b',' => self.at += 1,
                b'/' => match c_code::comment_end(self.text, self.at) {
                    Some(Ok(end)) => {
                        self.comments.push(Span::new(self.file, self.at..end));
                        self.at = end;
                    }
                    Some(Err(())) => self.unclosed("comment", 2, "*/", self.text.len()),
                    None => return,
                },
                b'#' if self.is_line_marker() => self.at = c_code::line_end(self.text, self.at),
                0x80.. => match self.text[self.at..].chars().next() {
                    Some(blank) if blank.is_whitespace() => self.at += blank.len_utf8(),
                    _ => return,
                },
                _ => return,
            }
        }
    }

    fn is_line_marker(&self) -> bool {
        let rest = self.text[self.at + 1..].trim_start_matches(' ');
        let rest = rest.strip_prefix("line ").unwrap_or(rest);
        (self.at == 0 || self.text.as_bytes()[self.at - 1] == b'\n')
            && rest.starts_with(|it: char| it.is_ascii_digit())
    }

    fn lexeme(&mut self) {
        let (text, at) = (self.text, self.at);
        match &text.as_bytes()[at..] {
            [b'_', b'(', b'"', ..] => self.translated_string(),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.', ..] => self.identifier(),
            [b'0'..=b'9', ..] => self.push(Kind::Integer, c_code::word_end(text, at)),
            [b'\'', ..] => self.quoted(Kind::Character),
            [b'"', ..] => self.quoted(Kind::String),
            [b'{', ..] => self.block(Kind::Code, at),
            [b'<', ..] => self.tag(),
            [b'[', ..] => self.named_reference(),
            [b':', ..] => self.push(Kind::Colon, at + 1),
            [b';', ..] => self.push(Kind::Semicolon, at + 1),
            [b'|', ..] => self.push(Kind::Bar, at + 1),
            [b'=', ..] => self.push(Kind::Equals, at + 1),
            [b'%', b'%', ..] if self.is_in_rules => {
                self.at += 2;
                self.push(Kind::Epilogue, text.len());
            }
            [b'%', b'%', ..] => {
                self.is_in_rules = true;
                self.push(Kind::Separator, at + 2);
            }
            [b'%', b'{', ..] => match c_code::prologue_end(text, at) {
                Some(end) => self.push(Kind::Prologue, end),
                None => self.unclosed("`%{`", 2, "%}", text.len()),
            },
            [b'%', b'?', ..] if text[at + 2..].trim_start().starts_with('{') => {
                self.block(Kind::Predicate, text.len() - text[at + 2..].trim_start().len());
            }
            [b'%', b'<' | b'>' | b'=' | b'0' | b'2', ..] => self.push(Kind::Directive, at + 2),
            [b'%', b'a'..=b'z' | b'A'..=b'Z', ..] => {
                self.push(Kind::Directive, identifier_end(text, at + 1));
            }
            _ => self.stray(),
        }
    }

    fn push(&mut self, kind: Kind, end: usize) {
        self.lexemes.push(Lexeme { kind, span: Span::new(self.file, self.at..end) });
        self.at = end;
    }

    fn identifier(&mut self) {
        let end = identifier_end(self.text, self.at);
        let bytes = self.text.as_bytes();
        if !self.is_in_rules && bytes.get(end) == Some(&b'(') {
            let argument_end = c_code::word_end(self.text, end + 1);
            if bytes.get(argument_end) == Some(&b')') {
                return self.push(Kind::MacroCall, argument_end + 1);
            }
        }
        self.push(Kind::Identifier, end);
    }

    fn quoted(&mut self, kind: Kind) {
        match c_code::quoted_end(self.text, self.at) {
            Some(end) => self.push(kind, end),
            None => {
                let quote = if kind == Kind::Character { "'" } else { "\"" };
                self.unclosed("literal", 1, quote, c_code::line_end(self.text, self.at));
            }
        }
    }

    fn translated_string(&mut self) {
        match c_code::quoted_end(self.text, self.at + 2) {
            Some(end) if self.text[end..].starts_with(')') => {
                self.at += 2;
                self.push(Kind::TranslatedString, end);
                self.at += 1;
            }
            _ => self.unclosed("alias", 3, "\")", c_code::line_end(self.text, self.at)),
        }
    }

    fn block(&mut self, kind: Kind, brace: usize) {
        match c_code::block_end(self.text, brace) {
            Some(end) => self.push(kind, end),
            None => self.unclosed("block", 1, "}", self.text.len()),
        }
    }

    /// A tag is a C++ type, so it may hold brackets of its own, and `->`.
    fn tag(&mut self) {
        let bytes = self.text.as_bytes();
        let (mut depth, mut end) = (0, self.at);
        while end < bytes.len() && bytes[end] != b'%' {
            match bytes[end] {
                b'<' => depth += 1,
                b'>' if bytes[end - 1] == b'-' => {}
                b'>' if depth == 1 => return self.push(Kind::Tag, end + 1),
                b'>' => depth -= 1,
                _ => {}
            }
            end += 1;
        }
        self.unclosed("tag", 1, ">", end);
    }

    fn named_reference(&mut self) {
        let opener = Span::new(self.file, self.at..self.at + 1);
        self.at += 1;
        self.skip_blanks();
        let name = Span::new(self.file, self.at..identifier_end(self.text, self.at));
        self.at = name.range().end;
        self.skip_blanks();
        let is_closed = self.text[self.at..].starts_with(']');
        self.at += usize::from(is_closed);
        if is_closed && name.start < name.end {
            self.lexemes.push(Lexeme { kind: Kind::NamedReference, span: name });
        } else {
            let error = Diagnostic::error("expected one name and `]` after `[`").at(opener);
            self.diagnostics.push(error.note("yacc has no EBNF: `symbol[name]` names a value"));
        }
    }

    fn unclosed(&mut self, what: &str, opener_length: usize, closer: &str, resume: usize) {
        let opener = Span::new(self.file, self.at..self.at + opener_length);
        let error = Diagnostic::error(format!("this {what} is never closed"));
        self.diagnostics.push(error.label(opener, format!("no `{closer}` matches this")));
        self.at = resume;
    }

    /// A run of characters that start no lexeme is one error.
    fn stray(&mut self) {
        let rest = &self.text[self.at..];
        let ends_run = |it: char| {
            it.is_whitespace() || it.is_ascii_alphanumeric() || "_'\"{<[:;|%".contains(it)
        };
        let length = rest.char_indices().skip(1).find(|&(_, it)| ends_run(it));
        let end = self.at + length.map_or(rest.len(), |(length, _)| length);
        let first = rest.chars().next().unwrap_or_default();
        let mut error = Diagnostic::error(format!("unexpected character {first:?}"))
            .at(Span::new(self.file, self.at..end));
        if self.is_in_rules && first.is_ascii_punctuation() {
            error = error.help(format!("a literal token is written in quotes: {first:?}"));
        }
        self.diagnostics.push(error);
        self.at = end;
    }
}

fn identifier_end(text: &str, mut at: usize) -> usize {
    let bytes = text.as_bytes();
    while at < bytes.len()
        && matches!(bytes[at], b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'.' | b'-')
    {
        at += 1;
    }
    at
}
