//! The LR parser of the textbooks, run straight on a table that is not packed.

use takin::analyse::lr::{Action, LrTable, StateId};
use takin::grammar::{Grammar, ProductionId, TokenId};

/// The productions applied, in order; or the index of the token in error, which for `$end` is
/// the input's length. `tokens` has no `$end`, and `start` is the index of a start symbol.
///
/// # Panics
/// If it goes on for ever without reading a token.
pub fn parse(
    grammar: &Grammar,
    table: &LrTable,
    start: u32,
    tokens: &[TokenId],
) -> Result<Vec<ProductionId>, usize> {
    let (mut stack, mut applied, mut at) = (vec![StateId(start)], Vec::new(), 0);
    for _ in 0..10_000 * (tokens.len() + 1) {
        let state = &table.states[stack[stack.len() - 1]];
        let token = tokens.get(at).copied().unwrap_or(TokenId::END);
        match state.action(token).or(state.default_reduction.map(Action::Reduce)) {
            Some(Action::Shift(target)) => {
                stack.push(target);
                at += 1;
            }
            Some(Action::Reduce(id)) => {
                let production = &grammar.productions[id];
                stack.truncate(stack.len() - production.symbols.len());
                let below = &table.states[stack[stack.len() - 1]];
                stack.push(below.goto(production.rule).expect("a reduction has its goto"));
                applied.push(id);
            }
            Some(Action::Accept) => return Ok(applied),
            Some(Action::Forbid) | None => return Err(at.min(tokens.len())),
        }
    }
    panic!("the parser loops at token {at}");
}
