//! Writes out a sequence of parts that each have several variants.
//!
//! `a? b` becomes `a b | b`, which has no conflict that the user's own writing would not have. To
//! keep seven options from becoming 128 productions, a long sequence is cut into stretches of a
//! few combinations, each of which ends in a rule for the rest:
//!
//! ```text
//! r : a? b? c? d? e    becomes    r -> (8 combinations of a, b, c) tail      tail -> d e | e
//! ```
//!
//! A tail is reduced only where the whole production would be, so it too asks for no earlier
//! decision. Its value is a tuple of what the action wants from it.

use super::Lowering;
use super::effects::{Fields, substitute};
use super::expansion::{Expansion, Variant, shortened};
use crate::base::{FastMap, Span, limits};
use crate::grammar::{RuleId, RuleOrigin, Symbol, TokenId, Type, TypeId, Value};

/// A stretch may have more only if they all come from one part.
const MOST_COMBINATIONS: usize = 8;

/// A stretch. If another follows, its variants end in a placeholder for that one's rule.
struct Stretch {
    variants: Vec<Variant>,
    name: String,
    value_type: TypeId,
}

impl Lowering<'_> {
    /// `value` counts positions in `parts`.
    pub(super) fn combine(
        &mut self,
        mut parts: Vec<Expansion>,
        value: &Value,
        precedence: Option<(TokenId, Span)>,
        span: Span,
    ) -> Vec<Variant> {
        let mut stretches = Vec::new();
        let mut value = match first_cut(&parts) {
            Some(cut) => self.postpone_actions(&mut parts, cut, value),
            None => value.clone(),
        };
        let (mut name, mut value_type) = (String::new(), TypeId::UNIT);
        while let Some(cut) = first_cut(&parts).filter(|_| !self.is_exhausted) {
            let tail = parts.split_off(cut);
            let (head_value, fields) = split_value(&value, cut, cut + tail.len());
            let types = fields.iter().map(|field| match field {
                &Value::Symbol(position) => tail[position].value_type,
                _ => TypeId::SPAN,
            });
            let tail_type = match fields.len() {
                0 => TypeId::UNIT,
                _ => self.composed_type(Type::Tuple(types.collect())),
            };
            parts.push(Expansion::faulty(tail[0].span.to(tail[tail.len() - 1].span)));
            let variants = self.product(&parts, &head_value, precedence, span);
            stretches.push(Stretch { variants, name, value_type });
            let names: Vec<&str> = tail.iter().take(40).map(|it| it.name.as_str()).collect();
            name = format!("({})", shortened(names.join(" ")));
            (parts, value, value_type) = (tail, Value::Tuple(fields), tail_type);
        }
        let variants = self.product(&parts, &value, precedence, span);
        stretches.push(Stretch { variants, name, value_type });
        self.link(&stretches, span)
    }

    /// Makes the rules for the tails, and returns the first stretch. The tail is reduced first, so
    /// it carries the production's precedence: there is a copy for each that it can inherit.
    fn link(&mut self, stretches: &[Stretch], span: Span) -> Vec<Variant> {
        let mut tails: FastMap<(usize, Option<TokenId>), RuleId> = FastMap::default();
        let (mut pending, mut first) = (vec![(0, None, None)], Vec::new());
        while let Some((index, inherited, rule)) = pending.pop() {
            for mut variant in stretches[index].variants.iter().cloned() {
                if let Some(next) = stretches.get(index + 1) {
                    variant.symbols.pop();
                    let token = self.precedence_token(&variant, inherited);
                    let token = token.filter(|&it| self.grammar.tokens[it].precedence.is_some());
                    let tail = *tails.entry((index + 1, token)).or_insert_with(|| {
                        let place = variant.spans[variant.symbols.len()];
                        let tail = self.add_rule(
                            next.name.clone(),
                            RuleOrigin::Fragment,
                            place,
                            next.value_type,
                        );
                        pending.push((index + 1, token, Some(tail)));
                        tail
                    });
                    variant.symbols.push(Symbol::Rule(tail));
                }
                match rule {
                    Some(rule) => self.add_production(rule, variant, span, inherited),
                    None => first.push(variant),
                }
            }
        }
        first
    }

    /// Every combination of the parts' variants.
    fn product(
        &mut self,
        parts: &[Expansion],
        value: &Value,
        precedence: Option<(TokenId, Span)>,
        span: Span,
    ) -> Vec<Variant> {
        let (mut variants, mut choice) = (Vec::new(), vec![0; parts.len()]);
        while !self.is_exhausted && parts.iter().all(|part| !part.variants.is_empty()) {
            let chosen: Vec<&Variant> =
                parts.iter().zip(&choice).map(|(it, &at)| &it.variants[at]).collect();
            let mut variant = concatenate(&chosen, value);
            variant.precedence = precedence.or(variant.precedence);
            self.charge(&variant, span);
            variants.push(variant);
            let Some(next) =
                (0..parts.len()).rfind(|&at| choice[at] + 1 < parts[at].variants.len())
            else {
                break;
            };
            choice[next] += 1;
            choice[next + 1..].fill(0);
        }
        variants
    }

    fn charge(&mut self, variant: &Variant, span: Span) {
        self.work += variant.symbols.len();
        variant.value.visit(&mut |_| self.work += 1);
        if variant.symbols.len() > limits::PRODUCTION_SYMBOLS {
            self.exceed("the symbols of this production", limits::PRODUCTION_SYMBOLS, span);
        } else if self.work > limits::EXPANDED_SIZE {
            self.exceed(
                "the symbols and values that the rules expand to",
                limits::EXPANDED_SIZE,
                span,
            );
        }
    }
}

