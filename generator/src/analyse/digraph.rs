//! Directed graphs over `0..n`: strongly connected components, and sets closed along the edges.
//!
//! The closure is the `Digraph` procedure of DeRemer and Pennello, "Efficient Computation of
//! LALR(1) Look-Ahead Sets" (1982), on Tarjan's components, with a heap stack for the recursion.

use crate::grammar::TokenSet;

/// Each node's successors, side by side in one vector.
#[derive(Clone)]
pub struct Digraph {
    starts: Vec<u32>,
    targets: Vec<u32>,
}

/// The strongly connected components. An edge never leads to a component with a higher number.
pub struct Components {
    /// The component of each node.
    pub of: Vec<u32>,
    /// All nodes, by ascending component.
    pub order: Vec<u32>,
}

const NONE: u32 = u32::MAX;

impl Digraph {
    /// `edges` are pairs of source and target. Successors keep their order.
    pub fn new(nodes: usize, edges: &[(u32, u32)]) -> Self {
        let mut starts = vec![0; nodes + 2];
        for &(source, _) in edges {
            starts[source as usize + 2] += 1;
        }
        for node in 2..starts.len() {
            starts[node] += starts[node - 1];
        }
        let mut targets = vec![0; edges.len()];
        for &(source, target) in edges {
            let next = &mut starts[source as usize + 1];
            targets[*next as usize] = target;
            *next += 1;
        }
        starts.pop();
        Self { starts, targets }
    }

    #[inline(always)]
    pub fn successors(&self, node: u32) -> &[u32] {
        let starts = self.starts.as_slice();
        &self.targets[starts[node as usize] as usize..starts[node as usize + 1] as usize]
    }

    pub fn components(&self) -> Components {
        let (starts, targets) = (self.starts.as_slice(), self.targets.as_slice());
        let nodes = starts.len() - 1;
        let mut found = Components { of: vec![NONE; nodes], order: Vec::with_capacity(nodes) };
        // The lowest depth in `open` that a node is known to reach.
        let mut lowest = vec![NONE; nodes];
        let mut open: Vec<u32> = Vec::new();
        // The node, its depth in `open`, and its next edge.
        let mut path: Vec<(usize, u32, u32)> = Vec::new();
        let mut count = 0;
        for root in 0..nodes {
            if lowest[root] == NONE {
                lowest[root] = 0;
                open.push(root as u32);
                path.push((root, 0, starts[root]));
            }
            while let Some(&mut (node, depth, ref mut edge)) = path.last_mut() {
                if *edge < starts[node + 1] {
                    let target = targets[*edge as usize] as usize;
                    if lowest[target] == NONE {
                        // The edge is looked at again once its target is done.
                        lowest[target] = open.len() as u32;
                        path.push((target, open.len() as u32, starts[target]));
                        open.push(target as u32);
                        continue;
                    }
                    *edge += 1;
                    if found.of[target] == NONE && lowest[target] < lowest[node] {
                        lowest[node] = lowest[target];
                    }
                    continue;
                }
                path.pop();
                if lowest[node] == depth {
                    for member in open.drain(depth as usize..) {
                        found.of[member as usize] = count;
                        found.order.push(member);
                    }
                    count += 1;
                }
            }
        }
        found
    }

    /// Adds to each node's set the sets of all the nodes it reaches.
    pub fn close(&self, sets: &mut [TokenSet]) {
        let Components { of, order } = self.components();
        let mut sum = TokenSet::new(0);
        for members in order.chunk_by(|&a, &b| of[a as usize] == of[b as usize]) {
            let first = members[0] as usize;
            std::mem::swap(&mut sum, &mut sets[first]);
            for &member in members {
                // In a cycle every member is a successor, so its own set is counted too.
                for &target in self.successors(member) {
                    if target as usize != first {
                        sum.union_with(&sets[target as usize]);
                    }
                }
            }
            for &member in &members[1..] {
                sets[member as usize].union_with(&sum);
            }
            std::mem::swap(&mut sum, &mut sets[first]);
        }
    }
}
