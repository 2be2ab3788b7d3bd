//! An input that a fast path refused in; the error that the careful engine would report out.
//!
//! It reads the input again, without actions. The engine could do that, but a program that only
//! calls `parse` would then be twice the size.

use alloc::vec::Vec;

use super::fast::failing_state;
use crate::error::{Details, Reporter, find_opener};
use crate::lexer::{ScanHook, Scanner};
use crate::span::Span;
use crate::tables::{END, INVALID, LrAction, LrTables, Symbol};

struct Recogniser<'a> {
    tables: &'a LrTables,
    state: u32,
    /// The states under `state`.
    below: Vec<u32>,
    /// Only the tokens among them have their spans.
    symbols: Vec<(Symbol, Span)>,
    spare: Vec<u32>,
}

/// `None` if the input is correct after all, which takes a hook that changes its mind.
pub(crate) fn explain(
    tables: &LrTables,
    entry: u32,
    scanner: &mut Scanner<'_>,
    hook: ScanHook<'_>,
    reporter: &mut Reporter<'_>,
) -> Option<Details> {
    let (language, (below, symbols, spare, mut end)) = (reporter.language, Default::default());
    let mut parser = Recogniser { tables, state: entry, below, symbols, spare };
    let wrong = loop {
        let lexeme = scanner.next(hook);
        if lexeme.is_skipped {
            continue;
        }
        // The engine has made these when it looks for an opener.
        while let Some(production) = tables.only_reduction(parser.state) {
            parser.reduce(production);
        }
        match language.first_fitting(lexeme.token, |it| parser.failing_state(it).is_none()) {
            None => break lexeme,
            Some(END) => {
                let opener = scanner.unclosed_mode()?;
                return Some(reporter.lexical_error(opener.span, opener.fault, &[]));
            }
            Some(token) => parser.shift(token, lexeme.span),
        }
        end = lexeme.span.end;
    };
    let expected = language.terminals_that(&mut |token| parser.failing_state(token).is_none());
    if wrong.token == INVALID {
        return Some(reporter.lexical_error(wrong.span, wrong.fault, &expected));
    }
    let found = (wrong.token, if wrong.token == END { Span::at(end) } else { wrong.span });
    let entry = tables.error_entry(language, parser.failing_state(wrong.token)?, wrong.token);
    let opener = find_opener(language, &expected, &mut parser.symbols.iter().rev().copied());
    let message = entry.map(|entry| language.entries.messages.get(entry).into());
    Some(reporter.syntax_error(found, message, &expected, opener))
}

impl Recogniser<'_> {
    #[inline(never)]
    fn failing_state(&mut self, token: u32) -> Option<u32> {
        failing_state::<true>(self.tables, &self.below, self.state, token, &mut self.spare)
    }

    /// `token` is known to pass.
    #[inline(never)]
    fn shift(&mut self, token: u32, span: Span) {
        loop {
            match self.tables.look_up_action(self.state, token) {
                LrAction::Reduce(production) => self.reduce(production),
                LrAction::Shift(state) => return self.push(state, Symbol::Token(token), span),
                LrAction::Accept | LrAction::Error => return,
            }
        }
    }

    #[inline(never)]
    fn reduce(&mut self, production: u32) {
        let kept = self.below.len() - self.tables.lengths.look_up(production) as usize;
        self.state = self.below.get(kept).copied().unwrap_or(self.state);
        self.below.truncate(kept);
        self.symbols.truncate(kept);
        let rule = self.tables.rules.look_up(production);
        self.push(
            self.tables.look_up_goto(self.state, production),
            Symbol::Rule(rule),
            Span::default(),
        );
    }

    #[inline(never)]
    fn push(&mut self, state: u32, symbol: Symbol, span: Span) {
        self.below.push(core::mem::replace(&mut self.state, state));
        self.symbols.push((symbol, span));
    }
}

/// Every program links this module, so it has one copy of each look-up.
impl LrTables {
    #[inline(never)]
    pub(super) fn look_up_action(&self, state: u32, token: u32) -> LrAction {
        self.action(state, token)
    }

    /// The state after the rule of `production`.
    #[inline(never)]
    pub(super) fn look_up_goto(&self, state: u32, production: u32) -> u32 {
        self.goto(state, self.rules.look_up(production))
    }
}
