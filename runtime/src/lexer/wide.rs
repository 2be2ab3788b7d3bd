//! Runs of bytes, many at a time: what a DFA state that loops on itself becomes in code.
//!
//! A set is a constant array of inclusive ranges. Once inlined, the loop over a block is one that
//! the compiler turns into a few vector instructions.

const BLOCK: usize = 16;

/// The first position from `position` on whose byte is outside `ranges`.
#[inline(always)]
pub fn skip_while<const N: usize>(source: &[u8], position: usize, ranges: [(u8, u8); N]) -> usize {
    skip(source, position, &ranges, true)
}

/// The first position from `position` on whose byte is inside `ranges`.
#[inline(always)]
pub fn skip_until<const N: usize>(source: &[u8], position: usize, ranges: [(u8, u8); N]) -> usize {
    skip(source, position, &ranges, false)
}

/// Whether `text` stands at `position`.
#[inline(always)]
pub fn is_at<const N: usize>(source: &[u8], position: usize, text: &[u8; N]) -> bool {
    chunk_at(source, position) == Some(text)
}

#[inline(always)]
pub(super) fn chunk_at<const N: usize>(source: &[u8], position: usize) -> Option<&[u8; N]> {
    source.get(position..)?.first_chunk()
}

#[inline(always)]
fn skip<const N: usize>(
    source: &[u8],
    mut position: usize,
    ranges: &[(u8, u8); N],
    inside: bool,
) -> usize {
    // Without optimisation a block is no quicker than its bytes, and most runs are shorter.
    while let (false, Some(block)) = (cfg!(debug_assertions), chunk_at::<BLOCK>(source, position)) {
        let mut stops = [0; BLOCK];
        for (stop, &byte) in stops.iter_mut().zip(block) {
            *stop = if contains(ranges, byte) == inside { 0 } else { 0xFF };
        }
        let stops = u128::from_le_bytes(stops);
        if stops != 0 {
            return position + stops.trailing_zeros() as usize / 8;
        }
        position += BLOCK;
    }
    while position < source.len() && contains(ranges, source[position]) == inside {
        position += 1;
    }
    position
}

#[inline(always)]
fn contains<const N: usize>(ranges: &[(u8, u8); N], byte: u8) -> bool {
    let (mut found, mut at) = (false, 0);
    while at < N {
        found |= byte.wrapping_sub(ranges[at].0) <= ranges[at].1 - ranges[at].0;
        at += 1;
    }
    found
}
