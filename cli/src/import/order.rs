//! The order of the .grm's rules.
//!
//! yacc lets a rule's alternatives lie apart, and the earlier production wins a reduce/reduce
//! conflict. A .grm keeps them together, so the rules may have to move for the same ones to win.

use takin::base::{Diagnostic, Diagnostics, FastMap, Span};
use takin::grammar::ProductionId;
use takin::pipeline::Table;

use super::Original;

/// Each name once: in order of first definition, but the winner of a conflict before the loser.
pub fn rule_names<'a>(original: &Original<'a>, warnings: &mut Diagnostics) -> Vec<&'a str> {
    let mut winners_over: FastMap<&str, Vec<(&str, Span)>> = FastMap::default();
    if let Table::Lr(table) = original.table {
        for conflict in table.conflicts.iter().filter(|it| !it.can_shift) {
            let mut owners = conflict.reductions.iter().map(|&it| owner(original, it));
            let Some((winner, _)) = owners.next() else { continue };
            for (loser, span) in owners.filter(|it| it.0 != winner) {
                winners_over.entry(loser).or_default().push((winner, span));
            }
        }
    }
    // Depth first. A name maps to whether it is placed, and not only on the path.
    let (mut order, mut is_placed) = (Vec::new(), FastMap::default());
    for rule in &original.syntax.rules {
        let mut path = vec![rule.name.text.as_str()];
        while let Some(&name) = path.last() {
            is_placed.entry(name).or_insert(false);
            let Some((winner, span)) = winners_over.get_mut(name).and_then(Vec::pop) else {
                order.extend((is_placed.insert(name, true) == Some(false)).then_some(name));
                path.pop();
                continue;
            };
            match is_placed.get(winner) {
                None => path.push(winner),
                Some(false) => {
                    let warning = cycle(winner, span);
                    if !warnings.list.contains(&warning) {
                        warnings.push(warning);
                    }
                }
                Some(true) => {}
            }
        }
    }
    order
}

/// The rule in whose text a production stands, which for a mid-rule action is not its own.
fn owner<'a>(original: &Original<'a>, production: ProductionId) -> (&'a str, Span) {
    let (rules, span) = (&original.syntax.rules, original.grammar.productions[production].span);
    let after = rules.partition_point(|it| !it.alternatives.is_empty() && it.name.span < span);
    (&rules[after.saturating_sub(1)].name.text, span)
}

fn cycle(winner: &str, span: Span) -> Diagnostic {
    Diagnostic::warning("the .grm resolves a reduce/reduce conflict the other way")
        .label(span, format!("this loses to `{winner}` in yacc, and wins in the .grm"))
        .note("a .grm keeps a rule's alternatives together, and no order of the rules suits all conflicts")
}
