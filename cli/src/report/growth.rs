//! A parser's moves in; a tree out, each node marked with the steps that make and unmake it.
//!
//! It is the tree that the steps show: under LL(1) that of the rewritten grammar, from the top
//! down; under operator precedence one without unit productions.

use takin::grammar::{ProductionId, RuleId, Symbol, TokenId};
use takin_runtime::internal::{Move, Step};

use super::tree::{Kind, Tree};
use crate::view::Names;

pub struct Growth<'a> {
    names: &'a Names<'a>,
    is_top_down: bool,
    tree: Tree,
    /// A node for each symbol on the parser's stack. From the bottom up, a symbol's node comes
    /// last, after those that repairs threw away before it.
    stack: Vec<Vec<usize>>,
    /// What repairs threw away since the last shift.
    debris: Vec<usize>,
}

impl<'a> Growth<'a> {
    /// A top-down parser has its `root` before the first step.
    pub fn new(names: &'a Names<'a>, root: Option<RuleId>) -> Self {
        let mut tree = Tree::default();
        let node = root.map(|rule| tree.symbol(names, Symbol::Rule(rule)));
        tree.roots.extend(node);
        let stack = Vec::from_iter(node.map(|node| vec![node]));
        Self { names, is_top_down: root.is_some(), tree, stack, debris: Vec::new() }
    }

    /// `text` is the lookahead's.
    pub fn follow(&mut self, index: usize, step: &Step, text: &str) {
        if self.is_top_down {
            self.grow_down(index, step, text);
        } else {
            self.grow_up(index, step, text);
        }
    }

    fn grow_down(&mut self, index: usize, step: &Step, text: &str) {
        if !matches!(step.action, Move::Expand(_) | Move::Match | Move::Pop) {
            return;
        }
        let Some(&[node]) = self.stack.pop().as_deref() else { return };
        match step.action {
            Move::Expand(production) => {
                let symbols = &self.names.grammar.productions[ProductionId(production)].symbols;
                let children = self.tree.body(self.names, symbols);
                children.iter().for_each(|&child| self.tree.nodes[child].born = Some(index));
                self.stack.extend(children.iter().take(symbols.len()).rev().map(|&it| vec![it]));
                if symbols.is_empty() {
                    self.tree.nodes[children[0]].settled = Some(index);
                }
                self.tree.nodes[node].children = children;
                self.tree.nodes[node].settled = Some(index);
            }
            Move::Match => self.settle_token(node, index, step, text),
            _ => self.tree.nodes[node].dropped = Some(index),
        }
    }

    fn grow_up(&mut self, index: usize, step: &Step, text: &str) {
        match step.action {
            Move::Shift(_) => {
                let node = self.leaf(TokenId(step.lookahead), index);
                self.settle_token(node, index, step, text);
                self.push(node);
            }
            Move::ShiftError(_) => {
                let node = self.leaf(TokenId::ERROR, index);
                self.tree.nodes[node].kind = Kind::Inserted;
                self.push(node);
            }
            Move::Skip => {
                let node = self.leaf(TokenId(step.lookahead), index);
                self.settle_token(node, index, step, text);
                self.tree.nodes[node].dropped = Some(index);
                self.debris.push(node);
            }
            Move::Pop => {
                let popped = self.stack.pop().unwrap_or_default();
                if let Some(&node) = popped.last() {
                    self.tree.nodes[node].dropped = Some(index);
                }
                self.debris.splice(0..0, popped);
            }
            Move::Reduce { production, .. } => self.reduce(ProductionId(production), index),
            _ => {}
        }
    }

    fn reduce(&mut self, production: ProductionId, index: usize) {
        let production = &self.names.grammar.productions[production];
        let kept = self.stack.len().saturating_sub(production.symbols.len());
        let node = self.tree.symbol(self.names, Symbol::Rule(production.rule));
        let mut children = self.stack.split_off(kept).concat();
        children.extend(children.is_empty().then(|| self.tree.empty()));
        self.tree.nodes[node].children = children;
        for new in &mut self.tree.nodes[node..] {
            (new.born, new.settled) = (Some(index), Some(index));
        }
        self.stack.push(vec![node]);
    }

    fn leaf(&mut self, token: TokenId, index: usize) -> usize {
        let node = self.tree.symbol(self.names, Symbol::Token(token));
        (self.tree.nodes[node].born, self.tree.nodes[node].settled) = (Some(index), Some(index));
        node
    }

    fn push(&mut self, node: usize) {
        self.debris.push(node);
        self.stack.push(std::mem::take(&mut self.debris));
    }

    fn settle_token(&mut self, node: usize, index: usize, step: &Step, text: &str) {
        let node = &mut self.tree.nodes[node];
        node.settled = Some(index);
        if step.is_inserted {
            node.kind = Kind::Inserted;
        } else if !text.is_empty() && text != node.label {
            node.text = Some(text.to_owned());
        }
    }

    pub fn finish(mut self) -> Tree {
        if !self.is_top_down {
            self.tree.roots = [self.stack.concat(), self.debris].concat();
        }
        self.tree
    }
}
