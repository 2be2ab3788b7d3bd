//! Factors common prefixes out of a [`Draft`]: `A -> α β | α γ` becomes `A -> α A'`, `A' -> β | γ`.
//!
//! Afterwards no two alternatives of a rule begin with the same markers and symbol. A marker is
//! never moved past a symbol, since its action would then run on the wrong values.

use super::draft::Draft;
use super::{Derivation, Part};
use crate::base::{FastMap, Sort, Span};
use crate::grammar::{Grammar, RuleId};

/// Under `%no_rewrite`, only what came from one written alternative is merged.
pub fn factor(grammar: &Grammar, draft: &mut Draft) {
    // New rules join the end of the list, and are factored in their turn.
    let mut rule = RuleId(0);
    while (rule.0 as usize) < draft.rules.len() {
        let alternatives = std::mem::take(&mut draft.rules[rule].alternatives);
        for group in group_by_opening(grammar, alternatives) {
            let merged = merge(draft, rule, group);
            draft.rules[rule].alternatives.push(merged);
        }
        rule.0 += 1;
    }
}

/// Groups stand where their first members stood.
fn group_by_opening(grammar: &Grammar, alternatives: Vec<Vec<Part>>) -> Vec<Vec<Vec<Part>>> {
    let mut groups: Vec<Vec<Vec<Part>>> = Vec::new();
    let mut places: FastMap<(Vec<Part>, Option<Span>), usize> = FastMap::default();
    for parts in alternatives {
        let own = parts.iter().rev().find_map(|part| part.marker());
        let written =
            own.filter(|_| grammar.settings.no_rewrite).map(|it| grammar.productions[it].span);
        let place = match parts.iter().position(|part| part.symbol().is_some()) {
            Some(first) => {
                *places.entry((parts[..=first].to_vec(), written)).or_insert(groups.len())
            }
            None => groups.len(),
        };
        if place == groups.len() {
            groups.push(Vec::new());
        }
        groups[place].push(parts);
    }
    groups
}

fn merge(draft: &mut Draft, rule: RuleId, mut group: Vec<Vec<Part>>) -> Vec<Part> {
    if group.len() == 1 {
        return group.remove(0);
    }
    let is_common = |&at: &usize| group.iter().all(|parts| parts.get(at) == group[0].get(at));
    let length = (0..group[0].len()).take_while(is_common).count();
    let remainder = draft.add_rule(rule, Derivation::Remainder);
    let prefix = [&group[0][..length], &[Part::Rule(remainder)]].concat();
    for parts in &mut group {
        parts.drain(..length);
    }
    // Textbooks write ε last.
    group.arrange_by_key(|parts| parts.iter().all(|part| part.symbol().is_none()));
    draft.rules[remainder].alternatives = group;
    prefix
}
