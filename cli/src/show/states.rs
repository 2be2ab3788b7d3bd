//! The item sets of an LR automaton, as a table or as a graph.

use takin::analyse::lr::{Item, ItemSets, LrTable, StateId};
use takin::analyse::sets::Sets;
use takin::base::{FastSet, limits};
use takin::grammar::{Symbol, TokenId, TokenSet};

use super::table::conflicts_of;
use super::too_large;
use crate::check::method_title;
use crate::console::Outcome;
use crate::view::{Cell, Edge, Graph, Mark, Names, Node, Row, Table};

/// Past this many items and lookaheads, closures are left out.
const MOST_WITH_CLOSURES: usize = 2_000_000;

type Items = Vec<(Item, Option<TokenSet>)>;

pub struct Listing<'a> {
    names: &'a Names<'a>,
    lr: &'a LrTable,
    states: Vec<(StateId, Items)>,
    has_closures: bool,
}

impl<'a> Listing<'a> {
    pub fn new(names: &'a Names, sets: &Sets, lr: &'a LrTable, ids: &[StateId]) -> Outcome<Self> {
        let mut item_sets = ItemSets::new(names.grammar, sets, lr);
        for (has_closures, most) in [(true, MOST_WITH_CLOSURES), (false, limits::TABLE_CELLS)] {
            let mut size = 0;
            let list = |&id: &StateId| {
                let mut items = item_sets.closure(id);
                if !has_closures {
                    items.truncate(lr.states[id].kernel.len());
                    items.shrink_to_fit();
                }
                let sizes = items.iter().map(|(_, it)| 1 + it.as_ref().map_or(0, TokenSet::len));
                size += sizes.sum::<usize>();
                (size <= most).then_some((id, items))
            };
            if let Some(states) = ids.iter().map(list).collect() {
                return Ok(Self { names, lr, states, has_closures });
            }
        }
        Err(too_large("the item sets", "ask for one, with --state"))
    }

    fn title(&self) -> String {
        let what =
            if self.has_closures { "item sets" } else { "kernels (--state shows a closure)" };
        format!("{} {what}", method_title(self.lr.algorithm))
    }

    fn text(&self, item: Item) -> String {
        self.names.item(item.production, Some(item.dot as usize))
    }

    pub fn table(&self) -> Table {
        let has_lookaheads = self.states.iter().any(|(_, items)| items[0].1.is_some());
        let mut columns = vec!["State", "Item", "Action"];
        columns.extend(has_lookaheads.then_some("Lookaheads"));
        let mut table = Table::new("items", self.title(), &columns);
        table.has_sections = true;
        for (state, items) in &self.states {
            for (item, lookaheads) in items {
                let mut row = Row::default();
                row.put(0, Some((state.0 as usize).into()));
                row.put(1, Some(self.text(*item).into()));
                row.put(2, Some(self.action(*state, *item)));
                row.put(3, lookaheads.as_ref().map(|tokens| self.names.set(tokens).into()));
                table.rows.push(row);
            }
        }
        table
    }

    /// What the item makes its state do, and on which tokens that is in conflict.
    fn action(&self, id: StateId, item: Item) -> Cell {
        let (grammar, state) = (self.names.grammar, &self.lr.states[id]);
        let next = item.rest(grammar).first().copied();
        let accepts = next.is_none() && grammar.is_augmented(item.production);
        let action = match next.map(|symbol| (symbol, state.after(symbol))) {
            Some((Symbol::Rule(_), Some(target))) => format!("goto {}", target.0),
            Some((Symbol::Token(_), Some(target))) => format!("shift {}", target.0),
            Some((_, None)) => "no shift".to_owned(),
            None if accepts => "accept".to_owned(),
            None => format!("reduce {}", item.production.0),
        };
        let shifted = if accepts { Some(Symbol::Token(TokenId::END)) } else { next };
        let contested = conflicts_of(self.lr, id).iter().filter(|conflict| match shifted {
            Some(symbol) => conflict.can_shift && symbol == Symbol::Token(conflict.token),
            None => conflict.reductions.contains(&item.production),
        });
        let tokens: Vec<&str> = contested.map(|it| self.names.token(it.token)).collect();
        if tokens.is_empty() {
            return action.into();
        }
        Cell::from(format!("{action}, in conflict on {}", tokens.join(" "))).marked(Mark::Conflict)
    }

    /// States that are reached but not listed are bare circles.
    pub fn graph(&self) -> Graph {
        let mut graph = Graph { title: self.title(), ..Graph::default() };
        let mut drawn: FastSet<StateId> = self.states.iter().map(|(id, _)| *id).collect();
        let bare = |id: StateId| Node { id: id.0, title: format!("I{}", id.0), ..Node::default() };
        for &(id, ref items) in &self.states {
            let state = &self.lr.states[id];
            let line = |(item, lookaheads): &(Item, Option<TokenSet>)| match lookaheads {
                Some(tokens) => {
                    format!("{}   [ {} ]", self.text(*item), self.names.set(tokens).join(" "))
                }
                None => self.text(*item),
            };
            graph.nodes.push(Node {
                lines: items.iter().map(line).collect(),
                is_start: state.symbol.is_none(),
                is_accepting: state.accepts,
                has_conflict: !conflicts_of(self.lr, id).is_empty(),
                ..bare(id)
            });
            let gotos = state.gotos.iter().map(|&(rule, to)| (Symbol::Rule(rule), to));
            let shifts = state.shifts.iter().map(|&(token, to)| (Symbol::Token(token), to));
            for (symbol, target) in gotos.chain(shifts) {
                let label = self.names.symbol(symbol).to_owned();
                graph.edges.push(Edge { from: id.0, to: target.0, label });
                graph.nodes.extend(drawn.insert(target).then(|| bare(target)));
            }
        }
        graph
    }
}
