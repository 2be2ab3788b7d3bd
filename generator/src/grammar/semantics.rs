//! The Rust side of a grammar: its types and actions. Table builders never look here.

use crate::base::{IdVec, Span, define_id};

define_id! {
    /// A type of value.
    TypeId
}
define_id! {
    /// A block of the user's code with its inputs.
    ActionId
}

impl TypeId {
    pub const UNIT: Self = Self(0);
    pub const TEXT: Self = Self(1);
    pub const SPAN: Self = Self(2);
    pub const SYNTAX_ERROR: Self = Self(3);
}

/// A piece of the user's Rust. Offsets in `text` are offsets from the start of `span`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Code {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Unit,
    /// `&'input str`, or `&'input [u8]`.
    Text,
    Span,
    /// The value of the `error` token.
    SyntaxError,
    /// Each of `arguments` is a template's parameter that `code` mentions, with its type.
    Written {
        code: Code,
        arguments: Vec<(String, TypeId)>,
    },
    Option(TypeId),
    Vec(TypeId),
    Tuple(Vec<TypeId>),
}

#[derive(Clone, Debug)]
pub struct Action {
    /// A block, in which each `$` form is replaced by a name of the same width; or a bare name,
    /// where a value is passed on without an action.
    pub body: Code,
    pub inputs: Vec<Input>,
    /// The indexes of the `%param`s it mentions.
    pub params: Vec<usize>,
    /// `None` for a hook or a handler, whose place decides its type.
    pub value_type: Option<TypeId>,
    /// Whether it can return the `%error` type.
    pub is_fallible: bool,
}

#[derive(Clone, Debug)]
pub struct Input {
    pub name: String,
    /// Where the user wrote the name, if they did.
    pub span: Option<Span>,
    pub is_mutable: bool,
    pub kind: InputKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum InputKind {
    Value(TypeId),
    /// An earlier value, seen from a mid-rule action.
    Borrowed(TypeId),
    /// `$span`. The body calls it, so that it can be used twice though ranges are not `Copy`.
    Span,
    /// `$text`.
    Text,
    /// `$rest`, in a scan hook.
    Rest,
    /// `$token`, in an error handler.
    Token,
    /// `$expected`, in an error handler.
    Expected,
}

#[derive(Clone, Debug)]
pub struct Param {
    pub name: String,
    pub span: Span,
    pub value_type: TypeId,
}

/// A parameter of `%generics`.
#[derive(Clone, Debug)]
pub struct Generic {
    /// With its `'`, for a lifetime.
    pub name: String,
    /// The name with its bounds.
    pub declaration: String,
}

#[derive(Clone, Debug, Default)]
pub struct Semantics {
    pub types: IdVec<TypeId, Type>,
    pub actions: IdVec<ActionId, Action>,
    /// The items of each `%code`, without the braces.
    pub code: Vec<Code>,
    pub error_type: Option<TypeId>,
    pub external: Option<TypeId>,
    pub params: Vec<Param>,
    /// `'input` first, then the other lifetimes, then types and constants.
    pub generics: Vec<Generic>,
}
