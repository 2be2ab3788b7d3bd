//! One mode of the DFA in; the part of it that is worth writing as code out.
//!
//! In a plan no state is inside a character, and there are few states. A move may be *undecided*:
//! the code then gives up, and the tables scan the token again from its start.

use takin_runtime::v1::{RULE, SKIPPED};

use super::keywords::{self, Keywords};
use crate::analyse::digraph::Digraph;
use crate::analyse::lexer::{ByteSet, Dfa, DfaState, DfaStateId};
use crate::base::{FastMap, Sort};
use crate::grammar::{Grammar, LexerRule, LexerRuleId, TokenId};

/// The size of the states that are written as code, over all modes. Those nearest the start are
/// chosen.
pub const MOST_SIZE: usize = 30_000;

/// Characters above ASCII, without the surrogates.
const HIGH_CHARACTERS: u32 = 0x11_0000 - 0x80 - 0x800;

#[derive(Clone, Debug, Default)]
pub struct State {
    /// The outcome, if it accepts.
    pub outcome: Option<u32>,
    /// The bytes on which it stays.
    pub loops_on: ByteSet,
    /// To other states, by their place in the plan.
    pub moves: Vec<(ByteSet, usize)>,
    pub undecided: ByteSet,
    /// For the inside of a name: the words that have another outcome.
    pub keywords: Option<Keywords>,
}

impl State {
    /// The byte that must come next, if the state does not accept, and where it leads.
    pub fn only_move(&self) -> Option<(u8, usize)> {
        match (self.outcome, &self.moves[..]) {
            (None, &[(bytes, target)]) if bytes.len() == 1 => Some((bytes.ranges()[0].0, target)),
            _ => None,
        }
    }

