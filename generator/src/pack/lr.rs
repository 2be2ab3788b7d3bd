//! An LR table in, the runtime's [`LrTables`] out: the same states, with the same numbers.

use takin_runtime::internal::LrCell;
use takin_runtime::v1::{Cells, Lists, LrTables, Sparse};

use super::language::pack_each;
use super::sparse::Rows;
use crate::analyse::lr::{ErrorCells, LrTable, State, StateId};
use crate::base::IdVec;
use crate::grammar::{Grammar, Symbol, TokenId};

type Edges = IdVec<StateId, u32>;

pub fn lr(grammar: &Grammar, table: &LrTable) -> LrTables {
    let (edges, reducing_states) = edges(grammar, table);
    let default_gotos = default_gotos(grammar, table);
    let default_gotos: Vec<u32> = default_gotos.into_iter().map(|it| edges[StateId(it)]).collect();
    let default = |state: &State| {
        state.default_reduction.map_or(0, |it| it.0 * 2)
            + u32::from(state.only_reduction().is_some())
    };
    LrTables {
        actions: actions(grammar, table, &edges),
        defaults: pack_each(&table.states, default),
        gotos: gotos(table, &edges, &default_gotos),
        default_gotos: Cells::pack(&default_gotos),
        reducing_states: Cells::pack(&reducing_states),
        lengths: pack_each(&grammar.productions, |production| production.symbols.len() as u32),
        rules: pack_each(&grammar.productions, |production| production.rule.0),
        entries: Lists::pack(ErrorCells::new(grammar, table).by_state()),
        may_loop: table.states.iter().any(|it| it.symbol == Some(Symbol::Token(TokenId::END))),
    }
}

/// The code of an edge into each state, and the state of each production that such a code names.
/// Where several states only reduce by one production, the first is named and the rest are not.
fn edges(grammar: &Grammar, table: &LrTable) -> (Edges, Vec<u32>) {
    let (mut edges, mut reducing_states) = (Edges::default(), vec![0; grammar.productions.len()]);
    for (id, state) in table.states.iter_with_ids() {
        let fused = state.only_reduction().filter(|&it| {
            !grammar.productions[it].symbols.is_empty() && reducing_states[it.0 as usize] == 0
        });
        if let Some(production) = fused {
            reducing_states[production.0 as usize] = id.0;
        }
        edges.push(fused.map_or(LrCell::Enter(id.0), |it| LrCell::EnterAndReduce(it.0)).encode());
    }
    (edges, reducing_states)
}

fn actions(grammar: &Grammar, table: &LrTable, edges: &Edges) -> Sparse {
    let (mut rows, mut cells) = (Rows::new(grammar.tokens.len()), Vec::new());
    for state in table.states.iter() {
        cells.clear();
        let mut shifts = &state.shifts[..];
        while let [(token, target), rest @ ..] = shifts {
            cells.extend_from_slice(&[token.0, edges[*target]]);
            shifts = rest;
        }
        let mut add = |token: TokenId, action: LrCell| cells.extend([token.0, action.encode()]);
        if state.accepts {
            add(TokenId::END, LrCell::Accept);
        }
        for &token in &state.forbidden {
            add(token, LrCell::Error);
        }
        for (production, tokens) in &state.reductions {
            if Some(*production) != state.default_reduction {
                tokens.iter().for_each(|token| add(token, LrCell::Reduce(production.0)));
            }
        }
        rows.push(&cells);
    }
    rows.pack(&|state, _| {
        let default = table.states[StateId(state as u32)].default_reduction;
        default.map_or(LrCell::Error, |production| LrCell::Reduce(production.0)).encode()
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

fn gotos(table: &LrTable, edges: &Edges, defaults: &[u32]) -> Sparse {
    let (mut rows, mut cells) = (Rows::new(defaults.len()), Vec::new());
    for state in table.states.iter() {
        cells.clear();
        for &(rule, target) in &state.gotos {
            if edges[target] != defaults[rule.0 as usize] {
                cells.extend([rule.0, edges[target]]);
            }
        }
        rows.push(&cells);
    }
    rows.pack(&|_, rule| defaults[rule])
}
