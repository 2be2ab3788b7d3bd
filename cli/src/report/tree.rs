//! A tree to draw: a derivation in a conflict, or the parse as it grows.

use serde::Serialize;
use takin::grammar::Symbol;

use crate::view::Names;

#[derive(Default, Serialize)]
pub struct Tree {
    pub nodes: Vec<TreeNode>,
    pub roots: Vec<usize>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Kind {
    #[default]
    Rule,
    Token,
    Empty,
    /// Where the parser stands in a conflict.
    Dot,
    /// A token that a repair put in.
    Inserted,
}

#[derive(Default, Serialize)]
pub struct TreeNode {
    pub label: String,
    pub kind: Kind,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub children: Vec<usize>,
    /// The input that a token stands for, where its label does not say.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    /// The step that creates it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub born: Option<usize>,
    /// The step that gives it its children or its text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub settled: Option<usize>,
    /// The step of a repair that throws it away.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dropped: Option<usize>,
}

impl Tree {
    pub fn symbol(&mut self, names: &Names, symbol: Symbol) -> usize {
        let kind = if matches!(symbol, Symbol::Token(_)) { Kind::Token } else { Kind::Rule };
        self.add(names.symbol(symbol), kind)
    }

    /// A leaf for each symbol of a production, or one for `ε`.
    pub fn body(&mut self, names: &Names, symbols: &[Symbol]) -> Vec<usize> {
        if symbols.is_empty() {
            return vec![self.empty()];
        }
        symbols.iter().map(|&symbol| self.symbol(names, symbol)).collect()
    }

    pub fn empty(&mut self) -> usize {
        self.add("ε", Kind::Empty)
    }

    pub fn dot(&mut self) -> usize {
        self.add("•", Kind::Dot)
    }

    fn add(&mut self, label: &str, kind: Kind) -> usize {
        self.nodes.push(TreeNode { label: label.to_owned(), kind, ..TreeNode::default() });
        self.nodes.len() - 1
    }
}
