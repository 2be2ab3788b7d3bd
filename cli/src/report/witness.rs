//! A production that claims a cell in; a tree out that shows how it comes to the cell's token.
//!
//! These stand in for derivations under LL(1) and operator precedence, whose conflicts come from
//! sets of tokens. The tree follows a shortest chain of productions that puts the token in the set.

use std::collections::VecDeque;

use takin::analyse::operator::{Cause, Conflict, Relation};
use takin::analyse::sets::Sets;
use takin::base::FastSet;
use takin::grammar::{ProductionId, Symbol, TokenId};

use super::tree::Tree;
use crate::view::Names;

/// The places in a production from which its rule's set takes tokens.
type Places<'a> = &'a dyn Fn(&[Symbol]) -> Vec<usize>;

/// A production, and the place in it where the chain goes on.
type Link = (ProductionId, usize);

/// How a production begins with `token`; or the production alone, if it is empty before it.
pub fn prediction(names: &Names, sets: &Sets, production: ProductionId, token: TokenId) -> Tree {
    let first = |symbols: &[Symbol]| {
        let nullable = symbols.iter().take_while(|&&symbol| sets.is_nullable(symbol)).count();
        Vec::from_iter(0..symbols.len().min(nullable + 1))
    };
    let starts = first(&names.grammar.productions[production].symbols);
    tree(names, production, starts, token, &first)
}

/// How a production gives the two tokens of a cell their relation.
pub fn relation(names: &Names, cell: &Conflict, cause: &Cause) -> Tree {
    let is_rule = |symbol: Option<&Symbol>| usize::from(matches!(symbol, Some(Symbol::Rule(_))));
    let first_vt = |it: &[Symbol]| (0..it.len()).take(1 + is_rule(it.first())).collect();
    let last_vt = |it: &[Symbol]| (0..it.len()).rev().take(1 + is_rule(it.last())).collect();
    let (starts, token, places): (_, _, Places) = match cause.relation {
        Relation::Less => (vec![cause.position.map_or(0, |at| at + 1)], cell.right, &first_vt),
        Relation::Greater => (vec![cause.position.unwrap_or(0)], cell.left, &last_vt),
        Relation::Equal => (Vec::new(), cell.right, &first_vt),
    };
    tree(names, cause.production, starts, token, places)
}

fn tree(
    names: &Names,
    top: ProductionId,
    starts: Vec<usize>,
    token: TokenId,
    places: Places,
) -> Tree {
    let (productions, mut tree) = (&names.grammar.productions, Tree::default());
    let mut node = tree.symbol(names, Symbol::Rule(productions[top].rule));
    tree.roots.push(node);
    for (production, place) in chain(names, top, starts, token, places).unwrap_or(vec![(top, 0)]) {
        tree.nodes[node].children = tree.body(names, &productions[production].symbols);
        node = tree.nodes[node].children[place];
    }
    tree
}

/// A search, breadth first, from the places `starts` of `top` down to `token`.
fn chain(
    names: &Names,
    top: ProductionId,
    starts: Vec<usize>,
    token: TokenId,
    places: Places,
) -> Option<Vec<Link>> {
    let grammar = names.grammar;
    let mut pending = VecDeque::from_iter(starts.into_iter().map(|place| ((top, place), None)));
    let (mut reached, mut seen): (Vec<(Link, Option<usize>)>, _) = (Vec::new(), FastSet::default());
    while let Some(((production, place), above)) = pending.pop_front() {
        reached.push(((production, place), above));
        let here = Some(reached.len() - 1);
        match grammar.productions[production].symbols[place] {
            Symbol::Token(found) if found == token => {
                let upwards = std::iter::successors(here, |&at| reached[at].1);
                let mut links = Vec::from_iter(upwards.map(|at| reached[at].0));
                links.reverse();
                return Some(links);
            }
            Symbol::Rule(rule) if seen.insert(rule) => {
                for &next in &grammar.rules[rule].productions {
                    let below = places(&grammar.productions[next].symbols);
                    pending.extend(below.into_iter().map(|place| ((next, place), here)));
                }
            }
            _ => {}
        }
    }
    None
}
