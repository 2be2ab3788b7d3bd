//! What a parser that tries every action of a conflict can do in each state.

use std::cell::OnceCell;

use crate::analyse::lr::{LrTable, Outcome, StateId};
use crate::analyse::sets::Sets;
use crate::base::{IdVec, Sort};
use crate::grammar::{Grammar, ProductionId, Symbol, TokenId, TokenSet};

pub struct Outlook {
    /// With the lookaheads they had before anything was resolved.
    pub reductions: Vec<(ProductionId, TokenSet)>,
    /// The tokens that have an action.
    pub tokens: TokenSet,
    /// The symbols after the kernel's dots. Shifting one gets on with a production already begun.
    pub awaited: Vec<Symbol>,
    /// The fewest symbols, empty ones apart, that complete an item of the kernel.
    pub remaining: u32,
}

/// A search sees few of the states, so each is looked at when first asked for.
pub struct Outlooks<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    table: &'a LrTable,
    known: IdVec<StateId, OnceCell<Outlook>>,
}

impl<'a> Outlooks<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, table: &'a LrTable) -> Self {
        Self { grammar, sets, table, known: table.states.ids().map(|_| OnceCell::new()).collect() }
    }

    pub fn of(&self, state: StateId) -> &Outlook {
        self.known[state].get_or_init(|| self.look(state))
    }

    fn look(&self, id: StateId) -> Outlook {
        let state = &self.table.states[id];
        let (mut reductions, mut tokens) = (state.reductions.clone(), self.grammar.token_set());
        for (production, token) in self.losers(id) {
            let at = reductions.partition_point(|it| it.0 < production);
            reductions[at].1.insert(token);
        }
        state.shifts.iter().for_each(|&(token, _)| _ = tokens.insert(token));
        reductions.iter().for_each(|(_, lookaheads)| _ = tokens.union_with(lookaheads));
        if state.accepts {
            tokens.insert(TokenId::END);
        }
        let rests = || state.kernel.iter().map(|item| item.rest(self.grammar));
        let mut awaited: Vec<Symbol> = rests().filter_map(|rest| rest.first().copied()).collect();
        awaited.arrange();
        awaited.dedup();
        let solid = |rest: &[Symbol]| rest.iter().filter(|&&it| !self.sets.is_nullable(it)).count();
        let remaining = rests().map(solid).min().unwrap_or(0) as u32;
        Outlook { reductions, tokens, awaited, remaining }
    }

    /// The reductions that resolution took out of the state's cells.
    fn losers(&self, state: StateId) -> Vec<(ProductionId, TokenId)> {
        let LrTable { conflicts, resolutions, .. } = self.table;
        let conflicts = &conflicts[conflicts.partition_point(|it| it.state < state)..];
        let resolutions = &resolutions[resolutions.partition_point(|it| it.state < state)..];
        let mut losers = Vec::new();
        for conflict in conflicts.iter().take_while(|it| it.state == state) {
            losers.extend(conflict.reductions.iter().map(|&it| (it, conflict.token)));
        }
        for resolution in resolutions.iter().take_while(|it| it.state == state) {
            if resolution.outcome != Outcome::Reduce {
                losers.push((resolution.production, resolution.token));
            }
        }
        losers
    }
}
