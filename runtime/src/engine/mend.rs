//! The changes that recovery can make, under any method. Each is recorded as a repair of the last
//! error reported, so a machine that keeps quiet about an error adds its repairs to the one before.

use alloc::vec::Vec;

use super::queue::Held;
use super::{Change, Context, Lookahead, Move, Parsed, Pause};
use crate::actions::Remedy;
use crate::error::{Details, Repair, TokenName};
use crate::span::Span;
use crate::tables::{END, ERROR, EntryRemedy, INVALID, Symbol};

/// What came of an error entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryOutcome {
    /// The error is reported and the input changed: the machine can try again.
    Applied,
    /// The error is reported, but the remedy is impossible or goes in a circle. The method's own
    /// recovery must take over, without a second report.
    Failed,
    /// The entry does not count here. Nothing has happened.
    Absent,
}

/// Keeps entries from inserting for ever before one token. A row may insert again only on a lower
/// stack than it last did, as with `(((` and its closers.
#[derive(Default)]
pub(super) struct LoopGuard {
    position: Option<usize>,
    /// Each row that has inserted here, and at what depth.
    rows: Vec<(u32, usize)>,
}

impl LoopGuard {
    fn admits(&mut self, position: usize, depth: usize, row: u32) -> bool {
        if self.position.replace(position) != Some(position) {
            self.rows.clear();
        }
        match self.rows.iter_mut().find(|known| known.0 == row) {
            Some((_, lowest)) if depth >= *lowest => return false,
            Some((_, lowest)) => *lowest = depth,
            None => self.rows.push((row, depth)),
        }
        true
    }
}

