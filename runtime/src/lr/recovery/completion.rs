//! Finishing an input that ends with more open than one search can close.
//!
//! Each round inserts the cheapest tokens that leave the stack lower than it was, or else pops a
//! symbol. So there are no more rounds than the stack is deep, and they are small.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::Lr;
use super::edit::Price;
use super::index_set::{IndexSet, hash};
use super::trial::Trial;
use crate::engine::{Context, Pause};
use crate::lr::stack::{Fate, Fork};
use crate::tables::{END, INVALID};

impl Lr<'_> {
    /// Leaves a stack that accepts `$end`, or stops the parse.
    pub(super) fn complete(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        // Deep stacks repeat themselves, so what worked for the two top states is tried first.
        let mut known: Vec<([u32; 2], Option<Vec<u32>>)> = Vec::new();
        while !self.accepts(END) {
            let states = self.stack.states();
            let key = [states[states.len().saturating_sub(2)], self.stack.top()];
            let mut trial = self.trial(context);
            let at = known.partition_point(|it| it.0 < key);
            match known.get_mut(at).filter(|it| it.0 == key) {
                None => known.insert(at, (key, cheapest_lowering(&mut trial))),
                Some((_, tokens)) => {
                    if tokens.as_ref().is_some_and(|tokens| !lowers_by(&mut trial, tokens)) {
                        *tokens = cheapest_lowering(&mut trial);
                    }
                }
            }
            let steps = trial.steps;
            self.recovery.budget.spend(steps, context.position());
            match &known[at].1 {
                Some(tokens) => tokens.iter().try_for_each(|&token| self.insert(context, token))?,
                None if self.stack.depth() > 1 => _ = self.pop(context),
                None => return Err(Pause::Stopped),
            }
        }
        Ok(())
    }
}

fn lowers_by(trial: &mut Trial<'_, '_>, tokens: &[u32]) -> bool {
    let mut fork = Fork::at(trial.stack.depth());
    tokens.iter().all(|&token| trial.shift(&mut fork, token)) && is_lowered(trial, &mut fork)
}

/// A separator can lower the stack too, by the reductions before it. Comparing the heights after
/// all default reductions leaves only the tokens that finish something.
fn is_lowered(trial: &mut Trial<'_, '_>, fork: &mut Fork) -> bool {
    trial.normalise(fork);
    let (stack, tables) = (&mut *trial.stack, trial.tables);
    let before = Fork::at(stack.depth());
    let mut settled_height = |fork: &Fork| {
        let mut fork = fork.clone();
        stack.advance(tables, &mut fork, INVALID);
        fork.height()
    };
    (fork.height() < before.height() && settled_height(fork) < settled_height(&before))
        || stack.probe_from(tables, fork.depth, &fork.top, END) == Fate::Passes
}

/// Dijkstra's algorithm. Stacks that agree in their height and at both ends of what is new count
/// as one, which keeps the search polynomial.
fn cheapest_lowering(trial: &mut Trial<'_, '_>) -> Option<Vec<u32>> {
    let insertions = trial.insertions();
    let mut waiting = BinaryHeap::new();
    waiting.push(Reverse((Price::default(), Vec::new(), Fork::at(trial.stack.depth()))));
    let (mut seen, mut outlines, mut next) = (IndexSet::default(), Vec::new(), Fork::default());
    while let Some(Reverse((price, tokens, mut fork))) = waiting.pop() {
        if !tokens.is_empty() && is_lowered(trial, &mut fork) {
            return Some(tokens);
        }
        let [first, last] = [fork.top.first(), fork.top.last()].map(|it| *it.unwrap_or(&0));
        let outline = [fork.depth as u32, fork.top.len() as u32, first, last];
        let is_same = |other: u32| outlines[other as usize] == outline;
        if trial.is_exhausted() || !seen.insert(hash(0, &outline), outlines.len() as u32, is_same) {
            continue;
        }
        outlines.push(outline);
        for &(token, insertion) in &insertions {
            next.set(fork.depth, &fork.top);
            if trial.shift(&mut next, token) {
                trial.steps += 8;
                let tokens = [&tokens[..], &[token]].concat();
                waiting.push(Reverse((price.plus(insertion), tokens, next.clone())));
            }
        }
    }
    None
}
