//! Generated code as the engine's host: the only generic part of a careful parse.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::{Event, Production};
use crate::actions::{Actions, Failure, Kind, Remedy};
use crate::engine::Host;
use crate::error::{Details, Error, ErrorKind};
use crate::input::Input;
use crate::lexer::Lexeme;
use crate::lr::Read;
use crate::span::Span;
use crate::tables::{END, Symbol};

/// Where tokens come from.
pub(super) trait Feed<'input, A: Actions<'input>> {
    /// The next lexeme, with its payload unless it is skipped, `$end` or an external lexer's error.
    fn next(&mut self, actions: &mut A) -> Option<Read<A::Payload>>;

    fn unclosed_mode(&self) -> Option<Lexeme> {
        None
    }
}

/// A source that never runs dry, and that a fast loop can read.
pub(super) trait Pull<'input, A: Actions<'input>>: Feed<'input, A> {
    /// Like `next`, but past skipped text.
    fn pull(&mut self, actions: &mut A) -> Read<A::Payload>;
}

/// The user's side of a parse, which lasts while a push parser waits.
pub(super) struct Session<'input, A: Actions<'input>> {
    pub actions: A,
    pub runs_actions: bool,
    /// Whether `kind` hooks are still to be run on the tokens that the engine gets.
    pub classifies: bool,
    /// How many more shifts and reductions a fast path has already given to the actions.
    pub done_events: usize,
    /// The error with which the last of those ended.
    pub done_failure: Option<Failure<A::Error>>,
    /// What a fast loop has read and not shifted.
    pub unread: Option<Read<A::Payload>>,
    payloads: VecDeque<Option<A::Payload>>,
    /// The errors of actions, in the order of the engine's errors.
    failures: VecDeque<A::Error>,
}

impl<'input, A: Actions<'input>> Session<'input, A> {
    pub fn new(actions: A) -> Self {
        let (payloads, failures) = (VecDeque::new(), VecDeque::new());
        Self {
            actions,
            runs_actions: true,
            classifies: true,
            done_events: 0,
            done_failure: None,
            unread: None,
            payloads,
            failures,
        }
    }

    /// Completes the engine's errors, which must come in order.
    pub fn error(&mut self, details: Details) -> Error<A::Error> {
        let is_action = details.kind == ErrorKind::Action;
        Error::new(details, if is_action { self.failures.pop_front() } else { None })
    }

    /// Runs an action, unless it has run already or none is to.
    #[inline]
    fn act(
        &mut self,
        action: impl FnOnce(&mut A) -> Result<(), Failure<A::Error>>,
    ) -> Result<(), Span> {
        let result = match self.done_events {
            _ if !self.runs_actions => Ok(()),
            0 => action(&mut self.actions),
            1 => self.done_failure.take().map_or(Ok(()), Err),
            _ => Ok(()),
        };
        self.done_events = self.done_events.saturating_sub(1);
        result.map_err(|failure| self.keep(failure))
    }

    #[cold]
    pub fn keep(&mut self, failure: Failure<A::Error>) -> Span {
        let (error, span) = *failure.0;
        self.failures.push_back(error);
        span
    }
}

pub(super) type Observer<'a, E> = &'a mut dyn FnMut(Event<'_, E>);

pub(super) struct ActionHost<'a, 'input, A: Actions<'input>> {
    pub session: &'a mut Session<'input, A>,
    pub feed: &'a mut dyn Feed<'input, A>,
    pub observer: Option<Observer<'a, A::Error>>,
}

impl<'input, A: Actions<'input>> Host for ActionHost<'_, 'input, A> {
    fn source(&self) -> &[u8] {
        self.session.actions.source().bytes_of()
    }

    fn next_lexeme(&mut self) -> Option<Lexeme> {
        let Session { unread, actions, .. } = &mut *self.session;
        let (lexeme, payload) = unread.take().or_else(|| self.feed.next(actions))?;
        if !lexeme.is_skipped && lexeme.token != END {
            self.session.payloads.push_back(payload);
        }
        Some(lexeme)
    }

    fn unclosed_mode(&self) -> Option<Lexeme> {
        self.feed.unclosed_mode()
    }

    fn observe_production(&mut self, production: Production<'_>) {
        if let Some(observer) = &mut self.observer {
            observer(Event::Production(production));
        }
    }

    fn observe_error(&mut self, details: Details) -> Details {
        let Some(observer) = &mut self.observer else { return details };
        let failures = &mut self.session.failures;
        let lent = if details.kind == ErrorKind::Action { failures.pop_back() } else { None };
        let error = Error::new(details, lent);
        observer(Event::Error(&error));
        let (details, lent) = error.into_parts();
        if let Some(lent) = lent {
            failures.push_back(lent);
        }
        details
    }

    fn classify(&mut self, payload: usize, token: u32, span: Span) -> u32 {
        match self.session.payloads.get(payload) {
            Some(Some(payload)) if self.session.classifies => {
                self.session.actions.classify(token, span, payload)
            }
            _ => token,
        }
    }

    fn shift(&mut self, token: u32, span: Span) -> Result<(), Span> {
        let payload = self.session.payloads.pop_front().flatten();
        let payload = payload.expect("only INVALID lacks a payload, and it is never shifted");
        self.session.act(|actions| actions.shift(token, span, payload))
    }

    fn drop_payload(&mut self) {
        self.session.payloads.pop_front();
    }

    fn shift_inserted(&mut self, token: u32, entry: Option<u32>, span: Span) -> Result<bool, Span> {
        if !self.session.runs_actions {
            return Ok(true);
        }
        let pushed = self.session.actions.shift_inserted(token, entry, span);
        pushed.map_err(|failure| self.session.keep(failure))
    }

    fn shift_error(&mut self, details: Details, span: Span) {
        if self.session.runs_actions {
            self.session.actions.shift_error(Error::new(details, None), span);
        }
    }

    fn reduce(&mut self, production: u32) -> Result<(), Span> {
        self.session.act(|actions| actions.reduce(production).map(drop))
    }

    fn discard(&mut self, symbol: Symbol) {
        match symbol {
            _ if !self.session.runs_actions => {}
            Symbol::Token(token) => self.session.actions.discard_token(token),
            Symbol::Rule(rule) => self.session.actions.discard_rule(rule),
        }
    }

    fn has_handlers(&self) -> bool {
        true
    }

    fn handle(&mut self, entry: u32, token: u32, span: Span, ids: &[u32]) -> Remedy<u32> {
        let expected: Vec<A::Kind> = ids.iter().map(|&id| Kind::from_id(id)).collect();
        match self.session.actions.handle(entry, Kind::from_id(token), span, &expected) {
            Remedy::Insert(kind) => Remedy::Insert(kind.id()),
            Remedy::Skip => Remedy::Skip,
            Remedy::Stop => Remedy::Stop,
        }
    }
}
