//! The LALR(1) states in; for each, the contested cells whose winner depends on how that state
//! was reached. This is phase 2 of IELR(1): see [`super::ielr`].
//!
//! Two departures from the paper make it quick. A reduction whose token *always* follows each goto
//! it looks back to is known at once to be present in every context, which dismisses nearly all
//! the conflicts of an expression grammar without tracing them. And an annotation does not name
//! the state it came from, so conflicts with the same actions share their annotations.

use super::budget::Budget;
use super::follows::{Follows, GotoId, Source};
use super::precedence::{Contest, Winner};
use super::resolve::contested;
use super::{Item, StateId, States};
use crate::analyse::digraph::Digraph;
use crate::base::{Diagnostic, FastMap, FastSet, IdVec, Sort};
use crate::grammar::{Grammar, ProductionId, TokenId, TokenSet};

/// A contested cell of this state or of a later one, in terms of this state's kernel.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Annotation {
    pub token: TokenId,
    can_shift: bool,
    pub contributions: Vec<Contribution>,
}

/// A reduction that may compete for the cell.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Contribution {
    production: ProductionId,
    /// It competes if one of these has the token as a lookahead; if there are none, always.
    pub kernel_items: Vec<u32>,
}

impl Annotation {
    /// The winner if the kernel's items have these lookaheads. `None`: the cell is blank.
    pub fn winner(&self, grammar: &Grammar, lookaheads: &[TokenSet]) -> Option<Winner> {
        self.winner_among(grammar, &|it| {
            it.kernel_items.iter().any(|&item| lookaheads[item as usize].contains(self.token))
        })
    }

    fn winner_among(
        &self,
        grammar: &Grammar,
        competes: &dyn Fn(&Contribution) -> bool,
    ) -> Option<Winner> {
        let mut contest = Contest::new(self.token, self.can_shift);
        for contribution in &self.contributions {
            if contribution.kernel_items.is_empty() || competes(contribution) {
                contest.offer(grammar, contribution.production);
            }
        }
        contest.winner()
    }

    /// Whether some lookaheads change the winner. If no one reduction does, no set of them does.
    fn is_unstable(&self, grammar: &Grammar) -> bool {
        let usual = self.winner_among(grammar, &|_| false);
        self.contributions.iter().any(|extra| {
            !extra.kernel_items.is_empty()
                && self.winner_among(grammar, &|it| it.production == extra.production) != usual
        })
    }
}

pub struct Annotator<'a> {
    pub follows: &'a Follows<'a>,
    pub states: &'a States,
    kernel_items: FastMap<GotoId, Vec<u32>>,
}

impl<'a> Annotator<'a> {
    pub fn new(follows: &'a Follows<'a>, states: &'a States) -> Self {
        Self { follows, states, kernel_items: FastMap::default() }
    }

    /// [`Follows::kernel_items`], remembered.
    pub fn kernel_items(&mut self, state: StateId, goto: GotoId) -> &[u32] {
        let entry = self.kernel_items.entry(goto);
        entry.or_insert_with(|| self.follows.kernel_items(self.states, state, goto))
    }

    pub fn annotate(
        &mut self,
        budget: &mut Budget,
    ) -> Result<IdVec<StateId, Vec<Annotation>>, Diagnostic> {
        let grammar = self.follows.grammar;
        let mut annotations = IdVec::filled(Vec::new(), self.states.len());
        let mut pending = self.manifestations();
        pending.retain(|(_, annotation)| annotation.is_unstable(grammar));
        if pending.is_empty() {
            return Ok(annotations);
        }
        let predecessors = self.predecessors();
        let mut seen = FastSet::default();
        while let Some(entry) = pending.pop() {
            if !seen.insert(entry.clone()) {
                continue;
            }
            let (state, annotation) = entry;
            for &predecessor in predecessors.successors(state.0) {
                let earlier = self.step_back(&annotation, state, StateId(predecessor));
                if earlier.is_unstable(grammar) {
                    pending.push((StateId(predecessor), earlier));
                }
            }
            budget.add_bytes(128 * (1 + annotation.contributions.len()))?;
            annotations[state].push(annotation);
        }
        Ok(annotations)
    }

