//! How much searching recovery may do. A step is one token tried on one stack, so the outcome is
//! the same on every run and every machine.
//!
//! The parse starts with a sum and earns more with each token that it passes. An error may spend
//! part of what is left, and always enough to try single edits. The total is linear in the input.

const INITIAL: u64 = 2_000_000;
const PER_TOKEN: u64 = 8;
const MOST_PER_ERROR: u64 = 200_000;
const LEAST_PER_TERMINAL: u64 = 6;

#[derive(Default)]
pub(super) struct Budget {
    spent: u64,
}

impl Budget {
    /// The steps for one search, after `position` tokens of a grammar that has `tokens` kinds.
    pub fn allowance(&self, position: usize, tokens: u32) -> u64 {
        let left = (INITIAL + PER_TOKEN * position as u64).saturating_sub(self.spent);
        // A fraction, so that a few hopeless errors do not leave nothing for the rest.
        (left / 8).min(MOST_PER_ERROR).max(LEAST_PER_TERMINAL * u64::from(tokens))
    }

    pub fn spend(&mut self, steps: u64, position: usize) {
        self.spent = (self.spent + steps).min(INITIAL + PER_TOKEN * position as u64);
    }
}
