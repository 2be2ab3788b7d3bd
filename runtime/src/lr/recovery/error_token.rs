//! yacc's `error` token: pop to a state that shifts it, shift it, discard tokens until one fits,
//! and report nothing more until three have been shifted.
//!
//! Unlike yacc we discard before we shift, so that the action runs once and knows all that was
//! skipped. And where yacc gives up at the end of the input, we complete what is open.

use alloc::boxed::Box;

use super::{Lr, Phase};
use crate::engine::{Context, Move, Pause};
use crate::lr::stack::{Fate, Fork};
use crate::span::Span;
use crate::tables::{END, ERROR, LrAction};

const QUIET_TOKENS: usize = 3;

impl Lr<'_> {
    /// Whether a state on the stack shifts `error`, once `token` has had its default reductions.
    pub(super) fn reaches_error_token(&mut self, token: u32) -> bool {
        let mut fork = Fork::at(self.stack.depth());
        if self.stack.advance(self.tables, &mut fork, token) == Fate::Endless {
            fork = Fork::at(self.stack.depth());
        }
        let known = self.stack.without_error_token.min(fork.depth);
        let mut states = self.stack.states()[known..fork.depth].iter().chain(&fork.top).rev();
        let is_reached = states.any(|&state| self.after_error_token(state).is_some());
        if !is_reached {
            self.stack.without_error_token = self.stack.without_error_token.max(fork.depth);
        }
        is_reached
    }

    fn after_error_token(&self, state: u32) -> Option<u32> {
        match self.tables.action(state, ERROR) {
            LrAction::Shift(next) => Some(next),
            _ => None,
        }
    }

    pub(super) fn pop_to_error_token(
        &mut self,
        context: &mut Context<'_>,
        expected: &[u32],
        is_quiet: bool,
    ) -> Result<(), Pause> {
        let found = context.peek()?;
        let error = Box::new(context.syntax_error(found, None, expected, expected));
        self.settle(context, found.token)?;
        self.step(context, Move::Error(None));
        if !is_quiet {
            context.publish((*error).clone())?;
        }
        let mut span = Span::default();
        let state = loop {
            match self.after_error_token(self.stack.top()) {
                Some(state) => break state,
                None => span = self.pop(context).join(span),
            }
        };
        self.recovery.phase = Phase::Skipping { error, span, state };
        Ok(())
    }

    /// Skips one token or, if it fits, shifts `error`.
    pub(super) fn skip_after_error_token(
        &mut self,
        context: &mut Context<'_>,
    ) -> Result<(), Pause> {
        let next = context.peek()?;
        let Phase::Skipping { error, span, state } = core::mem::take(&mut self.recovery.phase)
        else {
            return Ok(());
        };
        let depth = self.stack.depth();
        let follows = |it| self.stack.probe_from(self.tables, depth, &[state], it) == Fate::Passes;
        let fits = self.language.first_fitting(next.token, follows).is_some();
        if !fits && next.token != END {
            self.recovery.phase = Phase::Skipping { error, span: span.join(next.span), state };
            return self.skip(context);
        }
        self.recovery_step(context, Move::ShiftError(Some(state)));
        self.stack.push(state);
        context.shift_error(*error, span)?;
        self.recovery.quiet_until = context.shifted() + QUIET_TOKENS;
        if !fits {
            self.recovery.phase = Phase::Panicking;
        }
        Ok(())
    }
}
