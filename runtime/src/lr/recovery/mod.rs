//! What an LR parser does at an error. It tries, in order: an error entry, yacc's `error` token,
//! the cheapest repair, and panic mode.
//!
//! The first two are the grammar's own, and see the stack after its default reductions, as in
//! yacc. A repair starts from the stack as the last shift left it.
//!
//! A push parser may run out of tokens at any point, so what has been done is kept as a [`Phase`].

mod budget;
mod completion;
mod edit;
mod error_token;
mod index_set;
mod panic;
mod race;
mod repair;
mod search;
mod trial;

use alloc::boxed::Box;
use alloc::vec::Vec;

use self::budget::Budget;
use super::Lr;
use crate::engine::{Context, EntryOutcome, Move, Pause};
use crate::error::Details;
use crate::span::Span;

#[derive(Default)]
pub(super) struct Recovery {
    phase: Phase,
    budget: Budget,
    /// Errors go unreported until this many tokens have been shifted.
    quiet_until: usize,
}

#[derive(Default)]
enum Phase {
    #[default]
    Parsing,
    /// Choosing a repair, which takes a look at the token this far ahead.
    Choosing {
        is_quiet: bool,
        reach: usize,
    },
    /// Skipping to a token that can follow `error`, which will be shifted into `state`.
    Skipping {
        error: Box<Details>,
        span: Span,
        state: u32,
    },
    Panicking,
}

impl Recovery {
    #[inline]
    pub fn is_under_way(&self) -> bool {
        !matches!(self.phase, Phase::Parsing)
    }
}

impl Lr<'_> {
    /// Takes recovery one phase further.
    pub(crate) fn recover(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        match self.recovery.phase {
            Phase::Parsing => self.begin_recovery(context),
            Phase::Choosing { is_quiet, reach } => self.repair(context, is_quiet, reach),
            Phase::Skipping { .. } => self.skip_after_error_token(context),
            Phase::Panicking => self.panic(context),
        }
    }

    fn begin_recovery(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        let token = context.peek()?.token;
        let mut is_quiet =
            context.follows_invalid() || context.shifted() < self.recovery.quiet_until;
        let mut expected = None;
        if let Some(entry) = self.entry(token).filter(|&entry| context.can_apply(entry)) {
            let expected = expected.insert(self.expected());
            self.settle(context, token)?;
            match self.apply_entry(context, entry, expected)? {
                EntryOutcome::Applied => return Ok(()),
                EntryOutcome::Failed => is_quiet = true,
                EntryOutcome::Absent => {}
            }
        }
        if self.reaches_error_token(token) {
            let expected = expected.unwrap_or_else(|| self.expected());
            return self.pop_to_error_token(context, &expected, is_quiet);
        }
        self.step(context, Move::Error(None));
        self.recovery.phase = Phase::Choosing { is_quiet, reach: 0 };
        Ok(())
    }

    fn apply_entry(
        &mut self,
        context: &mut Context<'_>,
        entry: u32,
        expected: &[u32],
    ) -> Result<EntryOutcome, Pause> {
        // A handler may insert anything. The stack cannot be lent and probed at once.
        let insertable = self.expected();
        let cell = (self.stack.states(), Some(self.stack.top()));
        context.apply_entry(entry, cell, expected, &mut |token| insertable.contains(&token))
    }

    fn expected(&mut self) -> Vec<u32> {
        self.language.terminals_that(&mut |token| self.accepts(token))
    }

    /// A step that does not come from the table.
    fn recovery_step(&self, context: &mut Context<'_>, action: Move) {
        context.step(self.stack.states(), None, action);
    }

    fn skip(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        self.recovery_step(context, Move::Skip);
        context.skip()
    }

    fn pop(&mut self, context: &mut Context<'_>) -> Span {
        self.recovery_step(context, Move::Pop);
        self.stack.truncate(self.stack.depth() - 1);
        context.pop()
    }

    /// Shifts a token that is not in the input, and that is known to pass.
    fn insert(&mut self, context: &mut Context<'_>, token: u32) -> Result<(), Pause> {
        self.recovery_step(context, Move::Insert(token));
        context.insert(token, None);
        self.commit(context, token)?;
        self.reduce_eagerly(context)
    }
}
