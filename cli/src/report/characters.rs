//! A DFA over bytes in; its moves on whole characters out, with a label for each.
//!
//! A class such as `\w` takes hundreds of states that only check UTF-8. Stepping over them leaves
//! the automaton that the user had in mind.

use std::rc::Rc;

use takin::analyse::lexer::{Dfa, DfaStateId};
use takin::base::FastMap;

/// A label spells out this many ranges, and then ends in `…`.
const MOST_RANGES: usize = 8;

/// The first and the last of some code points, or of their low bits, and where they lead.
type Run = (u32, u32, DfaStateId);

pub struct Characters<'a> {
    dfa: &'a Dfa,
    is_bytes: bool,
    /// By a state, and how many bytes of a character are left in it.
    tails: FastMap<(DfaStateId, u32), Rc<[Run]>>,
}

impl<'a> Characters<'a> {
    pub fn new(dfa: &'a Dfa, is_bytes: bool) -> Self {
        Self { dfa, is_bytes, tails: FastMap::default() }
    }

    /// Each target once, in the order of their first characters.
    pub fn moves(&mut self, state: DfaStateId) -> Vec<(String, DfaStateId)> {
        let mut runs = Vec::new();
        for edge in &self.dfa.states[state].edges {
            for byte in edge.first..=edge.last {
                let ones = if self.is_bytes { 0 } else { byte.leading_ones() };
                let bits = u32::from(byte) & (0xFF >> ones);
                self.extend(&mut runs, bits, edge.target, ones.saturating_sub(1));
            }
        }
        let mut moves: Vec<(Vec<(u32, u32)>, DfaStateId)> = Vec::new();
        for (first, last, target) in runs {
            match moves.iter_mut().find(|(_, known)| *known == target) {
                Some((ranges, _)) => ranges.push((first, last)),
                None => moves.push((vec![(first, last)], target)),
            }
        }
        moves.into_iter().map(|(ranges, target)| (self.label(&ranges), target)).collect()
    }

    /// Adds the characters that begin with `bits`, and have `left` more bytes from `state` on.
    fn extend(&mut self, runs: &mut Vec<Run>, bits: u32, state: DfaStateId, left: u32) {
        for &(first, last, target) in self.tail(state, left).iter() {
            let (first, last) = (bits << (6 * left) | first, bits << (6 * left) | last);
            match runs.last_mut() {
                Some(before) if before.2 == target && before.1 + 1 == first => before.1 = last,
                _ => runs.push((first, last, target)),
            }
        }
    }

    fn tail(&mut self, state: DfaStateId, left: u32) -> Rc<[Run]> {
        if let Some(known) = self.tails.get(&(state, left)) {
            return known.clone();
        }
        let mut runs = Vec::from_iter((left == 0).then_some((0, 0, state)));
        for edge in self.dfa.states[state].edges.iter().filter(|_| left > 0) {
            for byte in edge.first..=edge.last {
                self.extend(&mut runs, u32::from(byte & 0x3F), edge.target, left - 1);
            }
        }
        self.tails.entry((state, left)).or_insert(runs.into()).clone()
    }

    /// `a-z _`, or `not " \` where that is shorter.
    fn label(&self, ranges: &[(u32, u32)]) -> String {
        let highest = if self.is_bytes { 0xFF } else { char::MAX as u32 };
        let mut gaps = Vec::new();
        let mut next = 0;
        for &(first, last) in ranges.iter().chain(&[(highest + 1, highest + 1)]) {
            // No character lies among the surrogates, so to leave them out is no gap.
            let is_gap = next < first && (next, first) != (0xD800, 0xE000);
            gaps.extend(is_gap.then(|| (next, first - 1)));
            next = last + 1;
        }
        match gaps.len() {
            0 => "any".to_owned(),
            _ if ranges.last().is_some_and(|it| it.1 == highest) && gaps.len() <= ranges.len() => {
                format!("not {}", self.spell(&gaps))
            }
            _ => self.spell(ranges),
        }
    }

    fn spell(&self, ranges: &[(u32, u32)]) -> String {
        let ascii = ranges.iter().take_while(|(first, _)| *first < 0x80).count();
        // Of a Unicode class, the first few of its many ranges would tell nothing.
        let is_class = ascii > 0 && ranges.len() > ascii + MOST_RANGES / 2;
        let shown = if is_class { ascii } else { ranges.len() }.min(MOST_RANGES);
        let mut words = Vec::from_iter(ranges[..shown].iter().map(|&(first, last)| {
            let (from, to) = (self.character(first), self.character(last));
            match last - first {
                0 => from,
                1 => format!("{from} {to}"),
                _ => format!("{from}-{to}"),
            }
        }));
        words.extend((shown < ranges.len()).then(|| "…".to_owned()));
        words.join(" ")
    }

    fn character(&self, code: u32) -> String {
        match char::from_u32(code) {
            Some(' ') => "␣".to_owned(),
            Some(it) if it.is_ascii_graphic() => it.to_string(),
            Some(it @ ('\t' | '\n' | '\r')) => it.escape_default().to_string(),
            _ if code < 0x80 || self.is_bytes => format!("\\x{code:02X}"),
            Some(it) if !it.is_whitespace() && it.escape_debug().len() == 1 => it.to_string(),
            _ => format!("U+{code:04X}"),
        }
    }
}
