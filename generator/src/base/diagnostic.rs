//! Errors and warnings about a grammar, and their rendering in rustc's style.

use annotate_snippets::{Group, Level, Renderer};

use super::excerpt::{clipped, excerpts, without_empty_places};
use super::{Sources, Span};

/// More than this many of one severity bury the first, which is the one to fix.
const MOST_RENDERED: usize = 50;

/// Labels drawn for one diagnostic.
const MOST_LABELS: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Warning,
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

/// One finding. Its first label is its primary place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    pub helps: Vec<String>,
}

impl Diagnostic {
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { severity, message, labels: Vec::new(), notes: Vec::new(), helps: Vec::new() }
    }

    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message)
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message)
    }

    pub fn at(self, span: Span) -> Self {
        self.label(span, "")
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.helps.push(text.into());
        self
    }

    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let level = match self.severity {
            Severity::Warning => Level::WARNING,
            Severity::Error => Level::ERROR,
        };
        let mut group = Group::with_title(level.primary_title(clipped(&self.message)));
        let shown = &self.labels[..self.labels.len().min(MOST_LABELS)];
        let mut files = Vec::new();
        for label in shown {
            if !files.contains(&label.span.file) {
                files.push(label.span.file);
            }
        }
        for file in files {
            let labels = shown.iter().enumerate().filter(|(_, it)| it.span.file == file);
            let labels: Vec<_> = labels.map(|(position, label)| (label, position == 0)).collect();
            group = group.elements(excerpts(&sources[file], &labels));
        }
        if shown.len() < self.labels.len() {
            let note = format!("{} more places are not shown", self.labels.len() - shown.len());
            group = group.element(Level::NOTE.message(note));
        }
        for note in &self.notes {
            group = group.element(Level::NOTE.message(clipped(note)));
        }
        for help in &self.helps {
            group = group.element(Level::HELP.message(clipped(help)));
        }
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        without_empty_places(&renderer.render(&[group]))
    }
}

/// All findings of one run, in the order found.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    pub list: Vec<Diagnostic>,
}

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.list.push(diagnostic);
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.list.iter().filter(|it| it.severity == severity).count()
    }

    pub fn has_errors(&self) -> bool {
        self.count(Severity::Error) > 0
    }

    /// Whether a further finding is too far down to be worth a pass over the grammar, such as the
    /// search for a near name.
    pub fn is_crowded(&self) -> bool {
        self.list.len() > 2 * MOST_RENDERED
    }

    /// Warnings, then errors, each followed by an empty line.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let mut text = String::new();
        for (severity, name) in [(Severity::Warning, "warnings"), (Severity::Error, "errors")] {
            let mut matching = self.list.iter().filter(|it| it.severity == severity);
            for diagnostic in matching.by_ref().take(MOST_RENDERED) {
                text += &diagnostic.render(sources, colour);
                text += "\n\n";
            }
            let hidden = matching.count();
            if hidden > 0 {
                text += &format!("note: {hidden} more {name} are not shown\n\n");
            }
        }
        text
    }
}
