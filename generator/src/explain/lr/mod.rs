//! An LR table in; its conflicts out, grouped by cause, each group with an example and a fix.
//!
//! [`report`] turns them into diagnostics, and searches for nothing when `%expect` counts them.
//! [`explain`] gives the groups themselves, expected or not.

mod advice;
mod derivation;
mod diagram;
mod examples;
mod groups;
mod inlining;
mod message;
mod outlook;
mod precedence;
mod replay;
mod search;
mod shortest;
mod warnings;

pub use derivation::{Derivation, Node};
pub use diagram::{diagram, sentence};
pub use examples::{Example, ExampleKind, Examples};
pub use groups::Clash;
pub use precedence::Declarations;

use crate::analyse::lr::{LrTable, find_loop};
use crate::analyse::sets::Sets;
use crate::base::{Diagnostic, Diagnostics, Severity, Sort};
use crate::grammar::{Format, Grammar, RuleId, TokenId};
use groups::Cause;
use inlining::Inliner;

/// Groups past this many are only counted.
const MOST_REPORTED: usize = 40;

/// How many of a group's clashes are searched for an ambiguous sentence.
const MOST_SEARCHED: usize = 3;

/// Conflicts with one cause.
#[derive(Clone, Debug)]
pub struct Group {
    pub clashes: Vec<Clash>,
    /// Of one of them.
    pub example: Example,
    pub fix: Option<Fix>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fix {
    /// The grammar is sound here, and the method too weak for it.
    UseIelr,
    Declare(Declarations),
    /// These tokens tie with themselves under `%precedence`, and need an associativity.
    Associate(Vec<TokenId>),
    /// These rules hide operators from the productions that should take their precedence.
    InlineOperators(Vec<RuleId>),
    /// With these rules written out in place the conflicts are gone: it has been tried.
    Inline(Vec<RuleId>),
}

pub fn explain(grammar: &Grammar, sets: &Sets, table: &LrTable) -> Vec<Group> {
    if table.conflicts.is_empty() {
        return Vec::new();
    }
    let mut explainer = Explainer::new(grammar, sets, table);
    let causes = groups::by_cause(grammar, sets, table, Clash::all(table));
    causes.into_iter().map(|cause| explainer.group(cause)).collect()
}

/// Conflicts that `%expect` does not count are errors in a `.grm`, and warnings elsewhere.
pub fn report(grammar: &Grammar, sets: &Sets, table: &LrTable, diagnostics: &mut Diagnostics) {
    let settings = &grammar.settings;
    let severity = if settings.format == Format::Grm { Severity::Error } else { Severity::Warning };
    let mut unexpected = Clash::all(table);
    for (is_shift_reduce, found, expectation) in [
        (true, table.shift_reduce_count(), settings.expect_shift_reduce),
        (false, table.reduce_reduce_count(), settings.expect_reduce_reduce),
    ] {
        let Some(expectation) = expectation else { continue };
        if found <= expectation.count {
            unexpected.retain(|clash| clash.is_shift_reduce() != is_shift_reduce);
        }
        if found != expectation.count {
            diagnostics.push(message::miscount(
                grammar,
                severity,
                is_shift_reduce,
                found,
                expectation,
            ));
        }
    }
    // What a conflict makes useless is no news while the conflict itself is an error.
    if unexpected.is_empty() || severity == Severity::Warning {
        diagnostics.list.extend(warnings::useless_productions(grammar, table));
        diagnostics.list.extend(warnings::useless_precedence(grammar, table));
    }
    if !unexpected.is_empty() {
        diagnostics.list.extend(conflicts(grammar, sets, table, unexpected, severity));
    }
    diagnostics
        .list
        .extend(find_loop(grammar, sets, table).map(|it| warnings::endless(grammar, it)));
}

fn conflicts(
    grammar: &Grammar,
    sets: &Sets,
    table: &LrTable,
    clashes: Vec<Clash>,
    severity: Severity,
) -> Vec<Diagnostic> {
    let mut causes = groups::by_cause(grammar, sets, table, clashes);
    let others = causes.split_off(causes.len().min(MOST_REPORTED));
    let mut explainer = Explainer::new(grammar, sets, table);
    let mut found = Vec::new();
    for cause in causes {
        found.push(explainer.group(cause).diagnostic(grammar, table, severity));
    }
    if !others.is_empty() {
        let count: usize = others.iter().map(|cause| cause.clashes.len()).sum();
        let message = format!("conflicts with other causes are not shown: {count} more");
        let place = grammar.productions[others[0].clashes[0].rejected].span;
        found.push(Diagnostic::new(severity, message).label(place, "the first is here"));
    }
    found
}

struct Explainer<'a> {
    grammar: &'a Grammar,
    table: &'a LrTable,
    examples: Examples<'a>,
    inliner: Inliner<'a>,
}

impl<'a> Explainer<'a> {
    fn new(grammar: &'a Grammar, sets: &'a Sets, table: &'a LrTable) -> Self {
        let (examples, inliner) =
            (Examples::new(grammar, sets, table), Inliner::new(grammar, table));
        Self { grammar, table, examples, inliner }
    }

    fn group(&mut self, Cause { clashes, is_the_method }: Cause) -> Group {
        // The clash that the shortest input reaches makes the plainest example.
        let mut nearest = clashes.clone();
        nearest.arrange_by_key(|&clash| self.examples.distance(clash));

        let mut searched = nearest.iter().take(if is_the_method { 0 } else { MOST_SEARCHED });
        let ambiguity = searched.find_map(|&clash| self.examples.ambiguity(clash));
        let fix = match ambiguity {
            _ if is_the_method => Some(Fix::UseIelr),
            Some(_) => precedence::fix(self.grammar, self.table, &clashes),
            None => self.inliner.fix(&clashes).map(Fix::Inline),
        };
        let example = ambiguity.unwrap_or_else(|| self.examples.two_sentences(nearest[0]));
        Group { clashes, example, fix }
    }
}
