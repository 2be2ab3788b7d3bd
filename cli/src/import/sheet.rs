//! The lines of the .grm, with the comments and the C of its sources woven in at their places.
//!
//! Everything kept becomes `//` comments, since Rust's block comments nest and C's do not.

use std::collections::BTreeMap;

use takin::base::{FileId, Sources, Span};
use takin::read::syntax::Remarks;

pub const WIDTH: usize = 100;
pub const ONE_LEVEL: &str = "    ";
pub const TWO_LEVELS: &str = "        ";
/// Comments at the ends of neighbouring lines are aligned, but no further right than this.
const COMMENT_COLUMN: usize = 52;
/// Longer C that is no action is only pointed to.
const LONGEST_CODE_KEPT: usize = 30;

#[derive(Default)]
pub struct Line {
    code: String,
    comment: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Comment,
    Code,
    Action,
}

pub struct Sheet<'a> {
    sources: &'a Sources,
    /// The remarks not yet written.
    pending: BTreeMap<Span, Kind>,
    /// The place of what was written last.
    last: Option<Span>,
    pub lines: Vec<Line>,
    /// What a comment on a line of its own starts with.
    pub indent: &'static str,
}

impl<'a> Sheet<'a> {
    pub fn new(sources: &'a Sources, remarks: &Remarks) -> Self {
        let lists = [
            (&remarks.comments, Kind::Comment),
            (&remarks.code, Kind::Code),
            (&remarks.actions, Kind::Action),
        ];
        let pending =
            lists.iter().flat_map(|(spans, kind)| spans.iter().map(|span| (*span, *kind)));
        Self { sources, pending: pending.collect(), last: None, lines: Vec::new(), indent: "" }
    }

    pub fn line(&mut self, code: impl Into<String>) {
        self.lines.push(Line { code: code.into(), comment: None });
        self.last = None;
    }

    /// A line that stands for `span`. One that `is_left_out` is commented out.
    pub fn line_for(&mut self, span: Span, code: &str, is_left_out: bool) {
        let text = code.trim_start();
        let indent = &code[..code.len() - text.len()];
        self.line(if is_left_out { format!("{indent}// {text}") } else { code.to_owned() });
        self.last = Some(span);
    }

    pub fn gap(&mut self) {
        if self.lines.last().is_some_and(|it| !it.is_blank()) {
            self.line("");
        }
    }

    pub fn comment(&mut self, text: &str) {
        self.lines.push(Line { code: self.indent.to_owned(), comment: Some(text.to_owned()) });
    }

    /// Puts `text` at the end of the last line if there is room, or else below it.
    pub fn annotate(&mut self, text: &str) {
        match self.lines.last_mut() {
            Some(line) if line.has_code() && line.width() + text.len() + 5 <= WIDTH => {
                line.comment =
                    Some(line.comment.take().map_or(text.into(), |it| format!("{it}  {text}")));
            }
            _ => self.comment(text),
        }
    }

    /// Writes the remarks of `next`'s file that come before it, and the empty line, if it has one.
    pub fn reach(&mut self, next: Span) {
        self.write_before(next, |_, _, _| true);
        self.keep_gap(next);
    }

    /// Writes the remarks before `next` that belong to the last line: actions, and the comments
    /// that share a line with it or with them.
    pub fn write_trailing(&mut self, next: Span) {
        let file_start = Span::new(next.file, 0..0);
        let mut actions =
            self.pending.range(file_start..next).filter(|(_, kind)| **kind == Kind::Action);
        let last_action = actions.next_back().map(|(span, _)| *span);
        self.write_before(next, |sheet, span, kind| {
            Some(span) <= last_action || kind == Kind::Comment && sheet.lines_to(span) == Some(0)
        });
    }

    pub fn has_remarks_before(&self, next: Span) -> bool {
        self.pending.range(Span::new(next.file, 0..0)..next).next().is_some()
    }

    pub fn end_of(&self, file: FileId) -> Span {
        Span::new(file, self.sources[file].text.len()..self.sources[file].text.len())
    }

    fn write_before(&mut self, next: Span, is_wanted: impl Fn(&Self, Span, Kind) -> bool) {
        let file_start = Span::new(next.file, 0..0);
        while let Some((&span, &kind)) = self.pending.range(file_start..next).next()
            && is_wanted(self, span, kind)
        {
            self.pending.remove(&span);
            self.remark(span, kind);
            self.last = Some(span);
        }
    }

    fn remark(&mut self, span: Span, kind: Kind) {
        let text = self.sources.text(span);
        let mut lines =
            if kind == Kind::Comment { comment_lines(text) } else { self.code_lines(span) };
        if kind == Kind::Code && lines.len() > LONGEST_CODE_KEPT {
            // A licence often heads it.
            let body = text.trim_start_matches("%{").trim_start();
            let opening = body.split_inclusive("*/").next().filter(|it| it.starts_with("/*"));
            let pointer = format!("Not copied: {} lines of C at {}", lines.len(), self.place(span));
            lines = opening.map_or(Vec::new(), comment_lines);
            lines.push(pointer);
        }
        let is_attached = kind == Kind::Action || self.lines_to(span) == Some(0);
        if !is_attached && !lines.is_empty() {
            self.keep_gap(span);
        }
        match lines.as_slice() {
            [only] if is_attached => self.annotate(only),
            _ => lines.iter().for_each(|line| self.comment(line)),
        }
    }

