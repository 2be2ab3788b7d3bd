//! The syntax tree. Names, and strings that need no decoding, borrow from the source.

use std::borrow::Cow;
use std::mem;
use std::ops::Range;

/// The name that recovery puts where one is missing. No source can spell it.
pub const MISSING_NAME: &str = "?";

/// A Lua string, which need not be UTF-8.
pub type Bytes<'a> = Cow<'a, [u8]>;

/// A node, with the bytes of the source that it covers.
#[derive(Debug, PartialEq)]
pub struct Located<Node> {
    pub node: Node,
    pub span: Range<usize>,
}

#[derive(Debug, PartialEq)]
pub struct Block<'a> {
    pub statements: Vec<Located<Statement<'a>>>,
    /// The values of the `return` that ends the block.
    pub result: Option<Vec<Expression<'a>>>,
}

#[derive(Debug, PartialEq)]
pub enum Statement<'a> {
    Empty,
    Call(Call<'a>),
    Assign {
        targets: Vec<Variable<'a>>,
        values: Vec<Expression<'a>>,
    },
    Local {
        names: Vec<Local<'a>>,
        values: Vec<Expression<'a>>,
    },
    LocalFunction {
        name: &'a str,
        function: Function<'a>,
    },
    /// `function a.b:method() end`
    Function {
        path: Vec<&'a str>,
        method: Option<&'a str>,
        function: Function<'a>,
    },
    If {
        branches: Vec<Branch<'a>>,
        otherwise: Option<Block<'a>>,
    },
    While {
        condition: Expression<'a>,
        body: Block<'a>,
    },
    Repeat {
        body: Block<'a>,
        condition: Expression<'a>,
    },
    NumericFor {
        name: &'a str,
        start: Expression<'a>,
        limit: Expression<'a>,
        step: Option<Expression<'a>>,
        body: Block<'a>,
    },
    GenericFor {
        names: Vec<&'a str>,
        values: Vec<Expression<'a>>,
        body: Block<'a>,
    },
    Do(Block<'a>),
    Label(&'a str),
    Goto(&'a str),
    Break,
}

/// An `if` or an `elseif`.
#[derive(Debug, PartialEq)]
pub struct Branch<'a> {
    pub condition: Expression<'a>,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub struct Local<'a> {
    pub name: &'a str,
    pub attribute: Option<Attribute>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attribute {
    Const,
    Close,
}

#[derive(Debug, PartialEq)]
pub enum Expression<'a> {
    Nil,
    Boolean(bool),
    Varargs,
    Number(Number),
    String(Bytes<'a>),
    Function(Box<Function<'a>>),
    Table(Vec<Field<'a>>),
    Variable(Variable<'a>),
    Call(Call<'a>),
    /// Parentheses have a meaning: they keep only the first of several values.
    Parenthesized(Box<Self>),
    Unary(Unary, Box<Self>),
    Binary(Box<Self>, Binary, Box<Self>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

/// What can be assigned to.
#[derive(Debug, PartialEq)]
pub enum Variable<'a> {
    Name(&'a str),
    Field(Box<Expression<'a>>, &'a str),
    Index(Box<Expression<'a>>, Box<Expression<'a>>),
}

/// `callee(arguments)` or `callee:method(arguments)`.
#[derive(Debug, PartialEq)]
pub struct Call<'a> {
    pub callee: Box<Expression<'a>>,
    pub method: Option<&'a str>,
    pub arguments: Vec<Expression<'a>>,
}

#[derive(Debug, PartialEq)]
pub enum Field<'a> {
    Positional(Expression<'a>),
    Named(&'a str, Expression<'a>),
    Keyed(Expression<'a>, Expression<'a>),
}

#[derive(Debug, PartialEq)]
pub struct Function<'a> {
    pub parameters: Parameters<'a>,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub struct Parameters<'a> {
    pub names: Vec<&'a str>,
    pub has_varargs: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Not,
    Negate,
    Length,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Or,
    And,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concatenate,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

impl Expression<'_> {
    /// Detaches the operand with which this expression begins.
    fn take_first_operand(&mut self) -> Option<Self> {
        match self {
            Self::Binary(first, ..)
            | Self::Call(Call { callee: first, .. })
            | Self::Variable(Variable::Field(first, _) | Variable::Index(first, _)) => {
                Some(mem::replace(first, Self::Nil))
            }
            _ => None,
        }
    }
}

/// A chain such as `a + b + c` or `a.b().c` makes a deep tree without any nesting, so no limit on
/// nesting bounds it. It is dropped link by link, and not by recursion.
impl Drop for Expression<'_> {
    fn drop(&mut self) {
        let mut next = self.take_first_operand();
        while let Some(mut link) = next {
            next = link.take_first_operand();
        }
    }
}
