//! A plan in; its states as functions out.
//!
//! A state that is reached from one place is written in that place. Any other is a *head*. Heads
//! that can reach each other share a function with a loop, so a call only ever leads onwards and
//! nothing recurses. The code of a state is an expression: its outcome, and the end of the match.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use takin_runtime::v1::{RULE, SKIPPED};

use super::plan::{Plan, State, graph};
use crate::analyse::lexer::ByteSet;
use crate::emit::literal::number;

/// `match`es inside one another in a function.
const DEEPEST: usize = 6;
/// Bytes that are compared in one step.
const LONGEST_TEXT: usize = 32;
/// A loop on a set with more ranges than this goes a byte at a time.
const MOST_WIDE_RANGES: usize = 6;

pub struct StateWriter<'a> {
    plan: &'a Plan,
    mode: usize,
    component_of: Vec<u32>,
    is_head: Vec<bool>,
    /// The heads of each component.
    heads: Vec<Vec<usize>>,
    is_cyclic: Vec<bool>,
}

impl<'a> StateWriter<'a> {
    pub fn new(plan: &'a Plan, mode: usize) -> Self {
        let count = plan.states.len();
        let component_of = graph(&plan.states, |_, _| true).components().of;
        let (mut ways_in, mut depth) = (vec![0; count], vec![DEEPEST; count]);
        let mut is_cyclic = vec![false; count];
        for (source, state) in plan.states.iter().enumerate() {
            for &(_, target) in &state.moves {
                ways_in[target] += 1;
                is_cyclic[component_of[source] as usize] |=
                    component_of[source] == component_of[target];
            }
        }
        let (mut is_head, mut heads) = (vec![false; count], vec![Vec::new(); count]);
        // In breadth-first order a state with one way in comes after the state that leads to it.
        for (at, state) in plan.states.iter().enumerate() {
            if at > 0 && !is_short(plan, at) && (ways_in[at] > 1 || depth[at] > DEEPEST) {
                (is_head[at], depth[at]) = (true, 0);
                heads[component_of[at] as usize].push(at);
            }
            let is_in_text = at > 0 && state.loops_on.is_empty() && state.only_move().is_some();
            for &(_, target) in &state.moves {
                depth[target] = depth[at] + usize::from(!is_in_text);
            }
        }
        Self { plan, mode, component_of, is_head, heads, is_cyclic }
    }

    /// What the start does on a move to `target`, with `start` at the byte.
    pub fn first_move(&self, target: usize) -> TokenStream {
        self.enter(0, target, &quote!(start), 1)
    }

