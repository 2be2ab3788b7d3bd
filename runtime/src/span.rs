//! Byte ranges as the drivers keep them: like `Range<usize>`, but `Copy`.

use core::ops::Range;

/// A range of bytes in the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    #[inline]
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The empty span at `offset`.
    #[inline]
    pub const fn at(offset: usize) -> Self {
        Self::new(offset, offset)
    }

    #[inline]
    pub const fn is_empty(self) -> bool {
        self.start >= self.end
    }

    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// Moves an empty span up to `offset`, if it is before it.
    #[inline]
    pub const fn not_before(self, offset: usize) -> Self {
        if self.is_empty() && self.start < offset { Self::at(offset) } else { self }
    }

    /// Covers `self` and the `next` symbol. An empty side adds nothing, so that an empty
    /// production never pulls white space into a span.
    #[inline]
    pub const fn join(self, next: Self) -> Self {
        if self.is_empty() {
            next
        } else if next.is_empty() {
            self
        } else {
            Self::new(self.start, next.end)
        }
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(range: Range<usize>) -> Self {
        Self::new(range.start, range.end)
    }
}