/// The first part that would make too many combinations.
fn first_cut(parts: &[Expansion]) -> Option<usize> {
    let mut combinations = 1;
    parts.iter().position(|part| {
        let (before, count) = (combinations, part.variants.len());
        combinations *= count;
        before > 1 && count > 1 && combinations > MOST_COMBINATIONS
    })
}

/// Rewrites `value` for parts that from `cut` to `end` are one symbol, a tuple. Also returns that
/// tuple's fields, over the positions of the tail.
fn split_value(value: &Value, cut: usize, end: usize) -> (Value, Vec<Value>) {
    let mut fields = Fields::default();
    let mut field =
        |of_tail: Value| Value::Field(Value::Symbol(cut).into(), fields.index_of(of_tail));
    let head = value.map_leaves(&mut |leaf| match leaf {
        &Value::Symbol(position) if position >= cut => field(Value::Symbol(position - cut)),
        Value::Span(range) if range.end <= cut => leaf.clone(),
        Value::Span(range) if range.start <= cut && range.end == end => {
            Value::Span(range.start..cut + 1)
        }
        Value::Span(range) => {
            let in_tail = field(Value::Span(range.start.max(cut) - cut..range.end - cut));
            if range.start < cut {
                Value::Join(vec![Value::Span(range.start..cut), in_tail])
            } else {
                in_tail
            }
        }
        _ => leaf.clone(),
    });
    (head, fields.values)
}

/// The variants in a row, with `value` rewritten from their positions to those of their symbols.
fn concatenate(chosen: &[&Variant], value: &Value) -> Variant {
    let mut whole = Variant::empty(Value::UNIT);
    let mut offsets = vec![0];
    for variant in chosen {
        whole.symbols.extend(&variant.symbols);
        whole.spans.extend(&variant.spans);
        whole.precedence = variant.precedence.or(whole.precedence);
        offsets.push(whole.symbols.len());
    }
    let parts = chosen.iter().zip(&offsets);
    let parts = parts.map(|(it, &offset)| (it.value.shifted(offset), it.value.has_call()));
    Variant { value: substitute(value, parts.collect(), &offsets), ..whole }
}
