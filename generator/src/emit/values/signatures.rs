//! In a large grammar many reductions differ only in the action they call. They share one method
//! that takes the action, so that rustc sees their pops and their push once.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Plan, stack, value_local};
use crate::base::FastMap;
use crate::emit::names::{action_name, type_tokens};
use crate::grammar::{ActionId, ProductionId, Symbol, TypeId, Value};

/// A method for fewer reductions than this is longer than they are.
const FEWEST_SHARERS: usize = 3;

/// The types of the values that a reduction pops and passes on, and that of its result.
type Signature = (Vec<TypeId>, TypeId);

impl Plan<'_> {
    /// Replaces the statements of such reductions by a call, and returns the methods.
    pub(super) fn share_signatures(&self, cases: &mut [(u32, TokenStream)]) -> TokenStream {
        let calls: Vec<_> =
            cases.iter().map(|case| self.plain_call(ProductionId(case.0))).collect();
        let mut sharers: FastMap<&Signature, usize> = FastMap::default();
        calls
            .iter()
            .flatten()
            .for_each(|(signature, _)| *sharers.entry(signature).or_default() += 1);
        let (mut names, mut methods) = (FastMap::default(), TokenStream::new());
        for (case, call) in cases.iter_mut().zip(&calls) {
            let Some((signature, action)) = call else { continue };
            if sharers[signature] >= FEWEST_SHARERS {
                let number = names.len();
                let name = names.entry(signature).or_insert_with(|| {
                    let name = format_ident!("apply_with{number}");
                    let rest = self.shared_method(signature);
                    methods.extend(quote!(fn #name #rest));
                    name
                });
                let action = action_name(*action);
                case.1 = quote!(self.#name(Self::#action));
            }
        }
        methods
    }

    /// The production's action, if it takes just the values of its symbols and cannot fail.
    fn plain_call(&self, id: ProductionId) -> Option<(Signature, ActionId)> {
        let production = &self.grammar.productions[id];
        let (rule, symbols) = (Symbol::Rule(production.rule), &production.symbols);
        let Value::Call { action, arguments, .. } = &production.value else { return None };
        let stored =
            symbols.iter().enumerate().filter_map(|(at, &it)| Some((at, self.value_slot(it)?)));
        let (positions, types): (Vec<_>, _) =
            stored.map(|(at, it)| (Value::Symbol(at), it)).unzip();
        let code = &self.grammar.semantics.actions[*action];
        let is_plain = positions == *arguments
            && production.context.is_empty()
            && code.params.is_empty()
            && !code.is_fallible
            && !symbols.iter().chain([&rule]).any(|&it| self.has_span(it));
        Some(((types, self.value_slot(rule)?), *action)).filter(|_| is_plain)
    }

    /// All of the method that follows its name.
    fn shared_method(&self, (inputs, output): &Signature) -> TokenStream {
        let locals: Vec<_> = (0..inputs.len()).map(value_local).collect();
        let (popped, stacks) = (locals.iter().rev(), inputs.iter().rev().map(|&it| stack(it)));
        let types = inputs.iter().map(|&it| type_tokens(self.grammar, it));
        let (result, stack) = (type_tokens(self.grammar, *output), stack(*output));
        quote! {
            (&mut self, action: fn(#(#types),*) -> #result) {
                #(let #popped = rt::pop(&mut self.#stacks);)*
                self.#stack.push(action(#(#locals),*));
            }
        }
    }
}
