//! The LR(0) states, numbered breadth first as textbooks number them. Lookaheads are left empty.

use super::budget::Budget;
use super::items::{Items, NONE};
use super::{Item, State, StateId, States};
use crate::base::{Diagnostic, FastMap, Sort};
use crate::grammar::{Grammar, ProductionId, Symbol};

pub fn build(grammar: &Grammar) -> Result<States, Diagnostic> {
    let mut budget = Budget::new(grammar, "LR(0)", "split the grammar into smaller ones");
    let mut builder = Builder::new(grammar);
    for start in 0..grammar.starts.len() as u32 {
        let kernel = vec![Item { production: ProductionId(start), dot: 0 }];
        builder.states.push(State::new(kernel, None));
    }
    let mut closure = Vec::new();
    let mut state = StateId(0);
    while (state.0 as usize) < builder.states.len() {
        builder.items.close(&builder.states[state].kernel, &mut closure);
        let symbols = builder.advance(state, &closure);
        for &code in &symbols {
            builder.targets[code as usize] = builder.intern(code);
        }
        builder.store_transitions(state, symbols.len());
        budget.add_state(&builder.states[state], builder.states.len())?;
        // Each goto will have two sets of follows.
        budget.add_bytes(2 * builder.states[state].gotos.len() * budget.set_bytes())?;
        state.0 += 1;
    }
    Ok(builder.states)
}

struct Builder<'a> {
    grammar: &'a Grammar,
    items: Items,
    states: States,
    /// Most kernels are one item, and are found here without hashing.
    by_item: Vec<u32>,
    by_kernel: FastMap<Vec<u32>, StateId>,
    /// By symbol code, for the state in hand: the successor's kernel, the successor, and a bit
    /// for whether there is one.
    kernels: Vec<Vec<u32>>,
    targets: Vec<StateId>,
    present: Vec<u64>,
}

impl<'a> Builder<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let items = Items::new(grammar);
        let symbols = grammar.tokens.len() + grammar.rules.len();
        Self {
            grammar,
            by_item: vec![NONE; items.items.len()],
            items,
            states: States::default(),
            by_kernel: FastMap::default(),
            kernels: vec![Vec::new(); symbols],
            targets: vec![StateId(0); symbols],
            present: vec![0; symbols.div_ceil(64)],
        }
    }

    /// Moves each item's dot, or records its reduction. Returns the symbols in the order met.
    fn advance(&mut self, state: StateId, closure: &[u32]) -> Vec<u32> {
        let state = &mut self.states[state];
        let (next, kernels) = (self.items.next.as_slice(), self.kernels.as_mut_slice());
        let present = self.present.as_mut_slice();
        let mut symbols = Vec::with_capacity(closure.len());
        for &item in closure {
            let code = next[item as usize];
            if code == NONE {
                match self.items.items[item as usize].production {
                    production if self.grammar.is_augmented(production) => state.accepts = true,
                    production => state.reductions.push((production, self.grammar.token_set())),
                }
                continue;
            }
            let (word, bit) = (code as usize / 64, 1 << (code % 64));
            if present[word] & bit == 0 {
                present[word] |= bit;
                symbols.push(code);
            }
            kernels[code as usize].push(item + 1);
        }
        state.reductions.arrange_by_key(|&(production, _)| production);
        symbols
    }

    /// The state whose kernel was gathered for a symbol.
    fn intern(&mut self, code: u32) -> StateId {
        let kernel = &mut self.kernels.as_mut_slice()[code as usize];
        let new = StateId(self.states.len() as u32);
        let found = if let [item] = *kernel.as_slice() {
            let known = &mut self.by_item.as_mut_slice()[item as usize];
            if *known == NONE {
                *known = new.0;
            }
            StateId(*known)
        } else {
            kernel.sort_unstable();
            self.by_kernel.get(kernel).copied().unwrap_or_else(|| {
                self.by_kernel.insert(kernel.clone(), new);
                new
            })
        };
        if found.0 == new.0 {
            let items = kernel.iter().map(|&item| self.items.items[item as usize]).collect();
            self.states.push(State::new(items, Some(self.items.symbol(code))));
        }
        kernel.clear();
        found
    }

    /// Reading the `count` symbols off the bits sorts them.
    fn store_transitions(&mut self, state: StateId, count: usize) {
        let state = &mut self.states[state];
        let (present, targets) = (self.present.as_mut_slice(), self.targets.as_slice());
        state.shifts.reserve_exact(count);
        let (mut word, mut stored) = (0, 0);
        while stored < count {
            while present[word] == 0 {
                word += 1;
            }
            let code = word * 64 + present[word].trailing_zeros() as usize;
            present[word] &= present[word] - 1;
            match self.items.symbol(code as u32) {
                Symbol::Token(token) => state.shifts.push((token, targets[code])),
                Symbol::Rule(rule) => state.gotos.push((rule, targets[code])),
            }
            stored += 1;
        }
    }
}
