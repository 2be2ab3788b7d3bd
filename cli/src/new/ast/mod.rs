//! A .grm without actions in; Rust types for its AST, and the edits that make it build them, out.
//!
//! A rule with one alternative is a struct, and with more an enum. A token that is always spelled
//! the same is left out, and any other is its text. `x?` is an `Option`, and a list a `Vec`. A group
//! that holds more than one thing has a type of its own. A field is boxed if it can hold its owner.

mod actions;
mod model;
pub mod names;
mod read;
mod types;

use takin::base::Sources;
use takin::grammar::{Code, Grammar};
use takin::read::syntax::{Alternative, Part, PartKind, Syntax};

use super::draft::Edit;

pub struct Ast {
    /// The source of `ast.rs`.
    pub types: String,
    /// The declaration that brings the types into the grammar's scope.
    pub import: String,
    pub edits: Vec<Edit>,
}

/// Whether no rule has a type or an action. An empty block is only a place for one.
pub fn is_wanted(syntax: &Syntax) -> bool {
    // A token's type may be one that only the grammar's own code can name.
    let has_own_types =
        !syntax.code.is_empty() && syntax.tokens.iter().any(|token| token.value_type.is_some());
    let mut rules = syntax.rules.iter();
    !has_own_types && rules.all(|it| it.value_type.is_none() && are_bare(&it.alternatives))
}

fn are_bare(alternatives: &[Alternative]) -> bool {
    alternatives.iter().all(|it| is_blank(&it.action) && it.parts.iter().all(is_bare))
}

fn is_bare(part: &Part) -> bool {
    match &part.kind {
        PartKind::Symbol(_) => true,
        PartKind::Optional(it) | PartKind::ZeroOrMore(it) | PartKind::OneOrMore(it) => is_bare(it),
        PartKind::Group { alternatives, value_type } => {
            value_type.is_none() && are_bare(alternatives)
        }
        PartKind::Call { arguments, .. } => arguments.iter().all(is_bare),
        PartKind::MidRule { action, value_type } => value_type.is_none() && is_blank(action),
    }
}

fn is_blank(action: &Option<Code>) -> bool {
    action.iter().all(|code| code.text.chars().all(|it| it.is_whitespace() || "{}".contains(it)))
}

pub fn write(sources: &Sources, syntax: &Syntax, grammar: &Grammar) -> Ast {
    let model = model::Model::new(read::nodes(sources, syntax, grammar));
    // Each start symbol has a module of its name beside the actions.
    let is_taken = syntax.rules.iter().any(|rule| rule.name.text == "ast");
    let (import, prefix) =
        if is_taken { ("", "crate::ast::") } else { ("%code { use crate::ast; }\n", "ast::") };
    Ast {
        types: types::write(&model),
        import: import.into(),
        edits: actions::edits(&model, prefix),
    }
}
