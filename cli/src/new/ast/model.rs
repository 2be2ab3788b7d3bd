//! The AST's types, with the places in the grammar that build them.

use takin::analyse::digraph::Digraph;
use takin::base::Span;

/// The type of a part of an alternative.
#[derive(Clone, Debug)]
pub enum Shape {
    /// A token's value. One that is always the same tells nothing.
    Leaf {
        rust: String,
        tells: bool,
    },
    /// A template's parameter.
    Parameter(String),
    Node {
        index: usize,
        arguments: Vec<Shape>,
    },
    Option(Box<Shape>),
    List(Box<Shape>),
    /// What a field keeps of an `Option` that tells nothing.
    Flag,
    /// What it keeps of such a list.
    Count,
}

/// A struct if it has one variant, and otherwise an enum.
pub struct Node {
    pub name: String,
    pub parameters: Vec<String>,
    pub variants: Vec<Variant>,
    pub site: Site,
}

/// Where the grammar must name a node's type.
#[derive(Clone, Copy)]
pub enum Site {
    /// The empty span before a rule's `:`.
    Rule(Span),
    Group(Span),
    /// A group that is the argument of a template, and so has no parentheses.
    BareGroup(Span),
}

pub struct Variant {
    pub name: String,
    /// The alternative, as it is written.
    pub source: String,
    pub fields: Vec<Field>,
    /// The alternative's empty action, or the empty span where one would be.
    pub action: Span,
}

pub struct Field {
    pub name: String,
    pub shape: Shape,
    /// The part that must be given the name, unless it has it already.
    pub unbound: Option<Span>,
}

impl Shape {
    pub fn tells(&self) -> bool {
        !matches!(self, Self::Leaf { tells: false, .. })
    }

    /// As a field keeps it.
    pub fn kept(self) -> Self {
        match self {
            Self::Option(inner) if !inner.tells() => Self::Flag,
            Self::List(inner) if !inner.tells() => Self::Count,
            Self::Option(inner) => Self::Option(inner.kept().into()),
            Self::List(inner) => Self::List(inner.kept().into()),
            other => other,
        }
    }

    /// Calls `visitor` on this and the shapes within it; on those in a list only if `enters_lists`.
    fn visit(&self, enters_lists: bool, visitor: &mut dyn FnMut(&Shape)) {
        visitor(self);
        match self {
            Self::Node { arguments, .. } => {
                arguments.iter().for_each(|it| it.visit(enters_lists, visitor));
            }
            Self::Option(inner) => inner.visit(enters_lists, visitor),
            Self::List(inner) if enters_lists => inner.visit(enters_lists, visitor),
            _ => {}
        }
    }
}

pub struct Model {
    pub nodes: Vec<Node>,
    /// For each node, whether it needs the lifetime `'input`.
    pub borrows: Vec<bool>,
    /// For each node, a number that it shares with those that it holds and is held by.
    cycles: Vec<usize>,
}

impl Model {
    pub fn new(nodes: Vec<Node>) -> Self {
        let (mut borrowing, mut users, mut holds) = (Vec::new(), Vec::new(), Vec::new());
        for (owner, node) in (0..).zip(&nodes) {
            for field in node.variants.iter().flat_map(|variant| &variant.fields) {
                field.shape.visit(true, &mut |shape| match shape {
                    Shape::Leaf { rust, .. } if rust.contains("'input") => borrowing.push(owner),
                    &Shape::Node { index, .. } => users.push((index as u32, owner)),
                    _ => {}
                });
                field.shape.visit(false, &mut |shape| {
                    if let &Shape::Node { index, .. } = shape {
                        holds.push((owner, index as u32));
                    }
                });
            }
        }
        let (users, mut borrows) = (Digraph::new(nodes.len(), &users), vec![false; nodes.len()]);
        while let Some(node) = borrowing.pop() {
            if !std::mem::replace(&mut borrows[node as usize], true) {
                borrowing.extend(users.successors(node));
            }
        }
        let components = Digraph::new(nodes.len(), &holds).components();
        let cycles = components.of.iter().map(|&component| component as usize).collect();
        Self { nodes, borrows, cycles }
    }

    /// Whether `owner` would hold itself, and so have no size, if this were not in a box.
    pub fn is_boxed(&self, owner: usize, shape: &Shape) -> bool {
        let mut closes_cycle = false;
        shape.visit(false, &mut |inner| {
            closes_cycle |=
                matches!(inner, &Shape::Node { index, .. } if self.cycles[index] == self.cycles[owner]);
        });
        closes_cycle && matches!(shape, Shape::Node { .. })
    }

    /// `Name<'input, A, B>`.
    pub fn applied(&self, index: usize, arguments: impl Iterator<Item = String>) -> String {
        let lifetime = self.borrows[index].then(|| "'input".to_owned());
        let generics: Vec<String> = lifetime.into_iter().chain(arguments).collect();
        let name = &self.nodes[index].name;
        if generics.is_empty() { name.clone() } else { format!("{name}<{}>", generics.join(", ")) }
    }
}
