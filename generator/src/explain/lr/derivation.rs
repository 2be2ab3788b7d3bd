//! A derivation of a whole sentence, in which one action of a conflict is taken.

use std::ops::Range;

use crate::grammar::{ProductionId, Symbol};

/// Nodes are in preorder, so the root is the first, and a subtree is a range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    pub nodes: Vec<Node>,
    /// The root of the part worth showing: the smallest subtree in which the action matters.
    pub focus: usize,
    /// The conflict arises before this node, a leaf of the outline; or at the end, `nodes.len()`.
    pub dot: usize,
    /// The node that the action is about: the rule reduced or the token shifted. To accept, the root.
    pub action: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub symbol: Symbol,
    /// `None` for a token, and for a rule whose shortest derivation is too large to spell out.
    pub production: Option<ProductionId>,
    pub children: Vec<usize>,
    /// One past the last node of its subtree.
    pub end: usize,
    /// Whether the *outline* stops here. What lies under such a node has no bearing on the
    /// conflict, and is there only to make the sentence one of real tokens.
    pub is_outline_leaf: bool,
}

impl Derivation {
    /// The tokens before the conflict, and those after it.
    pub fn sentence(&self) -> [Vec<Symbol>; 2] {
        let leaves = |range: Range<usize>| {
            let leaves = self.nodes[range].iter().filter(|node| node.production.is_none());
            leaves.map(|node| node.symbol).collect()
        };
        [leaves(0..self.dot), leaves(self.dot..self.nodes.len())]
    }

    /// The node that holds `node`, and the position of `node` among its children.
    pub fn parent(&self, node: usize) -> Option<(usize, usize)> {
        let parent = (0..node).rev().find(|&it| self.nodes[it].end > node)?;
        Some((parent, self.nodes[parent].children.partition_point(|&child| child < node)))
    }

    /// The nodes of the outline from the focus down, in preorder.
    pub fn outline(&self) -> Vec<usize> {
        let (mut outline, mut at) = (Vec::new(), self.focus);
        while at < self.nodes[self.focus].end {
            outline.push(at);
            at = if self.nodes[at].is_outline_leaf { self.nodes[at].end } else { at + 1 };
        }
        outline
    }
}
