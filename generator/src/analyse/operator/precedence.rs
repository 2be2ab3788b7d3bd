//! Lets `%left`, `%right` and `%nonassoc` settle cells, as textbooks do for `E -> E + E | E * E`.
//!
//! A cell serves every place where its two tokens meet, so it is settled only if an LR parser
//! would make the same choice in all of them. That holds when, for one rule `X`, the left token is
//! always the `a` of a production `X -> ... a X`, and the right token the `b` of an `X -> X b ...`.

use std::cmp::Ordering;

use crate::base::IdVec;
use crate::grammar::{Associativity, Grammar, ProductionId, Symbol, TokenId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Settlement {
    Shift,
    Reduce,
    Forbid,
}

pub struct Operators<'a> {
    grammar: &'a Grammar,
    /// The productions that have each token, and its position in them.
    uses: IdVec<TokenId, Vec<(ProductionId, usize)>>,
}

impl<'a> Operators<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut uses = IdVec::filled(Vec::new(), grammar.tokens.len());
        for (id, production) in grammar.productions.iter_with_ids() {
            for (position, &symbol) in production.symbols.iter().enumerate() {
                if let Symbol::Token(token) = symbol {
                    uses[token].push((id, position));
                }
            }
        }
        Self { grammar, uses }
    }

    pub fn settle(&self, left: TokenId, right: TokenId) -> Option<Settlement> {
        let productions = &self.grammar.productions;
        let &(first, _) = self.uses[left].first()?;
        let rule = productions[first].rule;
        let operand = [Symbol::Rule(rule)];
        let settlement = self.compare(first, right)?;
        let ends_alike = self.uses[left].iter().all(|&(id, position)| {
            productions[id].rule == rule
                && productions[id].symbols[position + 1..] == operand
                && self.compare(id, right) == Some(settlement)
        });
        let continues = self.uses[right].iter().all(|&(id, position)| {
            productions[id].rule == rule && productions[id].symbols[..position] == operand
        });
        (ends_alike && continues).then_some(settlement)
    }

    /// yacc's choice between reducing by `production` and shifting `token`.
    fn compare(&self, production: ProductionId, token: TokenId) -> Option<Settlement> {
        let token = self.grammar.tokens[token].precedence?;
        match (self.grammar.precedence(production)?.level.cmp(&token.level), token.associativity) {
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => {
                Some(Settlement::Shift)
            }
            (Ordering::Greater, _) | (_, Associativity::Left) => Some(Settlement::Reduce),
            (_, Associativity::NonAssociative) => Some(Settlement::Forbid),
            (_, Associativity::Unspecified) => None,
        }
    }
}
