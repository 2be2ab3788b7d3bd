//! The search for an input on which both actions of a conflict lead somewhere.
//!
//! After Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts" (2015): two
//! parsers start in the conflict's state, take one action each, and from then on read the same
//! symbols, rules as well as tokens. The input before the conflict is not chosen in advance: when a
//! reduction needs more of the stack, both stacks grow downwards by one of the bottom state's
//! predecessors. If the two stacks become equal, the grammar is ambiguous.
//!
//! The paper's parsers hold items, and must guess each production on entering it. Ours hold
//! states, which stand for all those guesses at once, so there are far fewer configurations.

use super::Clash;
use super::outlook::Outlooks;
use super::shortest::Shortest;
use crate::analyse::lr::StateId;
use crate::base::{FastSet, Queue};
use crate::grammar::{ProductionId, Symbol, TokenId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The parsers have read the conflict's token, and their stacks are equal.
    Merge(Breadth),
    /// Each parser can read the conflict's token. The input before it is the shortest that will do.
    Read,
}

/// Which moves a search for a merge tries. In a large grammar a state has hundreds of predecessors
/// and of shifts, which nearly all lead the same way, and would use up the steps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Breadth {
    /// As `Awaited`, and only the nearest predecessor.
    Nearest,
    /// Only shifts that get on with a production in at least one of the parsers.
    Awaited,
    All,
}

#[derive(Clone, Copy)]
pub enum Move {
    /// Both stacks get this state under them.
    Extend(StateId),
    /// One of the two parsers reduces.
    Reduce(usize, ProductionId),
    Shift(Symbol),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    /// Both begin with the same state. Under [`Goal::Read`], a parser that is done has none.
    stacks: [Vec<StateId>; 2],
    /// The reduction that each parser must make next.
    due: [Option<ProductionId>; 2],
    has_read_token: bool,
}

/// Under [`Goal::Read`] only the input's length matters, and this dwarfs the cost of reductions.
const READ_DETOUR_COST: u32 = 256;

// Under `Goal::Merge` these steer the search towards examples that are short and plain.
const REDUCE_COST: u32 = 1;
const SYMBOL_COST: u32 = 4;
/// For each parser in which a shift begins a new production.
const DIGRESSION_COST: u32 = 6;
/// For each token by which the input before the conflict is longer than it could be.
const DETOUR_COST: u32 = 2;
/// For each doubling of a predecessor's rank, so that a few are followed far before all are tried.
const RANK_COST: u32 = 4;
/// Estimates, for each symbol that a parser still awaits, and each that the stacks differ by.
const REMAINING_COST: u32 = 4;
const DIFFERENCE_COST: u32 = 2;

pub struct Search<'a> {
    shortest: &'a Shortest<'a>,
    outlooks: &'a Outlooks<'a>,
    token: TokenId,
    must_shift: bool,
    goal: Goal,
    /// Each configuration met: what it cost, and the node and move it came from.
    nodes: Vec<(u32, Option<(u32, Move)>)>,
    waiting: Vec<Option<Configuration>>,
    queue: Queue,
    seen: FastSet<Configuration>,
    steps: usize,
}

impl<'a> Search<'a> {
    pub fn new(shortest: &'a Shortest, outlooks: &'a Outlooks, clash: Clash, goal: Goal) -> Self {
        let mut search = Self {
            shortest,
            outlooks,
            token: clash.token,
            must_shift: clash.is_shift_reduce(),
            goal,
            nodes: Vec::new(),
            waiting: Vec::new(),
            queue: Queue::default(),
            seen: FastSet::default(),
            steps: 0,
        };
        let stacks = [vec![clash.state], vec![clash.state]];
        let due = [clash.preferred, Some(clash.rejected)];
        search.offer(Configuration { stacks, due, has_read_token: false }, 0, None);
        search
    }

