//! What generated code implements. Every method drives it with the same events: shifts, and
//! reductions by the grammar's own productions, in postorder.

use alloc::boxed::Box;
use core::fmt::Debug;

use crate::engine::Method;
use crate::error::Error;
use crate::input::Input;
use crate::lexer::{Cursor, LexerTables};
use crate::span::Span;
use crate::tables::Language;

/// The generated enum `TokenKind`.
pub trait Kind: Copy + Eq + Debug {
    fn id(self) -> u32;
    fn from_id(id: u32) -> Self;
}

/// What the handler of an `%on_error` entry tells the parser to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[warn(missing_docs)]
pub enum Remedy<K> {
    /// Put a token of this kind before the one found.
    Insert(K),
    /// Drop the token found.
    Skip,
    /// Give up.
    Stop,
}

/// An action's error and its place, in one pointer.
#[derive(Debug)]
pub struct Failure<E>(pub(crate) Box<(E, Span)>);

impl<E> Failure<E> {
    #[cold]
    #[inline(never)]
    pub fn new(error: E, span: Span) -> Self {
        Self(Box::new((error, span)))
    }
}

/// Why a fast path did not accept.
#[derive(Debug)]
pub enum Stop<E> {
    /// The input is wrong. The runtime reads it again to say how.
    Syntax,
    Action(Failure<E>),
    TooDeep(Span),
    /// There is no fast path, and no action has run.
    Unavailable,
}

impl<E> From<Failure<E>> for Stop<E> {
    #[inline]
    fn from(failure: Failure<E>) -> Self {
        Self::Action(failure)
    }
}

/// A production's length and rule, if generated code has them as constants. A driver that takes
/// them from there need not wait for its tables.
pub type Shape = Option<(u32, u32)>;

/// The stacks of values, and the user's code that works on them. The defaults are those of a
/// grammar that has neither.
pub trait Actions<'input>: Sized {
    type Input: Input + ?Sized + 'input;
    type Kind: Kind;
    /// The token's text, or an external lexer's token.
    type Payload;
    type Error;

    fn language() -> &'static Language;
    fn method() -> &'static dyn Method;
    fn source(&self) -> &'input Self::Input;
    fn set_source(&mut self, source: &'input Self::Input);

    /// Runs the token's action. On `Err` nothing is pushed.
    fn shift(
        &mut self,
        _token: u32,
        _span: Span,
        _payload: Self::Payload,
    ) -> Result<(), Failure<Self::Error>> {
        Ok(())
    }

    /// Pushes the value of a token that is not in the input, or of `$end`: that of `entry` if it
    /// has one. `false`: the token has no such value, and nothing is pushed.
    fn shift_inserted(
        &mut self,
        _token: u32,
        _entry: Option<u32>,
        _span: Span,
    ) -> Result<bool, Failure<Self::Error>> {
        Ok(true)
    }

    /// Pushes yacc's `error` token. `span` is what was popped and skipped.
    fn shift_error(&mut self, _error: Error, _span: Span) {}

    /// On `Err` the symbols' values are popped and nothing is pushed.
    fn reduce(&mut self, _production: u32) -> Result<Shape, Failure<Self::Error>> {
        Ok(None)
    }

    /// Drops the newest value, which is of `token`.
    fn discard_token(&mut self, _token: u32) {}

    /// Drops the newest value, which is of `rule`.
    fn discard_rule(&mut self, _rule: u32) {}

    /// Runs the token's `kind { }` hook.
    #[inline(always)]
    fn classify(&mut self, token: u32, _span: Span, _payload: &Self::Payload) -> u32 {
        token
    }

    /// Runs the block of an `%on_error` entry.
    fn handle(
        &mut self,
        _entry: u32,
        _token: Self::Kind,
        _span: Span,
        _expected: &[Self::Kind],
    ) -> Remedy<Self::Kind> {
        Remedy::Stop
    }
}

/// A grammar with `%external`.
pub trait ExternalLexer<'input>: Actions<'input> {
    /// `INVALID` if no pattern matches.
    fn token_of(payload: &Self::Payload) -> u32;
}

/// A grammar with a lexer of its own.
pub trait BuiltInLexer<'input>: Actions<'input> {
    /// Whether `run` is implemented.
    const HAS_FAST_PATH: bool = false;

    fn payload(text: &'input Self::Input) -> Self::Payload;
    fn lexer() -> &'static LexerTables;

    /// Runs a `scan { }` hook: how many more bytes the token has, or `None` if it is malformed.
    fn scan(&mut self, _lexer_rule: u32, _matched: Span) -> Option<usize> {
        Some(0)
    }

    /// The next token that is not skipped, unclassified. Its span is left in the cursor.
    fn next_token(&mut self, cursor: &mut Cursor) -> u32;

    /// The fast path: parses the source as start symbol `entry`.
    fn run(&mut self, _entry: u32) -> Result<(), Stop<Self::Error>> {
        Err(Stop::Unavailable)
    }
}
