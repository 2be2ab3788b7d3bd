//! A position in the tokens of a grammar, and the small phrases that declarations and rules share.

use super::Parsed;
use super::include::Piece;
use crate::base::{Diagnostic, Sources, Span};
use crate::grammar::Code;
use crate::read::rust_tokens::{Kind, Token, tokenize};
use crate::read::syntax::{Name, SymbolName};

pub struct Cursor<'a> {
    pub sources: &'a Sources,
    /// Ends with a boundary.
    pub tokens: Vec<Token<'a>>,
    pub position: usize,
}

impl<'a> Cursor<'a> {
    /// The pieces that are Rust code go to `code`.
    pub fn new(sources: &'a Sources, pieces: &[Piece], code: &mut Vec<Code>) -> Self {
        let mut tokens = Vec::new();
        for piece in pieces {
            match *piece {
                Piece::Code(span) => code.push(Code { text: sources.text(span).into(), span }),
                Piece::Grammar(span) => {
                    // The whole file has been tokenized, and pieces end between tokens.
                    let piece = tokenize(sources.text(span), span).unwrap_or_default();
                    let end = piece.last().map_or(span.start, |last| last.span.end);
                    let span = Span { start: end, end, ..span };
                    tokens.extend(piece);
                    tokens.push(Token { kind: Kind::Boundary, text: "", span, leading: "" });
                }
            }
        }
        Self { sources, tokens, position: 0 }
    }

    pub fn is_done(&self) -> bool {
        self.position >= self.tokens.len()
    }

    pub fn token(&self, position: usize) -> Token<'a> {
        self.tokens[position.min(self.tokens.len() - 1)]
    }

    pub fn peek(&self, ahead: usize) -> Token<'a> {
        self.token(self.position + ahead)
    }

    pub fn previous(&self) -> Span {
        self.token(self.position.saturating_sub(1)).span
    }

    pub fn next(&mut self) -> Token<'a> {
        self.position += 1;
        self.token(self.position - 1)
    }

    fn advance_if(&mut self, matches: bool, length: usize) -> bool {
        self.position += if matches { length } else { 0 };
        matches
    }

    pub fn eat(&mut self, punctuation: u8) -> bool {
        self.advance_if(self.peek(0).is(punctuation), 1)
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.advance_if(self.peek(0).is_word(word), 1)
    }

    pub fn eat_directive(&mut self, word: &str) -> bool {
        self.advance_if(self.peek(0).is(b'%') && self.peek(1).is_word(word), 2)
    }

    pub fn eat_pair(&mut self, pair: [u8; 2]) -> bool {
        self.advance_if(self.is_pair_at(self.position, pair), 2)
    }

    fn is_pair_at(&self, position: usize, [first, second]: [u8; 2]) -> bool {
        let next = self.token(position + 1);
        self.token(position).is(first) && next.is(second) && next.leading.is_empty()
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let token = self.peek(0);
        let found = match token.kind {
            Kind::Boundary => "the end of the grammar".to_owned(),
            _ => format!("`{}`", token.text.lines().next().unwrap_or_default()),
        };
        Diagnostic::error(format!("expected {what}, found {found}")).at(token.span)
    }

    pub fn expect(&mut self, punctuation: u8, what: &str) -> Parsed<()> {
        if self.eat(punctuation) { Ok(()) } else { Err(self.expected(what)) }
    }

    pub fn name(&mut self, what: &str) -> Parsed<Name> {
        if self.peek(0).kind != Kind::Identifier {
            return Err(self.expected(what));
        }
        let token = self.next();
        Ok(Name { text: token.text.to_owned(), span: token.span })
    }

    pub fn number(&mut self) -> Parsed<u32> {
        let number = self.peek(0).text.parse().map_err(|_| self.expected("a number"))?;
        self.position += 1;
        Ok(number)
    }

    pub fn string(&mut self, what: &str) -> Parsed<String> {
        match self.peek(0).kind {
            Kind::Quoted | Kind::RawString => string_value(&self.next()),
            _ => Err(self.expected(what)),
        }
    }

    /// Whether a name, a literal or `$end` comes next, and does not begin a rule.
    pub fn is_at_symbol(&self) -> bool {
        match self.peek(0).kind {
            Kind::Identifier => !self.starts_rule(self.position),
            Kind::Quoted | Kind::Bytes | Kind::Punctuation(b'$') => true,
            _ => false,
        }
    }

    pub fn symbol(&mut self, what: &str) -> Parsed<SymbolName> {
        let token = self.peek(0);
        let (text, is_literal) = match token.kind {
            Kind::Identifier => (token.text.to_owned(), false),
            Kind::Punctuation(b'$') if self.peek(1).is_word("end") => {
                self.position += 1;
                ("$end".to_owned(), false)
            }
            Kind::Quoted | Kind::Bytes => (literal_text(&token)?, true),
            _ => return Err(self.expected(what)),
        };
        Ok(SymbolName { text, is_literal, span: token.span.to(self.next().span) })
    }

    /// One symbol or more.
    pub fn symbols(&mut self, what: &str) -> Parsed<Vec<SymbolName>> {
        let mut symbols = vec![self.symbol(what)?];
        while self.is_at_symbol() {
            symbols.push(self.symbol(what)?);
        }
        Ok(symbols)
    }

    /// The tokens from here up to `end`.
    pub fn code_until(&mut self, end: usize) -> Code {
        let span = self.peek(0).span.to(self.token(end - 1).span);
        self.position = end;
        Code { text: self.sources.text(span).to_owned(), span }
    }

    /// A block with its braces, if one comes next.
    pub fn block(&mut self) -> Option<Code> {
        let open = self.peek(0);
        open.opens(b'{').then(|| self.code_until(self.position + open.extent()))
    }

    pub fn required_block(&mut self) -> Parsed<Code> {
        self.block().ok_or_else(|| self.expected("a Rust block"))
    }

    pub fn rust_type(&mut self) -> Parsed<Code> {
        match self.end_of_type(self.position) {
            end if end == self.position => Err(self.expected("a Rust type")),
            end => Ok(self.code_until(end)),
        }
    }

    /// `-> Type`, if it comes next.
    pub fn result_type(&mut self) -> Parsed<Option<Code>> {
        if self.eat_pair(*b"->") { self.rust_type().map(Some) } else { Ok(None) }
    }

    /// What stands between the `<` just read and its `>`.
    pub fn angled(&mut self) -> Parsed<Code> {
        let end = self.end_of_angles(self.position - 1);
        if !self.token(end - 1).is(b'>') || end == self.position + 1 {
            return Err(Diagnostic::error("expected a type and `>` after `<`").at(self.previous()));
        }
        let code = self.code_until(end - 1);
        self.position = end;
        Ok(code)
    }

    fn end_of_angles(&self, mut position: usize) -> usize {
        let mut depth = 0;
        loop {
            let token = self.token(position);
            match token.kind {
                Kind::Boundary | Kind::Close | Kind::Punctuation(b'%' | b';' | b'|') => break,
                _ if self.is_pair_at(position, *b"->") => position += 1,
                Kind::Punctuation(b'<') => depth += 1,
                Kind::Punctuation(b'>') if depth == 1 => return position + 1,
                Kind::Punctuation(b'>') => depth -= 1,
                _ => {}
            }
            position += token.extent();
        }
        position
    }

    /// A type ends at the first token that cannot go on with it.
    fn end_of_type(&self, mut position: usize) -> usize {
        let mut is_complete = false;
        loop {
            let token = self.token(position);
            let (length, completes) = match token.kind {
                _ if self.is_pair_at(position, *b"::") || self.is_pair_at(position, *b"->") => {
                    (2, false)
                }
                Kind::Punctuation(b'<') => (self.end_of_angles(position) - position, true),
                Kind::Punctuation(b'&' | b'*' | b'+' | b'!') => (1, false),
                Kind::Lifetime => (1, !self.token(position - 1).is(b'&')),
                Kind::Open { bracket: b'(' | b'[', .. } => (token.extent(), true),
                Kind::Identifier if token.text == "for" && self.token(position + 1).is(b'<') => {
                    (self.end_of_angles(position + 1) - position, false)
                }
                Kind::Identifier if !is_complete => {
                    (1, !matches!(token.text, "mut" | "dyn" | "const" | "impl"))
                }
                _ => return position,
            };
            (position, is_complete) = (position + length, completes);
        }
    }

    /// Whether `name:`, `name(X):` or either with a type stands at `position`.
    pub fn starts_rule(&self, mut position: usize) -> bool {
        if self.token(position).kind != Kind::Identifier {
            return false;
        }
        position += 1;
        if self.token(position).opens(b'(') {
            position += self.token(position).extent();
        }
        if self.is_pair_at(position, *b"->") {
            position = self.end_of_type(position + 2);
        }
        self.token(position).is(b':') && !self.is_pair_at(position, *b"::")
    }

    /// Moves past the faulty item that began at `start`.
    pub fn skip_item(&mut self, start: usize) {
        let (failed_at, first) = (self.position, self.token(start));
        self.position = start + first.extent();
        while !self.is_done() {
            let (token, next) = (self.peek(0), self.peek(1));
            let is_declaration = token.is(b'%') && !next.is_word("prec") && !next.is_word("empty");
            let is_next_item = is_declaration || token.is(b';') || self.starts_rule(self.position);
            if is_next_item && self.position >= failed_at {
                return;
            }
            self.position += token.extent();
        }
    }
}

