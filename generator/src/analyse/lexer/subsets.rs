//! An NFA in, a DFA out, by the subset construction (Rabin and Scott, 1959).
//!
//! A state accepts the earliest rule that one of its members accepts. A start state accepts none.

use super::{Dfa, DfaState, DfaStateId, Nfa, NfaStateId};
use crate::base::{Diagnostic, FastMap, Id, IdVec, limits};
use crate::grammar::Grammar;

/// The DFA before it is minimised.
#[derive(Clone, Debug, Default)]
pub struct Subsets {
    pub dfa: Dfa,
    /// For each state, the NFA states that it stands for: sorted, and closed under ε-moves.
    pub members: IdVec<DfaStateId, Vec<NfaStateId>>,
}

pub(super) fn build(grammar: &Grammar, nfa: &Nfa) -> Result<Subsets, Diagnostic> {
    let mut builder = Builder {
        nfa,
        subsets: Subsets::default(),
        known: FastMap::default(),
        closure_of_one: vec![None; nfa.states.len()],
        seen: vec![0; nfa.states.len()],
        steps: 0,
        buckets: vec![Vec::new(); 256],
    };
    for start in nfa.starts.iter() {
        let state = builder.closure(&[start.0]);
        builder.subsets.dfa.states[state].accepts = None;
        builder.subsets.dfa.starts.push(state);
    }
    let mut next = DfaStateId(0);
    while next.index() < builder.subsets.members.len() {
        builder.expand(next);
        if builder.is_past_limit() {
            return Err(builder.too_large(grammar));
        }
        next.0 += 1;
    }
    Ok(builder.subsets)
}

struct Builder<'a> {
    nfa: &'a Nfa,
    subsets: Subsets,
    known: FastMap<Vec<u32>, DfaStateId>,
    /// Most moves, and nearly all within a character, reach a single NFA state.
    closure_of_one: Vec<Option<DfaStateId>>,
    /// For each NFA state, the value of `steps` when a closure last reached it.
    seen: Vec<usize>,
    steps: usize,
    /// The targets on each interval of bytes, by the interval's first byte.
    buckets: Vec<Vec<u32>>,
}

impl Builder<'_> {
    fn expand(&mut self, state: DfaStateId) {
        let cuts = self.cuts(state);
        let mut buckets = std::mem::take(&mut self.buckets);
        for &member in &self.subsets.members[state] {
            for edge in &self.nfa.states[member].edges {
                let mut first = edge.first as usize;
                while first <= edge.last as usize {
                    buckets[first].push(edge.target.0);
                    self.steps += 1;
                    first = cuts[first] as usize;
                }
            }
        }
        let mut first = 0;
        while first < 256 && !self.is_past_limit() {
            let end = cuts[first] as usize;
            if !buckets[first].is_empty() {
                let target = self.target(&buckets[first]);
                self.subsets.dfa.states[state].append(first as u8, (end - 1) as u8, target);
                buckets[first].clear();
            }
            first = end;
        }
        self.buckets = buckets;
    }

    /// Splits the bytes into intervals that no member's edge divides. At the first byte of each
    /// is the first byte of the next.
    fn cuts(&self, state: DfaStateId) -> [u16; 256] {
        let mut marks = [0u64; 5];
        for &member in &self.subsets.members[state] {
            for edge in &self.nfa.states[member].edges {
                let (first, end) = (edge.first as usize, edge.last as usize + 1);
                marks[first / 64] |= 1 << (first % 64);
                marks[end / 64] |= 1 << (end % 64);
            }
        }
        let (mut cuts, mut previous) = ([256; 256], 0);
        for (word, &bits) in marks[..4].iter().enumerate() {
            let mut bits = if word == 0 { bits & !1 } else { bits };
            while bits != 0 {
                let cut = word * 64 + bits.trailing_zeros() as usize;
                cuts[previous] = cut as u16;
                previous = cut;
                bits &= bits - 1;
            }
        }
        cuts
    }

    fn target(&mut self, reached: &[u32]) -> DfaStateId {
        let &[only] = reached else { return self.closure(reached) };
        let state = self.closure_of_one[only as usize].unwrap_or_else(|| self.closure(reached));
        self.closure_of_one[only as usize] = Some(state);
        state
    }

    fn closure(&mut self, reached: &[u32]) -> DfaStateId {
        self.steps += 1;
        let (mark, states, seen) = (self.steps, &*self.nfa.states, &mut *self.seen);
        let mut open = reached.to_vec();
        let mut members = Vec::with_capacity(reached.len() * 2);
        let mut at = 0;
        while at < open.len() {
            let member = open[at];
            at += 1;
            if seen[member as usize] != mark {
                seen[member as usize] = mark;
                members.push(member);
                for next in &states[member as usize].epsilons {
                    open.push(next.0);
                }
            }
        }
        self.steps += at;
        members.sort_unstable();
        *self.known.entry(members).or_insert_with_key(|members| {
            let accepts = members.iter().find_map(|&member| states[member as usize].accepts);
            self.subsets.members.push(members.iter().map(|&member| NfaStateId(member)).collect());
            self.subsets.dfa.states.push(DfaState { edges: Vec::new(), accepts })
        })
    }

    fn is_past_limit(&self) -> bool {
        self.subsets.members.len() > limits::DFA_STATES || self.steps > limits::DFA_STEPS
    }

    /// Blames the rule with the most members in the newest states.
    fn too_large(&self, grammar: &Grammar) -> Diagnostic {
        let mut counts = IdVec::filled(0usize, grammar.lexer.rules.len());
        for &member in self.subsets.members.iter().rev().flatten().take(10_000) {
            if let Some(rule) = self.nfa.rule_of(member) {
                counts[rule] += 1;
            }
        }
        let limit = if self.steps > limits::DFA_STEPS {
            format!("{} steps of construction", limits::DFA_STEPS)
        } else {
            format!("{} states", limits::DFA_STATES)
        };
        let mut error = Diagnostic::error(format!("the lexer's DFA passes the limit of {limit}"));
        if let Some(rule) = counts.ids().max_by_key(|&rule| counts[rule]) {
            error = error.label(grammar.lexer.rules[rule].pattern.span, "this pattern adds most");
        }
        error.help("a DFA counts with states: replace a long `{n}` by a check in an action or hook")
    }
}
