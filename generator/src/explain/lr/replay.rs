//! The moves that a search found in; the derivations of the two parsers out.

use super::search::Move;
use super::shortest::Shortest;
use super::{Clash, Derivation, Node};
use crate::analyse::lr::StateId;
use crate::base::FastMap;
use crate::grammar::{ProductionId, Symbol, TokenId};

/// Past this many nodes in a derivation, rules are no longer spelled out in tokens. The shortest
/// text of a rule can be exponential in the size of the grammar.
const MOST_NODES: usize = 5_000;

/// A node of an outline. Equal subtrees of the two parsers are one `Tree`.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Tree {
    /// With its position in the input.
    Leaf(Symbol, usize),
    Branch(ProductionId, Vec<usize>),
}

pub struct Replay<'a> {
    shortest: &'a Shortest<'a>,
    clash: Clash,
    moves: &'a [Move],
    /// The parsers' stack at the conflict.
    prefix: Vec<StateId>,
    trees: Vec<Tree>,
    numbers: FastMap<Tree, usize>,
}

/// One parser: its states, its trees, and how many symbols it has read.
#[derive(Default)]
struct Parser {
    states: Vec<StateId>,
    trees: Vec<usize>,
    position: usize,
}

impl<'a> Replay<'a> {
    pub fn new(shortest: &'a Shortest, clash: Clash, moves: &'a [Move]) -> Self {
        let mut above = vec![clash.state];
        for &made in moves {
            if let Move::Extend(state) = made {
                above.push(state);
            }
        }
        let mut prefix = shortest.way_to(above[above.len() - 1]);
        prefix.extend(above.iter().rev().skip(1));
        Self { shortest, clash, moves, prefix, trees: Vec::new(), numbers: FastMap::default() }
    }

    /// For moves that merge the parsers: two derivations of one sentence.
    pub fn ambiguity(mut self) -> [Derivation; 2] {
        let parses = [0, 1].map(|side| self.parse(side, false));
        let mut focus = parses.map(|(root, _)| root);
        while let [Tree::Branch(first, these), Tree::Branch(second, those)] =
            focus.map(|tree| &self.trees[tree])
        {
            let mut different = these.iter().zip(those).filter(|(this, that)| this != that);
            match (different.next(), different.next()) {
                (Some((&this, &that)), None) if first == second => focus = [this, that],
                _ => break,
            }
        }
        [0, 1].map(|side| {
            let (mut derivation, trees) = self.spell_out(parses[side]);
            derivation.focus = trees.iter().position(|&it| it == Some(focus[side])).unwrap_or(0);
            derivation
        })
    }

    /// One parser's derivation. If its moves let it read the conflict's token, that comes next.
    pub fn reading(&mut self, side: usize, reads_token: bool) -> Derivation {
        let parse = self.parse(side, reads_token);
        let mut derivation = self.spell_out(parse).0;
        let (dot, action) = (derivation.dot, derivation.action);
        // A shift is shown with at least one of the symbols before it.
        let before = derivation.nodes[..dot].iter().rposition(|it| it.is_outline_leaf);
        let start = if action < dot { action } else { before.unwrap_or(0) };
        let holds_both = |at: &usize| derivation.nodes[*at].end > dot;
        derivation.focus = (0..start).rev().find(holds_both).unwrap_or(0);
        derivation
    }

    /// The tree of the whole input, and that of the clash's reduction if this parser makes one.
    fn parse(&mut self, side: usize, reads_token: bool) -> (usize, Option<usize>) {
        let states = &self.shortest.table.states;
        let mut parser = Parser { states: self.prefix.clone(), ..Parser::default() };
        let symbols: Vec<_> = self.prefix.iter().filter_map(|&it| states[it].symbol).collect();
        symbols.into_iter().for_each(|symbol| self.push_leaf(&mut parser, symbol));
        let mut first_reduced = None;
        let reduces_first = side == 1 || !self.clash.is_shift_reduce();
        for &made in self.moves {
            match made {
                Move::Reduce(mover, production) if mover == side => {
                    let tree = self.reduce(&mut parser, production);
                    first_reduced.get_or_insert(tree);
                }
                Move::Shift(symbol) => self.shift(&mut parser, symbol),
                Move::Reduce(..) | Move::Extend(_) => {}
            }
        }
        let top = &states[parser.states[parser.states.len() - 1]];
        if reads_token && !(top.accepts && self.clash.token == TokenId::END) {
            self.shift(&mut parser, Symbol::Token(self.clash.token));
        }
        for item in self.shortest.way_out(&parser.states) {
            for &symbol in item.rest(self.shortest.grammar) {
                self.push_leaf(&mut parser, symbol);
            }
            self.join(&mut parser, item.production);
        }
        (parser.trees[0], first_reduced.filter(|_| reduces_first))
    }

