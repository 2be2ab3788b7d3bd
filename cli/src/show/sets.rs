//! FIRST and FOLLOW, and the sets that a method adds to them.

use takin::analyse::ll::LlTable;
use takin::analyse::operator::OperatorTable;
use takin::analyse::sets::Sets;
use takin::base::FastSet;
use takin::pipeline::{self, Analysis};

use super::grammar::{productions, rules};
use crate::view::{Cell, Mark, Names, Table};

pub fn tables(names: &Names, analysis: &Analysis) -> Vec<Table> {
    match &analysis.table {
        pipeline::Table::Lr(_) => vec![first_and_follow(names, &analysis.sets)],
        pipeline::Table::Ll(table) => {
            let names = names.over(&table.rewritten.grammar);
            let mut sets = first_and_follow(&names, &table.sets);
            if table.rewritten.is_changed {
                sets.title += ", of the rewritten grammar";
            }
            vec![sets, select(&names, table)]
        }
        pipeline::Table::Operator(table) => {
            vec![outer_tokens(names, table), first_and_follow(names, &analysis.sets)]
        }
    }
}

pub fn first_and_follow(names: &Names, sets: &Sets) -> Table {
    let columns = ["Rule", "Nullable", "FIRST", "FOLLOW"];
    let mut table = Table::new("sets", "FIRST and FOLLOW", &columns);
    for rule in rules(names.grammar) {
        let mut first = names.set(&sets.first[rule]);
        first.extend(sets.nullable[rule].then(|| "ε".to_owned()));
        let follow = names.set(&sets.follow[rule]);
        table.push([
            names.rule(rule).into(),
            sets.nullable[rule].into(),
            first.into(),
            follow.into(),
        ]);
    }
    table
}

fn select(names: &Names, ll: &LlTable) -> Table {
    let mut table = Table::new("select", "SELECT", &["Production", "SELECT"]);
    let rivals: FastSet<_> = ll.conflicts.iter().flat_map(|it| &it.productions).collect();
    for production in productions(names.grammar) {
        let mark = if rivals.contains(&production) { Mark::Conflict } else { Mark::Plain };
        let select = Cell::from(names.set(&ll.select[production])).marked(mark);
        table.push([names.production(production).into(), select]);
    }
    table.notes.push(String::from(if ll.is_ll1() {
        "No two SELECT sets of one rule meet, so this grammar is LL(1)."
    } else if ll.conflicts.is_empty() {
        "This grammar is left-recursive, so it is not LL(1)."
    } else {
        "Two SELECT sets of one rule meet, so this grammar is not LL(1)."
    }));
    table
}

fn outer_tokens(names: &Names, operator: &OperatorTable) -> Table {
    let columns = ["Rule", "FIRSTVT", "LASTVT"];
    let mut table = Table::new("operator_sets", "FIRSTVT and LASTVT", &columns);
    for rule in rules(names.grammar) {
        let (first, last) = (&operator.first_vt[rule], &operator.last_vt[rule]);
        table.push([names.rule(rule).into(), names.set(first).into(), names.set(last).into()]);
    }
    table
}
