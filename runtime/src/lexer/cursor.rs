//! Where a lexer stands in its input. It allocates only for a pushed mode or a long fallback.

use alloc::vec::Vec;

use super::Fault;
use super::longest_match::Failures;
use crate::span::Span;

/// The state of a lexer between two tokens. The default is the start of the input.
#[derive(Clone, Debug, Default)]
pub struct Cursor {
    /// The last token. The next is looked for at its end.
    pub span: Span,
    pub mode: u32,
    pub(super) pushed: Vec<PushedMode>,
    pub(super) failures: Failures,
    /// Why `next_token` last returned `INVALID`.
    pub(crate) fault: Option<Fault>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct PushedMode {
    outer: u32,
    pub(super) token: u32,
    pub(super) span: Span,
}

impl Cursor {
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Enters `mode` on account of the `token` at `span`.
    #[inline]
    pub(super) fn push_mode(&mut self, mode: u32, token: u32, span: Span) {
        self.pushed.push(PushedMode { outer: self.mode, token, span });
        self.mode = mode;
    }

    #[inline]
    pub(super) fn pop_mode(&mut self) {
        if let Some(pushed) = self.pushed.pop() {
            self.mode = pushed.outer;
        }
    }

    /// Input must not end here, even if the parser would accept it.
    #[inline]
    pub fn is_in_pushed_mode(&self) -> bool {
        !self.pushed.is_empty()
    }

    /// Whether a look past `position` has already failed. A lexer emitted as code then leaves long
    /// looks ahead to the tables, which remember their failures.
    #[inline]
    pub fn has_failed_past(&self, position: usize) -> bool {
        position < self.failures.horizon
    }
}
