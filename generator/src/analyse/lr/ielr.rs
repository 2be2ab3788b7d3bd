//! IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
//! tables for non-LR(1) grammars with conflict resolution" (2010).
//!
//! LALR merges all states with one core. That is harmless unless it changes the winner of a
//! contested cell. [`super::annotations`] traces each such cell back to the states whose lookaheads
//! decide it. Here the automaton is walked again, carrying only those lookaheads, and two ways
//! into a core share a state only if they agree on every winner. So the parser acts on every
//! sentence as the canonical one does, and where nothing disagrees it is LALR's.

use std::collections::VecDeque;

use super::annotations::{Annotation, Annotator};
use super::budget::Budget;
use super::follows::{Follows, Source};
use super::precedence::Winner;
use super::resolve::{reachable, renumber};
use super::{StateId, States};
use crate::analyse::sets::Sets;
use crate::base::{Diagnostic, IdVec, Sort};
use crate::grammar::{Grammar, TokenSet};

pub fn split(grammar: &Grammar, sets: &Sets, mut states: States) -> Result<States, Diagnostic> {
    let help = "remove some of the grammar's conflicts, which `lalr` will show";
    let mut budget = Budget::new(grammar, "IELR(1)", help);
    let follows = Follows::new(grammar, sets, &states);
    // The other lookaheads can wait until it is known which states there will be.
    let mut may_conflict = IdVec::filled(false, grammar.productions.len());
    for state in states.iter().filter(|state| !state.is_consistent()) {
        state.reductions.iter().for_each(|&(production, _)| may_conflict[production] = true);
    }
    follows.set_lookaheads(&mut states, &|it| may_conflict[it]);
    let mut annotator = Annotator::new(&follows, &states);
    let annotations = annotator.annotate(&mut budget)?;
    let isocores = match annotations.iter().all(Vec::is_empty) {
        true => IdVec::default(),
        false => Splitter::new(annotator, annotations).run(&mut budget)?,
    };
    if isocores.len() <= states.len() {
        follows.set_lookaheads(&mut states, &|it| !may_conflict[it]);
        return Ok(states);
    }
    drop(follows);

    for isocore in &isocores.iter().as_slice()[states.len()..] {
        states.push(states[isocore.core].clone());
    }
    for (state, isocore) in states.iter_mut().zip(isocores.iter()) {
        for &(position, target) in &isocore.transitions {
            *state.target_mut(position) = target;
        }
        state.reductions.iter_mut().for_each(|(_, lookaheads)| lookaheads.clear());
    }
    let order = reachable(grammar, &states, &|found| found.arrange_by_key(|&it| isocores[it].core));
    renumber(&mut states, &order);
    Follows::new(grammar, sets, &states).set_lookaheads(&mut states, &|_| true);
    Ok(states)
}

/// One of the states that an LALR state, its core, is split into.
struct Isocore {
    core: StateId,
    /// For each kernel item, the lookaheads that an annotation asks about. Empty until reached.
    lookaheads: Vec<TokenSet>,
    /// The winner of each annotation under those lookaheads.
    winners: Vec<Option<Winner>>,
    /// The transitions into annotated cores, by position. The others stay as they are.
    transitions: Vec<(usize, StateId)>,
    is_pending: bool,
}

struct Splitter<'a> {
    annotator: Annotator<'a>,
    annotations: IdVec<StateId, Vec<Annotation>>,
    /// For each kernel item of an annotated core, the tokens that its annotations ask about.
    filters: IdVec<StateId, Vec<TokenSet>>,
    /// The first isocore of each core has the core's own number.
    isocores: IdVec<StateId, Isocore>,
    by_core: IdVec<StateId, Vec<StateId>>,
    pending: VecDeque<StateId>,
}

