//! An error as a terminal shows it:
//!
//! ```text
//! 9:12: missing ')'
//!  9 |     n+=(3*m;
//!    |            ^
//!    |        - to match this '('
//! ```

use core::fmt::{self, Display, Formatter, Write};

use super::place::{Excerpt, Place};
use super::width::{harmless, width};
use super::{Details, Label};
use crate::input::first_character;

const ELLIPSIS: &str = "...";

impl Details {
    pub(super) fn render(
        &self,
        message: &dyn Display,
        is_brief: bool,
        out: &mut Formatter<'_>,
    ) -> fmt::Result {
        write_heading(&self.place, message, out)?;
        if is_brief || self.place.line == 0 {
            return Ok(());
        }
        // An opener is never on a later line.
        let gutter = self.place.line.ilog10() as usize + 2;
        write_line(&self.place, gutter, out)?;
        write_marks(&self.place.excerpt, '^', gutter, out)?;
        if let Some(Label { place, message }) = self.label.as_ref().filter(|it| it.line() != 0) {
            if place.line != self.place.line || place.excerpt.bytes != self.place.excerpt.bytes {
                write_line(place, gutter, out)?;
            }
            write_marks(&place.excerpt, '-', gutter, out)?;
            write!(out, " {message}")?;
        }
        Ok(())
    }
}

fn write_heading(place: &Place, message: &dyn Display, out: &mut Formatter<'_>) -> fmt::Result {
    match place.line {
        0 => write!(out, "byte {}: {message}", place.span.start),
        line => write!(out, "{line}:{}: {message}", place.column),
    }
}

fn write_line(place: &Place, gutter: usize, out: &mut Formatter<'_>) -> fmt::Result {
    let excerpt = &place.excerpt;
    write!(
        out,
        "\n{:>gutter$} | {}",
        place.line,
        if excerpt.is_cut_before { ELLIPSIS } else { "" }
    )?;
    let mut at = 0;
    while at < excerpt.bytes.len() {
        out.write_char(excerpt.next_visible(&mut at))?;
    }
    out.write_str(if excerpt.is_cut_after { ELLIPSIS } else { "" })
}

/// Tabs are copied from the source line, so the marks are in place whatever a tab's width.
fn write_marks(
    excerpt: &Excerpt,
    mark: char,
    gutter: usize,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    let indent = if excerpt.is_cut_before { ELLIPSIS.len() } else { 0 };
    write!(out, "\n{:gutter$} | {:indent$}", "", "")?;
    let (mut at, mut columns) = (0, 0);
    while at < excerpt.marked.end {
        let is_marked = at >= excerpt.marked.start;
        match excerpt.next_visible(&mut at) {
            character if is_marked => columns += width(character),
            '\t' => out.write_char('\t')?,
            character => (0..width(character)).try_for_each(|_| out.write_char(' '))?,
        }
    }
    (0..columns.max(1)).try_for_each(|_| out.write_char(mark))
}

impl Excerpt {
    /// What to show for the character `at`, which it steps over. None reaches across an end of the
    /// marks, so that a span inside a character cannot misalign them.
    #[inline(never)]
    fn next_visible(&self, at: &mut usize) -> char {
        let ends = [self.marked.start, self.marked.end];
        let end = ends.into_iter().find(|end| end > at).unwrap_or(self.bytes.len());
        let (character, length) = first_character(&self.bytes[*at..end]);
        *at += length;
        character.map_or(char::REPLACEMENT_CHARACTER, harmless)
    }
}
