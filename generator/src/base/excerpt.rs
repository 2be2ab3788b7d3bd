//! A diagnostic's labels in; the source to show for them out. The renderer scans all it is given,
//! and draws every label, so what comes out is bounded however large the grammar or its lines.

use annotate_snippets::{Annotation, AnnotationKind, Element, Origin, Snippet};

use super::diagnostic::Label;
use super::source::SourceFile;

/// Bytes from a file's first label to its last, past which each is shown alone.
const LONGEST_EXCERPT: usize = 256 << 10;

/// Bytes in a line that is shown whole.
const LONGEST_LINE: usize = 1_000;

/// Bytes shown of a label that stands alone, and on each side of it.
const WINDOW: usize = 40;

/// `labels` are all in `file`, each with whether it is the diagnostic's primary one.
pub(super) fn excerpts<'a>(file: &'a SourceFile, labels: &[(&'a Label, bool)]) -> Vec<Element<'a>> {
    let ranges = || labels.iter().map(|(label, _)| label.span.range());
    let start = file.line_range(ranges().map(|it| it.start).min().unwrap_or(0)).start;
    let end = file.line_range(ranges().map(|it| it.end).max().unwrap_or(0)).end;
    let lines = &file.text[start..end];
    if lines.len() > LONGEST_EXCERPT || lines.split('\n').any(|line| line.len() > LONGEST_LINE) {
        return labels
            .iter()
            .flat_map(|&(label, is_primary)| alone(file, label, is_primary))
            .collect();
    }
    let annotations = labels.iter().map(|&(label, is_primary)| {
        let range = label.span.range();
        annotation(label, is_primary, range.start - start..range.end - start)
    });
    let snippet = Snippet::source(lines).line_start(file.line(start as u32));
    vec![snippet.path(file.path.to_string_lossy()).annotations(annotations).into()]
}

/// The start of one label with the text around it. The renderer would count the column from the
/// cut, so the place is given apart.
fn alone<'a>(file: &'a SourceFile, label: &'a Label, is_primary: bool) -> [Element<'a>; 2] {
    let (text, range) = (&file.text, label.span.range());
    let line = file.line_range(range.start);
    let forward = |from: usize| {
        (from + WINDOW..line.end).find(|&at| text.is_char_boundary(at)).unwrap_or(line.end)
    };
    let mut earlier = (line.start..range.start.saturating_sub(WINDOW)).rev();
    let start = earlier.find(|&at| text.is_char_boundary(at)).unwrap_or(line.start);
    let label_end = range.end.min(forward(range.start));
    let end = forward(label_end);
    let cut = |is_cut| if is_cut { "..." } else { "" };
    let (before, after) = (cut(start > line.start), cut(end < line.end));
    let shown = |at: usize| before.len() + at - start;
    let (number, column) = file.line_and_column(label.span.start);
    let origin = Origin::path(file.path.to_string_lossy()).line(number).char_column(column);
    let snippet = Snippet::source(format!("{before}{}{after}", &text[start..end]))
        .line_start(number)
        .annotation(annotation(label, is_primary, shown(range.start)..shown(label_end)));
    [origin.into(), snippet.into()]
}

/// The renderer starts a snippet that has no path with a `:::` and nothing after it.
pub(super) fn without_empty_places(rendered: &str) -> String {
    let is_empty_place =
        |line: &str| !line.contains('|') && line.trim_end_matches("\x1b[0m").ends_with("::: ");
    rendered.split('\n').filter(|line| !is_empty_place(line)).collect::<Vec<_>>().join("\n")
}

fn annotation(label: &Label, is_primary: bool, range: std::ops::Range<usize>) -> Annotation<'_> {
    let kind = if is_primary { AnnotationKind::Primary } else { AnnotationKind::Context };
    kind.span(range).label((!label.text.is_empty()).then(|| clipped(&label.text)))
}

/// Words may quote the grammar, and so be of any length. Each line of them is cut short.
pub(super) fn clipped(words: &str) -> String {
    let mut lines = Vec::new();
    for line in words.split('\n') {
        lines.push(match line.char_indices().nth(LONGEST_LINE) {
            Some((end, _)) => format!("{}...", &line[..end]),
            None => line.to_owned(),
        });
    }
    lines.join("\n")
}
