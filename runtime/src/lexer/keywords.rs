//! Tells a keyword from a name without a branch on its letters: a perfect hash of the whole word.
//!
//! The *key* of a word is its first 16 bytes, padded with zeros. A keyword is shorter than that and
//! no word ends in a zero, so only the keyword itself has its key. The table is built by "hash and
//! displace" (Pagh, 1999): the hash picks a bucket and a slot, and the bucket's displacement moves
//! its words to free slots.

use super::wide::{TOP_BITS, chunk_at, inside};

/// The longest keyword that a table can hold.
pub const LONGEST_KEYWORD: usize = 15;

/// For each length, the bits of the key that the word fills.
const MASKS: [u128; 17] = {
    let (mut masks, mut length) = ([!0; 17], 0);
    while length < 16 {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

/// `SLOTS` is a power of two, and there are as many buckets.
pub struct Keywords<const SLOTS: usize> {
    multiplier: u64,
    displacements: [u16; SLOTS],
    keys: [u128; SLOTS],
    outcomes: [u32; SLOTS],
}

/// The bucket of a keyword, and its slot before displacement.
pub const fn keyword_place(keyword: &[u8], multiplier: u64, slots: usize) -> (usize, usize) {
    place(padded_key(keyword), multiplier, slots)
}

#[inline(always)]
const fn place(key: u128, multiplier: u64, slots: usize) -> (usize, usize) {
    let hash = (key as u64 ^ ((key >> 64) as u64).rotate_left(3)).wrapping_mul(multiplier);
    let bits = slots.trailing_zeros();
    ((hash >> (64 - bits)) as usize, (hash >> (64 - 2 * bits)) as usize % slots)
}

const fn padded_key(word: &[u8]) -> u128 {
    let (mut key, mut at) = (0, 0);
    while at < word.len() && at < 16 {
        key |= (word[at] as u128) << (8 * at);
        at += 1;
    }
    key
}

impl<const SLOTS: usize> Keywords<SLOTS> {
    pub const fn new(
        multiplier: u64,
        displacements: [u16; SLOTS],
        mut keywords: &[(&[u8], u32)],
    ) -> Self {
        let (mut keys, mut outcomes) = ([0; SLOTS], [0; SLOTS]);
        while let [(keyword, outcome), rest @ ..] = keywords {
            let (bucket, slot) = keyword_place(keyword, multiplier, SLOTS);
            let slot = (slot + displacements[bucket] as usize) % SLOTS;
            (keys[slot], outcomes[slot], keywords) = (padded_key(keyword), *outcome, rest);
        }
        Self { multiplier, displacements, keys, outcomes }
    }

    /// The outcome for the word `source[start..end]`: a keyword's, or else `name`.
    #[inline(always)]
    pub fn find(&self, source: &[u8], start: usize, end: usize, name: u32) -> u32 {
        self.find_key(key(source, start, end), name)
    }

    /// Like [`Self::find`], for a table of lower-case keywords that match in any ASCII case.
    #[inline(always)]
    pub fn find_any_case(&self, source: &[u8], start: usize, end: usize, name: u32) -> u32 {
        let key = key(source, start, end);
        let (low, high) = (lower_case(key as u64), lower_case((key >> 64) as u64));
        self.find_key(u128::from(low) | u128::from(high) << 64, name)
    }

    #[inline(always)]
    fn find_key(&self, key: u128, name: u32) -> u32 {
        let (bucket, slot) = place(key, self.multiplier, SLOTS);
        let slot = (slot + usize::from(self.displacements[bucket])) % SLOTS;
        if self.keys[slot] == key { self.outcomes[slot] } else { name }
    }
}

#[inline(always)]
fn key(source: &[u8], start: usize, end: usize) -> u128 {
    match chunk_at(source, start) {
        Some(block) => u128::from_le_bytes(*block) & MASKS[(end - start).min(16)],
        None => key_near_the_end(source, start, end),
    }
}

#[cold]
fn key_near_the_end(source: &[u8], start: usize, end: usize) -> u128 {
    padded_key(&source[start..end])
}

#[inline(always)]
fn lower_case(word: u64) -> u64 {
    word | (inside(word & !TOP_BITS, &[(b'A', b'Z')]) & !word & TOP_BITS) >> 2
}
