//! The files a grammar was read from, and places in them.

use std::ops::{Index, Range};
use std::path::PathBuf;

use super::{IdVec, define_id};

/// Bytes between the offsets at which a file's characters have been counted.
const STRIDE: usize = 1024;

define_id! {
    /// A file in [`Sources`].
    FileId
}

impl FileId {
    /// The grammar itself, which is read first.
    pub const MAIN: Self = Self(0);
}

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(file: FileId, range: Range<usize>) -> Self {
        Self { file, start: range.start as u32, end: range.end as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of `self` to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end.max(self.start), ..self }
    }
}

/// One file's text, with `\n` for every line end and no byte-order mark.
pub struct SourceFile {
    /// The path as the user gave it.
    pub path: PathBuf,
    pub text: String,
    /// For the body of `grammar!`: where each token starts in `text`, and the compiler's span.
    pub compiler_spans: Vec<(u32, proc_macro2::Span)>,
    line_starts: Vec<u32>,
    /// Offsets, each with the characters before it, so that a long line makes no column slow.
    milestones: Vec<(usize, usize)>,
}

impl SourceFile {
    /// The 1-based line, and column in characters, of a byte offset.
    pub fn line_and_column(&self, offset: u32) -> (usize, usize) {
        let line = self.line(offset);
        let start = self.line_starts[line - 1];
        (line, self.characters_before(offset as usize) - self.characters_before(start as usize) + 1)
    }

    fn characters_before(&self, offset: usize) -> usize {
        let (from, count) =
            self.milestones[self.milestones.partition_point(|it| it.0 <= offset) - 1];
        count + self.text[from..offset].chars().count()
    }

    /// The line that holds a byte offset, without its line break.
    pub fn line_range(&self, offset: usize) -> Range<usize> {
        let line = self.line(offset as u32);
        let end = self.line_starts.get(line).map_or(self.text.len(), |&next| next as usize - 1);
        self.line_starts[line - 1] as usize..end
    }

    /// The 1-based line of a byte offset.
    pub fn line(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The compiler's span for the token at `offset`, if this is the body of `grammar!`.
    pub fn compiler_span(&self, offset: u32) -> Option<proc_macro2::Span> {
        let after = self.compiler_spans.partition_point(|&(start, _)| start <= offset);
        Some(self.compiler_spans.get(after.saturating_sub(1))?.1)
    }
}

/// Every file read so far.
#[derive(Default)]
pub struct Sources {
    pub files: IdVec<FileId, SourceFile>,
}

impl Sources {
    pub fn add(&mut self, path: impl Into<PathBuf>, text: &str) -> FileId {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let text = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n")
        } else {
            text.to_owned()
        };
        let mut line_starts = vec![0];
        line_starts.extend(text.match_indices('\n').map(|(at, _)| at as u32 + 1));
        let (compiler_spans, milestones) = (Vec::new(), milestones(&text));
        self.files.push(SourceFile {
            path: path.into(),
            text,
            compiler_spans,
            line_starts,
            milestones,
        })
    }

    pub fn text(&self, span: Span) -> &str {
        &self[span.file].text[span.range()]
    }
}

fn milestones(text: &str) -> Vec<(usize, usize)> {
    let (mut milestones, mut from, mut count) = (vec![(0, 0)], 0, 0);
    while let Some(to) = (from + STRIDE..text.len()).find(|&at| text.is_char_boundary(at)) {
        (from, count) = (to, count + text[from..to].chars().count());
        milestones.push((from, count));
    }
    milestones
}

impl Index<FileId> for Sources {
    type Output = SourceFile;

    fn index(&self, file: FileId) -> &SourceFile {
        &self.files[file]
    }
}
