//! A relation table in, the runtime's [`OperatorTables`] out.

use takin_runtime::internal::Precedence;
use takin_runtime::v1::{Cells, Lists, OperatorTables, Sparse};

use super::sparse::Rows;
use crate::analyse::operator::{OperatorTable, Relation};
use crate::base::{FastMap, FastSet, IdVec, Sort};
use crate::grammar::{Grammar, Symbol, TokenId};

pub fn operator(grammar: &Grammar, table: &OperatorTable) -> OperatorTables {
    let (shapes, handles) = shapes(grammar);
    let (relations, units) = (relations(grammar, table), units(grammar));
    OperatorTables { relations, shapes, handles, units, atoms: atoms(grammar) }
}

fn relations(grammar: &Grammar, table: &OperatorTable) -> Sparse {
    let forbidden: FastSet<_> = table.forbidden.iter().copied().collect();
    let (mut rows, mut cells) = (Rows::new(grammar.tokens.len()), Vec::new());
    for (left, row) in table.relations.iter_with_ids() {
        cells.clear();
        for (right, relation) in row.iter_with_ids() {
            let precedence = match relation {
                Some(Relation::Less) => Precedence::Less,
                Some(Relation::Equal) => Precedence::Equal,
                Some(Relation::Greater) => Precedence::Greater,
                None if forbidden.contains(&(left, right)) => Precedence::Forbidden,
                None => continue,
            };
            cells.extend([right.0, precedence as u32]);
        }
        rows.push(&cells);
    }
    rows.pack(&|_, _| Precedence::Blank as u32)
}

/// The trie of handles, and the productions at its nodes.
fn shapes(grammar: &Grammar) -> (Sparse, Lists) {
    let mut known: FastMap<(u32, u32), u32> = FastMap::default();
    let mut edges: Vec<Vec<u32>> = vec![Vec::new()];
    let mut handles: Vec<Vec<u32>> = vec![Vec::new(); 2];
    for (id, production) in grammar.productions.iter_with_ids() {
        let (mut node, mut has_operand) = (0, false);
        for &symbol in &production.symbols {
            if let Symbol::Token(token) = symbol {
                let column = 2 * token.0 + u32::from(has_operand);
                node = *known.entry((node, column)).or_insert_with(|| {
                    let next = edges.len() as u32;
                    edges[node as usize].extend([column, next]);
                    edges.push(Vec::new());
                    handles.resize(2 * edges.len(), Vec::new());
                    next
                });
            }
            has_operand = matches!(symbol, Symbol::Rule(_));
        }
        // A unit production has no token, and so is never a handle.
        if node != 0 {
            handles[2 * node as usize + usize::from(has_operand)].push(id.0);
        }
    }
    let mut rows = Rows::new(2 * grammar.tokens.len());
    edges.iter().for_each(|cells| rows.push(cells));
    (rows.pack(&|_, _| 0), Lists::pack(&handles))
}

/// A breadth-first search from each rule along its unit productions.
fn units(grammar: &Grammar) -> Sparse {
    let mut below = IdVec::filled(Vec::new(), grammar.rules.len());
    for (id, production) in grammar.productions.iter_with_ids().skip(grammar.starts.len()) {
        if let [Symbol::Rule(only)] = production.symbols[..] {
            below[production.rule].push((only, id.0));
        }
    }
    let mut rows = Rows::new(grammar.rules.len());
    let mut seen_from = IdVec::filled(None, grammar.rules.len());
    for root in grammar.rules.ids() {
        seen_from[root] = Some(root);
        // Each rule reached, and the first production on the way to it.
        let mut reached = vec![(root, None)];
        let (mut next, mut cells) = (0, Vec::new());
        while let Some(&(rule, first)) = reached.get(next) {
            next += 1;
            for &(target, production) in &below[rule] {
                if seen_from[target].replace(root) != Some(root) {
                    let first = first.unwrap_or(production);
                    reached.push((target, Some(first)));
                    cells.extend([target.0, first]);
                }
            }
        }
        rows.push(&cells);
    }
    rows.pack(&|_, _| 0)
}

fn atoms(grammar: &Grammar) -> Cells {
    let mut atoms = Vec::new();
    for production in grammar.productions.iter() {
        if let [Symbol::Token(token)] = production.symbols[..]
            && token != TokenId::ERROR
        {
            atoms.push((grammar.tokens[token].insert_cost.unwrap_or(u32::MAX), token.0));
        }
    }
    atoms.arrange();
    atoms.dedup();
    Cells::pack(&atoms.iter().map(|&(_, token)| token).collect::<Vec<_>>())
}
