//! A wrong token and what was expected in; an error with its words and places out.

use alloc::string::String;
use alloc::vec::Vec;

use super::message::{describe_fault, describe_found, describe_mismatch, describe_opener};
use super::{Details, ErrorKind, Label, Locator, TokenName};
use crate::input::Input;
use crate::lexer::Fault;
use crate::span::Span;
use crate::tables::{END, Language, Symbol};

/// How many symbols back the opener of a closer is looked for.
const OPENER_REACH: usize = 200;

/// Makes the errors of one input.
pub(crate) struct Reporter<'a> {
    pub language: &'a Language,
    pub source: &'a [u8],
    pub locator: &'a mut Locator,
}

impl Reporter<'_> {
    /// Without a message, or with an empty one, it says what was expected.
    pub fn syntax_error(
        &mut self,
        (token, span): (u32, Span),
        message: Option<String>,
        expected: &[u32],
    ) -> Details {
        let message = message.filter(|message| !message.is_empty()).unwrap_or_else(|| {
            let found = describe_found(self.language, token, self.source.slice(span));
            describe_mismatch(self.language, expected, &found)
        });
        let mut details = self.error(ErrorKind::Syntax, span, message, expected);
        details.found = Some(TokenName::new(self.language, token));
        details.is_incomplete = token == END;
        details
    }

    pub fn lexical_error(&mut self, span: Span, fault: Option<Fault>, expected: &[u32]) -> Details {
        let message = describe_fault(self.language, fault, self.source.slice(span));
        let mut details = self.error(ErrorKind::Lexical, span, message, expected);
        details.is_incomplete = fault.is_some_and(|fault| fault.is_incomplete);
        details
    }

    pub fn action_error(&mut self, span: Span) -> Details {
        self.error(ErrorKind::Action, span, String::new(), &[])
    }

    pub fn too_deep(&mut self, span: Span) -> Details {
        self.error(ErrorKind::TooDeep, span, "the input is nested past the depth limit".into(), &[])
    }

    #[inline(never)]
    pub fn error(
        &mut self,
        kind: ErrorKind,
        span: Span,
        message: String,
        expected: &[u32],
    ) -> Details {
        let mut details = Details::new(kind, self.locator.place(self.source, span), message);
        details.expected = expected.iter().map(|&it| TokenName::new(self.language, it)).collect();
        details
    }

    /// Points at the innermost opener that one of `closers` would close. `stack` is the parser's
    /// symbols, newest first: the tokens among them belong to productions that are not finished.
    pub fn label_opener(
        &mut self,
        details: &mut Details,
        closers: &[u32],
        stack: &mut dyn Iterator<Item = (Symbol, Span)>,
    ) {
        let language = self.language;
        let (mut closed, mut reach) = (Vec::new(), 0..OPENER_REACH);
        if !closers.iter().any(|&closer| language.is_closer(closer)) {
            return;
        }
        while let (Some(_), Some((symbol, span))) = (reach.next(), stack.next()) {
            let Symbol::Token(token) = symbol else { continue };
            if closed.last().is_some_and(|&closer| language.closes(closer, token)) {
                closed.pop();
            } else if closers.iter().any(|&closer| language.closes(closer, token)) {
                // An opener that was inserted is nowhere to be seen.
                if !span.is_empty() {
                    let message = describe_opener(language, token);
                    let place = self.locator.place(self.source, span);
                    details.labels = alloc::vec![Label { place, message }];
                }
                return;
            } else if language.is_closer(token) {
                closed.push(token);
            }
        }
    }
}
