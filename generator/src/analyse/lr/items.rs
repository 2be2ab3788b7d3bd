//! Every item of a grammar numbered in one sequence, and the closure of a set of them.
//!
//! Moving an item's dot adds one to its number. For `S' -> S` and `S -> a S`:
//!
//! ```text
//! number   0          1          2           3           4
//! item     S' -> •S   S' -> S•   S -> •a S   S -> a •S   S -> a S•
//! next     S          NONE       a           S           NONE
//! ```

use super::Item;
use crate::analyse::digraph::Digraph;
use crate::grammar::{Grammar, RuleId, Symbol, TokenId};

/// What follows the dot of a complete item.
pub const NONE: u32 = u32::MAX;

pub struct Items {
    pub items: Vec<Item>,
    /// The code of the symbol after each item's dot: tokens come first, then rules.
    pub next: Vec<u32>,
    tokens: u32,
    first_of_production: Vec<u32>,
    first_of_rule: Digraph,
    /// For each rule, the number of the last closure that took it in.
    closed_in: Vec<u32>,
    closures: u32,
}

impl Items {
    pub fn new(grammar: &Grammar) -> Self {
        let tokens = grammar.tokens.len() as u32;
        let (mut items, mut next, mut firsts) = (Vec::new(), Vec::new(), Vec::new());
        for (id, production) in grammar.productions.iter_with_ids() {
            firsts.push((production.rule.0, items.len() as u32));
            for dot in 0..=production.symbols.len() {
                items.push(Item { production: id, dot: dot as u32 });
                next.push(match production.symbols.get(dot) {
                    Some(Symbol::Token(token)) => token.0,
                    Some(Symbol::Rule(rule)) => tokens + rule.0,
                    None => NONE,
                });
            }
        }
        Self {
            items,
            next,
            tokens,
            first_of_production: firsts.iter().map(|&(_, item)| item).collect(),
            first_of_rule: Digraph::new(grammar.rules.len(), &firsts),
            closed_in: vec![0; grammar.rules.len()],
            closures: 0,
        }
    }

    #[inline(always)]
    pub fn symbol(&self, code: u32) -> Symbol {
        if code < self.tokens {
            Symbol::Token(TokenId(code))
        } else {
            Symbol::Rule(RuleId(code - self.tokens))
        }
    }

    /// Fills `closure` in the order of textbooks: the kernel, then each rule as it is first met.
    pub fn close(&mut self, kernel: &[Item], closure: &mut Vec<u32>) {
        self.closures += 1;
        closure.clear();
        for item in kernel {
            closure.push(self.first_of_production[item.production.0 as usize] + item.dot);
        }
        let (next, closed_in) = (self.next.as_slice(), self.closed_in.as_mut_slice());
        let mut at = 0;
        while at < closure.len() {
            let code = next[closure.as_slice()[at] as usize];
            at += 1;
            if code != NONE && code >= self.tokens {
                let rule = code - self.tokens;
                if closed_in[rule as usize] != self.closures {
                    closed_in[rule as usize] = self.closures;
                    closure.extend_from_slice(self.first_of_rule.successors(rule));
                }
            }
        }
    }
}
