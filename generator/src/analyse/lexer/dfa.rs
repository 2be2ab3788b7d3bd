//! Deterministic automata over bytes, with edges as sorted ranges.

use crate::base::{IdVec, define_id};
use crate::grammar::{LexerRuleId, ModeId};

define_id! {
    /// A state of a [`Dfa`].
    DfaStateId
}

/// A move on any of the bytes `first..=last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge<Target> {
    pub first: u8,
    pub last: u8,
    pub target: Target,
}

#[derive(Clone, Debug, Default)]
pub struct DfaState {
    /// Sorted and disjoint; neighbours with one target are merged. Any other byte is a dead end.
    pub edges: Vec<Edge<DfaStateId>>,
    pub accepts: Option<LexerRuleId>,
}

/// States are numbered breadth first from the starts.
#[derive(Clone, Debug, Default)]
pub struct Dfa {
    pub states: IdVec<DfaStateId, DfaState>,
    pub starts: IdVec<ModeId, DfaStateId>,
}

impl DfaState {
    pub fn next(&self, byte: u8) -> Option<DfaStateId> {
        let edge = self.edges.get(self.edges.partition_point(|edge| edge.last < byte))?;
        (edge.first <= byte).then_some(edge.target)
    }

    /// Each target with all the bytes that lead to it, in the order of their first bytes.
    pub fn moves(&self) -> Vec<(ByteSet, DfaStateId)> {
        let mut moves: Vec<(ByteSet, DfaStateId)> = Vec::new();
        for edge in &self.edges {
            let bytes = ByteSet::range(edge.first, edge.last);
            match moves.iter_mut().find(|(_, target)| *target == edge.target) {
                Some((known, _)) => *known = known.union(bytes),
                None => moves.push((bytes, edge.target)),
            }
        }
        moves
    }

    /// Adds an edge past all the others.
    pub(super) fn append(&mut self, first: u8, last: u8, target: DfaStateId) {
        match self.edges.last_mut() {
            Some(before) if before.target.0 == target.0 && before.last + 1 == first => {
                before.last = last;
            }
            _ => self.edges.push(Edge { first, last, target }),
        }
    }
}

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet {
    ascii: u128,
    high: u128,
}

impl ByteSet {
    pub const EMPTY: Self = Self { ascii: 0, high: 0 };
    pub const ASCII: Self = Self { ascii: !0, high: 0 };
    pub const HIGH: Self = Self { ascii: 0, high: !0 };

    pub fn range(first: u8, last: u8) -> Self {
        let (from, up_to) = (!0u128 << (first & 127), !0u128 >> (127 - (last & 127)));
        match (first < 128, last < 128) {
            (true, true) => Self { ascii: from & up_to, high: 0 },
            (true, false) => Self { ascii: from, high: up_to },
            (false, _) => Self { ascii: 0, high: from & up_to },
        }
    }

    pub fn union(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }

    pub fn without(self, other: Self) -> Self {
        Self { ascii: self.ascii & !other.ascii, high: self.high & !other.high }
    }

    pub fn complement(self) -> Self {
        Self { ascii: !self.ascii, high: !self.high }
    }

    pub fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.ascii } else { self.high }) >> (byte & 127) & 1 == 1
    }

    /// Whether it has each ASCII letter in both cases or in neither.
    pub fn ignores_case(self) -> bool {
        (self.ascii >> b'A' ^ self.ascii >> b'a') & ((1 << 26) - 1) == 0
    }

    pub fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    pub fn len(self) -> usize {
        (self.ascii.count_ones() + self.high.count_ones()) as usize
    }

    /// The first and last byte of each longest run, in ascending order.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for (mut bits, base) in [(self.ascii, 0), (self.high, 128)] {
            while bits != 0 {
                let first = bits.trailing_zeros();
                let end = first + (bits >> first).trailing_ones();
                bits = if end == 128 { 0 } else { bits >> end << end };
                let (first, last) = ((base + first) as u8, (base + end - 1) as u8);
                match ranges.last_mut() {
                    Some(before) if before.1 + 1 == first => before.1 = last,
                    _ => ranges.push((first, last)),
                }
            }
        }
        ranges
    }
}
