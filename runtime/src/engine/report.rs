//! Making errors, and deciding which of them the user is told of.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Context, Lookahead, Machine, Pause, expected_tokens};
use crate::error::{
    Details, ErrorKind, Label, Locator, TokenName, describe_fault, describe_found,
    describe_mismatch,
};
use crate::input::Input;
use crate::lexer::Fault;
use crate::span::Span;
use crate::tables::{END, INVALID, Symbol};

/// How many symbols back the opener of a closer is looked for.
const OPENER_REACH: usize = 200;

#[derive(Default)]
pub(super) struct Errors {
    pub list: Vec<Details>,
    /// The last error in the input, to which repairs are added.
    pub mending: Option<usize>,
    /// How many tokens had been shifted at the last text that was no token, and where it ended.
    last_invalid: Option<(usize, usize)>,
    locator: Locator,
}

impl Context<'_> {
    /// Reports a syntax error at the next token. Without a message it says what was expected.
    pub fn report(&mut self, message: Option<String>, expected: &[u32]) -> Result<(), Pause> {
        let found = self.peek()?;
        let details = self.syntax_error(found, message, expected, expected);
        self.publish(details)
    }

    /// Whether no token has been shifted since text that was no token. A syntax error here is
    /// most likely the same mistake, and is mended without a report.
    pub fn follows_invalid(&self) -> bool {
        self.state.errors.last_invalid.is_some_and(|(shifted, _)| shifted == self.shifted())
    }

    /// The error that `found` is to a machine that does not accept it.
    pub(super) fn diagnose(&mut self, machine: &mut dyn Machine, found: Lookahead) -> Details {
        let expected = expected_tokens(self.language, machine);
        if found.token == INVALID {
            return self.lexical_error(found.span, self.state.queue.fault(), &expected);
        }
        self.syntax_error(found, machine.message(found.token), &expected, &expected)
    }

    /// It points at the innermost opener that one of `closers` would close.
    pub(crate) fn syntax_error(
        &mut self,
        found: Lookahead,
        message: Option<String>,
        expected: &[u32],
        closers: &[u32],
    ) -> Details {
        let message = match message {
            Some(message) if !message.is_empty() => message,
            _ => describe_mismatch(self.language, expected, &self.describe(found)),
        };
        let mut details = self.details(ErrorKind::Syntax, found.span, message, expected);
        details.found = Some(TokenName::new(self.language, found.token));
        details.is_incomplete = found.token == END;
        if let Some((opener, span)) = self.opener(closers) {
            let place = self.state.errors.locator.place(self.host.source(), span);
            let message = String::from("to match this ") + self.language.display_names.get(opener);
            details.labels.push(Label { place, message });
        }
        details
    }

    /// A token of the input, as a message names it.
    pub fn describe(&self, found: Lookahead) -> String {
        describe_found(self.language, found.token, self.host.source().slice(found.span))
    }

    /// Tokens still on the stack belong to productions that are not finished.
    fn opener(&self, closers: &[u32]) -> Option<(u32, Span)> {
        let openers = &self.language.openers;
        closers.iter().find(|&&closer| openers.get(closer).len() > 0)?;
        let closes = |closer: u32, token: u32| openers.get(closer).any(|opener| opener == token);
        let mut closed = Vec::new();
        for parsed in self.symbols().iter().rev().take(OPENER_REACH) {
            let Symbol::Token(token) = parsed.symbol else { continue };
            if closed.last().is_some_and(|&closer| closes(closer, token)) {
                closed.pop();
            } else if closers.iter().any(|&closer| closes(closer, token)) {
                return Some((token, parsed.span)).filter(|_| !parsed.span.is_empty());
            } else if openers.get(token).len() > 0 {
                closed.push(token);
            }
        }
        None
    }

    fn lexical_error(&mut self, span: Span, fault: Option<Fault>, expected: &[u32]) -> Details {
        let message = describe_fault(self.language, fault, self.host.source().slice(span));
        let mut details = self.details(ErrorKind::Lexical, span, message, expected);
        details.is_incomplete = fault.is_some_and(|fault| fault.is_incomplete);
        details
    }

    fn details(&mut self, kind: ErrorKind, span: Span, message: String, tokens: &[u32]) -> Details {
        let place = self.state.errors.locator.place(self.host.source(), span);
        let mut details = Details::new(kind, place, message);
        details.expected = tokens.iter().map(|&it| TokenName::new(self.language, it)).collect();
        details
    }

    /// Reports that the next token is `INVALID`, unless it continues a run that has been reported.
    pub(super) fn report_invalid(
        &mut self,
        machine: Option<&mut dyn Machine>,
    ) -> Result<(), Pause> {
        let found = self.peek()?;
        let now = (self.shifted(), found.span.end);
        let last = self.state.errors.last_invalid.replace(now);
        if last == Some(now) || last == Some((now.0, found.span.start)) {
            return Ok(());
        }
        let expected = machine.map_or_else(Vec::new, |it| expected_tokens(self.language, it));
        let details = self.lexical_error(found.span, self.state.queue.fault(), &expected);
        self.publish(details)
    }

    /// At acceptance. If the end of the input has had an error already, that is the same mistake.
    pub(super) fn report_unclosed_mode(&mut self) -> Result<(), Pause> {
        let errors = &self.state.errors;
        if let Some(opener) = self.host.unclosed_mode()
            && !errors.mending.is_some_and(|last| errors.list[last].is_incomplete)
        {
            let details = self.lexical_error(opener.span, opener.fault, &[]);
            self.publish(details)?;
        }
        Ok(())
    }

    /// Reports the error that the host has kept from an action.
    #[cold]
    pub(super) fn report_failure(&mut self, span: Span) -> Result<(), Pause> {
        let details = self.details(ErrorKind::Action, span, String::new(), &[]);
        self.publish(details)
    }

    #[cold]
    pub(super) fn too_deep(&mut self, span: Span) -> Pause {
        let details = Details::too_deep(self.state.errors.locator.place(self.host.source(), span));
        self.publish(details).err().unwrap_or(Pause::Stopped)
    }

    /// Stops the parse unless it recovers and has room for the error.
    pub(crate) fn publish(&mut self, details: Details) -> Result<(), Pause> {
        let errors = &mut self.state.errors;
        if errors.list.len() >= self.state.max_errors {
            return Err(Pause::Stopped);
        }
        self.host.observe_error(&details);
        if details.kind != ErrorKind::Action {
            errors.mending = Some(errors.list.len());
        }
        errors.list.push(details);
        if self.state.is_recovering { Ok(()) } else { Err(Pause::Stopped) }
    }
}
