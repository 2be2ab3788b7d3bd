//! The result of every LR construction: states with their conflicts resolved.

use crate::base::{IdVec, define_id};
use crate::grammar::{Algorithm, ProductionId, RuleId, Symbol, TokenId, TokenSet};

define_id! {
    /// A state of an LR automaton.
    StateId
}

/// A production with a dot before the symbol at `dot`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub production: ProductionId,
    pub dot: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
    /// An error that `%nonassoc` asks for, which a default reduction does not cover.
    Forbid,
}

/// No token has two actions in a state.
#[derive(Clone, Debug)]
pub struct State {
    pub kernel: Vec<Item>,
    /// The symbol on every edge that leads here. A start state has none.
    pub symbol: Option<Symbol>,
    /// Sorted by token.
    pub shifts: Vec<(TokenId, StateId)>,
    /// Sorted by rule.
    pub gotos: Vec<(RuleId, StateId)>,
    /// With their lookaheads, the default reduction's too.
    pub reductions: Vec<(ProductionId, TokenSet)>,
    /// Whether `$end` is accepted here.
    pub accepts: bool,
    pub forbidden: Vec<TokenId>,
    /// What the blank cells reduce by.
    pub default_reduction: Option<ProductionId>,
}

impl State {
    /// The cell as textbooks print it: without the default reduction.
    pub fn action(&self, token: TokenId) -> Option<Action> {
        if self.accepts && token == TokenId::END {
            return Some(Action::Accept);
        }
        if let Ok(at) = self.shifts.binary_search_by_key(&token, |&(token, _)| token) {
            return Some(Action::Shift(self.shifts[at].1));
        }
        if self.forbidden.contains(&token) {
            return Some(Action::Forbid);
        }
        let reduction = self.reductions.iter().find(|(_, lookaheads)| lookaheads.contains(token));
        reduction.map(|&(production, _)| Action::Reduce(production))
    }

    pub fn goto(&self, rule: RuleId) -> Option<StateId> {
        let at = self.gotos.binary_search_by_key(&rule, |&(rule, _)| rule).ok()?;
        Some(self.gotos[at].1)
    }

    /// The reduction that this state makes whatever comes next, so without reading a token.
    pub fn only_reduction(&self) -> Option<ProductionId> {
        let default = self.default_reduction?;
        let is_alone = self.shifts.is_empty()
            && !self.accepts
            && self.forbidden.is_empty()
            && self.reductions.iter().all(|(it, tokens)| *it == default || tokens.is_empty());
        is_alone.then_some(default)
    }
}

/// A cell that precedence did not settle. The shift won, or else the first reduction.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub state: StateId,
    pub token: TokenId,
    /// Accepting counts as a shift of `$end`.
    pub can_shift: bool,
    pub reductions: Vec<ProductionId>,
}

#[derive(Clone, Debug)]
pub struct LrTable {
    pub algorithm: Algorithm,
    /// State `i` is the start state of start symbol `i`. No state follows the end marker.
    pub states: IdVec<StateId, State>,
    pub conflicts: Vec<Conflict>,
}
