//! Conflicts sorted by cause, so that one mistake is reported once.

use std::hash::Hash;

use crate::analyse::digraph::Digraph;
use crate::analyse::lr::{self, Conflict, Item, LrTable, StateId};
use crate::analyse::sets::Sets;
use crate::base::{FastMap, FastSet};
use crate::grammar::{Algorithm, Grammar, ProductionId, RuleId, Symbol, TokenId};

/// Two actions in one cell. A table has as many clashes as Bison would count conflicts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clash {
    pub state: StateId,
    pub token: TokenId,
    /// The reduction that yacc's defaults prefer, or `None` for the shift.
    pub preferred: Option<ProductionId>,
    pub rejected: ProductionId,
}

impl Clash {
    pub fn all(table: &LrTable) -> Vec<Self> {
        let mut clashes = Vec::new();
        for conflict in &table.conflicts {
            let (state, token, first) = (conflict.state, conflict.token, conflict.reductions[0]);
            if conflict.can_shift {
                clashes.push(Self { state, token, preferred: None, rejected: first });
            }
            for &rejected in &conflict.reductions[1..] {
                clashes.push(Self { state, token, preferred: Some(first), rejected });
            }
        }
        clashes
    }

    pub fn is_shift_reduce(&self) -> bool {
        self.preferred.is_none()
    }

    /// The items that shift the token, with the dot before it. None if the shift is to accept.
    pub fn shift_items(&self, table: &LrTable) -> Vec<Item> {
        let target = table.states[self.state].after(Symbol::Token(self.token));
        let kernel = target.filter(|_| self.is_shift_reduce()).map(|it| &table.states[it].kernel);
        kernel.into_iter().flatten().map(|item| item.back()).collect()
    }
}

/// What two clashes with one cause have in common. Any one of these is enough.
#[derive(PartialEq, Eq, Hash)]
enum Trait {
    /// It is not clear where this production ends.
    Reduction(ProductionId),
    /// It is not clear whether this production goes on, or one of this rule ends.
    Shift(RuleId, Item),
    /// The two rules overlap.
    Rules(RuleId, RuleId),
    /// The parser cannot tell one reduction from another here, whatever the token.
    State(StateId),
}

pub struct Cause {
    pub clashes: Vec<Clash>,
    /// Whether IELR has none of them, so that the method is at fault and not the grammar.
    pub is_the_method: bool,
}

pub fn by_cause(
    grammar: &Grammar,
    sets: &Sets,
    table: &LrTable,
    clashes: Vec<Clash>,
) -> Vec<Cause> {
    let (real, spurious) = tell_real_from_spurious(grammar, sets, table, clashes);
    let spurious = Some(spurious).filter(|clashes| !clashes.is_empty());
    let real = related(grammar, table, &real).into_iter();
    (spurious.map(|clashes| Cause { clashes, is_the_method: true }).into_iter())
        .chain(real.map(|clashes| Cause { clashes, is_the_method: false }))
        .collect()
}

/// A clash is real if, under IELR, a state with the same kernel has it.
fn tell_real_from_spurious(
    grammar: &Grammar,
    sets: &Sets,
    table: &LrTable,
    clashes: Vec<Clash>,
) -> (Vec<Clash>, Vec<Clash>) {
    let is_weak = matches!(table.algorithm, Algorithm::Lr0 | Algorithm::Slr | Algorithm::Lalr);
    let Some(Ok(exact)) = is_weak.then(|| lr::build(grammar, sets, Algorithm::Ielr)) else {
        return (clashes, Vec::new());
    };
    let mut by_cell: FastMap<_, Vec<&Conflict>> = FastMap::default();
    for conflict in &exact.conflicts {
        let cell = (&exact.states[conflict.state].kernel, conflict.token);
        by_cell.entry(cell).or_default().push(conflict);
    }
    clashes.into_iter().partition(|clash| {
        let mut conflicts =
            by_cell.get(&(&table.states[clash.state].kernel, clash.token)).into_iter().flatten();
        conflicts.any(|it| {
            // The shift may clash with another of the cell's reductions, and is no less real.
            match clash.preferred {
                None => it.can_shift,
                Some(_) => {
                    it.reductions.len() > 1 && it.reductions.binary_search(&clash.rejected).is_ok()
                }
            }
        })
    })
}

/// Groups are in the order of their first clashes.
fn related(grammar: &Grammar, table: &LrTable, clashes: &[Clash]) -> Vec<Vec<Clash>> {
    let rule = |production| grammar.productions[production].rule;
    let (mut first_with, mut edges) = (FastMap::default(), Vec::new());
    for (number, clash) in (0..).zip(clashes) {
        let rejected = rule(clash.rejected);
        let traits = match clash.preferred.map(rule) {
            Some(other) => {
                vec![
                    Trait::Rules(other.min(rejected), other.max(rejected)),
                    Trait::State(clash.state),
                ]
            }
            None => (clash.shift_items(table).into_iter().map(|it| Trait::Shift(rejected, it)))
                .chain([Trait::Reduction(clash.rejected)])
                .collect(),
        };
        for shared in traits {
            let first = *first_with.entry(shared).or_insert(number);
            edges.extend([(first, number), (number, first)]);
        }
    }
    let components = Digraph::new(clashes.len(), &edges).components().of;
    let mut groups = vec![Vec::new(); clashes.len()];
    for (&clash, component) in clashes.iter().zip(components) {
        groups[component as usize].push(clash);
    }
    groups.retain(|group| !group.is_empty());
    groups
}

/// Each item once, in the order first met.
pub fn distinct<T: Copy + Eq + Hash>(items: &mut dyn Iterator<Item = T>) -> Vec<T> {
    let mut seen = FastSet::default();
    items.filter(|&item| seen.insert(item)).collect()
}
