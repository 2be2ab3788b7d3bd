//! A predictive table in, a recursive-descent parser out: a function for each rule.
//!
//! A function takes the next token and returns the one after its rule, or `None` to stop. Values
//! stay on the stacks that every method uses, so a function's frame holds none. The functions
//! choose, count depth and run actions exactly as the runtime's table loop does on the same table,
//! and hand a rule over to that loop when the thread's stack has had its share.

mod function;
mod layout;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use self::layout::Layout;
use super::lexer::LexerCode;
use super::literal::number;
use super::machinery::impl_header;
use super::names::{error_type_text, identifier, tokens};
use super::token_kinds::variant_names;
use super::values::Plan;
use crate::analyse::ll::LlTable;
use crate::base::{FastMap, IdVec};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};

/// Past this many tokens in all productions, the functions call the lexer and inline none of it.
const MOST_INLINED_FETCHES: usize = 150;

struct Writer<'a> {
    table: &'a LlTable,
    /// If the grammar is small enough for its lexer to be inlined after each token.
    lexer: Option<&'a LexerCode>,
    layout: Layout,
    functions: IdVec<RuleId, Ident>,
    /// The constants of the module `kind`.
    tokens: IdVec<TokenId, TokenStream>,
    /// Which of the user's productions leave the stacks as they are.
    is_idle: IdVec<ProductionId, bool>,
    input_type: TokenStream,
}

/// The items, and the body of `run`.
pub fn emit(plan: &Plan, table: &LlTable, lexer: &LexerCode) -> (TokenStream, TokenStream) {
    let (grammar, rewritten) = (plan.grammar, &table.rewritten);
    let error = tokens(&error_type_text(grammar));
    let writer = Writer {
        table,
        lexer: (token_uses(&rewritten.grammar) <= MOST_INLINED_FETCHES).then_some(lexer),
        layout: Layout::new(rewritten),
        functions: function_names(&rewritten.grammar),
        tokens: variant_names(grammar).iter().map(|name| tokens(name)).collect(),
        is_idle: plan.idle_productions(),
        input_type: quote!(rt::Descent<#error>),
    };
    let mut members = IdVec::filled(Vec::new(), rewritten.grammar.rules.len());
    for rule in rewritten.rules() {
        members[writer.layout.homes[rule]].push(rule);
    }
    let homes = members.iter_with_ids().filter(|(_, members)| !members.is_empty());
    let functions = homes.map(|(rule, members)| writer.function(rule, members));
    let (names, numbers) = (writer.tokens.iter(), grammar.tokens.ids().map(|it| number(it.0)));
    let (header, helpers) = (impl_header(grammar, None), helpers(&writer.input_type));
    let fetch_items = lexer.fetcher.items(true);
    let items = quote! {
        #fetch_items

        mod kind { #(pub const #names: u32 = #numbers;)* }

        #header { #(#functions)* #helpers }
    };
    (items, run(&writer))
}

fn token_uses(grammar: &Grammar) -> usize {
    let symbols = grammar.productions.iter().flat_map(|production| &production.symbols);
    symbols.filter(|symbol| matches!(symbol, Symbol::Token(_))).count()
}

fn run(writer: &Writer) -> TokenStream {
    let starts = &writer.table.rewritten.grammar.starts;
    let functions = starts.iter().map(|&start| &writer.functions[start]);
    let entries = (0..starts.len() as u32).map(number);
    quote! {
        let mut input = rt::Descent::start();
        let token = self.advance::<0>(&mut input);
        let next = match entry {
            #(#entries => self.#functions(&mut input, token, 1),)*
            _ => None,
        };
        input.finish(next)
    }
}

/// A debug build inlines none of these, which keeps the user's values out of the recursive frames.
fn helpers(input: &TokenStream) -> TokenStream {
    let inline = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
    quote! {
        /// Shifts the next token if it is `wanted`, and reads the one after.
        #inline
        fn expect<const MOVES: u64>(&mut self, input: &mut #input, token: u32, wanted: u32) -> Option<u32> {
            if token == wanted { self.take::<MOVES>(input, wanted) } else { None }
        }

        /// Shifts the next token, and reads the one after.
        #inline
        fn take<const MOVES: u64>(&mut self, input: &mut #input, token: u32) -> Option<u32> {
            let span = input.cursor.span;
            input.check(rt::Actions::shift(self, token, span, rt::Input::slice(self.source, span)))?;
            Some(self.advance::<MOVES>(input))
        }

        /// Runs the action of a production.
        #inline
        fn apply(&mut self, input: &mut #input, production: u32) -> Option<()> {
            input.check(rt::Actions::reduce(self, production).map(drop))
        }

        /// Reads a token. `MOVES` picks the part of the lexer to inline: that for the likely ones.
        #inline
        fn advance<const MOVES: u64>(&mut self, input: &mut #input) -> u32 {
            let (source, at) = (rt::Input::bytes_of(self.source), input.cursor.span.end);
            let (token, start, end) = match MOVES {
                0 => fetch(self, source, &mut input.cursor, at),
                _ => inlined::<MOVES>(self, source, &mut input.cursor, at),
            };
            input.cursor.span = rt::Span::new(start, end);
            token
        }

        #[cold]
        #[inline(never)]
        fn on_heap(&mut self, input: &mut #input, rule: u32, token: u32, depth: u32) -> Option<u32> {
            input.on_heap(self, &TABLES, (rule, token, depth))
        }
    }
}

/// `parse_expr`, `parse_expr_prime` for `expr'`, `parse_stmt_list` for `stmt*`.
fn function_names(grammar: &Grammar) -> IdVec<RuleId, Ident> {
    const LONGEST: usize = 60;
    let mut counts: FastMap<String, usize> = FastMap::default();
    let mut names = IdVec::default();
    for (id, rule) in grammar.rules.iter_with_ids() {
        let stem = rule.name.trim_end_matches('\'');
        let suffixes = "_prime".repeat(rule.name.len() - stem.len());
        let kind = if stem.ends_with(['*', '+']) { "_list" } else { "" };
        let plain: String = identifier(&format!("_{stem}")).chars().take(LONGEST).collect();
        let words: Vec<&str> = plain.split('_').filter(|word| !word.is_empty()).collect();
        let mut name = format!("parse_{}{kind}{suffixes}", words.join("_"));
        // The augmented rules have no functions, and must not take a name. `__` is in no other.
        if id.0 as usize >= grammar.starts.len() {
            let count = counts.entry(name.clone()).or_default();
            *count += 1;
            if *count > 1 {
                name += &format!("__{count}");
            }
        }
        names.push(format_ident!("{name}"));
    }
    names
}
