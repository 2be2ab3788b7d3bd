//! A control-flow graph in; a way to write it without `goto` out.
//!
//! A block with one way in is written where it is reached. Every other is the head of a *region*.
//! If the regions form a reducible graph, each can follow a labelled block inside its dominator, and
//! each cycle is a `loop` (Ramsey, "Beyond Relooper", 2022). An LR automaton is far from reducible,
//! so some regions are instead arms of one `match` in an outer loop: the *dispatcher*. We start
//! with all of them there, and take out the busiest first, as long as the rest stays reducible and
//! shallow.

use super::graph::{BlockId, Graph};
use crate::base::{IdVec, Sort};

/// Labelled blocks and loops inside one another.
const DEEPEST: usize = 8;
/// Edges visited in all attempts to take a region out of the dispatcher.
const MOST_STEPS: usize = 400_000;

const DISPATCHER: usize = 0;
const NONE: usize = usize::MAX;

#[derive(Clone, Debug, Default)]
pub struct Region {
    pub is_dispatched: bool,
    /// Whether a jump from inside it leads back to it, other than through the dispatcher.
    pub is_loop: bool,
    /// The regions that follow it, each after a labelled block around all that came before.
    pub followers: Vec<BlockId>,
}

pub struct Layout {
    /// For the blocks that head one.
    pub regions: IdVec<BlockId, Option<Region>>,
    /// The followers of the dispatcher itself.
    pub followers: Vec<BlockId>,
}

impl Layout {
    pub fn new(graph: &Graph) -> Self {
        let successors: IdVec<BlockId, _> = graph.blocks.iter().map(|it| it.successors()).collect();
        let (heads, edges) = regions(graph, &successors);
        let mut flow = Flow { is_dispatched: vec![true; heads.len()], edges };
        let mut nest = flow.nest().expect("with every region dispatched nothing nests");

        let frequencies = frequencies(graph, &successors);
        let mut candidates: Vec<usize> = (1 + graph.entries.len()..heads.len()).collect();
        candidates.arrange_by(|&a, &b| frequencies[heads[b]].total_cmp(&frequencies[heads[a]]));
        let attempts = MOST_STEPS / flow.edges.iter().map(|it| it.len() + 1).sum::<usize>();
        // What did not fit at first may fit once others have moved.
        for &region in candidates.iter().chain(&candidates).take(attempts) {
            if std::mem::take(&mut flow.is_dispatched[region]) {
                match flow.nest() {
                    Some(better) => nest = better,
                    None => flow.is_dispatched[region] = true,
                }
            }
        }

        let blocks = |regions: &[usize]| regions.iter().map(|&it| heads[it]).collect();
        let mut regions = IdVec::filled(None, graph.blocks.len());
        for (region, &head) in heads.iter().enumerate().skip(1) {
            regions[head] = Some(Region {
                is_dispatched: flow.is_dispatched[region],
                is_loop: nest.is_loop[region],
                followers: blocks(&nest.followers[region]),
            });
        }
        Self { regions, followers: blocks(&nest.followers[DISPATCHER]) }
    }
}

/// Each region's head, and the regions it leads to. The dispatcher comes first, then the entries.
fn regions(
    graph: &Graph,
    successors: &IdVec<BlockId, Vec<BlockId>>,
) -> (Vec<BlockId>, Vec<Vec<usize>>) {
    let mut ways_in = IdVec::filled(0, graph.blocks.len());
    successors.iter().flatten().for_each(|&target| ways_in[target] += 1);
    let mut heads = [&graph.entries[..1], &graph.entries].concat();
    heads.extend(graph.blocks.ids().filter(|&block| ways_in[block] > 1));
    let mut region_of = IdVec::filled(NONE, graph.blocks.len());
    heads.iter().enumerate().for_each(|(region, &head)| region_of[head] = region);
    let mut edges = vec![Vec::new()];
    for &head in &heads[1..] {
        let (mut open, mut targets) = (successors[head].clone(), Vec::new());
        while let Some(block) = open.pop() {
            match region_of[block] {
                NONE => open.extend_from_slice(&successors[block]),
                region => targets.push(region),
            }
        }
        targets.arrange();
        targets.dedup();
        edges.push(targets);
    }
    (heads, edges)
}

