//! Shifts on the stacks: of a token from the input, of one that recovery made up, and of `error`.
//! The code sees the locals `span` and `payload`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Plan, dispatch, stack};
use crate::emit::literal::number;
use crate::grammar::{ActionId, InputKind, Remedy, Symbol, TokenId, TypeId};

impl Plan<'_> {
    /// The token's value, if it has an action or something reads it.
    pub fn token_value(&self, id: TokenId) -> Option<TokenStream> {
        let token = &self.grammar.tokens[id];
        match token.action {
            Some(action) => Some(self.hook(action, token.external_pattern.is_some())),
            None => self.value_slot(Symbol::Token(id)).map(|_| self.token_text()),
        }
    }

    /// The statements that shift a token of the input, but for the store to `self.last_end`.
    pub fn shift(&self, token: TokenId) -> TokenStream {
        self.push_token(token, self.token_value(token))
    }

    fn push_token(&self, token: TokenId, value: Option<TokenStream>) -> TokenStream {
        let symbol = Symbol::Token(token);
        let value = value.map(|value| match self.value_slot(symbol).map(stack) {
            Some(stack) => quote!(let value = #value; self.#stack.push(value);),
            None => quote!(let _ = #value;),
        });
        let span = self.has_span(symbol).then(|| quote!(self.spans.push(span);));
        quote!(#value #span)
    }

    fn token_text(&self) -> TokenStream {
        match self.grammar.semantics.external {
            Some(_) => quote!(rt::Input::slice(self.source, span)),
            None => quote!(payload),
        }
    }

    /// A call of a block that belongs to a token or to an error entry.
    pub fn hook(&self, id: ActionId, takes_payload: bool) -> TokenStream {
        let inputs =
            self.grammar.semantics.actions[id].inputs.iter().map(|input| match input.kind {
                InputKind::Text => self.token_text(),
                InputKind::Rest => quote!(rt::rest(self.source, span)),
                InputKind::Token => quote!(token),
                InputKind::Expected => quote!(expected),
                _ => quote!(span),
            });
        let arguments: Vec<TokenStream> =
            takes_payload.then(|| quote!(payload)).into_iter().chain(inputs).collect();
        self.call(id, &arguments, Some(&quote!(span)))
    }

    fn note_end(&self) -> Option<TokenStream> {
        self.needs_last_end().then(|| quote!(self.last_end = span.end;))
    }

    pub fn shift_body(&self) -> TokenStream {
        let tokens = self.grammar.terminals().filter(|&token| token != TokenId::ERROR);
        let cases = dispatch(quote!(token), &mut tokens.map(|it| (it.0, self.shift(it))), quote!());
        let note_end = self.note_end();
        quote!(#note_end #cases Ok(()))
    }

    pub fn shift_error_body(&self) -> TokenStream {
        let value = self.value_slot(Symbol::Token(TokenId::ERROR)).map(|_| quote!(error));
        let (note_end, push) = (self.note_end(), self.push_token(TokenId::ERROR, value));
        quote!(#note_end #push)
    }

    pub fn shift_inserted_body(&self) -> TokenStream {
        let grammar = self.grammar;
        let of_entries =
            (0u32..).zip(&grammar.error_entries).filter_map(|(index, entry)| match entry.remedy {
                Remedy::Insert { token, value: Some(action) } => {
                    let (index, push) =
                        (number(index), self.push_token(token, Some(self.hook(action, false))));
                    Some(quote!(if entry == Some(#index) { #push return Ok(true); }))
                }
                _ => None,
            });
        let tokens = grammar.terminals().filter(|&token| token != TokenId::ERROR);
        let cases =
            dispatch(quote!(token), &mut tokens.map(|it| (it.0, self.insert(it))), quote!());
        quote!(#(#of_entries)* #cases Ok(true))
    }

    fn insert(&self, id: TokenId) -> TokenStream {
        let token = &self.grammar.tokens[id];
        let value = match token.inserted_value {
            Some(action) => Some(self.hook(action, false)),
            None if self.value_slot(Symbol::Token(id)).is_none() => None,
            None if token.value_type != TypeId::TEXT => return quote!(return Ok(false);),
            None => {
                let text = token.spelling.as_deref().unwrap_or_default();
                Some(if self.grammar.settings.bytes {
                    quote!(#text.as_bytes())
                } else {
                    quote!(#text)
                })
            }
        };
        self.push_token(id, value)
    }
}
