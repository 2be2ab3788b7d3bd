//! Which rules derive a string of given tokens: the one search behind "nullable" and "productive".

use super::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use crate::base::IdVec;

impl Grammar {
    /// Whether each rule derives some string of only the tokens that `is_allowed` passes, the empty
    /// one included. Each production counts its symbols not yet known to, so the time is linear.
    pub(crate) fn deriving(&self, is_allowed: fn(TokenId) -> bool) -> IdVec<RuleId, bool> {
        let mut uses: IdVec<RuleId, Vec<ProductionId>> =
            IdVec::filled(Vec::new(), self.rules.len());
        let mut unknown: IdVec<ProductionId, usize> = IdVec::filled(0, self.productions.len());
        let mut ready = Vec::new();
        for (id, production) in self.productions.iter_with_ids() {
            for &symbol in &production.symbols {
                match symbol {
                    Symbol::Token(token) if is_allowed(token) => continue,
                    Symbol::Token(_) => {}
                    Symbol::Rule(rule) => uses[rule].push(id),
                }
                unknown[id] += 1;
            }
            if unknown[id] == 0 {
                ready.push(production.rule);
            }
        }
        let mut derives = IdVec::filled(false, self.rules.len());
        while let Some(rule) = ready.pop() {
            if std::mem::replace(&mut derives[rule], true) {
                continue;
            }
            for &user in &uses[rule] {
                unknown[user] -= 1;
                if unknown[user] == 0 {
                    ready.push(self.productions[user].rule);
                }
            }
        }
        derives
    }

    /// Whether each rule derives the empty string.
    pub(crate) fn nullable_rules(&self) -> IdVec<RuleId, bool> {
        self.deriving(|_| false)
    }
}
