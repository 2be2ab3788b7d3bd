//! Candidates in, the one after which parsing goes best out.
//!
//! All run to the same mark, which then doubles. Two that reach it with the same stack will never
//! differ again, so only the cheaper goes on, and a long race has few runners.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::edit::{Edit, Price};
use super::search::Candidate;
use super::trial::{Progress, Trial};
use crate::engine::Pause;

/// A lone runner that gets this many tokens on is taken to be right.
const ENOUGH: usize = 1 << 10;
/// No race is longer. A closer put in the wrong place may show only at the end of the input.
const FARTHEST: usize = 1 << 14;
/// How much further a repair must get for each unit that it costs more.
const TOKENS_PER_COST: usize = 8;

pub(super) struct Finisher {
    pub edits: Vec<Edit>,
    pub price: Price,
    /// The offset of the token at which it fails. `None` if it was not seen to.
    pub failure: Option<usize>,
}

impl Finisher {
    fn merit(&self) -> (i64, Reverse<(u32, u32)>) {
        let distance = self.failure.map_or(i64::MAX, |offset| offset as i64);
        let handicap = i64::from(self.price.cost) * TOKENS_PER_COST as i64;
        (distance - handicap, Reverse((self.price.cost, self.price.oddness)))
    }

    /// Enough edits make any few tokens fit. A large repair that soon fails is one of those, and it
    /// is better to skip the nonsense than to report it piece by piece.
    pub fn is_convincing(&self) -> bool {
        let size = self.edits.iter().filter(|&&edit| edit != Edit::Keep).count();
        size <= 2 || self.failure.is_none_or(|offset| offset > 3 * size)
    }

    /// Takes the place of `best` if it is better.
    fn challenge(self, best: &mut Option<Self>) {
        if best.as_ref().is_none_or(|best| self.merit() > best.merit()) {
            *best = Some(self);
        }
    }
}

/// `runners` are in order of price. `best` is the winner of the races before this one.
pub(super) fn race(
    trial: &mut Trial<'_, '_>,
    mut runners: Vec<Candidate>,
    best: &mut Option<Finisher>,
) -> Result<(), Pause> {
    let (searched, mut is_cut_short) = (trial.steps, false);
    let mut mark = runners.iter().map(|runner| runner.offset).max().unwrap_or(0);
    while !runners.is_empty() {
        let mut going: Vec<Candidate> = Vec::new();
        for mut runner in runners {
            let offsets = runner.offset..mark;
            let failure = match runner.is_clear {
                true => None,
                false => match trial.feed(&mut runner.fork, offsets)? {
                    Progress::Clear => None,
                    Progress::Stuck(offset) => Some(offset),
                    Progress::Going => {
                        trial.normalise(&mut runner.fork);
                        trial.steps += going.len() as u64 / 8;
                        if going.iter().all(|other| other.fork != runner.fork) {
                            going.push(Candidate { offset: mark, ..runner });
                        }
                        continue;
                    }
                },
            };
            Finisher { edits: runner.edits, price: runner.price, failure }.challenge(best);
        }
        runners = going;
        trial.raced += core::mem::replace(&mut trial.steps, searched) - searched;
        is_cut_short = trial.raced > trial.allowance.race;
        if mark >= FARTHEST || (mark >= ENOUGH && runners.len() == 1) || is_cut_short {
            break;
        }
        mark = 2 * mark + 2;
    }
    for Candidate { edits, price, .. } in runners {
        // Cut short by the budget, a runner has shown no more than that it gets to the mark.
        let failure = Some(mark).filter(|_| is_cut_short);
        Finisher { edits, price, failure }.challenge(best);
    }
    Ok(())
}
