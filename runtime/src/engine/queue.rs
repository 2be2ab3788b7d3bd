//! The tokens ahead of the machine.
//!
//! A token is read when it is first looked at, and classified when it first comes to the front,
//! so that a `kind` hook sees the effect of every reduction that needed no lookahead.

use alloc::collections::VecDeque;

use super::{Change, Context, Pause};
use crate::lexer::{Fault, Lexeme};
use crate::span::Span;
use crate::tables::{END, ERROR, INVALID, Language};

/// The next token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lookahead {
    pub token: u32,
    pub span: Span,
    pub is_inserted: bool,
    /// The error entry that inserted it.
    pub(super) entry: Option<u32>,
}

/// A token that the machine has passed, and the values have not seen yet.
#[derive(Clone, Copy, Debug)]
pub(super) enum Held {
    Taken(Lookahead),
    Skipped,
}

#[derive(Default)]
pub(super) struct Queue {
    pub held: VecDeque<Held>,
    /// How many of `held` have a payload.
    pub held_payloads: usize,
    /// It stands before all of `ahead`.
    pub inserted: Option<Lookahead>,
    /// What the first of `ahead` is taken for, once that is known.
    front: Option<Lookahead>,
    /// As the lexer gave them, without `$end`.
    ahead: VecDeque<Lexeme>,
    has_ended: bool,
    /// The end of the last token read, which is where `$end` is said to be.
    read_end: usize,
    /// How many tokens have left `ahead`.
    pub position: usize,
    /// The end of the last of those.
    pub passed_end: usize,
    /// The end of the last token of the input that the machine took.
    pub taken_end: usize,
    /// How many tokens of the input the machine took.
    pub taken: usize,
}

impl Context<'_> {
    /// The next token. `$end` comes for ever.
    #[inline]
    pub fn peek(&mut self) -> Result<Lookahead, Pause> {
        match self.state.queue.inserted.or(self.state.queue.front) {
            Some(next) => Ok(next),
            None => self.classify_front(),
        }
    }

    fn classify_front(&mut self) -> Result<Lookahead, Pause> {
        let token = self.token_ahead(0)?;
        let queue = &mut self.state.queue;
        let span = queue.ahead.front().map_or(Span::at(queue.read_end), |lexeme| lexeme.span);
        Ok(*queue.front.insert(Lookahead { token, span, is_inserted: false, entry: None }))
    }

    /// The input's token `distance` places on. Beyond the first, its kind is a guess.
    pub(crate) fn token_ahead(&mut self, distance: usize) -> Result<u32, Pause> {
        if let (0, Some(front)) = (distance, self.state.queue.front) {
            return Ok(front.token);
        }
        while self.state.queue.ahead.len() <= distance {
            if self.state.queue.has_ended {
                return Ok(END);
            }
            self.read()?;
        }
        let Lexeme { token, span, .. } = self.state.queue.ahead[distance];
        if !self.language.has_flag(token, Language::KIND_HOOK) {
            return Ok(token);
        }
        let kind = self.host.classify(self.state.queue.held_payloads + distance, token, span);
        Ok(as_input(kind))
    }

    fn read(&mut self) -> Result<(), Pause> {
        let lexeme = self.host.next_lexeme().ok_or(Pause::Starved)?;
        if lexeme.token == END {
            self.state.queue.has_ended = true;
            return Ok(());
        }
        self.tell(Change::Read(lexeme));
        if !lexeme.is_skipped {
            self.state.queue.read_end = lexeme.span.end;
            self.state.queue.ahead.push_back(lexeme);
        }
        Ok(())
    }

    /// How many tokens of the input are behind the machine, skipped ones included.
    pub fn position(&self) -> usize {
        self.state.queue.position
    }

    /// How many tokens of the input the machine has shifted.
    pub fn shifted(&self) -> usize {
        self.state.queue.taken
    }

    /// Moves past the token just peeked at, but holds it back from the actions until
    /// [`shift_held`](Self::shift_held): for a method that learns of reductions late.
    pub fn hold(&mut self) -> Result<(), Pause> {
        let next = self.take()?;
        let queue = &mut self.state.queue;
        queue.held_payloads += usize::from(next.has_payload());
        queue.held.push_back(Held::Taken(next));
        Ok(())
    }

    #[inline]
    pub(super) fn take(&mut self) -> Result<Lookahead, Pause> {
        let next = self.peek()?;
        let queue = &mut self.state.queue;
        queue.remove(next);
        if next.has_payload() {
            (queue.taken, queue.taken_end) = (queue.taken + 1, next.span.end);
        }
        Ok(next)
    }

    /// Takes the token just peeked at for its fallback.
    pub(crate) fn retag(&mut self, token: u32) {
        let queue = &mut self.state.queue;
        if let Some(next) = queue.inserted.as_mut().or(queue.front.as_mut()) {
            next.token = token;
        }
    }

    /// For a lexeme that never enters the queue.
    pub(super) fn lookahead_of(&self, Lexeme { token, span, .. }: Lexeme) -> Lookahead {
        let span = if token == END { Span::at(self.state.queue.read_end) } else { span };
        Lookahead { token, span, is_inserted: false, entry: None }
    }
}

/// Only recovery may shift `error`, so from a hook or a caller it is as good as no token.
pub(crate) fn as_input(token: u32) -> u32 {
    if token == ERROR { INVALID } else { token }
}

impl Queue {
    /// A queue that has had `count` tokens shifted from it, the last of which ended at `end`.
    pub fn after(count: usize, end: usize) -> Self {
        let (position, taken, read_end, passed_end, taken_end) = (count, count, end, end, end);
        Self { position, taken, read_end, passed_end, taken_end, ..Self::default() }
    }

    /// Removes `next`, which was just peeked at. `$end` stays.
    #[inline]
    pub fn remove(&mut self, next: Lookahead) {
        if next.is_inserted {
            self.inserted = None;
        } else if next.token != END {
            self.ahead.pop_front();
            (self.front, self.position, self.passed_end) = (None, self.position + 1, next.span.end);
        }
    }

    /// Why the next token is `INVALID`, if the lexer says.
    pub fn fault(&self) -> Option<Fault> {
        self.ahead.front().filter(|lexeme| lexeme.token == INVALID)?.fault
    }
}

impl Lookahead {
    #[inline]
    pub(super) fn has_payload(self) -> bool {
        !self.is_inserted && self.token != END
    }
}
