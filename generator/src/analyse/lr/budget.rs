//! Keeps an automaton under construction within the limits on its states and its memory.

use super::State;
use crate::base::{Diagnostic, limits};
use crate::grammar::Grammar;

pub struct Budget<'a> {
    grammar: &'a Grammar,
    method: &'static str,
    help: &'static str,
    bytes: usize,
}

impl<'a> Budget<'a> {
    /// `method` names the automaton in a refusal, and `help` says what to do about it.
    pub fn new(grammar: &'a Grammar, method: &'static str, help: &'static str) -> Self {
        Self { grammar, method, help, bytes: 0 }
    }

    /// The size of one set of tokens.
    pub fn set_bytes(&self) -> usize {
        16 + self.grammar.tokens.len() / 8
    }

    /// Accounts for `state`, at a time when `count` states are known.
    pub fn add_state(&mut self, state: &State, count: usize) -> Result<(), Diagnostic> {
        if count > limits::LR_STATES {
            return Err(self.refuse(&format!("has more than {} states", limits::LR_STATES)));
        }
        let pairs = state.kernel.len() + state.shifts.len() + state.gotos.len();
        self.add_bytes(size_of::<State>() + 8 * pairs + state.reductions.len() * self.set_bytes())
    }

    pub fn add_bytes(&mut self, bytes: usize) -> Result<(), Diagnostic> {
        self.bytes += bytes;
        if self.bytes > limits::LR_BYTES {
            return Err(self.refuse(&format!("needs more than {} MiB", limits::LR_BYTES >> 20)));
        }
        Ok(())
    }

    fn refuse(&self, excess: &str) -> Diagnostic {
        Diagnostic::error(format!("the {} automaton {excess}, which is the limit", self.method))
            .label(self.grammar.rules[self.grammar.starts[0]].span, "in the parser for this rule")
            .help(self.help)
    }
}