    /// The moves that reach the goal, if it takes at most `most` steps; and the steps taken.
    pub fn run(mut self, most: usize) -> (Option<Vec<Move>>, usize) {
        while let Some((_, node)) = self.queue.pop().filter(|_| self.steps < most) {
            let here = self.waiting[node as usize].take().expect("a node is queued once");
            if self.is_goal(&here) {
                return (Some(self.moves_to(node)), self.steps);
            }
            if !self.seen.contains(&here) {
                self.expand(node, &here);
                self.seen.insert(here);
            }
        }
        (None, self.steps)
    }

    fn is_goal(&self, here: &Configuration) -> bool {
        let [first, second] = &here.stacks;
        here.due == [None; 2]
            && first == second
            && (first.is_empty() || here.has_read_token || self.accepts(top(first)))
    }

    fn accepts(&self, state: StateId) -> bool {
        self.token == TokenId::END && self.shortest.table.states[state].accepts
    }

    fn moves_to(&self, mut node: u32) -> Vec<Move> {
        let mut moves = Vec::new();
        while let Some((parent, made)) = self.nodes[node as usize].1 {
            moves.push(made);
            node = parent;
        }
        moves.reverse();
        moves
    }

    fn expand(&mut self, node: u32, here: &Configuration) {
        if let Some((side, production)) = (0..2).find_map(|side| Some((side, here.due[side]?))) {
            return self.reduce(node, here, side, production);
        }
        // To move the parser with the longer stack keeps the other's from growing without end.
        let longer = usize::from(here.stacks[1].len() > here.stacks[0].len());
        for side in 0..2 {
            let is_held = match self.goal {
                Goal::Read => side != longer,
                // If the conflict's other action is a shift, that is the first parser's first move.
                Goal::Merge(_) => side == 0 && self.must_shift && !here.has_read_token,
            };
            if is_held {
                continue;
            }
            for (production, lookaheads) in &self.outlooks.of(top(&here.stacks[side])).reductions {
                let is_viable = match here.has_read_token {
                    true => {
                        lookaheads.intersects(&self.outlooks.of(top(&here.stacks[1 - side])).tokens)
                    }
                    false => lookaheads.contains(self.token),
                };
                if is_viable {
                    self.reduce(node, here, side, *production);
                }
            }
        }
        if self.goal != Goal::Read {
            self.shift_all(node, here);
        }
    }

    /// Reduces, or if the stack is too short, extends it with the reduction still due.
    fn reduce(&mut self, node: u32, here: &Configuration, side: usize, id: ProductionId) {
        let (states, production) =
            (&self.shortest.table.states, &self.shortest.grammar.productions[id]);
        let (stack, length) = (&here.stacks[side], production.symbols.len());
        if length < stack.len() {
            let mut next = here.clone();
            next.due[side] = None;
            next.stacks[side].truncate(stack.len() - length);
            let target = states[top(&next.stacks[side])].goto(production.rule);
            next.stacks[side].push(target.expect("gotos are kept"));
            return self.offer(next, REDUCE_COST, Some((node, Move::Reduce(side, id))));
        }
        let bottom = stack[0];
        let length = self.shortest.length(states[bottom].symbol.expect("an item began earlier"));
        let most = if self.goal == Goal::Merge(Breadth::Nearest) { 1 } else { u32::MAX };
        for (rank, &below) in (1..=most).zip(self.shortest.predecessors.successors(bottom.0)) {
            let below = StateId(below);
            let extend = |stack: &Vec<StateId>| match stack.is_empty() {
                true => Vec::new(),
                false => [&[below], stack.as_slice()].concat(),
            };
            let mut next = Configuration {
                stacks: [extend(&here.stacks[0]), extend(&here.stacks[1])],
                ..*here
            };
            next.due[side] = Some(id);
            let detour = (self.shortest.distance(below) + length)
                .saturating_sub(self.shortest.distance(bottom));
            let cost = match self.goal {
                Goal::Merge(_) => SYMBOL_COST + DETOUR_COST * detour + RANK_COST * rank.ilog2(),
                Goal::Read => READ_DETOUR_COST * detour,
            };
            self.offer(next, cost, Some((node, Move::Extend(below))));
        }
    }

