//! A place in a yacc file's lexemes, and the small phrases that both sections share.

use super::scanner::{Kind, Lexeme};
use crate::base::{Diagnostic, Diagnostics, Span};
use crate::read::c_code;
use crate::read::syntax::{Name, SymbolName};

/// The error is in the diagnostics already; the caller skips to a place where it can go on.
pub struct Reported;

pub struct Cursor<'a> {
    source: &'a str,
    lexemes: Vec<Lexeme>,
    at: usize,
    pub diagnostics: &'a mut Diagnostics,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a str, lexemes: Vec<Lexeme>, diagnostics: &'a mut Diagnostics) -> Self {
        Self { source, lexemes, at: 0, diagnostics }
    }

    pub fn kind(&self) -> Kind {
        self.lexemes[self.at].kind
    }

    pub fn span(&self) -> Span {
        self.lexemes[self.at].span
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.source[span.range()]
    }

    /// The place of the lexeme last taken.
    pub fn previous(&self) -> Span {
        self.lexemes[self.at.saturating_sub(1)].span
    }

    /// Takes a lexeme, but stays at the end.
    pub fn advance(&mut self) -> Span {
        let span = self.span();
        self.at += usize::from(self.at + 1 < self.lexemes.len());
        span
    }

    pub fn take(&mut self, kind: Kind) -> Option<Span> {
        (self.kind() == kind && !self.is_at_rule()).then(|| self.advance())
    }

    pub fn expect(&mut self, kind: Kind, what: &str) -> Result<Span, Reported> {
        self.take(kind).ok_or_else(|| self.expected(what))
    }

    /// Whether `name:` or `name[reference]:` comes next. Semicolons are optional, so only this
    /// tells a rule's last symbol from the next rule's name.
    pub fn is_at_rule(&self) -> bool {
        let kind = |ahead: usize| self.lexemes[self.at + ahead].kind;
        kind(0) == Kind::Identifier
            && (kind(1) == Kind::Colon || kind(1) == Kind::NamedReference && kind(2) == Kind::Colon)
    }

    /// The directive that comes next, in its modern spelling and without `%`.
    pub fn directive(&self) -> Option<String> {
        let written = (self.kind() == Kind::Directive).then(|| &self.text(self.span())[1..])?;
        Some(match written {
            "term" | "0" => "token".to_owned(),
            "binary" | "2" => "nonassoc".to_owned(),
            "<" => "left".to_owned(),
            ">" => "right".to_owned(),
            "=" => "prec".to_owned(),
            _ => written.to_ascii_lowercase().replace('_', "-"),
        })
    }

    pub fn name(&self, span: Span) -> Name {
        Name { text: self.text(span).to_owned(), span }
    }

    pub fn symbol(&mut self) -> Option<SymbolName> {
        match self.kind() {
            Kind::Identifier if !self.is_at_rule() => {
                let span = self.advance();
                Some(SymbolName { text: self.text(span).to_owned(), is_literal: false, span })
            }
            Kind::Character | Kind::String => Some(self.literal()),
            _ => None,
        }
    }

    /// Takes the character or string that comes next.
    pub fn literal(&mut self) -> SymbolName {
        let is_character = self.kind() == Kind::Character;
        let span = self.advance();
        let written = self.text(span);
        let text = match c_code::unquote(written) {
            Ok(text) if is_character && text.chars().count() != 1 => {
                let error = Diagnostic::error("a character literal holds exactly one character");
                self.diagnostics.push(error.at(span).help("put a longer token in double quotes"));
                text
            }
            Ok(text) => text,
            Err(offset) => {
                let start = span.range().start + offset;
                let place = Span::new(span.file, start..start + 1);
                self.diagnostics.push(Diagnostic::error("invalid escape in a literal").at(place));
                written.to_owned()
            }
        };
        SymbolName { text, is_literal: true, span }
    }

    pub fn integer(&mut self) -> Result<u32, Reported> {
        let span = self.expect(Kind::Integer, "a number")?;
        let text = self.text(span);
        let value = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
            Some(digits) => u32::from_str_radix(digits, 16),
            None => text.parse(),
        };
        value.map_err(|_| {
            self.fail(Diagnostic::error(format!("`{text}` is not a 32-bit number")).at(span))
        })
    }

    pub fn expected(&mut self, what: &str) -> Reported {
        let found = match self.kind() {
            Kind::End => "the end of the file".to_owned(),
            Kind::Epilogue => "`%%`".to_owned(),
            Kind::Code | Kind::Predicate => "a block of code".to_owned(),
            Kind::Prologue => "`%{`".to_owned(),
            Kind::Identifier if self.is_at_rule() => "the start of a rule".to_owned(),
            _ => format!("`{}`", self.text(self.span())),
        };
        let mut span = self.span();
        span.end = span.start + c_code::line_end(self.text(span), 0) as u32;
        self.fail(Diagnostic::error(format!("expected {what}, found {found}")).at(span))
    }

    pub fn fail(&mut self, error: Diagnostic) -> Reported {
        self.diagnostics.push(error);
        Reported
    }

    /// Warns of something that means more to Bison than it does here.
    pub fn unsupported(&mut self, span: Span, what: &str, consequence: &str) {
        let warning = Diagnostic::warning(format!("{what} is not supported, and is ignored"));
        self.diagnostics.push(warning.at(span).note(consequence));
    }

    /// After an error: skips to the next rule, section or lexeme of one of the `kinds`.
    pub fn skip_to(&mut self, kinds: &[Kind]) {
        while !kinds.contains(&self.kind())
            && !matches!(self.kind(), Kind::Separator | Kind::Epilogue | Kind::End)
            && !self.is_at_rule()
        {
            self.advance();
        }
    }
}
