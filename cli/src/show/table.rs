//! The ACTION/GOTO, predictive and relation tables, laid out as textbooks do.
//!
//! A cell in conflict holds all that claim it, with the one that the parser takes first.

use std::collections::BTreeSet;

use takin::analyse::ll::{self, LlTable};
use takin::analyse::lr::{self, Action, ErrorCells, LrTable, StateId};
use takin::analyse::operator::OperatorTable;
use takin::base::{FastMap, FastSet, counted, limits};
use takin::grammar::{Grammar, ProductionId, Remedy, TokenId};

use super::grammar::{numbered, rules};
use super::too_large;
use crate::check::method_title;
use crate::console::Outcome;
use crate::view::{Cell, Column, Content, Document, Mark, Names, Row, Table};

const FORBIDDEN: &str = "err";

pub fn action_and_goto(names: &Names, lr: &LrTable, states: &[StateId]) -> Outcome<Document> {
    let grammar = names.grammar;
    let title = format!("{} table", method_title(lr.algorithm));
    let (mut table, terminals) = with_terminals(names, title, "State", "ACTION");
    let nonterminals: Vec<_> = rules(grammar).collect();
    table.columns.extend(nonterminals.iter().map(|&it| Column::new(names.rule(it), Some("GOTO"))));
    if states.len() * table.columns.len() > limits::TABLE_CELLS {
        return Err(too_large("the table", "ask for one row, with --state"));
    }
    let (entries, mut reductions) = (ErrorCells::new(grammar, lr), BTreeSet::new());
    for &id in states {
        let state = &lr.states[id];
        let mut row = Row { cells: vec![(0, (id.0 as usize).into())] };
        for (index, &token) in terminals.iter().enumerate() {
            row.put(1 + index, action_cell(grammar, lr, &entries, id, token));
        }
        for (index, &rule) in nonterminals.iter().enumerate() {
            row.put(1 + terminals.len() + index, state.goto(rule).map(|it| (it.0 as usize).into()));
        }
        table.rows.push(row);
        reductions.extend(state.reductions.iter().map(|&(production, _)| production));
    }
    table.notes = lr_notes(grammar, lr);
    let legends = error_entries(names).into_iter().chain([numbered(names, reductions.into_iter())]);
    Ok(Document { legends: legends.collect(), ..vec![table].into() })
}

fn action_cell(
    grammar: &Grammar,
    lr: &LrTable,
    entries: &ErrorCells,
    id: StateId,
    token: TokenId,
) -> Option<Cell> {
    let state = &lr.states[id];
    if let Some(entry) = entries.entry(id, token) {
        return Some(entry_cell(entry));
    }
    // Textbooks leave default reductions out, until error entries fill the rest of the table.
    let default = state.default_reduction.filter(|_| !grammar.error_entries.is_empty());
    let taken = state.action(token).or(default.map(Action::Reduce))?;
    let text = |action| match action {
        Action::Shift(target) => format!("s{}", target.0),
        Action::Reduce(ProductionId(production)) => format!("r{production}"),
        Action::Accept => "acc".to_owned(),
        Action::Forbid => FORBIDDEN.to_owned(),
    };
    Some(match conflicts_of(lr, id).iter().find(|it| it.token == token) {
        Some(conflict) => {
            let others = conflict.reductions.iter().map(|&it| Action::Reduce(it));
            let rivals = [taken].into_iter().chain(others.filter(|&it| it != taken));
            Content::Rivals(rivals.map(text).collect()).into()
        }
        None if taken == Action::Forbid => Cell::from(FORBIDDEN).marked(Mark::Error),
        None => text(taken).into(),
    })
}

pub fn conflicts_of(lr: &LrTable, state: StateId) -> &[lr::Conflict] {
    let from = &lr.conflicts[lr.conflicts.partition_point(|it| it.state < state)..];
    &from[..from.partition_point(|it| it.state == state)]
}

fn lr_notes(grammar: &Grammar, lr: &LrTable) -> Vec<String> {
    let mut notes =
        vec!["sN: shift and go to state N. rN: reduce by production N. acc: accept.".to_owned()];
    notes.extend(conflict_note(lr.conflicts.len()));
    notes.extend(forbidden_note(lr.states.iter().any(|state| !state.forbidden.is_empty())));
    if lr.states.iter().any(|state| state.default_reduction.is_some()) {
        notes.push(String::from(if grammar.error_entries.is_empty() {
            "On a blank cell the parser may still reduce, before it reports the error."
        } else {
            "Default reductions are filled in."
        }));
    }
    notes
}

