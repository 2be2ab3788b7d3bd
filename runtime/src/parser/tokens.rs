//! The generated lexer on its own.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::actions::{BuiltInLexer, Kind};
use crate::error::{Details, Error, ErrorKind, Locator, describe_fault};
use crate::input::Input;
use crate::lexer::{Cursor, Lexeme, Scanner};
use crate::span::Span;
use crate::tables::{END, INVALID};

/// A token of the grammar's own lexer.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'input, K, I: ?Sized = str> {
    /// Which token it is.
    pub kind: K,
    /// Its bytes in the input.
    pub span: Range<usize>,
    /// Its text.
    pub text: &'input I,
}

impl<'input, K, I: ?Sized> Token<'input, K, I> {
    /// A token to feed to a push parser.
    pub fn new(kind: K, span: Range<usize>, text: &'input I) -> Self {
        Self { kind, span, text }
    }
}

impl<K: Clone, I: ?Sized> Clone for Token<'_, K, I> {
    fn clone(&self) -> Self {
        Self::new(self.kind.clone(), self.span.clone(), self.text)
    }
}

/// The tokens of an input. After text that is no token it yields an error, and goes on.
#[must_use]
pub struct Tokens<'input, A> {
    actions: A,
    cursor: Cursor,
    /// Takes the place of `cursor` if skipped text is wanted.
    scanner: Option<Scanner<'input>>,
    locator: Locator,
    has_ended: bool,
}

/// The tokens of `text`.
#[inline]
pub fn tokens<'input, A: BuiltInLexer<'input>>(
    mut actions: A,
    text: &'input A::Input,
) -> Tokens<'input, A> {
    actions.set_source(text);
    let (cursor, locator) = (Cursor::new(), Locator::default());
    Tokens { actions, cursor, scanner: None, locator, has_ended: false }
}

impl<'input, A: BuiltInLexer<'input>> Tokens<'input, A> {
    /// Yields skipped text too, such as comments, so that the tokens cover the whole input.
    pub fn keep_skipped(mut self) -> Self {
        let source = self.actions.source().bytes_of();
        self.scanner.get_or_insert(Scanner::resume(A::lexer(), source, self.cursor.clone()));
        self
    }

    #[inline(always)]
    fn token(&mut self, token: u32, span: Span) -> Token<'input, A::Kind, A::Input> {
        let text = self.actions.source().slice(span);
        let token = self.actions.classify(token, span, &A::payload(text));
        Token::new(Kind::from_id(token), span.range(), text)
    }

    /// Code knows that a token is wrong, and the tables know why.
    #[cold]
    #[inline(never)]
    fn rescan(&mut self) -> Lexeme {
        self.cursor.span = Span::at(self.cursor.span.start);
        let source = self.actions.source().bytes_of();
        let hook = &mut |rule, matched| self.actions.scan(rule, matched);
        A::lexer().scan(source, &mut self.cursor, hook)
    }

    #[inline(never)]
    fn item(&mut self, mut lexeme: Lexeme) -> Option<<Self as Iterator>::Item> {
        if lexeme.token == END {
            if core::mem::replace(&mut self.has_ended, true) {
                return None;
            }
            lexeme = match &self.scanner {
                Some(scanner) => scanner.unclosed_mode()?,
                None => self.cursor.unclosed_mode()?,
            };
        }
        if lexeme.token != INVALID {
            return Some(Ok(self.token(lexeme.token, lexeme.span)));
        }
        let source = self.actions.source().bytes_of();
        let message = describe_fault(A::language(), lexeme.fault, source.slice(lexeme.span));
        let place = self.locator.place(source, lexeme.span);
        let mut details = Details::new(ErrorKind::Lexical, place, message);
        details.is_incomplete = lexeme.fault.is_some_and(|fault| fault.is_incomplete);
        Some(Err(Error::new(details, None)))
    }
}

impl<'input, A: BuiltInLexer<'input>> Iterator for Tokens<'input, A> {
    type Item = Result<Token<'input, A::Kind, A::Input>, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let lexeme = match &mut self.scanner {
            Some(scanner) => scanner.next(&mut |rule, matched| self.actions.scan(rule, matched)),
            None => match self.actions.next_token(&mut self.cursor) {
                END => Lexeme::end(),
                INVALID => self.rescan(),
                token => return Some(Ok(self.token(token, self.cursor.span))),
            },
        };
        self.item(lexeme)
    }
}

impl<'input, A: BuiltInLexer<'input>> FusedIterator for Tokens<'input, A> {}

impl<A> fmt::Debug for Tokens<'_, A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Tokens").finish_non_exhaustive()
    }
}
