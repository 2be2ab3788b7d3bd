//! Shortest things: the text of each rule, the way to each state, and the way on to acceptance.
//!
//! Lengths count tokens, and the ways are found by Dijkstra's algorithm.

use crate::analyse::cheapest::{Cheapest, cheapest};
use crate::analyse::digraph::Digraph;
use crate::analyse::lr::{Item, LrTable, StateId};
use crate::base::{FastSet, IdVec, Queue};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};

/// Nobody can type `error`, so it counts as many tokens, and is used only where it must be.
fn token_length(token: TokenId) -> u32 {
    if token == TokenId::ERROR { 100 } else { 1 }
}

/// Lengths are cut off here, so that no sum of them overflows.
const LONGEST: u32 = 1 << 20;

pub struct Shortest<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a LrTable,
    texts: IdVec<RuleId, Cheapest>,
    /// The length of the shortest input that reaches each state, and the state before on its way.
    ways: IdVec<StateId, (u32, StateId)>,
    /// Each state's are in order of distance.
    pub predecessors: Digraph,
}

impl<'a> Shortest<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a LrTable) -> Self {
        let predecessors = Digraph::new(0, &[]);
        let texts = cheapest(grammar, &|token| Some(token_length(token)));
        let texts = texts.iter().map(|text| text.expect("every rule is productive")).collect();
        let ways = table.states.ids().map(|state| (u32::MAX, state)).collect();
        let mut shortest = Self { grammar, table, texts, ways, predecessors };
        shortest.find_ways();
        shortest
    }

    pub fn length(&self, symbol: Symbol) -> u32 {
        match symbol {
            Symbol::Token(token) => token_length(token),
            Symbol::Rule(rule) => self.texts[rule].cost.min(LONGEST),
        }
    }

    fn total_length(&self, symbols: &[Symbol]) -> u32 {
        symbols.iter().fold(0, |sum, &symbol| LONGEST.min(sum + self.length(symbol)))
    }

    pub fn production(&self, rule: RuleId) -> ProductionId {
        self.texts[rule].production
    }

    pub fn distance(&self, state: StateId) -> u32 {
        self.ways[state].0
    }

    /// The states from a start state up to `state`.
    pub fn way_to(&self, mut state: StateId) -> Vec<StateId> {
        let mut way = vec![state];
        while self.table.states[state].symbol.is_some() {
            state = self.ways[state].1;
            way.push(state);
        }
        way.reverse();
        way
    }

    /// The items to complete and reduce, one after another, to get from `stack` to acceptance.
    pub fn way_out(&self, stack: &[StateId]) -> Vec<Item> {
        // A place is the height of the stack and its top: all below is still part of `stack`.
        let mut places = vec![(stack.len(), stack[stack.len() - 1], None)];
        let (mut queue, mut seen) = (Queue::default(), FastSet::default());
        queue.push(0, 0);
        let mut last = loop {
            let (cost, number) = queue.pop().expect("a viable prefix begins a sentence");
            let (height, top, came_by) = places[number as usize];
            if !seen.insert((height, top)) {
                continue;
            }
            let kernel = &self.table.states[top].kernel;
            if self.grammar.is_augmented(kernel[0].production) {
                break came_by;
            }
            for &item in kernel {
                let below = height - item.dot as usize;
                let rule = self.grammar.productions[item.production].rule;
                let next = self.table.states[stack[below - 1]].goto(rule).expect("gotos are kept");
                let length = self.total_length(item.rest(self.grammar));
                queue.push(cost.saturating_add(length), places.len() as u32);
                places.push((below + 1, next, Some((number, item))));
            }
        };
        let mut items = Vec::new();
        while let Some((number, item)) = last {
            items.push(item);
            last = places[number as usize].2;
        }
        items.reverse();
        items
    }

    fn find_ways(&mut self) {
        let (states, mut queue) = (&self.table.states, Queue::default());
        let lengths: IdVec<StateId, u32> =
            states.iter().map(|it| it.symbol.map_or(0, |symbol| self.length(symbol))).collect();
        for start in 0..self.grammar.starts.len() as u32 {
            self.ways[StateId(start)].0 = 0;
            queue.push(0, start);
        }
        let mut edges = Vec::new();
        // All edges into a state are equally long, so the first to reach it is the best.
        while let Some((distance, id)) = queue.pop() {
            let state = &states[StateId(id)];
            for target in (0..state.transition_count()).map(|at| state.target(at)) {
                edges.push((target.0, id));
                if self.ways[target].0 == u32::MAX {
                    self.ways[target] = (LONGEST.min(distance + lengths[target]), StateId(id));
                    queue.push(self.ways[target].0, target.0);
                }
            }
        }
        self.predecessors = Digraph::new(states.len(), &edges);
    }
}
