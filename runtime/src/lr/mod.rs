//! The LR drivers: the careful machine with its recovery, and the fast loop.
//!
//! The careful machine tries a token on a fork of the stack before it reduces anything for it. So
//! at an error the stack is as the last shift left it, which makes the expected tokens exact and
//! leaves every repair open, whatever default reductions and merged states the tables have.

mod fast;
mod frame;
mod headway;
mod recovery;
mod replay;
mod stack;
mod state_stack;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

pub use fast::run_lr;
pub(crate) use fast::run_lr_until_error;
pub use frame::is_too_large_a_frame;
pub(crate) use headway::{Handover, Read, make_headway};
use recovery::Recovery;
pub(crate) use replay::explain;
use stack::{Fate, Stack};
pub use state_stack::StateStack;

use crate::engine::{Context, Machine, Method, Move, Outcome, Pause};
use crate::tables::{END, Language, LrAction, LrTables};

impl Method for LrTables {
    fn machine<'t>(&'t self, language: &'t Language, entry: u32) -> Box<dyn Machine + 't> {
        let (stack, recovery) = (Stack::new(vec![entry]), Recovery::default());
        Box::new(LrMachine { language, tables: self, stack, recovery })
    }

    #[inline]
    fn as_lr(&self) -> Option<&LrTables> {
        Some(self)
    }
}

struct LrMachine<'t> {
    language: &'t Language,
    tables: &'t LrTables,
    stack: Stack,
    recovery: Recovery,
}

/// The parts of an LR machine, borrowed.
pub struct Lr<'a> {
    language: &'a Language,
    tables: &'a LrTables,
    stack: &'a mut Stack,
    recovery: &'a mut Recovery,
}

impl LrMachine<'_> {
    fn parts(&mut self) -> Lr<'_> {
        let Self { language, tables, stack, recovery } = self;
        Lr { language, tables, stack, recovery }
    }
}

impl Machine for LrMachine<'_> {
    fn run(&mut self, context: &mut Context<'_>) -> Result<Outcome, Pause> {
        if self.recovery.is_under_way() {
            return Ok(Outcome::Blocked);
        }
        let mut parser = self.parts();
        loop {
            parser.reduce_eagerly(context)?;
            let token = context.peek()?.token;
            if !parser.accepts(token) {
                return Ok(Outcome::Blocked);
            }
            parser.commit(context, token)?;
            if token == END {
                return Ok(Outcome::Accepted);
            }
        }
    }

    fn accepts(&mut self, token: u32) -> bool {
        !self.recovery.is_under_way() && self.parts().accepts(token)
    }

    fn message(&mut self, token: u32) -> Option<String> {
        let entry = self.parts().entry(token)?;
        Some(self.language.entries.messages.get(entry).into())
    }

    fn settle(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        let mut parser = self.parts();
        let token = context.peek()?.token;
        parser.settle(context, token)?;
        let entry = parser.entry(token);
        parser.step(context, Move::Error(entry));
        Ok(())
    }

    fn as_lr(&mut self) -> Option<Lr<'_>> {
        Some(self.parts())
    }
}

impl Lr<'_> {
    #[inline]
    fn accepts(&mut self, token: u32) -> bool {
        self.stack.probe(self.tables, token) == Fate::Passes
    }

    /// Takes over the states of a fast loop.
    pub(crate) fn resume(&mut self, states: Vec<u32>) {
        *self.stack = Stack::new(states);
    }

    /// The error entry in the blank cell that `token` comes to.
    fn entry(&mut self, token: u32) -> Option<u32> {
        let Fate::FailsIn(state) = self.stack.probe(self.tables, token) else { return None };
        self.tables.error_entry(self.language, state, token)
    }

    /// Makes the reductions that need no lookahead.
    fn reduce_eagerly(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        while let Some(production) = self.tables.only_reduction(self.stack.top()) {
            self.reduce(context, production)?;
        }
        Ok(())
    }

    /// Shifts the next token, which is known to pass, after the reductions that it calls for.
    fn commit(&mut self, context: &mut Context<'_>, token: u32) -> Result<(), Pause> {
        loop {
            match self.tables.action(self.stack.top(), token) {
                LrAction::Reduce(production) => self.reduce(context, production)?,
                LrAction::Shift(state) => {
                    self.step(context, Move::Shift(Some(state)));
                    self.stack.push(state);
                    context.shift()?;
                    if token != END {
                        return Ok(());
                    }
                }
                LrAction::Accept => {
                    self.step(context, Move::Accept);
                    return Ok(());
                }
                LrAction::Error => return Ok(()),
            }
        }
    }

    /// Takes a token that does not pass as far as the blank cell where it fails.
    fn settle(&mut self, context: &mut Context<'_>, token: u32) -> Result<(), Pause> {
        match self.stack.probe(self.tables, token) {
            Fate::FailsIn(_) => self.commit(context, token),
            Fate::Passes | Fate::Endless => Ok(()),
        }
    }

    fn reduce(&mut self, context: &mut Context<'_>, production: u32) -> Result<(), Pause> {
        let depth = self.stack.depth() - self.tables.lengths.get(production) as usize;
        let below = self.stack.states()[depth - 1];
        let state = self.tables.goto(below, self.tables.rules.get(production));
        self.step(context, Move::Reduce { production, goto: Some(state) });
        self.stack.truncate(depth);
        self.stack.push(state);
        context.reduce(production)
    }

    /// A step that comes from the top state's row.
    #[inline]
    fn step(&self, context: &mut Context<'_>, action: Move) {
        context.step(self.stack.states(), Some(self.stack.top()), action);
    }
}
