//! Where a parser's tokens come from: the impl of `BuiltInLexer` or of `ExternalLexer`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::hooks;
use super::lexer::LexerCode;
use super::literal::number;
use super::machinery::impl_header;
use super::names::{generic_declarations, input_type, tokens, values_type};
use super::values::Plan;
use crate::base::Sort;
use crate::grammar::Grammar;

/// Whether tokens can depend on the actions run before them, so that the input is read only once.
pub fn has_lexical_feedback(grammar: &Grammar) -> bool {
    let mut scan_hooks = grammar.lexer.rules.iter().filter_map(|rule| rule.scan_hook);
    grammar.tokens.iter().any(|token| token.kind_hook.is_some())
        || scan_hooks.any(|hook| !grammar.semantics.actions[hook].params.is_empty())
}

/// The type behind `tokens`, if `Values` would make its caller pass `%param`s that no hook reads.
pub fn lexer_alone_type(grammar: &Grammar) -> Option<TokenStream> {
    let scan_hooks = grammar.lexer.rules.iter().filter_map(|rule| rule.scan_hook);
    let mut hooks = scan_hooks.chain(grammar.tokens.iter().filter_map(|token| token.kind_hook));
    let reads_params = hooks.any(|hook| !grammar.semantics.actions[hook].params.is_empty());
    let is_needed = !grammar.semantics.params.is_empty() && !reads_params;
    is_needed.then(|| tokens(&values_type(grammar).replacen("Values", "LexerAlone", 1)))
}

/// `run` is the body of the fast path, if there is one.
pub fn built_in(plan: &Plan, code: LexerCode, run: Option<TokenStream>) -> TokenStream {
    let LexerCode { items, next_token, .. } = code;
    let scan = hooks::scan(plan);
    let methods = quote! {
        #[inline(always)]
        fn payload(text: &'input Self::Input) -> Self::Payload { text }

        #[inline]
        fn lexer() -> &'static rt::LexerTables { &LEXER }

        #scan

        #[inline(always)]
        fn next_token(&mut self, cursor: &mut rt::Cursor) -> u32 { #next_token }
    };
    let alone = lexer_alone_type(plan.grammar).map(|name| lexer_alone(plan, name, &methods));
    let header = impl_header(plan.grammar, Some(quote!(rt::BuiltInLexer<'input>)));
    let run = run.into_iter();
    quote! {
        #header {
            #methods

            #(const HAS_FAST_PATH: bool = true;

            fn run(&mut self, entry: u32) -> Result<(), rt::Stop<Self::Error>> { #run })*
        }

        #alone
        #items
    }
}

fn lexer_alone(plan: &Plan, name: TokenStream, lexer_methods: &TokenStream) -> TokenStream {
    let grammar = plan.grammar;
    let (generics, values) =
        (tokens(&generic_declarations(grammar)), tokens(&values_type(grammar)));
    let (input, classify) = (tokens(input_type(grammar)), hooks::classify(plan));
    quote! {
        pub struct LexerAlone<#generics> {
            source: &'input #input,
            marker: ::core::marker::PhantomData<fn() -> #values>,
        }

        impl<#generics> rt::Actions<'input> for #name {
            type Input = #input;
            type Kind = TokenKind;
            type Payload = &'input #input;
            type Error = ::core::convert::Infallible;

            fn language() -> &'static rt::Language { &LANGUAGE }
            fn method() -> &'static dyn rt::Method { &TABLES }
            #[inline(always)]
            fn source(&self) -> &'input #input { self.source }
            fn set_source(&mut self, source: &'input #input) { self.source = source; }
            #classify
        }

        impl<#generics> rt::BuiltInLexer<'input> for #name { #lexer_methods }
    }
}

pub fn external(grammar: &Grammar) -> TokenStream {
    let matched = grammar.tokens.iter_with_ids().filter(|(_, it)| it.external_pattern.is_some());
    let mut matched: Vec<_> = matched.collect();
    // As in a `match`, the first pattern written wins.
    matched.arrange_by_key(|(_, token)| token.external_pattern.as_ref().map(|it| it.span));
    let tests = matched.into_iter().map(|(id, _)| {
        let (test, id) = (format_ident!("is_token{}", id.0), number(id.0));
        quote!(if Self::#test(payload) { return #id; })
    });
    let header = impl_header(grammar, Some(quote!(rt::ExternalLexer<'input>)));
    quote! {
        #header {
            #[inline]
            fn token_of(payload: &Self::Payload) -> u32 {
                #(#tests)*
                rt::INVALID
            }
        }
    }
}
