//! The steps of a parse in; a textbook's table of stack, remaining input and action out.

use std::cell::RefCell;

use takin::analyse::operator::Relation;
use takin::grammar::{ProductionId, RuleId, TokenId};
use takin::pipeline;
use takin_runtime::Event;
use takin_runtime::internal::{Interpreter, Move, Step, Symbol};

use super::{Input, Machine, Tables};
use crate::show::grammar::followed;
use crate::view::{Cell, Mark, Names, Row, Table};

/// The most symbols shown of a stack, or of the remaining input. With it a row has a bounded size.
const WINDOW: usize = 32;

const ELLIPSIS: &str = "...";

/// The most characters shown of text that is not a token.
const LONGEST_INVALID: usize = 16;

/// Puts steps into words.
pub struct Wording<'a> {
    machine: &'a Machine<'a>,
    /// Over the rewritten grammar, if the method has one.
    names: Names<'a>,
    /// As many of the input's tokens as the steps can reach.
    tokens: Vec<String>,
}

impl<'a> Wording<'a> {
    pub fn new(machine: &'a Machine, names: &Names<'a>, input: &Input, max_steps: usize) -> Self {
        let tokens = machine.tokens(input).take(max_steps.saturating_add(2 * WINDOW));
        let word = |(token, span)| match token {
            TokenId::INVALID => input.text(span).chars().take(LONGEST_INVALID).collect(),
            token => names.token(token).to_owned(),
        };
        let tokens = tokens.map(word).chain([names.token(TokenId::END).to_owned()]).collect();
        Self { machine, names: followed(names, machine.analysis), tokens }
    }

    /// The titles of a row's cells, after its number.
    pub fn columns(&self) -> &'static [&'static str] {
        match self.machine.tables {
            Tables::Lr(_) => &["States", "Symbols", "Input", "Action"],
            Tables::Ll(_) => &["Stack", "Input", "Action"],
            Tables::Operator(_) => &["Stack", "Relation", "Input", "Action"],
        }
    }

    pub fn cells(&self, step: &Step) -> Vec<Cell> {
        let mut cells: Vec<Cell> = vec![self.symbols(step).into()];
        match &self.machine.analysis.table {
            pipeline::Table::Lr(_) => cells.insert(0, top(step.stack, u32::to_string).into()),
            pipeline::Table::Ll(_) => {}
            pipeline::Table::Operator(table) => {
                let relation = |row| table.relations[TokenId(row)][TokenId(step.lookahead)];
                cells.push(step.row.and_then(relation).map_or("", Relation::sign).into());
            }
        }
        let is_normal = matches!(
            step.action,
            Move::Shift(_) | Move::Reduce { .. } | Move::Expand(_) | Move::Match | Move::Accept
        );
        let mark = if is_normal { Mark::Plain } else { Mark::Error };
        cells.extend([self.remaining(step).into(), Cell::from(self.action(step)).marked(mark)]);
        cells
    }

    /// The stack's symbols, with the top last.
    pub fn symbols(&self, step: &Step) -> Vec<String> {
        let count = self.machine.language.token_count();
        let name = |&symbol: &u32| match symbol.checked_sub(count) {
            Some(rule) => self.names.rule(RuleId(rule)).to_owned(),
            None => self.token(symbol).to_owned(),
        };
        let recent = step.stack.len().saturating_sub(2 * WINDOW);
        let symbols: Vec<u32> = match &self.machine.tables {
            Tables::Operator(_) => return top(step.stack, name),
            Tables::Ll(tables) => tables.predictions(&step.stack[recent..]).collect(),
            Tables::Lr(_) => {
                let parsed = step.symbols.iter().skip(recent).map(|it| match it.symbol {
                    Symbol::Token(token) => token,
                    Symbol::Rule(rule) => count + rule,
                });
                [TokenId::END.0].into_iter().chain(parsed).collect()
            }
        };
        let mut words = top(&symbols, name);
        if recent > 0 && symbols.len() <= WINDOW {
            words.insert(0, ELLIPSIS.to_owned());
        }
        words
    }

    pub fn remaining(&self, step: &Step) -> Vec<String> {
        let rest = &self.tokens[step.position.min(self.tokens.len() - 1)..];
        let inserted = step.is_inserted.then(|| self.token(step.lookahead).to_owned());
        let cut = (rest.len() > WINDOW).then(|| ELLIPSIS.to_owned());
        inserted.into_iter().chain(rest.iter().take(WINDOW).cloned()).chain(cut).collect()
    }

    pub fn action(&self, step: &Step) -> String {
        let production = |production| self.names.production(ProductionId(production));
        let with_state = |text: &str, state: Option<u32>| {
            state.map_or(text.to_owned(), |state| format!("{text} {state}"))
        };
        match step.action {
            Move::Shift(state) => with_state("shift", state),
            Move::Reduce { production: id, goto: None } => format!("reduce {}", production(id)),
            Move::Reduce { production: id, goto } => {
                with_state(&format!("reduce {}, goto", production(id)), goto)
            }
            Move::Expand(id) => production(id),
            Move::Match => format!("match {}", self.token(step.lookahead)),
            Move::Accept => "accept".to_owned(),
            Move::Error(None) => "error".to_owned(),
            Move::Error(Some(entry)) => format!("error e{}", entry + 1),
            Move::Insert(token) => format!("insert {}", self.token(token)),
            Move::Skip => format!("skip {}", self.remaining(step)[0]),
            Move::Pop => format!("pop {}", self.symbols(step).pop().unwrap_or_default()),
            Move::ShiftError(None) => "shift error".to_owned(),
            Move::ShiftError(state) => with_state("shift error, goto", state),
        }
    }

    fn token(&self, token: u32) -> &str {
        self.names.token(TokenId(token))
    }

    /// Runs `interpreter`, which is this machine's on `input`, and tabulates its first steps.
    pub fn table(&self, interpreter: Interpreter, input: &Input, max_steps: usize) -> Table {
        let table = Table::new("steps", "", &[&["Step"], self.columns()].concat());
        let trace = RefCell::new(Trace { table, max_steps, unexplained: None, is_cut: false });
        let mut on_step = |step: &Step| trace.borrow_mut().add(self.cells(step), step.action);
        let mut on_event = |event: Event| {
            if let Event::Error(error) = event {
                trace.borrow_mut().explain(&error.message());
            }
        };
        let Interpreter { language, method, tokens, entry, recovers, limits, .. } = interpreter;
        let interpreter = Interpreter {
            on_step: Some(&mut on_step),
            on_event: Some(&mut on_event),
            max_steps: max_steps.saturating_add(1),
            entry,
            recovers,
            limits,
            ..Interpreter::new(language, method, tokens)
        };
        interpreter.run(&input.bytes[..]);
        trace.into_inner().finish()
    }
}

