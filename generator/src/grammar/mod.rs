//! The [`Grammar`]: plain productions with typed ids, which every table builder reads.
//!
//! The vocabulary: a *token* is a terminal; a *rule* is a nonterminal with all its *productions*;
//! a *symbol* is either.
//!
//! What holds of every `Grammar`: each rule is productive and reachable, and none is cyclic unless
//! the format is yacc or textbook. Production `i` is the `S' -> S` of start symbol `i`.

mod deriving;
mod lexer;
mod semantics;
mod settings;
mod value;

pub use lexer::{LexerRule, LexerRuleId, LexerSpec, ModeChange, ModeId, Pattern, PatternKind};
pub use semantics::{
    Action, ActionId, Code, Generic, Input, InputKind, Param, Semantics, Type, TypeId,
};
pub use settings::{Algorithm, Backend, DefaultReductions, Expectation, Format, Settings};
pub use value::Value;

use crate::base::{BitSet, IdVec, Span, define_id};

define_id! {
    /// A token of the grammar.
    TokenId
}
define_id! {
    /// A rule of the grammar.
    RuleId
}
define_id! {
    /// A production of the grammar.
    ProductionId
}

impl TokenId {
    /// `$end`.
    pub const END: Self = Self(takin_runtime::v1::END);
    /// yacc's `error`.
    pub const ERROR: Self = Self(takin_runtime::v1::ERROR);
    /// Text that no lexer rule matches. It is in no production.
    pub const INVALID: Self = Self(takin_runtime::v1::INVALID);
}

pub type TokenSet = BitSet<TokenId>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Token(TokenId),
    Rule(RuleId),
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub tokens: IdVec<TokenId, Token>,
    pub rules: IdVec<RuleId, Rule>,
    /// In source order, which decides reduce/reduce conflicts.
    pub productions: IdVec<ProductionId, Production>,
    /// The user's start symbols.
    pub starts: Vec<RuleId>,
    pub lexer: LexerSpec,
    /// Entry `i` is shown as `e{i + 1}`.
    pub error_entries: Vec<ErrorEntry>,
    pub semantics: Semantics,
    pub settings: Settings,
}

#[derive(Clone, Debug)]
pub struct Token {
    /// The declared name, or a literal's bare text.
    pub name: String,
    /// Whether `name` is a literal's text.
    pub is_literal: bool,
    /// The literal that means this token, if one does.
    pub spelling: Option<String>,
    /// `as "a number"`, or Bison's string alias.
    pub display: Option<String>,
    pub precedence: Option<Precedence>,
    /// Whether a production has it. `$end` always counts as used.
    pub is_used: bool,
    /// A kind of skipped text, which the parser never sees.
    pub is_skipped: bool,
    /// What this keyword is taken for where it cannot be shifted.
    pub fallback: Option<TokenId>,
    /// What inserting it costs a repair. `None`: it is never inserted.
    pub insert_cost: Option<u32>,
    /// The declaration or first use. The predefined tokens have none.
    pub span: Option<Span>,
    pub value_type: TypeId,
    pub action: Option<ActionId>,
    pub inserted_value: Option<ActionId>,
    pub kind_hook: Option<ActionId>,
    pub external_pattern: Option<Code>,
    pub docs: String,
}

impl Token {
    /// As a grammar spells it: `NUM`, `'+'`, `"max"`.
    pub fn quoted(&self) -> String {
        if self.is_literal { quote_literal(&self.name) } else { self.name.clone() }
    }

    /// As errors in the input name it: `a number`, `'+'`, `end of input`.
    pub fn display_name(&self) -> String {
        match (&self.display, &self.spelling) {
            (Some(display), _) => display.clone(),
            (None, Some(spelling)) => quote_literal(spelling),
            (None, None) => self.name.clone(),
        }
    }
}

/// A literal as Rust writes it: one character in single quotes, more in double quotes.
pub fn quote_literal(text: &str) -> String {
    let mut characters = text.chars();
    match (characters.next(), characters.next()) {
        (Some(only), None) => format!("{only:?}"),
        _ => format!("{text:?}"),
    }
}

