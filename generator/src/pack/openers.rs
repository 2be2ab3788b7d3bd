//! Which tokens close which, so that an error about a closer can point at its opener.
//!
//! A grammar does not declare its brackets. Besides the usual pairs, a literal is a closer if it
//! ends every production that has it, and some of those begin with a literal of its own sort:
//! `end` closes `while`, and `|]` closes `[|`.

use crate::base::Sort;
use crate::grammar::{Grammar, Production, Symbol, TokenId};

const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

pub(super) fn is_separator(spelling: &str) -> bool {
    matches!(spelling, ";" | "," | "\n" | "\r\n")
}

/// For each token, the tokens that it can close.
pub(super) fn openers(grammar: &Grammar) -> Vec<Vec<u32>> {
    let mut openers = vec![Vec::new(); grammar.tokens.len()];
    let mut is_inside = vec![false; grammar.tokens.len()];
    // For each rule, the literals that begin a production which the rule ends.
    let mut introducers = vec![Vec::new(); grammar.rules.len()];
    for production in grammar.productions.iter() {
        let Some((last, before)) = production.symbols.split_last() else { continue };
        for symbol in before {
            if let Symbol::Token(token) = symbol {
                is_inside[token.0 as usize] = true;
            }
        }
        if let (Symbol::Rule(rule), Some(first)) = (last, first_literal(grammar, production)) {
            introducers[rule.0 as usize].push(first);
        }
    }
    for production in grammar.productions.iter() {
        let [.., Symbol::Rule(_), Symbol::Token(closer)] = production.symbols[..] else { continue };
        let spelling = spelling(grammar, closer);
        if is_inside[closer.0 as usize] || is_separator(spelling) || matches!(spelling, "" | ".") {
            continue;
        }
        let fits = |opener: &TokenId| is_word(grammar, *opener) == is_word(grammar, closer);
        let found = &mut openers[closer.0 as usize];
        match first_literal(grammar, production).filter(fits) {
            Some(opener) => found.push(opener.0),
            None => found.extend(
                introducers[production.rule.0 as usize].iter().copied().filter(fits).map(|it| it.0),
            ),
        }
    }
    let spelled = |text| grammar.tokens.ids().find(|&token| spelling(grammar, token) == text);
    for (opener, closer) in BRACKETS {
        if let (Some(opener), Some(closer)) = (spelled(opener), spelled(closer)) {
            openers[closer.0 as usize].push(opener.0);
        }
    }
    for list in &mut openers {
        list.arrange();
        list.dedup();
    }
    openers
}

/// The first literal, unless it is the last symbol.
fn first_literal(grammar: &Grammar, production: &Production) -> Option<TokenId> {
    production.symbols.split_last()?.1.iter().find_map(|symbol| match *symbol {
        Symbol::Token(token) if !spelling(grammar, token).is_empty() => Some(token),
        _ => None,
    })
}

fn spelling(grammar: &Grammar, token: TokenId) -> &str {
    grammar.tokens[token].spelling.as_deref().unwrap_or("")
}

fn is_word(grammar: &Grammar, token: TokenId) -> bool {
    spelling(grammar, token).ends_with(char::is_alphanumeric)
}
