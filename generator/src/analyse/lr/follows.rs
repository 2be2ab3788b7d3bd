//! The tokens that can follow each goto of an automaton, and from them its LALR(1) lookaheads.
//!
//! DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982), with two
//! departures. What a goto *reads* is FIRST of what remains of its target's kernel, so that
//! relation is not built. Nor is *lookback* stored, being by far the largest: it is walked again.

use super::{Item, StateId, States};
use crate::analyse::digraph::Digraph;
use crate::analyse::sets::Sets;
use crate::base::{IdVec, define_id};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};

define_id! {
    /// A transition on a rule. Those of one state are consecutive.
    GotoId
}

pub struct Follows<'a> {
    pub grammar: &'a Grammar,
    sets: &'a Sets,
    first_goto: IdVec<StateId, u32>,
    /// The edges of *includes* that stay within one state.
    internal: Digraph,
    /// What follows a goto however its state was reached.
    pub always: IdVec<GotoId, TokenSet>,
    /// What follows it for some way of reaching its state.
    pub ever: IdVec<GotoId, TokenSet>,
}

/// Where an item of a state gets its lookaheads from.
#[derive(Clone, Copy)]
pub enum Source {
    /// It is the kernel's item at this position.
    Kernel(u32),
    /// It is in the closure, and has what follows the goto on its rule.
    Goto(GotoId),
}

