//! A [`Grammar`] in; an [`LrTable`] out, in which every cell has one action and every state can
//! be reached.
//!
//! All methods begin with the LR(0) states. SLR and LALR only add lookaheads to them, IELR splits
//! those whose merged lookaheads would change an action, and canonical LR(1) splits them all.

mod annotations;
mod budget;
mod canonical;
mod error_cells;
mod follows;
mod ielr;
mod item_sets;
mod items;
mod loops;
mod lr0;
mod precedence;
mod resolve;
mod table;

pub use error_cells::ErrorCells;
pub use item_sets::ItemSets;
pub use loops::{Loop, find_loop};
pub use precedence::Outcome;
pub use table::{Action, Conflict, Item, LrTable, Resolution, State, StateId};

use super::sets::Sets;
use crate::base::{Diagnostic, IdVec};
use crate::grammar::{Algorithm, Grammar, ProductionId, TokenSet};
use follows::Follows;

/// Before [`resolve`], a token may have several actions in one state.
type States = IdVec<StateId, State>;

/// Fails only past a limit. For an `algorithm` that is not an LR method it builds IELR(1).
pub fn build(grammar: &Grammar, sets: &Sets, algorithm: Algorithm) -> Result<LrTable, Diagnostic> {
    Ok(resolve::resolve(grammar, algorithm, automaton(grammar, sets, algorithm)?))
}

fn automaton(grammar: &Grammar, sets: &Sets, algorithm: Algorithm) -> Result<States, Diagnostic> {
    let mut states = lr0::build(grammar)?;
    match algorithm {
        Algorithm::Lr0 => {
            let mut all = grammar.token_set();
            grammar.terminals().for_each(|token| _ = all.insert(token));
            set_lookaheads(&mut states, &|_| all.clone());
        }
        Algorithm::Slr => {
            set_lookaheads(&mut states, &|it| sets.follow[grammar.productions[it].rule].clone());
        }
        Algorithm::Lalr => {
            Follows::new(grammar, sets, &states).set_lookaheads(&mut states, &|_| true)
        }
        Algorithm::Lr1 => states = canonical::split(grammar, sets, &states)?,
        _ => states = ielr::split(grammar, sets, states)?,
    }
    Ok(states)
}

fn set_lookaheads(states: &mut States, lookaheads_of: &dyn Fn(ProductionId) -> TokenSet) {
    for (production, lookaheads) in states.iter_mut().flat_map(|state| &mut state.reductions) {
        *lookaheads = lookaheads_of(*production);
    }
}
