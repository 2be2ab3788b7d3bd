//! A DFA in, the smallest one that accepts each string with the same rule out.
//!
//! Hopcroft's partition refinement (1971), without a loop over the alphabet, after D'Antoni and
//! Veanes, "Minimization of Symbolic Automata" (2014): two states stay together only if the same
//! *set* of bytes takes them into the splitting block. The DFA is partial, so edges into states
//! that accept nothing are dropped first, and every first block is a splitter.

use super::{ByteSet, Dfa, DfaState, DfaStateId};
use crate::base::{FastMap, Id};

pub(super) fn minimise(dfa: &Dfa) -> Dfa {
    let mut incoming = incoming_edges(dfa);
    let is_live = live_states(dfa, &incoming);
    for (edges, &is_live) in incoming.iter_mut().zip(&is_live) {
        if !is_live {
            edges.clear();
        }
    }
    let mut partition = Partition::new(dfa.states.len());
    let mut by_rule: FastMap<u32, usize> = FastMap::default();
    let mut groups: Vec<Vec<u32>> = Vec::new();
    for (id, state) in dfa.states.iter_with_ids() {
        let Some(rule) = state.accepts else { continue };
        let group = *by_rule.entry(rule.0).or_insert(groups.len());
        groups.resize(groups.len().max(group + 1), Vec::new());
        groups[group].push(id.0);
    }
    for group in &groups {
        partition.split_off(group);
    }
    partition.refine(&incoming);
    quotient(dfa, &partition, &is_live)
}

/// For each state, the states that lead to it and on which bytes.
fn incoming_edges(dfa: &Dfa) -> Vec<Vec<(u32, ByteSet)>> {
    let mut incoming: Vec<Vec<(u32, ByteSet)>> = vec![Vec::new(); dfa.states.len()];
    for (id, state) in dfa.states.iter_with_ids() {
        for edge in &state.edges {
            let bytes = ByteSet::range(edge.first, edge.last);
            let edges = &mut incoming[edge.target.index()];
            match edges.last_mut() {
                Some((source, known)) if *source == id.0 => *known = known.union(bytes),
                _ => edges.push((id.0, bytes)),
            }
        }
    }
    incoming
}

fn live_states(dfa: &Dfa, incoming: &[Vec<(u32, ByteSet)>]) -> Vec<bool> {
    let mut is_live: Vec<bool> = dfa.states.iter().map(|state| state.accepts.is_some()).collect();
    let mut open: Vec<usize> = (0..is_live.len()).filter(|&state| is_live[state]).collect();
    while let Some(state) = open.pop() {
        for &(source, _) in &incoming[state] {
            if !std::mem::replace(&mut is_live[source as usize], true) {
                open.push(source as usize);
            }
        }
    }
    is_live
}

/// One state for each block that a start reaches, numbered breadth first.
fn quotient(dfa: &Dfa, partition: &Partition, is_live: &[bool]) -> Dfa {
    let mut numbers = vec![None; partition.blocks.len()];
    let mut number = |state: DfaStateId, order: &mut Vec<DfaStateId>| {
        *numbers[partition.block_of[state.index()]].get_or_insert_with(|| {
            order.push(state);
            DfaStateId::new(order.len() - 1)
        })
    };
    let (mut minimal, mut order) = (Dfa::default(), Vec::new());
    minimal.starts = dfa.starts.iter().map(|&start| number(start, &mut order)).collect();
    while let Some(&original) = order.get(minimal.states.len()) {
        let original = &dfa.states[original];
        let mut state = DfaState { edges: Vec::new(), accepts: original.accepts };
        for edge in &original.edges {
            if is_live[edge.target.index()] {
                state.append(edge.first, edge.last, number(edge.target, &mut order));
            }
        }
        minimal.states.push(state);
    }
    minimal
}

/// A block is a stretch of `Partition::states`.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    is_pending: bool,
}

struct Partition {
    states: Vec<u32>,
    place_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    /// The blocks still to be used as splitters.
    pending: Vec<usize>,
}

impl Partition {
    fn new(states: usize) -> Self {
        Self {
            states: (0..states as u32).collect(),
            place_of: (0..states).collect(),
            block_of: vec![0; states],
            blocks: vec![Block { start: 0, end: states, is_pending: true }],
            pending: vec![0],
        }
    }

    fn refine(&mut self, incoming: &[Vec<(u32, ByteSet)>]) {
        let mut bytes_of = vec![ByteSet::EMPTY; self.states.len()];
        let mut sources = Vec::new();
        while let Some(splitter) = self.pending.pop() {
            self.blocks[splitter].is_pending = false;
            let Block { start, end, .. } = self.blocks[splitter];
            for &state in &self.states[start..end] {
                for &(source, bytes) in &incoming[state as usize] {
                    let block = self.blocks[self.block_of[source as usize]];
                    if block.end - block.start > 1 {
                        let known = &mut bytes_of[source as usize];
                        if known.is_empty() {
                            sources.push(source);
                        }
                        *known = known.union(bytes);
                    }
                }
            }
            let mut numbers: FastMap<(usize, ByteSet), usize> = FastMap::default();
            let mut groups: Vec<Vec<u32>> = Vec::new();
            for source in sources.drain(..) {
                let bytes = std::mem::take(&mut bytes_of[source as usize]);
                let key = (self.block_of[source as usize], bytes);
                let group = *numbers.entry(key).or_insert(groups.len());
                if group == groups.len() {
                    groups.push(Vec::new());
                }
                groups[group].push(source);
            }
            for group in &groups {
                self.split_off(group);
            }
        }
    }

    /// Makes a block of `group`, which lies within one block.
    fn split_off(&mut self, group: &[u32]) {
        let (old, new) = (self.block_of[group[0] as usize], self.blocks.len());
        let Block { start, end, is_pending } = self.blocks[old];
        if group.len() == end - start {
            return;
        }
        let mut middle = end;
        for &state in group {
            middle -= 1;
            let (place, other) = (self.place_of[state as usize], self.states[middle]);
            self.states.swap(place, middle);
            self.place_of[other as usize] = place;
            self.place_of[state as usize] = middle;
            self.block_of[state as usize] = new;
        }
        self.blocks[old].end = middle;
        self.blocks.push(Block { start: middle, end, is_pending: false });
        // Splitting by the whole and by one part implies splitting by the other.
        let next = if is_pending || end - middle <= middle - start { new } else { old };
        self.blocks[next].is_pending = true;
        self.pending.push(next);
    }
}
