//! Random sentences of a grammar, to check the parsers built from it.

use std::collections::HashMap;

use fastrand::Rng;

use super::{Grammar, Production, Symbol};

/// Productions chosen freely in one sentence. The rest are those that end it soonest.
const FREE_CHOICES: usize = 25;

impl Grammar {
    /// Seeded, endless, and each as its tokens.
    pub fn sentences(&self) -> impl Iterator<Item = Vec<&str>> {
        let (endings, mut random) = (self.endings(), Rng::with_seed(5));
        std::iter::repeat_with(move || self.sentence(&endings, &mut random))
    }

    fn sentence<'a>(
        &'a self,
        endings: &HashMap<&str, &'a Production>,
        random: &mut Rng,
    ) -> Vec<&'a str> {
        let mut pending: Vec<&Symbol> = self.productions[0].symbols.iter().rev().collect();
        let (mut words, mut choices) = (Vec::new(), 0..FREE_CHOICES);
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Token(text) => words.push(text.as_str()),
                Symbol::Rule(rule) => {
                    let all: Vec<_> =
                        self.productions.iter().filter(|it| it.rule == *rule).collect();
                    let free = choices.next().and_then(|_| random.choice(all));
                    pending.extend(free.unwrap_or(endings[rule.as_str()]).symbols.iter().rev());
                }
            }
        }
        words
    }

    /// A production for each rule, such that using only these never leads back to a rule.
    fn endings(&self) -> HashMap<&str, &Production> {
        let mut endings = HashMap::new();
        loop {
            let known = endings.len();
            for production in &self.productions {
                let ends = production.symbols.iter().all(|symbol| match symbol {
                    Symbol::Token(_) => true,
                    Symbol::Rule(rule) => endings.contains_key(rule.as_str()),
                });
                if ends {
                    endings.entry(production.rule.as_str()).or_insert(production);
                }
            }
            if endings.len() == known {
                return endings;
            }
        }
    }
}
