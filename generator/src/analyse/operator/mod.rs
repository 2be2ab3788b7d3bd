//! A [`Grammar`] in; FIRSTVT, LASTVT and the table of precedence relations out.
//!
//! The method is Floyd's, "Syntactic Analysis and Operator Precedence" (1963). The input stands
//! between two end markers, so `$end` has a row as well as a column.

mod form;
mod precedence;
mod relations;

use crate::base::{Diagnostic, IdVec};
use crate::grammar::{Grammar, ProductionId, RuleId, TokenId, TokenSet};

/// How a token on the stack stands to the next one in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// The next token begins a handle: shift.
    Less,
    /// Both are in one handle: shift.
    Equal,
    /// The token on the stack ends a handle: reduce.
    Greater,
}

impl Relation {
    pub fn sign(self) -> &'static str {
        match self {
            Self::Less => "<",
            Self::Equal => "=",
            Self::Greater => ">",
        }
    }
}

#[derive(Clone)]
pub struct OperatorTable {
    /// The tokens that can be the first of something a rule derives, a leading rule aside.
    pub first_vt: IdVec<RuleId, TokenSet>,
    /// The tokens that can be the last, a trailing rule aside.
    pub last_vt: IdVec<RuleId, TokenSet>,
    /// By the token on the stack, then the token in the input.
    pub relations: IdVec<TokenId, IdVec<TokenId, Option<Relation>>>,
    /// The cells that `%nonassoc` left blank.
    pub forbidden: Vec<(TokenId, TokenId)>,
    /// The cells with several relations that precedence did not settle, by row and column.
    pub conflicts: Vec<Conflict>,
}

#[derive(Clone, Debug)]
pub struct Conflict {
    pub left: TokenId,
    pub right: TokenId,
    /// One for each relation. The first is in the cell: `=` before `<` before `>`.
    pub causes: Vec<Cause>,
}

/// A place in the grammar that gives two tokens a relation.
#[derive(Clone, Copy, Debug)]
pub struct Cause {
    pub relation: Relation,
    pub production: ProductionId,
    /// Of the left token, or of the rule that ends with it. `None` for the leading end marker.
    pub position: Option<usize>,
}

/// Fails if this is not an operator grammar, or past a limit.
pub fn build(grammar: &Grammar) -> Result<OperatorTable, Vec<Diagnostic>> {
    form::check(grammar)?;
    Ok(relations::build(grammar))
}
