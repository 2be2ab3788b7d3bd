//! An LR table in, a control-flow graph out.
//!
//! The top of the parser's stack is *held*: its states are known from the place in the code, and
//! its values are in locals. A block is made for each held stack that occurs, by running the parser
//! on it. A reduction within the held part touches no memory and knows its goto. How much is held
//! trades code for speed, and [`Holding`] decides it.

use super::marks::{Marks, known_depth};
use super::rows::{Row, real_shifts, shared_rows};
use crate::analyse::lr::{LrTable, State, StateId};
use crate::base::{FastMap, IdVec, Sort, define_id};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};

define_id! {
    /// A block of a [`Graph`].
    BlockId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holding {
    /// Only what costs no code: each state has one block, and states share rows of shifts.
    Least,
    /// Up to this many states, each with a block for each context.
    Context(usize),
}

#[derive(Clone, Debug)]
pub enum Step {
    /// Reads the next token. It is likely to be one of these.
    Fetch(Vec<TokenId>),
    /// Holds the token that was read.
    Shift(TokenId),
    /// Replaces the production's symbols, held or else in memory, by its held value.
    Reduce(ProductionId),
    /// Moves this many of the oldest held symbols to memory.
    Spill(usize),
    Mark(u32),
    Unmark(usize),
}

#[derive(Clone, Debug)]
pub enum Exit {
    Jump(BlockId),
    /// By the token that was read. `None` is a syntax error.
    OnToken(Vec<(Vec<u32>, Option<BlockId>)>, Option<BlockId>),
    /// By the top mark.
    OnMark(Vec<(Vec<u32>, Option<BlockId>)>, BlockId),
    Accept,
}

#[derive(Clone, Debug)]
pub struct Block {
    /// The symbols held on entry, oldest first.
    pub held: Vec<Symbol>,
    pub steps: Vec<Step>,
    pub exit: Exit,
}

impl Block {
    pub fn successors(&self) -> Vec<BlockId> {
        match &self.exit {
            Exit::Jump(target) => vec![*target],
            Exit::OnToken(arms, other) => arms.iter().filter_map(|it| it.1).chain(*other).collect(),
            Exit::OnMark(arms, other) => {
                arms.iter().filter_map(|it| it.1).chain([*other]).collect()
            }
            Exit::Accept => Vec::new(),
        }
    }
}

pub struct Graph {
    pub blocks: IdVec<BlockId, Block>,
    /// For each start symbol.
    pub entries: Vec<BlockId>,
}

/// What a block that several others can reach stands for. The flag says whether the next token
/// has been read.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Place {
    /// The token of the last held state has been read, and is to be shifted.
    Shift(Vec<StateId>),
    /// The last held state is to act. No held state has been marked.
    State(Vec<StateId>, bool),
    /// The rule's value alone is held, and the top mark tells where it leads.
    Goto(RuleId, bool),
    /// Nothing is held, and a shared row is to shift.
    Row(usize, bool),
}

impl Graph {
    /// `None` if it would have more than `most_blocks`.
    pub fn new(
        grammar: &Grammar,
        table: &LrTable,
        marks: &mut Marks<'_>,
        holding: Holding,
        most_blocks: usize,
    ) -> Option<Self> {
        let (blocks, places, pending) = (IdVec::default(), FastMap::default(), Vec::new());
        let (rows, row_of) = match holding {
            Holding::Least => shared_rows(table, marks),
            Holding::Context(_) => (Vec::new(), IdVec::filled(None, table.states.len())),
        };
        let mut builder =
            Builder { grammar, table, marks, holding, rows, row_of, blocks, places, pending };
        let starts = table.states.ids().take(grammar.starts.len());
        let entries =
            starts.map(|state| builder.block_at(Place::State(vec![state], false))).collect();
        while let Some((id, place)) = builder.pending.pop() {
            builder.blocks[id] = builder.build(place);
            if builder.blocks.len() > most_blocks {
                return None;
            }
        }
        Some(Self { blocks: builder.blocks, entries })
    }
}

fn expected(state: &State) -> Vec<TokenId> {
    let reduced = state.reductions.iter().flat_map(|(_, lookaheads)| lookaheads.iter());
    real_shifts(state).map(|it| it.0).chain(reduced).collect()
}

struct Builder<'a, 'b> {
    grammar: &'a Grammar,
    table: &'a LrTable,
    marks: &'a mut Marks<'b>,
    holding: Holding,
    rows: Vec<Row>,
    row_of: IdVec<StateId, Option<usize>>,
    blocks: IdVec<BlockId, Block>,
    places: FastMap<Place, BlockId>,
    pending: Vec<(BlockId, Place)>,
}

