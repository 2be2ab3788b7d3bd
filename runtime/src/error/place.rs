//! A span in; its line, its column and the text around it out.
//!
//! A line ends at LF, CRLF or a lone CR. A place costs a bounded amount of work beyond one pass
//! over the input, in whatever order places are asked for and however long their lines are.

use alloc::vec::Vec;

use crate::span::Span;

/// Bytes between two remembered positions.
const STRIDE: usize = 1024;
/// The most characters kept before the start of a span.
const BEFORE: usize = 100;
/// The most characters kept in all.
const WIDTH: usize = 140;

/// A place in the input. `line` is 0 if the input's text does not have it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Place {
    pub span: Span,
    pub line: usize,
    pub column: usize,
    pub excerpt: Excerpt,
}

/// The line on which a span starts, or as much of it as is worth showing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Excerpt {
    pub bytes: Vec<u8>,
    /// The part of the span that is in `bytes`.
    pub marked: Span,
    pub is_cut_before: bool,
    pub is_cut_after: bool,
}

/// Counted from 0.
#[derive(Clone, Copy, Debug, Default)]
struct Position {
    offset: usize,
    line: usize,
    column: usize,
    /// The bytes that the last character still lacks. Any other byte takes a column.
    owed: u8,
}

/// Finds places in one input.
#[derive(Clone, Debug, Default)]
pub struct Locator {
    /// The position at each multiple of `STRIDE` passed so far.
    milestones: Vec<Position>,
    last: Position,
}

impl Locator {
    pub(crate) fn place(&mut self, source: &[u8], span: Span) -> Place {
        if span.start > source.len() || span.end > source.len() {
            return Place { span, ..Place::default() };
        }
        let (line, column) = self.line_and_column(source, span.start);
        Place { span, line, column, excerpt: Excerpt::new(source, span) }
    }

    /// Counted from 1.
    #[inline(never)]
    pub fn line_and_column(&mut self, source: &[u8], offset: usize) -> (usize, usize) {
        let Position { line, column, .. } = self.position(source, offset);
        (line + 1, column + 1)
    }

    fn position(&mut self, source: &[u8], offset: usize) -> Position {
        let milestone = self.milestones.get(offset / STRIDE).or(self.milestones.last());
        let mut at = milestone.copied().unwrap_or_default();
        if (at.offset..=offset).contains(&self.last.offset) {
            at = self.last;
        }
        for &byte in &source[at.offset..offset] {
            if at.offset == self.milestones.len() * STRIDE {
                self.milestones.push(at);
            }
            at.offset += 1;
            if byte == b'\n' || (byte == b'\r' && source.get(at.offset) != Some(&b'\n')) {
                (at.line, at.column, at.owed) = (at.line + 1, 0, 0);
            } else if at.owed > 0 && is_continuation(byte) {
                at.owed -= 1;
            } else {
                at.column += 1;
                at.owed = u8::from(byte >= 0xC2) + u8::from(byte >= 0xE0) + u8::from(byte >= 0xF0);
            }
        }
        self.last = at;
        at
    }
}

impl Excerpt {
    fn new(source: &[u8], span: Span) -> Self {
        let is_in_line = |at: usize| source.get(at).is_some_and(|&it| it != b'\n' && it != b'\r');
        let (mut start, mut end, mut characters) = (span.start, span.start, 0);
        // The LF of a CRLF belongs to the line that the CR ends.
        if source.get(start) == Some(&b'\n') && start > 0 && source[start - 1] == b'\r' {
            (start, end) = (start - 1, end - 1);
        }
        let anchor = start;
        // No character has more than four bytes, which bounds the work on binary input.
        while characters < BEFORE
            && is_in_line(start.wrapping_sub(1))
            && anchor - start < 4 * BEFORE
        {
            start -= 1;
            characters += usize::from(!is_continuation(source[start]));
        }
        while is_in_line(end) && end - anchor < 4 * WIDTH {
            characters += usize::from(!is_continuation(source[end]));
            if characters > WIDTH {
                break;
            }
            end += 1;
        }
        Self {
            bytes: source[start..end].to_vec(),
            marked: Span::new(anchor - start, span.end.clamp(anchor, end) - start),
            is_cut_before: is_in_line(start.wrapping_sub(1)),
            is_cut_after: is_in_line(end),
        }
    }
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
