//! Reductions on the stacks. What a production would pop and push straight back stays where it is.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Plan, dispatch, own_positions, span_local, stack, symbol_at, value_local};
use crate::base::IdVec;
use crate::emit::literal::number;
use crate::grammar::{Production, ProductionId, Symbol, TypeId, Value};

/// LLVM's time grows faster than a function's size, so the reductions of a large grammar are split
/// over functions of this many.
const PRODUCTIONS_PER_FUNCTION: usize = 64;

/// Up to this many reductions that do something are inlined into the driver.
const MOST_INLINED: usize = 200;

impl Plan<'_> {
    /// The method `Actions::reduce`, and the inherent methods that it calls.
    pub fn reduce_methods(&self, failure: &TokenStream) -> (TokenStream, TokenStream) {
        let ids = self.grammar.productions.ids().skip(self.grammar.starts.len());
        let cases: Vec<(u32, TokenStream)> =
            ids.map(|id| (id.0, self.reduce(id))).filter(|(_, body)| !body.is_empty()).collect();
        let signature = quote!((&mut self, production: u32) -> Result<rt::Shape, #failure>);
        if cases.len() <= MOST_INLINED {
            let mut cases = cases.into_iter().map(|(id, body)| {
                let production = &self.grammar.productions[ProductionId(id)];
                let (length, rule) =
                    (number(production.symbols.len() as u64), number(production.rule.0));
                (id, quote!(#body Some((#length, #rule))))
            });
            let body = dispatch(quote!(production), &mut cases, quote!(None));
            let inline = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
            return (quote!(#inline fn reduce #signature { Ok(#body) }), quote!());
        }
        let (mut calls, mut cases) = (Vec::new(), cases);
        let mut parts = self.share_signatures(&mut cases);
        let part_of = |production: u32| production / PRODUCTIONS_PER_FUNCTION as u32;
        for chunk in cases.chunk_by(|left, right| part_of(left.0) == part_of(right.0)) {
            let name = format_ident!("reduce{}", part_of(chunk[0].0));
            let body = dispatch(quote!(production), &mut chunk.iter().cloned(), quote!());
            parts.extend(quote!(#[inline(never)] fn #name #signature { #body Ok(None) }));
            calls.push((part_of(chunk[0].0), quote!(self.#name(production))));
        }
        let size = number(PRODUCTIONS_PER_FUNCTION as u32);
        let body = dispatch(quote!(production / #size), &mut calls.into_iter(), quote!(Ok(None)));
        (quote!(#[inline] fn reduce #signature { #body }), parts)
    }

    /// Which productions leave the stacks as they are, so that a fast path can pass them over.
    pub fn idle_productions(&self) -> IdVec<ProductionId, bool> {
        let is_idle = |id| self.grammar.is_augmented(id) || self.reduce(id).is_empty();
        self.grammar.productions.ids().map(is_idle).collect()
    }

    /// The statements of one reduction: none if it leaves the stacks as they are.
    pub fn reduce(&self, id: ProductionId) -> TokenStream {
        let production = &self.grammar.productions[id];
        let (rule, value) = (Symbol::Rule(production.rule), self.live_value(production));
        let kept = self.value_left_in_place(production, &value);
        let keeps_span = matches!(production.symbols[..], [only] if self.has_span(only))
            && self.has_span(rule)
            && !reads_spans(&value);
        let mut code = self.peek_context(production);
        for position in own_positions(production).rev() {
            let symbol = symbol_at(production, position);
            if let Some(slot) = self.value_slot(symbol).filter(|_| kept != Some(position)) {
                let (local, stack) = (value_local(position), stack(slot));
                code.extend(quote!(let #local = rt::pop(&mut self.#stack);));
            }
            if self.has_span(symbol) && !keeps_span {
                let local = span_local(position);
                code.extend(quote!(let #local = rt::pop(&mut self.spans);));
            }
        }
        let expression = |value: &Value| self.expression(production, value, 0);
        code.extend(match (self.value_slot(rule).map(stack), kept, &value) {
            (Some(stack), Some(_), Value::Push(_, item)) => {
                let item = expression(item);
                quote!(let item = #item; rt::top(&mut self.#stack).push(item);)
            }
            (_, Some(_), _) => quote!(),
            (Some(stack), None, _) => {
                let value = expression(&value);
                quote!(self.#stack.push(#value);)
            }
            (None, None, _) => {
                let calls = value.children().filter(|it| it.has_call()).map(expression);
                quote!(#(let _ = #calls;)*)
            }
        });
        let span = self.span_expression(production, 0).filter(|_| !keeps_span).into_iter();
        quote!(#code #(self.spans.push(#span);)*)
    }

    /// The position whose value is, or grows into, the result, if it is where the result goes.
    /// An action that fails must find all values popped, so there is none then.
    fn value_left_in_place(&self, production: &Production, value: &Value) -> Option<usize> {
        let slot = self.value_slot(Symbol::Rule(production.rule))?;
        let base = match value {
            Value::Push(list, item) if !self.can_fail(item) => list,
            _ => value,
        };
        let is_on_stack =
            |position: &usize| self.value_slot(symbol_at(production, *position)) == Some(slot);
        own_positions(production).find(is_on_stack).filter(|&lowest| *base == Value::Symbol(lowest))
    }

    fn can_fail(&self, value: &Value) -> bool {
        matches!(value, Value::Call { span: Some(_), .. })
            || value.children().any(|it| self.can_fail(it))
    }

    /// A mid-rule action borrows the values before it, and copies their texts and spans.
    pub fn peek_context(&self, production: &Production) -> TokenStream {
        let mut code = TokenStream::new();
        for (position, &symbol) in production.context.iter().enumerate() {
            let above = production.context[position + 1..].iter();
            if let Some(slot) = self.value_slot(symbol) {
                let depth =
                    number(above.clone().filter(|&&it| self.value_slot(it) == Some(slot)).count()
                        as u32);
                let (local, stack) = (value_local(position), stack(slot));
                let copy = (slot == TypeId::TEXT).then(|| quote!(*));
                code.extend(quote!(let #local = #copy rt::peek(&self.#stack, #depth);));
            }
            if self.has_span(symbol) {
                let depth = number(above.filter(|&&it| self.has_span(it)).count() as u32);
                let local = span_local(position);
                code.extend(quote!(let #local = *rt::peek(&self.spans, #depth);));
            }
        }
        code
    }
}

fn reads_spans(value: &Value) -> bool {
    matches!(value, Value::Span(_)) || value.children().any(reads_spans)
}
