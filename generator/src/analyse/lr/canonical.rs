//! Canonical LR(1), after Knuth, "On the Translation of Languages from Left to Right" (1965).
//!
//! A state is an LR(0) state, its *core*, with a set of lookaheads for each kernel item. How the
//! sets flow to the successors depends on the core alone, so it is worked out once, as a [`Plan`],
//! and no closure is taken after that. Sets are interned: a state's key is a few numbers.

use super::budget::Budget;
use super::follows::{Follows, GotoId, Source};
use super::items::{Items, NONE};
use super::{Item, State, StateId, States};
use crate::analyse::sets::Sets;
use crate::base::{Diagnostic, FastMap, FastSet, IdVec};
use crate::grammar::{Grammar, Symbol, TokenId, TokenSet};

pub fn split(grammar: &Grammar, sets: &Sets, cores: &States) -> Result<States, Diagnostic> {
    let help = "`ielr` parses exactly as `lr1` does, with far fewer states";
    let mut budget = Budget::new(grammar, "canonical LR(1)", help);
    let follows = Follows::new(grammar, sets, cores);
    let mut items = Items::new(grammar);
    let plans: IdVec<StateId, Plan> =
        cores.ids().map(|core| Plan::new(&follows, &mut items, cores, core)).collect();

    let mut found = Found::default();
    let mut end = grammar.token_set();
    end.insert(TokenId::END);
    let end = found.set(&end);
    for start in 0..grammar.starts.len() as u32 {
        found.state(&[start, end]);
    }
    let mut states = States::default();
    while let Some(key) = found.keys.get(states.len()) {
        let (core, kernel_sets) = (StateId(key[0]), key[1..].to_vec());
        let known_sets = found.sets.len();
        let state = plans[core].apply(&follows, cores, core, kernel_sets, &mut found);
        budget.add_state(&state, found.keys.len())?;
        budget.add_bytes(2 * (found.sets.len() - known_sets) * budget.set_bytes())?;
        states.push(state);
    }
    Ok(states)
}

/// The sets and states met so far. A state's key is its core, then the numbers of its sets.
#[derive(Default)]
struct Found {
    sets: Vec<TokenSet>,
    set_numbers: FastMap<TokenSet, u32>,
    keys: Vec<Vec<u32>>,
    states: FastMap<Vec<u32>, StateId>,
}

impl Found {
    fn set(&mut self, set: &TokenSet) -> u32 {
        self.set_numbers.get(set).copied().unwrap_or_else(|| {
            self.set_numbers.insert(set.clone(), self.sets.len() as u32);
            self.sets.push(set.clone());
            self.sets.len() as u32 - 1
        })
    }

    fn state(&mut self, key: &[u32]) -> StateId {
        self.states.get(key).copied().unwrap_or_else(|| {
            let state = StateId(self.keys.len() as u32);
            self.states.insert(key.to_vec(), state);
            self.keys.push(key.to_vec());
            state
        })
    }
}

/// A *slot* holds one set of a state: first come the kernel's items, then the gotos.
struct Plan {
    /// Each goto, with the kernel items whose lookaheads follow it.
    gotos: Vec<(GotoId, Vec<u32>)>,
    /// Each transition's position among the shifts and then the gotos, in the order of textbooks.
    transitions: Vec<u32>,
    /// The slot of each kernel item of each transition's target, then that of each reduction.
    slots: Vec<u32>,
}

impl Plan {
    fn new(follows: &Follows, items: &mut Items, cores: &States, id: StateId) -> Self {
        let core = &cores[id];
        let gotos: Vec<_> = (core.gotos.iter())
            .map(|&(rule, _)| follows.goto(cores, id, rule))
            .map(|goto| (goto, follows.kernel_items(cores, id, goto)))
            .collect();
        let slot = |item| match follows.source(cores, id, item) {
            Source::Kernel(position) => position,
            Source::Goto(goto) => core.kernel.len() as u32 + goto.0 - gotos[0].0.0,
        };
        let (mut transitions, mut slots, mut closure) = (Vec::new(), Vec::new(), Vec::new());
        let mut seen = FastSet::default();
        items.close(&core.kernel, &mut closure);
        for code in closure.into_iter().map(|item| items.next[item as usize]) {
            if code == NONE || !seen.insert(code) {
                continue;
            }
            let symbol = items.symbol(code);
            let position = match symbol {
                Symbol::Token(token) => core.shift_position(token),
                Symbol::Rule(rule) => core.goto_position(rule).map(|at| core.shifts.len() + at),
            };
            let (position, target) = position.zip(core.after(symbol)).expect("an item moves on");
            transitions.push(position as u32);
            slots.extend(cores[target].kernel.iter().map(|item| slot(item.back())));
        }
        for &(production, _) in &core.reductions {
            slots.push(slot(Item::complete(follows.grammar, production)));
        }
        Self { gotos, transitions, slots }
    }

    fn apply(
        &self,
        follows: &Follows,
        cores: &States,
        core: StateId,
        mut sets: Vec<u32>,
        found: &mut Found,
    ) -> State {
        for (goto, kernel_items) in &self.gotos {
            let mut set = follows.always[*goto].clone();
            for &position in kernel_items {
                set.union_with(&found.sets[sets[position as usize] as usize]);
            }
            sets.push(found.set(&set));
        }
        let mut state = cores[core].clone();
        let mut numbers = self.slots.iter().map(|&slot| sets[slot as usize]);
        let mut key = Vec::new();
        for &position in &self.transitions {
            let target = state.target_mut(position as usize);
            key.clear();
            key.push(target.0);
            key.extend(numbers.by_ref().take(cores[*target].kernel.len()));
            *target = found.state(&key);
        }
        for ((_, lookaheads), number) in state.reductions.iter_mut().zip(numbers) {
            lookaheads.union_with(&found.sets[number as usize]);
        }
        state
    }
}