/// The names of the last of `items`.
fn top(items: &[u32], name: impl Fn(&u32) -> String) -> Vec<String> {
    let hidden = items.len().saturating_sub(WINDOW);
    let cut = (hidden > 0).then(|| ELLIPSIS.to_owned());
    cut.into_iter().chain(items[hidden..].iter().map(name)).collect()
}

struct Trace {
    table: Table,
    max_steps: usize,
    /// The row of an error whose message is yet to come.
    unexplained: Option<usize>,
    is_cut: bool,
}

impl Trace {
    fn add(&mut self, cells: Vec<Cell>, action: Move) {
        let index = self.table.rows.len();
        self.is_cut |= index == self.max_steps;
        if self.is_cut {
            return;
        }
        self.table.push([(index + 1).into()].into_iter().chain(cells));
        match action {
            Move::Error(_) => self.unexplained = Some(index),
            Move::Shift(_) | Move::Match => self.unexplained = None,
            _ => {}
        }
    }

    /// An error that no cell of the table found, such as a lexical one, gets a row of its own.
    fn explain(&mut self, message: &str) {
        let (rows, last) = (&mut self.table.rows, self.table.columns.len() - 1);
        let index = match self.unexplained.take() {
            Some(index) => index,
            None if rows.len() == self.max_steps => return self.is_cut = true,
            None => {
                rows.push(Row {
                    cells: vec![(0, (rows.len() + 1).into()), (last, "error".into())],
                });
                rows.len() - 1
            }
        };
        if let Some((_, action)) = rows[index].cells.last_mut() {
            *action = Cell::from(format!("{}: {message}", action.text())).marked(Mark::Error);
        }
    }

    fn finish(mut self) -> Table {
        for column in &mut self.table.columns {
            column.is_flush_right = column.title == "Input";
        }
        let count = self.max_steps;
        let note = format!("The trace stops at the limit of {count} steps; --max-steps sets it.");
        self.table.notes.extend(self.is_cut.then_some(note));
        self.table
    }
}
