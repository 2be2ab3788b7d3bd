//! Finds and applies the `%on_error` entry for the cell that a wrong token comes to.
//!
//! The entry is applied before any rule is left empty on that token's account, so that after a
//! skip everything that could come next still can.

use alloc::vec::Vec;

use super::{LlMachine, rule_of};
use crate::engine::{Context, EntryOutcome, Pause, expected_tokens};
use crate::tables::INVALID;

impl LlMachine<'_> {
    /// The entry, and the address of the symbol in whose row it is.
    pub(super) fn entry(&self, token: u32, can_apply: &dyn Fn(u32) -> bool) -> Option<(u32, u32)> {
        let tables = self.tables;
        if tables.entry_rules.is_empty() || token == INVALID {
            return None;
        }
        let obstacle = self.stack.obstacle(tables, self.address, token)?;
        let rules = [Some(tables.rule_at(obstacle)), rule_of(tables.op(obstacle))];
        let sources = rules.map(|rule| rule.map(|rule| tables.sources.get(rule)));
        let applies = |&entry: &u32| {
            let mut within = tables.entry_rules.get(entry);
            let expecting = tables.entry_expects.get(entry).checked_sub(1);
            can_apply(entry)
                && (within.len() == 0 || within.any(|rule| sources.contains(&Some(rule))))
                && expecting
                    .is_none_or(|it| self.stack.obstacle(tables, self.address, it).is_none())
        };
        let row = (0..tables.entry_rules.len() as u32).filter(applies);
        Some((self.language.entries.first_for(row, token)?, obstacle))
    }

    pub(super) fn try_entry(
        &mut self,
        context: &mut Context<'_>,
        token: u32,
    ) -> Result<EntryOutcome, Pause> {
        let Some((entry, obstacle)) = self.entry(token, &|entry| context.can_apply(entry)) else {
            return Ok(EntryOutcome::Absent);
        };
        let expected: Vec<u32> = expected_tokens(self.language, self);
        let row = rule_of(self.tables.op(obstacle));
        self.stack.open.push(self.address);
        let accepts = &mut |token| expected.contains(&token);
        let outcome = context.apply_entry(entry, (&self.stack.open, row), &expected, accepts);
        self.stack.open.pop();
        outcome
    }
}
