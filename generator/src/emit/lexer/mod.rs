//! The lexer's DFA in; a module `lexer` out, with the DFA as tables and its common paths as code.
//!
//! The code keeps no last accepting state and knows no errors. Whenever it cannot finish a token
//! it asks the tables, so the two cannot disagree on anything hard.

mod fetch;
mod keywords;
mod plan;
mod states;
mod tables;

use proc_macro2::TokenStream;
use quote::quote;

use super::literal::number;
use crate::analyse::lexer::{ByteSet, Lexer};
use crate::grammar::Grammar;
use crate::pack;
pub use fetch::Fetcher;
use plan::{MOST_SIZE, Plan};
use states::{StateWriter, pattern, run};

pub struct LexerCode {
    /// `LEXER`, and a module `lexer` that needs only `rt` of its parent.
    pub items: TokenStream,
    /// The body of `BuiltInLexer::next_token(&mut self, cursor)`.
    pub next_token: TokenStream,
    pub fetcher: Fetcher,
}

/// What the start of a mode does on some first bytes.
struct FirstMove {
    bytes: TokenStream,
    code: TokenStream,
    can_look_far: bool,
    outcomes: Vec<u32>,
}

/// How a mode looks for the next token.
struct Start {
    /// The arm for blanks, in a `match` on the first byte.
    blanks: TokenStream,
    /// Steps over spaces. A test for the commonest blank spares it the jump through a table.
    spaces: Option<TokenStream>,
    moves: Vec<FirstMove>,
}

pub fn emit(grammar: &Grammar, lexer: &Lexer) -> LexerCode {
    let (mut functions, mut starts) = (TokenStream::new(), Vec::new());
    let mut budget = MOST_SIZE;
    for (mode, &start) in lexer.dfa.starts.iter().enumerate() {
        let is_last = mode + 1 == lexer.dfa.starts.len();
        let share = if is_last { budget } else { budget * 3 / 4 };
        let plan = Plan::new(grammar, &lexer.dfa, start, share);
        budget = budget.saturating_sub(plan.size());
        let writer = StateWriter::new(&plan, mode);
        functions.extend(writer.items());
        starts.push(Start::new(&plan, &writer));
    }
    let tables = tables::tables(&pack::lexer(grammar, lexer));
    let next = next_function(grammar, &starts);
    let items = quote! {
        static LEXER: rt::LexerTables = #tables;

        #[allow(unreachable_code, unreachable_patterns)]
        mod lexer {
            use super::{LEXER, rt};

            /// An outcome, and the end of the match.
            pub type Found = (u32, usize);
            pub const GIVE_UP: Found = (rt::UNDECIDED, 0);

            #next
            #functions
        }
    };
    let next_token = quote! {
        let source = rt::Input::bytes_of(self.source);
        let (token, end) = lexer::next(self, source, cursor, cursor.span.end);
        cursor.span.end = end;
        token
    };
    LexerCode { items, next_token, fetcher: Fetcher::new(starts) }
}

impl Start {
    fn new(plan: &Plan, writer: &StateWriter<'_>) -> Self {
        // Of blanks only indentation comes in long runs, each of one byte.
        let indents = [b' ', b'\t'].into_iter().filter(|&byte| plan.blanks.contains(byte));
        let indents = indents.map(|byte| ByteSet::range(byte, byte)).map(|bytes| {
            let (bytes, run) = (pattern(bytes), run(bytes));
            quote!(Some(#bytes) => { #run })
        });
        let blanks = (!plan.blanks.is_empty()).then(|| {
            let bytes = pattern(plan.blanks);
            quote!(Some(#bytes) => {
                at += 1;
                match source.get(at) { #(#indents)* _ => {} }
                continue;
            })
        });
        let spaces = plan.blanks.contains(b' ').then(|| {
            let run = run(ByteSet::range(b' ', b' '));
            quote!(if let Some(b' ') = source.get(at) {
                at += 1;
                if let Some(b' ') = source.get(at) { #run }
            })
        });
        let can_look_far = plan.can_look_far();
        let moves = plan.states[0].moves.iter().map(|&(bytes, target)| FirstMove {
            bytes: pattern(bytes),
            code: writer.first_move(target),
            can_look_far: can_look_far[target],
            outcomes: plan.outcomes_from(target),
        });
        Self { blanks: blanks.unwrap_or_default(), spaces, moves: moves.collect() }
    }

    fn dispatch(&self) -> TokenStream {
        let arms = self.moves.iter().map(|FirstMove { bytes, code, can_look_far, .. }| {
            let guard = can_look_far.then(|| quote!(if !cursor.has_failed_past(start)));
            quote!(Some(#bytes) #guard => #code,)
        });
        let Self { blanks, spaces, .. } = self;
        quote!({
            #spaces
            start = at;
            match source.get(start) {
                #blanks
                #(#arms)*
                Some(_) => GIVE_UP,
                None => (rt::END, start),
            }
        })
    }
}

fn next_function(grammar: &Grammar, starts: &[Start]) -> TokenStream {
    let (main, others) = (starts[0].dispatch(), starts[1..].iter().map(Start::dispatch));
    let numbers = (1u32..).map(number);
    let dispatch = match starts.len() {
        1 => main,
        _ => quote!(match cursor.mode { #(#numbers => #others,)* _ => #main }),
    };
    let hook = match grammar.lexer.rules.iter().any(|rule| rule.scan_hook.is_some()) {
        true => quote!(|rule, span| host.scan(rule, span)),
        false => quote!(|_, _| None),
    };
    quote! {
        /// The first token from `at` on, and its end. Its start is left in `cursor`.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub(super) fn next<'input>(
            host: &mut impl rt::BuiltInLexer<'input>,
            source: &[u8],
            cursor: &mut rt::Cursor,
            mut at: usize,
        ) -> (u32, usize) {
            loop {
                let start;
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