    fn shift_all(&mut self, node: u32, here: &Configuration) {
        if !here.has_read_token {
            return self.shift(node, here, Symbol::Token(self.token));
        }
        if self.goal != Goal::Merge(Breadth::All) {
            let [first, second] = [0, 1].map(|it| &self.outlooks.of(top(&here.stacks[it])).awaited);
            for &symbol in first.iter().chain(second.iter().filter(|it| !first.contains(it))) {
                self.shift(node, here, symbol);
            }
            return;
        }
        let [first, second] = [0, 1].map(|it| &self.shortest.table.states[top(&here.stacks[it])]);
        let fewer =
            if first.transition_count() < second.transition_count() { first } else { second };
        for &(rule, _) in &fewer.gotos {
            self.shift(node, here, Symbol::Rule(rule));
        }
        for &(token, _) in &fewer.shifts {
            self.shift(node, here, Symbol::Token(token));
        }
    }

    fn shift(&mut self, node: u32, here: &Configuration, symbol: Symbol) {
        let (states, tops) =
            (&self.shortest.table.states, [top(&here.stacks[0]), top(&here.stacks[1])]);
        let (Some(first), Some(second)) =
            (states[tops[0]].after(symbol), states[tops[1]].after(symbol))
        else {
            return;
        };
        let mut cost = SYMBOL_COST + self.shortest.length(symbol).min(100) / 4;
        for state in tops {
            if here.has_read_token && !self.outlooks.of(state).awaited.contains(&symbol) {
                cost += DIGRESSION_COST;
            }
        }
        let stacks = [
            [here.stacks[0].as_slice(), &[first]].concat(),
            [here.stacks[1].as_slice(), &[second]].concat(),
        ];
        let next = Configuration { stacks, due: [None; 2], has_read_token: true };
        self.offer(next, cost, Some((node, Move::Shift(symbol))));
    }

    fn offer(&mut self, mut next: Configuration, cost: u32, from: Option<(u32, Move)>) {
        // A long stack costs more to copy, and counts as more steps.
        self.steps += 1 + (next.stacks[0].len() + next.stacks[1].len()) / 32;
        let estimate = match self.goal {
            Goal::Merge(_) => self.estimate(&next),
            Goal::Read => {
                for (stack, due) in next.stacks.iter_mut().zip(next.due) {
                    let can_read = |&top| self.shortest.table.states[top].can_shift(self.token);
                    if due.is_none() && stack.last().is_some_and(can_read) {
                        stack.clear();
                    }
                }
                Some(0)
            }
        };
        let Some(estimate) = estimate else { return };
        let cost = cost.saturating_add(from.map_or(0, |(node, _)| self.nodes[node as usize].0));
        self.queue.push(cost.saturating_add(estimate), self.nodes.len() as u32);
        self.nodes.push((cost, from));
        self.waiting.push(Some(next));
    }

    /// A guess at the cost of merging. `None`: there is no token that both parsers could read.
    fn estimate(&self, next: &Configuration) -> Option<u32> {
        let [first, second] = &next.stacks;
        let outlooks = [self.outlooks.of(top(first)), self.outlooks.of(top(second))];
        let is_viable = match next.has_read_token {
            true => outlooks[0].tokens.intersects(&outlooks[1].tokens),
            false => outlooks.iter().all(|it| it.tokens.contains(self.token)),
        };
        let shared = first.iter().zip(second).take_while(|(a, b)| a == b).count();
        let difference = (first.len() + second.len() - 2 * shared) as u32;
        let remaining = outlooks[0].remaining.max(outlooks[1].remaining);
        is_viable.then_some(match difference {
            0 => 0,
            _ => DIFFERENCE_COST * difference + REMAINING_COST * remaining,
        })
    }
}

#[inline(always)]
fn top(stack: &[StateId]) -> StateId {
    stack[stack.len() - 1]
}