    /// Each contested cell, in terms of its own state.
    fn manifestations(&mut self) -> Vec<(StateId, Annotation)> {
        let (grammar, states) = (self.follows.grammar, self.states);
        let cells: Vec<(StateId, TokenSet)> = (states.iter_with_ids())
            .filter_map(|(id, state)| Some((id, contested(grammar, state)?)))
            .collect();
        let certain = self.certain_lookaheads(&cells);
        let mut found = Vec::new();
        for (id, tokens) in cells {
            for token in tokens.iter() {
                let mut contributions = Vec::new();
                for ((production, lookaheads), certain) in
                    states[id].reductions.iter().zip(&certain[id])
                {
                    let production = *production;
                    if certain.contains(token) {
                        contributions.push(Contribution { production, kernel_items: Vec::new() });
                    } else if lookaheads.contains(token) {
                        let item = Item::complete(grammar, production);
                        contributions.extend(self.contribution(id, production, token, &[item]));
                    }
                }
                let can_shift = states[id].can_shift(token);
                found.push((id, Annotation { token, can_shift, contributions }));
            }
        }
        found
    }

    /// For each reduction of a state with contested cells: tokens that it has in every context.
    fn certain_lookaheads(&self, cells: &[(StateId, TokenSet)]) -> IdVec<StateId, Vec<TokenSet>> {
        let mut certain = IdVec::filled(Vec::new(), self.states.len());
        let mut is_wanted = IdVec::filled(false, self.follows.grammar.productions.len());
        for (state, tokens) in cells {
            for (production, lookaheads) in &self.states[*state].reductions {
                is_wanted[*production] |= lookaheads.intersects(tokens);
                let mut both = lookaheads.clone();
                both.intersect_with(tokens);
                certain[*state].push(both);
            }
        }
        if cells.is_empty() {
            return certain;
        }
        self.follows.walk(self.states, &|it| is_wanted[it], &mut |goto, production, path| {
            let state = path[path.len() - 1];
            let at = self.states[state].reductions.partition_point(|it| it.0 < production);
            if let Some(tokens) = certain[state].get_mut(at) {
                tokens.intersect_with(&self.follows.always[goto]);
            }
        });
        certain
    }

    fn predecessors(&self) -> Digraph {
        let mut edges = Vec::new();
        for (id, state) in self.states.iter_with_ids() {
            for position in 0..state.transition_count() {
                edges.push((state.target(position).0, id.0));
            }
        }
        Digraph::new(self.states.len(), &edges)
    }

    /// An annotation of `state`, in terms of the kernel of `predecessor`.
    fn step_back(
        &mut self,
        later: &Annotation,
        state: StateId,
        predecessor: StateId,
    ) -> Annotation {
        let (kernel, token) = (&self.states[state].kernel, later.token);
        let mut contributions = Vec::new();
        for contribution in &later.contributions {
            if contribution.kernel_items.is_empty() {
                contributions.push(contribution.clone());
                continue;
            }
            let items: Vec<Item> =
                contribution.kernel_items.iter().map(|&at| kernel[at as usize].back()).collect();
            contributions.extend(self.contribution(
                predecessor,
                contribution.production,
                token,
                &items,
            ));
        }
        Annotation { token, can_shift: later.can_shift, contributions }
    }

    /// For a reduction that competes if one of `items` of `state` has `token`. `None`: none can.
    fn contribution(
        &mut self,
        state: StateId,
        production: ProductionId,
        token: TokenId,
        items: &[Item],
    ) -> Option<Contribution> {
        let mut kernel_items = Vec::new();
        for &item in items {
            match self.follows.source(self.states, state, item) {
                Source::Kernel(position) => kernel_items.push(position),
                Source::Goto(goto) if self.follows.always[goto].contains(token) => {
                    return Some(Contribution { production, kernel_items: Vec::new() });
                }
                Source::Goto(goto) if self.follows.ever[goto].contains(token) => {
                    kernel_items.extend_from_slice(self.kernel_items(state, goto));
                }
                Source::Goto(_) => {}
            }
        }
        kernel_items.arrange();
        kernel_items.dedup();
        (!kernel_items.is_empty()).then_some(Contribution { production, kernel_items })
    }
}
