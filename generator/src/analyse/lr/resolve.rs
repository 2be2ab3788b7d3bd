//! States whose cells may hold several actions in; the finished table out. Precedence settles
//! what it can and yacc's defaults the rest, default reductions are chosen, and the states that
//! no action leads to any more are dropped.

use super::precedence::{Contest, Outcome, Winner};
use super::{Conflict, LrTable, Resolution, State, StateId, States};
use crate::base::{IdVec, Sort};
use crate::grammar::{Algorithm, DefaultReductions, Grammar, ProductionId, TokenId, TokenSet};

pub fn resolve(grammar: &Grammar, algorithm: Algorithm, states: States) -> LrTable {
    let mut table = LrTable { algorithm, states, conflicts: Vec::new(), resolutions: Vec::new() };
    for id in table.states.ids() {
        let state = &mut table.states[id];
        if state.accepts {
            // As in yacc, the parse is over even if some rule would read `$end` and go on.
            state.remove_shift(TokenId::END);
        }
        let is_consistent = state.is_consistent();
        if let Some(tokens) = contested(grammar, state) {
            tokens.iter().for_each(|token| settle(grammar, &mut table, id, token));
        }
        let state = &mut table.states[id];
        state.default_reduction = match grammar.settings.default_reductions {
            DefaultReductions::Accepting => None,
            _ if is_consistent => state.reductions.first().map(|&(production, _)| production),
            DefaultReductions::Consistent => None,
            DefaultReductions::Most => commonest_reduction(state),
        };
    }
    drop_unreachable(grammar, &mut table);
    table
}

/// The tokens with more than one action, if there are any.
pub fn contested(grammar: &Grammar, state: &State) -> Option<TokenSet> {
    if state.is_consistent() {
        return None;
    }
    let (mut taken, mut contested) = (grammar.token_set(), grammar.token_set());
    for &(token, _) in &state.shifts {
        taken.insert(token);
    }
    if state.accepts {
        taken.insert(TokenId::END);
    }
    for (_, lookaheads) in &state.reductions {
        let mut both = lookaheads.clone();
        both.intersect_with(&taken);
        contested.union_with(&both);
        taken.union_with(lookaheads);
    }
    Some(contested).filter(|tokens| !tokens.is_empty())
}

fn settle(grammar: &Grammar, table: &mut LrTable, id: StateId, token: TokenId) {
    let state = &mut table.states[id];
    let mut contest = Contest::new(token, state.can_shift(token));
    let mut reductions = Vec::new();
    for &(production, _) in state.reductions.iter().filter(|(_, tokens)| tokens.contains(token)) {
        let outcome = contest.offer(grammar, production);
        if let Some(outcome) = outcome {
            table.resolutions.push(Resolution { state: id, token, production, outcome });
        }
        if matches!(outcome, None | Some(Outcome::Reduce)) {
            reductions.push(production);
        }
    }
    let winner = contest.winner();
    for (production, lookaheads) in &mut state.reductions {
        if winner != Some(Winner::Reduce(*production)) {
            lookaheads.remove(token);
        }
    }
    if !contest.can_shift {
        state.remove_shift(token);
        state.accepts &= token != TokenId::END;
    }
    if winner == Some(Winner::Forbid) {
        state.forbidden.push(token);
        // The error also overrides a reduction that had no part in the tie.
        if let [production] = reductions[..] {
            let outcome = Outcome::Forbid;
            table.resolutions.push(Resolution { state: id, token, production, outcome });
        }
    }
    if reductions.len() + usize::from(contest.can_shift) > 1 {
        let can_shift = contest.can_shift;
        table.conflicts.push(Conflict { state: id, token, can_shift, reductions });
    }
}

/// The first of the reductions with the most cells. A state that shifts `error` has none, or it
/// would be popped before an error in it is found.
fn commonest_reduction(state: &State) -> Option<ProductionId> {
    if state.can_shift(TokenId::ERROR) {
        return None;
    }
    let (mut commonest, mut most) = (None, 0);
    for (production, lookaheads) in &state.reductions {
        if lookaheads.len() > most {
            (commonest, most) = (Some(*production), lookaheads.len());
        }
    }
    commonest
}

fn drop_unreachable(grammar: &Grammar, table: &mut LrTable) {
    let mut order = reachable(grammar, &table.states, &|_| {});
    if order.len() == table.states.len() {
        return;
    }
    order.arrange();
    let numbers = renumber(&mut table.states, &order);
    table.conflicts.retain_mut(|it| numbers[it.state].map(|new| it.state = new).is_some());
    table.resolutions.retain_mut(|it| numbers[it.state].map(|new| it.state = new).is_some());
}

/// The states that can be reached, breadth first. `arrange` orders those found from one state.
pub fn reachable(
    grammar: &Grammar,
    states: &States,
    arrange: &dyn Fn(&mut [StateId]),
) -> Vec<StateId> {
    let mut order: Vec<StateId> = states.ids().take(grammar.starts.len()).collect();
    let is_seen = &mut *vec![false; states.len()];
    let mut at = 0;
    while at < order.len() {
        let (state, known) = (&states[order[at]], order.len());
        for position in 0..state.transition_count() {
            let target = state.target(position);
            if !is_seen[target.0 as usize] {
                is_seen[target.0 as usize] = true;
                order.push(target);
            }
        }
        arrange(&mut order[known..]);
        at += 1;
    }
    order
}

/// Keeps the states in `order`, which include all their successors. Returns their new numbers.
pub fn renumber(states: &mut States, order: &[StateId]) -> IdVec<StateId, Option<StateId>> {
    let mut numbers = IdVec::filled(None, states.len());
    let mut kept = States::default();
    for &old in order {
        let state = std::mem::replace(&mut states[old], State::new(Vec::new(), None));
        numbers[old] = Some(kept.push(state));
    }
    for state in kept.iter_mut() {
        for position in 0..state.transition_count() {
            let target = state.target_mut(position);
            *target = numbers[*target].expect("a successor is kept");
        }
    }
    *states = kept;
    numbers
}
