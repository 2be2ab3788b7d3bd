//! The generated enum `TokenKind`, and the names of its variants.

use proc_macro2::TokenStream;
use quote::quote;

use super::literal::number;
use super::names::{identifier, tokens};
use crate::base::{FastSet, IdVec, Sort};
use crate::grammar::{Grammar, Token, TokenId};

const PUNCTUATION: &str = "! Bang \" Quote # Hash $ Dollar % Percent & Ampersand ' Apostrophe \
    ( LeftParen ) RightParen * Star + Plus , Comma - Minus . Dot / Slash : Colon ; Semicolon \
    < Less = Equals > Greater ? Question @ At [ LeftBracket \\ Backslash ] RightBracket ^ Caret \
    _ Underscore ` Backtick { LeftBrace | Bar } RightBrace ~ Tilde";

pub fn emit(grammar: &Grammar) -> TokenStream {
    let names: IdVec<TokenId, TokenStream> =
        variant_names(grammar).iter().map(|it| tokens(it)).collect();
    let variants = grammar.tokens.iter_with_ids().map(|(id, token)| {
        let name = &names[id];
        let docs = match token.docs.as_str() {
            "" => format!(" `` {} ``", token.quoted()),
            docs => docs.to_owned(),
        };
        let docs = docs.split('\n');
        quote!(#(#[doc = #docs])* #name)
    });
    let (all, count) = (names.iter(), number(names.len() as u32));
    quote! {
        /// The kinds of token. A named token keeps its name, and a literal is spelled out.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum TokenKind { #(#variants,)* }

        impl rt::Kind for TokenKind {
            #[inline]
            fn id(self) -> u32 {
                self as u32
            }

            #[inline]
            fn from_id(id: u32) -> Self {
                const ALL: [TokenKind; #count] = [#(TokenKind::#all),*];
                ALL[id as usize]
            }
        }

        impl ::core::fmt::Display for TokenKind {
            fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                formatter.pad(LANGUAGE.display_names.get(*self as u32))
            }
        }
    }
}

/// Where two would be the same, the name that the user declared stays, and the other gets a `_`.
pub fn variant_names(grammar: &Grammar) -> IdVec<TokenId, String> {
    let is_declared =
        |token: &Token| !token.is_literal && token.span.is_some() && token.name != "$skip";
    let mut order: Vec<TokenId> = grammar.tokens.ids().collect();
    order.arrange_by_key(|&id| !is_declared(&grammar.tokens[id]));
    let mut names = IdVec::filled(String::new(), order.len());
    let mut taken = FastSet::default();
    for id in order {
        let token = &grammar.tokens[id];
        let mut name = identifier(&match token.name.as_str() {
            text if token.is_literal => spelled_out(text),
            "$end" => "EndOfInput".to_owned(),
            "error" => "ErrorToken".to_owned(),
            "$invalid" => "InvalidText".to_owned(),
            "$skip" => "Skipped".to_owned(),
            name => name.to_owned(),
        });
        while !taken.insert(name.clone()) {
            name.push('_');
        }
        names[id] = name;
    }
    names
}

/// `"max"` is `Max`, `"end_if"` is `EndIf`, and `"<="` is `LessEquals`.
fn spelled_out(literal: &str) -> String {
    let (mut name, mut is_in_word) = (String::new(), false);
    for character in literal.chars() {
        match character {
            'a'..='z' if !is_in_word => name.push(character.to_ascii_uppercase()),
            _ if character.is_ascii_alphanumeric() || character.is_alphabetic() => {
                name.push(character)
            }
            '_' | ' ' if is_in_word => {}
            ' ' => name += "Space",
            '\n' => name += "Newline",
            '\r' => name += "Return",
            '\t' => name += "Tab",
            _ => {
                let mut words = PUNCTUATION.split(' ').skip_while(|it| !it.starts_with(character));
                name += &words.nth(1).map_or(format!("U{:04X}", character as u32), str::to_owned);
            }
        }
        is_in_word = character.is_alphanumeric();
    }
    name
}
