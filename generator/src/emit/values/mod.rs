//! The value stacks of a generated parser: one `Vec` for each type, and one for spans.
//!
//! Every method drives them with the same shifts and reductions. The code made here runs inside a
//! method of the generated `Values`, and may use `?` on a `Failure`.

mod expression;
mod liveness;
mod reduce;
mod shift;
mod signatures;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub use self::expression::{span_local, value_local};
use self::liveness::Liveness;
pub use self::liveness::{own_positions, symbol_at};
use super::literal::number;
use crate::analyse::sets::Sets;
use crate::base::{FastMap, Sort};
use crate::grammar::{Grammar, Symbol, TypeId};

/// What each symbol keeps on the stacks, and the code that moves it there and back.
pub struct Plan<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    liveness: Liveness,
}

/// The field that holds values of this type.
pub fn stack(value_type: TypeId) -> Ident {
    format_ident!("stack{}", value_type.0)
}

impl<'a> Plan<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets) -> Self {
        Self { grammar, sets, liveness: Liveness::new(grammar, sets) }
    }

    /// The type of the stack that has the symbol's value, if anything reads that.
    pub fn value_slot(&self, symbol: Symbol) -> Option<TypeId> {
        self.liveness.values.contains(&symbol).then(|| liveness::value_type(self.grammar, symbol))
    }

    /// Whether the symbol has an entry in `self.spans`.
    pub fn has_span(&self, symbol: Symbol) -> bool {
        self.liveness.spans.contains(&symbol)
    }

    /// Whether every shift must store its end in `self.last_end`.
    pub fn needs_last_end(&self) -> bool {
        self.liveness.needs_last_end
    }

    pub fn stack_types(&self) -> Vec<TypeId> {
        let types = self.liveness.values.iter().map(|&it| liveness::value_type(self.grammar, it));
        let mut types: Vec<TypeId> = types.collect();
        types.arrange();
        types.dedup();
        types
    }

    pub fn has_spans(&self) -> bool {
        !self.liveness.spans.is_empty()
    }

    /// Drops what the symbol has on top of the stacks.
    pub fn discard(&self, symbol: Symbol) -> TokenStream {
        let value = self.value_slot(symbol).map(stack).into_iter();
        let span = self.has_span(symbol).then(|| quote!(self.spans.pop();));
        quote!(#(self.#value.pop();)* #span)
    }
}

/// A `match` on `scrutinee`, in which equal bodies share an arm and empty ones fall to `otherwise`.
pub fn dispatch(
    scrutinee: TokenStream,
    cases: &mut dyn Iterator<Item = (u32, TokenStream)>,
    otherwise: TokenStream,
) -> TokenStream {
    let mut arms: Vec<(Vec<u32>, TokenStream)> = Vec::new();
    let mut by_text = FastMap::default();
    for (case, body) in cases.filter(|(_, body)| !body.is_empty()) {
        let arm = *by_text.entry(body.to_string()).or_insert(arms.len());
        if arm == arms.len() {
            arms.push((Vec::new(), body));
        }
        arms[arm].0.push(case);
    }
    if arms.is_empty() {
        return otherwise;
    }
    let arms = arms.into_iter().map(|(cases, body)| {
        let cases = cases.chunk_by(|one, next| one + 1 == *next).map(|run| {
            let (first, last) = (number(run[0]), number(run[run.len() - 1]));
            if run.len() == 1 { quote!(#first) } else { quote!(#first..=#last) }
        });
        quote!(#(#cases)|* => { #body })
    });
    quote!(match #scrutinee { #(#arms)* _ => { #otherwise } })
}
