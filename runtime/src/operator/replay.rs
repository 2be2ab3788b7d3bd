//! The handles of an accepted input in; shifts and reductions out, unit productions included.
//!
//! Read backwards, the reductions are a rightmost derivation. So one pass from the last to the
//! first knows which rule each handle must be, and a second pass forwards runs the actions.

use alloc::vec::Vec;

use super::stack::{Operand, Stack};
use crate::engine::{Context, Pause};

pub(super) struct Reduction {
    /// How many tokens were shifted since the reduction before.
    pub shifts: usize,
    pub operand: Operand,
}

pub(super) fn replay(
    stack: &Stack<'_>,
    reductions: &[Reduction],
    context: &mut Context<'_>,
) -> Result<(), Pause> {
    let (language, tables) = (stack.language, stack.tables);
    let rules_of = |production| {
        let symbols = language.productions.bodies.get(production);
        symbols.filter_map(|symbol| symbol.checked_sub(language.token_count()))
    };
    let mut wanted = Vec::from([stack.start_rule]);
    let mut choices = Vec::with_capacity(reductions.len());
    for &Reduction { operand, .. } in reductions.iter().rev() {
        let rule = wanted.pop().expect("each handle is the operand of a later one");
        let production = stack.reading_as(operand, rule).unwrap_or(stack.readings(operand)[0]);
        wanted.extend(rules_of(production));
        choices.push((rule, production));
    }
    let mut units = Vec::new();
    for (reduction, &(rule, production)) in reductions.iter().zip(choices.iter().rev()) {
        for _ in 0..reduction.shifts {
            context.shift_held()?;
        }
        context.reduce(production)?;
        let (mut above, head) = (rule, language.rule_of(production));
        while above != head
            && let Some(unit) = tables.unit(above, head)
        {
            units.push(unit);
            above = rules_of(unit).next().unwrap_or(head);
        }
        while let Some(unit) = units.pop() {
            context.reduce(unit)?;
        }
        // Recovery let an operand of the wrong rule pass.
        if above != head {
            context.pop();
            context.assume(rule)?;
        }
    }
    Ok(())
}
