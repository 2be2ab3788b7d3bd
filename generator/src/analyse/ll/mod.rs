//! A [`Grammar`] in; its rewritten form, that form's sets, and the predictive table out.
//!
//! `ll1` and `descent` share all of it. A grammar that is not LL(1) still gets a table, with its
//! conflicts and any left recursion listed beside it, so that it can be shown.

mod draft;
mod entries;
mod factor;
mod left_recursion;
mod rewritten;
mod table;
mod verdict;

pub use rewritten::{Derivation, Marker, Part, Rewritten};
pub use table::{Cell, Conflict, ConflictKind, LlTable};
pub use verdict::LeftRecursion;

use crate::base::Diagnostic;
use crate::grammar::Grammar;

/// Fails only past a limit.
pub fn build(grammar: &Grammar) -> Result<LlTable, Diagnostic> {
    let mut draft = draft::Draft::new(grammar);
    // Even without rewriting, the user is not to blame for the way EBNF was written out.
    if grammar.settings.no_rewrite {
        left_recursion::remove_from_lists(grammar, &mut draft);
    } else {
        left_recursion::remove(grammar, &mut draft)?;
    }
    factor::factor(grammar, &mut draft);
    LlTable::new(grammar, draft.finish(grammar))
}
