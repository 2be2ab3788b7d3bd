//! Puts `%on_error` entries into the cells of a predictive table that have no production, and
//! finds the entries that can never apply.
//!
//! A row serves every use of its rule, so a cell shows the first entry that can apply there. The
//! parser knows more: it passes over an entry whose `expecting` token cannot come next, and also
//! tries those that are `in` the rule that uses the row's.

use super::{Cell, LlTable, Rewritten};
use crate::grammar::{ErrorEntry, Grammar, RuleId, Symbol, TokenId, TokenSet};

pub fn fill(grammar: &Grammar, table: &mut LlTable) {
    if grammar.error_entries.is_empty() {
        return;
    }
    let mut sites = Sites::new(grammar);
    for rule in table.rewritten.rules() {
        for (entry, tokens) in sites.visit(table, None, Symbol::Rule(rule)).into_iter().rev() {
            for token in tokens.iter() {
                table.cells[rule][token] = Cell::Entry(entry as u32);
            }
        }
    }
    sites.visit(table, None, Symbol::Token(TokenId::END));
    for production in table.rewritten.grammar.productions.iter() {
        // A production is chosen for its first symbol, so no error is found there.
        for &symbol in production.symbols.iter().skip(1) {
            sites.visit(table, Some(production.rule), symbol);
        }
    }
    table.unused_entries = (0..sites.is_used.len()).filter(|&it| !sites.is_used[it]).collect();
}

/// Whether a rule of the rewritten grammar meets an entry's `in`.
fn is_within(entry: &ErrorEntry, rewritten: &Rewritten, rule: RuleId) -> bool {
    entry.within.is_empty() || entry.within.contains(&rewritten.source_rules[rule])
}

/// The places where an error can be found: a symbol on top of the stack, and the rule it is in.
struct Sites<'a> {
    entries: &'a [ErrorEntry],
    terminals: TokenSet,
    found: Vec<TokenSet>,
    is_used: Vec<bool>,
}

impl<'a> Sites<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let set_of = |tokens: &[TokenId]| {
            let mut set = grammar.token_set();
            tokens.iter().for_each(|&token| _ = set.insert(token));
            set
        };
        let inputs = grammar.tokens.iter_with_ids().filter(|&(id, token)| {
            !token.is_skipped && id != TokenId::ERROR && id != TokenId::INVALID
        });
        let terminals = set_of(&inputs.map(|(id, _)| id).collect::<Vec<_>>());
        let entries = &grammar.error_entries[..];
        let found = entries
            .iter()
            .map(|it| if it.found.is_empty() { terminals.clone() } else { set_of(&it.found) })
            .collect();
        Self { entries, terminals, found, is_used: vec![false; entries.len()] }
    }

    /// The entries that can apply at a site, in order, each with its tokens.
    fn visit(
        &mut self,
        table: &LlTable,
        user: Option<RuleId>,
        top: Symbol,
    ) -> Vec<(usize, TokenSet)> {
        let mut certain = table.rewritten.grammar.token_set();
        let is_nullable = table.sets.add_first(&[top], &mut certain);
        let mut possible = certain.clone();
        let mut rules = Vec::from_iter(user);
        if let Symbol::Rule(rule) = top {
            rules.push(rule);
            if is_nullable {
                possible.union_with(&table.sets.follow[rule]);
            }
        }
        let mut blank = self.terminals.clone();
        blank.subtract(&possible);
        let mut applying = Vec::new();
        for (index, entry) in self.entries.iter().enumerate() {
            let is_in_rule = entry.within.is_empty()
                || rules.iter().any(|&rule| is_within(entry, &table.rewritten, rule));
            let expects = |tokens: &TokenSet| entry.expecting.is_none_or(|it| tokens.contains(it));
            if is_in_rule && expects(&possible) && blank.intersects(&self.found[index]) {
                let mut tokens = self.found[index].clone();
                tokens.intersect_with(&blank);
                if expects(&certain) {
                    blank.subtract(&tokens);
                }
                self.is_used[index] = true;
                applying.push((index, tokens));
            }
        }
        applying
    }
}
