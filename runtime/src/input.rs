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

/// The first character of `bytes` and its length; for what is not UTF-8, `None` and the length of
/// that. Every program links this, so it has one copy.
#[inline(never)]
pub(crate) fn first_character(bytes: &[u8]) -> (Option<char>, usize) {
    let Some(chunk) = bytes[..bytes.len().min(4)].utf8_chunks().next() else { return (None, 0) };
    let character = chunk.valid().chars().next();
    (character, character.map_or(chunk.invalid().len(), char::len_utf8))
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
