//! Making errors, and deciding which of them the user is told of.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Context, Lookahead, Machine, Pause, expected_tokens};
use crate::error::{Details, ErrorKind, Locator, Reporter, describe_found, find_opener};
use crate::input::Input;
use crate::span::Span;
use crate::tables::INVALID;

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
            return self.invalid_token(found.span, &expected);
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
        let mut stack = self.state.symbols.all().iter().rev().map(|it| (it.symbol, it.span));
        let opener = find_opener(self.language, closers, &mut stack);
        self.reporter().syntax_error((found.token, found.span), message, expected, opener)
    }

    /// A token of the input, as a message names it.
    pub fn describe(&self, found: Lookahead) -> String {
        describe_found(self.language, found.token, self.host.source().slice(found.span))
    }

    fn reporter(&mut self) -> Reporter<'_> {
        let (source, locator) = (self.host.source(), &mut self.state.errors.locator);
        Reporter { language: self.language, source, locator }
    }

    fn invalid_token(&mut self, span: Span, expected: &[u32]) -> Details {
        let fault = self.state.queue.fault();
        self.reporter().lexical_error(span, fault, expected)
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
        let details = self.invalid_token(found.span, &expected);
        self.publish(details)
    }

    /// At acceptance. If the end of the input has had an error already, that is the same mistake.
    pub(super) fn report_unclosed_mode(&mut self) -> Result<(), Pause> {
        let errors = &self.state.errors;
        if let Some(opener) = self.host.unclosed_mode()
            && !errors.mending.is_some_and(|last| errors.list[last].is_incomplete)
        {
            let details = self.reporter().lexical_error(opener.span, opener.fault, &[]);
            self.publish(details)?;
        }
        Ok(())
    }

    /// Reports the error that the host has kept from an action.
    #[cold]
    pub(super) fn report_failure(&mut self, span: Span) -> Result<(), Pause> {
        let details = self.reporter().action_error(span);
        self.publish(details)
    }

    #[cold]
    pub(super) fn too_deep(&mut self, span: Span) -> Pause {
        let details = self.reporter().too_deep(span);
        self.publish(details).err().unwrap_or(Pause::Stopped)
    }

    /// Stops the parse unless it recovers and has room for the error.
    pub(crate) fn publish(&mut self, details: Details) -> Result<(), Pause> {
        let errors = &mut self.state.errors;
        if errors.list.len() >= self.state.max_errors {
            return Err(Pause::Stopped);
        }
        let details = self.host.observe_error(details);
        if details.kind != ErrorKind::Action {
            errors.mending = Some(errors.list.len());
        }
        errors.list.push(details);
        if self.state.is_recovering { Ok(()) } else { Err(Pause::Stopped) }
    }
}
