//! A predictive table in; why its grammar is not LL(1) out, in the words of the user's grammar.

mod conflict;
mod example;
mod recursion;

use super::cells;
use crate::analyse::ll::{Conflict, ConflictKind, LlTable};
use crate::base::{Diagnostic, Diagnostics, FastMap, Severity};
use crate::grammar::Grammar;

/// Finding an example reads the whole grammar, and no more diagnostics than this are shown.
const MOST_EXAMPLES: usize = 50;

pub fn report(grammar: &Grammar, table: &LlTable, diagnostics: &mut Diagnostics) {
    let how = "this method has its own recovery, which `%on_error` can steer";
    cells::warn_of_error_token(grammar, how, diagnostics);
    for &entry in &table.unused_entries {
        let warning = Diagnostic::warning("this error entry fills no cell of the predictive table");
        diagnostics.push(warning.at(grammar.error_entries[entry].span));
    }
    for cycle in &table.left_recursions {
        diagnostics.push(recursion::explain(grammar, table, cycle));
    }
    // Left recursion always brings conflicts, which would only bury it.
    if table.left_recursions.is_empty() {
        report_conflicts(grammar, table, diagnostics);
    }
}

fn report_conflicts(grammar: &Grammar, table: &LlTable, diagnostics: &mut Diagnostics) {
    let usual = cells::severity(grammar, table.conflicts.len(), diagnostics);
    let mut examples = None;
    for (index, group) in by_cause(&table.conflicts).into_iter().enumerate() {
        let severity = match (group[0].kind, usual) {
            (ConflictKind::Precedence, _) => Severity::Error,
            (_, Some(severity)) => severity,
            (_, None) => continue,
        };
        let examples = examples.get_or_insert_with(|| example::Examples::new(table));
        let example = (index < MOST_EXAMPLES).then(|| examples.reaching(group[0])).flatten();
        diagnostics.push(conflict::explain(grammar, table, &group, example, severity));
    }
}

/// Every group of conflicts with its explanation, whether `%expect` counts it or not.
pub fn groups<'a>(grammar: &Grammar, table: &'a LlTable) -> Vec<(Vec<&'a Conflict>, Diagnostic)> {
    let examples = example::Examples::new(table);
    let explain = |(index, group): (usize, Vec<&'a Conflict>)| {
        let example = (index < MOST_EXAMPLES).then(|| examples.reaching(group[0])).flatten();
        let diagnostic = conflict::explain(grammar, table, &group, example, Severity::Warning);
        (group, diagnostic)
    };
    by_cause(&table.conflicts).into_iter().enumerate().map(explain).collect()
}

/// Groups the cells that the same productions claim in the same way.
fn by_cause(conflicts: &[Conflict]) -> Vec<Vec<&Conflict>> {
    let mut groups: Vec<Vec<&Conflict>> = Vec::new();
    let mut places = FastMap::default();
    for conflict in conflicts {
        let cause = (&conflict.productions, conflict.kind as u8);
        let place = *places.entry(cause).or_insert(groups.len());
        if place == groups.len() {
            groups.push(Vec::new());
        }
        groups[place].push(conflict);
    }
    groups
}
