//! The two kinds of input: text and bytes.

use crate::span::Span;

/// What a parser reads: `str`, or `[u8]` under `%bytes`.
pub trait Input: sealed::Sealed {
    #[doc(hidden)]
    fn empty<'a>() -> &'a Self;

    /// Empty where `span` is out of range: it cannot panic, so an unused slice costs nothing.
    #[doc(hidden)]
    fn slice(&self, span: Span) -> &Self;

    #[doc(hidden)]
    fn bytes_of(&self) -> &[u8];
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}

impl Input for str {
    #[inline]
    fn empty<'a>() -> &'a Self {
        ""
    }

    #[inline(always)]
    fn slice(&self, span: Span) -> &Self {
        self.get(span.range()).unwrap_or("")
    }

    #[inline(always)]
    fn bytes_of(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl Input for [u8] {
    #[inline]
    fn empty<'a>() -> &'a Self {
        &[]
    }

    #[inline(always)]
    fn slice(&self, span: Span) -> &Self {
        self.get(span.range()).unwrap_or(&[])
    }

    #[inline(always)]
    fn bytes_of(&self) -> &[u8] {
        self
    }
}
