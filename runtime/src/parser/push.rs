//! Parsers that are fed one token at a time.

use alloc::vec::Vec;
use core::fmt;

use super::careful::Parse;
use super::feed::{IntoToken, external};
use super::host::{ActionHost, Feed};
use super::{Event, Token, Unobserved};
use crate::actions::{Actions, BuiltInLexer, ExternalLexer, Kind};
use crate::engine::{Pause, as_input};
use crate::error::{Details, Error, ErrorKind, Locator, Recovered};
use crate::input::Input;
use crate::lexer::Lexeme;
use crate::lr::Read;
use crate::tables::{END, INVALID};

/// The one token that the caller has just given.
struct Pushed<P>(Option<Read<P>>);

impl<'input, A: Actions<'input>> Feed<'input, A> for Pushed<A::Payload> {
    fn next(&mut self, _: &mut A) -> Option<Read<A::Payload>> {
        self.0.take()
    }
}

/// `None` for skipped text, and for `$end`, which is for `finish` to give.
fn built_in<'input, A: BuiltInLexer<'input>>(
    token: &Token<'input, A::Kind, A::Input>,
) -> Option<Read<A::Payload>> {
    let lexeme = Lexeme::plain(as_input(token.kind.id()), token.span.clone().into());
    let is_parsed = lexeme.token != END && !A::language().is_skipped(lexeme.token);
    is_parsed.then(|| (lexeme, Some(A::payload(token.text))))
}

/// A parser that is fed one token at a time. It refuses a wrong token and stays as it was.
#[must_use]
pub struct PushParser<'input, A: Actions<'input>, T, O = Unobserved<'input, A>> {
    parse: Parse<'input, A, T, O>,
}

