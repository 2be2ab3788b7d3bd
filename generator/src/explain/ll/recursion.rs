//! The diagnostic for left recursion that stays in a rewritten grammar.

use crate::analyse::ll::{LeftRecursion, LlTable};
use crate::base::Diagnostic;
use crate::grammar::{Grammar, Symbol};

/// A longer cycle is shown by its first steps.
const MOST_STEPS: usize = 8;

pub fn explain(grammar: &Grammar, table: &LlTable, cycle: &LeftRecursion) -> Diagnostic {
    let (rewritten, new) = (&table.rewritten, &table.rewritten.grammar);
    let first = new.productions[cycle.steps[0].0].rule;
    let name = &grammar.rules[rewritten.source_rules[first]].name;
    let mut diagnostic = Diagnostic::error(format!("not LL(1): `{name}` is left-recursive"));
    for &(production, position) in cycle.steps.iter().take(MOST_STEPS) {
        let body = &new.productions[production];
        let (described, next) = (new.describe(production, None), new.name(body.symbols[position]));
        let label = format!("`{described}` comes to `{next}` without reading input");
        diagnostic = diagnostic.label(body.span, label);
    }
    let hidden_by = cycle.steps.iter().find(|(_, position)| *position > 0);
    match hidden_by.map(|&(production, _)| new.productions[production].symbols[0]) {
        Some(Symbol::Token(_)) => diagnostic.note("`$end` can be matched any number of times"),
        Some(empty) => {
            let empty = new.name(empty);
            diagnostic
                .note(format!(
                    "the recursion hides behind `{empty}`, which can be empty; no rewriting can \
                     tell how many empty `{empty}` to begin with"
                ))
                .help(format!("write the production twice: without `{empty}`, and with one that is never empty"))
        }
        None if grammar.settings.no_rewrite => diagnostic
            .note("rewriting is turned off")
            .help("write `A -> A α | β` as `A -> β A'` and `A' -> α A' | ε`, or turn rewriting on"),
        None => diagnostic
            .note("a production is applied before the recursion, so no rewriting can remove it")
            .help("make sure that the rule reads a token before it comes back to itself"),
    }
}
