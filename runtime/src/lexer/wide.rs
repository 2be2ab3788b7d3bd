//! Runs of bytes, eight at a time: what a DFA state that loops on itself becomes in code.
//!
//! A set is a constant array of disjoint, inclusive ranges within ASCII, so once inlined a test is
//! a few additions on a `u64`. Adding `0x80 - n` to an ASCII byte sets its top bit just if it is at
//! least `n`. A sum may carry into the next byte, but only from one that ends the run, and only the
//! first such byte is looked at.
//!
//! Vector instructions test more bytes at once, but most runs are short, and the next token must
//! wait longer for their result.

use super::UNDECIDED;

/// A one in each byte.
const ONES: u64 = 0x0101_0101_0101_0101;
pub(super) const TOP_BITS: u64 = 0x80 * ONES;

/// The first position from `position` on whose byte is outside `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_while<const N: usize>(source: &[u8], position: usize, ranges: [(u8, u8); N]) -> usize {
    skip_word(source, position, [], ranges)
}

/// Like [`skip_while`], with ranges of lower-case `letters` that stand for both cases.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_word<const L: usize, const N: usize>(
    source: &[u8],
    mut position: usize,
    letters: [(u8, u8); L],
    others: [(u8, u8); N],
) -> usize {
    while let Some(&word) = chunk_at(source, position) {
        let stops = outside(u64::from_le_bytes(word), &letters, &others);
        if stops != 0 {
            return position + stops.trailing_zeros() as usize / 8;
        }
        position += 8;
    }
    // A call for these last bytes would cost every caller the saving of its registers.
    while position < source.len() && outside(source[position] as u64, &letters, &others) as u8 == 0
    {
        position += 1;
    }
    position
}

/// The first position from `position` on whose byte is inside `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_until<const N: usize>(
    source: &[u8],
    mut position: usize,
    ranges: [(u8, u8); N],
) -> usize {
    while let Some(&word) = chunk_at(source, position) {
        let stops = among(u64::from_le_bytes(word), &ranges);
        if stops != 0 {
            return position + stops.trailing_zeros() as usize / 8;
        }
        position += 8;
    }
    while position < source.len() && among(source[position] as u64, &ranges) as u8 == 0 {
        position += 1;
    }
    position
}

/// Whether `text` stands at `position`.
#[inline]
pub fn is_at<const N: usize>(source: &[u8], position: usize, text: &[u8; N]) -> bool {
    chunk_at(source, position) == Some(text)
}

/// `outcome` and the end of `text`, if that stands at `position`.
#[inline]
pub fn finish<const N: usize>(
    source: &[u8],
    position: usize,
    text: &[u8; N],
    outcome: u32,
) -> (u32, usize) {
    if is_at(source, position, text) { (outcome, position + N) } else { (UNDECIDED, position) }
}

#[inline]
pub(super) fn chunk_at<const N: usize>(source: &[u8], position: usize) -> Option<&[u8; N]> {
    source.get(position..position.wrapping_add(N))?.first_chunk()
}

/// Its lowest byte that is not zero marks the first byte of `word` that is in no range.
#[inline(always)]
fn outside<const L: usize, const N: usize>(
    word: u64,
    letters: &[(u8, u8); L],
    others: &[(u8, u8); N],
) -> u64 {
    match (L, others.as_slice()) {
        (0, &[(first, last)]) if first == last => word ^ repeated(first),
        _ => (!(inside(word | repeated(0x20), letters) | inside(word, others)) | word) & TOP_BITS,
    }
}

/// Its lowest byte that is not zero marks the first byte of `word` that is in a range.
#[inline(always)]
fn among<const N: usize>(word: u64, ranges: &[(u8, u8); N]) -> u64 {
    let (mut bits, mut at) = (0, 0);
    while at < N {
        bits |= match ranges[at] {
            (0, last) => word.wrapping_sub(repeated(last + 1)),
            (first, last) if first == last => (word ^ repeated(first)).wrapping_sub(ONES),
            range => inside(word & !TOP_BITS, &[range]),
        };
        at += 1;
    }
    bits & !word & TOP_BITS
}

/// The top bit of each ASCII byte says whether it is in a range.
#[inline(always)]
pub(super) fn inside<const N: usize>(word: u64, ranges: &[(u8, u8); N]) -> u64 {
    let (mut bits, mut at) = (0, 0);
    while at < N {
        let (first, last) = ranges[at];
        bits |=
            word.wrapping_add(repeated(0x80 - first)) & !word.wrapping_add(repeated(0x7F - last));
        at += 1;
    }
    bits
}

#[inline(always)]
fn repeated(byte: u8) -> u64 {
    byte as u64 * ONES
}
