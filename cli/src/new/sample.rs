//! A grammar in; a short text that its parser accepts out, for the new crate to parse.

use std::collections::VecDeque;

use takin::analyse::cheapest::cheapest;
use takin::analyse::lexer::{ByteSet, Dfa};
use takin::base::{FastSet, IdVec};
use takin::grammar::{Grammar, Symbol, TokenId};
use takin::pipeline::Analysis;

use crate::parse::{Input, Machine};

const MOST_TOKENS: u32 = 500;

/// Empty if none is found, as when hooks or precedence refuse the shortest sentences.
pub fn find(grammar: &Grammar, analysis: &Analysis, entry: usize) -> String {
    let Some(lexer) = &analysis.lexer else { return String::new() };
    let texts = token_texts(grammar, &lexer.dfa);
    let machine = Machine::new(grammar, analysis, entry);
    let is_accepted = |text: &String| {
        let input = Input { name: String::new(), bytes: text.clone().into_bytes(), listed: None };
        machine.interpreter(&input).run(&input.bytes[..]).errors.is_empty()
    };
    let sentences = sentences(grammar, &texts, entry);
    let mut candidates = sentences.iter().flat_map(|words| [words.join(" "), words.concat()]);
    candidates.find(is_accepted).unwrap_or_default()
}

/// The shortest sentence of each production of the start symbol. Where that is empty, the rules in
/// the production stand in for the start symbol.
fn sentences<'a>(
    grammar: &Grammar,
    texts: &'a IdVec<TokenId, Option<String>>,
    entry: usize,
) -> Vec<Vec<&'a str>> {
    let cheapest = cheapest(grammar, &|token| texts[token].as_ref().map(|_| 1));
    let expand = |&production| {
        let mut pending: Vec<&Symbol> =
            grammar.productions[production].symbols.iter().rev().collect();
        let mut words = Vec::new();
        while let Some(&symbol) = pending.pop() {
            match symbol {
                Symbol::Token(token) => words.push(texts[token].as_deref()?),
                Symbol::Rule(rule) => {
                    let way = cheapest[rule].filter(|way| way.cost <= MOST_TOKENS)?;
                    let symbols = grammar.productions[way.production].symbols.iter();
                    pending.extend(symbols.rev().filter(|_| way.cost > 0));
                }
            }
        }
        Some(words)
    };
    let (mut sentences, mut seen) = (Vec::new(), FastSet::default());
    let mut rules = VecDeque::from([grammar.starts[entry]]);
    while let Some(rule) = rules.pop_front() {
        for production in &grammar.rules[rule].productions {
            let symbols = grammar.productions[*production].symbols.iter();
            match expand(production) {
                Some(words) if words.is_empty() => {
                    rules.extend(symbols.filter_map(|it| match *it {
                        Symbol::Rule(inner) if seen.insert(inner) => Some(inner),
                        _ => None,
                    }))
                }
                words => sentences.extend(words),
            }
        }
    }
    sentences
}

/// A shortest text for each token that the lexer yields, by a breadth-first search of its DFA.
fn token_texts(grammar: &Grammar, dfa: &Dfa) -> IdVec<TokenId, Option<String>> {
    let mut texts = IdVec::filled(None, grammar.tokens.len());
    texts[TokenId::END] = Some(String::new());
    let mut seen: FastSet<_> = dfa.starts.iter().copied().collect();
    let mut open: VecDeque<_> = dfa.starts.iter().map(|&start| (start, Vec::new())).collect();
    while let Some((state, bytes)) = open.pop_front() {
        let state = &dfa.states[state];
        if let Some(rule) = state.accepts {
            let text = &mut texts[grammar.lexer.rules[rule].token];
            *text = text.take().or_else(|| String::from_utf8(bytes.clone()).ok());
        }
        for (choices, target) in state.moves().into_iter().filter(|it| seen.insert(it.1)) {
            open.push_back((target, [&bytes[..], &[plainest(choices)]].concat()));
        }
    }
    texts
}

fn plainest(bytes: ByteSet) -> u8 {
    let mut preferred = (b'a'..=b'z').chain(b'1'..=b'9').chain(b'!'..=b'~').chain(0..=u8::MAX);
    preferred.find(|&byte| bytes.contains(byte)).unwrap_or_default()
}
