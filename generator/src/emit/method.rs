//! What depends on the parsing method: its tables, and the fast path of `parse`.

use proc_macro2::TokenStream;
use quote::quote;

use super::values::Plan;
use super::{descent, tables};
use crate::analyse::ll::LlTable;
use crate::pack;
use crate::pipeline::{Analysis, Table};

pub struct MethodCode {
    /// `static TABLES`, and whatever `run` calls.
    pub items: TokenStream,
    /// The body of `BuiltInLexer::run(&mut self, entry)`.
    pub run: Option<TokenStream>,
}

/// Without `wants_fast_path`, only the careful engine can parse this grammar.
pub fn emit(plan: &Plan, analysis: &Analysis, wants_fast_path: bool) -> MethodCode {
    let grammar = plan.grammar;
    match &analysis.table {
        Table::Lr(table) => {
            let packed = pack::lr(grammar, table);
            let run = (wants_fast_path && !packed.may_loop)
                .then(|| quote!(rt::run_lr(self, &TABLES, entry)));
            let tables = tables::lr(&packed);
            MethodCode { items: quote!(static TABLES: rt::LrTables = #tables;), run }
        }
        Table::Ll(table) => top_down(plan, table, wants_fast_path),
        Table::Operator(table) => {
            let tables = tables::operator(&pack::operator(grammar, table));
            MethodCode { items: quote!(static TABLES: rt::OperatorTables = #tables;), run: None }
        }
    }
}

fn top_down(plan: &Plan, table: &LlTable, wants_fast_path: bool) -> MethodCode {
    let packed = pack::ll(plan.grammar, table);
    let tables = tables::ll(&packed);
    let mut items = quote!(static TABLES: rt::LlTables = #tables;);
    let run = if !wants_fast_path || packed.matches_end {
        None
    } else if packed.descent_limit.is_some() && !packed.has_fallbacks {
        let (functions, run) = descent::emit(plan, table);
        items.extend(functions);
        Some(run)
    } else {
        // Whether a keyword falls back depends on the whole stack, which functions cannot see.
        Some(quote!(rt::run_ll(self, &TABLES, entry)))
    };
    MethodCode { items, run }
}
