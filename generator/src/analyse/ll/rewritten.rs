//! The grammar that a top-down parser follows, and the way back to the user's.
//!
//! Each of the user's productions ends in a *marker* that stands for its action, and the rewriting
//! carries markers along as if they were tokens:
//!
//! ```text
//! E -> E - T {1} | T {2}      becomes      E -> T {2} E'      E' -> - T {1} E' | ε
//! ```
//!
//! So a parser passes tokens and markers in the very order in which an LR parser of the user's
//! grammar shifts and reduces. These are the translation grammars of Lewis, Rosenkrantz and
//! Stearns, "Attributed Translations" (1974).

use crate::base::IdVec;
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};

#[derive(Clone)]
pub struct Rewritten {
    /// It has the user's tokens, but rules and productions of its own, and no actions or lexer.
    /// A new rule follows the one it was made from. A production's span is that of its source.
    pub grammar: Grammar,
    /// The user's rule that each rule is, or was made from.
    pub source_rules: IdVec<RuleId, RuleId>,
    pub derivations: IdVec<RuleId, Derivation>,
    /// The user's production that each production begins or continues. The `ε` that ends a loop
    /// has none.
    pub source_productions: IdVec<ProductionId, Option<ProductionId>>,
    /// Each production's markers, in order.
    pub markers: IdVec<ProductionId, Vec<Marker>>,
    /// Whether any production differs from the user's.
    pub is_changed: bool,
}

/// How a rule of the rewritten grammar came about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Derivation {
    Original,
    /// What repeats, once left recursion is removed.
    Loop,
    /// What comes after a common prefix. It is used once, at the end of a production.
    Remainder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Marker {
    /// How many of the production's symbols come before it.
    pub position: usize,
    /// The user's production that is complete here.
    pub production: ProductionId,
}

/// A symbol or a marker.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Token(TokenId),
    Rule(RuleId),
    Marker(ProductionId),
}

impl Part {
    pub fn symbol(self) -> Option<Symbol> {
        match self {
            Self::Token(token) => Some(Symbol::Token(token)),
            Self::Rule(rule) => Some(Symbol::Rule(rule)),
            Self::Marker(_) => None,
        }
    }

    pub fn marker(self) -> Option<ProductionId> {
        match self {
            Self::Marker(production) => Some(production),
            _ => None,
        }
    }
}

impl From<Symbol> for Part {
    fn from(symbol: Symbol) -> Self {
        match symbol {
            Symbol::Token(token) => Self::Token(token),
            Symbol::Rule(rule) => Self::Rule(rule),
        }
    }
}

impl Rewritten {
    /// The rows of the table: every rule but the augmented ones, which come first.
    pub fn rules(&self) -> impl DoubleEndedIterator<Item = RuleId> + use<> {
        self.grammar.rules.ids().skip(self.grammar.starts.len())
    }

    /// A production's symbols with its markers between them.
    pub fn parts(&self, production: ProductionId) -> Vec<Part> {
        let symbols = &self.grammar.productions[production].symbols;
        let mut parts: Vec<Part> = symbols.iter().map(|&symbol| symbol.into()).collect();
        for marker in self.markers[production].iter().rev() {
            parts.insert(marker.position, Part::Marker(marker.production));
        }
        parts
    }
}
