//! What depends on the parsing method: its tables, and the fast path of `parse`.

use proc_macro2::TokenStream;
use quote::quote;

use super::lexer::LexerCode;
use super::values::Plan;
use super::{descent, direct, predictive, tables};
use crate::analyse::ll::LlTable;
use crate::pack;
use crate::pipeline::{Analysis, Table};

pub struct MethodCode {
    /// `static TABLES`, and whatever `run` calls.
    pub items: TokenStream,
    /// The body of `BuiltInLexer::run(&mut self, entry)`.
    pub run: Option<TokenStream>,
}

/// Without a `fast_lexer`, only the careful engine can parse this grammar.
pub fn emit(plan: &Plan, analysis: &Analysis, fast_lexer: Option<&LexerCode>) -> MethodCode {
    let grammar = plan.grammar;
    match &analysis.table {
        Table::Lr(table) => {
            let packed = pack::lr(grammar, table);
            let tables = tables::lr(&packed);
            let mut code = match fast_lexer.filter(|_| !packed.may_loop) {
                Some(lexer) => direct::emit(plan, table, lexer).unwrap_or_else(|| MethodCode {
                    items: quote!(),
                    run: Some(quote!(rt::run_lr(self, &TABLES, entry))),
                }),
                None => MethodCode { items: quote!(), run: None },
            };
            code.items.extend(quote!(static TABLES: rt::LrTables = #tables;));
            code
        }
        Table::Ll(table) => top_down(plan, table, fast_lexer),
        Table::Operator(table) => {
            let tables = tables::operator(&pack::operator(grammar, table));
            MethodCode { items: quote!(static TABLES: rt::OperatorTables = #tables;), run: None }
        }
    }
}

fn top_down(plan: &Plan, table: &LlTable, fast_lexer: Option<&LexerCode>) -> MethodCode {
    let packed = pack::ll(plan.grammar, table);
    let tables = tables::ll(&packed);
    let mut items = quote!(static TABLES: rt::LlTables = #tables;);
    let run = fast_lexer.filter(|_| !packed.matches_end).and_then(|lexer| {
        // Whether a keyword falls back depends on the whole stack, which functions cannot see.
        if packed.descent_limit.is_some() && !packed.has_fallbacks {
            let (functions, run) = descent::emit(plan, table, lexer);
            items.extend(functions);
            return Some(run);
        }
        let lean = pack::ll_without(plan.grammar, table, &plan.idle_productions());
        if let Some(code) = predictive::emit(plan.grammar, &lean, lexer) {
            items.extend(code.items);
            return code.run;
        }
        if lean == packed {
            return Some(quote!(rt::run_ll(self, &TABLES, entry)));
        }
        let lean = tables::ll(&lean);
        items.extend(quote!(static LEAN_TABLES: rt::LlTables = #lean;));
        Some(quote!(rt::run_ll(self, &LEAN_TABLES, entry)))
    });
    MethodCode { items, run }
}
