//! How much searching recovery may do. A step is one token tried on one stack, so the outcome is
//! the same on every run and every machine.
//!
//! The parse starts with a sum and earns more with each token that it passes. An error may spend
//! part of what is left, and always enough to try single edits. The total is linear in the input.

const INITIAL: u64 = 4_000_000;
const PER_TOKEN: u64 = 8;
const MOST_PER_SEARCH: u64 = 200_000;
/// A search branches on every kind of token, so a small grammar needs far less.
const MOST_PER_KIND_SQUARED: u64 = 24;
const LEAST_PER_KIND: u64 = 4;

#[derive(Default)]
pub(super) struct Budget {
    spent: u64,
}

/// The steps for one error.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    /// For finding repairs.
    pub search: u64,
    /// For seeing how far they get.
    pub race: u64,
}

impl Budget {
    /// For an error after `position` tokens, in a grammar that has so many `kinds` of token.
    pub fn allowance(&self, position: usize, kinds: u32) -> Allowance {
        let kinds = u64::from(kinds);
        // A fraction, so that a few hopeless errors do not leave nothing for the rest.
        let share = (earned(position).saturating_sub(self.spent) / 16).max(LEAST_PER_KIND * kinds);
        let search = share.min(MOST_PER_KIND_SQUARED * kinds * kinds).min(MOST_PER_SEARCH);
        Allowance { search, race: share.min(MOST_PER_SEARCH) }
    }

    pub fn spend(&mut self, steps: u64, position: usize) {
        self.spent = (self.spent + steps).min(earned(position));
    }
}

fn earned(position: usize) -> u64 {
    INITIAL + PER_TOKEN * position as u64
}