    /// The file's name without its folder, so that the output does not depend on where it lies.
    pub fn place(&self, span: Span) -> String {
        format!("{}:{}", self.file_name(span.file), self.sources[span.file].line(span.start))
    }

    pub fn file_name(&self, file: FileId) -> String {
        self.sources[file].path.file_name().unwrap_or_default().to_string_lossy().replace('\n', " ")
    }

    /// The first line keeps its place relative to the others, if it stood alone in its line.
    fn code_lines(&self, span: Span) -> Vec<String> {
        let before = &self.sources[span.file].text[..span.start as usize];
        let margin = &before[before.trim_end_matches([' ', '\t']).len()..];
        let text = self.sources.text(span).trim_end();
        let starts_line =
            before[..before.len() - margin.len()].chars().next_back().is_none_or(|it| it == '\n');
        match text.split_once('\n') {
            Some((first, rest)) if !starts_line => {
                let hang =
                    if rest.lines().last().is_some_and(|it| it.trim() == "}") { "" } else { "  " };
                let rest = unindented(rest).into_iter().map(|line| format!("{hang}{line}"));
                unindented(first).into_iter().chain(rest).collect()
            }
            _ => unindented(&format!("{margin}{text}")),
        }
    }

    /// The line breaks between what was written last and `next`.
    fn lines_to(&self, next: Span) -> Option<usize> {
        let (last, file) = (self.last.filter(|it| it.file == next.file)?, &self.sources[next.file]);
        file.line(next.start).checked_sub(file.line(last.end))
    }

    fn keep_gap(&mut self, next: Span) {
        let Some(last) = self.last.filter(|_| self.lines_to(next) > Some(1)) else { return };
        let between = &self.sources[next.file].text[last.end as usize..next.start as usize];
        let mut whole_lines = between.split_inclusive('\n').skip(1).filter(|it| it.ends_with('\n'));
        if whole_lines.any(|line| line.trim().is_empty()) {
            self.gap();
        }
    }

    pub fn finish(self) -> String {
        let mut text = String::new();
        for block in self.lines.chunk_by(|line, next| !line.is_blank() && !next.is_blank()) {
            let commented = block.iter().filter(|it| it.has_code() && it.comment.is_some());
            let widths = commented.map(|it| it.code.chars().count());
            let column = widths.filter(|&it| it < COMMENT_COLUMN).max().unwrap_or(0);
            for line in block {
                let (code, padding) = (&line.code, if line.has_code() { column } else { 0 });
                let whole = match &line.comment {
                    Some(comment) if line.has_code() => format!("{code:padding$}  // {comment}"),
                    Some(comment) => format!("{code}// {comment}"),
                    None => code.clone(),
                };
                text.extend([whole.trim_end(), "\n"]);
            }
        }
        text.trim_end().to_owned() + "\n"
    }
}

impl Line {
    fn has_code(&self) -> bool {
        !self.code.trim().is_empty()
    }

    fn is_blank(&self) -> bool {
        !self.has_code() && self.comment.is_none()
    }

    fn width(&self) -> usize {
        self.code.len() + self.comment.as_ref().map_or(0, String::len)
    }
}

/// A C comment's text, without its marks or the column of stars down its side.
fn comment_lines(comment: &str) -> Vec<String> {
    let inside = comment[2..].strip_suffix("*/").unwrap_or(&comment[2..]);
    let (first, rest) = inside.split_once('\n').unwrap_or((inside, ""));
    let mut lines = unindented(rest);
    if lines.iter().all(|line| line.is_empty() || line.trim_start().starts_with('*')) {
        let unstarred: Vec<_> =
            lines.iter().map(|it| it.trim_start().trim_start_matches('*')).collect();
        lines = unindented(&unstarred.join("\n"));
    }
    lines.splice(..0, unindented(first.trim_start_matches(['*', '/', '!'])));
    lines
}

/// Without tabs, empty lines at either end, and the indentation that all lines share.
fn unindented(text: &str) -> Vec<String> {
    let lines: Vec<String> =
        text.trim_end().lines().skip_while(|it| it.trim().is_empty()).map(untabbed).collect();
    let filled = lines.iter().filter(|line| !line.is_empty());
    let indent =
        filled.map(|line| line.len() - line.trim_start_matches(' ').len()).min().unwrap_or(0);
    lines.iter().map(|line| line.get(indent..).unwrap_or_default().to_owned()).collect()
}

fn untabbed(line: &str) -> String {
    const TAB_STOP: usize = 8;
    let (mut plain, mut column) = (String::new(), 0);
    for character in line.trim_end().chars() {
        let width = if character == '\t' { TAB_STOP - column % TAB_STOP } else { 1 };
        let shown = if character.is_control() { ' ' } else { character };
        plain.extend(std::iter::repeat_n(shown, width));
        column += width;
    }
    plain
}
