//! The search for the cheapest repairs: CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer,
//! Syntax Errors for LR Parsers"), which is Dijkstra's algorithm over insertions and deletions.
//!
//! A node is a stack and a place in the input. Nodes are interned, and of the ways to one node only
//! the first is kept. They come in a total order, so the result is the same on every run. Unlike
//! the paper we yield one level of price at a time, so that the caller may ask for the next.

use alloc::vec;
use alloc::vec::Vec;

use super::edit::{Edit, Price};
use super::index_set::{IndexSet, hash};
use super::trial::{PROOF, Progress, Trial};
use crate::engine::Pause;
use crate::lr::stack::Fork;
use crate::tables::{END, INVALID};

const NONE: u32 = u32::MAX;
/// The most places at which one repair changes the input.
const MOST_EDITS: u32 = 6;

/// A repair after which the input fits for a while.
pub(super) struct Candidate {
    pub edits: Vec<Edit>,
    pub price: Price,
    /// The stack before the token at `offset`.
    pub fork: Fork,
    pub offset: usize,
    /// Whether it has reached the end of what can be parsed.
    pub is_clear: bool,
}

#[derive(Clone, Copy)]
struct Node {
    /// The stack: `depth` real states, then this range of [`Search::tops`].
    depth: usize,
    top: (u32, u32),
    offset: u32,
    /// How many tokens have fitted since the last edit.
    kept: u32,
    /// How many edits lead here, a replacement counting as one.
    size: u32,
    parent: u32,
    /// The edits that lead here from the parent.
    edits: [Option<Edit>; 2],
    price: Price,
}

pub(super) struct Search {
    insertions: Vec<(u32, Price)>,
    nodes: Vec<Node>,
    tops: Vec<u32>,
    visited: IndexSet,
    /// Visited, and yet to have their edits tried.
    frontier: Vec<u32>,
    /// Not yet visited.
    waiting: Vec<(Price, u32)>,
    fork: Fork,
}

impl Search {
    pub fn new(trial: &Trial<'_, '_>) -> Self {
        let (top, edits, price) = Default::default();
        let depth = trial.stack.depth();
        let root = Node { depth, top, offset: 0, kept: 0, size: 0, parent: NONE, edits, price };
        let (tops, visited, waiting, fork) = Default::default();
        let (nodes, frontier) = (vec![root], vec![0]);
        let insertions = trial.insertions();
        Self { insertions, nodes, tops, visited, frontier, waiting, fork }
    }

    /// The candidates of the next level, which may be none. `None` if there is no such level up to
    /// `highest`, or the budget is out.
    pub fn next_level(
        &mut self,
        trial: &mut Trial<'_, '_>,
        highest: u32,
    ) -> Result<Option<Vec<Candidate>>, Pause> {
        for index in core::mem::take(&mut self.frontier) {
            let Node { price, size, .. } = self.nodes[index as usize];
            if price.level < highest && size < MOST_EDITS && !trial.is_exhausted() {
                self.expand(trial, index)?;
            }
        }
        let lowest = self.waiting.iter().map(|(price, _)| price.level).min();
        let Some(level) = lowest.filter(|&level| level <= highest && !trial.is_exhausted()) else {
            return Ok(None);
        };
        let mut due: Vec<_> = self.waiting.extract_if(.., |it| it.0.level == level).collect();
        due.sort_unstable_by_key(|&(price, index)| (price.cost, price.oddness, index));
        let mut candidates = Vec::new();
        for (_, index) in due {
            if !trial.is_exhausted() {
                candidates.extend(self.visit(trial, index)?);
            }
        }
        Ok(Some(candidates))
    }

