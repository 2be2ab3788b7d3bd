//! ACTION and GOTO, compressed by row displacement (Tarjan and Yao, "Storing a Sparse Table").
//!
//! A row keeps only the cells that differ from a default: the state's default reduction, or the
//! rule's commonest goto. Equal rows are stored once, and the rest are slid over one another until
//! no two cells meet and no two rows begin together. The rows `[a . b]` and `[. c d]` become
//!
//! ```text
//! bases   0 2
//! values  a . b c d
//! columns 0 . 2 1 2
//! ```
//!
//! and a cell is the row's own if its column is the one asked for. States keep their numbers.
//!
//! An edge into a state that can only reduce names that production and not the state, so the fast
//! loop shifts and reduces on one lookup. `reducing_states` gives the state to those who show it.

use super::{Cells, INVALID, Language, Lists};

/// A table in which most cells are blank. Small ones are stored whole, without `columns`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sparse {
    pub bases: Cells,
    pub values: Cells,
    pub columns: Cells,
}

impl Sparse {
    #[inline(always)]
    pub(super) fn get(&self, row: u32, column: u32) -> Option<u32> {
        let at = self.bases.get(row) + column;
        if self.columns.is_empty() || self.columns.get(at) == column {
            Some(self.values.get(at))
        } else {
            None
        }
    }
}

/// A cell of ACTION.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LrAction {
    Error,
    Accept,
    Shift(u32),
    Reduce(u32),
}

/// A cell of ACTION or GOTO as it is stored: a number, and two bits that say what it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LrCell {
    Error,
    Accept,
    /// An edge to this state.
    Enter(u32),
    Reduce(u32),
    /// An edge to the state that reduces by this production, whatever comes next.
    EnterAndReduce(u32),
}

impl LrCell {
    /// No edge leads to state 0 and production 0 is never reduced, so their codes are free.
    #[inline(always)]
    pub fn encode(self) -> u32 {
        match self {
            Self::Error => 0,
            Self::Accept => 1,
            Self::Enter(state) => state * 4,
            Self::Reduce(production) => production * 4 + 1,
            Self::EnterAndReduce(production) => production * 4 + 2,
        }
    }

    #[inline(always)]
    fn decode(code: u32) -> Self {
        if code & 2 != 0 {
            return Self::EnterAndReduce(code / 4);
        }
        match (code & 1, code / 4) {
            (0, 0) => Self::Error,
            (0, state) => Self::Enter(state),
            (_, 0) => Self::Accept,
            (_, production) => Self::Reduce(production),
        }
    }
}

/// An LR automaton. State `i` is the start state of start symbol `i`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LrTables {
    /// Encoded [`LrCell`]s, by state and token.
    pub actions: Sparse,
    /// For each state, twice its default reduction or 0, plus 1 if it has no other action.
    pub defaults: Cells,
    /// Encoded edges, by state and rule.
    pub gotos: Sparse,
    pub default_gotos: Cells,
    /// For each production that an edge names, the state that the edge leads to.
    pub reducing_states: Cells,
    /// For each production, the number of its symbols.
    pub lengths: Cells,
    /// For each production, its rule.
    pub rules: Cells,
    /// For each state, the error entries that can fill its blank cells. Empty if there are none.
    pub entries: Lists,
    /// Whether `$end` is shifted somewhere. That may go on for ever, so no fast path may run.
    /// Reductions alone always end: the generator refuses a table in which they do not.
    pub may_loop: bool,
}

impl LrTables {
    #[inline(always)]
    pub(crate) fn action_cell(&self, state: u32, token: u32) -> LrCell {
        match self.actions.get(state, token) {
            Some(code) => LrCell::decode(code),
            None => match self.defaults.get(state) / 2 {
                0 => LrCell::Error,
                production => LrCell::Reduce(production),
            },
        }
    }

    #[inline(always)]
    pub fn action(&self, state: u32, token: u32) -> LrAction {
        match self.action_cell(state, token) {
            LrCell::Error => LrAction::Error,
            LrCell::Accept => LrAction::Accept,
            LrCell::Enter(state) => LrAction::Shift(state),
            LrCell::Reduce(production) => LrAction::Reduce(production),
            LrCell::EnterAndReduce(it) => LrAction::Shift(self.reducing_states.get(it)),
        }
    }

    /// The error entry in a blank cell.
    pub fn error_entry(&self, language: &Language, state: u32, token: u32) -> Option<u32> {
        if self.entries.is_empty() || token == INVALID {
            return None;
        }
        language.entries.first_for(self.entries.get(state), token)
    }

    /// The reduction that `state` makes without reading a token.
    #[inline(always)]
    pub fn only_reduction(&self, state: u32) -> Option<u32> {
        let code = self.defaults.get(state);
        if code & 1 != 0 { Some(code / 2) } else { None }
    }

    /// The state that the edge leads to, or as an `Err` the production that it names.
    #[inline(always)]
    pub(crate) fn goto_cell(&self, state: u32, rule: u32) -> Result<u32, u32> {
        let code = match self.gotos.get(state, rule) {
            Some(code) => code,
            None => self.default_gotos.get(rule),
        };
        if code & 2 == 0 { Ok(code / 4) } else { Err(code / 4) }
    }

    #[inline(always)]
    pub fn goto(&self, state: u32, rule: u32) -> u32 {
        match self.goto_cell(state, rule) {
            Ok(target) => target,
            Err(production) => self.reducing_states.get(production),
        }
    }
}
