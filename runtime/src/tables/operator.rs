//! Precedence relations, and the productions by the shape of their handles.
//!
//! The shapes form a trie, whose edges are a token and whether an operand stands before it. For
//! `E -> E + T` and `F -> ( E )`, with `N` for an operand:
//!
//! ```text
//! 0 --N +--> 1            with a last N: E -> E + T
//! 0 --(--> 2 --N )--> 3   without one:   F -> ( E )
//! ```

use super::{Cells, Lists, Sparse};

/// A cell of the relation table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precedence {
    Blank,
    Less,
    Equal,
    Greater,
    /// Blank on account of `%nonassoc`.
    Forbidden,
}

/// The tables of `operator`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OperatorTables {
    /// The number of a [`Precedence`], by the token on the stack and the token in the input.
    pub relations: Sparse,
    /// The next node of the trie, by node and twice the token plus one for an operand; 0 for none.
    pub shapes: Sparse,
    /// The productions that end at a node, by twice the node plus one for a last operand.
    pub handles: Lists,
    /// By two rules: the unit production that leads soonest from the first to the second; 0 for none.
    pub units: Sparse,
    /// The tokens that are a production by themselves, cheapest to insert first.
    pub atoms: Cells,
}

impl OperatorTables {
    pub fn relation(&self, left: u32, right: u32) -> Precedence {
        match self.relations.get(left, right) {
            Some(1) => Precedence::Less,
            Some(2) => Precedence::Equal,
            Some(3) => Precedence::Greater,
            Some(4) => Precedence::Forbidden,
            _ => Precedence::Blank,
        }
    }

    pub fn next_shape(&self, shape: u32, has_operand: bool, token: u32) -> Option<u32> {
        self.shapes.get(shape, 2 * token + u32::from(has_operand)).filter(|&next| next != 0)
    }

    pub fn productions(&self, shape: u32, has_operand: bool) -> impl ExactSizeIterator<Item = u32> {
        self.handles.get(2 * shape + u32::from(has_operand))
    }

    pub fn unit(&self, from: u32, to: u32) -> Option<u32> {
        self.units.get(from, to).filter(|&production| production != 0)
    }

    /// Whether `from` is `to`, or derives it alone.
    pub fn derives(&self, from: u32, to: u32) -> bool {
        from == to || self.unit(from, to).is_some()
    }
}
