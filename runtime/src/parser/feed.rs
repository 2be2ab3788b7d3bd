//! The sources of tokens: the grammar's own lexer, an iterator, and a push parser's caller.

use core::ops::Range;

use super::host::{Feed, Pull};
use crate::actions::{BuiltInLexer, ExternalLexer};
use crate::input::Input;
use crate::lexer::{Cursor, Lexeme, Scanner};
use crate::lr::Read;
use crate::span::Span;
use crate::tables::{END, INVALID};

/// An external lexer's token of type `T`, with its bytes in the input.
///
/// It is `(T, Range<usize>)`, `(usize, T, usize)`, or `(Result<T, _>, Range<usize>)` as logos
/// gives it. An `Err` is a lexical error.
pub trait IntoToken<T> {
    /// The token, or `None` for text that is not one; and its span.
    fn into_token(self) -> (Option<T>, Range<usize>);
}

impl<T> IntoToken<T> for (T, Range<usize>) {
    fn into_token(self) -> (Option<T>, Range<usize>) {
        (Some(self.0), self.1)
    }
}

impl<T, X> IntoToken<T> for (Result<T, X>, Range<usize>) {
    fn into_token(self) -> (Option<T>, Range<usize>) {
        (self.0.ok(), self.1)
    }
}

impl<T> IntoToken<T> for (usize, T, usize) {
    fn into_token(self) -> (Option<T>, Range<usize>) {
        (Some(self.1), self.0..self.2)
    }
}

#[inline]
pub(super) fn external<'input, A: ExternalLexer<'input>>(
    token: impl IntoToken<A::Payload>,
) -> Read<A::Payload> {
    let (payload, span) = token.into_token();
    (Lexeme::plain(payload.as_ref().map_or(INVALID, A::token_of), span.into()), payload)
}

impl Lexeme {
    #[inline]
    pub(crate) fn plain(token: u32, span: Span) -> Self {
        Self { token, span, is_skipped: false, fault: None }
    }

    #[inline]
    pub(crate) fn end() -> Self {
        Self::plain(END, Span::default())
    }
}

impl<'input, A: BuiltInLexer<'input>> Feed<'input, A> for Scanner<'_> {
    fn next(&mut self, actions: &mut A) -> Option<Read<A::Payload>> {
        let lexeme = Scanner::next(self, &mut |rule, matched| actions.scan(rule, matched));
        Some((lexeme, Some(A::payload(actions.source().slice(lexeme.span)))))
    }

    fn unclosed_mode(&self) -> Option<Lexeme> {
        Scanner::unclosed_mode(self)
    }
}

/// The lexer as code, which is faster than its tables but hides skipped text.
impl<'input, A: BuiltInLexer<'input>> Feed<'input, A> for Cursor {
    fn next(&mut self, actions: &mut A) -> Option<Read<A::Payload>> {
        Some(self.pull(actions))
    }

    fn unclosed_mode(&self) -> Option<Lexeme> {
        Cursor::unclosed_mode(self)
    }
}

impl<'input, A: BuiltInLexer<'input>> Pull<'input, A> for Cursor {
    #[inline]
    fn pull(&mut self, actions: &mut A) -> Read<A::Payload> {
        let token = actions.next_token(self);
        let (span, fault) = (self.span, self.fault.filter(|_| token == INVALID));
        let payload = A::payload(actions.source().slice(span));
        (Lexeme { fault, ..Lexeme::plain(token, span) }, Some(payload))
    }
}

pub(super) struct Pulled<I>(pub I);

impl<'input, A, I> Feed<'input, A> for Pulled<I>
where
    A: ExternalLexer<'input>,
    I: Iterator<Item: IntoToken<A::Payload>>,
{
    fn next(&mut self, actions: &mut A) -> Option<Read<A::Payload>> {
        Some(self.pull(actions))
    }
}

impl<'input, A, I> Pull<'input, A> for Pulled<I>
where
    A: ExternalLexer<'input>,
    I: Iterator<Item: IntoToken<A::Payload>>,
{
    #[inline(always)]
    fn pull(&mut self, _: &mut A) -> Read<A::Payload> {
        self.0.next().map_or((Lexeme::end(), None), external::<A>)
    }
}
