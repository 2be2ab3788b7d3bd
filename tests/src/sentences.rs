//! Random sentences of any grammar, and inputs that differ from them by one token.

use fastrand::Rng;
use takin::base::IdVec;
use takin::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};

pub struct Sentences<'a> {
    grammar: &'a Grammar,
    /// The height of each production's lowest tree. `None`: it needs `error` or `$end`.
    heights: IdVec<ProductionId, Option<usize>>,
    /// The tokens that an input can hold.
    pub alphabet: Vec<TokenId>,
}

impl<'a> Sentences<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let is_real = |token: &TokenId| ![TokenId::END, TokenId::ERROR].contains(token);
        let mut heights = IdVec::filled(None, grammar.productions.len());
        let mut is_done = IdVec::filled(false, grammar.rules.len());
        for height in 0.. {
            let is_ready = |&id: &ProductionId| {
                heights[id].is_none()
                    && grammar.productions[id].symbols.iter().all(|symbol| match symbol {
                        Symbol::Token(token) => is_real(token),
                        Symbol::Rule(rule) => is_done[*rule],
                    })
            };
            let ready: Vec<_> = grammar.productions.ids().filter(is_ready).collect();
            if ready.is_empty() {
                break;
            }
            for id in ready {
                heights[id] = Some(height);
                is_done[grammar.productions[id].rule] = true;
            }
        }
        Self { grammar, heights, alphabet: grammar.terminals().filter(is_real).collect() }
    }

    /// A sentence of the first start symbol, without `$end`. After `size` productions chosen
    /// freely, the rest are those that finish soonest. Precedence is not looked at.
    pub fn generate(&self, rng: &mut Rng, size: usize) -> Vec<TokenId> {
        self.generate_from(self.grammar.starts[0], rng, size)
    }

    pub fn generate_from(&self, start: RuleId, rng: &mut Rng, mut size: usize) -> Vec<TokenId> {
        let (mut sentence, mut pending) = (Vec::new(), vec![Symbol::Rule(start)]);
        while let Some(symbol) = pending.pop() {
            let mut choices = match symbol {
                Symbol::Rule(rule) => self.grammar.rules[rule].productions.clone(),
                Symbol::Token(token) => {
                    sentence.push(token);
                    continue;
                }
            };
            let lowest = choices.iter().filter_map(|&it| self.heights[it]).min();
            choices.retain(|&it| self.heights[it].is_some_and(|it| size > 0 || Some(it) == lowest));
            size = size.saturating_sub(1);
            let chosen = rng.choice(choices).expect("the start symbol has a sentence");
            pending.extend(self.grammar.productions[chosen].symbols.iter().rev());
        }
        sentence
    }

    /// Inserts, deletes or replaces one token. The result may happen to be a sentence too.
    pub fn mutate(&self, rng: &mut Rng, sentence: &[TokenId]) -> Vec<TokenId> {
        let mut input = sentence.to_vec();
        let Some(&token) = rng.choice(&self.alphabet) else { return input };
        match if input.is_empty() { 0 } else { rng.u8(..3) } {
            0 => input.insert(rng.usize(..=sentence.len()), token),
            1 => _ = input.remove(rng.usize(..sentence.len())),
            _ => input[rng.usize(..sentence.len())] = token,
        }
        input
    }

    /// `count` sentences of growing size, each followed by a mutation of it.
    pub fn with_mutations(&self, rng: &mut Rng, count: usize) -> Vec<Vec<TokenId>> {
        let pair = |size| {
            let sentence = self.generate(rng, size);
            let mutation = self.mutate(rng, &sentence);
            [sentence, mutation]
        };
        (0..count).flat_map(pair).collect()
    }

    /// Each token's spelling, or else its name, with `separator` between them.
    pub fn text(&self, tokens: &[TokenId], separator: &str) -> String {
        let tokens = tokens.iter().map(|&token| &self.grammar.tokens[token]);
        let words: Vec<&str> =
            tokens.map(|it| it.spelling.as_deref().unwrap_or(&it.name)).collect();
        words.join(separator)
    }
}
