//! The function of one rule: a `match` on the next token, with a run of statements a production.
//!
//! Loops and remainders only ever end a production. So whatever is written in place is the last
//! thing that its arm does, and a finished production leaves the loop around it. Loops never
//! nest: a rule that leads to a loop ends every production with it, so it is no loop itself.

use proc_macro2::TokenStream;
use quote::quote;

use super::Writer;
use crate::analyse::ll::{Derivation, Part};
use crate::emit::literal::number;
use crate::grammar::{ProductionId, RuleId};

impl Writer<'_> {
    /// `members` are the rules written in it.
    pub(super) fn function(&self, rule: RuleId, members: &[RuleId]) -> TokenStream {
        let grammar = &self.table.rewritten.grammar;
        let productions = members.iter().flat_map(|&it| &grammar.rules[it].productions);
        let docs = productions.map(|&it| format!(" - `` {} ``", grammar.describe(it, None)));
        let (name, id) = (&self.functions[rule], number(rule.0));
        let watch = self.layout.is_watched[rule].then(
            || quote!(if input.is_deep(depth) { return self.on_heap(input, #id, token, depth); }),
        );
        let mut body = self.rule(rule, None);
        if let Some(actions) = &self.layout.deferred[rule] {
            let actions = actions.iter().filter_map(|it| Some(self.action(it.marker()?)));
            body = quote!(let mut rounds = 0usize; #body for _ in 0..rounds { #(#actions)* });
        }
        let input = &self.input_type;
        quote! {
            #(#[doc = #docs])*
            fn #name(&mut self, input: &mut #input, mut token: u32, depth: u32) -> Option<u32> {
                #watch
                #body
                Some(token)
            }
        }
    }

    /// `open` is the rule whose loop this is written in.
    fn rule(&self, rule: RuleId, open: Option<RuleId>) -> TokenStream {
        let is_loop = self.table.rewritten.derivations[rule] == Derivation::Loop
            || self.layout.deferred[rule].is_some();
        if !is_loop {
            return self.choice(rule, open);
        }
        let body = self.choice(rule, Some(rule));
        quote!(loop { #body })
    }

    fn choice(&self, rule: RuleId, open: Option<RuleId>) -> TokenStream {
        let productions = &self.table.rewritten.grammar.rules[rule].productions;
        if let [only] = productions[..] {
            return self.production(only, false, open);
        }
        let default = self.table.default_production(rule);
        let mut arms = TokenStream::new();
        for &production in productions.iter().filter(|&&it| Some(it) != default) {
            let tokens: Vec<_> =
                self.table.chosen_on(production).map(|it| &self.tokens[it]).collect();
            if !tokens.is_empty() {
                let body = self.production(production, true, open);
                arms.extend(quote!(#(kind::#tokens)|* => { #body }));
            }
        }
        let otherwise = default.map_or(quote!(return None), |it| self.production(it, false, open));
        quote!(match token { #arms _ => { #otherwise } })
    }

    /// If it `is_chosen` by the token, a token that it begins with needs no second test.
    fn production(
        &self,
        id: ProductionId,
        mut is_chosen: bool,
        open: Option<RuleId>,
    ) -> TokenStream {
        let parts = self.table.rewritten.parts(id);
        let mut code = TokenStream::new();
        for (at, &part) in parts.iter().enumerate() {
            let rest = &parts[at + 1..];
            code.extend(match part {
                Part::Marker(production) => self.action(production),
                Part::Token(token) => {
                    let (kind, moves) = (&self.tokens[token], number(self.moves_before(id, rest)));
                    match is_chosen {
                        true => quote!(token = self.take::<#moves>(input, kind::#kind)?;),
                        false => quote!(token = self.expect::<#moves>(input, token, kind::#kind)?;),
                    }
                }
                Part::Rule(rule) => match self.in_place(rule, rest, open) {
                    Some(ending) => return quote!(#code #ending),
                    None => self.call(rule, rest),
                },
            });
            is_chosen &= part.marker().is_some();
        }
        let leave = open.map(|_| quote!(break;));
        quote!(#code #leave)
    }

    /// The code for `rule` and the `rest` after it, unless that takes a call.
    fn in_place(&self, rule: RuleId, rest: &[Part], open: Option<RuleId>) -> Option<TokenStream> {
        let goes_round = open == Some(rule);
        match &self.layout.deferred[rule] {
            Some(actions) if goes_round && actions == rest => Some(quote!(rounds += 1;)),
            None if goes_round && rest.is_empty() => Some(quote!()),
            _ if self.layout.homes[rule] != rule => Some(self.rule(rule, open)),
            _ => None,
        }
    }

    /// The part of the lexer that finds the tokens which can begin the `rest` of a production.
    fn moves_before(&self, production: ProductionId, rest: &[Part]) -> u64 {
        let Some(lexer) = self.lexer else { return 0 };
        let (grammar, sets) = (&self.table.rewritten.grammar, &self.table.sets);
        let symbols: Vec<_> = rest.iter().filter_map(|part| part.symbol()).collect();
        let mut next = grammar.token_set();
        if sets.add_first(&symbols, &mut next) {
            next.union_with(&sets.follow[grammar.productions[production].rule]);
        }
        lexer.fetcher.moves_for(&next.iter().collect::<Vec<_>>())
    }

    fn call(&self, rule: RuleId, rest: &[Part]) -> TokenStream {
        let function = &self.functions[rule];
        let is_last = rest.iter().all(|part| part.marker().is_some());
        let depth = if is_last { quote!(depth) } else { quote!(depth + 1) };
        quote!(token = self.#function(input, token, #depth)?;)
    }

    fn action(&self, production: ProductionId) -> TokenStream {
        if self.is_idle[production] {
            return quote!();
        }
        let production = number(production.0);
        quote!(self.apply(input, #production)?;)
    }
}
