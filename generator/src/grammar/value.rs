//! How a production computes its value: a small tree, into which inlined rules are substituted.

use std::ops::Range;

use super::ActionId;

/// Positions count the production's `context`, then its symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// The value of the symbol at a position: moved, or borrowed if it is in the context.
    Symbol(usize),
    Span(Range<usize>),
    /// The input under a span.
    Text(Box<Value>),
    /// From the start of the first span that is not empty to the end of the last.
    Join(Vec<Value>),
    /// `()` when empty.
    Tuple(Vec<Value>),
    Field(Box<Value>, usize),
    Some(Box<Value>),
    None,
    List(Vec<Value>),
    /// A list with one more item at its end.
    Push(Box<Value>, Box<Value>),
    Reverse(Box<Value>),
    /// One argument for each of the action's inputs. If it can fail, `span` is the error's place.
    Call {
        action: ActionId,
        arguments: Vec<Value>,
        span: Option<Box<Value>>,
    },
    /// Computes values for the effects of their actions alone, then the last, which is the result.
    Then(Vec<Value>, Box<Value>),
    /// Pairs of an option and a value, in a row. Exactly one option is `Some`, and only the value
    /// beside it is computed.
    Choice(Vec<Value>),
    /// The content of that option, in the innermost choice.
    Chosen,
}

impl Value {
    pub const UNIT: Self = Self::Tuple(Vec::new());

    /// In the order in which they are computed.
    pub fn children(&self) -> impl Iterator<Item = &Value> {
        let (many, one, other): (&[Value], Option<&Value>, Option<&Value>) = match self {
            Self::Symbol(_) | Self::Span(_) | Self::None | Self::Chosen => (&[], None, None),
            Self::Text(inner)
            | Self::Field(inner, _)
            | Self::Some(inner)
            | Self::Reverse(inner) => (&[], Some(inner), None),
            Self::Join(items) | Self::Tuple(items) | Self::List(items) | Self::Choice(items) => {
                (items, None, None)
            }
            Self::Push(list, item) => (&[], Some(list), Some(item)),
            Self::Call { arguments, span, .. } => (arguments, span.as_deref(), None),
            Self::Then(effects, result) => (effects, Some(result), None),
        };
        many.iter().chain(one).chain(other)
    }

    /// Calls `visitor` on this value and on all within it.
    pub fn visit(&self, visitor: &mut dyn FnMut(&Value)) {
        visitor(self);
        for child in self.children() {
            child.visit(visitor);
        }
    }

    pub fn has_call(&self) -> bool {
        matches!(self, Self::Call { .. }) || self.children().any(Self::has_call)
    }

    /// What is left when nothing wants this value: the actions, which run all the same.
    pub fn effects(&self) -> Value {
        let mut calls = Vec::new();
        self.collect_calls(&mut calls);
        Self::UNIT.after(calls)
    }

    fn collect_calls(&self, calls: &mut Vec<Value>) {
        match self {
            Self::Call { .. } => calls.push(self.clone()),
            Self::Choice(pairs) => {
                let pairs = pairs.chunks(2).flat_map(|pair| [pair[0].clone(), pair[1].effects()]);
                calls.push(Self::Choice(pairs.collect()));
            }
            _ => self.children().for_each(|child| child.collect_calls(calls)),
        }
    }

    /// A copy with each `Symbol` and `Span` replaced.
    pub fn map_leaves(&self, replace: &mut dyn FnMut(&Value) -> Value) -> Value {
        if let Self::Symbol(_) | Self::Span(_) = self {
            return replace(self);
        }
        let mut children: Vec<Value> = self.children().map(|it| it.map_leaves(replace)).collect();
        let mut last = || Box::new(children.pop().unwrap_or(Self::UNIT));
        match self {
            Self::Symbol(_) | Self::Span(_) | Self::None | Self::Chosen => self.clone(),
            Self::Text(_) => Self::Text(last()),
            Self::Field(_, index) => Self::Field(last(), *index),
            Self::Some(_) => Self::Some(last()),
            Self::Reverse(_) => Self::Reverse(last()),
            Self::Join(_) => Self::Join(children),
            Self::Tuple(_) => Self::Tuple(children),
            Self::List(_) => Self::List(children),
            Self::Choice(_) => Self::Choice(children),
            Self::Push(..) => {
                let item = last();
                Self::Push(last(), item)
            }
            Self::Call { action, span, .. } => {
                let span = span.as_ref().map(|_| last());
                Self::Call { action: *action, arguments: children, span }
            }
            Self::Then(..) => {
                let result = last();
                Self::Then(children, result)
            }
        }
    }

    /// The same value, for symbols that stand `offset` places further on.
    pub fn shifted(&self, offset: usize) -> Value {
        self.map_leaves(&mut |leaf| match leaf {
            Self::Symbol(position) => Self::Symbol(position + offset),
            Self::Span(range) => Self::Span(range.start + offset..range.end + offset),
            _ => leaf.clone(),
        })
    }

    /// This value, computed after the actions in `effects` have run.
    pub fn after(self, mut effects: Vec<Value>) -> Value {
        effects.retain(Self::has_call);
        if effects.is_empty() { self } else { Self::Then(effects, self.into()) }
    }
}
