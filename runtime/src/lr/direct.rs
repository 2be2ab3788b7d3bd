//! What a direct-coded LR parser needs of the runtime.

use alloc::boxed::Box;

/// Unoptimised direct code may name this many bytes of values; its frame is a few times that.
const MOST_FRAME_BYTES: usize = 128 << 10;

/// Whether direct code is to leave the parse to the tables, whose frame is small. `values` has a
/// count and a size for each type.
pub const fn is_too_large_a_frame(mut values: &[(usize, usize)]) -> bool {
    let mut bytes = 0usize;
    while let [(count, size), rest @ ..] = values {
        (bytes, values) = (bytes.saturating_add(count.saturating_mul(*size)), rest);
    }
    // An optimiser shares the places of values that are not alive together.
    bytes / if cfg!(debug_assertions) { 1 } else { 8 } > MOST_FRAME_BYTES
}

/// The stack of those states that a goto may look at.
///
/// Unlike a `Vec` it never lends itself to a call, so its fields can stay in registers.
#[derive(Default)]
pub struct Marks {
    room: Box<[u32]>,
    length: usize,
}

impl Marks {
    #[inline(always)]
    pub fn new() -> Self {
        Self::default()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, mark: u32) {
        match self.room.get_mut(self.length) {
            Some(place) => *place = mark,
            None => self.room = grown(core::mem::take(&mut self.room), mark),
        }
        self.length += 1;
    }

    #[inline]
    pub fn pop(&mut self, count: usize) {
        self.length -= count;
    }

    #[inline]
    pub fn top(&self) -> u32 {
        self.room[self.length - 1]
    }
}

/// Twice the room, with `mark` after the old.
#[cold]
#[inline(never)]
fn grown(room: Box<[u32]>, mark: u32) -> Box<[u32]> {
    let mut room = room.into_vec();
    room.resize((room.len() * 2).max(64), mark);
    room.into_boxed_slice()
}
