//! What depends on the parsing method: its tables, and the fast path of `parse`.

use proc_macro2::TokenStream;
use quote::quote;

use super::tables;
use super::values::Plan;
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
        Table::Ll(_) | Table::Operator(_) => todo!(),
    }
}
