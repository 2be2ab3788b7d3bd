//! The lexer's DFA in; a module `lexer` out, with the DFA as tables and its common paths as code.
//!
//! The code keeps no last accepting state and knows no errors. Whenever it cannot finish a token
//! it asks the tables, so the two cannot disagree on anything hard.

mod keywords;
mod plan;
mod states;
mod tables;

use proc_macro2::TokenStream;
use quote::quote;

use super::literal::number;
use crate::analyse::lexer::Lexer;
use crate::grammar::Grammar;
use crate::pack;
use plan::{MOST_STATES, Plan};
use states::{StateWriter, pattern, run};

pub struct LexerCode {
    /// `LEXER`, and a module `lexer` that needs only `rt` of its parent.
    pub items: TokenStream,
    /// The body of `BuiltInLexer::next_token(&mut self, cursor)`.
    pub next_token: TokenStream,
}

pub fn emit(grammar: &Grammar, lexer: &Lexer) -> LexerCode {
    let (mut functions, mut modes) = (TokenStream::new(), Vec::new());
    let mut budget = MOST_STATES;
    for (mode, &start) in lexer.dfa.starts.iter().enumerate() {
        let is_last = mode + 1 == lexer.dfa.starts.len();
        let share = if is_last { budget } else { budget * 3 / 4 };
        let plan = Plan::new(grammar, &lexer.dfa, start, share);
        budget = budget.saturating_sub(plan.states.len());
        let writer = StateWriter::new(&plan, mode);
        functions.extend(writer.items());
        modes.push(dispatch(&plan, &writer));
    }
    let tables = tables::tables(&pack::lexer(grammar, lexer));
    let next = next_function(grammar, &modes);
    let items = quote! {
        static LEXER: rt::LexerTables = #tables;

        #[allow(unused_assignments, unused_mut, unused_variables, unreachable_patterns)]
        #[allow(unreachable_code, unused_braces, clippy::all, clippy::pedantic)]
        mod lexer {
            use super::{LEXER, rt};
            #next
            #functions
        }
    };
    let next_token = quote! {
        let source = rt::Input::bytes_of(rt::Actions::source(self));
        let (token, end) = lexer::next(self, source, cursor, cursor.span.end);
        cursor.span.end = end;
        token
    };
    LexerCode { items, next_token }
}

fn next_function(grammar: &Grammar, modes: &[TokenStream]) -> TokenStream {
    let (main, others) = (&modes[0], &modes[1..]);
    let numbers = (1..).map(|mode: u32| number(mode));
    let dispatch = match others.is_empty() {
        true => main.clone(),
        false => quote!(match cursor.mode { #(#numbers => #others,)* _ => #main }),
    };
    let hook = match grammar.lexer.rules.iter().any(|rule| rule.scan_hook.is_some()) {
        true => quote!(|rule, span| host.scan(rule, span)),
        false => quote!(|_, _| None),
    };
    quote! {
        /// The first token from `at` on, and its end. Its start is left in `cursor`.
        #[inline(always)]
        pub(super) fn next<'input>(
            host: &mut impl rt::BuiltInLexer<'input>,
            source: &[u8],
            cursor: &mut rt::Cursor,
            mut at: usize,
        ) -> (u32, usize) {
            loop {
                let start = at;
                let (mut outcome, mut end) = #dispatch;
                if outcome > rt::SKIPPED {
                    let matched = rt::Span::new(start, end);
                    (outcome, end) = LEXER.settle(source, cursor, outcome, matched, &mut #hook);
                }
                if outcome != rt::SKIPPED {
                    cursor.span.start = start;
                    return (outcome, end);
                }
                at = end;
            }
        }
    }
}

/// The `match` on the first byte of a token.
fn dispatch(plan: &Plan, writer: &StateWriter<'_>) -> TokenStream {
    let mut arms = TokenStream::new();
    if !plan.blanks.is_empty() {
        let (blanks, run) = (pattern(plan.blanks), run(plan.blanks));
        arms.extend(quote! {
            Some(#blanks) => {
                at += 1;
                if let Some(#blanks) = source.get(at) { #run }
                continue;
            }
        });
    }
    let can_look_far = plan.can_look_far();
    for &(bytes, target) in &plan.states[0].moves {
        let (bytes, code) = (pattern(bytes), writer.first_move(target));
        let guard = can_look_far[target].then(|| quote!(if !cursor.has_failed_past(start)));
        arms.extend(quote!(Some(#bytes) #guard => #code,));
    }
    quote! {
        match source.get(start) {
            #arms
            Some(_) => (rt::UNDECIDED, start),
            None => (rt::END, start),
        }
    }
}
