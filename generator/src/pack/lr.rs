//! An LR table in, the runtime's [`LrTables`] out: the same states, with the same numbers.

use takin_runtime::internal::LrAction;
use takin_runtime::v1::{Cells, Lists, LrTables, Sparse};

use super::language::pack_each;
use super::sparse::Rows;
use crate::analyse::lr::{ErrorCells, LrTable, State, StateId};
use crate::base::IdVec;
use crate::grammar::{Grammar, Symbol, TokenId};

pub fn lr(grammar: &Grammar, table: &LrTable) -> LrTables {
    let default_gotos = default_gotos(grammar, table);
    let default = |state: &State| {
        state.default_reduction.map_or(0, |it| it.0 * 2)
            + u32::from(state.only_reduction().is_some())
    };
    LrTables {
        actions: actions(grammar, table),
        defaults: pack_each(&table.states, default),
        gotos: gotos(table, &default_gotos),
        default_gotos: Cells::pack(&default_gotos),
        lengths: pack_each(&grammar.productions, |production| production.symbols.len() as u32),
        rules: pack_each(&grammar.productions, |production| production.rule.0),
        entries: Lists::pack(ErrorCells::new(grammar, table).by_state()),
        may_loop: table.states.iter().any(|it| it.symbol == Some(Symbol::Token(TokenId::END))),
    }
}

fn actions(grammar: &Grammar, table: &LrTable) -> Sparse {
    let (mut rows, mut cells) = (Rows::new(grammar.tokens.len()), Vec::new());
    for state in table.states.iter() {
        cells.clear();
        let mut shifts = &state.shifts[..];
        while let [(token, target), rest @ ..] = shifts {
            cells.extend_from_slice(&[token.0, LrAction::Shift(target.0).encode()]);
            shifts = rest;
        }
        let mut add = |token: TokenId, action: LrAction| cells.extend([token.0, action.encode()]);
        if state.accepts {
            add(TokenId::END, LrAction::Accept);
        }
        for &token in &state.forbidden {
            add(token, LrAction::Error);
        }
        for (production, tokens) in &state.reductions {
            if Some(*production) != state.default_reduction {
                tokens.iter().for_each(|token| add(token, LrAction::Reduce(production.0)));
            }
        }
        rows.push(&cells);
    }
    rows.pack(&|state, _| {
        let default = table.states[StateId(state as u32)].default_reduction;
        default.map_or(LrAction::Error, |production| LrAction::Reduce(production.0)).encode()
    })
}

/// For each rule, the state to which most of its gotos lead.
fn default_gotos(grammar: &Grammar, table: &LrTable) -> Vec<u32> {
    let mut counts: IdVec<StateId, u32> = IdVec::filled(0, table.states.len());
    for state in table.states.iter() {
        for &(_, target) in &state.gotos {
            counts[target] += 1;
        }
    }
    let mut defaults = vec![0; grammar.rules.len()];
    for (id, state) in table.states.iter_with_ids() {
        if let Some(Symbol::Rule(rule)) = state.symbol
            && counts[id] > counts[StateId(defaults[rule.0 as usize])]
        {
            defaults[rule.0 as usize] = id.0;
        }
    }
    defaults
}

fn gotos(table: &LrTable, defaults: &[u32]) -> Sparse {
    let (mut rows, mut cells) = (Rows::new(defaults.len()), Vec::new());
    for state in table.states.iter() {
        cells.clear();
        for &(rule, target) in &state.gotos {
            if target.0 != defaults[rule.0 as usize] {
                cells.extend([rule.0, target.0]);
            }
        }
        rows.push(&cells);
    }
    rows.pack(&|_, rule| defaults[rule])
}