pub fn predictive(original: &Names, ll: &LlTable) -> Document {
    let names = &original.over(&ll.rewritten.grammar);
    let (mut table, terminals) = with_terminals(names, "LL(1) table".into(), "Rule", "Input");
    let conflicts: FastMap<_, _> =
        ll.conflicts.iter().map(|it| ((it.rule, it.token), &it.productions)).collect();
    for rule in ll.rewritten.rules() {
        let mut row = Row { cells: vec![(0, names.rule(rule).into())] };
        for (index, &token) in terminals.iter().enumerate() {
            let cell = match (conflicts.get(&(rule, token)), ll.cells[rule][token]) {
                (Some(rivals), _) => {
                    Content::Rivals(rivals.iter().map(|&it| names.production(it)).collect()).into()
                }
                (None, ll::Cell::Expand(production)) => names.production(production).into(),
                (None, ll::Cell::Synch) => Cell::from("synch").marked(Mark::Error),
                (None, ll::Cell::Entry(entry)) => entry_cell(entry as usize),
                (None, ll::Cell::Blank) => continue,
            };
            row.put(1 + index, Some(cell));
        }
        table.rows.push(row);
    }
    let recovery = "synch: an error; recovery pops the rule. Blank: an error; it skips the token.";
    table.notes.push(recovery.to_owned());
    table.notes.extend(conflict_note(conflicts.len()));
    Document { legends: error_entries(original).into_iter().collect(), ..vec![table].into() }
}

pub fn relations(names: &Names, operator: &OperatorTable) -> Document {
    let title = "Precedence relations".to_owned();
    let (mut table, terminals) = with_terminals(names, title, "Stack", "Input");
    let conflicts: FastMap<_, _> =
        operator.conflicts.iter().map(|it| ((it.left, it.right), &it.causes)).collect();
    let forbidden: FastSet<_> = operator.forbidden.iter().copied().collect();
    for &left in &terminals {
        let mut row = Row { cells: vec![(0, names.token(left).into())] };
        for (index, &right) in terminals.iter().enumerate() {
            let cell = if let Some(causes) = conflicts.get(&(left, right)) {
                let signs = causes.iter().map(|cause| cause.relation.sign().to_owned());
                Some(Content::Rivals(signs.collect()).into())
            } else if forbidden.contains(&(left, right)) {
                Some(Cell::from(FORBIDDEN).marked(Mark::Error))
            } else {
                operator.relations[left][right].map(|relation| relation.sign().into())
            };
            row.put(1 + index, cell);
        }
        table.rows.push(row);
    }
    table.notes.push("The parser shifts on < and =, and reduces on >.".to_owned());
    table.notes.extend(conflict_note(conflicts.len()));
    table.notes.extend(forbidden_note(!forbidden.is_empty()));
    vec![table].into()
}

/// An empty table with a column for the rows' names and one for each terminal.
fn with_terminals(
    names: &Names,
    title: String,
    rows: &str,
    group: &'static str,
) -> (Table, Vec<TokenId>) {
    let terminals: Vec<TokenId> = names.grammar.terminals().collect();
    let mut table = Table::new("table", title, &[rows]);
    table.columns.extend(terminals.iter().map(|&it| Column::new(names.token(it), Some(group))));
    (table, terminals)
}

fn conflict_note(cells: usize) -> Option<String> {
    let count = counted(cells, "cell");
    (cells > 0).then(|| format!("Conflicts, in {count}, are marked with /. The first is taken."))
}

fn forbidden_note(has_any: bool) -> Option<String> {
    has_any.then(|| format!("{FORBIDDEN}: an error that %nonassoc asks for."))
}

fn entry_cell(entry: usize) -> Cell {
    Cell::from(format!("e{}", entry + 1)).marked(Mark::Error)
}

fn error_entries(names: &Names) -> Option<Table> {
    let mut table = Table::new("error_entries", "Error entries", &["Entry", "Remedy", "Message"]);
    for (index, entry) in names.grammar.error_entries.iter().enumerate() {
        let remedy = match entry.remedy {
            Remedy::Insert { token, .. } => format!("insert {}", names.token(token)),
            Remedy::Skip => "skip".to_owned(),
            Remedy::Stop => "stop".to_owned(),
            Remedy::Handler(_) => "a Rust handler".to_owned(),
        };
        table.push([entry_cell(index), remedy.into(), entry.message.as_str().into()]);
    }
    (!table.rows.is_empty()).then_some(table)
}
