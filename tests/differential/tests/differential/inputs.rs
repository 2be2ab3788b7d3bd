//! Text for any grammar: its sentences, and walks through its lexer's DFA.

use fastrand::Rng;
use takin::analyse::lexer::{Dfa, DfaStateId};
use takin::grammar::{Grammar, RuleId, TokenId};
use takin_tests::sentences::Sentences;

pub struct Inputs<'a> {
    grammar: &'a Grammar,
    dfa: &'a Dfa,
    /// Some spellings of each token.
    spellings: Vec<Vec<String>>,
    /// Matches of all lexer rules, and text that starts like one.
    pieces: Vec<String>,
}

impl<'a> Inputs<'a> {
    pub fn new(rng: &mut Rng, grammar: &'a Grammar, dfa: &'a Dfa) -> Self {
        let spellings = grammar.tokens.iter().map(|it| Vec::from_iter(it.spelling.clone()));
        let mut inputs = Self { grammar, dfa, spellings: spellings.collect(), pieces: Vec::new() };
        inputs.pieces.extend(inputs.spellings.iter().flatten().cloned());
        for _ in 0..600 {
            let (text, state) = inputs.walk(rng);
            if let Some(rule) = dfa.states[state].accepts {
                inputs.spellings[grammar.lexer.rules[rule].token.0 as usize].push(text.clone());
            }
            inputs.pieces.push(text);
        }
        inputs
    }

    /// Text on which the DFA stays alive, and the state it leads to. A loop may run long.
    fn walk(&self, rng: &mut Rng) -> (String, DfaStateId) {
        let mut state = *rng.choice(self.dfa.starts.iter()).unwrap();
        let (mut bytes, length) = (Vec::new(), rng.usize(1..16));
        for step in 0.. {
            let edges = &self.dfa.states[state].edges;
            let ascii = &edges[..edges.partition_point(|edge| edge.first.is_ascii())];
            let edges = if ascii.is_empty() || rng.u8(..12) == 0 { edges } else { ascii };
            let is_done = step >= length && str::from_utf8(&bytes).is_ok();
            let Some(edge) = rng.choice(edges).filter(|_| !is_done) else { break };
            let runs_long = edge.target == state && rng.u8(..6) == 0;
            for _ in 0..if runs_long { rng.usize(1..40) } else { 1 } {
                bytes.push(rng.u8(edge.first..=edge.last));
            }
            state = edge.target;
        }
        (String::from_utf8(bytes).unwrap(), state)
    }

    /// Pieces side by side, some cut short or in upper case.
    pub fn soup(&self, rng: &mut Rng) -> String {
        let mut text = String::new();
        for _ in 0..rng.usize(..12) {
            let piece = rng.choice(&self.pieces).unwrap();
            match rng.u8(..8) {
                0 => text.extend(piece.chars().take(rng.usize(..=piece.len()))),
                1 => text += &piece.to_uppercase(),
                _ => text += piece,
            }
            text += rng.choice(["", "", " ", " ", "\n", "é", "\0", "\u{a0}"]).unwrap();
        }
        text
    }

    /// Sentences of growing size, each followed by a mutation of it.
    pub fn sentences(&self, rng: &mut Rng, start: RuleId, count: usize) -> Vec<String> {
        let (sentences, mut texts) = (Sentences::new(self.grammar), Vec::new());
        for number in 0..count {
            let sentence = sentences.generate_from(start, rng, number / 3);
            let mutation = sentences.mutate(rng, &sentence);
            texts.extend([self.spell(rng, &sentence), self.spell(rng, &mutation)]);
        }
        texts
    }

    fn spell(&self, rng: &mut Rng, tokens: &[TokenId]) -> String {
        let words = tokens.iter().filter_map(|it| rng.choice(&self.spellings[it.0 as usize]));
        words.flat_map(|word| [word, " "]).collect()
    }
}
