//! Checks that a grammar is an operator grammar: no production is empty, and no two rules stand
//! side by side.

use crate::base::{Diagnostic, FastSet, limits};
use crate::grammar::{Grammar, Production, ProductionId, RuleOrigin, Symbol, TokenId};

pub fn check(grammar: &Grammar) -> Result<(), Vec<Diagnostic>> {
    let mut faults = Vec::new();
    // EBNF makes several productions of one alternative.
    let mut reported = FastSet::default();
    for (id, production) in grammar.productions.iter_with_ids() {
        if let Some(fault) = fault(grammar, id, production)
            && reported.insert(production.span)
        {
            faults.push(fault);
        }
    }
    let (tokens, rules, limit) = (grammar.tokens.len(), grammar.rules.len(), limits::TABLE_CELLS);
    if tokens.max(rules).saturating_pow(2) > limit {
        let message = format!(
            "the relations of {tokens} tokens and {rules} rules pass the limit of {limit} cells"
        );
        faults.push(Diagnostic::error(message).at(grammar.rules[grammar.starts[0]].span));
    }
    if faults.is_empty() { Ok(()) } else { Err(faults) }
}

fn fault(grammar: &Grammar, id: ProductionId, production: &Production) -> Option<Diagnostic> {
    let Production { symbols, symbol_spans, span, .. } = production;
    let error = |what: &str| {
        let production = grammar.describe(id, None);
        Diagnostic::error(format!("not an operator grammar: `{production}` {what}"))
    };
    if grammar.rules[production.rule].origin == RuleOrigin::MidRule {
        let message = "not an operator grammar: a mid-rule action is an empty production";
        return Some(Diagnostic::error(message).at(*span).help("move it to the end of the rule"));
    }
    if symbols.is_empty() {
        let help = "write each production that uses the rule twice, with it and without it";
        return Some(error("is empty").at(*span).help(help));
    }
    if let Some(at) = symbols.iter().position(|&symbol| symbol == Symbol::Token(TokenId::END)) {
        let help = "operator precedence puts the end marker around the input itself: remove it";
        return Some(error("has the end marker").at(symbol_spans[at]).help(help));
    }
    let at = symbols.windows(2).position(|it| matches!(it, [Symbol::Rule(_), Symbol::Rule(_)]))?;
    let (left, right) = (grammar.name(symbols[at]), grammar.name(symbols[at + 1]));
    let diagnostic = error("has two rules side by side")
        .label(symbol_spans[at + 1], format!("no token stands between `{left}` and `{right}`"))
        .help("put a token between them, or write one of them out in place");
    Some(diagnostic)
}
