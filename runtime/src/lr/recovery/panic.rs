//! Panic mode, for when no repair is found: skip tokens until a few in a row fit a state near the
//! top of the stack, and pop to that state. Each token costs a bounded amount of work.

use super::trial::{PROOF, Progress};
use super::{Lr, Phase};
use crate::engine::{Context, Pause};
use crate::lr::stack::Fork;
use crate::tables::END;

/// The most symbols popped at once.
const MOST_POPPED: usize = 16;

impl Lr<'_> {
    /// Skips one token, or ends the panic.
    pub(super) fn panic(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        if context.peek()?.token == END {
            self.recovery.phase = Phase::Parsing;
            return self.complete(context);
        }
        let Some(depth) = self.resuming_depth(context)? else { return self.skip(context) };
        while self.stack.depth() > depth {
            self.pop(context);
        }
        self.recovery.phase = Phase::Parsing;
        Ok(())
    }

    fn resuming_depth(&mut self, context: &mut Context<'_>) -> Result<Option<usize>, Pause> {
        let (mut trial, mut fork) = (self.trial(context), Fork::default());
        for depth in (1..=trial.stack.depth()).rev().take(1 + MOST_POPPED) {
            fork.set(depth, &[]);
            match trial.feed(&mut fork, 0..PROOF)? {
                // Tokens that fit up to the end are kept: completion will supply what they lack.
                Progress::Stuck(offset) if trial.token(offset)? != END => {}
                _ => return Ok(Some(depth)),
            }
        }
        Ok(None)
    }
}
