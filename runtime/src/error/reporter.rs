//! A wrong token and what was expected in; an error with its words and places out.

use alloc::string::String;

use super::message::{describe_fault, describe_found, describe_mismatch, describe_opener};
use super::{Details, ErrorKind, Label, Locator, TokenName};
use crate::input::Input;
use crate::lexer::Fault;
use crate::span::Span;
use crate::tables::{END, Language, Symbol};

/// How many symbols back the opener of a closer is looked for.
const OPENER_REACH: usize = 200;

/// A token that opened a bracket, and its place.
type Opener = (u32, Span);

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
        opener: Option<Opener>,
    ) -> Details {
        let message = message.filter(|message| !message.is_empty()).unwrap_or_else(|| {
            let found = describe_found(self.language, token, self.source.slice(span));
            describe_mismatch(self.language, expected, &found)
        });
        let mut details = self.error(ErrorKind::Syntax, span, message, expected);
        details.found = Some(TokenName::new(self.language, token));
        details.is_incomplete = token == END;
        if let Some((token, span)) = opener {
            let place = self.locator.place(self.source, span);
            details.label = Some(Label { place, message: describe_opener(self.language, token) });
        }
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
    fn error(&mut self, kind: ErrorKind, span: Span, message: String, expected: &[u32]) -> Details {
        let mut details = Details::new(kind, self.locator.place(self.source, span), message);
        for &token in expected {
            details.expected.push(TokenName::new(self.language, token));
        }
        details
    }
}

/// The innermost opener that one of `closers` would close. `stack` is the parser's symbols, newest
/// first: the tokens among them belong to productions that are not finished.
pub(crate) fn find_opener(
    language: &Language,
    closers: &[u32],
    stack: &mut dyn Iterator<Item = (Symbol, Span)>,
) -> Option<Opener> {
    closers.iter().find(|&&closer| language.is_closer(closer))?;
    let (mut closed, mut depth) = ([END; OPENER_REACH], 0);
    for _ in 0..OPENER_REACH {
        let (Symbol::Token(token), span) = stack.next()? else { continue };
        if depth > 0 && language.closes(closed[depth - 1], token) {
            depth -= 1;
        } else if closers.iter().any(|&closer| language.closes(closer, token)) {
            // An opener that was inserted is nowhere to be seen.
            return (!span.is_empty()).then_some((token, span));
        } else if language.is_closer(token) {
            closed[depth] = token;
            depth += 1;
        }
    }
    None
}
