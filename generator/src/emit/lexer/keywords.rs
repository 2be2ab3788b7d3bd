//! Replaces the states that spell keywords by a table of the keywords.
//!
//! A *name* state accepts, and only loops. Its *family* is every state that accepts and moves on
//! just the same bytes, to members alone: from any of them the match ends where that run of bytes
//! does. So all can share the name's loop, and the outcome is then looked up by the token's text.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use takin_runtime::internal::{LONGEST_KEYWORD, keyword_place};

use super::plan::{State, graph};
use crate::analyse::lexer::ByteSet;
use crate::base::Sort;
use crate::emit::literal::number;

/// Fewer are matched sooner letter by letter.
const FEWEST_KEYWORDS: usize = 4;
/// A family with more spellings than this is a pattern such as `[0-9]{6}`.
const MOST_KEYWORDS: usize = 4000;
const LONGEST_PATH: usize = 100;

#[derive(Clone, Debug)]
pub struct Keywords {
    /// With their outcomes.
    words: Vec<(Vec<u8>, u32)>,
    multiplier: u64,
    displacements: Vec<u16>,
    pub ignores_case: bool,
    /// The lengths of the keywords too long for the table.
    pub long_lengths: Vec<usize>,
}

/// Redirects the moves into each family to its name state, which gets the keywords.
pub fn gather(states: &mut [State]) {
    let order = graph(states, |_, _| true).components().order;
    let mut name_of = families(states, &order);
    let mut names: Vec<usize> = name_of.iter().flatten().copied().collect();
    names.arrange();
    let large = names.chunk_by(|a, b| a == b).filter(|family| family.len() > FEWEST_KEYWORDS);
    // Each attempt walks the whole automaton, and a real lexer has one or two families.
    for name in large.take(8).map(|family| family[0]) {
        states[name].keywords = find(states, &name_of, name);
    }
    for member in 0..states.len() {
        name_of[member] = name_of[member].filter(|&name| states[name].keywords.is_some());
        if let Some(name) = name_of[member] {
            states[name].undecided = states[name].undecided.union(states[member].undecided);
        }
    }
    for state in states {
        for (bytes, target) in std::mem::take(&mut state.moves) {
            let target = name_of[target].unwrap_or(target);
            match state.moves.iter_mut().find(|it| it.1 == target) {
                Some((known, _)) => *known = known.union(bytes),
                None => state.moves.push((bytes, target)),
            }
        }
    }
}

/// For each state, the name state of its family. `order` has successors first.
fn families(states: &[State], order: &[u32]) -> Vec<Option<usize>> {
    let mut name_of = vec![None; states.len()];
    for &at in order {
        let state = &states[at as usize];
        name_of[at as usize] = match state.moves.first() {
            _ if state.outcome.is_none() => None,
            None => (!state.loops_on.is_empty()).then_some(at as usize),
            Some(&(_, first)) => name_of[first].filter(|&name: &usize| {
                let bytes = state.moves.iter().fold(ByteSet::EMPTY, |all, it| all.union(it.0));
                state.loops_on.is_empty()
                    && bytes == states[name].loops_on
                    && state.moves.iter().all(|&(_, target)| name_of[target] == Some(name))
            }),
        };
    }
    name_of
}

