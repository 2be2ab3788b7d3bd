//! What the engine needs from outside: tokens and actions; and what it tells a listener.

use super::Step;
use crate::actions::Remedy;
use crate::error::Details;
use crate::lexer::Lexeme;
use crate::parser::Production;
use crate::span::Span;
use crate::tables::Symbol;

/// The source of tokens and the owner of values. The defaults are those of a host with no actions.
///
/// It keeps a payload for each lexeme given out, but for skipped ones and `$end`, until the engine
/// shifts or drops it, which happens oldest first. When an action fails it keeps the error too,
/// and returns the place.
pub(crate) trait Host {
    fn source(&self) -> &[u8];

    /// `None` if a push parser has not been fed it yet.
    fn next_lexeme(&mut self) -> Option<Lexeme>;

    fn unclosed_mode(&self) -> Option<Lexeme>;

    fn observe_production(&mut self, production: Production<'_>);

    /// Returns what it was lent.
    fn observe_error(&mut self, details: Details) -> Details;

    /// `payload` counts from the oldest that is kept.
    fn classify(&mut self, _payload: usize, token: u32, _span: Span) -> u32 {
        token
    }

    fn shift(&mut self, _token: u32, _span: Span) -> Result<(), Span> {
        Ok(())
    }

    fn drop_payload(&mut self) {}

    /// Returns whether the token has a value.
    fn shift_inserted(&mut self, _: u32, _entry: Option<u32>, _: Span) -> Result<bool, Span> {
        Ok(true)
    }

    fn shift_error(&mut self, _details: Details, _span: Span) {}

    fn reduce(&mut self, _production: u32) -> Result<(), Span> {
        Ok(())
    }

    fn discard(&mut self, _symbol: Symbol) {}

    fn has_handlers(&self) -> bool {
        false
    }

    fn handle(&mut self, _entry: u32, _token: u32, _: Span, _expected: &[u32]) -> Remedy<u32> {
        Remedy::Stop
    }
}

/// What happens to the input and to the stack of symbols.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Change {
    /// Any lexeme but `$end` was read, perhaps far ahead of the parser.
    Read(Lexeme),
    /// The oldest token read and not yet dealt with was pushed, as this token.
    Shift(u32),
    /// The oldest token read and not yet dealt with was left out.
    Skip,
    /// A symbol that is not in the input was pushed.
    Insert(Symbol, Span),
    /// yacc's `error` was pushed, in place of what was just popped and skipped.
    Error(Span),
    Reduce(u32, Span),
    Pop,
}

/// Follows a parse: to build a tree, or to show the steps.
pub(crate) trait Listener {
    fn change(&mut self, change: Change);

    fn wants_steps(&self) -> bool {
        false
    }

    fn step(&mut self, _step: &Step<'_>) {}
}
