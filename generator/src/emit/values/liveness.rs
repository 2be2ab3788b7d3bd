//! Which symbols need a value or a span on the stacks: only those that an action or the result
//! can come to read.
//!
//! The answer is the same in every production, so a stack's depth never depends on the state.

use std::ops::Range;

use crate::analyse::sets::Sets;
use crate::base::FastSet;
use crate::grammar::{Grammar, Production, Symbol, TokenId, TypeId, Value};

pub struct Liveness {
    pub values: FastSet<Symbol>,
    pub spans: FastSet<Symbol>,
    /// Whether some span ends where the newest token does.
    pub needs_last_end: bool,
}

/// How a span is put together from the spans of single symbols.
pub struct SpanRecipe {
    /// The positions to join.
    pub positions: Vec<usize>,
    pub shape: SpanShape,
    /// If it can be empty with no token before it, the positions whose join starts the production.
    /// It is moved there, so that it makes no difference whether an empty part was written out.
    pub floor: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SpanShape {
    Joined,
    /// From the start of the join to the end of the newest token.
    UntilLastEnd,
    AtStart,
    AtEnd,
    AtLastEnd,
}

/// The symbol at a position, which counts the context first.
pub fn symbol_at(production: &Production, position: usize) -> Symbol {
    match position.checked_sub(production.context.len()) {
        Some(position) => production.symbols[position],
        None => production.context[position],
    }
}

/// The positions of the production's own symbols.
pub fn own_positions(production: &Production) -> Range<usize> {
    production.context.len()..production.context.len() + production.symbols.len()
}

pub fn value_type(grammar: &Grammar, symbol: Symbol) -> TypeId {
    match symbol {
        Symbol::Token(token) => grammar.tokens[token].value_type,
        Symbol::Rule(rule) => grammar.rules[rule].value_type,
    }
}

pub fn span_recipe(production: &Production, sets: &Sets, range: Range<usize>) -> SpanRecipe {
    let end = own_positions(production).end;
    let may_lead = (1..end).contains(&range.end)
        && (0..range.end).all(|position| sets.is_nullable(symbol_at(production, position)));
    let floor = if may_lead { joined(production, sets, 0..end).0 } else { Vec::new() };
    let (positions, shape) = joined(production, sets, range);
    SpanRecipe { positions, shape, floor }
}

/// Only the symbols up to the first that cannot be empty decide where a span starts, and likewise
/// for its end.
fn joined(production: &Production, sets: &Sets, range: Range<usize>) -> (Vec<usize>, SpanShape) {
    let end = own_positions(production).end;
    if range.is_empty() {
        let (around, shape) = match range.start {
            start if start == end => (0..0, SpanShape::AtLastEnd),
            0 => (0..end, SpanShape::AtStart),
            start => (0..start, SpanShape::AtEnd),
        };
        let positions =
            if around.is_empty() { Vec::new() } else { joined(production, sets, around).0 };
        return (positions, shape);
    }
    let is_solid = |position: &usize| {
        let symbol = symbol_at(production, *position);
        !sets.is_nullable(symbol) && symbol != Symbol::Token(TokenId::ERROR)
    };
    let (Some(first), Some(last)) = (range.clone().find(is_solid), range.clone().rfind(is_solid))
    else {
        return (range.collect(), SpanShape::Joined);
    };
    let mut positions: Vec<usize> = (range.start..=first).collect();
    if range.end == end && first + 1 < end {
        return (positions, SpanShape::UntilLastEnd);
    }
    positions.extend(last.max(first + 1)..range.end);
    (positions, SpanShape::Joined)
}

impl Liveness {
    pub fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let liveness =
            Self { values: FastSet::default(), spans: FastSet::default(), needs_last_end: false };
        let mut search = Search { grammar, sets, liveness, pending: Vec::new() };
        for &start in &grammar.starts {
            search.want_value(Symbol::Rule(start));
        }
        for production in grammar.productions.iter() {
            search.read(production, &production.value.effects());
        }
        while let Some((symbol, is_span)) = search.pending.pop() {
            let Symbol::Rule(rule) = symbol else { continue };
            for &production in &grammar.rules[rule].productions {
                let production = &grammar.productions[production];
                let span = Value::Span(own_positions(production));
                search.read(production, if is_span { &span } else { &production.value });
            }
        }
        search.liveness
    }
}

struct Search<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    liveness: Liveness,
    /// Symbols newly found to need a span (`true`) or a value.
    pending: Vec<(Symbol, bool)>,
}

impl Search<'_> {
    fn want_value(&mut self, symbol: Symbol) {
        if value_type(self.grammar, symbol) != TypeId::UNIT && self.liveness.values.insert(symbol) {
            self.pending.push((symbol, false));
        }
    }

    fn read(&mut self, production: &Production, value: &Value) {
        value.visit(&mut |value| match value {
            &Value::Symbol(position) => self.want_value(symbol_at(production, position)),
            Value::Span(range) => {
                let SpanRecipe { mut positions, shape, floor } =
                    span_recipe(production, self.sets, range.clone());
                positions.extend(floor);
                self.liveness.needs_last_end |=
                    matches!(shape, SpanShape::UntilLastEnd | SpanShape::AtLastEnd);
                for symbol in positions.into_iter().map(|at| symbol_at(production, at)) {
                    if self.liveness.spans.insert(symbol) {
                        self.pending.push((symbol, true));
                    }
                }
            }
            _ => {}
        });
    }
}
