//! A shortest input after which a top-down parser looks at a given cell.
//!
//! Dijkstra's search runs over pairs of a rule about to be expanded, and whether the cell's token
//! can come right after that very use of it. An edge goes down into one symbol of a production,
//! and costs the tokens of the shortest text for the symbols before it.

use crate::analyse::cheapest::{Cheapest, cheapest};
use crate::analyse::ll::{Conflict, ConflictKind, LlTable};
use crate::base::{IdVec, Queue};
use crate::grammar::{ProductionId, RuleId, Symbol, TokenId};

/// A longer input is shown by its end.
const MOST_TOKENS: usize = 40;

pub struct Examples<'a> {
    table: &'a LlTable,
    shortest: IdVec<RuleId, Option<Cheapest>>,
}

/// Twice a rule's number, plus one if the token can follow.
type Node = u32;

#[derive(Clone, Copy)]
struct Edge {
    from: Node,
    production: ProductionId,
    position: usize,
}

impl<'a> Examples<'a> {
    pub fn new(table: &'a LlTable) -> Self {
        Self { table, shortest: cheapest(&table.rewritten.grammar, &|_| Some(1)) }
    }

    /// The input, a `•`, and the token that the parser is looking at.
    pub fn reaching(&self, conflict: &Conflict) -> Option<String> {
        let grammar = &self.table.rewritten.grammar;
        let mut pending = self.symbols_before(conflict)?;
        let mut words = vec![grammar.quoted(Symbol::Token(conflict.token)), "•".to_owned()];
        while let Some(symbol) = pending.pop() {
            match symbol {
                _ if self.length(symbol) == 0 => {}
                _ if words.len() > MOST_TOKENS => {
                    words.push("...".to_owned());
                    break;
                }
                Symbol::Token(_) => words.push(grammar.quoted(symbol)),
                Symbol::Rule(rule) => {
                    pending.extend(&grammar.productions[self.shortest[rule]?.production].symbols);
                }
            }
        }
        words.reverse();
        Some(words.join(" "))
    }

    fn length(&self, symbol: Symbol) -> u32 {
        match symbol {
            Symbol::Token(_) => 1,
            Symbol::Rule(rule) => self.shortest[rule].map_or(u32::MAX, |it| it.cost),
        }
    }

    fn symbols_before(&self, conflict: &Conflict) -> Option<Vec<Symbol>> {
        let grammar = &self.table.rewritten.grammar;
        let mut best: Vec<Option<(u32, Option<Edge>)>> = vec![None; 2 * grammar.rules.len()];
        let mut queue = Queue::default();
        for start in &grammar.starts {
            let node = 2 * start.0 + u32::from(conflict.token == TokenId::END);
            best[node as usize] = Some((0, None));
            queue.push(0, node);
        }
        let needs_follow = conflict.kind != ConflictKind::FirstFirst;
        let mut node = loop {
            let (cost, node) = queue.pop()?;
            if node / 2 == conflict.rule.0 && (node % 2 == 1 || !needs_follow) {
                break node;
            }
            if best[node as usize]?.0 < cost {
                continue;
            }
            for (target, length, edge) in self.edges(node, conflict.token) {
                let cost = cost.saturating_add(length);
                if best[target as usize].is_none_or(|(known, _)| cost < known) {
                    best[target as usize] = Some((cost, Some(edge)));
                    queue.push(cost, target);
                }
            }
        };
        let mut symbols: Vec<Symbol> = Vec::new();
        while let Some(edge) = best[node as usize]?.1 {
            symbols
                .extend(grammar.productions[edge.production].symbols[..edge.position].iter().rev());
            node = edge.from;
        }
        symbols.reverse();
        Some(symbols)
    }

    /// Each edge's target, cost and origin.
    fn edges(&self, from: Node, token: TokenId) -> Vec<(Node, u32, Edge)> {
        let (grammar, sets) = (&self.table.rewritten.grammar, &self.table.sets);
        let mut edges = Vec::new();
        for &production in &grammar.rules[RuleId(from / 2)].productions {
            let symbols = &grammar.productions[production].symbols;
            let mut length = 0u32;
            for (position, &symbol) in symbols.iter().enumerate() {
                if let Symbol::Rule(rule) = symbol {
                    let rest = &symbols[position + 1..];
                    let follows =
                        sets.can_begin(rest, token) || from % 2 == 1 && sets.all_nullable(rest);
                    let edge = Edge { from, production, position };
                    edges.push((2 * rule.0 + u32::from(follows), length, edge));
                }
                length = length.saturating_add(self.length(symbol));
            }
        }
        edges
    }
}
