//! An LR table in; the error entry of each of its blank cells out.
//!
//! A cell is blank if it has no action and no default reduction covers it, or if `%nonassoc` made
//! it an error. A state is *in* a rule if one of its kernel items belongs to the rule, or is about
//! to parse it.

use super::{Action, LrTable, State, StateId};
use crate::base::{Diagnostic, Diagnostics};
use crate::grammar::{ErrorEntry, Grammar, Remedy, Symbol, TokenId};

pub struct ErrorCells<'a> {
    grammar: &'a Grammar,
    table: &'a LrTable,
    /// For each state, the entries that fill a cell of it, in order. Empty if the grammar has none.
    by_state: Vec<Vec<u32>>,
}

impl<'a> ErrorCells<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a LrTable) -> Self {
        let states: &[State] = if grammar.error_entries.is_empty() { &[] } else { &table.states };
        let by_state = states.iter().map(|state| entries_of(grammar, state)).collect();
        Self { grammar, table, by_state }
    }

    /// The index in `Grammar::error_entries` of the entry in a cell.
    pub fn entry(&self, state: StateId, token: TokenId) -> Option<usize> {
        let entries = self.by_state.get(state.0 as usize)?.iter().map(|&entry| entry as usize);
        let is_blank = is_input(self.grammar, token) && is_blank(&self.table.states[state], token);
        entries.filter(|_| is_blank).find(|&it| is_for(&self.grammar.error_entries[it], token))
    }

    pub fn by_state(&self) -> &[Vec<u32>] {
        &self.by_state
    }

    pub fn warn_of_unused(&self, diagnostics: &mut Diagnostics) {
        let mut is_used = vec![false; self.grammar.error_entries.len()];
        for &entry in self.by_state.iter().flatten() {
            is_used[entry as usize] = true;
        }
        for (index, entry) in self.grammar.error_entries.iter().enumerate() {
            if !is_used[index] {
                let message = format!("error entry e{} fills no cell of the table", index + 1);
                diagnostics
                    .push(Diagnostic::warning(message).at(entry.span).note(self.why_unused(entry)));
            }
        }
    }

    fn why_unused(&self, entry: &ErrorEntry) -> &'static str {
        let mut states = self.table.states.iter().filter(|it| applies_in(self.grammar, entry, it));
        let has_blank = |state: &State| {
            self.grammar.terminals().any(|token| is_for(entry, token) && is_blank(state, token))
        };
        if entry.remedy == Remedy::Skip && entry.found == [TokenId::END] {
            "the end of the input cannot be skipped"
        } else if states.clone().next().is_none() {
            "no state is as it describes"
        } else if states.any(has_blank) {
            "earlier entries take all of its cells"
        } else {
            "where it applies, its tokens are shifted or a reduction is made"
        }
    }
}

fn entries_of(grammar: &Grammar, state: &State) -> Vec<u32> {
    let mut entries = Vec::new();
    if state.default_reduction.is_some() && state.forbidden.is_empty() {
        return entries;
    }
    let mut filled = grammar.token_set();
    for (index, entry) in grammar.error_entries.iter().enumerate() {
        if !applies_in(grammar, entry, state) {
            continue;
        }
        let mut fills = false;
        let mut offer = |token: TokenId| {
            fills |= is_for(entry, token) && is_blank(state, token) && filled.insert(token);
        };
        if entry.found.is_empty() {
            grammar.tokens.ids().filter(|&token| is_input(grammar, token)).for_each(&mut offer);
        }
        entry.found.iter().copied().for_each(offer);
        if fills {
            entries.push(index as u32);
        }
    }
    entries
}

fn applies_in(grammar: &Grammar, entry: &ErrorEntry, state: &State) -> bool {
    let is_within = || {
        state.kernel.iter().any(|item| {
            let production = &grammar.productions[item.production];
            let next = production.symbols.get(item.dot as usize);
            entry.within.iter().any(|&it| it == production.rule || next == Some(&Symbol::Rule(it)))
        })
    };
    entry
        .expecting
        .is_none_or(|it| matches!(state.action(it), Some(Action::Shift(_) | Action::Accept)))
        && (entry.within.is_empty() || is_within())
}

fn is_for(entry: &ErrorEntry, token: TokenId) -> bool {
    (entry.found.is_empty() || entry.found.contains(&token))
        && (token != TokenId::END || entry.remedy != Remedy::Skip)
}

fn is_blank(state: &State, token: TokenId) -> bool {
    match state.action(token) {
        None => state.default_reduction.is_none(),
        Some(action) => action == Action::Forbid,
    }
}

/// Whether the parser can meet the token in its input.
fn is_input(grammar: &Grammar, token: TokenId) -> bool {
    token != TokenId::ERROR && token != TokenId::INVALID && !grammar.tokens[token].is_skipped
}
