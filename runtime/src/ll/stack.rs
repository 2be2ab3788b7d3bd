//! The return addresses of a top-down parser, and what they say may come next.

use alloc::vec::Vec;

use crate::tables::{END, LlTables, Op};

/// Addresses that lead only to actions are kept apart. A right-recursive list piles them up, and
/// they neither count as depth nor have anything to say about the next token.
#[derive(Default)]
pub(super) struct Stack {
    /// Those with symbols still to be read.
    pub open: Vec<u32>,
    /// The others, each with the length that `open` had.
    closing: Vec<(u32, usize)>,
}

impl Stack {
    #[inline(always)]
    pub fn push_closing(&mut self, address: u32) {
        self.closing.push((address, self.open.len()));
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<u32> {
        match self.closing.last() {
            Some(&(address, depth)) if depth == self.open.len() => {
                self.closing.pop();
                Some(address)
            }
            _ => self.open.pop(),
        }
    }

    /// Where a parser at `address` would find `token` wrong, by the table of the textbooks.
    /// `None` if it would match it.
    #[inline(always)]
    pub fn obstacle(&self, tables: &LlTables, mut address: u32, token: u32) -> Option<u32> {
        let mut below = self.open.iter().rev();
        loop {
            let op = tables.op(address);
            match op {
                Op::Match(wanted) => return (wanted != token).then_some(address),
                Op::Accept => return (token != END).then_some(address),
                Op::Call(rule) | Op::CallLast(rule) | Op::Jump(rule) => {
                    if tables.can_begin(rule, token) {
                        return None;
                    }
                    if !tables.has_flag(rule, LlTables::NULLABLE) || !tables.can_follow(rule, token)
                    {
                        return Some(address);
                    }
                }
                Op::Reduce(_) | Op::Return | Op::Begin(_) => {}
            }
            address = match op {
                Op::Jump(_) | Op::Return => *below.next()?,
                _ => address + 1,
            };
        }
    }
}
