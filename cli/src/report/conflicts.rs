//! A table in; its conflicts out, grouped by cause, expected or not, each with a tree for every
//! way out. The words are those of the diagnostics.

use serde::Serialize;
use takin::analyse::lr::LrTable;
use takin::base::Diagnostic;
use takin::explain;
use takin::explain::lr::{Derivation, ExampleKind, Group, sentence};
use takin::pipeline::{Analysis, Table};

use super::tree::Tree;
use super::witness;
use crate::view::Names;

#[derive(Serialize)]
pub struct ConflictGroup {
    title: String,
    /// The row and the token of each.
    cells: Vec<(u32, u32)>,
    explanation: Vec<String>,
    /// The LR state at the dot of the readings.
    #[serde(skip_serializing_if = "Option::is_none")]
    state: Option<u32>,
    /// The one that the parser follows is first.
    readings: Vec<Reading>,
    advice: Vec<String>,
}

#[derive(Serialize)]
struct Reading {
    action: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    sentence: Option<String>,
    tree: Tree,
}

pub fn conflicts(names: &Names, analysis: &Analysis) -> Vec<ConflictGroup> {
    let grammar = names.grammar;
    match &analysis.table {
        Table::Lr(table) => {
            let groups = explain::lr::explain(grammar, &analysis.sets, table);
            groups.iter().map(|group| lr_group(names, table, group)).collect()
        }
        Table::Ll(table) => {
            let names = names.over(&table.rewritten.grammar);
            let groups = explain::ll::groups(grammar, table).into_iter();
            let groups = groups.map(|(cells, diagnostic)| {
                let places = cells.iter().map(|it| (it.rule.0, it.token.0)).collect();
                let tree = |&it| witness::prediction(&names, &table.sets, it, cells[0].token);
                contest(diagnostic, places, cells[0].productions.iter().map(tree).collect())
            });
            groups.collect()
        }
        Table::Operator(table) => {
            let groups = explain::operator::groups(grammar, table).into_iter();
            let groups = groups.map(|(cells, diagnostic)| {
                let places = cells.iter().map(|it| (it.left.0, it.right.0)).collect();
                let tree = |cause| witness::relation(names, &cells[0], cause);
                contest(diagnostic, places, cells[0].causes.iter().map(tree).collect())
            });
            groups.collect()
        }
    }
}

fn lr_group(names: &Names, table: &LrTable, group: &Group) -> ConflictGroup {
    let (grammar, example) = (names.grammar, &group.example);
    let actions = [example.clash.preferred, Some(example.clash.rejected)];
    let readings = actions.into_iter().zip(&example.derivations).map(|(action, derivation)| {
        let shift = || format!("shift `{}`", names.token(example.clash.token));
        Reading {
            action: action.map_or_else(shift, |it| format!("reduce `{}`", names.production(it))),
            sentence: Some(sentence(grammar, derivation)),
            tree: outline(names, derivation),
        }
    });
    let explanation = match example.kind {
        ExampleKind::Ambiguous => "the grammar is ambiguous: this input has two derivations",
        ExampleKind::CommonPrefix => "these two inputs look alike as far as the parser can see",
        ExampleKind::Separate => "these two inputs lead to the same state",
    };
    let mut cells = Vec::from_iter(group.clashes.iter().map(|it| (it.state.0, it.token.0)));
    cells.sort_unstable();
    cells.dedup();
    ConflictGroup {
        title: group.title(grammar),
        cells,
        explanation: vec![explanation.to_owned()],
        state: Some(example.clash.state.0),
        readings: readings.collect(),
        advice: group.advice(grammar, table),
    }
}

/// The part of a derivation that bears on the conflict, with a dot where the parser stands.
fn outline(names: &Names, derivation: &Derivation) -> Tree {
    let (mut tree, shown) = (Tree::default(), derivation.outline());
    for &node in &shown {
        tree.symbol(names, derivation.nodes[node].symbol);
    }
    for (index, &node) in shown.iter().enumerate() {
        let node = &derivation.nodes[node];
        if node.is_outline_leaf || node.production.is_none() {
            continue;
        }
        let mut children = Vec::from_iter(node.children.is_empty().then(|| tree.empty()));
        for child in &node.children {
            children.extend((*child == derivation.dot).then(|| tree.dot()));
            children.extend(shown.binary_search(child));
        }
        tree.nodes[index].children = children;
    }
    tree.roots.push(0);
    if !shown[1..].contains(&derivation.dot) {
        let dot = tree.dot();
        let children = &mut tree.nodes[0].children;
        children.insert(if derivation.dot > derivation.focus { children.len() } else { 0 }, dot);
    }
    tree
}

/// A cell that several productions claim. The diagnostic has a label for each.
fn contest(diagnostic: Diagnostic, cells: Vec<(u32, u32)>, trees: Vec<Tree>) -> ConflictGroup {
    let labels = diagnostic.labels.into_iter().zip(trees);
    let readings = labels.map(|(label, tree)| Reading { action: label.text, sentence: None, tree });
    let Diagnostic { message: title, notes: explanation, helps: advice, .. } = diagnostic;
    ConflictGroup { title, cells, explanation, state: None, readings: readings.collect(), advice }
}