/// The value of a string or character literal.
pub fn string_value(token: &Token) -> Parsed<String> {
    if token.kind == Kind::RawString || !token.text.contains('\\') {
        let quoted = token.text.trim_start_matches('r').trim_matches('#');
        return Ok(quoted[1..quoted.len() - 1].to_owned());
    }
    match syn::parse_str(token.text) {
        Ok(syn::Lit::Str(string)) => Ok(string.value()),
        Ok(syn::Lit::Char(character)) => Ok(character.value().to_string()),
        _ => Err(Diagnostic::error("this literal has an escape that Rust does not know")
            .at(token.span)
            .help(format!("a regular expression is a raw string: r{}", token.text))),
    }
}

/// The value of `b"..."` or `b'.'`.
pub fn bytes_value(token: &Token) -> Parsed<Vec<u8>> {
    match syn::parse_str(token.text) {
        Ok(syn::Lit::ByteStr(string)) => Ok(string.value()),
        Ok(syn::Lit::Byte(byte)) => Ok(vec![byte.value()]),
        _ => Err(Diagnostic::error("this is not a valid byte string").at(token.span)),
    }
}

fn literal_text(token: &Token) -> Parsed<String> {
    let text = match token.kind {
        Kind::Bytes => String::from_utf8(bytes_value(token)?).map_err(|_| {
            Diagnostic::error("a literal that is not UTF-8 needs a name")
                .at(token.span)
                .help(format!("declare it: %token NAME = {}", token.text))
        })?,
        _ => string_value(token)?,
    };
    if text.is_empty() {
        return Err(Diagnostic::error("a literal token cannot be empty")
            .at(token.span)
            .help("an empty alternative is written `%empty`"));
    }
    Ok(text)
}
