//! Trying the tokens ahead on forks of the stack, at a cost in steps.

use alloc::vec::Vec;

use super::Lr;
use super::budget::Allowance;
use super::edit::Price;
use crate::engine::{Context, Pause};
use crate::lr::stack::{Fate, Fork, Stack, UNREAD};
use crate::tables::{END, INVALID, Language, LrTables};

/// A repair has succeeded once this many tokens in a row fit, as in CPCT+.
pub(super) const PROOF: usize = 3;

/// How far a fork got in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Progress {
    /// It took all that it was asked to.
    Going,
    /// It accepted, or came to text that is no token, past which nothing can be told.
    Clear,
    /// It failed on the token at this offset.
    Stuck(usize),
}

pub(super) struct Trial<'a, 'c> {
    pub language: &'a Language,
    pub tables: &'a LrTables,
    pub stack: &'a mut Stack,
    context: &'a mut Context<'c>,
    /// The tokens looked at so far, from the wrong one on.
    ahead: Vec<u32>,
    /// The steps spent on searching.
    pub steps: u64,
    /// The steps spent on races.
    pub raced: u64,
    pub allowance: Allowance,
}

impl Lr<'_> {
    pub(super) fn trial<'a, 'c>(&'a mut self, context: &'a mut Context<'c>) -> Trial<'a, 'c> {
        let (language, tables, stack) = (self.language, self.tables, &mut *self.stack);
        let allowance = self.recovery.budget.allowance(context.position(), language.token_count());
        Trial { language, tables, stack, context, ahead: Vec::new(), steps: 0, raced: 0, allowance }
    }
}

impl Trial<'_, '_> {
    pub fn is_exhausted(&self) -> bool {
        self.steps > self.allowance.search
    }

    /// How many tokens have been looked at.
    pub fn reach(&self) -> usize {
        self.ahead.len()
    }

    #[inline]
    pub fn token(&mut self, offset: usize) -> Result<u32, Pause> {
        while self.ahead.len() <= offset {
            self.ahead.push(self.context.token_ahead(self.ahead.len())?);
        }
        Ok(self.ahead[offset])
    }

    /// The tokens that a repair may insert, with their prices.
    pub fn insertions(&self) -> Vec<(u32, Price)> {
        let priced = |token| Some((token, Price::of_insertion(self.language, token)?));
        (0..self.language.token_count()).filter_map(priced).collect()
    }

    /// Shifts exactly `token` on `fork`, which is spoilt if it does not pass.
    #[inline]
    pub fn shift(&mut self, fork: &mut Fork, token: u32) -> bool {
        self.steps += 1;
        self.stack.advance(self.tables, fork, token) == Fate::Passes
    }

    /// Feeds `fork` the tokens at `offsets`, as the parser would.
    pub fn feed(
        &mut self,
        fork: &mut Fork,
        offsets: core::ops::Range<usize>,
    ) -> Result<Progress, Pause> {
        for offset in offsets {
            let mut token = self.token(offset)?;
            if token == INVALID {
                return Ok(Progress::Clear);
            }
            if self.language.fallback(token).is_some() {
                self.steps += 1 + fork.top.len() as u64 / 64;
                let fits = |it| {
                    self.stack.probe_from(self.tables, fork.depth, &fork.top, it) == Fate::Passes
                };
                token = self.language.first_fitting(token, fits).unwrap_or(token);
            }
            if !self.shift(fork, token) {
                return Ok(Progress::Stuck(offset));
            }
            if token == END {
                return Ok(Progress::Clear);
            }
        }
        Ok(Progress::Going)
    }

    /// Brings `fork` to the one form that all stacks with its future share, as far as is cheap.
    #[inline]
    pub fn normalise(&mut self, fork: &mut Fork) {
        if self.tables.only_reduction(self.stack.top_of(fork.depth, &fork.top)).is_some() {
            self.stack.advance(self.tables, fork, UNREAD);
        }
        self.stack.shorten(fork);
    }
}
