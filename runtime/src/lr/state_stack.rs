//! The stack of the fast parsers: the LR table loop's states, or direct code's marks or places.

use alloc::boxed::Box;

/// Unlike a `Vec` it never lends itself to a call, so its fields can stay in registers.
#[derive(Default)]
pub struct StateStack {
    room: Box<[u32]>,
    length: usize,
}

impl StateStack {
    #[inline(always)]
    pub fn new() -> Self {
        Self::default()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, state: u32) {
        match self.room.get_mut(self.length) {
            Some(place) => *place = state,
            None => self.room = grown(core::mem::take(&mut self.room), state),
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

    /// Pops the top, and returns it.
    #[inline]
    pub fn take(&mut self) -> u32 {
        self.length -= 1;
        self.room[self.length]
    }

    #[inline]
    pub(super) fn as_slice(&self) -> &[u32] {
        &self.room[..self.length]
    }
}

/// Twice the room, with `state` after the old.
#[cold]
#[inline(never)]
fn grown(room: Box<[u32]>, state: u32) -> Box<[u32]> {
    let mut room = room.into_vec();
    room.resize((room.len() * 2).max(64), state);
    room.into_boxed_slice()
}
