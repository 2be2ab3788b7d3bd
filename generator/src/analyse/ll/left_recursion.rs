//! Removes left recursion, direct and indirect, from a [`Draft`].
//!
//! This is Paull's algorithm (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 4.19), run only on
//! rules that begin with one another in a cycle. The rule rewritten last absorbs all the others, so
//! that is the one through which the cycle is entered; a cycle with several entrances is rewritten
//! once for each. Recursion behind a marker or a nullable rule stays, for `verdict` to find.

use super::draft::Draft;
use super::{Derivation, Part};
use crate::analyse::digraph::Digraph;
use crate::base::{Diagnostic, FastMap, FastSet, IdVec, limits};
use crate::grammar::{Grammar, RuleId, RuleOrigin};

type Alternatives = Vec<Vec<Part>>;

pub fn remove(grammar: &Grammar, draft: &mut Draft) -> Result<(), Diagnostic> {
    let mut edges = Vec::new();
    for (id, rule) in draft.rules.iter_with_ids() {
        edges.extend(rule.alternatives.iter().filter_map(|it| Some((id.0, corner(it)?.0))));
    }
    let corners = Digraph::new(draft.rules.len(), &edges);
    let components = corners.components();
    let is_entrance = entrances(draft, &components.of);
    let mut budget = limits::REWRITTEN_SYMBOLS;
    let is_same_cycle = |&a: &u32, &b: &u32| components.of[a as usize] == components.of[b as usize];
    for cycle in components.order.chunk_by(is_same_cycle) {
        let mut results = Vec::new();
        for entrance in cycle.iter().map(|&it| RuleId(it)).filter(|&it| is_entrance[it]) {
            let order = farthest_first(&corners, &components.of, entrance);
            let alternatives = absorb(draft, &order, &mut budget);
            results.push((entrance, alternatives.ok_or_else(|| too_large(grammar, &order))?));
        }
        for (entrance, alternatives) in results {
            draft.rules[entrance].alternatives = alternatives;
        }
    }
    dissolve_lists(grammar, draft);
    Ok(())
}

/// Leaves the user's own rules as they are.
pub fn remove_from_lists(grammar: &Grammar, draft: &mut Draft) {
    for id in grammar.rules.ids().filter(|&id| grammar.rules[id].origin == RuleOrigin::Repetition) {
        let alternatives = std::mem::take(&mut draft.rules[id].alternatives);
        draft.rules[id].alternatives = remove_direct(draft, id, alternatives);
    }
    dissolve_lists(grammar, draft);
}

/// By now `x*` is just the action that makes an empty list, and then a loop. That is written in
/// its place, which leaves the `x* -> x x* | ε` that a reader expects.
fn dissolve_lists(grammar: &Grammar, draft: &mut Draft) {
    let mut lists = FastMap::default();
    for (id, rule) in grammar.rules.iter_with_ids() {
        if let (RuleOrigin::Repetition, [only]) = (rule.origin, &draft.rules[id].alternatives[..])
            && let [empty @ Part::Marker(_), tail @ Part::Rule(_)] = only[..]
        {
            lists.insert(Part::Rule(id), [empty, tail]);
        }
    }
    for parts in draft.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        for part in std::mem::take(parts) {
            match lists.get(&part) {
                Some(list) => parts.extend(list),
                None => parts.push(part),
            }
        }
    }
}

/// The rule that an alternative begins with.
fn corner(parts: &[Part]) -> Option<RuleId> {
    match parts.first() {
        Some(&Part::Rule(rule)) => Some(rule),
        _ => None,
    }
}

/// Which rules are used other than to begin a rule of their own cycle.
fn entrances(draft: &Draft, cycle_of: &[u32]) -> IdVec<RuleId, bool> {
    let mut is_entrance = IdVec::filled(false, draft.rules.len());
    for (id, rule) in draft.rules.iter_with_ids() {
        for (position, &part) in rule.alternatives.iter().flat_map(|it| it.iter().enumerate()) {
            if let Part::Rule(used) = part {
                is_entrance[used] |=
                    position > 0 || cycle_of[used.0 as usize] != cycle_of[id.0 as usize];
            }
        }
    }
    is_entrance
}

/// The rules of a cycle, ending with `entrance`.
fn farthest_first(corners: &Digraph, cycle_of: &[u32], entrance: RuleId) -> Vec<RuleId> {
    let mut seen = FastSet::from_iter([entrance]);
    let mut order = vec![entrance];
    let mut next = 0;
    while let Some(&rule) = order.get(next) {
        next += 1;
        for &target in corners.successors(rule.0) {
            if cycle_of[target as usize] == cycle_of[entrance.0 as usize]
                && seen.insert(RuleId(target))
            {
                order.push(RuleId(target));
            }
        }
    }
    order.reverse();
    order
}

/// The alternatives of the last rule of `order`, of which none begins with a rule of `order`.
/// `None` if the budget runs out.
fn absorb(draft: &mut Draft, order: &[RuleId], budget: &mut usize) -> Option<Alternatives> {
    let mut done: FastMap<RuleId, Alternatives> = FastMap::default();
    for &rule in order {
        let mut pending: Alternatives =
            draft.rules[rule].alternatives.iter().rev().cloned().collect();
        let mut alternatives = Vec::new();
        while let Some(parts) = pending.pop() {
            let Some(heads) = corner(&parts).and_then(|first| done.get(&first)) else {
                alternatives.push(parts);
                continue;
            };
            for head in heads.iter().rev() {
                *budget = budget.checked_sub(head.len() + parts.len())?;
                pending.push([head, &parts[1..]].concat());
            }
        }
        done.insert(rule, remove_direct(draft, rule, alternatives));
    }
    done.remove(order.last()?)
}

/// `A -> A α | β` becomes `A -> β A'` and `A' -> α A' | ε`.
fn remove_direct(draft: &mut Draft, rule: RuleId, alternatives: Alternatives) -> Alternatives {
    let (mut rounds, mut bases): (Alternatives, Alternatives) =
        alternatives.into_iter().partition(|parts| corner(parts) == Some(rule));
    if rounds.is_empty() {
        return bases;
    }
    let tail = draft.add_rule(rule, Derivation::Loop);
    for parts in &mut rounds {
        parts.remove(0);
    }
    for parts in rounds.iter_mut().chain(&mut bases) {
        parts.push(Part::Rule(tail));
    }
    rounds.push(Vec::new());
    draft.rules[tail].alternatives = rounds;
    bases
}

fn too_large(grammar: &Grammar, cycle: &[RuleId]) -> Diagnostic {
    let entrance = &grammar.rules[cycle[cycle.len() - 1]];
    Diagnostic::error(format!(
        "removing the left recursion of `{}` passes the limit of {} rewritten symbols",
        entrance.name,
        limits::REWRITTEN_SYMBOLS
    ))
    .label(entrance.span, format!("one of {} rules that can begin with one another", cycle.len()))
    .help("use `%algorithm ielr`, which takes left recursion as it stands")
}
