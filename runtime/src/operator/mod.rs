//! The operator-precedence machine (Floyd, "Syntactic Analysis and Operator Precedence", 1963).
//!
//! Which rule a handle is, and which unit productions lie above it, can depend on all that comes
//! after. So tokens are held back from the actions until the input is accepted, and `replay` then
//! gives the actions the events of an LR parser.

mod recover;
mod replay;
mod stack;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use recover::Recovery;
use replay::Reduction;
use stack::{Decision, Stack, Top};

use crate::engine::{Context, Machine, Method, Move, Outcome, Pause};
use crate::tables::{Language, OperatorTables};

impl Method for OperatorTables {
    fn machine<'t>(&'t self, language: &'t Language, entry: u32) -> Box<dyn Machine + 't> {
        let stack = Stack::new(language, self, language.starts.get(entry));
        let (reductions, shifts, recovery) = Default::default();
        Box::new(OperatorMachine { stack, reductions, shifts, recovery })
    }
}

struct OperatorMachine<'t> {
    stack: Stack<'t>,
    reductions: Vec<Reduction>,
    /// How many tokens were shifted since the last reduction.
    shifts: usize,
    recovery: Recovery,
}

impl Machine for OperatorMachine<'_> {
    fn run(&mut self, context: &mut Context<'_>) -> Result<Outcome, Pause> {
        while !self.recovery.accepts_as_it_is {
            let token = context.peek()?.token;
            if !self.accepts(token) {
                return Ok(Outcome::Blocked);
            }
            let Decision::Shift(terminal) = self.reduce_for(context, token) else { break };
            context.check_depth(self.stack.terminals.len())?;
            self.step(context, Move::Shift(None));
            self.stack.terminals.push(terminal);
            (self.stack.operand, self.shifts) = (Default::default(), self.shifts + 1);
            context.hold()?;
        }
        self.step(context, Move::Accept);
        replay::replay(&self.stack, &self.reductions, context)?;
        Ok(Outcome::Accepted)
    }

    fn accepts(&mut self, token: u32) -> bool {
        !matches!(self.stack.outcome(token), Decision::Fault(_))
    }

    fn message(&mut self, token: u32) -> Option<String> {
        self.diagnose(token).message(self.stack.language, token)
    }

    fn settle(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        let token = context.peek()?.token;
        self.reduce_for(context, token);
        self.step(context, Move::Error(None));
        Ok(())
    }

    fn recover(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        self.mend(context)
    }
}

impl OperatorMachine<'_> {
    /// Makes the reductions that `token` calls for, and returns what is to be done next.
    fn reduce_for(&mut self, context: &mut Context<'_>, token: u32) -> Decision {
        loop {
            match self.stack.decide(self.stack.top(), token) {
                Decision::Reduce(top) => self.keep(context, top),
                next => return next,
            }
        }
    }

    fn keep(&mut self, context: &mut Context<'_>, Top { height, operand }: Top) {
        let production = self.stack.readings(operand)[0];
        self.step(context, Move::Reduce { production, goto: None });
        self.stack.terminals.truncate(height);
        self.stack.operand = operand;
        self.reductions.push(Reduction { shifts: core::mem::take(&mut self.shifts), operand });
    }

    /// The row of a step is the topmost token.
    fn step(&self, context: &mut Context<'_>, action: Move) {
        if context.wants_steps() {
            let is_repair = matches!(action, Move::Insert(_) | Move::Skip);
            let row = self.stack.terminals.last().map(|last| last.token).filter(|_| !is_repair);
            context.step(&self.stack.symbols(), row, action);
        }
    }
}
