//! The engine's changes in, a tree out.
//!
//! Nodes wait on one stack until a rule adopts them. A spliced rule adopts none: its symbol just
//! stands for a longer stretch of that stack. So a list of any length is built in linear time.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::{Arena, NodeKind, Record, Tree};
use crate::engine::{Change, Listener};
use crate::input::Input;
use crate::lexer::Lexeme;
use crate::span::Span;
use crate::tables::{END, ERROR, Language, Symbol};

pub(crate) struct TreeBuilder<'a> {
    language: &'a Language,
    start_rule: u32,
    arena: Arena,
    /// The tokens read, and not yet shifted or skipped.
    ahead: VecDeque<usize>,
    orphans: Vec<usize>,
    /// For each of the engine's symbols, where its nodes start in `orphans`.
    starts: Vec<usize>,
    /// The nodes that recovery dropped, whose tokens count as left out.
    popped: Vec<usize>,
    /// Where the last leaf ends.
    covered: usize,
}

impl<'a> TreeBuilder<'a> {
    pub fn new(language: &'a Language, entry: u32) -> Self {
        let (arena, ahead, orphans, starts, popped) = Default::default();
        let start_rule = language.starts.get(entry);
        Self { language, start_rule, arena, ahead, orphans, starts, popped, covered: 0 }
    }

    pub fn finish<I: Input + ?Sized>(mut self, source: &'a I, is_accepted: bool) -> Tree<'a, I> {
        let rest = if is_accepted { NodeKind::Skipped } else { NodeKind::Error };
        self.cover(source.bytes_of().len(), rest);
        let symbol = Some(Symbol::Rule(self.start_rule));
        if !matches!(self.orphans[..], [only] if self.arena.nodes[only].symbol == symbol) {
            let spans = self.orphans.iter().map(|&orphan| self.arena.nodes[orphan].span);
            self.adopt(0, self.start_rule, spans.fold(Span::default(), Span::join));
        }
        self.arena.root = self.orphans[0];
        Tree { language: self.language, source, arena: self.arena }
    }

    fn add(&mut self, kind: NodeKind, symbol: Option<Symbol>, span: Span) -> usize {
        self.arena.nodes.push(Record { kind, symbol, span, children: Span::default() });
        self.arena.nodes.len() - 1
    }

    /// Makes a leaf of the text before `offset` that no lexeme has covered.
    fn cover(&mut self, offset: usize, kind: NodeKind) {
        if self.covered < offset {
            let gap = self.add(kind, None, Span::new(self.covered, offset));
            self.arena.leaves.push(gap);
            self.covered = offset;
        }
    }

    /// A token counts as left out until it is shifted.
    fn read(&mut self, Lexeme { token, span, is_skipped, .. }: Lexeme) {
        self.cover(span.start, NodeKind::Skipped);
        let kind = if is_skipped { NodeKind::Skipped } else { NodeKind::Error };
        let leaf = self.add(kind, Some(Symbol::Token(token)), span);
        // An external lexer may give tokens that overlap.
        if span.start == self.covered && !span.is_empty() {
            self.arena.leaves.push(leaf);
            self.covered = span.end;
        }
        if !is_skipped {
            self.ahead.push_back(leaf);
        }
    }

    fn push(&mut self, node: Option<usize>) {
        self.starts.push(self.orphans.len());
        self.orphans.extend(node);
    }

    fn reduce(&mut self, production: u32, span: Span) {
        let first = self.starts.len() - self.language.length_of(production);
        let start = self.starts.get(first).copied().unwrap_or(self.orphans.len());
        self.starts.truncate(first);
        self.starts.push(start);
        let rule = self.language.rule_of(production);
        if self.language.spliced.get(rule) == 0 {
            self.adopt(start, rule, span);
        }
    }

    fn adopt(&mut self, start: usize, rule: u32, span: Span) {
        let parent = self.add(NodeKind::Rule, Some(Symbol::Rule(rule)), span);
        let first_child = self.arena.children.len();
        self.arena.children.extend(self.orphans.drain(start..));
        self.arena.nodes[parent].children = Span::new(first_child, self.arena.children.len());
        self.orphans.push(parent);
    }

    fn pop(&mut self) {
        self.popped.extend(self.orphans.drain(self.starts.pop().unwrap_or(0)..));
        while let Some(node) = self.popped.pop() {
            let record = &mut self.arena.nodes[node];
            record.kind = NodeKind::Error;
            self.popped.extend(&self.arena.children[record.children.range()]);
        }
    }
}

impl Listener for TreeBuilder<'_> {
    fn change(&mut self, change: Change) {
        match change {
            Change::Read(lexeme) => self.read(lexeme),
            Change::Shift(token) => {
                let leaf = self.ahead.pop_front();
                if let Some(record) = leaf.map(|leaf| &mut self.arena.nodes[leaf]) {
                    (record.kind, record.symbol) = (NodeKind::Token, Some(Symbol::Token(token)));
                }
                self.push(leaf);
            }
            Change::Skip => {
                self.ahead.pop_front();
            }
            Change::Insert(Symbol::Token(END), _) => self.push(None),
            Change::Insert(symbol, span) => {
                let node = self.add(NodeKind::Missing, Some(symbol), span);
                self.push(Some(node));
            }
            Change::Error(span) => {
                let node = self.add(NodeKind::Error, Some(Symbol::Token(ERROR)), span);
                self.push(Some(node));
            }
            Change::Reduce(production, span) => self.reduce(production, span),
            Change::Pop => self.pop(),
        }
    }
}