impl<'a> Splitter<'a> {
    fn new(annotator: Annotator<'a>, annotations: IdVec<StateId, Vec<Annotation>>) -> Self {
        let (states, empty) = (annotator.states, annotator.follows.grammar.token_set());
        let mut filters = IdVec::filled(Vec::new(), states.len());
        let mut isocores = IdVec::default();
        for (core, state) in states.iter_with_ids() {
            for annotation in &annotations[core] {
                filters[core].resize(state.kernel.len(), empty.clone());
                for &item in annotation.contributions.iter().flat_map(|it| &it.kernel_items) {
                    filters[core][item as usize].insert(annotation.token);
                }
            }
            let mut transitions = Vec::new();
            for position in 0..state.transition_count() {
                if !annotations[state.target(position)].is_empty() {
                    transitions.push((position, state.target(position)));
                }
            }
            let (lookaheads, winners) = (Vec::new(), Vec::new());
            isocores.push(Isocore { core, lookaheads, winners, transitions, is_pending: true });
        }
        let by_core = states.ids().map(|core| vec![core]).collect();
        let pending = states.ids().collect();
        Self { annotator, annotations, filters, isocores, by_core, pending }
    }

    /// States are numbered breadth first, so each is reached before its turn comes.
    fn run(mut self, budget: &mut Budget) -> Result<IdVec<StateId, Isocore>, Diagnostic> {
        while let Some(from) = self.pending.pop_front() {
            self.isocores[from].is_pending = false;
            for at in 0..self.isocores[from].transitions.len() {
                let current = self.isocores[from].transitions[at].1;
                let (core, known) = (self.isocores[current].core, self.isocores.len());
                let lookaheads = self.propagate(from, core);
                self.isocores[from].transitions[at].1 = self.place(current, lookaheads);
                if self.isocores.len() > known {
                    budget.add_state(&self.annotator.states[core], self.isocores.len())?;
                    budget.add_bytes(8 * self.annotations[core].len())?;
                }
            }
        }
        Ok(self.isocores)
    }

    /// The lookaheads that the isocore `from` hands to the kernel of its successor `core`.
    fn propagate(&mut self, from: StateId, core: StateId) -> Vec<TokenSet> {
        let (follows, states) = (self.annotator.follows, self.annotator.states);
        let from = &self.isocores[from];
        let mut handed = Vec::new();
        for (item, filter) in states[core].kernel.iter().zip(&self.filters[core]) {
            let mut tokens = follows.grammar.token_set();
            if !filter.is_empty() {
                let positions = match follows.source(states, from.core, item.back()) {
                    Source::Kernel(position) => &[position],
                    Source::Goto(goto) => {
                        tokens.union_with(&follows.always[goto]);
                        self.annotator.kernel_items(from.core, goto)
                    }
                };
                for inherited in positions.iter().filter_map(|&at| from.lookaheads.get(at as usize))
                {
                    tokens.union_with(inherited);
                }
                tokens.intersect_with(filter);
            }
            handed.push(tokens);
        }
        handed
    }

    /// Merges `lookaheads` into an isocore of `current` that agrees with them, or a new one.
    fn place(&mut self, current: StateId, lookaheads: Vec<TokenSet>) -> StateId {
        let (grammar, core) = (self.annotator.follows.grammar, self.isocores[current].core);
        let winners: Vec<_> =
            self.annotations[core].iter().map(|it| it.winner(grammar, &lookaheads)).collect();
        let agrees = |isocore: &StateId| {
            let mut pairs = self.isocores[*isocore].winners.iter().zip(&winners);
            pairs.all(|(old, new)| old.is_none() || new.is_none() || old == new)
        };
        let found = std::iter::once(current).chain(self.by_core[core].iter().copied()).find(agrees);
        let Some(id) = found else {
            let transitions = self.isocores[core].transitions.clone();
            let isocore = Isocore { core, lookaheads, winners, transitions, is_pending: true };
            let id = self.isocores.push(isocore);
            self.by_core[core].push(id);
            self.pending.push_back(id);
            return id;
        };
        let isocore = &mut self.isocores[id];
        let mut has_grown = isocore.lookaheads.is_empty();
        if has_grown {
            (isocore.lookaheads, isocore.winners) = (lookaheads, winners);
        } else {
            for (old, new) in isocore.lookaheads.iter_mut().zip(&lookaheads) {
                has_grown |= old.union_with(new);
            }
            for (old, new) in isocore.winners.iter_mut().zip(winners) {
                *old = old.or(new);
            }
        }
        if has_grown && !std::mem::replace(&mut isocore.is_pending, true) {
            self.pending.push_back(id);
        }
        id
    }
}
