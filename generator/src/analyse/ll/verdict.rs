//! Finds the left recursion that a rewritten grammar still has. A parser would loop on it.

use crate::analyse::digraph::Digraph;
use crate::base::FastMap;
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};

/// A way for a rule to reach itself without reading input. Each step is a production of the
/// rewritten grammar and the position in it of the next step's rule, or of the first step's.
#[derive(Clone)]
pub struct LeftRecursion {
    pub steps: Vec<(ProductionId, usize)>,
}

/// A shortest cycle through the first rule of each set of mutually left-recursive rules.
pub fn left_recursions(grammar: &Grammar) -> Vec<LeftRecursion> {
    // The rules that can be parsed without reading input: `$end` can be matched any number of times.
    let is_hollow = grammar.deriving(|token| token == TokenId::END);
    let corners = |production: ProductionId| {
        let mut found = Vec::new();
        for (position, &symbol) in grammar.productions[production].symbols.iter().enumerate() {
            match symbol {
                Symbol::Token(TokenId::END) => continue,
                Symbol::Token(_) => break,
                Symbol::Rule(rule) => found.push((position, rule)),
            }
            if !matches!(symbol, Symbol::Rule(rule) if is_hollow[rule]) {
                break;
            }
        }
        found
    };
    let mut edges = Vec::new();
    for (id, production) in grammar.productions.iter_with_ids() {
        edges.extend(corners(id).iter().map(|(_, rule)| (production.rule.0, rule.0)));
    }
    let cycle_of = Digraph::new(grammar.rules.len(), &edges).components().of;
    let mut is_done = vec![false; grammar.rules.len()];
    let firsts = grammar
        .rules
        .ids()
        .filter(|rule| !std::mem::replace(&mut is_done[cycle_of[rule.0 as usize] as usize], true));
    firsts.filter_map(|rule| shortest_cycle(grammar, rule, &cycle_of, &corners)).collect()
}

fn shortest_cycle(
    grammar: &Grammar,
    first: RuleId,
    cycle_of: &[u32],
    corners: &dyn Fn(ProductionId) -> Vec<(usize, RuleId)>,
) -> Option<LeftRecursion> {
    let mut reached_by: FastMap<RuleId, (ProductionId, usize)> = FastMap::default();
    let mut queue = std::collections::VecDeque::from([first]);
    while !reached_by.contains_key(&first) {
        for &production in &grammar.rules[queue.pop_front()?].productions {
            for (position, rule) in corners(production) {
                if cycle_of[rule.0 as usize] == cycle_of[first.0 as usize]
                    && !reached_by.contains_key(&rule)
                {
                    reached_by.insert(rule, (production, position));
                    queue.push_back(rule);
                }
            }
        }
    }
    let mut steps = vec![reached_by[&first]];
    loop {
        let rule = grammar.productions[steps[steps.len() - 1].0].rule;
        if rule == first {
            steps.reverse();
            return Some(LeftRecursion { steps });
        }
        steps.push(reached_by[&rule]);
    }
}
