//! The symbols behind the machine, which mirror the host's stacks of values.
//!
//! A symbol may lack a value: its action failed, or it was inserted and has none to insert. A
//! production over such a symbol runs no action and lacks a value in turn, while the parse and
//! all other actions go on.

use alloc::vec::Vec;

use super::queue::{Held, Lookahead};
use super::{Change, Context, Pause};
use crate::span::Span;
use crate::tables::Symbol;

/// A symbol that has been shifted or reduced to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parsed {
    pub symbol: Symbol,
    pub span: Span,
    pub(super) has_value: bool,
    /// How many tokens it covers, inserted ones included.
    pub(super) tokens: usize,
}

impl Parsed {
    #[inline]
    pub(crate) fn token(token: u32, span: Span) -> Self {
        Self { symbol: Symbol::Token(token), span, has_value: true, tokens: 1 }
    }

    /// `symbol` in place of `parts`. If they have no text it is at `end`, after the last token.
    #[inline]
    pub(crate) fn over(symbol: Symbol, parts: &[Self], end: usize) -> Self {
        let mut whole = Self { symbol, span: Span::at(end), has_value: true, tokens: 0 };
        for part in parts {
            whole.span = whole.span.join(part.span);
            whole.has_value &= part.has_value;
            whole.tokens += part.tokens;
        }
        whole
    }
}

/// What a fast LR loop has done with an input that is correct so far.
pub(crate) struct Headway {
    pub states: Vec<u32>,
    pub symbols: Vec<Parsed>,
    pub shifted: usize,
    /// The end of the last token shifted.
    pub end: usize,
}

#[derive(Default)]
pub(super) struct Symbols {
    pub stack: Vec<Parsed>,
    /// The end of the last token of the input that was shifted.
    pub end: usize,
}

impl Symbols {
    pub fn all(&self) -> &[Parsed] {
        &self.stack
    }

    pub fn has_value(&self) -> bool {
        matches!(self.stack[..], [Parsed { has_value: true, .. }])
    }
}

impl Context<'_> {
    /// The symbols shifted and reduced so far, oldest first.
    pub fn symbols(&self) -> &[Parsed] {
        self.state.symbols.all()
    }

    /// Shifts the token just peeked at. Nothing may be held.
    pub fn shift(&mut self) -> Result<(), Pause> {
        let next = self.take()?;
        self.push_token(next)
    }

    /// Shifts the oldest token that is held.
    pub fn shift_held(&mut self) -> Result<(), Pause> {
        if let Some(Held::Taken(next)) = self.state.queue.held.pop_front() {
            self.state.queue.held_payloads -= usize::from(next.has_payload());
            self.push_token(next)?;
        }
        while let Some(Held::Skipped) = self.state.queue.held.front() {
            self.state.queue.held.pop_front();
            self.state.queue.held_payloads -= 1;
            self.drop_token();
        }
        Ok(())
    }

    pub(super) fn drop_token(&mut self) {
        self.host.drop_payload();
        self.tell(Change::Skip);
    }

    fn push_token(&mut self, next: Lookahead) -> Result<(), Pause> {
        let Lookahead { token, mut span, entry, .. } = next;
        let has_value = if next.has_payload() {
            self.state.symbols.end = span.end;
            self.tell(Change::Shift(token));
            match self.host.shift(token, span) {
                Ok(()) => true,
                Err(place) => {
                    self.report_failure(place)?;
                    self.value_for_absent(token, None, span)?
                }
            }
        } else {
            span = Span::at(self.state.symbols.end);
            self.tell(Change::Insert(Symbol::Token(token), span));
            self.value_for_absent(token, entry, span)?
        };
        self.push(Parsed { has_value, ..Parsed::token(token, span) })
    }

    /// Reports that the action of the newest symbol failed at `place`, before the engine took over.
    pub(super) fn fail_newest(&mut self, place: Span) -> Result<(), Pause> {
        self.report_failure(place)?;
        let Some(newest) = self.state.symbols.stack.pop() else { return Ok(()) };
        let has_value = match newest.symbol {
            Symbol::Token(token) => self.value_for_absent(token, None, newest.span)?,
            Symbol::Rule(_) => false,
        };
        self.push(Parsed { has_value, ..newest })
    }

    fn value_for_absent(
        &mut self,
        token: u32,
        entry: Option<u32>,
        at: Span,
    ) -> Result<bool, Pause> {
        let pushed = self.host.shift_inserted(token, entry, at);
        pushed.or_else(|place| self.report_failure(place).map(|()| false))
    }

    /// Tells the observer of one of the grammar's productions, and applies it.
    #[inline]
    pub fn reduce(&mut self, production: u32) -> Result<(), Pause> {
        self.observe(&self.language.productions, production);
        self.reduce_unobserved(production)
    }

    /// Applies a production of the grammar to the newest symbols.
    pub fn reduce_unobserved(&mut self, production: u32) -> Result<(), Pause> {
        let Symbols { stack, end } = &self.state.symbols;
        let start = stack.len() - self.language.length_of(production);
        let symbol = Symbol::Rule(self.language.rule_of(production));
        let whole = Parsed::over(symbol, &stack[start..], *end);
        let Parsed { span, mut has_value, .. } = whole;
        let context = self.language.contexts.get(production) as usize;
        has_value &= stack[start - context..start].iter().all(|parsed| parsed.has_value);
        if !has_value {
            for parsed in stack[start..].iter().rev().filter(|parsed| parsed.has_value) {
                self.host.discard(parsed.symbol);
            }
        }
        self.state.symbols.stack.truncate(start);
        self.tell(Change::Reduce(production, span));
        if has_value && let Err(place) = self.host.reduce(production) {
            self.report_failure(place)?;
            has_value = false;
        }
        self.push(Parsed { has_value, ..whole })
    }

    #[inline]
    pub(super) fn push(&mut self, parsed: Parsed) -> Result<(), Pause> {
        self.state.symbols.stack.push(parsed);
        if self.state.symbols.stack.len() > self.state.max_symbols {
            return Err(self.too_deep(parsed.span));
        }
        Ok(())
    }

    /// Stops the parse if `depth` is past the limit: for a stack that grows ahead of the symbols.
    #[inline]
    pub fn check_depth(&mut self, depth: usize) -> Result<(), Pause> {
        if depth > self.state.max_depth {
            let span = self.peek()?.span;
            return Err(self.too_deep(span));
        }
        Ok(())
    }
}
