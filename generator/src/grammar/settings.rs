//! The switches of a grammar: its algorithm, and what else steers the stages.

use std::fmt;
use std::str::FromStr;

use crate::base::Span;

/// A parsing method, as `%algorithm` names it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// IELR(1): the power of canonical LR(1) at the size of LALR(1).
    #[default]
    Ielr,
    /// LALR(1), as in yacc.
    Lalr,
    /// Canonical LR(1).
    Lr1,
    /// SLR(1).
    Slr,
    /// LR(0).
    Lr0,
    /// Table-driven LL(1).
    Ll1,
    /// Recursive descent.
    Descent,
    /// Operator precedence.
    Operator,
}

impl Algorithm {
    #[doc(hidden)]
    pub const ALL: [Self; 8] = [
        Self::Ielr,
        Self::Lalr,
        Self::Lr1,
        Self::Slr,
        Self::Lr0,
        Self::Ll1,
        Self::Descent,
        Self::Operator,
    ];

    /// The word that follows `%algorithm`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ielr => "ielr",
            Self::Lalr => "lalr",
            Self::Lr1 => "lr1",
            Self::Slr => "slr",
            Self::Lr0 => "lr0",
            Self::Ll1 => "ll1",
            Self::Descent => "descent",
            Self::Operator => "operator",
        }
    }

    #[doc(hidden)]
    pub fn is_top_down(self) -> bool {
        matches!(self, Self::Ll1 | Self::Descent)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::ALL.into_iter().find(|it| it.name() == name).ok_or_else(|| {
            let names = Self::ALL.map(Self::name).join(", ");
            format!("unknown algorithm `{name}`: the algorithms are {names}")
        })
    }
}

/// How the `parse` function of an LR or LL(1) parser is written, as `%backend` names it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// Direct code for a small automaton, tables for a large one.
    #[default]
    Auto,
    /// States as code: the fastest parser.
    Direct,
    /// States as tables: the smallest parser, and the quickest to compile.
    Tables,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Grm,
    Yacc,
    Textbook,
}

/// Which LR states reduce on their blank cells: Bison's `lr.default-reduction`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DefaultReductions {
    #[default]
    Most,
    /// Only states that have no other action.
    Consistent,
    /// None.
    Accepting,
}

/// `%expect` or `%expect_rr`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Expectation {
    pub count: usize,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub format: Format,
    pub algorithm: Algorithm,
    pub backend: Backend,
    pub default_reductions: DefaultReductions,
    pub expect_shift_reduce: Option<Expectation>,
    pub expect_reduce_reduce: Option<Expectation>,
    /// `%no_rewrite`: LL(1) takes the grammar as it stands.
    pub no_rewrite: bool,
    /// Bison's `%no-default-prec`: only `%prec` gives a production a precedence.
    pub no_default_precedence: bool,
    /// `%bytes`: the input is `[u8]`, and patterns match bytes.
    pub bytes: bool,
    /// `%tree`: `parse` returns the syntax tree.
    pub tree: bool,
    /// A lex file stands in for the lexer: on a tie the earlier rule wins, literal or not, and
    /// literals get no rules of their own.
    pub lex_order: bool,
}