    /// Queues every node that is one edit on from `parent`.
    fn expand(&mut self, trial: &mut Trial<'_, '_>, parent: u32) -> Result<(), Pause> {
        let node = self.nodes[parent as usize];
        let node = Node { parent, kept: 0, size: node.size + 1, ..node };
        let (next, offset) = (trial.token(node.offset as usize)?, node.offset + 1);
        let deletion =
            (next != END && next != INVALID).then(|| Price::of_deletion(trial.language, next));
        if let Some(deletion) = deletion {
            let (edits, price) = ([None, Some(Edit::Delete)], node.price.plus(deletion));
            self.enqueue(Node { offset, edits, price, ..node });
        }
        for position in 0..self.insertions.len() {
            let (token, price) = self.insertions[position];
            self.load(&node);
            if !trial.shift(&mut self.fork, token) {
                continue;
            }
            let (edits, price) = ([Some(Edit::Insert(token)), None], node.price.plus(price));
            let inserted = Node { edits, price, ..self.store(trial, node) };
            self.enqueue(inserted);
            if let Some(deletion) = deletion.filter(|_| token != next) {
                let price = price.plus(Price { level: 0, ..deletion });
                self.enqueue(Node {
                    offset,
                    edits: [edits[0], Some(Edit::Delete)],
                    price,
                    ..inserted
                });
            }
            trial.steps += 2;
        }
        Ok(())
    }

    /// Follows the input from a node, for as long as it fits and leads somewhere new.
    fn visit(
        &mut self,
        trial: &mut Trial<'_, '_>,
        mut index: u32,
    ) -> Result<Option<Candidate>, Pause> {
        while self.intern(index) {
            let node = self.nodes[index as usize];
            let offset = node.offset as usize;
            self.load(&node);
            if node.kept as usize == PROOF {
                return Ok(Some(self.candidate(index, false)));
            }
            match trial.feed(&mut self.fork, offset..offset + 1)? {
                Progress::Clear => return Ok(Some(self.candidate(index, true))),
                Progress::Stuck(_) => {
                    self.frontier.push(index);
                    break;
                }
                Progress::Going => self.frontier.push(index),
            }
            let (offset, kept, edits) = (node.offset + 1, node.kept + 1, [Some(Edit::Keep), None]);
            let child = Node { offset, kept, parent: index, edits, ..self.store(trial, node) };
            index = self.nodes.len() as u32;
            self.nodes.push(child);
        }
        Ok(None)
    }

    fn candidate(&self, index: u32, is_clear: bool) -> Candidate {
        let (mut edits, mut at) = (Vec::new(), index);
        while let Some(node) = self.nodes.get(at as usize) {
            for edit in node.edits.into_iter().rev().flatten() {
                if edit != Edit::Keep || !edits.is_empty() {
                    edits.push(edit);
                }
            }
            at = node.parent;
        }
        edits.reverse();
        let Node { price, offset, .. } = self.nodes[index as usize];
        Candidate { edits, price, fork: self.fork.clone(), offset: offset as usize, is_clear }
    }

    fn enqueue(&mut self, node: Node) {
        self.waiting.push((node.price, self.nodes.len() as u32));
        self.nodes.push(node);
    }

    #[inline]
    fn load(&mut self, node: &Node) {
        self.fork.set(node.depth, &self.tops[node.top.0 as usize..node.top.1 as usize]);
    }

    /// `node` with the working fork for its stack.
    fn store(&mut self, trial: &mut Trial<'_, '_>, node: Node) -> Node {
        trial.normalise(&mut self.fork);
        let start = self.tops.len() as u32;
        self.tops.extend_from_slice(&self.fork.top);
        Node { depth: self.fork.depth, top: (start, self.tops.len() as u32), ..node }
    }

    /// Returns whether the node is new.
    fn intern(&mut self, index: u32) -> bool {
        let (nodes, tops) = (&self.nodes, &self.tops);
        let key = |index: u32| {
            let Node { depth, offset, kept, top, .. } = nodes[index as usize];
            ([depth as u32, offset, kept], &tops[top.0 as usize..top.1 as usize])
        };
        let (head, top) = key(index);
        self.visited.insert(hash(hash(0, &head), top), index, |other| key(other) == (head, top))
    }
}
