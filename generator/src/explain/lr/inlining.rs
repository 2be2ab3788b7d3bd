//! Whether writing a rule out in place removes a conflict. It does when the parser need only put
//! off that rule's reduction until it has seen more. The answer is had by trying it.

use super::Clash;
use super::groups::distinct;
use crate::analyse::lr::{self, LrTable};
use crate::analyse::sets::Sets;
use crate::base::IdVec;
use crate::grammar::{Grammar, Production, RuleId, Symbol};

/// A grammar gets as many trials as the number of its states goes into this.
const MOST_STATES: usize = 30_000;

/// An inlining that makes more productions than this out of one is no advice to give.
const MOST_VARIANTS: usize = 200;

/// Nor is one of more rules than this.
const MOST_RULES: usize = 6;

/// How many times the rules that inherit a conflict from those inlined are inlined in turn.
const MOST_ROUNDS: usize = 3;

pub struct Inliner<'a> {
    grammar: &'a Grammar,
    table: &'a LrTable,
    states_built: usize,
}

impl<'a> Inliner<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a LrTable) -> Self {
        Self { grammar, table, states_built: 0 }
    }

    /// Rules whose inlining removes as many conflicts as `clashes` are.
    pub fn fix(&mut self, clashes: &[Clash]) -> Option<Vec<RuleId>> {
        if self.states_built + self.table.states.len() > MOST_STATES {
            return None;
        }
        // A trial counts even if it fails early, since it copies the grammar.
        self.states_built += self.table.states.len();
        let all = Clash::all(self.table);
        let (others, known) = (all.len() - clashes.len(), reduced_rules(self.grammar, &all));
        let (mut grammar, mut inlined) = (self.grammar.clone(), Vec::new());
        let mut rules = reduced_rules(self.grammar, clashes);
        for _ in 0..MOST_ROUNDS {
            if rules.is_empty() || inlined.len() + rules.len() > MOST_RULES {
                return None;
            }
            for &rule in &rules {
                inline(&mut grammar, rule)?;
            }
            inlined.append(&mut rules);
            let table = lr::build(&grammar, &Sets::new(&grammar), self.table.algorithm).ok()?;
            let left = Clash::all(&table);
            if left.len() <= others {
                return Some(inlined);
            }
            rules = reduced_rules(&grammar, &left);
            rules.retain(|rule| !known.contains(rule));
        }
        None
    }
}

fn reduced_rules(grammar: &Grammar, clashes: &[Clash]) -> Vec<RuleId> {
    let productions = clashes.iter().flat_map(|it| it.preferred.into_iter().chain([it.rejected]));
    distinct(&mut productions.map(|production| grammar.productions[production].rule))
}

/// Leaves `rule` with no productions and no uses. Only what a table builder reads is kept right.
fn inline(grammar: &mut Grammar, rule: RuleId) -> Option<()> {
    let used = Symbol::Rule(rule);
    let (bodies, others): (Vec<Production>, _) = std::mem::take(&mut grammar.productions)
        .into_vec()
        .into_iter()
        .partition(|it| it.rule == rule);
    if grammar.starts.contains(&rule) || bodies.iter().any(|it| it.symbols.contains(&used)) {
        return None;
    }
    let mut productions = IdVec::default();
    grammar.rules.iter_mut().for_each(|rule| rule.productions.clear());
    for production in others {
        let mut variants = vec![Vec::new()];
        for &symbol in &production.symbols {
            if symbol != used {
                variants.iter_mut().for_each(|variant| variant.push(symbol));
            } else if variants.len() * bodies.len() <= MOST_VARIANTS {
                let pairs =
                    variants.iter().flat_map(|it| bodies.iter().map(move |body| (it, body)));
                variants =
                    pairs.map(|(start, body)| [&start[..], &body.symbols].concat()).collect();
            } else {
                return None;
            }
        }
        for symbols in variants {
            let id = productions.push(Production { symbols, ..production.clone() });
            grammar.rules[production.rule].productions.push(id);
        }
    }
    grammar.productions = productions;
    Some(())
}
