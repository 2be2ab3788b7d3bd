//! An LR table in; which of its states must leave a *mark* on the stack out.
//!
//! Only a goto reads the stack of states, and only if its rule has several targets. So the states
//! with such a goto are marked. A reduction must also pop the same number of marks however its
//! symbols were reached, so states that can stand at the same depth of a production are marked
//! together. The idea is that of Menhir's code back end.

use crate::analyse::lr::{LrTable, StateId};
use crate::base::{FastMap, Id, IdVec, Sort};
use crate::grammar::{Grammar, RuleId};

pub struct Marks<'a> {
    table: &'a LrTable,
    pub predecessors: IdVec<StateId, Vec<StateId>>,
    /// For each rule: each target of its gotos, with the states that go there.
    pub gotos: IdVec<RuleId, Vec<(StateId, Vec<StateId>)>>,
    /// A *cell* is a state and a depth in its longest kernel item. A state's own is its first.
    first_cell: IdVec<StateId, usize>,
    is_marked: Vec<bool>,
    /// The marks are numbered densely, so that a `match` on one is a small table.
    numbers: IdVec<StateId, u32>,
    targets: FastMap<(StateId, usize, RuleId), Option<StateId>>,
}

impl<'a> Marks<'a> {
    pub fn new(grammar: &Grammar, table: &'a LrTable) -> Self {
        let mut predecessors = IdVec::filled(Vec::new(), table.states.len());
        let mut gotos: IdVec<RuleId, Vec<(StateId, Vec<StateId>)>> =
            IdVec::filled(Vec::new(), grammar.rules.len());
        let (mut first_cell, mut cells) = (IdVec::default(), 0);
        for (id, state) in table.states.iter_with_ids() {
            first_cell.push(cells);
            cells += known_depth(table, id);
            state.shifts.iter().for_each(|&(_, target)| predecessors[target].push(id));
            for &(rule, target) in &state.gotos {
                predecessors[target].push(id);
                match gotos[rule].iter_mut().find(|it| it.0 == target) {
                    Some((_, origins)) => origins.push(id),
                    None => gotos[rule].push((target, vec![id])),
                }
            }
        }
        let (is_marked, numbers, targets) =
            (vec![false; cells], IdVec::default(), FastMap::default());
        let mut marks =
            Self { table, predecessors, gotos, first_cell, is_marked, numbers, targets };
        marks.spread();
        let mut count = 0;
        for state in table.states.ids() {
            marks.numbers.push(count);
            count += u32::from(marks.is_marked[marks.first_cell[state]]);
        }
        marks
    }

    /// Marks the origins of gotos that have a choice, and every cell tied to one.
    fn spread(&mut self) {
        let mut ties = vec![Vec::new(); self.is_marked.len()];
        for (state, predecessors) in self.predecessors.iter_with_ids() {
            for depth in 1..known_depth(self.table, state) {
                for &predecessor in predecessors {
                    let (here, there) =
                        (self.first_cell[state] + depth, self.first_cell[predecessor] + depth - 1);
                    ties[here].push(there);
                    ties[there].push(here);
                }
            }
        }
        let choices = self.gotos.iter().filter(|targets| targets.len() > 1).flatten();
        let mut open: Vec<usize> =
            choices.flat_map(|(_, origins)| origins).map(|&it| self.first_cell[it]).collect();
        while let Some(cell) = open.pop() {
            if !std::mem::replace(&mut self.is_marked[cell], true) {
                open.extend_from_slice(&ties[cell]);
            }
        }
    }

    pub fn of(&self, state: StateId) -> Option<u32> {
        self.is_marked[self.first_cell[state]].then(|| self.numbers[state])
    }

    /// The marks among the `count` states under `state`, which are in a production with it.
    pub fn under(&self, state: StateId, count: usize) -> usize {
        self.is_marked[self.first_cell[state] + 1..][..count].iter().filter(|&&it| it).count()
    }

    /// Where `rule` leads from the state `depth` under `state`, if all such states agree.
    pub fn only_target(&mut self, state: StateId, depth: usize, rule: RuleId) -> Option<StateId> {
        if let [(only, _)] = self.gotos[rule][..] {
            return Some(only);
        }
        *self.targets.entry((state, depth, rule)).or_insert_with(|| {
            let mut origins = vec![state];
            for _ in 0..depth {
                origins = origins.iter().flat_map(|&it| &self.predecessors[it]).copied().collect();
                origins.arrange_by_key(|it| it.index());
                origins.dedup();
            }
            let mut targets = origins.iter().filter_map(|&it| self.table.states[it].goto(rule));
            targets.next().filter(|&first| targets.all(|other| other == first))
        })
    }
}

/// How many symbols on top of the stack are the same however `state` was reached; at least 1.
pub fn known_depth(table: &LrTable, state: StateId) -> usize {
    table.states[state].kernel.iter().fold(1, |depth, item| depth.max(item.dot as usize))
}