    fn shift(&mut self, parser: &mut Parser, symbol: Symbol) {
        self.enter(parser, symbol);
        self.push_leaf(parser, symbol);
    }

    fn reduce(&mut self, parser: &mut Parser, id: ProductionId) -> usize {
        let production = &self.shortest.grammar.productions[id];
        parser.states.truncate(parser.states.len() - production.symbols.len());
        self.enter(parser, Symbol::Rule(production.rule));
        self.join(parser, id)
    }

    fn enter(&self, parser: &mut Parser, symbol: Symbol) {
        let top = &self.shortest.table.states[parser.states[parser.states.len() - 1]];
        parser.states.push(top.after(symbol).expect("the search made this move"));
    }

    fn push_leaf(&mut self, parser: &mut Parser, symbol: Symbol) {
        parser.trees.push(self.intern(Tree::Leaf(symbol, parser.position)));
        parser.position += 1;
    }

    fn join(&mut self, parser: &mut Parser, production: ProductionId) -> usize {
        let length = self.shortest.grammar.productions[production].symbols.len();
        let children = parser.trees.split_off(parser.trees.len() - length);
        let tree = self.intern(Tree::Branch(production, children));
        parser.trees.push(tree);
        tree
    }

    fn intern(&mut self, tree: Tree) -> usize {
        *self.numbers.entry(tree).or_insert_with_key(|tree| {
            self.trees.push(tree.clone());
            self.trees.len() - 1
        })
    }

    /// Puts each rule's shortest derivation under the leaves. Also returns each node's tree.
    fn spell_out(
        &self,
        (root, first_reduced): (usize, Option<usize>),
    ) -> (Derivation, Vec<Option<usize>>) {
        let grammar = self.shortest.grammar;
        let (mut nodes, mut trees, mut dot) = (Vec::<Node>::new(), Vec::new(), None);
        let mut room = MOST_NODES;
        // A tree of the outline or a symbol under it, and its parent.
        let mut pending: Vec<(Result<usize, Symbol>, Option<usize>)> = vec![(Ok(root), None)];
        while let Some((next, parent)) = pending.pop() {
            let here = nodes.len();
            let (symbol, mut production, is_outline_leaf) = match next.map(|it| &self.trees[it]) {
                Ok(Tree::Branch(production, children)) => {
                    pending.extend(children.iter().rev().map(|&child| (Ok(child), Some(here))));
                    (Symbol::Rule(grammar.productions[*production].rule), Some(*production), false)
                }
                Ok(&Tree::Leaf(symbol, position)) => {
                    dot = dot.or((position + 1 == self.prefix.len()).then_some(here));
                    (symbol, None, true)
                }
                Err(symbol) => (symbol, None, false),
            };
            if let (Symbol::Rule(rule), None, 1..) = (symbol, production, room) {
                let shortest = *production.insert(self.shortest.production(rule));
                let symbols = &grammar.productions[shortest].symbols;
                pending.extend(symbols.iter().rev().map(|&symbol| (Err(symbol), Some(here))));
                room = room.saturating_sub(1 + symbols.len());
            }
            nodes.push(Node { symbol, production, children: Vec::new(), end: 0, is_outline_leaf });
            trees.push(next.ok());
            if let Some(parent) = parent {
                nodes[parent].children.push(here);
            }
        }
        for at in (0..nodes.len()).rev() {
            nodes[at].end = nodes[at].children.last().map_or(at + 1, |&last| nodes[last].end);
        }
        let dot = dot.unwrap_or(nodes.len());
        let action = match first_reduced {
            // Empty subtrees are all one tree. The one wanted is the first after the prefix.
            Some(tree) => {
                let prefix_end =
                    nodes[..dot].iter().rposition(|it| it.is_outline_leaf).unwrap_or(0);
                let is_it = |&at: &usize| trees[at] == Some(tree) && nodes[at].end > prefix_end;
                (0..dot).find(is_it).unwrap_or(0)
            }
            None if dot < nodes.len() => dot,
            None => 0,
        };
        (Derivation { nodes, focus: 0, dot, action }, trees)
    }
}
