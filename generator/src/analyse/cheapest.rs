//! A [`Grammar`] and a cost for each token in; the cheapest derivation of each rule out.
//!
//! This is Knuth's "A Generalization of Dijkstra's Algorithm" (1977). A rule's production names
//! only rules that were settled before it, so following the productions always ends.

use super::digraph::Digraph;
use crate::base::{IdVec, Queue};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};

#[derive(Clone, Copy)]
pub struct Cheapest {
    /// It saturates.
    pub cost: u32,
    pub production: ProductionId,
}

/// A token whose cost is `None` is never used, and a rule that needs one has no derivation.
pub fn cheapest(
    grammar: &Grammar,
    cost_of: &dyn Fn(TokenId) -> Option<u32>,
) -> IdVec<RuleId, Option<Cheapest>> {
    let mut uses = Vec::new();
    // For each production: the cost so far, and how many of its symbols are not yet in it.
    let mut sums = Vec::with_capacity(grammar.productions.len());
    let mut ready = Queue::default();
    for (id, production) in grammar.productions.iter_with_ids() {
        let (mut cost, mut missing) = (0u32, production.symbols.len());
        for &symbol in &production.symbols {
            match symbol {
                Symbol::Rule(rule) => uses.push((rule.0, id.0)),
                Symbol::Token(token) => {
                    let Some(own) = cost_of(token) else { continue };
                    (cost, missing) = (cost.saturating_add(own), missing - 1);
                }
            }
        }
        sums.push((cost, missing));
        if missing == 0 {
            ready.push(cost, id.0);
        }
    }
    let uses = Digraph::new(grammar.rules.len(), &uses);
    let mut found = IdVec::filled(None, grammar.rules.len());
    while let Some((cost, production)) = ready.pop() {
        let production = ProductionId(production);
        let rule = grammar.productions[production].rule;
        if found[rule].is_some() {
            continue;
        }
        found[rule] = Some(Cheapest { cost, production });
        for &user in uses.successors(rule.0) {
            let (sum, missing) = &mut sums[user as usize];
            (*sum, *missing) = (sum.saturating_add(cost), *missing - 1);
            if *missing == 0 {
                ready.push(*sum, user);
            }
        }
    }
    found
}