impl<'a> Follows<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, states: &States) -> Self {
        let mut first_goto = IdVec::default();
        let mut read: IdVec<GotoId, TokenSet> = IdVec::default();
        let mut first_into: IdVec<StateId, Option<GotoId>> = IdVec::filled(None, states.len());
        for state in states.iter() {
            first_goto.push(read.len() as u32);
            for &(_, target) in &state.gotos {
                let tokens = match first_into[target] {
                    Some(earlier) => read[earlier].clone(),
                    None => read_in(grammar, sets, &states[target].kernel),
                };
                first_into[target] = Some(read.push(tokens));
            }
        }
        let (internal, ever) = (Digraph::new(0, &[]), IdVec::default());
        let mut follows = Self { grammar, sets, first_goto, internal, always: read, ever };
        let (internal, all) = follows.includes(states);
        internal.close(&mut follows.always);
        follows.ever = follows.always.clone();
        all.close(&mut follows.ever);
        Self { internal, ..follows }
    }

    /// The edges of *includes*: those within a state, and all of them.
    fn includes(&self, states: &States) -> (Digraph, Digraph) {
        let productions = &self.grammar.productions;
        let (mut internal, mut all) = (Vec::new(), Vec::new());
        let has_edges = |it| matches!(productions[it].symbols[..], [.., Symbol::Rule(_)]);
        self.walk(states, &has_edges, &mut |outer, production, path| {
            for (at, &symbol) in productions[production].symbols.iter().enumerate().rev() {
                let Symbol::Rule(rule) = symbol else { break };
                let edge = (self.goto(states, path[at], rule).0, outer.0);
                all.push(edge);
                if at == 0 {
                    internal.push(edge);
                }
                if !self.sets.nullable[rule] {
                    break;
                }
            }
        });
        (Digraph::new(self.always.len(), &internal), Digraph::new(self.always.len(), &all))
    }

    /// Gives each reduction by a `wanted` production the follows of the gotos it looks back to.
    pub fn set_lookaheads(&self, states: &mut States, wanted: &dyn Fn(ProductionId) -> bool) {
        let mut reductions: IdVec<StateId, _> =
            states.iter_mut().map(|state| std::mem::take(&mut state.reductions)).collect();
        self.walk(states, wanted, &mut |goto, production, path| {
            let reductions = reductions[path[path.len() - 1]].as_mut_slice();
            let at = match reductions.len() {
                1 => 0,
                _ => reductions.partition_point(|&(other, _)| other < production),
            };
            reductions[at].1.union_with(&self.ever[goto]);
        });
        for (state, reductions) in states.iter_mut().zip(reductions.into_vec()) {
            state.reductions = reductions;
        }
    }

    /// Follows each `wanted` production from each goto on its rule. `visit` gets the states
    /// passed: the goto's own, then one for each symbol.
    pub fn walk(
        &self,
        states: &States,
        wanted: &dyn Fn(ProductionId) -> bool,
        visit: &mut dyn FnMut(GotoId, ProductionId, &[StateId]),
    ) {
        let grammar = self.grammar;
        let mut by_rule = IdVec::<RuleId, _>::filled(Vec::new(), grammar.rules.len());
        for (id, production) in grammar.productions.iter_with_ids() {
            if wanted(id) {
                by_rule[production.rule].push((id, production.symbols.as_slice()));
            }
        }
        let longest = grammar.productions.iter().map(|it| it.symbols.len()).max().unwrap_or(0);
        let path = &mut *vec![StateId(0); longest + 1];
        // Most productions are one token long, so the first step is a plain look-up.
        let first_step = &mut *vec![StateId(0); grammar.tokens.len()];
        for (id, state) in states.iter_with_ids() {
            for &(token, target) in &state.shifts {
                first_step[token.0 as usize] = target;
            }
            path[0] = id;
            for (goto, &(rule, _)) in (self.first_goto[id]..).zip(&state.gotos) {
                for &(production, symbols) in &by_rule[rule] {
                    let mut at = 0;
                    while at < symbols.len() {
                        path[at + 1] = match symbols[at] {
                            Symbol::Token(token) if at == 0 => first_step[token.0 as usize],
                            symbol => states[path[at]].after(symbol).expect("an item moves on"),
                        };
                        at += 1;
                    }
                    visit(GotoId(goto), production, path.split_at(at + 1).0);
                }
            }
        }
    }

    /// The goto of `state` on `rule`, which it must have.
    pub fn goto(&self, states: &States, state: StateId, rule: RuleId) -> GotoId {
        let at = states[state].goto_position(rule).expect("the closure has the rule");
        GotoId(self.first_goto[state] + at as u32)
    }

    pub fn source(&self, states: &States, state: StateId, item: Item) -> Source {
        if item.dot == 0 && !self.grammar.is_augmented(item.production) {
            let rule = self.grammar.productions[item.production].rule;
            return Source::Goto(self.goto(states, state, rule));
        }
        Source::Kernel(states[state].kernel.partition_point(|&other| other < item) as u32)
    }

    /// The positions of the kernel items whose lookaheads follow `goto` too, in ascending order.
    pub fn kernel_items(&self, states: &States, state: StateId, goto: GotoId) -> Vec<u32> {
        let first = self.first_goto[state];
        let mut is_reached = vec![false; states[state].gotos.len()];
        let mut pending = vec![goto.0];
        while let Some(goto) = pending.pop() {
            if !std::mem::replace(&mut is_reached[(goto - first) as usize], true) {
                pending.extend_from_slice(self.internal.successors(goto));
            }
        }
        let mut positions = Vec::new();
        for (position, item) in states[state].kernel.iter().enumerate() {
            if let [Symbol::Rule(rule), rest @ ..] = item.rest(self.grammar)
                && is_reached[(self.goto(states, state, *rule).0 - first) as usize]
                && self.sets.all_nullable(rest)
            {
                positions.push(position as u32);
            }
        }
        positions
    }
}

/// The tokens that can be shifted or accepted next, with no reduction but of empty strings.
fn read_in(grammar: &Grammar, sets: &Sets, kernel: &[Item]) -> TokenSet {
    let mut tokens = grammar.token_set();
    for item in kernel {
        sets.add_first(item.rest(grammar), &mut tokens);
        if grammar.is_augmented(item.production) {
            tokens.insert(TokenId::END);
        }
    }
    tokens
}
