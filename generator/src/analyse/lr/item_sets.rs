//! The items of each state with their lookaheads, for people to read.
//!
//! A table keeps only kernels, since no parser needs more. The lookaheads belong to the automaton
//! as it was before conflicts were resolved, so that is built again here.

use super::follows::{Follows, Source};
use super::items::Items;
use super::{Item, LrTable, StateId, States, automaton};
use crate::analyse::sets::Sets;
use crate::base::IdVec;
use crate::grammar::{Algorithm, Grammar, Symbol, TokenId, TokenSet};

/// Making one costs about as much as building the table. Each closure is cheap after that.
pub struct ItemSets<'a> {
    table: &'a LrTable,
    items: Items,
    lookaheads: Option<Lookaheads<'a>>,
}

impl<'a> ItemSets<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, table: &'a LrTable) -> Self {
        let states = match table.algorithm {
            Algorithm::Lr0 | Algorithm::Slr => None,
            algorithm => automaton(grammar, sets, algorithm).ok(),
        };
        let lookaheads = states.map(|states| Lookaheads::new(grammar, sets, table, states));
        Self { table, items: Items::new(grammar), lookaheads }
    }

    /// The kernel, then the items it implies, in the order of textbooks. Under `lr0` and `slr`
    /// items have no lookaheads.
    pub fn closure(&mut self, state: StateId) -> Vec<(Item, Option<TokenSet>)> {
        let mut closure = Vec::new();
        self.items.close(&self.table.states[state].kernel, &mut closure);
        (closure.into_iter().map(|number| self.items.items[number as usize]))
            .map(|item| (item, self.lookaheads.as_ref().map(|it| it.of(state, item).clone())))
            .collect()
    }
}

struct Lookaheads<'a> {
    states: States,
    /// The number in `states` of each state of the table.
    original: IdVec<StateId, StateId>,
    follows: Follows<'a>,
    of_kernels: IdVec<StateId, Vec<TokenSet>>,
}

impl<'a> Lookaheads<'a> {
    fn new(grammar: &'a Grammar, sets: &'a Sets, table: &LrTable, states: States) -> Self {
        let follows = Follows::new(grammar, sets, &states);
        let mut of_kernels: IdVec<StateId, Vec<TokenSet>> = IdVec::default();
        for state in states.iter() {
            let id = of_kernels.push(vec![grammar.token_set(); state.kernel.len()]);
            if grammar.is_augmented(state.kernel[0].production) {
                of_kernels[id][0].insert(TokenId::END);
            }
        }
        follows.walk(&states, &|_| true, &mut |goto, production, path| {
            for (dot, &state) in (0..).zip(path).skip(1) {
                let at = states[state].kernel.partition_point(|&it| it < Item { production, dot });
                of_kernels[state][at].union_with(&follows.ever[goto]);
            }
        });

        let mut original: IdVec<StateId, StateId> = table.states.ids().collect();
        for id in super::resolve::reachable(grammar, &table.states, &|_| {}) {
            let (state, before) = (&table.states[id], &states[original[id]]);
            let shifts = state.shifts.iter().map(|&(token, to)| (Symbol::Token(token), to));
            let gotos = state.gotos.iter().map(|&(rule, to)| (Symbol::Rule(rule), to));
            for (symbol, target) in shifts.chain(gotos) {
                original[target] = before.after(symbol).expect("resolution adds no transition");
            }
        }
        Self { states, original, follows, of_kernels }
    }

    fn of(&self, state: StateId, item: Item) -> &TokenSet {
        let state = self.original[state];
        match self.follows.source(&self.states, state, item) {
            Source::Kernel(position) => &self.of_kernels[state][position as usize],
            Source::Goto(goto) => &self.follows.ever[goto],
        }
    }
}
