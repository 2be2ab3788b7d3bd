//! Tokens, rules, productions and error entries, as the page knows them.

use serde::Serialize;
use takin::analyse::sets::Sets;
use takin::base::Sources;
use takin::grammar::{self, Associativity, PatternKind, Remedy, RuleOrigin, Symbol, TokenId};

use super::lists::{ListId, Lists};
use crate::view::{Names, visible};

/// A token's number, or the number of tokens plus a rule's. The runtime counts in the same way.
pub fn symbol_id(grammar: &grammar::Grammar, symbol: Symbol) -> u32 {
    match symbol {
        Symbol::Token(token) => token.0,
        Symbol::Rule(rule) => grammar.tokens.len() as u32 + rule.0,
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Token {
    name: String,
    patterns: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    precedence: Option<String>,
    is_skipped: bool,
}

pub fn tokens(names: &Names) -> Vec<Token> {
    let describe = |(id, token): (TokenId, &grammar::Token)| Token {
        name: names.token(id).to_owned(),
        patterns: Vec::new(),
        precedence: token.precedence.map(|precedence| {
            let associativity = match precedence.associativity {
                Associativity::Left => ", left",
                Associativity::Right => ", right",
                Associativity::NonAssociative => ", nonassoc",
                Associativity::Unspecified => "",
            };
            format!("level {}{associativity}", precedence.level)
        }),
        is_skipped: token.is_skipped,
    };
    let mut tokens: Vec<Token> = names.grammar.tokens.iter_with_ids().map(describe).collect();
    for rule in names.grammar.lexer.rules.iter().filter(|rule| !rule.yields_first_character) {
        let text = match &rule.pattern.kind {
            PatternKind::Literal(text) => grammar::quote_literal(text),
            PatternKind::Regex(text) => visible(text).into_owned(),
            PatternKind::RightLinear(text) => text.trim().to_owned(),
        };
        let case = if rule.pattern.ignores_case { " (in any case)" } else { "" };
        tokens[rule.token.0 as usize].patterns.push(text + case);
    }
    tokens
}

#[derive(Serialize)]
pub struct Grammar {
    rules: Vec<Rule>,
    productions: Vec<Production>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Rule {
    name: String,
    is_augmented: bool,
    place: String,
    docs: String,
    productions: Vec<u32>,
    nullable: bool,
    first: ListId,
    follow: ListId,
}

#[derive(Serialize)]
struct Production {
    rule: u32,
    symbols: Vec<u32>,
}

impl Grammar {
    pub fn new(
        grammar: &grammar::Grammar,
        sets: &Sets,
        sources: &Sources,
        lists: &mut Lists,
    ) -> Self {
        let rules = grammar.rules.iter_with_ids().map(|(id, rule)| {
            let file = &sources[rule.span.file];
            Rule {
                name: visible(&rule.name).into_owned(),
                is_augmented: rule.origin == RuleOrigin::Augmented,
                place: format!("{}:{}", super::file_name(&file.path), file.line(rule.span.start)),
                docs: rule.docs.trim().to_owned(),
                productions: rule.productions.iter().map(|it| it.0).collect(),
                nullable: sets.nullable[id],
                first: lists.set(&sets.first[id]),
                follow: lists.set(&sets.follow[id]),
            }
        });
        let productions = grammar.productions.iter().map(|production| Production {
            rule: production.rule.0,
            symbols: production.symbols.iter().map(|&it| symbol_id(grammar, it)).collect(),
        });
        Self { rules: rules.collect(), productions: productions.collect() }
    }
}

#[derive(Serialize)]
pub struct ErrorEntry {
    message: String,
    remedy: String,
}

pub fn error_entries(names: &Names) -> Vec<ErrorEntry> {
    let describe = |entry: &grammar::ErrorEntry| ErrorEntry {
        message: entry.message.clone(),
        remedy: match entry.remedy {
            Remedy::Insert { token, .. } => format!("insert {}", names.token(token)),
            Remedy::Skip => "skip".to_owned(),
            Remedy::Stop => "stop".to_owned(),
            Remedy::Handler(_) => "a Rust block, which the report does not run".to_owned(),
        },
    };
    names.grammar.error_entries.iter().map(describe).collect()
}
