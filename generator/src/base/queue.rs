//! The priority queue of every search for something shortest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Numbers by ascending cost, and among equals by ascending number.
#[derive(Default)]
pub struct Queue(BinaryHeap<Reverse<u64>>);

impl Queue {
    pub fn push(&mut self, cost: u32, number: u32) {
        self.0.push(Reverse(u64::from(cost) << 32 | u64::from(number)));
    }

    pub fn pop(&mut self) -> Option<(u32, u32)> {
        self.0.pop().map(|Reverse(both)| ((both >> 32) as u32, both as u32))
    }
}
