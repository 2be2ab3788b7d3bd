//! The generated lexer on its own.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use crate::actions::{BuiltInLexer, Kind};
use crate::error::{Error, Locator, Reporter};
use crate::input::Input;
use crate::lexer::Cursor;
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
    keeps_skipped: bool,
    locator: Locator,
    has_ended: bool,
    input: PhantomData<&'input ()>,
}

/// The tokens of `text`.
#[inline]
pub fn tokens<'input, A: BuiltInLexer<'input>>(
    mut actions: A,
    text: &'input A::Input,
) -> Tokens<'input, A> {
    actions.set_source(text);
    let (cursor, locator) = (Cursor::new(), Locator::default());
    Tokens { actions, cursor, keeps_skipped: false, locator, has_ended: false, input: PhantomData }
}

impl<'input, A: BuiltInLexer<'input>> Tokens<'input, A> {
    /// Yields skipped text too, such as comments, so that the tokens cover the whole input.
    pub fn keep_skipped(mut self) -> Self {
        self.keeps_skipped = true;
        self
    }

    /// The lexer as code never stops at skipped text, so the tables do this.
    #[inline(never)]
    fn next_lexeme(&mut self) -> u32 {
        let source = self.actions.source().bytes_of();
        let hook = &mut |rule, matched| self.actions.scan(rule, matched);
        let lexeme = A::lexer().scan(source, &mut self.cursor, hook);
        self.cursor.fault = lexeme.fault;
        lexeme.token
    }

    /// The error, if any, that `$end` or `$invalid` stands for.
    #[cold]
    #[inline(never)]
    fn error(&mut self, token: u32) -> Option<Error> {
        let (span, fault) = match token {
            INVALID => (self.cursor.span, self.cursor.fault),
            _ if core::mem::replace(&mut self.has_ended, true) => return None,
            _ => self.cursor.unclosed_mode().map(|opener| (opener.span, opener.fault))?,
        };
        let (source, locator) = (self.actions.source().bytes_of(), &mut self.locator);
        let mut reporter = Reporter { language: A::language(), source, locator };
        Some(Error::new(reporter.lexical_error(span, fault, &[]), None))
    }
}

impl<'input, A: BuiltInLexer<'input>> Iterator for Tokens<'input, A> {
    type Item = Result<Token<'input, A::Kind, A::Input>, Error>;

    // The token is made in one place, so that what the caller does not read is not computed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let token = match self.keeps_skipped {
            true => self.next_lexeme(),
            false => self.actions.next_token(&mut self.cursor),
        };
        if let END | INVALID = token {
            return self.error(token).map(Err);
        }
        let span = self.cursor.span;
        let text = self.actions.source().slice(span);
        let token = self.actions.classify(token, span, &A::payload(text));
        Some(Ok(Token::new(Kind::from_id(token), span.range(), text)))
    }
}

impl<'input, A: BuiltInLexer<'input>> FusedIterator for Tokens<'input, A> {}

impl<A> fmt::Debug for Tokens<'_, A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Tokens").finish_non_exhaustive()
    }
}
