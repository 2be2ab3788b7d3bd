//! How direct code reads a token: by a call, or with a part of the lexer inlined at the place.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use takin_runtime::v1::SKIPPED;

use super::{FirstMove, Start};
use crate::emit::literal::number;
use crate::grammar::TokenId;

pub struct Fetcher {
    /// The arm for blanks.
    blanks: TokenStream,
    /// The moves that can be inlined, each with its bit in a `u64`.
    moves: Vec<FirstMove>,
}

impl Fetcher {
    pub(super) fn new(mut starts: Vec<Start>) -> Self {
        let Start { blanks, mut moves, .. } = starts.swap_remove(0);
        let has_one_mode = starts.is_empty();
        moves.retain(|it| has_one_mode && !it.can_look_far);
        moves.truncate(64);
        Self { blanks, moves }
    }

    /// A statement that reads the token after `at` into `token`, `start` and `at`. The part of the
    /// lexer that finds the `likely` tokens is inlined, so that the compiler can jump from a first
    /// byte straight to the parser's action.
    pub fn fetch(&self, likely: &[TokenId]) -> TokenStream {
        let moves = self.moves_for(likely);
        let mask = number(moves);
        let function = if moves == 0 { quote!(fetch) } else { quote!(inlined::<#mask>) };
        quote!((token, start, at) = #function(self, source, cursor, at);)
    }

    /// The `MOVES` with which the function `inlined` finds the `likely` tokens.
    pub fn moves_for(&self, likely: &[TokenId]) -> u64 {
        let mut moves = 0;
        for (at, FirstMove { outcomes, .. }) in self.moves.iter().enumerate() {
            moves |= u64::from(likely.iter().any(|token| outcomes.contains(&token.0))) << at;
        }
        moves
    }

    /// What the statements of [`Self::fetch`] call.
    pub fn items(&self, has_likely_tokens: bool) -> TokenStream {
        let parameters = quote! {
            host: &mut impl rt::BuiltInLexer<'input>, source: &[u8], cursor: &mut rt::Cursor, mut at: usize
        };
        let inlined = has_likely_tokens.then(|| self.inlined(&parameters));
        quote! {
            /// The next token, its start and its end. A call gives back two words in registers.
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn fetch<'input>(#parameters) -> (u32, usize, usize) {
                #[inline(never)]
                fn call<'input>(#parameters) -> (u32, usize) {
                    lexer::next(host, source, cursor, at)
                }
                let (token, end) = call(host, source, cursor, at);
                (token, cursor.span.start, end)
            }

            #inlined
        }
    }

    fn inlined(&self, parameters: &TokenStream) -> TokenStream {
        let arms =
            self.moves.iter().enumerate().map(|(at, FirstMove { bytes, code, outcomes, .. })| {
                let bit = number(1u64 << at);
                // A constant lets the compiler drop the parser's own test, even after a call.
                let (pattern, token) = match outcomes[..] {
                    [only] if only < SKIPPED => {
                        (number(only).into_token_stream(), number(only).into_token_stream())
                    }
                    _ => (quote!(token @ ..rt::SKIPPED), quote!(token)),
                };
                quote!(Some(#bytes) if const { MOVES & #bit != 0 } => match #code {
                (#pattern, end) => return (#token, start, end),
                _ => break,
            },)
            });
        let blanks = &self.blanks;
        quote! {
            /// Like `fetch`, with no call for the first bytes that `MOVES` picks.
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn inlined<'input, const MOVES: u64>(#parameters) -> (u32, usize, usize) {
                use self::lexer::*;
                loop {
                    let start = at;
                    match source.get(start) { #blanks #(#arms)* _ => break }
                }
                fetch(host, source, cursor, at)
            }
        }
    }
}
