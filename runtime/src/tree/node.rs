//! A place in a tree, and the ways to go on from it.

use alloc::vec;
use core::ops::Range;

use super::{Record, Tree};
use crate::input::Input;

/// What a node stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// A rule.
    Rule,
    /// A token of the input.
    Token,
    /// A token or a rule that recovery put in. It has no text.
    Missing,
    /// yacc's `error` token; or, among the leaves, text that the parser left out or never reached.
    Error,
    /// White space, a comment, or other text that the lexer skips.
    Skipped,
}

/// A node of a [`Tree`]. `{:?}` prints it and all below it.
pub struct Node<'tree, 'input, I: ?Sized = str> {
    pub(super) tree: &'tree Tree<'input, I>,
    pub(super) record: &'tree Record,
}

impl<I: ?Sized> Clone for Node<'_, '_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for Node<'_, '_, I> {}

impl<'tree, 'input, I: Input + ?Sized> Node<'tree, 'input, I> {
    /// What it stands for.
    pub fn kind(self) -> NodeKind {
        self.record.kind
    }

    /// The name of its rule or token, with literals bare. Text that the parser never saw has none.
    pub fn name(self) -> &'input str {
        self.record.symbol.map_or("", |symbol| self.tree.language.name(symbol))
    }

    /// Its bytes in the input, from its first token to its last.
    pub fn span(self) -> Range<usize> {
        self.record.span.range()
    }

    /// The input under its span.
    pub fn text(self) -> &'input I {
        self.tree.source.slice(self.record.span)
    }

    /// The symbols of its production, with lists and groups spliced in.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        let children = &self.tree.arena.children[self.record.children.range()];
        children.iter().map(move |&index| self.tree.node(index))
    }

    /// Its first child of this name.
    pub fn child(self, name: &str) -> Option<Self> {
        self.children().find(|child| child.name() == name)
    }

    /// This node and all below it, parents first, each with its depth below this one.
    pub fn descendants(self) -> impl Iterator<Item = (usize, Self)> {
        let mut pending = vec![(0, self)];
        core::iter::from_fn(move || {
            let (depth, node) = pending.pop()?;
            pending.extend(node.children().rev().map(|child| (depth + 1, child)));
            Some((depth, node))
        })
    }

    /// The pieces of its text in order: tokens, skipped text, and what recovery left out.
    pub fn leaves(self) -> impl DoubleEndedIterator<Item = Self> {
        let start = self.leaves_before(self.record.span.start);
        let end = self.leaves_before(self.record.span.end).max(start);
        self.tree.arena.leaves[start..end].iter().map(move |&index| self.tree.node(index))
    }

    /// The skipped text just before it, such as its comments, in order.
    pub fn skipped_before(self) -> impl DoubleEndedIterator<Item = Self> {
        let arena = &self.tree.arena;
        let before = &arena.leaves[..self.leaves_before(self.record.span.start)];
        let last_token = before.iter().rposition(|&it| arena.nodes[it].kind != NodeKind::Skipped);
        before[last_token.map_or(0, |at| at + 1)..].iter().map(move |&index| self.tree.node(index))
    }

    fn leaves_before(self, offset: usize) -> usize {
        let arena = &self.tree.arena;
        arena.leaves.partition_point(|&leaf| arena.nodes[leaf].span.start < offset)
    }
}
