//! Panic-mode recovery, as in Aho, Lam, Sethi and Ullman, "Compilers", section 4.4.5.
//!
//! LL(1) skips the token in a blank cell, gives up the rule in a synch cell, and gives up a token
//! that does not match. Recursive descent skips input until it sees a token that it expects. What
//! is given up is inserted, in its cheapest form, so that the actions still get all their symbols.
//!
//! Every step drops a token or a symbol, so recovery ends. One mistake often takes several steps,
//! and only the first is reported.

use alloc::vec::Vec;

use super::{LlMachine, rule_of};
use crate::engine::{Context, EntryOutcome, Move, Pause, expected_tokens};
use crate::error::describe_mismatch;
use crate::tables::{END, LlTables, Op, Symbol};

/// An input that ends within this many tokens of a skip is blamed on the same mistake.
const TOKENS_TO_TRUST: usize = 3;

#[derive(Default)]
pub(super) struct Recovery {
    /// How many tokens had been matched at the last error.
    last_error: Option<usize>,
    /// Whether the start symbol is complete, and the rest of the input is being dropped.
    pub is_leaving: bool,
}

#[derive(Clone, Copy)]
enum Cure {
    Skip,
    GiveUpSymbol,
    /// The stack is empty, so nothing can read the rest of the input.
    LeaveInput,
}

impl LlMachine<'_> {
    pub(super) fn mend(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        let token = context.peek()?.token;
        if self.recovery.is_leaving {
            return context.skip();
        }
        let mut is_known = self.is_known(context, token);
        if !is_known {
            match self.try_entry(context, token)? {
                EntryOutcome::Applied => return Ok(()),
                EntryOutcome::Failed => is_known = true,
                EntryOutcome::Absent => {}
            }
        }
        let expected = if is_known { Vec::new() } else { expected_tokens(self.language, self) };
        let (top, cure) = if self.tables.descent_limit.is_some() && token != END {
            (self.run_actions(context)?, Cure::Skip)
        } else {
            let top = self.expand_for(context, token)?;
            (top, self.cure(top, token))
        };
        if !is_known {
            self.step(context, rule_of(top), Move::Error(None));
            self.report(context, top, cure, &expected)?;
        }
        self.recovery.last_error = Some(context.shifted());
        match cure {
            Cure::Skip => {
                self.step(context, None, Move::Skip);
                context.skip()
            }
            Cure::GiveUpSymbol => {
                self.step(context, None, Move::Pop);
                self.insert_top(context)
            }
            Cure::LeaveInput => {
                self.recovery.is_leaving = true;
                context.leave_input();
                context.skip()
            }
        }
    }

    /// Whether this is the mistake that was last reported.
    fn is_known(&self, context: &Context<'_>, token: u32) -> bool {
        let is_descent_at_end = self.tables.descent_limit.is_some() && token == END;
        let reach = if is_descent_at_end { TOKENS_TO_TRUST } else { 1 };
        context.follows_invalid()
            || self.recovery.last_error.is_some_and(|last| context.shifted() < last + reach)
    }

    fn cure(&self, top: Op, token: u32) -> Cure {
        match rule_of(top) {
            None if top == Op::Accept => Cure::LeaveInput,
            // Without the start symbol there would be nothing left to parse the input with.
            Some(_) if token != END && self.stack.open.is_empty() => Cure::Skip,
            Some(rule) if token != END && !self.tables.can_follow(rule, token) => Cure::Skip,
            _ => Cure::GiveUpSymbol,
        }
    }

    /// The message begins with what recovery makes of the error.
    fn report(
        &self,
        context: &mut Context<'_>,
        top: Op,
        cure: Cure,
        expected: &[u32],
    ) -> Result<(), Pause> {
        let (language, found) = (self.language, context.peek()?);
        let verdict = match (cure, top, rule_of(top)) {
            (Cure::LeaveInput, ..) => ["trailing input", ""],
            (Cure::GiveUpSymbol, Op::Match(token), _) if expected.len() > 1 => {
                ["missing ", language.display_names.get(token)]
            }
            (Cure::GiveUpSymbol, _, Some(rule))
                if self.tables.has_flag(rule, LlTables::WRITTEN) =>
            {
                ["missing ", language.name(Symbol::Rule(self.tables.sources.get(rule)))]
            }
            _ => return context.report(None, expected),
        };
        let mismatch = describe_mismatch(language, expected, &context.describe(found));
        context.report(Some([verdict[0], verdict[1], ": ", &mismatch].concat()), expected)
    }

    /// Feeds the actions the cheapest text for the symbol on top. Observers hear nothing of it.
    fn insert_top(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        let tables = self.tables;
        let top = tables.op(self.address);
        let mut pending = Vec::from([top]);
        while let Some(op) = pending.pop() {
            match (op, rule_of(op)) {
                (Op::Match(token), _) => {
                    context.insert(token, None);
                    context.shift()?;
                }
                (Op::Reduce(production), _) => context.reduce_unobserved(production)?,
                (_, Some(rule)) => match tables.completions.get(rule) {
                    0 => context.assume(tables.sources.get(rule))?,
                    target => pending.extend(tables.rest(target).rev()),
                },
                _ => {}
            }
        }
        self.address = match top {
            Op::Jump(_) => self.stack.pop().expect("`Accept` is at the bottom"),
            _ => self.address + 1,
        };
        Ok(())
    }
}