impl<'input, A: Actions<'input>, T, O: FnMut(Event<'_, A::Error>)> PushParser<'input, A, T, O> {
    pub(super) fn new(parse: Parse<'input, A, T, O>) -> Self {
        Self { parse }
    }

    /// Gives the text that the tokens' spans refer to, for errors and for a rule's `$text`.
    pub fn with_source(mut self, text: &'input A::Input) -> Self {
        self.parse.session.actions.set_source(text);
        self
    }

    /// Feeds a token of the grammar's own lexer. Skipped text is ignored.
    ///
    /// # Errors
    ///
    /// If the token cannot come next, and then another may be fed instead. Also if an action
    /// fails or the depth limit is passed, which stops the parser for good.
    pub fn feed(&mut self, token: Token<'input, A::Kind, A::Input>) -> Result<(), Error<A::Error>>
    where
        A: BuiltInLexer<'input>,
    {
        built_in::<A>(&token).map_or(Ok(()), |(lexeme, payload)| self.offer(lexeme, payload))
    }

    /// Feeds a token of an external lexer.
    ///
    /// # Errors
    ///
    /// As for [`feed`](Self::feed).
    pub fn feed_token(&mut self, token: impl IntoToken<A::Payload>) -> Result<(), Error<A::Error>>
    where
        A: ExternalLexer<'input>,
    {
        let (lexeme, payload) = external::<A>(token);
        if lexeme.token == END { Ok(()) } else { self.offer(lexeme, payload) }
    }

    /// Whether a token of this kind may come next, as itself or as its fallback.
    pub fn accepts(&mut self, kind: A::Kind) -> bool {
        !self.parse.has_stopped && self.parse.engine.accepts(as_input(kind.id()))
    }

    /// Exactly the tokens that may come next. The end of the input is among them if it may.
    pub fn expected(&mut self) -> Vec<A::Kind> {
        let expected =
            if self.parse.has_stopped { Vec::new() } else { self.parse.engine.expected() };
        expected.into_iter().map(Kind::from_id).collect()
    }

    /// Whether the tokens so far are a whole input.
    pub fn is_complete(&mut self) -> bool {
        !self.parse.has_stopped && self.parse.engine.accepts(END)
    }

    /// Ends the input.
    ///
    /// # Errors
    ///
    /// If the input is incomplete, an action fails, or the parser had stopped.
    pub fn finish(mut self) -> Result<T, Error<A::Error>> {
        self.check_running(Lexeme::end())?;
        self.parse.finish_strictly(&mut Pushed(Some((Lexeme::end(), None))))
    }

    fn offer(
        &mut self,
        mut lexeme: Lexeme,
        payload: Option<A::Payload>,
    ) -> Result<(), Error<A::Error>> {
        self.check_running(lexeme)?;
        // Before the first token, for the reductions that need none.
        self.run(Pushed(None))?;
        let Parse { engine, session, .. } = &mut self.parse;
        if let Some(payload) = &payload {
            lexeme.token = as_input(session.actions.classify(lexeme.token, lexeme.span, payload));
        }
        if lexeme.token == INVALID || lexeme.token == END || !engine.accepts(lexeme.token) {
            let host = &mut ActionHost { session, feed: &mut Pushed(None), observer: None };
            return Err(Error::new(engine.refuse(lexeme, host), None));
        }
        session.classifies = false;
        self.run(Pushed(Some((lexeme, payload))))
    }

    fn run(&mut self, mut pushed: Pushed<A::Payload>) -> Result<(), Error<A::Error>> {
        match self.parse.run(&mut pushed, None) {
            Err(Pause::Stopped) => self.parse.first_error(),
            Ok(()) | Err(Pause::Starved) => Ok(()),
        }
    }

    fn check_running(&self, lexeme: Lexeme) -> Result<(), Error<A::Error>> {
        if !self.parse.has_stopped {
            return Ok(());
        }
        let place =
            Locator::default().place(self.parse.session.actions.source().bytes_of(), lexeme.span);
        let message = "the parser has stopped at an earlier error".into();
        Err(Error::new(Details::new(ErrorKind::Stopped, place, message), None))
    }
}

/// A parser that is fed one token at a time, and recovers as `parse_recovering` does.
///
/// A repair is chosen by what follows the error, so the parser may wait for more tokens before it
/// goes on. An observer hears of each error as soon as its repair is chosen.
#[must_use]
pub struct RecoveringPushParser<'input, A: Actions<'input>, T, O = Unobserved<'input, A>> {
    parse: Parse<'input, A, T, O>,
}

impl<'input, A, T, O> RecoveringPushParser<'input, A, T, O>
where
    A: Actions<'input>,
    O: FnMut(Event<'_, A::Error>),
{
    pub(super) fn new(parse: Parse<'input, A, T, O>) -> Self {
        Self { parse }
    }

    /// Gives the text that the tokens' spans refer to, for errors and for a rule's `$text`.
    pub fn with_source(mut self, text: &'input A::Input) -> Self {
        self.parse.session.actions.set_source(text);
        self
    }

    /// Feeds a token of the grammar's own lexer. Skipped text is ignored.
    pub fn feed(&mut self, token: Token<'input, A::Kind, A::Input>)
    where
        A: BuiltInLexer<'input>,
    {
        self.offer(built_in::<A>(&token));
    }

    /// Feeds a token of an external lexer.
    pub fn feed_token(&mut self, token: impl IntoToken<A::Payload>)
    where
        A: ExternalLexer<'input>,
    {
        self.offer(Some(external::<A>(token)).filter(|(lexeme, _)| lexeme.token != END));
    }

    /// How many errors have been reported so far.
    pub fn error_count(&self) -> usize {
        self.parse.engine.errors().len()
    }

    /// Ends the input.
    pub fn finish(self) -> Recovered<T, A::Error> {
        self.parse.finish(&mut Pushed(Some((Lexeme::end(), None))))
    }

    fn offer(&mut self, token: Option<Read<A::Payload>>) {
        // Whether it has stopped shows in what `finish` returns.
        _ = self.parse.run(&mut Pushed(token), None);
    }
}

impl<'input, A: Actions<'input>, T, O> fmt::Debug for PushParser<'input, A, T, O> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("PushParser").finish_non_exhaustive()
    }
}

impl<'input, A: Actions<'input>, T, O> fmt::Debug for RecoveringPushParser<'input, A, T, O> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("RecoveringPushParser").finish_non_exhaustive()
    }
}
