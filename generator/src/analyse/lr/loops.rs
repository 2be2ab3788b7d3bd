//! Finds where a table would reduce for ever without reading a token.
//!
//! Resolving a conflict can do that, in a grammar with a rule that derives itself (`A -> B`,
//! `B -> A`), or that begins with itself after empty rules (`A -> E A x`, `E -> ε`). yacc makes such
//! a parser, and it hangs. No driver of ours guards against it, so the grammar is refused.

use super::{Action, LrTable, StateId};
use crate::analyse::digraph::Digraph;
use crate::analyse::sets::Sets;
use crate::base::FastMap;
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};

/// With `token` next, the parser reduces by `production` in `state` again and again.
#[derive(Clone, Copy, Debug)]
pub struct Loop {
    pub state: StateId,
    /// `INVALID` stands for every token that only default reductions apply to.
    pub token: TokenId,
    pub production: ProductionId,
}

pub fn find_loop(grammar: &Grammar, sets: &Sets, table: &LrTable) -> Option<Loop> {
    if table.conflicts.is_empty() && table.resolutions.is_empty() {
        return None;
    }
    let is_suspect = suspects(grammar, sets);
    let mut gotos = Vec::new();
    for (id, state) in table.states.iter_with_ids() {
        gotos.extend(
            state.gotos.iter().filter(|it| is_suspect[it.0.0 as usize]).map(|it| (id, it.0)),
        );
    }
    grammar.terminals().chain([TokenId::INVALID]).find_map(|token| {
        let mut run = Run { grammar, table, token, endings: FastMap::default() };
        gotos.iter().find_map(|&goto| run.follow(goto).err())
    })
}

/// The rules that derive themselves, and the empty ones that hide a left recursion.
fn suspects(grammar: &Grammar, sets: &Sets) -> Vec<bool> {
    let (mut begins_with, mut derives, mut hidden) = (Vec::new(), Vec::new(), Vec::new());
    for production in grammar.productions.iter() {
        let symbols = &production.symbols;
        let last_solid = symbols.iter().rposition(|&it| !sets.is_nullable(it)).unwrap_or(0);
        for (at, &symbol) in symbols.iter().enumerate() {
            let Symbol::Rule(rule) = symbol else { break };
            begins_with.push((production.rule.0, rule.0));
            if at >= last_solid {
                derives.push((production.rule.0, rule.0));
            }
            if let (1.., Symbol::Rule(empty)) = (at, symbols[0]) {
                hidden.push((production.rule, rule, empty));
            }
            if !sets.nullable[rule] {
                break;
            }
        }
    }
    let mut is_suspect = vec![false; grammar.rules.len()];
    let cycles = Digraph::new(grammar.rules.len(), &derives).components().of;
    for (outer, inner) in derives {
        is_suspect[outer as usize] |= cycles[outer as usize] == cycles[inner as usize];
    }
    let recursions = Digraph::new(grammar.rules.len(), &begins_with).components().of;
    for (outer, inner, empty) in hidden {
        is_suspect[empty.0 as usize] |=
            recursions[outer.0 as usize] == recursions[inner.0 as usize];
    }
    is_suspect
}

type Goto = (StateId, RuleId);

/// How the reductions that follow a goto end.
#[derive(Clone, Copy)]
enum Ending {
    /// They are still being followed: to meet this is to loop.
    Unknown,
    /// With a shift, acceptance or an error.
    Stop,
    /// With a reduction to this rule that pops so many states, counting from the goto's own.
    Pop(usize, RuleId),
}

struct Run<'a> {
    grammar: &'a Grammar,
    table: &'a LrTable,
    token: TokenId,
    endings: FastMap<Goto, Ending>,
}

impl Run<'_> {
    fn follow(&mut self, first: Goto) -> Result<(), Loop> {
        // The gotos taken from each state on the parser's stack, which will all end alike.
        let mut stack: Vec<Vec<Goto>> = vec![Vec::new()];
        let mut goto = first;
        loop {
            let state = self.table.states[goto.0].goto(goto.1).expect("a reduction has its goto");
            let mut ending = match (self.endings.get(&goto).copied(), self.reduction(state)) {
                (_, None) => Ending::Stop,
                (Some(Ending::Unknown), Some(production)) => {
                    return Err(Loop { state, token: self.token, production });
                }
                (Some(known), _) => known,
                (None, Some(production)) => {
                    self.endings.insert(goto, Ending::Unknown);
                    stack.last_mut().expect("it ends when empty").push(goto);
                    let production = &self.grammar.productions[production];
                    if production.symbols.is_empty() {
                        stack.push(Vec::new());
                        goto = (state, production.rule);
                        continue;
                    }
                    Ending::Pop(production.symbols.len() - 1, production.rule)
                }
            };
            loop {
                if let (Ending::Pop(0, rule), Some([(state, _), ..])) =
                    (ending, stack.last().map(Vec::as_slice))
                {
                    goto = (*state, rule);
                    break;
                }
                let Some(taken) = stack.pop() else { return Ok(()) };
                self.endings.extend(taken.into_iter().map(|goto| (goto, ending)));
                if let Ending::Pop(count @ 1.., _) = &mut ending {
                    *count -= 1;
                }
            }
        }
    }

    fn reduction(&self, state: StateId) -> Option<ProductionId> {
        let state = &self.table.states[state];
        match state.action(self.token) {
            Some(Action::Reduce(production)) => Some(production),
            Some(_) => None,
            None => state.default_reduction,
        }
    }
}
