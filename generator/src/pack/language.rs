//! A grammar in, what the drivers know of it under every method out.

use takin_runtime::internal::EntryRemedy;
use takin_runtime::v1::{Cells, Entries, Language, Lists, Productions, Strings};

use super::openers::{is_separator, openers};
use crate::grammar::{Grammar, Remedy, RuleOrigin, Symbol, Token, TokenId};

pub fn language(grammar: &Grammar) -> Language {
    let (mut flags, mut insert_costs, mut fallbacks) = (Vec::new(), Vec::new(), Vec::new());
    for (id, token) in grammar.tokens.iter_with_ids() {
        flags.push(token_flags(id, token));
        let is_insertable = id > TokenId::INVALID && token.is_used && !token.is_skipped;
        insert_costs.push(token.insert_cost.filter(|_| is_insertable).map_or(0, |it| it.max(1)));
        fallbacks.push(token.fallback.unwrap_or(TokenId::END).0);
    }
    let is_spliced = |origin| {
        matches!(origin, RuleOrigin::Repetition | RuleOrigin::Fragment | RuleOrigin::MidRule)
    };
    Language {
        productions: productions(grammar),
        contexts: pack_each(&grammar.productions, |it| it.context.len() as u32),
        starts: pack_each(&grammar.starts, |rule| rule.0),
        spliced: pack_each(&grammar.rules, |rule| is_spliced(rule.origin).into()),
        display_names: Strings::pack(grammar.tokens.iter().map(Token::display_name)),
        flags: Cells::pack(&flags),
        insert_costs: Cells::pack(&insert_costs),
        fallbacks: Cells::pack(&fallbacks),
        openers: Lists::pack(&openers(grammar)),
        entries: entries(grammar),
    }
}

/// The symbols are numbered tokens first.
pub fn productions(grammar: &Grammar) -> Productions {
    let first_rule = grammar.tokens.len() as u32;
    let number = |symbol: &Symbol| match *symbol {
        Symbol::Token(token) => token.0,
        Symbol::Rule(rule) => first_rule + rule.0,
    };
    let bodies: Vec<Vec<u32>> =
        grammar.productions.iter().map(|it| it.symbols.iter().map(number).collect()).collect();
    let tokens = grammar.tokens.iter().map(|token| &token.name);
    Productions {
        names: Strings::pack(tokens.chain(grammar.rules.iter().map(|rule| &rule.name))),
        heads: pack_each(&grammar.productions, |it| first_rule + it.rule.0),
        bodies: Lists::pack(&bodies),
    }
}

pub(super) fn pack_each<T>(items: &[T], cell: impl Fn(&T) -> u32) -> Cells {
    Cells::pack(&items.iter().map(cell).collect::<Vec<_>>())
}

fn token_flags(id: TokenId, token: &Token) -> u32 {
    let is_terminal = id == TokenId::END || (id > TokenId::INVALID && token.is_used);
    let flag = |is_set: bool, flag: u32| if is_set { flag } else { 0 };
    flag(is_terminal && !token.is_skipped, Language::TERMINAL)
        | flag(token.is_literal || token.spelling.is_some(), Language::LITERAL)
        | flag(token.kind_hook.is_some(), Language::KIND_HOOK)
        | flag(token.is_skipped, Language::SKIPPED)
        | flag(token.spelling.as_deref().is_some_and(is_separator), Language::SEPARATOR)
}

fn entries(grammar: &Grammar) -> Entries {
    let entries = &grammar.error_entries;
    let found: Vec<Vec<u32>> =
        entries.iter().map(|entry| entry.found.iter().map(|token| token.0).collect()).collect();
    let remedy = |remedy| match remedy {
        Remedy::Insert { token, .. } => EntryRemedy::Insert(token.0),
        Remedy::Skip => EntryRemedy::Skip,
        Remedy::Stop => EntryRemedy::Stop,
        Remedy::Handler(_) => EntryRemedy::Handler,
    };
    Entries {
        found: Lists::pack(&found),
        remedies: pack_each(entries, |entry| remedy(entry.remedy).encode()),
        messages: Strings::pack(entries.iter().map(|entry| &entry.message)),
    }
}
