//! A class of characters in, the minimal acyclic DFA of its UTF-8 encodings out.
//!
//! Equal suffixes share a node, which leaves about 300 nodes of the thousands that a trie of
//! `\p{XID_Continue}` would have.

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::Edge;
use crate::base::FastMap;

/// An edge leads to an earlier node, or with `None` to the end of the character.
pub type Node = Vec<Edge<Option<u32>>>;

pub struct Encodings {
    pub root: Node,
    pub nodes: Vec<Node>,
}

impl Encodings {
    pub fn new(class: &ClassUnicode) -> Self {
        let mut sequences = Vec::new();
        for range in class.ranges() {
            sequences.extend(Utf8Sequences::new(range.start(), range.end()));
        }
        let mut encodings = Self { root: Node::new(), nodes: Vec::new() };
        encodings.root = encodings.node(&sequences, 0, &mut FastMap::default());
        encodings
    }

    /// `sequences` are sorted and agree before `depth`. At `depth` two are equal or disjoint.
    fn node(
        &mut self,
        sequences: &[Utf8Sequence],
        depth: usize,
        known: &mut FastMap<Node, u32>,
    ) -> Node {
        let mut node = Node::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let range = group[0].as_slice()[depth];
            let target = (depth + 1 < group[0].len()).then(|| {
                let child = self.node(group, depth + 1, known);
                *known.entry(child).or_insert_with_key(|child| {
                    self.nodes.push(child.clone());
                    self.nodes.len() as u32 - 1
                })
            });
            node.push(Edge { first: range.start, last: range.end, target });
        }
        node
    }
}
