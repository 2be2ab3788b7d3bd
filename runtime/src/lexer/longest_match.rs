//! The longest match at one place, in time linear over the whole input.
//!
//! Falling back to the last accepting state is quadratic when many tokens each look far ahead in
//! vain, as in `/* /* /* ...`. So failures are remembered, after Reps ("Maximal-munch"
//! tokenization in linear time, 1998). Unlike Reps we remember only every `STRIDE`th position:
//! a run that joins a failed one learns of it within `STRIDE` bytes, and short fallbacks cost
//! no memory.

use alloc::vec::Vec;

use super::tables::{DEAD, LexerTables};

const STRIDE: usize = 16;

pub(super) enum Match {
    Rule {
        rule: u32,
        end: usize,
    },
    /// No prefix matched. The DFA was last alive in `state`, before the byte at `stopped`.
    None {
        state: u32,
        stopped: usize,
    },
}

/// Positions and states from which no accepting state is reached.
#[derive(Clone, Debug, Default)]
pub(super) struct Failures {
    /// The states, sorted, for each `STRIDE`th position from the `first`th on.
    known: Vec<Vec<u32>>,
    first: usize,
    /// No failure is known past this position.
    pub(super) horizon: usize,
}

impl Failures {
    fn contains(&self, position: usize, state: u32) -> bool {
        let states = self.known.get((position / STRIDE).wrapping_sub(self.first));
        states.is_some_and(|states| states.binary_search(&state).is_ok())
    }

    /// Records the run from `state` at `from` to the end of `source`, which found no match.
    #[cold]
    fn record(&mut self, tables: &LexerTables, source: &[u8], mut state: u32, from: usize) {
        if from >= self.horizon {
            self.known.clear();
            self.first = from / STRIDE;
        }
        while self.first + self.known.len() <= source.len() / STRIDE {
            self.known.push(Vec::new());
        }
        for (position, &byte) in (from + 1..).zip(&source[from..]) {
            state = tables.transitions.next(state, byte);
            if position % STRIDE == 0
                && let Some(states) =
                    self.known.get_mut((position / STRIDE).wrapping_sub(self.first))
                && let Err(at) = states.binary_search(&state)
            {
                states.insert(at, state);
            }
        }
        self.horizon = self.horizon.max(source.len());
    }
}

impl LexerTables {
    pub(super) fn longest_match(
        &self,
        source: &[u8],
        mode: u32,
        start: usize,
        failures: &mut Failures,
    ) -> Match {
        let (mut state, mut position) = (self.starts.get(mode), start);
        let (mut accepting, mut end) = (DEAD, start);
        let mut accepts = false;
        while position < source.len() {
            let next = self.transitions.next(state, source[position]);
            // While the state stays the same, no byte waits for the look-up of the one before.
            if next != state {
                if next == DEAD {
                    break;
                }
                (state, accepts) = (next, self.accepts.get(next) != 0);
            }
            position += 1;
            if accepts {
                (accepting, end) = (state, position);
            } else if position <= failures.horizon
                && position % STRIDE == 0
                // With nothing to fall back on, the error needs the true stop, and consumes the run.
                && accepting != DEAD
                && failures.contains(position, state)
            {
                break;
            }
        }
        if accepting == DEAD {
            return Match::None { state, stopped: position };
        }
        if position - end > STRIDE {
            failures.record(self, &source[..position], accepting, end);
        }
        Match::Rule { rule: self.accepts.get(accepting) - 1, end }
    }
}
