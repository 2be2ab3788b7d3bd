//! One regular expression in, regex-syntax's tree out; or an error at its own column.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir};

use crate::base::{Diagnostic, Sources, Span, limits};
use crate::grammar::Pattern;

/// The text of one pattern, with how to read it and where it stands.
pub(super) struct Text<'a> {
    pub text: &'a str,
    pub pattern: &'a Pattern,
    pub sources: &'a Sources,
    pub is_bytes: bool,
}

/// What is wrong, where, and what to do about it.
type Problem = (String, ast::Span, Option<&'static str>);

impl Text<'_> {
    /// The place of a part of the text; of the whole pattern, if it was not written verbatim.
    pub fn span(&self, part: Range<usize>) -> Span {
        let whole = self.pattern.span;
        let written = self.sources.text(whole);
        // Not `find`, which would take the `r` of `r"r"` for the text.
        let Some(start) = written.trim_end_matches('#').rfind(self.text) else { return whole };
        let start = whole.range().start + start;
        Span::new(whole.file, start + part.start..start + part.end)
    }

    /// `regex` has the layout of the text from `offset` on, if there is an offset.
    pub fn parse(&self, regex: &str, offset: Option<usize>) -> Result<Hir, Diagnostic> {
        self.translate(regex).map_err(|(message, place, help)| {
            let span = offset.map_or(self.pattern.span, |offset| {
                self.span(offset + place.start.offset..offset + place.end.offset)
            });
            let error = Diagnostic::error(format!("invalid regular expression: {message}"));
            help.into_iter().fold(error.at(span), Diagnostic::help)
        })
    }

    fn translate(&self, regex: &str) -> Result<Hir, Problem> {
        // A pair of brackets is up to four levels: repetition, group, alternation, concatenation.
        let mut parser =
            ast::parse::ParserBuilder::new().nest_limit(4 * limits::NESTING as u32).build();
        let tree = parser.parse(regex).map_err(|error| syntax_problem(&error))?;
        ast::visit(&tree, Unsupported)?;
        let mut translator = hir::translate::TranslatorBuilder::new()
            .case_insensitive(self.pattern.ignores_case)
            .unicode(!self.is_bytes)
            .utf8(!self.is_bytes)
            .build();
        translator.translate(regex, &tree).map_err(|error| {
            let help = match error.kind() {
                hir::ErrorKind::InvalidUtf8 => Some("declare `%bytes` for input that is not UTF-8"),
                hir::ErrorKind::UnicodeNotAllowed => Some("`(?u)` turns Unicode on"),
                _ => None,
            };
            (error.kind().to_string(), *error.span(), help)
        })
    }
}

fn syntax_problem(error: &ast::Error) -> Problem {
    let help = match error.kind() {
        ast::ErrorKind::UnsupportedLookAround => {
            Some("the longest match usually makes it needless; a `scan` hook can see what follows")
        }
        ast::ErrorKind::UnsupportedBackreference => Some("a `scan` hook can match the rest"),
        ast::ErrorKind::RepetitionMissing
        | ast::ErrorKind::RepetitionCountDecimalEmpty
        | ast::ErrorKind::RepetitionCountUnclosed
        | ast::ErrorKind::ClassUnclosed
        | ast::ErrorKind::GroupUnclosed
        | ast::ErrorKind::GroupUnopened => {
            Some("to match the character itself, put a backslash before it")
        }
        _ => None,
    };
    (error.kind().to_string(), *error.span(), help)
}

/// Finds what regex-syntax reads but a longest-match DFA cannot honour.
struct Unsupported;

impl ast::Visitor for Unsupported {
    type Output = ();
    type Err = Problem;

    fn finish(self) -> Result<(), Problem> {
        Ok(())
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), Problem> {
        let (message, span, help) = match tree {
            Ast::Assertion(assertion) => (
                "anchors and word boundaries are not supported",
                assertion.span,
                "a token starts where the last one ended, and takes the longest match; \
                 write `\\^` or `\\$` for the character",
            ),
            Ast::Repetition(repetition) if !repetition.greedy => (
                "lazy repetition is not supported, since a token takes the longest match",
                repetition.op.span,
                "leave the closer out of what repeats: `\"[^\"]*\"`, or `/\\*([^*]|\\*+[^*/])*\\*+/`",
            ),
            _ => return Ok(()),
        };
        Err((message.to_owned(), span, Some(help)))
    }
}
