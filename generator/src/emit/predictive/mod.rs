//! A predictive table in, the same parser as code out: the direct back end of `ll1`.
//!
//! The code is a loop over *places*, which `places` writes. Return addresses are places too, and
//! stay on the heap. The actions that run are those of the table loop, up to an error too.

mod places;

use quote::quote;
use takin_runtime::v1::LlTables;

use super::lexer::LexerCode;
use super::machinery::impl_header;
use super::method::MethodCode;
use super::names::{error_type_text, tokens};
use crate::grammar::{Backend, Grammar};
use places::Writer;

/// Past this many, direct code takes longer to compile than its speed is worth.
const MOST_INSTRUCTIONS: usize = 600;

/// `None` if the table loop is to be used. No production may match `$end`.
pub fn emit(grammar: &Grammar, tables: &LlTables, lexer: &LexerCode) -> Option<MethodCode> {
    let is_wanted = match grammar.settings.backend {
        Backend::Auto => tables.program.len() <= MOST_INSTRUCTIONS,
        Backend::Direct => true,
        Backend::Tables => false,
    };
    // Whether a keyword falls back depends on what the addresses on the stack still need.
    if !is_wanted || tables.has_fallbacks {
        return None;
    }
    let write = |inlines| Writer::new(grammar, tables, &lexer.fetcher, inlines).places();
    let inlined = write(true);
    let fetch_items = lexer.fetcher.items(inlined.is_some());
    let arms = inlined.or_else(|| write(false))?;
    let (header, error) = (impl_header(grammar, None), tokens(&error_type_text(grammar)));
    let first_fetch = lexer.fetcher.fetch(&[]);
    let items = quote! {
        #fetch_items

        #header {
            fn run_direct(&mut self, mut place: u32) -> Result<(), rt::Stop<#error>> {
                let source = rt::Input::bytes_of(self.source);
                let (cursor, mut returns) = (&mut rt::Cursor::new(), rt::StateStack::new());
                // The next token is `source[start..at]`.
                let (mut token, mut start, mut at) = (rt::END, 0, 0);
                #first_fetch
                'parse: loop {
                    place = 'place: { match place { #arms _ => break 'parse } };
                }
                Err(rt::Stop::Syntax)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn take(&mut self, token: u32, start: usize, end: usize) -> Result<(), rt::Failure<#error>> {
                let span = rt::Span::new(start, end);
                rt::Actions::shift(self, token, span, rt::Input::slice(self.source, span))
            }
        }
    };
    Some(MethodCode { items, run: Some(quote!(self.run_direct(entry))) })
}