fn find(states: &[State], name_of: &[Option<usize>], name: usize) -> Option<Keywords> {
    let is_member = |state: usize| name_of[state] == Some(name);
    let is_keyword =
        |state: usize| is_member(state) && states[state].outcome != states[name].outcome;
    // A word that ended in a zero byte would have the key of a shorter one.
    let takes_zero = |&(bytes, target): &(ByteSet, usize)| is_member(target) && bytes.contains(0);
    if states[name].loops_on.contains(0) || states.iter().any(|it| it.moves.iter().any(takes_zero))
    {
        return None;
    }
    let moves = moves_towards(states, &is_keyword);
    let ignores_case = moves.iter().flatten().all(|(bytes, _)| bytes.ignores_case());
    let upper_case = if ignores_case { ByteSet::range(b'A', b'Z') } else { ByteSet::EMPTY };
    let (mut words, mut long_lengths) = (Vec::new(), Vec::new());
    let (mut open, mut steps) = (vec![(0, Vec::new())], 0);
    while let Some((state, word)) = open.pop() {
        for &(bytes, target) in &moves[state] {
            for (first, last) in bytes.without(upper_case).ranges() {
                open.extend((first..=last).map(|byte| (target, [&word[..], &[byte]].concat())));
            }
        }
        steps += 1;
        if word.len() > LONGEST_PATH || words.len() > MOST_KEYWORDS || steps > 10 * MOST_KEYWORDS {
            return None;
        }
        match states[state].outcome.filter(|_| is_keyword(state)) {
            Some(_) if word.len() > LONGEST_KEYWORD => long_lengths.push(word.len()),
            Some(outcome) => words.push((word, outcome)),
            None => {}
        }
    }
    if words.len() < FEWEST_KEYWORDS {
        return None;
    }
    words.arrange();
    long_lengths.arrange();
    long_lengths.dedup();
    let (multiplier, displacements) = perfect_hash(&words)?;
    Some(Keywords { words, multiplier, displacements, ignores_case, long_lengths })
}

/// For each state, its moves and its loop, if they lead on to a goal.
fn moves_towards(states: &[State], is_goal: &dyn Fn(usize) -> bool) -> Vec<Vec<(ByteSet, usize)>> {
    let mut sources = vec![Vec::new(); states.len()];
    for (source, state) in states.iter().enumerate() {
        for &(bytes, target) in &state.moves {
            sources[target].push((bytes, source));
        }
        if !state.loops_on.is_empty() {
            sources[source].push((state.loops_on, source));
        }
    }
    let mut moves = vec![Vec::new(); states.len()];
    let mut open: Vec<usize> = (0..states.len()).filter(|&state| is_goal(state)).collect();
    while let Some(target) = open.pop() {
        for (bytes, source) in std::mem::take(&mut sources[target]) {
            moves[source].push((bytes, target));
            open.push(source);
        }
    }
    moves
}

/// Tries a fixed series of multipliers; about one in two works.
fn perfect_hash(words: &[(Vec<u8>, u32)]) -> Option<(u64, Vec<u16>)> {
    let slots = (words.len() + words.len() / 8).next_power_of_two();
    let mut multiplier = 1u64;
    (0..100).find_map(|_| {
        multiplier = multiplier.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        Some((multiplier, displace(words, multiplier, slots)?))
    })
}

/// Places the fullest buckets first.
fn displace(words: &[(Vec<u8>, u32)], multiplier: u64, slots: usize) -> Option<Vec<u16>> {
    let mut buckets = vec![Vec::new(); slots];
    for (word, _) in words {
        let (bucket, slot) = keyword_place(word, multiplier, slots);
        if buckets[bucket].contains(&slot) {
            return None;
        }
        buckets[bucket].push(slot);
    }
    let mut order: Vec<usize> = (0..slots).collect();
    order.arrange_by_key(|&bucket| (slots - buckets[bucket].len(), bucket));
    let (mut displacements, mut is_taken) = (vec![0; slots], vec![false; slots]);
    for bucket in order {
        let fits = |&by: &usize| buckets[bucket].iter().all(|slot| !is_taken[(slot + by) % slots]);
        let by = (0..slots).find(fits)?;
        buckets[bucket].iter().for_each(|slot| is_taken[(slot + by) % slots] = true);
        displacements[bucket] = by as u16;
    }
    Some(displacements)
}

impl Keywords {
    pub fn outcomes(&self) -> impl Iterator<Item = u32> + '_ {
        self.words.iter().map(|&(_, outcome)| outcome)
    }

    /// The type and the value of its `static`.
    pub fn table(&self, outcome: &dyn Fn(u32) -> TokenStream) -> TokenStream {
        let (slots, multiplier) =
            (number(self.displacements.len() as u64), number(self.multiplier));
        let displacements = self.displacements.iter().map(|&it| number(it));
        let words = self.words.iter().map(|(word, it)| {
            let (word, outcome) = (Literal::byte_string(word), outcome(*it));
            quote!((#word, #outcome))
        });
        quote! {
            rt::Keywords<#slots> = rt::Keywords::new(#multiplier, [#(#displacements),*], &[#(#words),*])
        }
    }
}
