//! The stack of states, and forks of it on which tokens are tried without consequence.
//!
//! A right-recursive list makes one token reduce all the way down the stack. Trying such a token
//! at each of many errors would be quadratic, so long descents are remembered as shortcuts, which
//! hold for as long as the states under them stay.

use alloc::vec::Vec;

use crate::tables::{END, LrAction, LrTables};

/// A descent looks for a shortcut each time it crosses a multiple of this depth.
const STRIDE: usize = 32;

/// In place of a token: makes only the reductions that need no lookahead.
pub(super) const UNREAD: u32 = u32::MAX;

/// What becomes of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fate {
    /// It is shifted or, if it is `$end`, accepted.
    Passes,
    /// It comes to a blank cell of this state.
    FailsIn(u32),
    /// It is `$end`, and would be shifted for ever.
    Endless,
}

/// A stack that might be: the lowest `depth` states of the real one, and then `top`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fork {
    pub depth: usize,
    pub top: Vec<u32>,
}

/// A fork with nothing on top, about to take the goto of `rule`.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Landing {
    depth: usize,
    rule: u32,
}

struct Shortcut {
    token: u32,
    from: Landing,
    to: Landing,
}

#[derive(Default)]
pub(super) struct Stack {
    /// Never empty.
    states: Vec<u32>,
    /// Item `i` has those that start at depths `i * STRIDE..(i + 1) * STRIDE`.
    shortcuts: Vec<Vec<Shortcut>>,
    /// Where the descent under way found no shortcut.
    passed: Vec<Landing>,
    spare: Fork,
    /// No state below this depth can shift `error`.
    pub without_error_token: usize,
}

impl Stack {
    pub fn new(states: Vec<u32>) -> Self {
        Self { states, ..Self::default() }
    }

    #[inline]
    pub fn states(&self) -> &[u32] {
        &self.states
    }

    #[inline]
    pub fn depth(&self) -> usize {
        self.states.len()
    }

    #[inline]
    pub fn top(&self) -> u32 {
        self.states[self.states.len() - 1]
    }

    #[inline]
    pub fn push(&mut self, state: u32) {
        self.states.push(state);
    }

    #[inline]
    pub fn truncate(&mut self, depth: usize) {
        self.states.truncate(depth);
        self.without_error_token = self.without_error_token.min(depth);
        if self.shortcuts.len() > depth / STRIDE {
            self.shortcuts.truncate(depth / STRIDE);
        }
    }

    /// What would become of `token` next.
    #[inline]
    pub fn probe(&mut self, tables: &LrTables, token: u32) -> Fate {
        match tables.action(self.top(), token) {
            LrAction::Shift(_) if token != END => Fate::Passes,
            LrAction::Error => Fate::FailsIn(self.top()),
            _ => self.probe_from(tables, self.depth(), &[], token),
        }
    }

    /// What would become of `token` on the fork made of `depth` and `top`.
    pub fn probe_from(&mut self, tables: &LrTables, depth: usize, top: &[u32], token: u32) -> Fate {
        let mut fork = core::mem::take(&mut self.spare);
        fork.set(depth, top);
        let fate = self.advance_far(tables, &mut fork, token);
        self.spare = fork;
        fate
    }

    #[inline]
    pub fn top_of(&self, depth: usize, top: &[u32]) -> u32 {
        match top {
            [.., state] => *state,
            [] => self.states[depth - 1],
        }
    }

    /// Runs `fork` on `token`, to the shift or to the blank cell.
    #[inline]
    pub fn advance(&mut self, tables: &LrTables, fork: &mut Fork, token: u32) -> Fate {
        // Most trials end in their first cell, and the general loop is dear to start.
        let state = self.top_of(fork.depth, &fork.top);
        match action(tables, state, token) {
            LrAction::Error => Fate::FailsIn(state),
            LrAction::Shift(next) if token != END => {
                fork.top.push(next);
                Fate::Passes
            }
            _ => self.advance_far(tables, fork, token),
        }
    }

    #[inline(never)]
    fn advance_far(&mut self, tables: &LrTables, fork: &mut Fork, token: u32) -> Fate {
        // Far more shifts of `$end` than a parser that halts makes without going lower on the stack.
        let most_ends = tables.defaults.len() + fork.top.len();
        let mut ends = 0;
        let mut state = self.top_of(fork.depth, &fork.top);
        let mut landing = Landing { depth: fork.depth, rule: 0 };
        let fate = loop {
            match action(tables, state, token) {
                LrAction::Error => break Fate::FailsIn(state),
                LrAction::Accept => break Fate::Passes,
                LrAction::Shift(next) if token != END => {
                    fork.top.push(next);
                    break Fate::Passes;
                }
                LrAction::Shift(_) if ends > most_ends => break Fate::Endless,
                LrAction::Shift(next) => (state, ends) = (next, ends + 1),
                LrAction::Reduce(production) => {
                    let length = tables.lengths.get(production) as usize;
                    let mut rule = tables.rules.get(production);
                    if let Some(kept) = fork.top.len().checked_sub(length) {
                        fork.top.truncate(kept);
                    } else {
                        landing = Landing { depth: fork.depth + fork.top.len() - length, rule };
                        if landing.depth / STRIDE != fork.depth / STRIDE {
                            landing = self.take_shortcut(landing, token);
                        }
                        fork.top.clear();
                        (fork.depth, rule) = (landing.depth, landing.rule);
                        ends = 0;
                    }
                    state = tables.goto(self.top_of(fork.depth, &fork.top), rule);
                }
            }
            fork.top.push(state);
        };
        if !self.passed.is_empty() {
            self.remember_descent(landing, token);
        }
        fate
    }

    /// Writes `fork` in its shortest form, so that equal stacks are equal forks.
    pub fn shorten(&self, fork: &mut Fork) {
        let real = &self.states[fork.depth..];
        let shared = fork.top.iter().zip(real).take_while(|(own, real)| own == real).count();
        if shared > 0 {
            fork.top.drain(..shared);
            fork.depth += shared;
        }
    }

    fn take_shortcut(&mut self, from: Landing, token: u32) -> Landing {
        let mut known = self.shortcuts.get(from.depth / STRIDE).into_iter().flatten();
        if let Some(shortcut) = known.find(|it| it.token == token && it.from == from) {
            return shortcut.to;
        }
        self.passed.push(from);
        from
    }

    fn remember_descent(&mut self, to: Landing, token: u32) {
        while let Some(from) = self.passed.pop() {
            if from.depth >= to.depth + STRIDE {
                while self.shortcuts.len() <= from.depth / STRIDE {
                    self.shortcuts.push(Vec::new());
                }
                self.shortcuts[from.depth / STRIDE].push(Shortcut { token, from, to });
            }
        }
    }
}

#[inline(always)]
fn action(tables: &LrTables, state: u32, token: u32) -> LrAction {
    match token {
        UNREAD => tables.only_reduction(state).map_or(LrAction::Error, LrAction::Reduce),
        _ => tables.action(state, token),
    }
}

impl Fork {
    /// The lowest `depth` states of the real stack.
    pub fn at(depth: usize) -> Self {
        Self { depth, top: Vec::new() }
    }

    pub fn height(&self) -> usize {
        self.depth + self.top.len()
    }

    #[inline]
    pub fn set(&mut self, depth: usize, top: &[u32]) {
        self.depth = depth;
        self.top.clear();
        // Too short to be worth a call of `memcpy`.
        for &state in top {
            self.top.push(state);
        }
    }
}
