//! An LR table in, a parser whose state is the program counter out.
//!
//! The steps: which states must be on the stack at all (`marks`); a graph of blocks (`graph`); its
//! nesting (`layout`); its statements (`write`, `held`). The stack stays on the heap, and the
//! actions that run are those of the table loop, up to an error too.

mod graph;
mod held;
mod layout;
mod marks;
mod rows;
mod write;

use proc_macro2::TokenStream;
use quote::quote;

use super::lexer::LexerCode;
use super::literal::number;
use super::machinery::impl_header;
use super::method::MethodCode;
use super::names::{error_type_text, tokens, type_tokens};
use super::values::Plan;
use crate::analyse::lr::LrTable;
use crate::base::IdVec;
use crate::grammar::{Backend, Symbol};
use graph::{Graph, Holding, Step};
use marks::Marks;
use write::Writer;

/// Past either of these, direct code takes longer to compile than its speed is worth.
const MOST_STATES: usize = 400;
const MOST_PRODUCTIONS: usize = 200;
/// Contexts pay where the automaton is tiny. The first that fits in its blocks is taken.
const HOLDINGS: [(Holding, usize); 3] =
    [(Holding::Context(5), 130), (Holding::Context(3), 260), (Holding::Least, usize::MAX)];
/// The places at which a part of the lexer may be inlined.
const MOST_INLINED_FETCHES: usize = 40;

/// `None` if the tables are to be used. The automaton must not shift `$end`.
pub fn emit(plan: &Plan, table: &LrTable, lexer: &LexerCode) -> Option<MethodCode> {
    let grammar = plan.grammar;
    let is_wanted = match grammar.settings.backend {
        Backend::Auto => {
            table.states.len() <= MOST_STATES && grammar.productions.len() <= MOST_PRODUCTIONS
        }
        Backend::Direct => true,
        Backend::Tables => false,
    };
    // Whether a keyword falls back depends on states that leave no mark.
    if !is_wanted || grammar.tokens.iter().any(|token| token.fallback.is_some()) {
        return None;
    }
    let mut marks = Marks::new(grammar, table);
    let graph = HOLDINGS.into_iter().find_map(|(holding, most_blocks)| {
        Graph::new(grammar, table, &mut marks, holding, most_blocks)
    })?;
    let steps = graph.blocks.iter().flat_map(|block| &block.steps);
    let inlines_lexer =
        steps.filter(|it| matches!(it, Step::Fetch(_))).count() <= MOST_INLINED_FETCHES;
    let body = Writer::new(plan, &graph, &lexer.fetcher, inlines_lexer).dispatcher();
    let (header, error) = (impl_header(grammar, None), tokens(&error_type_text(grammar)));
    let fetch_items = lexer.fetcher.items(inlines_lexer);
    let items = quote! {
        #fetch_items

        #header {
            fn run_direct(&mut self, entry: u32) -> Result<(), rt::Stop<#error>> {
                let text = self.source;
                let source = rt::Input::bytes_of(text);
                let (cursor, mut marks) = (&mut rt::Cursor::new(), rt::StateStack::new());
                // The token that was read last is `source[start..at]`.
                let (mut token, mut start, mut at) = (rt::END, 0, 0);
                #body
                Err(rt::Stop::Syntax)
            }
        }
    };
    let frame = frame_size(plan, &graph);
    let run = quote! {
        if const { rt::is_too_large_a_frame(#frame) } {
            rt::run_lr(self, &TABLES, entry)
        } else {
            self.run_direct(entry)
        }
    };
    Some(MethodCode { items, run: Some(run) })
}

/// An expression for the bytes of values that the code names, each as often as it is named.
/// Without optimisation no two of them share a place in the frame.
fn frame_size(plan: &Plan, graph: &Graph) -> TokenStream {
    let grammar = plan.grammar;
    let mut counts = IdVec::filled(0u32, grammar.semantics.types.len());
    for block in graph.blocks.iter() {
        let mut symbols = block.held.clone();
        for step in &block.steps {
            match *step {
                Step::Shift(token) => symbols.push(Symbol::Token(token)),
                Step::Reduce(production) => {
                    symbols.push(Symbol::Rule(grammar.productions[production].rule));
                    symbols.extend(&grammar.productions[production].symbols);
                }
                _ => {}
            }
        }
        let copies = block.successors().len().max(1) as u32;
        symbols
            .iter()
            .filter_map(|&it| plan.value_slot(it))
            .for_each(|slot| counts[slot] += copies);
    }
    let terms = counts.iter_with_ids().filter(|(_, count)| **count > 0).map(|(slot, &count)| {
        let (count, slot) = (number(count), type_tokens(grammar, slot));
        quote!((#count, size_of::<#slot>()))
    });
    quote!(&[#(#terms),*])
}
