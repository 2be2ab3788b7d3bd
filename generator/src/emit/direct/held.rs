//! The values and spans that direct code keeps in locals, and the statements that work on them.
//!
//! Held symbol `i` has the locals `v{first + i}` and `s{first + i}`. A result takes the number of
//! the first symbol it replaces, so shadowing does the rest.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::names::type_tokens;
use crate::emit::values::{Plan, span_local, stack, symbol_at, value_local};
use crate::grammar::{Production, Symbol, TokenId, Value};

#[derive(Clone)]
pub struct Held<'a> {
    plan: &'a Plan<'a>,
    /// The least `first`, which leaves room to number the symbols that a reduction pops.
    floor: usize,
    first: usize,
    symbols: Vec<Symbol>,
}

impl<'a> Held<'a> {
    pub fn new(plan: &'a Plan<'a>, floor: usize, symbols: &[Symbol]) -> Self {
        Self { plan, floor, first: floor, symbols: symbols.to_vec() }
    }

    /// Oldest first.
    pub fn locals(&self) -> Vec<Ident> {
        let mut locals = Vec::new();
        for (number, &symbol) in (self.first..).zip(&self.symbols) {
            locals.extend(self.plan.value_slot(symbol).map(|_| value_local(number)));
            locals.extend(self.plan.has_span(symbol).then(|| span_local(number)));
        }
        locals
    }

    /// The token is `source[start..at]`.
    pub fn shift(&mut self, token: TokenId) -> TokenStream {
        let (plan, symbol) = (self.plan, Symbol::Token(token));
        let number = self.first + self.symbols.len();
        self.symbols.push(symbol);
        let mut code = TokenStream::new();
        if plan.needs_last_end() {
            code.extend(quote!(self.last_end = at;));
        }
        if plan.has_span(symbol) {
            let local = span_local(number);
            code.extend(quote!(let #local = rt::Span::new(start, at);));
        }
        if let Some(value) = plan.token_value(token) {
            let local = value_local(number);
            let local = plan.value_slot(symbol).map_or(quote!(_), |_| quote!(#local));
            code.extend(quote! {
                let span = rt::Span::new(start, at);
                let payload = rt::Input::slice(text, span);
                let #local = #value;
            });
        }
        code
    }

    pub fn spill(&mut self, count: usize) -> TokenStream {
        let mut code = TokenStream::new();
        for symbol in self.symbols.drain(..count) {
            let (value, span) = (value_local(self.first), span_local(self.first));
            if let Some(stack) = self.plan.value_slot(symbol).map(stack) {
                code.extend(quote!(self.#stack.push(#value);));
            }
            if self.plan.has_span(symbol) {
                code.extend(quote!(self.spans.push(#span);));
            }
            self.first += 1;
        }
        code
    }

    pub fn spill_all(&mut self) -> TokenStream {
        self.spill(self.symbols.len())
    }

    pub fn reduce(&mut self, production: &Production) -> TokenStream {
        let (plan, rule) = (self.plan, Symbol::Rule(production.rule));
        let length = production.symbols.len();
        let popped = length.saturating_sub(self.symbols.len());
        // The number of the production's first position. Under a context nothing is held.
        let offset = match production.context.is_empty() {
            true => self.first + self.symbols.len() - length,
            false => 0,
        };
        let value = plan.live_value(production);
        let (spans, values) = self.operands(production, &value, offset, popped);

        self.symbols.truncate(self.symbols.len() + popped - length);
        if self.symbols.is_empty() && popped > 0 {
            self.first = self.floor;
        }
        let number = self.first + self.symbols.len();
        self.symbols.push(rule);
        let (local, result) = (value_local(number), plan.expression(production, &value, offset));
        let result = if values.is_empty() { result } else { quote!({ #values #result }) };
        let is_in_place = values.is_empty()
            && matches!(value, Value::Symbol(position) if offset + position == number);
        let result = match plan.value_slot(rule) {
            // A `None` says nothing of its type, and a field of it may be read before it is used.
            Some(slot) if !is_in_place => {
                let slot = type_tokens(plan.grammar, slot);
                quote!(let #local: #slot = #result;)
            }
            None if value.has_call() || !values.is_empty() => quote!(let _ = #result;),
            _ => quote!(),
        };
        let (local, span) = (span_local(number), plan.span_expression(production, offset));
        let span = span.filter(|span| local != span.to_string()).into_iter();
        quote!(#spans #result #(let #local = #span;)*)
    }

    /// The statements that bring the spans, and the values, of a production into its locals. Its
    /// first `popped` symbols are in memory.
    fn operands(
        &self,
        production: &Production,
        value: &Value,
        offset: usize,
        popped: usize,
    ) -> (TokenStream, TokenStream) {
        let plan = self.plan;
        let (mut spans, mut values) = (plan.peek_context(production), TokenStream::new());
        for position in (0..production.symbols.len()).rev() {
            let symbol = symbol_at(production, position);
            let (local, span) = (value_local(offset + position), span_local(offset + position));
            match plan.value_slot(symbol).map(stack) {
                Some(stack) if position < popped => {
                    values.extend(quote!(let #local = rt::pop(&mut self.#stack);));
                }
                // What the reduction does not take is dropped with it, and not later.
                Some(_) if !takes_whole(value, position) => {
                    values.extend(quote!(let #local = #local;));
                }
                _ => {}
            }
            if position < popped && plan.has_span(symbol) {
                spans.extend(quote!(let #span = rt::pop(&mut self.spans);));
            }
        }
        (spans, values)
    }
}

/// Whether computing `value` moves all of the symbol at `position`.
fn takes_whole(value: &Value, position: usize) -> bool {
    match value {
        Value::Symbol(at) => *at == position,
        Value::Field(..) => false,
        Value::Then(_, last) => takes_whole(last, position),
        _ => value.children().any(|child| takes_whole(child, position)),
    }
}