impl Context<'_> {
    /// Reports the error in `entry`'s words and carries out its remedy. `stack` and `row` are as
    /// for a step, and `accepts` says whether the machine can shift a token.
    pub fn apply_entry(
        &mut self,
        entry: u32,
        (stack, row): (&[u32], Option<u32>),
        expected: &[u32],
        accepts: &mut dyn FnMut(u32) -> bool,
    ) -> Result<EntryOutcome, Pause> {
        let (found, entries) = (self.peek()?, &self.language.entries);
        if !self.can_apply(entry) {
            return Ok(EntryOutcome::Absent);
        }
        let state = stack.last().copied().unwrap_or_default();
        if !self.state.guard.admits(self.position(), stack.len(), state) {
            return Ok(if self.has_error_here(found) {
                EntryOutcome::Failed
            } else {
                EntryOutcome::Absent
            });
        }
        let remedy = match entries.remedy(entry) {
            EntryRemedy::Stop => Remedy::Stop,
            EntryRemedy::Skip => Remedy::Skip,
            EntryRemedy::Insert(token) => Remedy::Insert(token),
            EntryRemedy::Handler => self.host.handle(entry, found.token, found.span, expected),
        };
        self.step(stack, row, Move::Error(Some(entry)));
        if !self.follows_invalid() || remedy == Remedy::Stop {
            let closers = if let Remedy::Insert(token) = remedy { &[token][..] } else { &[] };
            let message = Some(entries.messages.get(entry).into());
            let details = self.syntax_error(found, message, expected, closers);
            self.publish(details)?;
        }
        match remedy {
            Remedy::Stop => return Err(Pause::Stopped),
            Remedy::Skip if found.token != END => {
                self.step(stack, None, Move::Skip);
                self.skip()?;
            }
            Remedy::Insert(token) if token > INVALID && !found.is_inserted && accepts(token) => {
                self.step(stack, None, Move::Insert(token));
                self.insert(token, Some(entry));
            }
            _ => return Ok(EntryOutcome::Failed),
        }
        Ok(EntryOutcome::Applied)
    }

    /// Whether `entry` is anything but a handler that the host cannot run.
    pub fn can_apply(&self, entry: u32) -> bool {
        self.language.entries.remedy(entry) != EntryRemedy::Handler || self.host.has_handlers()
    }

    fn has_error_here(&self, found: Lookahead) -> bool {
        let errors = &self.state.errors;
        errors.mending.is_some_and(|last| errors.list[last].place.span == found.span)
    }

    /// Puts `token` before the next one, with the value that `entry` gives it or else its own.
    /// It must be shifted or skipped before another is inserted.
    pub fn insert(&mut self, token: u32, entry: Option<u32>) {
        let at = self.state.queue.taken_end;
        let span = Span::at(at);
        self.state.queue.inserted = Some(Lookahead { token, span, is_inserted: true, entry });
        self.record(Repair::Insert { token: TokenName::new(self.language, token), at });
    }

    /// Drops the next token, unless it is `$end`. Text that is no token is reported too.
    pub fn skip(&mut self) -> Result<(), Pause> {
        let next = self.peek()?;
        if next.token == INVALID {
            self.report_invalid(None)?;
        }
        self.state.queue.remove(next);
        if next.is_inserted {
            self.repairs().and_then(Vec::pop);
        } else if next.token != END {
            let token = TokenName::new(self.language, next.token);
            self.record(Repair::Delete { token, span: next.span.range() });
            if self.state.queue.held.is_empty() {
                self.drop_token();
            } else {
                self.state.queue.held.push_back(Held::Skipped);
                self.state.queue.held_payloads += 1;
            }
        }
        Ok(())
    }

    /// Notes that the rest of the input will be skipped: there is a value, but the parser has not
    /// reached its end.
    pub fn leave_input(&mut self) {
        self.state.has_left_input = true;
    }

    /// Pushes a rule that is not in the input, without a value.
    pub fn assume(&mut self, rule: u32) -> Result<(), Pause> {
        let (symbol, at) = (Symbol::Rule(rule), self.state.symbols.end);
        self.record(Repair::Assume { rule: self.language.name(symbol).into(), at });
        self.tell(Change::Insert(symbol, Span::at(at)));
        self.push(Parsed { symbol, span: Span::at(at), has_value: false, tokens: 1 })
    }

    /// Drops the newest symbol and its value, and returns its span.
    pub fn pop(&mut self) -> Span {
        let Some(parsed) = self.state.symbols.stack.pop() else { return Span::default() };
        if parsed.has_value {
            self.host.discard(parsed.symbol);
        }
        self.tell(Change::Pop);
        match self.repairs().and_then(|repairs| repairs.last_mut()) {
            _ if parsed.tokens == 0 => {}
            Some(Repair::Retract { tokens, span }) if parsed.span.end <= span.start => {
                *tokens += parsed.tokens;
                *span = parsed.span.join(span.clone().into()).range();
            }
            _ => self.record(Repair::Retract { tokens: parsed.tokens, span: parsed.span.range() }),
        }
        parsed.span
    }

    /// Pushes yacc's `error` token. `span` is what was popped, and the first token if it was skipped:
    /// all that has been skipped since is added.
    pub(crate) fn shift_error(&mut self, details: Details, span: Span) -> Result<(), Pause> {
        let span = match span.is_empty() {
            true => Span::at(self.state.symbols.end),
            false => Span::new(span.start, span.end.max(self.state.queue.passed_end)),
        };
        let at = self.state.queue.taken_end;
        self.record(Repair::Insert { token: TokenName::new(self.language, ERROR), at });
        self.state.symbols.end = self.state.symbols.end.max(span.end);
        self.host.shift_error(details, span);
        self.tell(Change::Error(span));
        self.push(Parsed::token(ERROR, span))
    }

    fn record(&mut self, repair: Repair) {
        if let Some(repairs) = self.repairs() {
            repairs.push(repair);
        }
    }

    fn repairs(&mut self) -> Option<&mut Vec<Repair>> {
        let errors = &mut self.state.errors;
        Some(&mut errors.list.get_mut(errors.mending?)?.repairs)
    }
}
