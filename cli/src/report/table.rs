//! The parsing table of any method, as the page knows it.

use serde::Serialize;
use takin::analyse::ll::{self, Cell};
use takin::analyse::operator::{self, Relation};
use takin::grammar::{RuleId, TokenId};
use takin::pipeline::{self, Analysis};

use super::lists::{ListId, Lists};
use super::lr::LrTable;
use crate::view::Names;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Table {
    Lr(LrTable),
    Ll(LlTable),
    Operator(OperatorTable),
}

impl Table {
    pub fn new(names: &Names, analysis: &Analysis, lists: &mut Lists) -> Self {
        match &analysis.table {
            pipeline::Table::Lr(it) => Self::Lr(LrTable::new(names, &analysis.sets, it, lists)),
            pipeline::Table::Ll(it) => Self::Ll(LlTable::new(it, lists)),
            pipeline::Table::Operator(it) => Self::Operator(OperatorTable::new(it, lists)),
        }
    }
}

#[derive(Serialize)]
pub struct LlTable {
    select: Vec<ListId>,
    rows: Vec<LlRow>,
}

#[derive(Serialize)]
struct LlRow {
    expansions: Vec<(u32, ListId)>,
    synch: ListId,
    entries: Vec<(u32, ListId)>,
    rejected: Vec<(u32, u32)>,
}

impl LlTable {
    fn new(table: &ll::LlTable, lists: &mut Lists) -> Self {
        let mut rows: Vec<_> = table.cells.ids().map(|it| LlRow::new(table, it, lists)).collect();
        for conflict in &table.conflicts {
            let losers = conflict.productions[1..].iter().map(|it| (conflict.token.0, it.0));
            rows[conflict.rule.0 as usize].rejected.extend(losers);
        }
        Self { select: table.select.iter().map(|set| lists.set(set)).collect(), rows }
    }
}

impl LlRow {
    fn new(table: &ll::LlTable, rule: RuleId, lists: &mut Lists) -> Self {
        let (mut expansions, mut synch, mut entries) = (Vec::new(), Vec::new(), Vec::new());
        for token in table.rewritten.grammar.terminals() {
            match table.cells[rule][token] {
                Cell::Expand(production) => expansions.push((production.0, token)),
                Cell::Synch => synch.push(token.0),
                Cell::Entry(entry) => entries.push((entry, token)),
                Cell::Blank => {}
            }
        }
        Self {
            expansions: lists.grouped(expansions),
            synch: lists.add(synch),
            entries: lists.grouped(entries),
            rejected: Vec::new(),
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct OperatorTable {
    first_vt: Vec<ListId>,
    last_vt: Vec<ListId>,
    /// For each token on the stack, a sign or a space for each token in the input.
    relations: Vec<String>,
    rejected: Vec<(u32, u32, &'static str)>,
}

impl OperatorTable {
    fn new(table: &operator::OperatorTable, lists: &mut Lists) -> Self {
        let row = |left: TokenId| {
            table.relations[left].iter().map(|it| it.map_or(" ", Relation::sign)).collect()
        };
        let rejected = table.conflicts.iter().flat_map(|cell| {
            cell.causes[1..].iter().map(|cause| (cell.left.0, cell.right.0, cause.relation.sign()))
        });
        Self {
            first_vt: table.first_vt.iter().map(|set| lists.set(set)).collect(),
            last_vt: table.last_vt.iter().map(|set| lists.set(set)).collect(),
            relations: table.relations.ids().map(row).collect(),
            rejected: rejected.collect(),
        }
    }
}
