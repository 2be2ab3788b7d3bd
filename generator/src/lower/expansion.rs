//! What a part of a rule stands for: the sequences of symbols it can be, each with its value.

use crate::base::{Diagnostic, Span};
use crate::grammar::{Symbol, TokenId, TypeId, Value};

/// One way to write a part out. Its value counts positions from its first symbol.
#[derive(Clone)]
pub struct Variant {
    pub symbols: Vec<Symbol>,
    pub spans: Vec<Span>,
    pub value: Value,
    /// From `%prec`.
    pub precedence: Option<(TokenId, Span)>,
}

impl Variant {
    pub fn empty(value: Value) -> Self {
        Self { symbols: Vec::new(), spans: Vec::new(), value, precedence: None }
    }
}

/// How much a part's value says, which decides what an alternative without an action yields.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    /// `'('`.
    Literal,
    /// `','?` or `('+' | '-')`.
    ChoiceOfLiterals,
    Value,
}

#[derive(Clone)]
pub struct Expansion {
    pub variants: Vec<Variant>,
    pub value_type: TypeId,
    pub weight: Weight,
    /// In the user's words.
    pub name: String,
    pub span: Span,
    /// Why it has no value after all: an error only if the value is wanted.
    pub problem: Option<Box<Diagnostic>>,
    /// It stands in for something already reported, so nothing is said of what follows from it.
    pub is_faulty: bool,
}

impl Expansion {
    pub fn new(variants: Vec<Variant>, value_type: TypeId, name: String, span: Span) -> Self {
        let weight = Weight::Value;
        Self { variants, value_type, weight, name, span, problem: None, is_faulty: false }
    }

    pub fn symbol(symbol: Symbol, value_type: TypeId, name: String, span: Span) -> Self {
        let (symbols, spans) = (vec![symbol], vec![span]);
        let variant = Variant { symbols, spans, value: Value::Symbol(0), precedence: None };
        Self::new(vec![variant], value_type, name, span)
    }

    pub fn faulty(span: Span) -> Self {
        let symbol = Symbol::Token(TokenId::INVALID);
        Self { is_faulty: true, ..Self::symbol(symbol, TypeId::UNIT, "?".to_owned(), span) }
    }

    /// Takes on the doubts about `inner`, from which it is built.
    pub fn around(self, inner: &Expansion) -> Self {
        let weight = inner.weight.max(Weight::ChoiceOfLiterals);
        Self { weight, problem: inner.problem.clone(), is_faulty: inner.is_faulty, ..self }
    }

    /// The symbol that it is, if it is nothing more.
    pub fn as_symbol(&self) -> Option<Symbol> {
        match &self.variants[..] {
            [Variant { symbols, value: Value::Symbol(0), .. }] if symbols.len() == 1 => {
                Some(symbols[0])
            }
            _ => None,
        }
    }

    /// Whether an action is written in it, as in a group or an `%inline` rule.
    pub fn has_action(&self) -> bool {
        self.variants.iter().any(|variant| variant.value.has_call())
    }

    /// The same, as if written at `span`.
    pub fn placed_at(mut self, span: Span) -> Self {
        self.variants.iter_mut().for_each(|variant| variant.spans.fill(span));
        Self { span, ..self }
    }
}

/// The arguments of the template being expanded.
pub type Scope<'a> = [(&'a str, Expansion)];

/// A construct and its arguments, without their places.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key {
    construct: String,
    arguments: Vec<(TypeId, Vec<Shape>)>,
}

type Shape = (Vec<Symbol>, Value);

impl Key {
    pub fn new(construct: &str, arguments: &[Expansion]) -> Self {
        let shape = |variant: &Variant| (variant.symbols.clone(), variant.value.clone());
        let argument = |it: &Expansion| (it.value_type, it.variants.iter().map(shape).collect());
        Self {
            construct: construct.to_owned(),
            arguments: arguments.iter().map(argument).collect(),
        }
    }
}

/// `name(a, b)`, cut short if templates have made it very long.
pub fn call_name(name: &str, arguments: &[Expansion]) -> String {
    if arguments.is_empty() {
        return name.to_owned();
    }
    let names: Vec<&str> = arguments.iter().map(|it| it.name.as_str()).collect();
    format!("{name}({})", shortened(names.join(", ")))
}

pub fn shortened(name: String) -> String {
    match name.char_indices().nth(120) {
        Some((cut, _)) => format!("{}…", &name[..cut]),
        None => name,
    }
}
