//! The top-down drivers: the careful machine with its two recoveries, and the fast paths.
//!
//! The careful machine makes sure that a token will be matched before it expands anything for it.
//! So at an error the stack is as the last match left it, and the expected tokens are exact.

mod descent;
mod entries;
mod fast;
mod recover;
mod stack;

use alloc::boxed::Box;
use alloc::string::String;

pub use descent::Descent;
pub use fast::run_ll;
pub(crate) use fast::run_ll_until_error;
use recover::Recovery;
use stack::Stack;

use crate::engine::{Context, Machine, Method, Move, Outcome, Pause};
use crate::tables::{END, Language, LlTables, Op};

impl Method for LlTables {
    fn machine<'t>(&'t self, language: &'t Language, entry: u32) -> Box<dyn Machine + 't> {
        let (stack, recovery) = Default::default();
        let address = self.starts.get(entry);
        Box::new(LlMachine { language, tables: self, address, stack, recovery })
    }

    fn max_depth(&self) -> Option<usize> {
        self.descent_limit.map(|limit| limit as usize)
    }

    #[inline]
    fn as_ll(&self) -> Option<&LlTables> {
        Some(self)
    }
}

struct LlMachine<'t> {
    language: &'t Language,
    tables: &'t LlTables,
    /// Of the next instruction.
    address: u32,
    stack: Stack,
    recovery: Recovery,
}

impl Machine for LlMachine<'_> {
    fn run(&mut self, context: &mut Context<'_>) -> Result<Outcome, Pause> {
        loop {
            self.run_eagerly(context)?;
            let token = context.peek()?.token;
            if self.recovery.is_leaving && token != END || !self.accepts(token) {
                return Ok(Outcome::Blocked);
            }
            if self.expand_for(context, token)? == Op::Accept {
                if !self.recovery.is_leaving {
                    self.step(context, None, Move::Accept);
                }
                return Ok(Outcome::Accepted);
            }
            self.step(context, None, Move::Match);
            self.address += 1;
            context.shift()?;
        }
    }

    fn accepts(&mut self, token: u32) -> bool {
        self.stack.obstacle(self.tables, self.address, token).is_none()
    }

    fn message(&mut self, token: u32) -> Option<String> {
        let (entry, _) = self.entry(token, &|_| true)?;
        Some(self.language.entries.messages.get(entry).into())
    }

    fn settle(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        let token = context.peek()?.token;
        let entry = self.entry(token, &|_| true).map(|(entry, _)| entry);
        let top = self.expand_for(context, token)?;
        self.step(context, rule_of(top), Move::Error(entry));
        Ok(())
    }

    fn recover(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        self.mend(context)
    }
}

impl LlMachine<'_> {
    /// Does all that needs no lookahead.
    fn run_eagerly(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        loop {
            let top = self.run_actions(context)?;
            match rule_of(top).filter(|&rule| self.tables.has_flag(rule, LlTables::EAGER)) {
                Some(rule) => self.expand(context, top, rule, self.tables.defaults.get(rule))?,
                None => return Ok(()),
            }
        }
    }

    /// Expands rules as the table says, up to a token, the end, or a rule whose cell is blank.
    fn expand_for(&mut self, context: &mut Context<'_>, token: u32) -> Result<Op, Pause> {
        loop {
            let top = self.run_actions(context)?;
            let Some(rule) = rule_of(top) else { return Ok(top) };
            self.check_depth(context, top)?;
            match self.tables.predict(rule, token) {
                0 => return Ok(top),
                target => self.expand(context, top, rule, target)?,
            }
        }
    }

    /// Goes on to the next symbol, and returns its instruction.
    fn run_actions(&mut self, context: &mut Context<'_>) -> Result<Op, Pause> {
        loop {
            match self.tables.op(self.address) {
                Op::Reduce(production) => {
                    self.address += 1;
                    context.reduce_unobserved(production)?;
                }
                Op::Return => self.address = self.stack.pop().expect("`Accept` is at the bottom"),
                top => return Ok(top),
            }
        }
    }

    fn check_depth(&self, context: &mut Context<'_>, top: Op) -> Result<(), Pause> {
        match (top, self.tables.descent_limit) {
            (Op::Call(_), Some(_)) => context.check_depth(self.stack.open.len() + 1),
            _ => Ok(()),
        }
    }

    fn expand(
        &mut self,
        context: &mut Context<'_>,
        top: Op,
        rule: u32,
        target: u32,
    ) -> Result<(), Pause> {
        self.check_depth(context, top)?;
        let production = self.tables.production_at(target);
        self.step(context, Some(rule), Move::Expand(production));
        context.observe(&self.tables.productions, production);
        self.enter(top, target);
        Ok(())
    }

    /// Goes to `target`, so that its `Return` comes back to what follows the rule on top.
    fn enter(&mut self, top: Op, target: u32) {
        match top {
            Op::Call(_) => self.stack.open.push(self.address + 1),
            Op::CallLast(_) => self.stack.push_closing(self.address + 1),
            _ => {}
        }
        self.address = target;
    }

    /// The stack of a step is for [`LlTables::predictions`] to read.
    fn step(&mut self, context: &mut Context<'_>, row: Option<u32>, action: Move) {
        if context.wants_steps() {
            self.stack.open.push(self.address);
            context.step(&self.stack.open, row, action);
            self.stack.open.pop();
        }
    }
}

fn rule_of(op: Op) -> Option<u32> {
    match op {
        Op::Call(rule) | Op::CallLast(rule) | Op::Jump(rule) => Some(rule),
        _ => None,
    }
}