/// How often each block runs if every branch is as likely as its siblings.
fn frequencies(graph: &Graph, successors: &IdVec<BlockId, Vec<BlockId>>) -> IdVec<BlockId, f64> {
    let mut arriving = IdVec::filled(1.0, graph.blocks.len());
    let mut total = IdVec::filled(0.0, graph.blocks.len());
    for _ in 0..20 {
        for (block, targets) in successors.iter_with_ids() {
            let flow = std::mem::take(&mut arriving[block]);
            total[block] = total[block] * 0.8 + flow;
            let targets = if targets.is_empty() { &graph.entries } else { targets };
            for &target in targets {
                arriving[target] += flow / targets.len() as f64;
            }
        }
    }
    total
}

/// The graph of regions. An edge to a dispatched region counts as one from the dispatcher.
struct Flow {
    edges: Vec<Vec<usize>>,
    is_dispatched: Vec<bool>,
}

struct Nest {
    is_loop: Vec<bool>,
    followers: Vec<Vec<usize>>,
}

impl Flow {
    /// `None` if the graph is irreducible, or nests too deeply.
    fn nest(&self) -> Option<Nest> {
        let count = self.edges.len();
        let order = self.reverse_postorder();
        let mut rank = vec![NONE; count];
        for (at, &region) in order.iter().enumerate() {
            rank[region] = at;
        }
        // In a reducible graph the forward edges decide the dominators, so one pass finds them.
        let mut dominator = vec![NONE; count];
        let mut nest = Nest { is_loop: vec![false; count], followers: vec![Vec::new(); count] };
        for &region in &order[1..] {
            if self.is_dispatched[region] {
                dominator[region] = DISPATCHER;
            } else {
                nest.followers[dominator[region]].push(region);
            }
            for &target in &self.edges[region] {
                if self.is_dispatched[target] {
                    continue;
                }
                let is_back = rank[target] <= rank[region];
                let other = if is_back { target } else { dominator[target] };
                let common = common_dominator(region, other, &dominator, &rank);
                if !is_back {
                    dominator[target] = common;
                } else if common == target {
                    nest.is_loop[target] = true;
                } else {
                    return None;
                }
            }
        }
        (order.len() == count && self.is_shallow(&nest, &order)).then_some(nest)
    }

    fn reverse_postorder(&self) -> Vec<usize> {
        let mut is_seen = self.is_dispatched.clone();
        let (mut order, mut path) = (Vec::new(), Vec::new());
        for root in 1..self.edges.len() {
            if self.is_dispatched[root] {
                path.push((root, 0));
            }
            while let Some((region, next)) = path.pop() {
                let Some(&target) = self.edges[region].get(next) else {
                    order.push(region);
                    continue;
                };
                path.push((region, next + 1));
                if !std::mem::replace(&mut is_seen[target], true) {
                    path.push((target, 0));
                }
            }
        }
        order.push(DISPATCHER);
        order.reverse();
        order
    }

    fn is_shallow(&self, nest: &Nest, order: &[usize]) -> bool {
        let mut depth = vec![nest.followers[DISPATCHER].len(); order.len()];
        depth[DISPATCHER] = 0;
        for &region in order {
            let (inside, followers) =
                (depth[region] + usize::from(nest.is_loop[region]), &nest.followers[region]);
            if inside + followers.len() > DEEPEST {
                return false;
            }
            for (outside, &follower) in followers.iter().rev().enumerate() {
                depth[follower] = inside + outside;
            }
        }
        true
    }
}

fn common_dominator(mut a: usize, mut b: usize, dominator: &[usize], rank: &[usize]) -> usize {
    while a != b && b != NONE {
        if rank[a] > rank[b] {
            a = dominator[a];
        } else {
            b = dominator[b];
        }
    }
    a
}