/// A higher level binds tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Precedence {
    pub level: u32,
    pub associativity: Associativity,
    /// The token's place in its `%left` line.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    Left,
    Right,
    /// `%nonassoc`: a tie is a syntax error.
    NonAssociative,
    /// `%precedence`: a tie is a conflict.
    Unspecified,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// For a rule made by lowering, the user's words: `stmt+`, `sep1(expr, ',')`, `$@1`.
    pub name: String,
    pub origin: RuleOrigin,
    pub productions: Vec<ProductionId>,
    /// The rule's name, or the first place of use for one made by lowering.
    pub span: Span,
    pub value_type: TypeId,
    pub docs: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleOrigin {
    Written,
    /// The `S'` of `S' -> S`. Only the LR methods use it.
    Augmented,
    /// An instance of one of the user's templates.
    Template,
    /// A list: `x+`, `x*`, `sep1(x, ',')`.
    Repetition,
    /// A group, or the tail of an alternative with many optional parts.
    Fragment,
    MidRule,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub rule: RuleId,
    pub symbols: Vec<Symbol>,
    /// Where each symbol was written.
    pub symbol_spans: Vec<Span>,
    /// The token whose precedence it takes: that of `%prec`, or else its last one.
    pub precedence_token: Option<TokenId>,
    /// The place of `%prec`'s token, if it has one.
    pub explicit_precedence: Option<Span>,
    /// The alternative it came from, which several productions may share.
    pub span: Span,
    /// For a mid-rule action that reads earlier values: the symbols before it.
    pub context: Vec<Symbol>,
    pub value: Value,
}

/// An `%on_error` declaration.
#[derive(Clone, Debug)]
pub struct ErrorEntry {
    pub expecting: Option<TokenId>,
    /// Empty: any token.
    pub found: Vec<TokenId>,
    /// `in RULE`: the rule, and the lists and fragments made from its EBNF. Empty: anywhere.
    pub within: Vec<RuleId>,
    pub remedy: Remedy,
    pub message: String,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    Insert { token: TokenId, value: Option<ActionId> },
    Skip,
    Stop,
    Handler(ActionId),
}

impl Grammar {
    pub fn token_set(&self) -> TokenSet {
        TokenSet::new(self.tokens.len())
    }

    /// The columns of a table: the tokens that productions use, then `$end`.
    pub fn terminals(&self) -> impl Iterator<Item = TokenId> + '_ {
        let used = self.tokens.ids().skip(1).filter(|&token| self.tokens[token].is_used);
        used.chain([TokenId::END])
    }

    /// Whether this is the `S' -> S` of a start symbol.
    pub fn is_augmented(&self, production: ProductionId) -> bool {
        (production.0 as usize) < self.starts.len()
    }

    pub fn precedence(&self, production: ProductionId) -> Option<Precedence> {
        self.tokens[self.productions[production].precedence_token?].precedence
    }

    /// With literals bare.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token].name,
            Symbol::Rule(rule) => &self.rules[rule].name,
        }
    }

    /// With literals in quotes, except in textbook notation, which has none.
    pub fn quoted(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Token(token) if self.settings.format != Format::Textbook => {
                self.tokens[token].quoted()
            }
            _ => self.name(symbol).to_owned(),
        }
    }

    /// `expr -> expr '+' term`, with a `•` before the symbol at `dot` if one is given.
    pub fn describe(&self, production: ProductionId, dot: Option<usize>) -> String {
        let production = &self.productions[production];
        let mut words: Vec<String> = production.symbols.iter().map(|&it| self.quoted(it)).collect();
        match dot {
            Some(dot) => words.insert(dot, "•".to_owned()),
            None if words.is_empty() => words.push("ε".to_owned()),
            None => {}
        }
        format!("{} -> {}", self.rules[production.rule].name, words.join(" "))
    }
}