impl Builder<'_, '_> {
    fn block_at(&mut self, place: Place) -> BlockId {
        *self.places.entry(place).or_insert_with_key(|place| {
            let id = self.blocks.push(Block { held: vec![], steps: vec![], exit: Exit::Accept });
            self.pending.push((id, place.clone()));
            id
        })
    }

    fn build(&mut self, place: Place) -> Block {
        let mut steps = Vec::new();
        let (held, exit) = match place {
            Place::Shift(stack) => {
                let mut held = self.symbols(&stack);
                if let Some(Symbol::Token(token)) = held.pop() {
                    steps.push(Step::Shift(token));
                }
                (held, self.jump(Place::State(stack, false)))
            }
            Place::State(stack, has_token) => {
                (self.symbols(&stack), self.act(stack, has_token, &mut steps))
            }
            // One call of the lexer serves all targets, and each then has one way in.
            Place::Goto(rule, false) if self.holding == Holding::Least => {
                let targets = self.marks.gotos[rule].iter().map(|it| &self.table.states[it.0]);
                steps.push(Step::Fetch(targets.flat_map(expected).collect()));
                (vec![Symbol::Rule(rule)], self.jump(Place::Goto(rule, true)))
            }
            Place::Goto(rule, has_token) => (vec![Symbol::Rule(rule)], self.goto(rule, has_token)),
            Place::Row(row, false) => {
                steps.push(Step::Fetch(self.rows[row].iter().map(|it| it.0).collect()));
                (Vec::new(), self.jump(Place::Row(row, true)))
            }
            Place::Row(row, true) => {
                let row = self.rows[row].clone();
                let shift = |(token, target): (TokenId, StateId)| {
                    (vec![token.0], Some(self.block_at(Place::Shift(vec![target]))))
                };
                (Vec::new(), Exit::OnToken(row.into_iter().map(shift).collect(), None))
            }
        };
        Block { held, steps, exit }
    }

    fn act(&mut self, stack: Vec<StateId>, has_token: bool, steps: &mut Vec<Step>) -> Exit {
        let id = stack[stack.len() - 1];
        let state = &self.table.states[id];
        if let Some(production) = state.only_reduction() {
            return self.reduce(stack, production, has_token, steps);
        }
        let is_only_row = |&row: &usize| {
            state.reductions.is_empty()
                && !state.accepts
                && real_shifts(state).eq(self.rows[row].iter().copied())
        };
        if let Some(row) = self.row_of[id].filter(is_only_row) {
            self.spill(&stack, steps);
            return self.jump(Place::Row(row, has_token));
        }
        if has_token {
            return self.choose(&stack, id);
        }
        steps.push(Step::Fetch(expected(state)));
        self.jump(Place::State(stack, true))
    }

    /// The row of the ACTION table for the state `id` on top of `stack`.
    fn choose(&mut self, stack: &[StateId], id: StateId) -> Exit {
        let state = &self.table.states[id];
        let (mut arms, mut shared) = (Vec::new(), Vec::new());
        for (token, target) in real_shifts(state) {
            if self.row_of[id].is_some() && self.marks.predecessors[target].len() > 1 {
                shared.push(token.0);
                continue;
            }
            let arm = self.arm(stack, |this, steps| {
                let stack = this.push(stack.to_vec(), target, steps);
                this.jump(Place::Shift(stack))
            });
            arms.push((vec![token.0], Some(arm)));
        }
        if let Some(row) = self.row_of[id] {
            let arm = self.arm(stack, |this, steps| {
                this.spill(stack, steps);
                this.jump(Place::Row(row, true))
            });
            arms.push((shared, Some(arm)));
        }
        if state.accepts {
            arms.push((vec![TokenId::END.0], Some(self.arm(stack, |_, _| Exit::Accept))));
        }
        if state.default_reduction.is_some() && !state.forbidden.is_empty() {
            arms.push((state.forbidden.iter().map(|it| it.0).collect(), None));
        }
        let mut reduce = |production| {
            self.arm(stack, |this, steps| this.reduce(stack.to_vec(), production, true, steps))
        };
        for (production, lookaheads) in &state.reductions {
            if state.default_reduction != Some(*production) && !lookaheads.is_empty() {
                arms.push((lookaheads.iter().map(|it| it.0).collect(), Some(reduce(*production))));
            }
        }
        Exit::OnToken(arms, state.default_reduction.map(reduce))
    }

