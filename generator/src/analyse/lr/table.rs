//! The result of every LR construction: states with their conflicts resolved.

use super::Outcome;
use crate::base::{IdVec, define_id};
use crate::grammar::{Algorithm, Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};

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

impl Item {
    /// With the dot at the end.
    pub fn complete(grammar: &Grammar, production: ProductionId) -> Self {
        Self { production, dot: grammar.productions[production].symbols.len() as u32 }
    }

    /// With the dot one symbol earlier.
    pub fn back(self) -> Self {
        Self { dot: self.dot - 1, ..self }
    }

    /// The symbols after the dot.
    #[inline(always)]
    pub fn rest(self, grammar: &Grammar) -> &[Symbol] {
        grammar.productions[self.production].symbols.split_at(self.dot as usize).1
    }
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

/// A binary search by the first of each pair. The library's costs tenfold without optimisation.
macro_rules! position {
    ($pairs:expr, $id:expr) => {{
        let (pairs, id) = ($pairs.as_slice(), $id.0);
        let (mut low, mut high) = (0, pairs.len());
        while low < high {
            let middle = (low + high) / 2;
            if pairs[middle].0.0 < id { low = middle + 1 } else { high = middle }
        }
        if low < pairs.len() && pairs[low].0.0 == id { Some(low) } else { None }
    }};
}

impl State {
    pub(super) fn new(kernel: Vec<Item>, symbol: Option<Symbol>) -> Self {
        Self {
            kernel,
            symbol,
            shifts: Vec::new(),
            gotos: Vec::new(),
            reductions: Vec::new(),
            accepts: false,
            forbidden: Vec::new(),
            default_reduction: None,
        }
    }

    /// The cell as textbooks print it: without the default reduction.
    pub fn action(&self, token: TokenId) -> Option<Action> {
        if self.accepts && token == TokenId::END {
            return Some(Action::Accept);
        }
        if let Some(at) = self.shift_position(token) {
            return Some(Action::Shift(self.shifts[at].1));
        }
        if self.forbidden.contains(&token) {
            return Some(Action::Forbid);
        }
        let reduction = self.reductions.iter().find(|(_, lookaheads)| lookaheads.contains(token));
        reduction.map(|&(production, _)| Action::Reduce(production))
    }

    pub fn goto(&self, rule: RuleId) -> Option<StateId> {
        Some(self.gotos.as_slice()[self.goto_position(rule)?].1)
    }

    /// Where the shift or goto on `symbol` leads.
    pub fn after(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Token(token) => Some(self.shifts.as_slice()[self.shift_position(token)?].1),
            Symbol::Rule(rule) => self.goto(rule),
        }
    }

    /// Accepting counts as a shift of `$end`.
    pub fn can_shift(&self, token: TokenId) -> bool {
        self.accepts && token == TokenId::END || self.shift_position(token).is_some()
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

    /// Whether it needs no lookahead to choose between its actions.
    pub(super) fn is_consistent(&self) -> bool {
        self.reductions.len() + usize::from(self.accepts || !self.shifts.is_empty()) <= 1
    }

    #[inline(always)]
    pub fn transition_count(&self) -> usize {
        self.shifts.len() + self.gotos.len()
    }

    /// The target of a transition, counting the shifts and then the gotos.
    #[inline(always)]
    pub fn target(&self, position: usize) -> StateId {
        let (shifts, gotos) = (self.shifts.as_slice(), self.gotos.as_slice());
        if position < shifts.len() { shifts[position].1 } else { gotos[position - shifts.len()].1 }
    }

    #[inline(always)]
    pub(super) fn target_mut(&mut self, position: usize) -> &mut StateId {
        let (shifts, gotos) = (self.shifts.as_mut_slice(), self.gotos.as_mut_slice());
        let count = shifts.len();
        if position < count { &mut shifts[position].1 } else { &mut gotos[position - count].1 }
    }

    pub(super) fn shift_position(&self, token: TokenId) -> Option<usize> {
        position!(self.shifts, token)
    }

    pub(super) fn goto_position(&self, rule: RuleId) -> Option<usize> {
        position!(self.gotos, rule)
    }

    pub(super) fn remove_shift(&mut self, token: TokenId) {
        if let Some(at) = self.shift_position(token) {
            self.shifts.remove(at);
        }
    }
}

/// A cell that precedence did not settle. The shift won, or else the first reduction.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub state: StateId,
    pub token: TokenId,
    /// Accepting counts as a shift of `$end`.
    pub can_shift: bool,
    /// Sorted.
    pub reductions: Vec<ProductionId>,
}

impl Conflict {
    /// As Bison counts them: one for each reduction after the first.
    pub fn reduce_reduce_count(&self) -> usize {
        self.reductions.len() - 1
    }
}

/// A shift and a reduction between which precedence chose.
#[derive(Clone, Copy, Debug)]
pub struct Resolution {
    pub state: StateId,
    pub token: TokenId,
    pub production: ProductionId,
    pub outcome: Outcome,
}

#[derive(Clone, Debug)]
pub struct LrTable {
    pub algorithm: Algorithm,
    /// State `i` is the start state of start symbol `i`. No state follows the end marker.
    pub states: IdVec<StateId, State>,
    /// Sorted by state, then token; and so are the resolutions.
    pub conflicts: Vec<Conflict>,
    pub resolutions: Vec<Resolution>,
}

impl LrTable {
    /// As Bison counts them: one for each cell, however many reductions it has.
    pub fn shift_reduce_count(&self) -> usize {
        self.conflicts.iter().filter(|conflict| conflict.can_shift).count()
    }

    pub fn reduce_reduce_count(&self) -> usize {
        self.conflicts.iter().map(Conflict::reduce_reduce_count).sum()
    }
}
