//! `%include`: finds every file of a grammar, and the order in which their pieces are read.

use std::path::{Path, PathBuf};

use super::cursor::string_value;
use crate::base::{Diagnostic, Diagnostics, FileId, Sources, Span, limits};
use crate::read::rust_tokens::{Kind, tokenize};

/// A stretch of one file.
pub enum Piece {
    Grammar(Span),
    /// What follows a second `%%`.
    Code(Span),
}

/// The files that a grammar has asked for.
pub struct Includes<'a> {
    read_file: &'a dyn Fn(&Path) -> Result<String, String>,
    /// Every path asked for, found or not: an edit to any of them changes the result.
    pub requested: Vec<PathBuf>,
    /// The files being read, outermost first, and those that are done, by their canonical paths.
    open: Vec<PathBuf>,
    done: Vec<PathBuf>,
    /// Where the includes of a `grammar!` are looked for.
    macro_folder: PathBuf,
}

impl<'a> Includes<'a> {
    /// `read_file` gives a file's text, or why it has none.
    pub fn new(read_file: &'a dyn Fn(&Path) -> Result<String, String>) -> Self {
        let macro_folder = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into();
        Self { read_file, requested: Vec::new(), open: Vec::new(), done: Vec::new(), macro_folder }
    }

    /// `None` after an error, since what is missing would only cause more.
    pub(super) fn load(
        &mut self,
        sources: &mut Sources,
        file: FileId,
        diagnostics: &mut Diagnostics,
    ) -> Option<Vec<Piece>> {
        let mut pieces = Vec::new();
        let outcome = self.splice(sources, file, &mut pieces);
        outcome.map_err(|error| diagnostics.push(error)).ok().map(|()| pieces)
    }

    fn splice(
        &mut self,
        sources: &mut Sources,
        file: FileId,
        pieces: &mut Vec<Piece>,
    ) -> Result<(), Diagnostic> {
        self.open.push(canonical(&sources[file].path));
        let outline = Outline::of(sources, file)?;
        let mut start = 0;
        for (name, span) in outline.includes {
            pieces.push(Piece::Grammar(Span::new(file, start..span.range().start)));
            if let Some(included) = self.open_file(sources, &name, span)? {
                self.splice(sources, included, pieces)?;
            }
            start = span.range().end;
        }
        pieces.push(Piece::Grammar(Span::new(file, start..outline.grammar_end)));
        pieces.extend(outline.code.map(Piece::Code));
        self.done.extend(self.open.pop());
        Ok(())
    }

    /// `None` for a file that is already part of the grammar.
    fn open_file(
        &mut self,
        sources: &mut Sources,
        name: &str,
        span: Span,
    ) -> Result<Option<FileId>, Diagnostic> {
        let compiler_span = sources[span.file].compiler_span(span.end - 1);
        let path = match sources[span.file].path.parent() {
            Some(folder) if compiler_span.is_none() || self.open.len() > 1 => folder.join(name),
            _ => self.macro_folder.join(name),
        };
        let identity = canonical(&path);
        if self.open.contains(&identity) {
            return Err(Diagnostic::error(format!("`{name}` includes itself"))
                .label(span, "this closes the cycle")
                .help("remove this line: all files of a grammar see each other's rules"));
        }
        if self.done.contains(&identity) {
            return Ok(None);
        }
        if self.open.len() > limits::INCLUDE_DEPTH {
            let limit = limits::INCLUDE_DEPTH;
            let message = format!("includes nest deeper than the limit of {limit}");
            return Err(Diagnostic::error(message).at(span));
        }
        self.requested.push(path.clone());
        let text = (self.read_file)(&path).map_err(|cause| Diagnostic::error(cause).at(span))?;
        let file = sources.add(path, &text);
        // The compiler has no spans for this file, so its errors fall on the `%include`.
        sources.files[file].compiler_spans.extend(compiler_span.map(|span| (0, span)));
        Ok(Some(file))
    }
}

fn canonical(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// Where a file includes others, and where its grammar ends.
struct Outline {
    includes: Vec<(String, Span)>,
    grammar_end: usize,
    code: Option<Span>,
}

impl Outline {
    fn of(sources: &Sources, file: FileId) -> Result<Self, Diagnostic> {
        let text = &sources[file].text;
        let tokens = tokenize(text, Span::new(file, 0..text.len()))?;
        let mut outline = Self { includes: Vec::new(), grammar_end: text.len(), code: None };
        let (mut rest, mut has_separator) = (tokens.as_slice(), false);
        while let [first, second, after @ ..] = rest {
            if first.is(b'%') && second.is(b'%') {
                if has_separator {
                    outline.grammar_end = first.span.range().start;
                    outline.code = Some(Span::new(file, second.span.range().end..text.len()));
                    break;
                }
                (has_separator, rest) = (true, after);
                continue;
            }
            if first.is(b'%') && second.is_word("include") {
                let is_string = |kind: Kind| matches!(kind, Kind::Quoted | Kind::RawString);
                let Some(name) = after.first().filter(|it| is_string(it.kind)) else {
                    let message = "expected a file name in quotes after `%include`";
                    return Err(Diagnostic::error(message).at(second.span));
                };
                outline.includes.push((string_value(name)?, first.span.to(name.span)));
            }
            rest = &rest[first.extent()..];
        }
        Ok(outline)
    }
}
