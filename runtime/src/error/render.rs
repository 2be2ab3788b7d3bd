//! An error as a terminal shows it:
//!
//! ```text
//! 9:12: missing ')'
//!  9 |     n+=(3*m;
//!    |            ^
//!    |        - to match this '('
//! ```

use alloc::string::String;
use core::fmt::{self, Display, Formatter, Write};

use super::place::{Excerpt, Place};
use super::width::{harmless, width};
use super::{Details, Label};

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
        let last_line = self.labels.iter().map(Label::line).fold(self.place.line, usize::max);
        let gutter = last_line.ilog10() as usize + 2;
        write_line(&self.place, gutter, out)?;
        write_marks(&self.place.excerpt, '^', gutter, out)?;
        for Label { place, message } in self.labels.iter().filter(|label| label.line() != 0) {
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
    let Excerpt { bytes, marked, is_cut_before, is_cut_after } = &place.excerpt;
    write!(out, "\n{:>gutter$} | {}", place.line, if *is_cut_before { ELLIPSIS } else { "" })?;
    // In the same pieces as the marks, so that a span inside a character cannot misalign them.
    for piece in [&bytes[..marked.start], &bytes[marked.range()], &bytes[marked.end..]] {
        out.write_str(&visible(piece))?;
    }
    out.write_str(if *is_cut_after { ELLIPSIS } else { "" })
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
    for character in visible(&excerpt.bytes[..excerpt.marked.start]).chars() {
        out.write_str(if character == '\t' { "\t" } else { &"  "[..width(character)] })?;
    }
    let columns: usize = visible(&excerpt.bytes[excerpt.marked.range()]).chars().map(width).sum();
    (0..columns.max(1)).try_for_each(|_| out.write_char(mark))
}

#[inline(never)]
fn visible(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).chars().map(harmless).collect()
}
