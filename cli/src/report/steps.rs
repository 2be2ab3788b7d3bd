//! A parser's steps in; each with its stack and its move out, and the tree that they grow.
//!
//! A stack is a chain of frames from the top down. A step shares with the one before it all that
//! did not change, so the data grows with the number of steps and not with their depth.

use serde::Serialize;
use takin::analyse::lr::StateId;
use takin::pipeline::Table;
use takin_runtime::internal::{self, Move};

use super::grammar::symbol_id;
use super::growth::Growth;
use super::tree::Tree;
use crate::parse::{Machine, Tables};

#[derive(Serialize)]
pub struct Trace {
    frames: Vec<Frame>,
    steps: Vec<Step>,
    tree: Tree,
}

#[derive(Serialize)]
struct Frame {
    #[serde(skip_serializing_if = "Option::is_none")]
    below: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    symbol: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    state: Option<u32>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Step {
    #[serde(skip_serializing_if = "Option::is_none")]
    top: Option<usize>,
    position: usize,
    lookahead: u32,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    is_inserted: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    row: Option<u32>,
    action: Action,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Action {
    Shift { state: Option<u32> },
    ShiftError { state: Option<u32> },
    Reduce { production: u32, state: Option<u32> },
    Expand { production: u32 },
    Error { entry: Option<u32> },
    Insert { token: u32 },
    Match,
    Accept,
    Skip,
    Pop,
}

impl From<Move> for Action {
    fn from(action: Move) -> Self {
        match action {
            Move::Shift(state) => Self::Shift { state },
            Move::ShiftError(state) => Self::ShiftError { state },
            Move::Reduce { production, goto } => Self::Reduce { production, state: goto },
            Move::Expand(production) => Self::Expand { production },
            Move::Error(entry) => Self::Error { entry },
            Move::Insert(token) => Self::Insert { token },
            Move::Match => Self::Match,
            Move::Accept => Self::Accept,
            Move::Skip => Self::Skip,
            Move::Pop => Self::Pop,
        }
    }
}

pub struct Recorder<'a> {
    machine: &'a Machine<'a>,
    growth: Growth<'a>,
    frames: Vec<Frame>,
    steps: Vec<Step>,
    /// The machine's own stack at the last step, with the top frame that each place made.
    stack: Vec<(u32, Option<usize>)>,
    /// The step that met an error whose report is yet to come.
    unreported: Option<usize>,
    /// For each error reported, the step that met it, or else the next one.
    pub error_steps: Vec<usize>,
}

impl<'a> Recorder<'a> {
    pub fn new(machine: &'a Machine<'a>, growth: Growth<'a>) -> Self {
        let (frames, steps, stack, unreported, error_steps) = Default::default();
        Self { machine, growth, frames, steps, stack, unreported, error_steps }
    }

    /// `text` is the lookahead's.
    pub fn step(&mut self, step: &internal::Step, text: &str) {
        let index = self.steps.len();
        self.growth.follow(index, step, text);
        match step.action {
            Move::Error(_) => self.unreported = Some(index),
            Move::Shift(_) | Move::Match => self.unreported = None,
            _ => {}
        }
        let internal::Step { position, lookahead, is_inserted, row, action, .. } = *step;
        let top = self.restack(step.stack);
        self.steps.push(Step { top, position, lookahead, is_inserted, row, action: action.into() });
    }

    pub fn error(&mut self) {
        self.error_steps.push(self.unreported.take().unwrap_or(self.steps.len()));
    }

    pub fn len(&self) -> usize {
        self.steps.len()
    }

    /// Makes frames for what is new on the stack, and gives the top one.
    fn restack(&mut self, stack: &[u32]) -> Option<usize> {
        let kept = self.stack.iter().zip(stack).take_while(|(old, new)| old.0 == **new).count();
        self.stack.truncate(kept);
        let mut top = self.stack.last().and_then(|&(_, top)| top);
        for &place in &stack[kept..] {
            for (symbol, state) in self.contents(place) {
                self.frames.push(Frame { below: top, symbol, state });
                top = Some(self.frames.len() - 1);
            }
            self.stack.push((place, top));
        }
        top
    }

    /// The symbols and states that one place of the machine's stack stands for, bottom first.
    fn contents(&self, place: u32) -> Vec<(Option<u32>, Option<u32>)> {
        match (&self.machine.analysis.table, &self.machine.tables) {
            (Table::Lr(table), _) => {
                let symbol = table.states[StateId(place)].symbol;
                vec![(symbol.map(|it| symbol_id(self.machine.grammar, it)), Some(place))]
            }
            (_, Tables::Ll(tables)) => {
                tables.predictions(&[place]).map(|it| (Some(it), None)).collect()
            }
            _ => vec![(Some(place), None)],
        }
    }

    pub fn finish(self) -> Trace {
        Trace { frames: self.frames, steps: self.steps, tree: self.growth.finish() }
    }
}