    pub fn items(&self) -> TokenStream {
        let mut items = TokenStream::new();
        for (at, state) in self.plan.states.iter().enumerate() {
            if let Some(keywords) = &state.keywords {
                let (name, table) = (self.keywords_name(at), keywords.table(&outcome));
                items.extend(quote!(static #name: #table;));
            }
            let component = self.component_of[at] as usize;
            if self.heads[component].first() == Some(&at) {
                items.extend(self.function(component));
            }
        }
        items
    }

    fn function(&self, component: usize) -> TokenStream {
        let heads = &self.heads[component];
        let name = self.function_name(component);
        let bodies: Vec<_> = heads.iter().map(|&head| self.state(head, 0)).collect();
        let (state, body) = match &bodies[..] {
            [body] if !self.is_cyclic[component] => (None, body.clone()),
            [body] => (None, quote!(loop { return { #body }; })),
            _ => {
                let (first, rest) = (&bodies[0], &bodies[1..]);
                let numbers = (1..).map(|it: u32| number(it));
                let body = quote!(match state { #(#numbers => { #rest })* _ => { #first } });
                (Some(quote!(, mut state: u32)), quote!(loop { return #body; }))
            }
        };
        quote! {
            #[inline]
            pub fn #name(source: &[u8], start: usize, mut at: usize #state) -> Found {
                #body
            }
        }
    }

    /// Goes from `source` to `target`, whose first byte is `offset` after `base`.
    fn enter(
        &self,
        source: usize,
        target: usize,
        base: &TokenStream,
        offset: usize,
    ) -> TokenStream {
        let (state, position) = (&self.plan.states[target], position(base, offset));
        if is_end(state) {
            return stop(state, &position);
        }
        if let Some((text, last)) = last_text(self.plan, target) {
            let (text, outcome) = (Literal::byte_string(&text), outcome(last));
            return quote!(rt::finish(source, #position, #text, #outcome));
        }
        if !self.is_head[target] {
            if state.loops_on.is_empty() {
                return self.state(target, offset);
            }
            let (offset, body) = (number(offset as u64), self.state(target, 0));
            return quote!({ at += #offset; #body });
        }
        let component = self.component_of[target] as usize;
        let heads = &self.heads[component];
        let index = heads.iter().position(|&head| head == target).filter(|_| heads.len() > 1);
        let index = index.map(|index| number(index as u64)).into_iter();
        if self.component_of[source] as usize == component {
            let offset = number(offset as u64);
            quote!({ at += #offset; #(state = #index;)* continue; })
        } else {
            let name = self.function_name(component);
            quote!(#name(source, start, #position #(, #index)*))
        }
    }

    /// The state's first byte is `offset` after `at`. For one that loops, the offset is 0.
    fn state(&self, id: usize, offset: usize) -> TokenStream {
        let state = &self.plan.states[id];
        let (run, at) = (run(state.loops_on), quote!(at));
        let here = position(&at, offset);
        let (text, last, after) = self.fixed_text(id);
        if text.len() > 1 {
            let next = self.enter(last, after, &at, offset + text.len());
            let text = Literal::byte_string(&text);
            return quote! {
                #run
                if rt::is_at(source, #here, #text) { #next } else { GIVE_UP }
            };
        }
        let mut arms = TokenStream::new();
        for &(bytes, target) in &state.moves {
            let (bytes, next) = (pattern(bytes), self.enter(id, target, &at, offset + 1));
            arms.extend(quote!(Some(#bytes) => #next,));
        }
        if !state.undecided.is_empty() && state.outcome.is_some() {
            let bytes = pattern(state.undecided);
            arms.extend(quote!(Some(#bytes) => GIVE_UP,));
        }
        let stop = self.look_up(id).unwrap_or_else(|| stop(state, &here));
        match arms.is_empty() {
            true => quote!(#run #stop),
            false => quote!(#run match source.get(#here) { #arms _ => #stop }),
        }
    }

    /// The only way on from `at`: its bytes, the state that takes the last, and the next state.
    fn fixed_text(&self, at: usize) -> (Vec<u8>, usize, usize) {
        let (mut text, mut last, mut after) = (Vec::new(), at, at);
        while let Some((byte, next)) = self.plan.states[after].only_move() {
            text.push(byte);
            (last, after) = (after, next);
            if self.is_head[next] || !self.plan.states[next].loops_on.is_empty() {
                break;
            }
        }
        (text, last, after)
    }

    fn look_up(&self, at: usize) -> Option<TokenStream> {
        let state = &self.plan.states[at];
        let (keywords, name) = (state.keywords.as_ref()?, outcome(state.outcome?));
        let table = self.keywords_name(at);
        let find = if keywords.ignores_case { quote!(find_any_case) } else { quote!(find) };
        let found = quote!((#table.#find(source, start, at, #name), at));
        let lengths = keywords.long_lengths.iter().map(|&length| number(length as u64));
        Some(match keywords.long_lengths.is_empty() {
            true => found,
            false => quote!(match at - start { #(#lengths)|* => GIVE_UP, _ => #found }),
        })
    }

    fn function_name(&self, component: usize) -> Ident {
        format_ident!("mode{}_state{}", self.mode, self.heads[component][0])
    }

    fn keywords_name(&self, state: usize) -> Ident {
        format_ident!("MODE{}_KEYWORDS{}", self.mode, state)
    }
}

/// Whether the state's code is one line, and so is written wherever it is reached.
fn is_short(plan: &Plan, at: usize) -> bool {
    is_end(&plan.states[at]) || last_text(plan, at).is_some()
}

/// If only one text can follow `at`: that, and its outcome.
fn last_text(plan: &Plan, at: usize) -> Option<(Vec<u8>, u32)> {
    let (mut text, mut state) = (Vec::new(), &plan.states[at]);
    while !is_end(state) {
        let is_fixed = state.loops_on.is_empty() && text.len() < LONGEST_TEXT;
        let (byte, next) = state.only_move().filter(|_| is_fixed)?;
        text.push(byte);
        state = &plan.states[next];
    }
    Some((text, state.outcome?))
}

/// Whether the state never reads another byte.
fn is_end(state: &State) -> bool {
    state.moves.is_empty()
        && state.loops_on.is_empty()
        && (state.undecided.is_empty() || state.outcome.is_none())
}

fn position(base: &TokenStream, offset: usize) -> TokenStream {
    let offset = (offset > 0).then(|| number(offset as u64)).into_iter();
    quote!(#base #(+ #offset)*)
}

fn stop(state: &State, position: &TokenStream) -> TokenStream {
    state
        .outcome
        .map(outcome)
        .map_or_else(|| quote!(GIVE_UP), |outcome| quote!((#outcome, #position)))
}

fn outcome(outcome: u32) -> TokenStream {
    let (token, rule) = (number(outcome), number(outcome.saturating_sub(RULE)));
    match outcome {
        SKIPPED => quote!(rt::SKIPPED),
        RULE.. => quote!(rt::RULE + #rule),
        _ => quote!(#token),
    }
}

/// Moves `at` over a run of `bytes`.
pub fn run(bytes: ByteSet) -> TokenStream {
    let is_negated = bytes.contains(0x80);
    let tested = if is_negated { bytes.complement() } else { bytes };
    let (lower, upper) = (ByteSet::range(b'a', b'z'), ByteSet::range(b'A', b'Z'));
    let letters = bytes.without(lower.complement());
    if bytes.is_empty() {
        TokenStream::new()
    } else if tested.ranges().len() > MOST_WIDE_RANGES || !tested.without(ByteSet::ASCII).is_empty()
    {
        let bytes = pattern(bytes);
        quote!(while let Some(#bytes) = source.get(at) { at += 1; })
    } else if is_negated {
        let stops = ranges(tested);
        quote!(at = rt::skip_until(source, at, #stops);)
    } else if !letters.is_empty() && bytes.ignores_case() {
        let (letters, others) = (ranges(letters), ranges(bytes.without(lower.union(upper))));
        quote!(at = rt::skip_word(source, at, #letters, #others);)
    } else {
        let bytes = ranges(bytes);
        quote!(at = rt::skip_while(source, at, #bytes);)
    }
}

fn ranges(bytes: ByteSet) -> TokenStream {
    let ranges = bytes.ranges();
    let firsts = ranges.iter().map(|range| Literal::byte_character(range.0));
    let lasts = ranges.iter().map(|range| Literal::byte_character(range.1));
    quote!([#((#firsts, #lasts)),*])
}

pub fn pattern(bytes: ByteSet) -> TokenStream {
    let ranges = bytes.ranges().into_iter().map(|(first, last)| {
        let (from, to) = (Literal::byte_character(first), Literal::byte_character(last));
        if first == last { quote!(#from) } else { quote!(#from..=#to) }
    });
    quote!(#(#ranges)|*)
}