    /// About the bytes of source that it takes.
    fn size(&self) -> usize {
        match self.only_move() {
            Some(_) if self.loops_on.is_empty() => 4,
            _ => 60 * (self.moves.len() + 2 * usize::from(!self.loops_on.is_empty())),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Plan {
    /// The first is the start, to which no move leads.
    pub states: Vec<State>,
    /// Bytes that can be stepped over before a token, each on its own.
    pub blanks: ByteSet,
}

impl Plan {
    pub fn new(grammar: &Grammar, dfa: &Dfa, start: DfaStateId, most_size: usize) -> Self {
        let mut view = View { grammar, dfa, high_targets: FastMap::default() };
        let blanks = view.blanks(&dfa.states[start]);
        let (mut order, mut places) = (vec![start], FastMap::default());
        let mut states = Vec::new();
        while let Some(&id) = order.get(states.len()) {
            let (mut moves, undecided) = view.moves(id);
            let outcome = dfa.states[id].accepts.map(|rule| outcome(grammar, rule));
            let mut state = State { outcome, undecided, ..State::default() };
            if states.is_empty() {
                moves.retain(|(bytes, _)| !bytes.without(blanks).is_empty());
            }
            for (bytes, target) in moves {
                if target == id && !states.is_empty() {
                    state.loops_on = bytes;
                    continue;
                }
                let place = *places.entry(target).or_insert_with(|| {
                    order.push(target);
                    order.len() - 1
                });
                state.moves.push((bytes, place));
            }
            states.push(state);
        }
        keywords::gather(&mut states);
        Self { states: nearest(states, most_size), blanks }
    }

    pub fn size(&self) -> usize {
        self.states.iter().map(State::size).sum()
    }

    /// Whether each state can begin a look ahead of any length that may end in a fallback.
    pub fn can_look_far(&self) -> Vec<bool> {
        let is_open = |state: usize| self.states[state].outcome.is_none();
        let open_moves = graph(&self.states, |source, target| is_open(source) && is_open(target));
        let components = open_moves.components();
        // Reaches a loop of states that do not accept, through such states.
        let mut is_unbounded = vec![false; self.states.len()];
        for &state in &components.order {
            let at = state as usize;
            is_unbounded[at] = is_open(at) && !self.states[at].loops_on.is_empty()
                || open_moves.successors(state).iter().any(|&next| {
                    is_unbounded[next as usize] || components.of[next as usize] == components.of[at]
                });
        }
        let mut open: Vec<u32> = Vec::new();
        let mut reversed = Vec::new();
        for (source, state) in (0..).zip(&self.states) {
            reversed.extend(state.moves.iter().map(|&(_, target)| (target as u32, source)));
            if state.outcome.is_some() && state.moves.iter().any(|it| is_unbounded[it.1]) {
                open.push(source);
            }
        }
        let reversed = Digraph::new(self.states.len(), &reversed);
        let mut can_look_far = vec![false; self.states.len()];
        while let Some(state) = open.pop() {
            if !std::mem::replace(&mut can_look_far[state as usize], true) {
                open.extend_from_slice(reversed.successors(state));
            }
        }
        can_look_far
    }

    /// The outcomes that the code can come to from `state`.
    pub fn outcomes_from(&self, state: usize) -> Vec<u32> {
        let (mut open, mut is_seen) = (vec![state], vec![false; self.states.len()]);
        let mut outcomes = Vec::new();
        while let Some(at) = open.pop() {
            if !std::mem::replace(&mut is_seen[at], true) {
                let state = &self.states[at];
                outcomes.extend(state.outcome);
                outcomes.extend(state.keywords.iter().flat_map(Keywords::outcomes));
                open.extend(state.moves.iter().map(|it| it.1));
            }
        }
        outcomes.arrange();
        outcomes.dedup();
        outcomes
    }
}

/// The moves between states, of those that `keep` allows.
pub fn graph(states: &[State], keep: impl Fn(usize, usize) -> bool) -> Digraph {
    let mut edges = Vec::new();
    for (source, state) in states.iter().enumerate() {
        let kept = state.moves.iter().filter(|&&(_, target)| keep(source, target));
        edges.extend(kept.map(|&(_, target)| (source as u32, target as u32)));
    }
    Digraph::new(states.len(), &edges)
}

/// The states that the start reaches, breadth first, until their size is `most`.
fn nearest(mut states: Vec<State>, most: usize) -> Vec<State> {
    let (mut order, mut places) = (vec![0], vec![None; states.len()]);
    let (mut kept, mut size) = (Vec::new(), 0);
    while let Some(&old) = order.get(kept.len()) {
        let mut state = std::mem::take(&mut states[old]);
        for (bytes, target) in std::mem::take(&mut state.moves) {
            if places[target].is_none() && size < most {
                size += states[target].size();
                places[target] = Some(order.len());
                order.push(target);
            }
            match places[target] {
                Some(place) => state.moves.push((bytes, place)),
                None => state.undecided = state.undecided.union(bytes),
            }
        }
        kept.push(state);
    }
    kept
}

fn is_plain(rule: &LexerRule) -> bool {
    rule.scan_hook.is_none() && rule.mode_change.is_none() && rule.token != TokenId::INVALID
}

fn outcome(grammar: &Grammar, id: LexerRuleId) -> u32 {
    let rule = &grammar.lexer.rules[id];
    if !is_plain(rule) || rule.yields_first_character {
        RULE + id.0
    } else if grammar.tokens[rule.token].is_skipped {
        SKIPPED
    } else {
        rule.token.0
    }
}

/// Sees the DFA a character at a time.
struct View<'a> {
    grammar: &'a Grammar,
    dfa: &'a Dfa,
    /// For a state and the bytes left of a character: the only state that they lead to, if there
    /// is just one, and in how many ways. A state between characters has 0 bytes left.
    high_targets: FastMap<(DfaStateId, u32), Option<(DfaStateId, u32)>>,
}

impl View<'_> {
    /// The moves of a state, and the bytes on which it is undecided.
    fn moves(&mut self, id: DfaStateId) -> (Vec<(ByteSet, DfaStateId)>, ByteSet) {
        let state = &self.dfa.states[id];
        if self.grammar.settings.bytes {
            return (state.moves(), ByteSet::EMPTY);
        }
        let ascii = state.edges.partition_point(|edge| edge.first.is_ascii());
        let mut moves = DfaState { edges: state.edges[..ascii].to_vec(), accepts: None }.moves();
        // The input is valid UTF-8, so a state that loops on every character can loop on their
        // bytes; and one that enters it needs to take only the first byte.
        match self.high_target(id).filter(|&target| self.high_target(target) == Some(target)) {
            Some(target) => match moves.iter_mut().find(|it| it.1 == target) {
                Some((bytes, _)) => *bytes = bytes.union(ByteSet::HIGH),
                None => moves.push((ByteSet::HIGH, target)),
            },
            None if ascii < state.edges.len() => return (moves, ByteSet::HIGH),
            None => {}
        }
        (moves, ByteSet::EMPTY)
    }

    /// Where all characters above ASCII lead, if they all lead to one state.
    fn high_target(&mut self, state: DfaStateId) -> Option<DfaStateId> {
        let (target, ways) = self.ways(state, 0)?;
        (ways == HIGH_CHARACTERS).then_some(target)
    }

    fn ways(&mut self, state: DfaStateId, bytes_left: u32) -> Option<(DfaStateId, u32)> {
        if let Some(&known) = self.high_targets.get(&(state, bytes_left)) {
            return known;
        }
        let mut sum: Option<(DfaStateId, u32)> = None;
        for edge in self.dfa.states[state].edges.iter().filter(|edge| !edge.first.is_ascii()) {
            let length = if bytes_left == 0 { edge.first.leading_ones() } else { bytes_left };
            let rest = match length {
                1 => Some((edge.target, 1)),
                _ => self.ways(edge.target, length - 1),
            };
            let (so_far, width) = (sum.take(), u32::from(edge.last - edge.first) + 1);
            match (rest, so_far) {
                (Some((target, ways)), None) => sum = Some((target, ways * width)),
                (Some((target, ways)), Some((known, total))) if target == known => {
                    sum = Some((target, total + ways * width));
                }
                _ => break,
            }
        }
        self.high_targets.insert((state, bytes_left), sum);
        sum
    }

    /// The ASCII bytes of a skipped `[...]+`. To stop within such a run and start again changes
    /// nothing, since the start moves on each of its characters as the run does.
    fn blanks(&self, start: &DfaState) -> ByteSet {
        let mut blanks = ByteSet::EMPTY;
        for (bytes, id) in start.moves() {
            let (run, bytes) = (&self.dfa.states[id], bytes.without(ByteSet::HIGH));
            let is_skipped = run.accepts.is_some_and(|it| outcome(self.grammar, it) == SKIPPED);
            if is_skipped && self.restarts(id, run, start, 0) {
                blanks = blanks.union(bytes);
            }
        }
        blanks
    }

    /// Whether every character that `state` moves on takes both it and `twin` to `run`.
    fn restarts(&self, run: DfaStateId, state: &DfaState, twin: &DfaState, depth: u32) -> bool {
        let states = &self.dfa.states;
        state.edges.iter().all(|edge| {
            let is_inside = |target: DfaStateId| {
                let first_edge = states[target].edges.first();
                !self.grammar.settings.bytes
                    && depth < 3
                    && first_edge.is_some_and(|edge| edge.first & 0xC0 == 0x80)
            };
            let mut targets: Vec<_> = (edge.first..=edge.last).map(|it| twin.next(it)).collect();
            targets.dedup();
            targets.into_iter().all(|next| match next {
                Some(next) if edge.target == run => next == run,
                Some(next) if is_inside(edge.target) => {
                    self.restarts(run, &states[edge.target], &states[next], depth + 1)
                }
                _ => false,
            })
        })
    }
}
