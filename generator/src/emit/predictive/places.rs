//! The program of a predictive table in, the arms of a `match` on a place out.
//!
//! A place is a rule, where the token picks a production, or the address after a call. Place `i`
//! is that of start symbol `i`. Going to a place is an indirect jump, so three kinds of call are
//! written where they stand: of a rule that has no other use, of a rule by itself as its last act,
//! and of a production that is only tokens and actions. Such a call pushes its return address only
//! if the code has to leave for a place after all.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;
use takin_runtime::internal::Op;
use takin_runtime::v1::LlTables;

use crate::emit::lexer::Fetcher;
use crate::emit::literal::number;
use crate::grammar::{Grammar, TokenId};

/// Rules written one inside another. Each may be a place too, so this bounds the copies of one.
const MOST_NESTED: usize = 4;
/// With rules and the lexer inlined, the most statements that may read a token.
const MOST_INLINED_FETCHES: usize = 100;

#[derive(Clone, Copy)]
enum Place {
    Rule(u32),
    Address(u32),
}

pub struct Writer<'a> {
    grammar: &'a Grammar,
    tables: &'a LlTables,
    fetcher: &'a Fetcher,
    inlines: bool,
    /// For each rule, how many times other rules use it.
    uses: Vec<u32>,
    places: Vec<Place>,
    /// The number of the place of each rule, and then of each address.
    numbers: Vec<Option<u32>>,
    /// The return addresses of the calls being written in place.
    pending: Vec<u32>,
    /// The rules being written, each with the length that `pending` had.
    open: Vec<(u32, usize)>,
    fetches: usize,
}

impl<'a> Writer<'a> {
    pub fn new(
        grammar: &'a Grammar,
        tables: &'a LlTables,
        fetcher: &'a Fetcher,
        inlines: bool,
    ) -> Self {
        let mut uses = vec![0; tables.flags.len()];
        for address in 0..tables.program.len() as u32 {
            if let Some(rule) = called(tables.op(address)) {
                uses[rule as usize] += u32::from(tables.rule_at(address) != rule);
            }
        }
        let numbers = vec![None; uses.len() + tables.program.len()];
        let (places, pending, open, fetches) = Default::default();
        Self { grammar, tables, fetcher, inlines, uses, places, numbers, pending, open, fetches }
    }

