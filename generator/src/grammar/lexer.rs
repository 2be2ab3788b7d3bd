//! What the lexer is built from: patterns in order of priority, and modes.

use super::{ActionId, TokenId};
use crate::base::{IdVec, Span, define_id};

define_id! {
    /// A rule of the lexer.
    LexerRuleId
}
define_id! {
    /// A mode of the lexer. The first is `main`.
    ModeId
}

#[derive(Clone, Debug, Default)]
pub struct LexerSpec {
    /// Of two matches of one length, the earlier rule wins. Empty for an external lexer.
    pub rules: IdVec<LexerRuleId, LexerRule>,
    pub modes: IdVec<ModeId, String>,
    /// Patterns that a regular expression mentions as `{NAME}`.
    pub named_patterns: Vec<(String, Pattern)>,
}

#[derive(Clone, Debug)]
pub struct LexerRule {
    pub pattern: Pattern,
    /// A token that `is_skipped` for a `%skip`.
    pub token: TokenId,
    /// lex's `return yytext[0]`: the token is the literal that spells the first character
    /// matched, and `token` (`INVALID`) where the grammar has no such literal.
    pub yields_first_character: bool,
    pub modes: Vec<ModeId>,
    pub mode_change: Option<ModeChange>,
    pub scan_hook: Option<ActionId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(ModeId),
    /// On an empty stack of modes this does nothing.
    Pop,
    Switch(ModeId),
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    /// `nocase`.
    pub ignores_case: bool,
    /// The whole of it as written, quotes included.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternKind {
    Literal(String),
    /// In regex-syntax's dialect, with `{NAME}` for a named pattern.
    Regex(String),
    /// A right-linear grammar in textbook notation: `S->0A|1A`, a production a line.
    RightLinear(String),
}