    /// A block for one arm of a `match`; or the arm's target, if the arm has nothing to do.
    fn arm(
        &mut self,
        stack: &[StateId],
        fill: impl FnOnce(&mut Self, &mut Vec<Step>) -> Exit,
    ) -> BlockId {
        let mut steps = Vec::new();
        match fill(self, &mut steps) {
            Exit::Jump(target) if steps.is_empty() => target,
            exit => self.blocks.push(Block { held: self.symbols(stack), steps, exit }),
        }
    }

    fn reduce(
        &mut self,
        mut stack: Vec<StateId>,
        id: ProductionId,
        has_token: bool,
        steps: &mut Vec<Step>,
    ) -> Exit {
        let production = &self.grammar.productions[id];
        let (rule, length, bottom) = (production.rule, production.symbols.len(), stack[0]);
        let target = if length < stack.len() {
            stack.truncate(stack.len() - length);
            let origin = &self.table.states[stack[stack.len() - 1]];
            // A mid-rule action finds its context in memory.
            if !production.context.is_empty() {
                self.spill(&std::mem::take(&mut stack), steps);
            }
            origin.goto(rule)
        } else {
            let in_memory = length - std::mem::take(&mut stack).len();
            let marks = self.marks.under(bottom, in_memory);
            steps.extend((marks > 0).then_some(Step::Unmark(marks)));
            self.marks.only_target(bottom, in_memory + 1, rule)
        };
        steps.push(Step::Reduce(id));
        let Some(target) = target else { return self.jump(Place::Goto(rule, has_token)) };
        let stack = self.push(stack, target, steps);
        self.jump(Place::State(stack, has_token))
    }

    /// The target that most states have needs no test.
    fn goto(&mut self, rule: RuleId, has_token: bool) -> Exit {
        let mut targets = self.marks.gotos[rule].clone();
        targets.arrange_by_key(|(target, origins)| (origins.len(), *target));
        let mut arms = Vec::new();
        for (target, origins) in targets {
            let marks = origins.iter().filter_map(|&origin| self.marks.of(origin)).collect();
            arms.push((marks, Some(self.block_at(Place::State(vec![target], has_token)))));
        }
        let usual = arms.pop().and_then(|(_, block)| block).expect("a reduced rule has a goto");
        Exit::OnMark(arms, usual)
    }

    /// Pushes `state`, and spills what is not to be held under it.
    fn push(&self, mut stack: Vec<StateId>, state: StateId, steps: &mut Vec<Step>) -> Vec<StateId> {
        let spilled = stack.len().saturating_sub(self.most_held_under(&stack, state));
        self.spill(&stack[..spilled], steps);
        stack.drain(..spilled);
        stack.push(state);
        stack
    }

    fn most_held_under(&self, stack: &[StateId], id: StateId) -> usize {
        let (state, known) = (&self.table.states[id], known_depth(self.table, id));
        let is_shift = matches!(state.symbol, Some(Symbol::Token(_)));
        let Holding::Context(most) = self.holding else {
            let has_one_way_in = is_shift && self.marks.predecessors[id].len() == 1;
            return if has_one_way_in && stack.len() < 16 { stack.len() } else { 0 };
        };
        // What lies under an opening bracket or a list is not needed again for long.
        let opens = is_shift && known == 1 && !state.gotos.is_empty();
        let repeats = state.reductions.is_empty()
            && state.kernel.iter().any(|item| {
                let rule = self.grammar.productions[item.production].rule;
                item.dot == 1 && state.symbol == Some(Symbol::Rule(rule))
            });
        // Several start symbols would each get a copy of the same code.
        let starts = self.grammar.starts.len();
        let is_on_start = starts > 1 && stack.first().is_some_and(|it| (it.0 as usize) < starts);
        if opens || repeats || is_on_start {
            0
        } else if stack.len() >= most || stack.contains(&id) {
            known.min(most) - 1
        } else {
            stack.len()
        }
    }

    fn spill(&self, states: &[StateId], steps: &mut Vec<Step>) {
        let symbols = self.symbols(states).len();
        steps.extend((symbols > 0).then_some(Step::Spill(symbols)));
        steps.extend(states.iter().filter_map(|&state| self.marks.of(state)).map(Step::Mark));
    }

    fn symbols(&self, states: &[StateId]) -> Vec<Symbol> {
        states.iter().filter_map(|&state| self.table.states[state].symbol).collect()
    }

    fn jump(&mut self, place: Place) -> Exit {
        Exit::Jump(self.block_at(place))
    }
}
