//! The private module of a parser: its tables, and `Values`, through which the runtime's drivers
//! reach the stacks, the lexer and the user's code.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::method::MethodCode;
use super::names::{
    alias_name, error_type_text, generic_declarations, input_type, param_field, tokens,
    type_tokens, values_type,
};
use super::values::{Plan, dispatch, stack};
use super::{api, exports, hooks, lexer, method, tables, token_kinds, token_source};
use crate::grammar::{Grammar, Symbol, Type, TypeId};
use crate::pack;
use crate::pipeline::Analysis;

pub fn emit(plan: &Plan, analysis: &Analysis) -> TokenStream {
    let grammar = plan.grammar;
    let language = pack::language(grammar);
    let lexer = analysis.lexer.as_ref().map(|lexer| lexer::emit(grammar, lexer));
    let fast_lexer = lexer.as_ref().filter(|_| !token_source::has_lexical_feedback(grammar));
    let MethodCode { items: method_items, run } = method::emit(plan, analysis, fast_lexer);
    let lexer = match lexer {
        Some(lexer) => token_source::built_in(plan, lexer, run),
        None => token_source::external(grammar),
    };
    let types = grammar.semantics.types.iter_with_ids();
    let aliased = types.filter(|(_, it)| matches!(it, Type::Written { .. } | Type::Tuple(_)));
    let aliases = aliased.map(|(id, _)| tokens(&alias_name(id)));
    let bound_imports = bound_imports(grammar);
    let modules = exports::module_names(grammar);
    let exports = exports::emit(grammar, &modules);
    let (api, kinds) = (api::emit(plan, &modules), token_kinds::emit(grammar));
    let (values, actions, language) = (values(plan), actions(plan), tables::language(&language));
    quote! {
        ::takin_runtime::require_interface!(1);

        #exports

        #[allow(unused, nonstandard_style, private_bounds, private_interfaces, unreachable_pub)]
        #[allow(missing_debug_implementations, single_use_lifetimes, unused_lifetimes)]
        #[allow(unused_qualifications, unused_results, clippy::all, clippy::pedantic)]
        #[allow(explicit_outlives_requirements, clippy::nursery, clippy::restriction)]
        mod __takin {
            use ::takin_runtime::v1 as rt;
            use super::{#(#aliases),*};
            #bound_imports

            #api
            #kinds
            #values
            #actions
            #lexer
            #method_items
            static LANGUAGE: rt::Language = #language;
        }
    }
}

/// A bound cannot have an alias, so the bounds of `%generics` need the user's names. Those must
/// then not hide the prelude's.
fn bound_imports(grammar: &Grammar) -> Option<TokenStream> {
    grammar.semantics.generics.iter().any(|it| it.declaration != it.name).then(|| {
        quote! {
            use super::*;
            use ::core::option::Option::{self, None, Some};
            use ::core::result::Result::{self, Err, Ok};
        }
    })
}

/// `impl<'input> Trait for Values<'input>`, or without a trait the inherent `impl`.
pub fn impl_header(grammar: &Grammar, implemented: Option<TokenStream>) -> TokenStream {
    let (generics, values) =
        (tokens(&generic_declarations(grammar)), tokens(&values_type(grammar)));
    let implemented = implemented.into_iter();
    quote!(impl<#generics> #(#implemented for)* #values)
}

fn payload_type(grammar: &Grammar) -> TokenStream {
    type_tokens(grammar, grammar.semantics.external.unwrap_or(TypeId::TEXT))
}

/// The last type parameter only names the error and token types. That makes the trait impls as
/// private as those are, so the user's need not be `pub`.
fn values(plan: &Plan) -> TokenStream {
    let (grammar, semantics) = (plan.grammar, &plan.grammar.semantics);
    let (generics, input) = (tokens(&generic_declarations(grammar)), tokens(input_type(grammar)));
    let (error, payload) = (tokens(&error_type_text(grammar)), payload_type(grammar));
    let mut stacks: Vec<_> =
        plan.stack_types().into_iter().map(|it| (stack(it), type_tokens(grammar, it))).collect();
    stacks.extend(plan.has_spans().then(|| (format_ident!("spans"), quote!(rt::Span))));
    let (stacks, stack_types): (Vec<_>, Vec<_>) = stacks.into_iter().unzip();
    let params: Vec<_> = (0..semantics.params.len()).map(param_field).collect();
    let param_types: Vec<_> =
        semantics.params.iter().map(|it| type_tokens(grammar, it.value_type)).collect();
    let markers =
        semantics.generics.iter().filter(|it| !it.declaration.starts_with("const ")).map(|it| {
            let name = tokens(&it.name);
            if it.name.starts_with('\'') { quote!(&#name ()) } else { quote!(rt::Box<#name>) }
        });
    let header = impl_header(grammar, None);
    quote! {
        pub struct Values<#generics, __Own = (#error, #payload)> {
            source: &'input #input,
            last_end: usize,
            #(#stacks: rt::Vec<#stack_types>,)*
            #(#params: #param_types,)*
            marker: ::core::marker::PhantomData<fn() -> (#(#markers,)* __Own)>,
        }

        #header {
            #[inline]
            fn new(#(#params: #param_types),*) -> Self {
                Self {
                    source: rt::Input::empty(),
                    last_end: 0,
                    #(#stacks: rt::Vec::new(),)*
                    #(#params,)*
                    marker: ::core::marker::PhantomData,
                }
            }
        }
    }
}

fn actions(plan: &Plan) -> TokenStream {
    let grammar = plan.grammar;
    let (input, error) = (tokens(input_type(grammar)), tokens(&error_type_text(grammar)));
    let (payload, failure) = (payload_type(grammar), quote!(rt::Failure<#error>));
    let (shift, shift_inserted, shift_error) =
        (plan.shift_body(), plan.shift_inserted_body(), plan.shift_error_body());
    let (reduce, reduce_parts) = plan.reduce_methods(&failure);
    let mut token_discards = grammar.terminals().map(|it| (it.0, plan.discard(Symbol::Token(it))));
    let discard_token = dispatch(quote!(token), &mut token_discards, quote!());
    let mut rule_discards = grammar.rules.ids().map(|it| (it.0, plan.discard(Symbol::Rule(it))));
    let discard_rule = dispatch(quote!(rule), &mut rule_discards, quote!());
    let (classify, handle) = (hooks::classify(plan), hooks::handle(plan));
    let header = impl_header(grammar, Some(quote!(rt::Actions<'input>)));
    let inherent = (!reduce_parts.is_empty()).then(|| impl_header(grammar, None)).into_iter();
    quote! {
        #header {
            type Input = #input;
            type Kind = TokenKind;
            type Payload = #payload;
            type Error = #error;

            #[inline]
            fn language() -> &'static rt::Language { &LANGUAGE }

            #[inline]
            fn method() -> &'static dyn rt::Method { &TABLES }

            #[inline(always)]
            fn source(&self) -> &'input #input { self.source }

            #[inline]
            fn set_source(&mut self, source: &'input #input) { self.source = source; }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn shift(&mut self, token: u32, span: rt::Span, payload: Self::Payload) -> Result<(), #failure> {
                #shift
            }

            #[inline]
            fn shift_inserted(&mut self, token: u32, entry: Option<u32>, span: rt::Span) -> Result<bool, #failure> {
                #shift_inserted
            }

            #[inline]
            fn shift_error(&mut self, error: rt::Error, span: rt::Span) { #shift_error }

            #reduce

            #[inline]
            fn discard_token(&mut self, token: u32) { #discard_token }

            #[inline]
            fn discard_rule(&mut self, rule: u32) { #discard_rule }

            #classify
            #handle
        }

        #(#inherent { #reduce_parts })*
    }
}
