//! All that a machine may touch. Its methods are spread over this folder by topic.

use super::mend::LoopGuard;
use super::queue::Queue;
use super::report::Errors;
use super::symbols::Symbols;
use super::{Change, Host, Listener};
use crate::parser::Production;
use crate::tables::{Language, Productions};

/// What lasts while a push parser waits.
pub(crate) struct State {
    pub(super) queue: Queue,
    pub(super) symbols: Symbols,
    pub(super) errors: Errors,
    pub(super) guard: LoopGuard,
    pub(super) is_recovering: bool,
    pub(super) max_errors: usize,
    pub(super) max_depth: usize,
    pub(super) max_symbols: usize,
    pub(super) has_left_input: bool,
}

impl State {
    pub(super) fn new(is_recovering: bool, max_errors: usize, max_depth: usize) -> Self {
        let (queue, symbols, errors, guard) = Default::default();
        Self {
            queue,
            symbols,
            errors,
            guard,
            is_recovering,
            max_errors,
            max_depth,
            max_symbols: max_depth,
            has_left_input: false,
        }
    }
}

/// A machine's view of the input, the values and the errors.
pub struct Context<'a> {
    pub(super) language: &'a Language,
    pub(super) state: &'a mut State,
    pub(super) host: &'a mut dyn Host,
    pub(super) listener: Option<&'a mut dyn Listener>,
    pub(super) wants_steps: bool,
}

impl<'a> Context<'a> {
    pub(super) fn new(
        language: &'a Language,
        state: &'a mut State,
        host: &'a mut dyn Host,
        listener: Option<&'a mut (dyn Listener + '_)>,
    ) -> Self {
        let wants_steps = listener.as_ref().is_some_and(|listener| listener.wants_steps());
        Self { language, state, host, listener: listener.map(|it| it as _), wants_steps }
    }

    #[inline]
    pub fn language(&self) -> &'a Language {
        self.language
    }

    /// Whether [`step`](Self::step) goes anywhere, for a machine whose stack is costly to show.
    #[inline]
    pub fn wants_steps(&self) -> bool {
        self.wants_steps
    }

    /// Tells the observer of a production, which need not be one of the grammar's own.
    #[inline]
    pub fn observe(&mut self, productions: &Productions, production: u32) {
        self.host.observe_production(Production::new(productions, production));
    }

    #[inline]
    pub(super) fn tell(&mut self, change: Change) {
        if let Some(listener) = &mut self.listener {
            listener.change(change);
        }
    }
}
