//! Finds rules that derive themselves with no token, which gives some input endless trees.

use crate::base::{Diagnostic, Diagnostics, IdVec, Severity, Span};
use crate::grammar::{Format, Grammar, RuleId, RuleOrigin, Symbol};

/// More labels than this explain nothing more.
const MOST_STEPS_SHOWN: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    New,
    OnPath,
    Done,
}

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut steps = unit_steps(grammar);
    let mut marks: IdVec<RuleId, Mark> = IdVec::filled(Mark::New, grammar.rules.len());
    for root in grammar.rules.ids() {
        // Each rule on the path, with the place where the one before it mentions it.
        let mut path = vec![(root, grammar.rules[root].span)];
        while let Some(&(rule, _)) = path.last() {
            marks[rule] = Mark::OnPath;
            match steps[rule].pop() {
                Some(step) if marks[step.0] == Mark::New => path.push(step),
                Some(step) if marks[step.0] == Mark::OnPath => {
                    let start = path.iter().rposition(|it| it.0 == step.0).unwrap_or(0);
                    diagnostics.push(cyclic(grammar, &path[start + 1..], step));
                    // One report for a tangle of cycles.
                    path.iter().for_each(|it| steps[it.0].clear());
                }
                Some(_) => {}
                None => {
                    marks[rule] = Mark::Done;
                    path.pop();
                }
            }
        }
    }
}

/// For each rule, the rules that it can derive alone in one step, and where they are written.
fn unit_steps(grammar: &Grammar) -> IdVec<RuleId, Vec<(RuleId, Span)>> {
    let nullable = grammar.nullable_rules();
    let can_vanish = |symbol: Symbol| matches!(symbol, Symbol::Rule(it) if nullable[it]);
    let mut steps = IdVec::filled(Vec::new(), grammar.rules.len());
    for production in grammar.productions.iter().rev() {
        let solid = production.symbols.iter().filter(|&&it| !can_vanish(it)).count();
        for (&symbol, &span) in production.symbols.iter().zip(&production.symbol_spans) {
            if let Symbol::Rule(rule) = symbol
                && solid == usize::from(!can_vanish(symbol))
            {
                steps[production.rule].push((rule, span));
            }
        }
    }
    steps
}

fn cyclic(grammar: &Grammar, between: &[(RuleId, Span)], closing: (RuleId, Span)) -> Diagnostic {
    let is_strict = grammar.settings.format == Format::Grm;
    let severity = if is_strict { Severity::Error } else { Severity::Warning };
    let rule = &grammar.rules[closing.0];
    if rule.origin == RuleOrigin::Repetition && between.is_empty() {
        return Diagnostic::new(severity, "this repeats something that can be empty")
            .label(rule.span, "so any input has endlessly many items")
            .help("make the item match at least one token");
    }
    let message = format!("`{}` is cyclic: it derives itself without reading a token", rule.name);
    let mut diagnostic = Diagnostic::new(severity, message).at(rule.span);
    let mut from = closing.0;
    for &(to, span) in between.iter().chain([&closing]).take(MOST_STEPS_SHOWN) {
        let (from_name, to_name) = (&grammar.rules[from].name, &grammar.rules[to].name);
        diagnostic = diagnostic.label(span, format!("`{from_name}` can be just `{to_name}`"));
        from = to;
    }
    diagnostic.help("remove one of these steps, or make it read a token")
}
