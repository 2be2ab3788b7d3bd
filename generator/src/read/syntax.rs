//! The syntax tree that every reader produces: what the user wrote, with its places.

use crate::base::Span;
use crate::grammar::{Associativity, Code, Pattern, Settings};

/// The templates that every grammar has: no items or more, one or more, and none or more with a
/// separator allowed at the end.
pub const STANDARD_TEMPLATES: [&str; 3] = ["sep", "sep1", "sep_end"];

#[derive(Clone, Default)]
pub struct Syntax {
    pub settings: Settings,
    /// Literals need no declaration. Tokens are numbered in this order, then by first use.
    pub tokens: Vec<TokenDeclaration>,
    pub lexer_rules: Vec<LexerRule>,
    /// Patterns that others mention as `{NAME}`.
    pub named_patterns: Vec<(Name, Pattern)>,
    /// Loosest first.
    pub precedence: Vec<PrecedenceLevel>,
    /// Empty: the first rule.
    pub starts: Vec<Name>,
    pub rules: Vec<Rule>,
    pub fallbacks: Vec<Fallback>,
    pub insertions: Vec<Insertion>,
    pub error_entries: Vec<ErrorEntry>,
    pub code: Vec<Code>,
    pub error_type: Option<Code>,
    pub params: Vec<(Name, Code)>,
    /// What stands between the `<` and `>` of `%generics`.
    pub generics: Option<Code>,
    /// The token type of an `%external` lexer.
    pub external: Option<Code>,
    /// What a lex action puts before a token's name: Bison's `api.token.prefix`.
    pub c_prefix: String,
    /// What else a lex action may call a token of a yacc file: its number, or its name for `$end`.
    pub c_names: Vec<(String, SymbolName)>,
    pub remarks: Remarks,
}

/// What a yacc file and its lex file hold beside the grammar.
#[derive(Clone, Default)]
pub struct Remarks {
    /// The yacc file's first `%%`.
    pub separator: Option<Span>,
    pub comments: Vec<Span>,
    /// C that is no action: `%{ %}`, `%code`, `%union`, the epilogue, a lex rule that is left out.
    pub code: Vec<Span>,
    pub actions: Vec<Span>,
    /// The `name` of `symbol[name]`, after the place of its symbol.
    pub named_references: Vec<(Span, Name)>,
    /// The `<tag>` that a declaration gives a symbol, without the brackets.
    pub tags: Vec<(SymbolName, Span)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// A mention of a token or a rule. A literal's text has no quotes and no escapes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SymbolName {
    pub text: String,
    pub is_literal: bool,
    pub span: Span,
}

#[derive(Clone)]
pub struct TokenDeclaration {
    /// `$end` and `error` are predefined: declaring them only sets their display name.
    pub name: SymbolName,
    /// A literal that means this token in rules: the `"+"` of `%token PLUS = "+"`.
    pub spelling: Option<String>,
    /// Its name in error messages: `as "a number"`, or Bison's string alias.
    pub display: Option<String>,
    pub value_type: Option<Code>,
    pub action: Option<Code>,
    /// The block that picks the token's kind.
    pub kind_hook: Option<Code>,
    /// The Rust pattern that recognises it among the tokens of an external lexer.
    pub external_pattern: Option<Code>,
    pub docs: String,
}

impl TokenDeclaration {
    pub fn new(name: SymbolName) -> Self {
        Self {
            name,
            spelling: None,
            display: None,
            value_type: None,
            action: None,
            kind_hook: None,
            external_pattern: None,
            docs: String::new(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct LexerRule {
    pub pattern: Pattern,
    pub outcome: Outcome,
    /// Empty: the mode `main`. Naming a mode here is what declares it.
    pub modes: Vec<Name>,
    pub mode_change: Option<ModeChange>,
    pub scan_hook: Option<Code>,
}

#[derive(Clone, Debug)]
pub enum Outcome {
    Token(SymbolName),
    /// A name gives the skipped text a kind of its own, for callers that keep it.
    Skip(Option<Name>),
    /// lex's `return yytext[0]`: the literal token that is the first character matched.
    FirstCharacter,
}

#[derive(Clone, Debug)]
pub enum ModeChange {
    Push(Name),
    Pop,
    Switch(Name),
}

#[derive(Clone)]
pub struct PrecedenceLevel {
    pub associativity: Associativity,
    /// A name that is not otherwise declared becomes a token that the lexer never yields.
    pub tokens: Vec<SymbolName>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// Outside .grm files a name may head several rules, whose alternatives are joined.
    pub name: Name,
    /// Not empty for a template.
    pub parameters: Vec<Name>,
    pub value_type: Option<Code>,
    pub is_inline: bool,
    pub alternatives: Vec<Alternative>,
    pub docs: String,
}

impl Rule {
    pub fn new(name: Name, alternatives: Vec<Alternative>) -> Self {
        let (parameters, docs) = (Vec::new(), String::new());
        Self { name, parameters, value_type: None, is_inline: false, alternatives, docs }
    }
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub parts: Vec<Part>,
    /// `%prec`.
    pub precedence: Option<SymbolName>,
    pub action: Option<Code>,
    /// The symbols, without the action.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Part {
    /// The `name` of `name=symbol`.
    pub binding: Option<Binding>,
    pub kind: PartKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Binding {
    pub name: Name,
    pub is_mutable: bool,
}

#[derive(Clone, Debug)]
pub enum PartKind {
    Symbol(SymbolName),
    Optional(Box<Part>),
    ZeroOrMore(Box<Part>),
    OneOrMore(Box<Part>),
    Group {
        alternatives: Vec<Alternative>,
        value_type: Option<Code>,
    },
    /// `name(a, b)`.
    Call {
        name: Name,
        arguments: Vec<Part>,
    },
    /// An empty rule of its own. A C action has no `action`.
    MidRule {
        action: Option<Code>,
        value_type: Option<Code>,
    },
}

/// `%fallback NAME "async" "await"`.
#[derive(Clone)]
pub struct Fallback {
    pub target: SymbolName,
    pub keywords: Vec<SymbolName>,
}

/// What `%insert` and `%cost` say of a token that recovery makes up.
#[derive(Clone)]
pub struct Insertion {
    pub token: SymbolName,
    pub property: InsertionProperty,
}

#[derive(Clone)]
pub enum InsertionProperty {
    Value(Code),
    Cost(u32),
    Never,
}

/// `%on_error`.
#[derive(Clone, Debug)]
pub struct ErrorEntry {
    pub expecting: Option<SymbolName>,
    pub found: Vec<SymbolName>,
    pub within: Option<Name>,
    pub remedy: Remedy,
    pub message: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Remedy {
    Insert { token: SymbolName, value: Option<Code> },
    Skip,
    Stop,
    Handler(Code),
}
