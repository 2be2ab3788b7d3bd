//! Earley's recogniser, written for plainness: the oracle for every parsing method.
//!
//! It reads only the productions, so it knows no precedence and shares no analysis with the
//! generator. Every rule is productive, so a prefix is viable just when its set is not empty.

use std::collections::BTreeSet;

use takin::grammar::{Grammar, ProductionId, Symbol, TokenId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    production: ProductionId,
    dot: usize,
    origin: usize,
}

/// Where an input stops being the beginning of a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    /// The index of the token; the input's length for `$end`.
    pub at: usize,
    /// What could have come there, in ascending order.
    pub expected: Vec<TokenId>,
}

/// Whether `tokens`, without `$end`, are a sentence of the first start symbol.
pub fn recognise(grammar: &Grammar, tokens: &[TokenId]) -> Result<(), Rejection> {
    let mut earley = Earley::new(grammar, 0);
    match tokens.iter().position(|&token| !earley.push(token)) {
        None if earley.is_complete() => Ok(()),
        at => Err(Rejection { at: at.unwrap_or(tokens.len()), expected: earley.expected() }),
    }
}

pub struct Earley<'a> {
    grammar: &'a Grammar,
    chart: Vec<Vec<Item>>,
}

impl<'a> Earley<'a> {
    /// `start` is the index of a start symbol.
    pub fn new(grammar: &'a Grammar, start: u32) -> Self {
        let mut earley = Self { grammar, chart: Vec::new() };
        earley.add_set(vec![Item { production: ProductionId(start), dot: 0, origin: 0 }]);
        earley
    }

    /// Reads `token` if some sentence goes on with it, and returns whether one does.
    pub fn push(&mut self, token: TokenId) -> bool {
        let items = self.advance(self.last(), Symbol::Token(token));
        let is_viable = !items.is_empty();
        if is_viable {
            self.add_set(items);
        }
        is_viable
    }

    /// Takes back the last token read.
    pub fn pop(&mut self) {
        self.chart.pop();
    }

    /// Whether the tokens read are a sentence.
    pub fn is_complete(&self) -> bool {
        self.last().iter().any(|item| self.grammar.is_augmented(item.production) && item.dot == 1)
    }

    /// The tokens that may come next, in ascending order: with `$end`, and without `error`.
    pub fn expected(&self) -> Vec<TokenId> {
        let mut tokens = BTreeSet::from_iter(self.is_complete().then_some(TokenId::END));
        for &item in self.last() {
            if let Some(Symbol::Token(token)) = self.next(item) {
                tokens.insert(token);
            }
        }
        tokens.into_iter().filter(|&token| token != TokenId::ERROR).collect()
    }

    fn last(&self) -> &[Item] {
        &self.chart[self.chart.len() - 1]
    }

    fn next(&self, item: Item) -> Option<Symbol> {
        self.grammar.productions[item.production].symbols.get(item.dot).copied()
    }

    fn advance(&self, items: &[Item], symbol: Symbol) -> Vec<Item> {
        let waiting = items.iter().filter(|&&item| self.next(item) == Some(symbol));
        waiting.map(|&item| Item { dot: item.dot + 1, ..item }).collect()
    }

    fn add_set(&mut self, mut pending: Vec<Item>) {
        let here = self.chart.len();
        let (mut items, mut seen, mut empty_here) = (Vec::new(), BTreeSet::new(), Vec::new());
        while let Some(item) = pending.pop() {
            if !seen.insert(item) {
                continue;
            }
            items.push(item);
            match self.next(item) {
                Some(Symbol::Token(_)) => {}
                Some(Symbol::Rule(rule)) => {
                    let productions = self.grammar.rules[rule].productions.iter();
                    pending.extend(productions.map(|&production| Item {
                        production,
                        dot: 0,
                        origin: here,
                    }));
                    if empty_here.contains(&rule) {
                        pending.push(Item { dot: item.dot + 1, ..item });
                    }
                }
                None => {
                    let rule = self.grammar.productions[item.production].rule;
                    if item.origin == here {
                        empty_here.push(rule);
                    }
                    let origin = self.chart.get(item.origin).unwrap_or(&items);
                    pending.extend(self.advance(origin, Symbol::Rule(rule)));
                }
            }
        }
        self.chart.push(items);
    }
}
