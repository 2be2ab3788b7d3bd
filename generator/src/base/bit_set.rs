//! A set of small indexes, one bit each.
//!
//! The loops are plain `while`s over slices: iterator adapters cost tenfold without optimisation.

use std::marker::PhantomData;

use super::Id;

/// A set of ids below a fixed capacity. Sets that meet in an operation have the same capacity.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BitSet<I> {
    words: Box<[u64]>,
    id: PhantomData<I>,
}

impl<I: Id> BitSet<I> {
    pub fn new(capacity: usize) -> Self {
        Self { words: vec![0; capacity.div_ceil(64)].into(), id: PhantomData }
    }

    /// Returns whether `id` is new.
    #[inline(always)]
    pub fn insert(&mut self, id: I) -> bool {
        let is_new = !self.contains(id);
        self.words[id.index() / 64] |= 1 << (id.index() % 64);
        is_new
    }

    #[inline(always)]
    pub fn remove(&mut self, id: I) {
        self.words[id.index() / 64] &= !(1 << (id.index() % 64));
    }

    #[inline(always)]
    pub fn contains(&self, id: I) -> bool {
        self.words[id.index() / 64] & (1 << (id.index() % 64)) != 0
    }

    /// Returns whether the set grew.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let (mine, theirs) = (&mut *self.words, &*other.words);
        let (mut at, mut added) = (0, 0);
        while at < mine.len() {
            added |= theirs[at] & !mine[at];
            mine[at] |= theirs[at];
            at += 1;
        }
        added != 0
    }

    pub fn intersect_with(&mut self, other: &Self) {
        self.keep_masked(other, 0);
    }

    pub fn subtract(&mut self, other: &Self) {
        self.keep_masked(other, !0);
    }

    fn keep_masked(&mut self, other: &Self, flip: u64) {
        let mut at = 0;
        while at < self.words.len() {
            self.words[at] &= other.words[at] ^ flip;
            at += 1;
        }
    }

    pub fn intersects(&self, other: &Self) -> bool {
        let mut at = 0;
        while at < self.words.len() && self.words[at] & other.words[at] == 0 {
            at += 1;
        }
        at < self.words.len()
    }

    pub fn is_empty(&self) -> bool {
        !self.intersects(self)
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// The members, in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = I> + '_ {
        let words = &*self.words;
        let (mut next_word, mut bits) = (0, 0u64);
        std::iter::from_fn(move || {
            while bits == 0 {
                if next_word == words.len() {
                    return None;
                }
                bits = words[next_word];
                next_word += 1;
            }
            let bit = bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(I::new((next_word - 1) * 64 + bit))
        })
    }
}
