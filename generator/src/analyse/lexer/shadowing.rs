//! Finds the lexer rules that never match, because an earlier rule wins every tie.

use super::{DfaStateId, Edge, Nfa, Subsets, describe};
use crate::base::{Diagnostic, Diagnostics, IdVec, Severity};
use crate::grammar::{Format, Grammar, LexerRuleId};

/// Returns whether there was no error.
pub(super) fn check(
    grammar: &Grammar,
    nfa: &Nfa,
    subsets: &Subsets,
    diagnostics: &mut Diagnostics,
) -> bool {
    let rules = &grammar.lexer.rules;
    let mut wins = IdVec::filled(false, rules.len());
    let mut is_produced = grammar.token_set();
    // States are in breadth-first order, so the first tie is on a shortest string.
    let mut first_tie = IdVec::filled(None, rules.len());
    for (id, state) in subsets.dfa.states.iter_with_ids() {
        let Some(winner) = state.accepts else { continue };
        wins[winner] = true;
        is_produced.insert(rules[winner].token);
        for &member in &subsets.members[id] {
            if let Some(rule) = nfa.states[member].accepts {
                first_tie[rule].get_or_insert((id, winner));
            }
        }
    }
    let (mut is_sound, mut parents) = (true, None);
    for rule in rules.ids().filter(|&rule| !wins[rule]) {
        let token = rules[rule].token;
        let is_lost = !is_produced.contains(token) && !grammar.tokens[token].is_skipped;
        // Nobody wrote the patterns of textbook notation, or lex's default rule.
        let is_implied = grammar.settings.format == Format::Textbook
            || rules[rule].pattern.span.range().is_empty();
        if is_implied && !is_lost {
            continue;
        }
        let is_error = is_lost && grammar.settings.format == Format::Grm;
        is_sound &= !is_error;
        let severity = if is_error { Severity::Error } else { Severity::Warning };
        let subject = match is_lost {
            true => describe(grammar, rule),
            false => "this pattern".to_owned(),
        };
        let diagnostic = Diagnostic::new(severity, format!("{subject} can never match"));
        diagnostics.push(match first_tie[rule] {
            Some((state, winner)) => {
                let parents = parents.get_or_insert_with(|| shortest_paths(subsets));
                explain_tie(grammar, diagnostic, rule, winner, &example(parents, state))
            }
            None => diagnostic.label(rules[rule].pattern.span, "no text fits it"),
        });
    }
    is_sound
}

fn explain_tie(
    grammar: &Grammar,
    diagnostic: Diagnostic,
    loser: LexerRuleId,
    winner: LexerRuleId,
    example: &str,
) -> Diagnostic {
    let rules = &grammar.lexer.rules;
    let order = match grammar.settings.lex_order {
        true => "of two matches of one length, the earlier rule wins",
        false => "of two matches of one length a literal wins, and then the earlier declaration",
    };
    let taken = format!("{} also matches {example}, and wins", describe(grammar, winner));
    diagnostic
        .label(rules[loser].pattern.span, "all that it matches is shadowed")
        .label(rules[winner].pattern.span, taken)
        .note(order)
        .help("declare the narrower pattern first, or remove one of the two")
}

/// For each state but a start, the state before it on a shortest path, and the byte between.
type Parents = IdVec<DfaStateId, Option<(DfaStateId, u8)>>;

fn shortest_paths(subsets: &Subsets) -> Parents {
    let mut parents = Parents::filled(None, subsets.dfa.states.len());
    for (id, state) in subsets.dfa.states.iter_with_ids() {
        for edge in &state.edges {
            let byte = most_readable(edge);
            match &mut parents[edge.target] {
                Some((parent, known)) if *parent == id && !known.is_ascii_alphanumeric() => {
                    *known = if byte.is_ascii_graphic() { byte } else { *known };
                }
                Some(_) => {}
                parent => *parent = Some((id, byte)),
            }
        }
    }
    parents
}

fn most_readable(edge: &Edge<DfaStateId>) -> u8 {
    let bytes = || edge.first..=edge.last;
    let readable = bytes().find(u8::is_ascii_alphanumeric);
    readable.or_else(|| bytes().find(u8::is_ascii_graphic)).unwrap_or(edge.first)
}

/// A quoted string that leads to `state`.
fn example(parents: &Parents, mut state: DfaStateId) -> String {
    let mut bytes = Vec::new();
    while let Some((parent, byte)) = parents[state] {
        bytes.push(byte);
        state = parent;
    }
    bytes.reverse();
    match str::from_utf8(&bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}
