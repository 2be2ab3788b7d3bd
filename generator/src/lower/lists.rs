//! Lists: `x+`, `x*` and the standard templates.
//!
//! They are left-recursive, so an LR parser's stack does not grow with them. For the bottom-up
//! methods the empty list is written out where it is used, because reducing an empty production
//! before the first item would need a decision that the grammar written by hand does not.

use super::Lowering;
use super::expansion::{Expansion, Key, Variant, call_name};
use crate::base::Span;
use crate::grammar::{RuleOrigin, Type, Value};

/// The productions of a list, as parts and a value over their positions.
type Shapes = Vec<(Vec<Expansion>, Value)>;

impl Lowering<'_> {
    pub(super) fn zero_or_more(&mut self, item: Expansion, span: Span) -> Expansion {
        let name = format!("{}*", item.name);
        if !self.grammar.settings.algorithm.is_top_down() {
            return or_empty(self.one_or_more(item, None, span), name);
        }
        self.list("*", name, std::slice::from_ref(&item), span, &|list| {
            vec![(Vec::new(), Value::List(Vec::new())), (vec![list, item.clone()], push(0, 1))]
        })
    }

    pub(super) fn one_or_more(
        &mut self,
        item: Expansion,
        separator: Option<Expansion>,
        span: Span,
    ) -> Expansion {
        let arguments: Vec<Expansion> =
            [item.clone()].into_iter().chain(separator.clone()).collect();
        let name = match separator {
            Some(_) => call_name("sep1", &arguments),
            None => format!("{}+", item.name),
        };
        self.list("+", name, &arguments, span, &|list| {
            let longer = [list].into_iter().chain(separator.clone()).chain([item.clone()]);
            vec![(vec![item.clone()], single(0)), (longer.collect(), push(0, arguments.len()))]
        })
    }

    pub(super) fn separated(
        &mut self,
        template: &str,
        item: Expansion,
        separator: Expansion,
        span: Span,
    ) -> Expansion {
        let arguments = [item.clone(), separator.clone()];
        let name = call_name(template, &arguments);
        if template == "sep_end" && self.grammar.settings.algorithm.is_top_down() {
            return self.right_recursive_list(name, &arguments, span);
        }
        let mut list = self.one_or_more(item, Some(separator.clone()), span);
        if template == "sep_end" {
            let with_separator =
                self.combine(vec![list.clone(), separator], &Value::Symbol(0), None, span);
            list.variants.extend(with_separator);
        }
        if template == "sep1" { list } else { or_empty(list, name) }
    }

    /// With one token of lookahead, a top-down parser cannot tell a last separator from another
    /// until it has read it. So the rest of the list follows the separator, and may be empty.
    fn right_recursive_list(
        &mut self,
        name: String,
        arguments: &[Expansion; 2],
        span: Span,
    ) -> Expansion {
        // An action left in the production would run after the rest of the list.
        let [item, separator] = &arguments.clone().map(|mut part| {
            if part.has_action() && !self.instances.contains_key(&Key::new("+,", arguments)) {
                self.seal(&mut part);
            }
            part
        });
        let mut list = self.list("+,", name, arguments, span, &|list| {
            vec![
                (Vec::new(), Value::List(Vec::new())),
                (vec![item.clone()], single(0)),
                (vec![item.clone(), separator.clone(), list], push(2, 0)),
            ]
        });
        list.variants[0].value = Value::Reverse(Value::Symbol(0).into());
        list
    }

    /// The rule for a list of the first of `arguments`, made on first use.
    fn list(
        &mut self,
        construct: &str,
        name: String,
        arguments: &[Expansion],
        span: Span,
        shapes: &dyn Fn(Expansion) -> Shapes,
    ) -> Expansion {
        let key = Key::new(construct, arguments);
        if let Some(known) = self.instances.get(&key) {
            return known.clone().placed_at(span);
        }
        let value_type = self.composed_type(Type::Vec(arguments[0].value_type));
        let rule = self.add_rule(name, RuleOrigin::Repetition, span, value_type);
        let list = self.rule_as_part(rule, span).around(&arguments[0]);
        self.instances.insert(key, list.clone());
        for (parts, value) in shapes(list.clone()) {
            for variant in self.combine(parts, &value, None, span) {
                self.add_production(rule, variant, span, None);
            }
        }
        list
    }
}

fn or_empty(mut list: Expansion, name: String) -> Expansion {
    list.variants.push(Variant::empty(Value::List(Vec::new())));
    Expansion { name, ..list }
}

fn single(item: usize) -> Value {
    Value::List(vec![Value::Symbol(item)])
}

fn push(list: usize, item: usize) -> Value {
    Value::Push(Value::Symbol(list).into(), Value::Symbol(item).into())
}
