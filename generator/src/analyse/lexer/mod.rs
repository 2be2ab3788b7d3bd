//! A grammar's lexer rules in, a minimal DFA over bytes out.
//!
//! The steps: patterns to an NFA, the subset construction, a check for shadowed rules, minimising.
//!
//! What holds of every [`Lexer`]: no start state accepts; every state but a start can reach one
//! that accepts; and unless the grammar has `%bytes`, only whole UTF-8 characters are accepted.

mod dfa;
mod minimise;
mod nfa;
mod pattern;
mod references;
mod regex;
mod right_linear;
mod shadowing;
mod subsets;
mod utf8;

pub use dfa::{ByteSet, Dfa, DfaState, DfaStateId, Edge};
pub use nfa::{Nfa, NfaState, NfaStateId};
pub use subsets::Subsets;

use crate::base::{Diagnostic, Diagnostics, Sources};
use crate::grammar::{Grammar, LexerRuleId, TokenId};
use pattern::{Parsed, Patterns};

/// The lexer's automaton, with the steps that led to it.
#[derive(Clone, Debug)]
pub struct Lexer {
    pub nfa: Nfa,
    pub subsets: Subsets,
    pub dfa: Dfa,
}

/// `None` if there is an error, which is then in `diagnostics`.
pub fn build(grammar: &Grammar, sources: &Sources, diagnostics: &mut Diagnostics) -> Option<Lexer> {
    let nfa = build_nfa(grammar, sources, diagnostics)?;
    let subsets = subsets::build(grammar, &nfa).map_err(|error| diagnostics.push(error)).ok()?;
    if !shadowing::check(grammar, &nfa, &subsets, diagnostics) {
        return None;
    }
    let dfa = minimise::minimise(&subsets.dfa);
    Some(Lexer { nfa, subsets, dfa })
}

fn build_nfa(grammar: &Grammar, sources: &Sources, diagnostics: &mut Diagnostics) -> Option<Nfa> {
    let reported = diagnostics.list.len();
    let patterns = Patterns::new(grammar, sources, diagnostics);
    let mut nfa = Nfa::new(grammar.lexer.modes.len().max(1));
    for (id, rule) in grammar.lexer.rules.iter_with_ids() {
        if rule.token == TokenId::ERROR {
            let error = Diagnostic::error("the token `error` cannot have a pattern");
            diagnostics.push(error.at(rule.pattern.span).note("only error recovery makes it"));
        }
        let Some(parsed) = patterns.parse(&rule.pattern, diagnostics) else { continue };
        let added = match &parsed {
            Parsed::Expression(expression) => nfa.add_expression(expression, id),
            Parsed::Grammar(productions) => nfa.add_grammar(productions, id),
        };
        let Ok(start) = added else {
            diagnostics.push(nfa::too_large(rule.pattern.span));
            return None;
        };
        // flex takes such a pattern, and it matches only where it matches something.
        if !grammar.settings.lex_order && nfa.accepts_empty(start) {
            diagnostics.push(matches_empty(grammar, id));
        }
        for &mode in &rule.modes {
            nfa.states[nfa.starts[mode]].epsilons.push(start);
        }
    }
    (diagnostics.list.len() == reported).then_some(nfa)
}

fn matches_empty(grammar: &Grammar, rule: LexerRuleId) -> Diagnostic {
    Diagnostic::error(format!("{} matches the empty string", describe(grammar, rule)))
        .at(grammar.lexer.rules[rule].pattern.span)
        .note("the lexer could match it for ever without moving")
        .help("make it take at least one character, for example with `+` in place of `*`")
}

/// How a diagnostic names a lexer rule.
fn describe(grammar: &Grammar, rule: LexerRuleId) -> String {
    let rule = &grammar.lexer.rules[rule];
    let token = &grammar.tokens[rule.token];
    if token.is_skipped {
        "the skipped pattern".to_owned()
    } else if rule.token == TokenId::INVALID {
        "the pattern".to_owned()
    } else {
        format!("token `{}`", token.quoted())
    }
}
