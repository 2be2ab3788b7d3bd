//! Symbols, productions and sets as textbooks write them: literals bare, and `$` for the end.

use std::borrow::Cow;

use takin::base::{FastMap, IdVec};
use takin::grammar::{Grammar, ProductionId, RuleId, Symbol, Token, TokenId, TokenSet};

/// A literal keeps its quotes where it could be taken for something else, or not be seen.
pub struct Names<'a> {
    pub grammar: &'a Grammar,
    tokens: IdVec<TokenId, String>,
}

impl<'a> Names<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut uses: FastMap<&str, usize> = FastMap::default();
        let tokens = grammar.tokens.iter().filter(|it| it.is_used).map(|it| it.name.as_str());
        let rules = grammar.rules.iter().map(|it| it.name.as_str());
        for name in tokens.chain(rules).chain(["$", "ε", "•"]) {
            *uses.entry(name).or_default() += 1;
        }
        let name_of = |token: &Token| {
            let is_unclear = uses.get(token.name.as_str()).is_some_and(|&count| count > 1)
                || token.name.contains(|it: char| it.is_whitespace() || is_invisible(it));
            if is_unclear { token.quoted() } else { token.name.clone() }
        };
        let mut tokens: IdVec<TokenId, String> = grammar.tokens.iter().map(name_of).collect();
        tokens[TokenId::END] = "$".to_owned();
        Self { grammar, tokens }
    }

    /// With `$end` for the end, as all JSON has it.
    pub fn for_json(grammar: &'a Grammar) -> Self {
        let mut names = Self::new(grammar);
        names.tokens[TokenId::END] = grammar.tokens[TokenId::END].name.clone();
        names
    }

    /// The same names of tokens, for the rewritten form of the grammar.
    pub fn over<'b>(&self, grammar: &'b Grammar) -> Names<'b> {
        Names { grammar, tokens: self.tokens.clone() }
    }

    pub fn token(&self, token: TokenId) -> &str {
        &self.tokens[token]
    }

    pub fn rule(&self, rule: RuleId) -> &'a str {
        &self.grammar.rules[rule].name
    }

    pub fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => self.token(token),
            Symbol::Rule(rule) => self.rule(rule),
        }
    }

    /// In the order of a table's columns, so with the end last.
    pub fn set(&self, tokens: &TokenSet) -> Vec<String> {
        let end = tokens.contains(TokenId::END).then_some(TokenId::END);
        let others = tokens.iter().filter(|&token| token != TokenId::END);
        others.chain(end).map(|token| self.token(token).to_owned()).collect()
    }

    /// `E -> E + T`, or `E -> ε`.
    pub fn production(&self, production: ProductionId) -> String {
        self.item(production, None)
    }

    /// `E -> E • + T`, with the dot before the symbol at `dot`.
    pub fn item(&self, production: ProductionId, dot: Option<usize>) -> String {
        let production = &self.grammar.productions[production];
        let mut words: Vec<&str> = production.symbols.iter().map(|&it| self.symbol(it)).collect();
        match dot {
            Some(dot) => words.insert(dot, "•"),
            None if words.is_empty() => words.push("ε"),
            None => {}
        }
        format!("{} -> {}", self.rule(production.rule), words.join(" "))
    }
}

/// `text` on one line, with escapes for whatever would steer a terminal or reorder the line.
pub fn visible(text: &str) -> Cow<'_, str> {
    if !text.contains(is_invisible) {
        return text.into();
    }
    let show = |it: char| if is_invisible(it) { it.escape_default().collect() } else { it.into() };
    text.chars().map::<String, _>(show).collect::<String>().into()
}

fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{200b}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}
