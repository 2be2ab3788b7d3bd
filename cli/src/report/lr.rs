//! An LR table in; its states out, and a drawing of them if they are few.
//!
//! A state lists its kernel and only the rules of its closure, and its edges by their targets. The
//! page spells these out for the states it shows.

use serde::Serialize;
use takin::analyse::lr::{self, ErrorCells, Item, ItemSets, Outcome, StateId};
use takin::analyse::sets::Sets;
use takin::grammar::TokenSet;

use super::drawing::{Drawing, DrawnEdge, DrawnNode, Shape, is_drawable};
use super::grammar::symbol_id;
use super::lists::{ListId, Lists};
use crate::view::Names;

/// A drawn state has at most this many lines, and this many lookaheads on each.
const MOST_LINES: usize = 14;
const MOST_LOOKAHEADS: usize = 7;

/// With more edges than this, each state is entered by one, and the others end at references to it.
const MOST_PLAIN_EDGES: usize = 20;

type Closure = Vec<(Item, Option<TokenSet>)>;

#[derive(Serialize)]
pub struct LrTable {
    starts: usize,
    states: Vec<State>,
    #[serde(skip_serializing_if = "Option::is_none")]
    drawing: Option<Drawing>,
}

#[derive(Default, Serialize)]
struct State {
    #[serde(skip_serializing_if = "Option::is_none")]
    symbol: Option<u32>,
    kernel: Vec<(u32, u32, Option<ListId>)>,
    implied: Vec<(u32, Option<ListId>)>,
    shifts: ListId,
    gotos: ListId,
    reductions: Vec<(u32, ListId)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    default: Option<u32>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    accepts: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    forbidden: Vec<u32>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    entries: Vec<(usize, ListId)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    rejected: Vec<(u32, u32)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    resolutions: Vec<(u32, &'static str, ListId)>,
}

impl LrTable {
    pub fn new(names: &Names, sets: &Sets, table: &lr::LrTable, lists: &mut Lists) -> Self {
        let grammar = names.grammar;
        let edge_count = table.states.iter().map(lr::State::transition_count).sum();
        let is_drawn = is_drawable(table.states.len(), edge_count);
        let mut item_sets = ItemSets::new(grammar, sets, table);
        let (mut states, mut nodes) = (Vec::new(), Vec::new());
        for (id, state) in table.states.iter_with_ids() {
            let closure = item_sets.closure(id);
            states.push(State::new(names, state, &closure, lists));
            nodes.extend(is_drawn.then(|| node(names, id, state, &closure)));
        }
        add_error_entries(&mut states, names, table, lists);
        add_decisions(&mut states, table, lists);
        let drawing = is_drawn.then(|| draw(names, table, nodes));
        Self { starts: grammar.starts.len(), states, drawing }
    }
}

impl State {
    fn new(names: &Names, state: &lr::State, closure: &Closure, lists: &mut Lists) -> Self {
        let grammar = names.grammar;
        let rule_of = |item: &Item| grammar.productions[item.production].rule;
        let mut list = |tokens: &Option<TokenSet>| tokens.as_ref().map(|it| lists.set(it));
        let (kernel, implied) = closure.split_at(state.kernel.len());
        // The items of one rule all have the same lookaheads, so its first speaks for it.
        let firsts = (implied.iter())
            .filter(|(item, _)| grammar.rules[rule_of(item)].productions[0] == item.production);
        Self {
            symbol: state.symbol.map(|symbol| symbol_id(grammar, symbol)),
            kernel: kernel.iter().map(|(it, set)| (it.production.0, it.dot, list(set))).collect(),
            implied: firsts.map(|(item, set)| (rule_of(item).0, list(set))).collect(),
            shifts: lists.add(state.shifts.iter().map(|(_, target)| target.0)),
            gotos: lists.add(state.gotos.iter().map(|(_, target)| target.0)),
            reductions: state.reductions.iter().map(|(it, set)| (it.0, lists.set(set))).collect(),
            default: state.default_reduction.map(|production| production.0),
            accepts: state.accepts,
            forbidden: state.forbidden.iter().map(|token| token.0).collect(),
            ..Self::default()
        }
    }
}

fn add_error_entries(states: &mut [State], names: &Names, table: &lr::LrTable, lists: &mut Lists) {
    if names.grammar.error_entries.is_empty() {
        return;
    }
    let cells = ErrorCells::new(names.grammar, table);
    for (id, state) in table.states.ids().zip(states) {
        let entry = |token| Some((cells.entry(id, token)?, token));
        state.entries = lists.grouped(names.grammar.terminals().filter_map(entry));
    }
}

/// What lost in each conflict, and what precedence chose.
fn add_decisions(states: &mut [State], table: &lr::LrTable, lists: &mut Lists) {
    for conflict in &table.conflicts {
        let losers = conflict.reductions.iter().skip(usize::from(!conflict.can_shift));
        let rejected = &mut states[conflict.state.0 as usize].rejected;
        rejected.extend(losers.map(|production| (conflict.token.0, production.0)));
    }
    for resolutions in table.resolutions.chunk_by(|one, other| one.state == other.state) {
        let choices = resolutions.iter().map(|resolution| {
            let outcome = match resolution.outcome {
                Outcome::Shift => "shift",
                Outcome::Reduce => "reduce",
                Outcome::Forbid => "error",
            };
            ((resolution.production.0, outcome), resolution.token)
        });
        let groups = lists.grouped(choices).into_iter();
        states[resolutions[0].state.0 as usize].resolutions =
            groups.map(|((production, outcome), tokens)| (production, outcome, tokens)).collect();
    }
}

fn node(names: &Names, id: StateId, state: &lr::State, closure: &Closure) -> DrawnNode {
    let line = |(item, lookaheads): &(Item, Option<TokenSet>)| {
        let mut tokens = lookaheads.as_ref().map(|it| names.set(it)).unwrap_or_default();
        if tokens.len() > MOST_LOOKAHEADS {
            tokens.splice(MOST_LOOKAHEADS - 1.., ["…".to_owned()]);
        }
        let text = names.item(item.production, Some(item.dot as usize));
        (text.replacen(" -> ", " → ", 1), tokens.join(" "))
    };
    let shown = if closure.len() > MOST_LINES { MOST_LINES - 1 } else { closure.len() };
    let mut lines: Vec<_> = closure[..shown].iter().map(line).collect();
    if shown < closure.len() {
        lines.push((format!("… {} more", closure.len() - shown), String::new()));
    }
    let (is_start, is_accepting) = (state.symbol.is_none(), state.accepts);
    let kernel = state.kernel.len().min(shown);
    DrawnNode { id: id.0, is_start, is_accepting, lines, kernel, ..DrawnNode::default() }
}

/// Every state that expects an operand has edges to the same few states. Drawn in full they would
/// bury the rest, so as in textbooks an edge is a line only if it is the first to its state.
fn draw(names: &Names, table: &lr::LrTable, mut nodes: Vec<DrawnNode>) -> Drawing {
    let mut edges = Vec::new();
    for (from, state) in table.states.iter().enumerate() {
        let gotos = state.gotos.iter().map(|&(rule, to)| (names.rule(rule), to));
        let shifts = state.shifts.iter().map(|&(token, to)| (names.token(token), to));
        edges.extend(gotos.chain(shifts).map(|(label, to)| DrawnEdge {
            from,
            to: to.0 as usize,
            label: label.to_owned(),
            ..DrawnEdge::default()
        }));
    }
    if edges.len() > MOST_PLAIN_EDGES {
        let mut is_entered = vec![false; nodes.len()];
        for edge in edges.iter_mut().filter(|edge| edge.from != edge.to) {
            if std::mem::replace(&mut is_entered[edge.to], true) {
                let id = std::mem::replace(&mut edge.to, nodes.len()) as u32;
                nodes.push(DrawnNode { id, is_reference: true, ..DrawnNode::default() });
            }
        }
    }
    Drawing::new(nodes, edges, Shape::Box)
}
