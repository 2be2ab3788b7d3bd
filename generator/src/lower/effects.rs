//! The actions of groups and `%inline` rules. Each runs once, in the order written, when the whole
//! production is reduced: whether or not its value is wanted, and wherever the production is cut.

use super::Lowering;
use super::expansion::Expansion;
use crate::base::FastMap;
use crate::grammar::{Symbol, Type, TypeId, Value};

/// The distinct values that a tuple carries.
#[derive(Default)]
pub(super) struct Fields {
    pub values: Vec<Value>,
    indexes: FastMap<Value, usize>,
}

impl Fields {
    pub fn index_of(&mut self, value: Value) -> usize {
        let index = *self.indexes.entry(value.clone()).or_insert(self.values.len());
        if index == self.values.len() {
            self.values.push(value);
        }
        index
    }
}

impl Lowering<'_> {
    /// The parts from `cut` on become a tail, which is reduced before the whole. So they only carry
    /// the inputs of their actions, and the value returned runs them.
    pub(super) fn postpone_actions(
        &mut self,
        parts: &mut [Expansion],
        cut: usize,
        value: &Value,
    ) -> Value {
        let mut values = Vec::new();
        for (position, part) in parts.iter_mut().enumerate() {
            let has_action = part.has_action();
            let value = match has_action && position >= cut {
                true => self.carry_inputs(part, position),
                false => Value::Symbol(position),
            };
            values.push((value, has_action));
        }
        substitute(value, values, &(0..=parts.len()).collect::<Vec<_>>())
    }

    /// Gives `part` an option for each variant, of the symbols and spans that its value reads.
    /// Returns what computes that value from them.
    fn carry_inputs(&mut self, part: &mut Expansion, position: usize) -> Value {
        let (mut pairs, mut types, count) = (Vec::new(), Vec::new(), part.variants.len());
        for (index, variant) in part.variants.iter_mut().enumerate() {
            let mut inputs = Fields::default();
            pairs.push(Value::Field(Value::Symbol(position).into(), index));
            pairs.push(variant.value.map_leaves(&mut |leaf| {
                Value::Field(Value::Chosen.into(), inputs.index_of(leaf.clone()))
            }));
            let input_types = inputs.values.iter().map(|input| match *input {
                Value::Symbol(at) => match variant.symbols[at] {
                    Symbol::Token(token) => self.grammar.tokens[token].value_type,
                    Symbol::Rule(rule) => self.grammar.rules[rule].value_type,
                },
                _ => TypeId::SPAN,
            });
            let tuple = match inputs.values.len() {
                0 => TypeId::UNIT,
                _ => self.composed_type(Type::Tuple(input_types.collect())),
            };
            types.push(self.composed_type(Type::Option(tuple)));
            let mut options = vec![Value::None; count];
            options[index] = Value::Some(Value::Tuple(inputs.values).into());
            variant.value = Value::Tuple(options);
        }
        part.value_type = self.composed_type(Type::Tuple(types));
        Value::Choice(pairs)
    }
}

/// `whole` with each part's value in place of its position, and its spans moved to `offsets`. A part
/// comes with whether it runs an action. If its value is not wanted, it is tied to one that is.
pub(super) fn substitute(whole: &Value, parts: Vec<(Value, bool)>, offsets: &[usize]) -> Value {
    let mut is_used = vec![false; parts.len()];
    whole.visit(&mut |value| {
        if let &Value::Symbol(part) = value {
            is_used[part] = true;
        }
    });
    let then = |effects: Vec<Value>, value: Value| match effects.is_empty() {
        true => value,
        false => Value::Then(effects, value.into()),
    };
    let (mut values, mut waiting) = (vec![Value::UNIT; parts.len()], Vec::new());
    for (part, (value, has_action)) in parts.into_iter().enumerate() {
        if is_used[part] {
            values[part] = then(std::mem::take(&mut waiting), value);
        } else if has_action {
            waiting.push(value);
        }
    }
    if let Some(last) = is_used.iter().rposition(|&it| it).filter(|_| !waiting.is_empty()) {
        let both = vec![values[last].clone(), then(std::mem::take(&mut waiting), Value::UNIT)];
        values[last] = Value::Field(Value::Tuple(both).into(), 0);
    }
    let value = whole.map_leaves(&mut |leaf| match leaf {
        &Value::Symbol(part) => values[part].clone(),
        Value::Span(range) => Value::Span(offsets[range.start]..offsets[range.end]),
        _ => leaf.clone(),
    });
    then(waiting, value)
}
