//! The careful engine: one push machine behind `takin parse`, recovery, trees, the push parser,
//! and the second reading that explains why a fast path failed.
//!
//! A [`Machine`] makes the decisions of one parsing method. It works through a [`Context`], which
//! keeps the tokens ahead, the symbols behind and the errors, and calls a [`Host`] for tokens and
//! actions. Nothing here is generic, so it is compiled once.

mod context;
mod host;
mod machine;
mod mend;
mod queue;
mod report;
mod step;
mod symbols;

use alloc::boxed::Box;
use alloc::vec::Vec;

pub use context::Context;
pub(crate) use context::State;
pub(crate) use host::{Change, Host, Listener};
pub use machine::{Machine, Method, Outcome, Pause, expected_tokens};
pub use mend::EntryOutcome;
pub use queue::Lookahead;
pub(crate) use queue::as_input;
pub use step::{Move, Step};
pub(crate) use symbols::Headway;
pub use symbols::Parsed;

use crate::error::Details;
use crate::lexer::Lexeme;
use crate::span::Span;
use crate::tables::{INVALID, Language};

/// How many errors a recovering parse reports unless it is told otherwise.
const DEFAULT_MAX_ERRORS: usize = 100;

/// The caller's bounds on one parse.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub max_errors: usize,
    /// `None` leaves it to the method.
    pub max_depth: Option<usize>,
}

impl Default for Limits {
    #[inline]
    fn default() -> Self {
        Self { max_errors: DEFAULT_MAX_ERRORS, max_depth: None }
    }
}

/// What to do with a machine that is blocked. A pointer, so that only callers of [`recover`] link it.
pub(crate) type OnError = fn(&mut dyn Machine, &mut Context<'_>) -> Result<(), Pause>;

/// One parse, which can be put aside when it runs out of tokens.
pub(crate) struct Engine<'t> {
    language: &'t Language,
    machine: Box<dyn Machine + 't>,
    state: State,
    on_error: OnError,
}

impl<'t> Engine<'t> {
    /// Without `recovery` it stops at the first error.
    pub fn new(
        language: &'t Language,
        method: &'t dyn Method,
        entry: u32,
        limits: Limits,
        recovery: Option<OnError>,
    ) -> Self {
        let max_depth = limits.max_depth.or(method.max_depth()).unwrap_or(usize::MAX);
        let mut state = State::new(recovery.is_some(), limits.max_errors.max(1), max_depth);
        if method.max_depth().is_some() {
            state.max_symbols = usize::MAX;
        }
        let (machine, on_error) = (method.machine(language, entry), recovery.unwrap_or(give_up));
        Self { language, machine, state, on_error }
    }

    /// Starts where a fast LR loop stopped. `failure` is the place of its last action's error.
    pub fn resume(
        &mut self,
        Headway { states, symbols, shifted, end }: Headway,
        failure: Option<Span>,
        host: &mut dyn Host,
    ) -> Result<(), Pause> {
        if let Some(mut parser) = self.machine.as_lr() {
            parser.resume(states);
        }
        self.state.queue = queue::Queue::after(shifted, end);
        self.state.symbols = symbols::Symbols { stack: symbols, end };
        let context = &mut Context::new(self.language, &mut self.state, host, None);
        failure.map_or(Ok(()), |place| context.fail_newest(place))
    }

    /// Parses until the input is accepted, or the host has no token yet, or the parse has failed.
    pub fn run(
        &mut self,
        host: &mut dyn Host,
        listener: Option<&mut dyn Listener>,
    ) -> Result<(), Pause> {
        let language = self.language;
        let context = &mut Context::new(language, &mut self.state, host, listener);
        while self.machine.run(context)? == Outcome::Blocked {
            let token = context.peek()?.token;
            let fallback = language.fallback(token);
            match fallback.and_then(|it| language.first_fitting(it, |it| self.machine.accepts(it)))
            {
                Some(fallback) => context.retag(fallback),
                None => (self.on_error)(&mut *self.machine, context)?,
            }
        }
        context.report_unclosed_mode()
    }

    /// Whether `token` may come next, as itself or as its fallback.
    pub fn accepts(&mut self, token: u32) -> bool {
        self.language.first_fitting(token, |token| self.machine.accepts(token)).is_some()
    }

    pub fn expected(&mut self) -> Vec<u32> {
        expected_tokens(self.language, &mut *self.machine)
    }

    /// The error that `lexeme` would be as the next token. The parse is left as it is.
    pub fn refuse(&mut self, lexeme: Lexeme, host: &mut dyn Host) -> Details {
        let context = &mut Context::new(self.language, &mut self.state, host, None);
        let found = context.lookahead_of(lexeme);
        context.diagnose(&mut *self.machine, found)
    }

    /// Whether the accepted start symbol has a value.
    pub fn has_value(&self) -> bool {
        self.state.symbols.has_value()
    }

    /// Whether the start symbol was accepted only by dropping the input after it.
    pub fn has_left_input(&self) -> bool {
        self.state.has_left_input
    }

    pub fn errors(&self) -> &[Details] {
        &self.state.errors.list
    }

    pub fn take_errors(&mut self) -> Vec<Details> {
        core::mem::take(&mut self.state.errors.list)
    }
}

fn give_up(machine: &mut dyn Machine, context: &mut Context<'_>) -> Result<(), Pause> {
    let found = context.peek()?;
    let details = context.diagnose(machine, found);
    machine.settle(context)?;
    context.publish(details)?;
    Err(Pause::Stopped)
}

/// Reports and skips text that is no token, and leaves all else to the method.
pub(crate) fn recover(machine: &mut dyn Machine, context: &mut Context<'_>) -> Result<(), Pause> {
    if context.peek()?.token == INVALID {
        let under_way = context.state.queue.fault().and_then(|fault| fault.token);
        context.report_invalid(Some(machine))?;
        context.skip()?;
        // An unfinished string was still meant for a string.
        let is_insertable = |token: &u32| context.language.insert_costs.get(*token) != 0;
        if let Some(token) = under_way.filter(is_insertable).filter(|&it| machine.accepts(it)) {
            context.insert(token, None);
        }
        return Ok(());
    }
    match machine.as_lr() {
        Some(mut parser) => parser.recover(context),
        None => machine.recover(context),
    }
}
