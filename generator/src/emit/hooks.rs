//! The methods through which the runtime runs the user's `kind`, `scan` and `%on_error` blocks.
//! Each is `None` if the grammar has no such block.

use proc_macro2::TokenStream;
use quote::quote;

use super::values::{Plan, dispatch};
use crate::grammar::{ActionId, Remedy};

/// A `match` that runs one of the hooks, which see the text under `span` as `payload`.
fn hooks(
    plan: &Plan,
    scrutinee: TokenStream,
    hooks: Vec<Option<ActionId>>,
    otherwise: TokenStream,
) -> Option<TokenStream> {
    let mut cases =
        (0..).zip(&hooks).filter_map(|(case, hook)| Some((case, plan.hook((*hook)?, false))));
    hooks.iter().any(Option::is_some).then(|| dispatch(scrutinee, &mut cases, otherwise))
}

pub fn classify(plan: &Plan) -> Option<TokenStream> {
    let all = plan.grammar.tokens.iter().map(|token| token.kind_hook).collect();
    let cases = hooks(plan, quote!(token), all, quote!(return token))?;
    Some(quote! {
        fn classify(&mut self, token: u32, span: rt::Span, payload: &Self::Payload) -> u32 {
            rt::Kind::id(#cases)
        }
    })
}

pub fn handle(plan: &Plan) -> Option<TokenStream> {
    let all = plan.grammar.error_entries.iter().map(|entry| match entry.remedy {
        Remedy::Handler(action) => Some(action),
        _ => None,
    });
    let cases = hooks(plan, quote!(entry), all.collect(), quote!(rt::Remedy::Stop))?;
    Some(quote! {
        fn handle(&mut self, entry: u32, token: TokenKind, span: rt::Span, expected: &[TokenKind]) -> rt::Remedy<TokenKind> {
            let payload = rt::Input::slice(self.source, span);
            #cases
        }
    })
}

pub fn scan(plan: &Plan) -> Option<TokenStream> {
    let all = plan.grammar.lexer.rules.iter().map(|rule| rule.scan_hook).collect();
    let cases = hooks(plan, quote!(lexer_rule), all, quote!(Some(0)))?;
    Some(quote! {
        fn scan(&mut self, lexer_rule: u32, span: rt::Span) -> Option<usize> {
            let payload = rt::Input::slice(self.source, span);
            #cases
        }
    })
}
