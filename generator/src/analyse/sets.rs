//! A [`Grammar`] in; nullable, FIRST and FOLLOW out, each production read a fixed number of times.
//!
//! Only `productions`, `starts` and the numbers of tokens and rules are read, so a rewritten
//! grammar needs no augmented productions. `$end` follows each start symbol.

use super::digraph::Digraph;
use crate::base::IdVec;
use crate::grammar::{Grammar, RuleId, RuleOrigin, Symbol, TokenId, TokenSet};

#[derive(Clone, Debug)]
pub struct Sets {
    pub nullable: IdVec<RuleId, bool>,
    /// Without ε, for which see `nullable`.
    pub first: IdVec<RuleId, TokenSet>,
    pub follow: IdVec<RuleId, TokenSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let empty = IdVec::filled(grammar.token_set(), grammar.rules.len());
        let mut sets =
            Self { nullable: grammar.nullable_rules(), first: empty.clone(), follow: empty };
        sets.find_first(grammar);
        sets.find_follow(grammar);
        sets
    }

    #[inline(always)]
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.nullable[rule])
    }

    pub fn all_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    /// Adds FIRST of `symbols` to `tokens`, and returns whether they can all be empty.
    pub fn add_first(&self, symbols: &[Symbol], tokens: &mut TokenSet) -> bool {
        for &symbol in symbols {
            match symbol {
                Symbol::Token(token) => tokens.insert(token),
                Symbol::Rule(rule) => tokens.union_with(&self.first[rule]),
            };
            if !self.is_nullable(symbol) {
                return false;
            }
        }
        true
    }

    /// Whether `token` is in FIRST of `symbols`.
    pub fn can_begin(&self, symbols: &[Symbol], token: TokenId) -> bool {
        for &symbol in symbols {
            match symbol {
                Symbol::Token(first) => return first == token,
                Symbol::Rule(rule) if self.first[rule].contains(token) => return true,
                Symbol::Rule(rule) if !self.nullable[rule] => return false,
                Symbol::Rule(_) => {}
            }
        }
        false
    }

    fn find_first(&mut self, grammar: &Grammar) {
        let mut begins_with = Vec::new();
        for production in grammar.productions.iter() {
            for &symbol in &production.symbols {
                match symbol {
                    Symbol::Token(token) => _ = self.first[production.rule].insert(token),
                    Symbol::Rule(rule) => begins_with.push((production.rule.0, rule.0)),
                }
                if !self.is_nullable(symbol) {
                    break;
                }
            }
        }
        Digraph::new(grammar.rules.len(), &begins_with).close(&mut self.first);
    }

    fn find_follow(&mut self, grammar: &Grammar) {
        for (index, &start) in grammar.starts.iter().enumerate() {
            self.follow[start].insert(TokenId::END);
            // The `S'` of `S' -> S`, if the grammar still has it.
            if let Some(production) = grammar.productions.get(index)
                && grammar.rules[production.rule].origin == RuleOrigin::Augmented
            {
                self.follow[production.rule].insert(TokenId::END);
            }
        }
        let mut ends = Vec::new();
        let mut after = grammar.token_set();
        for production in grammar.productions.iter() {
            let mut is_last = true;
            after.clear();
            for &symbol in production.symbols.iter().rev() {
                if let Symbol::Rule(rule) = symbol {
                    self.follow[rule].union_with(&after);
                    if is_last {
                        ends.push((rule.0, production.rule.0));
                    }
                }
                if !self.is_nullable(symbol) {
                    is_last = false;
                    after.clear();
                }
                self.add_first(&[symbol], &mut after);
            }
        }
        Digraph::new(grammar.rules.len(), &ends).close(&mut self.follow);
    }
}
