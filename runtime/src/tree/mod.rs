//! The lossless syntax tree. It is a few flat vectors, so it is dropped, cloned and printed
//! without recursion however deep it is.

mod build;
mod node;

use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};

pub(crate) use build::TreeBuilder;
pub use node::{Node, NodeKind};

use crate::input::Input;
use crate::parser::Name;
use crate::span::Span;
use crate::tables::{Language, Symbol};

/// A dump shows greater depths as numbers, so that its size stays linear in the tree's.
const DEEPEST_INDENT: usize = 64;

/// The syntax tree of an input, which keeps every byte of it.
///
/// A node's children are the symbols of its production, with lists and groups spliced in. Skipped
/// text, and what recovery left out, are among the [`leaves`](Self::leaves) only.
///
/// `{}` prints the input as it was. `{:?}` prints the tree, a node to a line.
pub struct Tree<'input, I: ?Sized = str> {
    language: &'input Language,
    source: &'input I,
    arena: Arena,
}

#[derive(Clone, Default)]
struct Arena {
    nodes: Vec<Record>,
    children: Vec<usize>,
    /// The nodes that tile the input, in order.
    leaves: Vec<usize>,
    root: usize,
}

#[derive(Clone)]
struct Record {
    kind: NodeKind,
    /// `None` for text of which the parser knows nothing.
    symbol: Option<Symbol>,
    span: Span,
    /// A range of [`Arena::children`].
    children: Span,
}

impl<'input, I: Input + ?Sized> Tree<'input, I> {
    /// The node of the start symbol.
    pub fn root(&self) -> Node<'_, 'input, I> {
        self.node(self.arena.root)
    }

    /// The whole input.
    pub fn source(&self) -> &'input I {
        self.source
    }

    /// Every piece of the input in order: tokens, skipped text, and what recovery left out.
    pub fn leaves(&self) -> impl DoubleEndedIterator<Item = Node<'_, 'input, I>> {
        self.arena.leaves.iter().map(|&index| self.node(index))
    }

    fn node(&self, index: usize) -> Node<'_, 'input, I> {
        Node { tree: self, record: &self.arena.nodes[index] }
    }
}

impl<I: ?Sized> Clone for Tree<'_, I> {
    fn clone(&self) -> Self {
        Self { language: self.language, source: self.source, arena: self.arena.clone() }
    }
}

impl Display for Tree<'_, str> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.leaves().try_for_each(|leaf| formatter.write_str(leaf.text()))
    }
}

impl<I: Input + ?Sized> Debug for Tree<'_, I> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(formatter)
    }
}

impl<I: Input + ?Sized> Debug for Node<'_, '_, I> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (depth, node) in self.descendants() {
            let indent = 2 * depth.min(DEEPEST_INDENT);
            write!(formatter, "{}{:indent$}", if depth == 0 { "" } else { "\n" }, "")?;
            if depth > DEEPEST_INDENT {
                write!(formatter, "[{depth}] ")?;
            }
            write!(formatter, "{}", Name(node.name()))?;
            let text = node.text().bytes_of();
            match (node.kind(), str::from_utf8(text)) {
                (NodeKind::Rule, _) => {}
                (NodeKind::Missing, _) => formatter.write_str(" (missing)")?,
                _ if text == node.name().as_bytes() => {}
                (_, Ok(text)) => write!(formatter, " {text:?}")?,
                (_, Err(_)) => write!(formatter, " b\"{}\"", text.escape_ascii())?,
            }
        }
        Ok(())
    }
}
