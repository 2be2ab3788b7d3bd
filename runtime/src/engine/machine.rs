//! What a parsing method implements.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use super::Context;
use crate::lr::Lr;
use crate::tables::{Language, LlTables, LrTables};

/// The tables of a parsing method.
pub trait Method: Sync {
    /// A machine about to parse start symbol `entry`.
    fn machine<'t>(&'t self, language: &'t Language, entry: u32) -> Box<dyn Machine + 't>;

    /// The limit on depth where the caller sets none. A method that has one measures depth in its
    /// own way, and not by the symbols on the stack.
    fn max_depth(&self) -> Option<usize> {
        None
    }

    #[inline]
    fn as_lr(&self) -> Option<&LrTables> {
        None
    }

    #[inline]
    fn as_ll(&self) -> Option<&LlTables> {
        None
    }
}

/// Where [`Machine::run`] came to rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Accepted,
    /// The next token cannot be shifted.
    Blocked,
}

/// Why a machine must return at once. Only the [`Context`] has reason to make one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pause {
    /// A push parser has no more tokens yet. The engine will call `run` again when it has.
    Starved,
    /// The parse is over, and an error says why.
    Stopped,
}

/// The stack and the decisions of one method.
pub trait Machine: Send {
    /// Parses as far as it can, and peeks at a token only once it cannot go on without.
    ///
    /// It does nothing on account of a token that it will not shift: when it is blocked,
    /// [`accepts`](Self::accepts) still speaks of the place just after the last shift. The engine
    /// then tries the token's fallback, and deals with `INVALID`.
    fn run(&mut self, context: &mut Context<'_>) -> Result<Outcome, Pause>;

    /// Whether `token` would be shifted next or, for `$end`, the input accepted.
    fn accepts(&mut self, token: u32) -> bool;

    /// The wording for an error on `token`, if the grammar or the method has one.
    fn message(&mut self, token: u32) -> Option<String>;

    /// Before a parse gives up: does what a fast path does on the wrong token before it notices,
    /// such as default reductions.
    fn settle(&mut self, context: &mut Context<'_>) -> Result<(), Pause>;

    /// Reports the error that blocks the machine, and changes the stack or the input. It is called
    /// until the machine can run, so each call must bring the end nearer.
    fn recover(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        let found = context.peek()?.token;
        let (expected, message) = (expected_tokens(context.language(), self), self.message(found));
        context.report(message, &expected)?;
        Err(Pause::Stopped)
    }

    /// LR's recovery is reached through this and not `recover`, which every parser links.
    fn as_lr(&mut self) -> Option<Lr<'_>> {
        None
    }
}

/// The tokens that `machine` accepts next.
pub fn expected_tokens(language: &Language, machine: &mut (impl Machine + ?Sized)) -> Vec<u32> {
    language.terminals_that(&mut |token| machine.accepts(token))
}
