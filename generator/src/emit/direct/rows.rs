//! Finds the shifts that many states have in common, such as those that begin an expression, so
//! that their code is written once.

use super::marks::Marks;
use crate::analyse::lr::{LrTable, State, StateId};
use crate::base::{IdVec, Sort};
use crate::grammar::TokenId;

/// A row of shifts shorter than this is cheaper to repeat than to share.
const SHORTEST_SHARED_ROW: usize = 3;

/// Sorted by token.
pub type Row = Vec<(TokenId, StateId)>;

/// The rows that several states shift by, and each state's. A state may use only part of its row.
pub fn shared_rows(
    table: &LrTable,
    marks: &Marks<'_>,
) -> (Vec<Row>, IdVec<StateId, Option<usize>>) {
    let (mut rows, mut row_of) = (Vec::<Row>::new(), IdVec::filled(None, table.states.len()));
    let is_common = |&(_, target): &(TokenId, StateId)| marks.predecessors[target].len() > 1;
    let common = |(id, state)| (id, real_shifts(state).filter(is_common).collect());
    let mut wanted: Vec<(StateId, Row)> = table.states.iter_with_ids().map(common).collect();
    wanted.retain(|(_, row)| row.len() >= SHORTEST_SHARED_ROW);
    wanted.arrange_by_key(|(state, row)| (usize::MAX - row.len(), *state));
    for (state, row) in wanted {
        let covers = |other: &Row| row.iter().all(|shift| other.binary_search(shift).is_ok());
        let found = rows.iter().position(covers);
        row_of[state] = found.or(Some(rows.len()));
        rows.extend(found.is_none().then_some(row));
    }
    (rows, row_of)
}

/// The lexer never yields `error`.
pub fn real_shifts(state: &State) -> impl Iterator<Item = (TokenId, StateId)> + '_ {
    state.shifts.iter().copied().filter(|&(token, _)| token != TokenId::ERROR)
}
