//! yacc's rules for a cell with several actions, in the order in which Bison applies them.

use std::cmp::Ordering;

use crate::grammar::{Associativity, Grammar, ProductionId, TokenId};

/// What precedence makes of a shift against a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Shift,
    Reduce,
    /// `%nonassoc`: neither.
    Forbid,
}

/// `None` if either has no precedence, or they tie under `%precedence`.
pub fn compare(grammar: &Grammar, production: ProductionId, token: TokenId) -> Option<Outcome> {
    let (of_production, of_token) =
        (grammar.precedence(production)?, grammar.tokens[token].precedence?);
    match (of_token.level.cmp(&of_production.level), of_token.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Some(Outcome::Shift),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => Some(Outcome::Reduce),
        (Ordering::Equal, Associativity::NonAssociative) => Some(Outcome::Forbid),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}

/// The action that a cell ends up with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Winner {
    Shift,
    Reduce(ProductionId),
    Forbid,
}

/// The actions that compete for one cell. Reductions are offered in the grammar's order, and
/// each is compared with the shift only while the shift is still there.
pub struct Contest {
    token: TokenId,
    pub can_shift: bool,
    is_forbidden: bool,
    first_reduction: Option<ProductionId>,
}

impl Contest {
    pub fn new(token: TokenId, can_shift: bool) -> Self {
        Self { token, can_shift, is_forbidden: false, first_reduction: None }
    }

    /// Returns what precedence decided, if anything.
    pub fn offer(&mut self, grammar: &Grammar, production: ProductionId) -> Option<Outcome> {
        let outcome = if self.can_shift { compare(grammar, production, self.token) } else { None };
        self.can_shift &= matches!(outcome, None | Some(Outcome::Shift));
        self.is_forbidden |= outcome == Some(Outcome::Forbid);
        if matches!(outcome, None | Some(Outcome::Reduce)) {
            self.first_reduction.get_or_insert(production);
        }
        outcome
    }

    /// Where two contests for a cell have one winner, so does the contest of all their actions.
    /// IELR relies on this when it merges states.
    pub fn winner(&self) -> Option<Winner> {
        if self.is_forbidden {
            Some(Winner::Forbid)
        } else if self.can_shift {
            Some(Winner::Shift)
        } else {
            self.first_reduction.map(Winner::Reduce)
        }
    }
}
