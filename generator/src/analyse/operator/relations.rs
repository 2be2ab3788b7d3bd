//! FIRSTVT, LASTVT and the relations of an operator grammar.
//!
//! `a = b` where a production has `a b` or `a B b`; `a < b` where one has `a B` with `b` in
//! FIRSTVT(B); `a > b` where one has `A b` with `a` in LASTVT(A).

use super::precedence::{Operators, Settlement};
use super::{Cause, Conflict, OperatorTable, Relation};
use crate::analyse::digraph::Digraph;
use crate::base::{FastMap, FastSet, IdVec, Sort};
use crate::grammar::{Grammar, RuleId, Symbol, TokenId, TokenSet};

pub fn build(grammar: &Grammar) -> OperatorTable {
    let (first_vt, last_vt) = (outer_tokens(grammar, false), outer_tokens(grammar, true));
    let places = places(grammar);
    let row = IdVec::filled(None, grammar.tokens.len());
    let mut relations = IdVec::filled(row, grammar.tokens.len());
    let mut contested: FastMap<(TokenId, TokenId), Vec<Cause>> = FastMap::default();
    let each_cell = |visit: &mut dyn FnMut(TokenId, TokenId, Cause)| {
        for &(left, right, cause) in &places {
            for left in tokens_of(left, &last_vt) {
                for right in tokens_of(right, &first_vt) {
                    visit(left, right, cause);
                }
            }
        }
    };
    each_cell(&mut |left, right, cause| {
        if *relations[left][right].get_or_insert(cause.relation) != cause.relation {
            contested.insert((left, right), Vec::new());
        }
    });
    each_cell(&mut |left, right, cause| {
        if let Some(causes) = contested.get_mut(&(left, right))
            && causes.iter().all(|it| it.relation != cause.relation)
        {
            causes.push(cause);
        }
    });
    let mut conflicts: Vec<Conflict> = contested
        .into_iter()
        .map(|((left, right), causes)| Conflict { left, right, causes })
        .collect();
    conflicts.arrange_by_key(|conflict| (conflict.left, conflict.right));
    let mut table = OperatorTable {
        first_vt,
        last_vt,
        relations,
        forbidden: Vec::new(),
        conflicts: Vec::new(),
    };
    let operators = Operators::new(grammar);
    for conflict in conflicts {
        resolve(&mut table, &operators, conflict);
    }
    table
}

fn resolve(table: &mut OperatorTable, operators: &Operators, mut conflict: Conflict) {
    let (left, right) = (conflict.left, conflict.right);
    table.relations[left][right] = match operators.settle(left, right) {
        Some(Settlement::Shift) => Some(Relation::Less),
        Some(Settlement::Reduce) => Some(Relation::Greater),
        Some(Settlement::Forbid) => {
            table.forbidden.push((left, right));
            None
        }
        None => {
            let rank = [Relation::Equal, Relation::Less, Relation::Greater];
            conflict
                .causes
                .arrange_by_key(|cause| rank.iter().position(|&it| it == cause.relation));
            let winner = conflict.causes[0].relation;
            table.conflicts.push(conflict);
            Some(winner)
        }
    };
}

/// FIRSTVT, or LASTVT if `from_end`.
fn outer_tokens(grammar: &Grammar, from_end: bool) -> IdVec<RuleId, TokenSet> {
    let mut sets = IdVec::filled(grammar.token_set(), grammar.rules.len());
    let mut edges = Vec::new();
    for production in grammar.productions.iter() {
        let symbols = &production.symbols;
        for distance in 0..symbols.len() {
            match symbols[if from_end { symbols.len() - 1 - distance } else { distance }] {
                Symbol::Rule(rule) => edges.push((production.rule.0, rule.0)),
                Symbol::Token(token) => {
                    sets[production.rule].insert(token);
                    break;
                }
            }
        }
    }
    Digraph::new(grammar.rules.len(), &edges).close(&mut sets);
    sets
}

fn tokens_of(symbol: Symbol, sets: &IdVec<RuleId, TokenSet>) -> Vec<TokenId> {
    match symbol {
        Symbol::Token(token) => vec![token],
        Symbol::Rule(rule) => sets[rule].iter().collect(),
    }
}

/// Each pair of symbols that makes relations, with the first place that has it.
fn places(grammar: &Grammar) -> Vec<(Symbol, Symbol, Cause)> {
    let end = Symbol::Token(TokenId::END);
    let mut places = Vec::new();
    let mut seen = FastSet::default();
    for (production, body) in grammar.productions.iter_with_ids() {
        let is_bracketed = grammar.is_augmented(production);
        let symbols = if is_bracketed { &[end, body.symbols[0], end] } else { &body.symbols[..] };
        for at in 1..symbols.len() {
            let left = symbols[at - 1];
            let mut add = |relation, right| {
                let position = (at - 1).checked_sub(usize::from(is_bracketed));
                if seen.insert((left, right)) {
                    places.push((left, right, Cause { relation, production, position }));
                }
            };
            match (left, symbols[at]) {
                (Symbol::Rule(_), right) => add(Relation::Greater, right),
                (_, right @ Symbol::Token(_)) => add(Relation::Equal, right),
                (_, right) => {
                    add(Relation::Less, right);
                    if let Some(&closer) = symbols.get(at + 1) {
                        add(Relation::Equal, closer);
                    }
                }
            }
        }
    }
    places
}
