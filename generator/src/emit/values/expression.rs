//! A production's [`Value`] as a Rust expression over the locals `v0`, `s0`, `v1`, ...

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Plan;
use super::liveness::{SpanRecipe, SpanShape, own_positions, span_recipe, symbol_at};
use crate::emit::literal::number;
use crate::emit::names::{action_name, param_field, tokens, values_type};
use crate::grammar::{ActionId, InputKind, Production, Symbol, TypeId, Value};

/// The local that has the value of the symbol at `position`.
pub fn value_local(position: usize) -> Ident {
    format_ident!("v{position}")
}

/// The local that has its span.
pub fn span_local(position: usize) -> Ident {
    format_ident!("s{position}")
}

impl Plan<'_> {
    /// What a reduction computes: its value if the rule keeps one, or else only its actions.
    pub fn live_value(&self, production: &Production) -> Value {
        match self.value_slot(Symbol::Rule(production.rule)) {
            Some(_) => production.value.clone(),
            None => production.value.effects(),
        }
    }

    /// The span of the whole production, if its rule keeps one.
    pub fn span_expression(&self, production: &Production, first: usize) -> Option<TokenStream> {
        let whole = Value::Span(own_positions(production));
        self.has_span(Symbol::Rule(production.rule))
            .then(|| self.expression(production, &whole, first))
    }

    /// `first` is the number of the locals of the production's first position.
    pub fn expression(&self, production: &Production, value: &Value, first: usize) -> TokenStream {
        let write = |it: &Value| self.expression(production, it, first);
        let children: Vec<TokenStream> = match value {
            // Only the calls: rustc could not infer the type of an unused `None` beside one.
            Value::Then(effects, result) => {
                let calls = Value::Tuple(effects.clone()).effects();
                calls.children().filter(|it| it.has_call()).chain([&**result]).map(write).collect()
            }
            _ => value.children().map(write).collect(),
        };
        match value {
            &Value::Symbol(position) => match self.value_slot(symbol_at(production, position)) {
                Some(_) => quote::ToTokens::into_token_stream(value_local(first + position)),
                None => quote!(()),
            },
            Value::Span(range) => span(span_recipe(production, self.sets, range.clone()), first),
            Value::Text(_) => quote!(rt::Input::slice(self.source, #(#children)*)),
            Value::Join(_) => join(&children),
            Value::Tuple(_) => quote!((#(#children,)*)),
            Value::Field(_, index) => {
                let index = number(*index as u32);
                quote!((#(#children)*).#index)
            }
            Value::Some(_) => quote!(Some(#(#children)*)),
            Value::None => quote!(None),
            Value::List(items) if items.is_empty() => quote!(rt::Vec::new()),
            Value::List(_) => quote!(rt::list(#(#children)*)),
            Value::Push(..) => quote!(rt::pushed(#(#children),*)),
            Value::Reverse(_) => quote!(rt::reversed(#(#children)*)),
            Value::Call { action, arguments, .. } => {
                let (arguments, span) = children.split_at(arguments.len());
                self.call(*action, arguments, span.first())
            }
            Value::Choice(_) => {
                let (options, values) =
                    (children.iter().step_by(2), children[1..].iter().step_by(2));
                quote!((#(if let Some(chosen) = #options { #values } else)* { ::core::unreachable!() }))
            }
            Value::Chosen => quote!(chosen),
            Value::Then(..) => {
                let (effects, result) = children.split_at(children.len() - 1);
                quote!({ #(let _ = #effects;)* #(#result)* })
            }
        }
    }

    /// `span` is where the error is, if the action can fail.
    pub fn call(
        &self,
        id: ActionId,
        arguments: &[TokenStream],
        span: Option<&TokenStream>,
    ) -> TokenStream {
        let semantics = &self.grammar.semantics;
        let (name, action) = (action_name(id), &semantics.actions[id]);
        // An external token comes first, and is none of the inputs.
        let (payload, arguments) = arguments.split_at(arguments.len() - action.inputs.len());
        let arguments =
            action.inputs.iter().zip(arguments).map(|(input, argument)| match input.kind {
                InputKind::Span => quote!(rt::range_of(#argument)),
                InputKind::Borrowed(TypeId::UNIT) => quote!(&()),
                _ => argument.clone(),
            });
        let params = action.params.iter().map(|&param| {
            let field = param_field(param);
            quote!(self.#field)
        });
        let all = payload.iter().cloned().chain(arguments).chain(params);
        // The lexer alone runs hooks too, and has another `Self`.
        let owner = match action.value_type {
            Some(_) => quote!(Self),
            None => tokens(&format!("<{}>", values_type(self.grammar))),
        };
        let call = quote!(#owner::#name(#(#all),*));
        match span {
            Some(span) if action.is_fallible => quote!(rt::checked(#call, #span)?),
            _ => call,
        }
    }
}

fn span(SpanRecipe { positions, shape, floor }: SpanRecipe, first: usize) -> TokenStream {
    let join_at = |positions: &[usize]| {
        let locals = positions.iter().map(|it| span_local(first + it));
        join(&locals.map(quote::ToTokens::into_token_stream).collect::<Vec<_>>())
    };
    let (joined, start) = (join_at(&positions), join_at(&floor));
    let span = match shape {
        SpanShape::Joined => joined,
        SpanShape::UntilLastEnd => quote!(rt::Span::new(#joined.start, self.last_end)),
        SpanShape::AtStart => quote!(rt::Span::at(#joined.start)),
        SpanShape::AtEnd => quote!(rt::Span::at(#joined.end)),
        SpanShape::AtLastEnd => quote!(rt::Span::at(self.last_end)),
    };
    if floor.is_empty() { span } else { quote!(#span.not_before(#start.start)) }
}

fn join(spans: &[TokenStream]) -> TokenStream {
    let (first, rest) = (spans.first(), spans.iter().skip(1));
    quote!(#first #(.join(#rest))*)
}
