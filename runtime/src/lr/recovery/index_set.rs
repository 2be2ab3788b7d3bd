//! A hash set of indexes into an arena that the caller keeps, since `alloc` has no hash set.

use alloc::vec;
use alloc::vec::Vec;

const FREE: u32 = u32::MAX;

/// Mixes `words` into `seed`.
#[inline]
pub(super) fn hash(seed: u32, words: &[u32]) -> u32 {
    words.iter().fold(seed, |hash, word| (hash.rotate_left(15) ^ word).wrapping_mul(0x9E37_79B9))
}

/// Open addressing, from the hash's high bits. It is at most half full.
#[derive(Default)]
pub(super) struct IndexSet {
    /// Each is a hash and an index.
    slots: Vec<(u32, u32)>,
    count: usize,
}

impl IndexSet {
    /// Adds `index`, unless `is_same` holds of a member with the same hash. Returns whether it did.
    #[inline]
    pub fn insert(&mut self, hash: u32, index: u32, is_same: impl Fn(u32) -> bool) -> bool {
        if 2 * self.count >= self.slots.len() {
            self.grow();
        }
        let slot = self.slot(hash, is_same);
        let is_new = self.slots[slot].1 == FREE;
        if is_new {
            (self.slots[slot], self.count) = ((hash, index), self.count + 1);
        }
        is_new
    }

    /// The slot of the same member, or else the free one where it belongs.
    #[inline]
    fn slot(&self, hash: u32, is_same: impl Fn(u32) -> bool) -> usize {
        let mut slot = (hash >> (32 - self.slots.len().ilog2())) as usize;
        loop {
            let (other_hash, other) = self.slots[slot];
            if other == FREE || (other_hash == hash && is_same(other)) {
                return slot;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    fn grow(&mut self) {
        let larger = vec![(0, FREE); (4 * self.slots.len()).max(128)];
        for (hash, index) in core::mem::replace(&mut self.slots, larger) {
            if index != FREE {
                let slot = self.slot(hash, |_| false);
                self.slots[slot] = (hash, index);
            }
        }
    }
}