    /// `None` if inlining makes them too long.
    pub fn places(mut self) -> Option<TokenStream> {
        for entry in 0..self.tables.starts.len() as u32 {
            self.number_of(Place::Address(self.tables.starts.get(entry)));
        }
        let (mut arms, mut done) = (TokenStream::new(), 0);
        while let Some(&place) = self.places.get(done) {
            let code = match place {
                Place::Rule(rule) => self.whole_rule(rule),
                Place::Address(address) => self.run(address, false),
            };
            let place = number(done as u32);
            arms.extend(quote!(#place => { #code }));
            done += 1;
        }
        (!self.is_too_long()).then_some(arms)
    }

    fn is_too_long(&self) -> bool {
        self.inlines && self.fetches > MOST_INLINED_FETCHES
    }

    /// A place is written once something leads to it.
    fn number_of(&mut self, place: Place) -> Literal {
        let index = match place {
            Place::Rule(rule) => rule as usize,
            Place::Address(address) => self.uses.len() + address as usize,
        };
        number(*self.numbers[index].get_or_insert_with(|| {
            self.places.push(place);
            self.places.len() as u32 - 1
        }))
    }

    /// The instructions from `address` to the end of their production. If the token `has_chosen`
    /// them, a match that comes first needs no test. Control never falls off the end of this code.
    fn run(&mut self, mut address: u32, mut has_chosen: bool) -> TokenStream {
        let mut code = TokenStream::new();
        while !self.is_too_long() {
            let op = self.tables.op(address);
            address += 1;
            let ending = match op {
                Op::Match(token) => {
                    let (token, fetch) = (number(token), self.fetch(address));
                    if !std::mem::take(&mut has_chosen) {
                        code.extend(quote!(if token != #token { break 'parse; }));
                    }
                    code.extend(quote!(self.take(#token, start, at)?; #fetch));
                    continue;
                }
                Op::Reduce(production) => {
                    let production = number(production);
                    code.extend(quote!(rt::Actions::reduce(self, #production)?;));
                    continue;
                }
                Op::Call(rule) | Op::CallLast(rule) => {
                    self.pending.push(address);
                    let (label, (call, returns)) = (label("call", &self.pending), self.enter(rule));
                    self.pending.pop();
                    if returns {
                        code.extend(quote!(#label: { #call }));
                        has_chosen = false;
                        continue;
                    }
                    call
                }
                Op::Jump(rule) => self.enter(rule).0,
                Op::Return if self.pending.is_empty() => quote!(break 'place returns.take();),
                Op::Return => {
                    let label = label("call", &self.pending);
                    quote!(break #label;)
                }
                Op::Accept => quote! {
                    if token == rt::END && !cursor.is_in_pushed_mode() { return Ok(()); }
                    break 'parse;
                },
                Op::Begin(_) => quote!(break 'parse;),
            };
            return quote!(#code #ending);
        }
        code
    }

    /// The code that parses `rule`, and whether it may return without going to a place.
    fn enter(&mut self, rule: u32) -> (TokenStream, bool) {
        if let Some(level) = self.open.iter().position(|&it| it == (rule, self.pending.len())) {
            let label = label("rule", &self.open[..=level]);
            return (quote!(continue #label;), true);
        }
        let fits = self.open.len() < MOST_NESTED && self.open.iter().all(|it| it.0 != rule);
        // Only within a rule's own place, or each address after a call would have its copy.
        if self.inlines && fits && self.uses[rule as usize] == 1 && !self.open.is_empty() {
            return (self.whole_rule(rule), true);
        }
        let leaves = if self.inlines { self.arms(rule, true) } else { TokenStream::new() };
        let mut leave = TokenStream::new();
        for index in 0..self.pending.len() {
            let back = self.number_of(Place::Address(self.pending[index]));
            leave.extend(quote!(returns.push(#back);));
        }
        let place = self.number_of(Place::Rule(rule));
        leave.extend(quote!(break 'place #place;));
        match leaves.is_empty() {
            true => (leave, false),
            false => (quote!(match token { #leaves _ => { #leave } }), true),
        }
    }

    fn whole_rule(&mut self, rule: u32) -> TokenStream {
        self.open.push((rule, self.pending.len()));
        let (label, arms) = (label("rule", &self.open), self.arms(rule, false));
        // Address 0, of no production, is an error.
        let otherwise = self.run(self.tables.defaults.get(rule), false);
        self.open.pop();
        quote!(#label: loop { match token { #arms _ => { #otherwise } } })
    }

    /// A rule's row of the table, without its default. A leaf is a production that calls no rule.
    fn arms(&mut self, rule: u32, only_leaves: bool) -> TokenStream {
        let (tables, mut cells) = (self.tables, Vec::<(u32, TokenStream)>::new());
        for token in self.grammar.tokens.ids() {
            let (address, token) = (tables.predict(rule, token.0), number(token.0));
            match cells.iter().position(|cell| cell.0 == address) {
                _ if address == tables.defaults.get(rule) => {}
                Some(cell) => cells[cell].1.extend(quote!(| #token)),
                None => cells.push((address, quote!(#token))),
            }
        }
        let mut arms = TokenStream::new();
        for (address, pattern) in cells {
            if !only_leaves || tables.rest(address).all(|op| called(op).is_none()) {
                let code = self.run(address, true);
                arms.extend(quote!(#pattern => { #code }));
            }
        }
        arms
    }

    /// Reads the token that the instructions from `address` will look at.
    fn fetch(&mut self, address: u32) -> TokenStream {
        self.fetches += 1;
        let mut likely = Vec::new();
        if self.inlines {
            likely.extend(self.grammar.tokens.ids().filter(|&it| self.may_be_next(address, it)));
        }
        self.fetcher.fetch(&likely)
    }

    fn may_be_next(&self, address: u32, TokenId(token): TokenId) -> bool {
        for op in self.tables.rest(address) {
            if let Op::Match(wanted) = op {
                return wanted == token;
            }
            let Some(rule) = called(op) else { continue };
            let can_begin = self.tables.can_begin(rule, token);
            if can_begin || !self.tables.has_flag(rule, LlTables::NULLABLE) {
                return can_begin;
            }
        }
        self.tables.can_follow(self.tables.rule_at(address), token)
    }
}

fn called(op: Op) -> Option<u32> {
    match op {
        Op::Call(rule) | Op::CallLast(rule) | Op::Jump(rule) => Some(rule),
        _ => None,
    }
}

/// The label of the innermost of `nested`.
fn label<T>(kind: &str, nested: &[T]) -> Lifetime {
    Lifetime::new(&format!("'{kind}{}", nested.len()), Span::call_site())
}
