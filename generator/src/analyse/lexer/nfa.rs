//! Parsed patterns in, one NFA over bytes out.
//!
//! This is Thompson's construction (1968), top down: an expression is laid *between* two states
//! that exist already, and adds no edge into the first or out of the second. So alternatives share
//! their ends, and only loops and optional parts need ε-moves.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};

use super::Edge;
use super::right_linear::RightLinear;
use super::utf8::{Encodings, Node};
use crate::base::{Diagnostic, FastMap, FastSet, IdVec, Span, define_id, limits};
use crate::grammar::{LexerRuleId, ModeId};

define_id! {
    /// A state of an [`Nfa`].
    NfaStateId
}

#[derive(Clone, Debug, Default)]
pub struct NfaState {
    pub edges: Vec<Edge<NfaStateId>>,
    pub epsilons: Vec<NfaStateId>,
    pub accepts: Option<LexerRuleId>,
}

#[derive(Clone, Debug)]
pub struct Nfa {
    pub states: IdVec<NfaStateId, NfaState>,
    /// Each has an ε-move to the first state of every rule of its mode.
    pub starts: IdVec<ModeId, NfaStateId>,
    /// The states that stand for the rules of a right-linear grammar, with their names.
    pub names: Vec<(NfaStateId, String)>,
    /// Each lexer rule's first state, in order: a rule owns the states up to the next one's.
    rules: Vec<(NfaStateId, LexerRuleId)>,
    /// States and edges so far.
    size: usize,
}

pub(super) struct TooLarge;

pub(super) fn too_large(span: Span) -> Diagnostic {
    let limit = limits::NFA_STATES;
    Diagnostic::error(format!("the lexer's NFA passes the limit of {limit} states and edges"))
        .label(span, "the limit is reached in this pattern")
        .help("`x{n}` copies `x` n times: use `+` or `*`, and check the length in an action")
}

/// An expression to lay between two states.
type Task<'a> = (&'a Hir, NfaStateId, NfaStateId);

impl Nfa {
    pub(super) fn new(modes: usize) -> Self {
        let states = IdVec::filled(NfaState::default(), modes);
        let starts = states.ids().collect();
        Self { states, starts, names: Vec::new(), rules: Vec::new(), size: modes }
    }

    /// The lexer rule that a state belongs to. A mode's start has none.
    pub fn rule_of(&self, state: NfaStateId) -> Option<LexerRuleId> {
        let after = self.rules.partition_point(|&(first, _)| first <= state);
        Some(self.rules[after.checked_sub(1)?].1)
    }

    /// Returns the rule's first state.
    pub(super) fn add_expression(
        &mut self,
        expression: &Hir,
        rule: LexerRuleId,
    ) -> Result<NfaStateId, TooLarge> {
        let (start, end) = (self.add_state()?, self.add_state()?);
        self.rules.push((start, rule));
        self.states[end].accepts = Some(rule);
        self.lay(vec![(expression, start, end)])?;
        Ok(start)
    }

    /// As textbooks do it: a state for each of the grammar's rules, and a final one.
    pub(super) fn add_grammar(
        &mut self,
        grammar: &RightLinear,
        rule: LexerRuleId,
    ) -> Result<NfaStateId, TooLarge> {
        let mut states = Vec::new();
        for name in &grammar.names {
            let state = self.add_state()?;
            self.names.push((state, name.clone()));
            states.push(state);
        }
        self.rules.push((states[0], rule));
        let end = self.add_state()?;
        self.states[end].accepts = Some(rule);
        let tasks = grammar.productions.iter().rev().map(|production| {
            let to = production.next.map_or(end, |next| states[next]);
            (&production.terminals, states[production.rule], to)
        });
        self.lay(tasks.collect())?;
        Ok(states[0])
    }

    pub(super) fn accepts_empty(&self, start: NfaStateId) -> bool {
        let (mut open, mut seen) = (vec![start], FastSet::default());
        while let Some(state) = open.pop() {
            if self.states[state].accepts.is_some() {
                return true;
            }
            if seen.insert(state.0) {
                open.extend_from_slice(&self.states[state].epsilons);
            }
        }
        false
    }

    fn lay(&mut self, mut tasks: Vec<Task<'_>>) -> Result<(), TooLarge> {
        // A counted repetition meets the same class again and again.
        let mut encodings: FastMap<*const ClassUnicode, Encodings> = FastMap::default();
        while let Some((expression, from, to)) = tasks.pop() {
            match expression.kind() {
                HirKind::Empty => self.add_epsilon(from, to)?,
                HirKind::Literal(literal) => {
                    for (&byte, (from, to)) in
                        literal.0.iter().zip(self.chain(from, to, literal.0.len())?)
                    {
                        self.add_edge(from, byte, byte, to)?;
                    }
                }
                HirKind::Class(Class::Bytes(class)) => {
                    for range in class.ranges() {
                        self.add_edge(from, range.start(), range.end(), to)?;
                    }
                }
                HirKind::Class(Class::Unicode(class)) => {
                    let class = encodings.entry(class).or_insert_with(|| Encodings::new(class));
                    self.lay_class(class, from, to)?;
                }
                HirKind::Look(_) => unreachable!("patterns with assertions are refused"),
                HirKind::Repetition(repetition) => {
                    self.lay_repetition(repetition, from, to, &mut tasks)?;
                }
                HirKind::Capture(capture) => tasks.push((&capture.sub, from, to)),
                HirKind::Concat(parts) => {
                    let links = self.chain(from, to, parts.len())?;
                    for (part, (from, to)) in parts.iter().zip(links).rev() {
                        tasks.push((part, from, to));
                    }
                }
                HirKind::Alternation(choices) => {
                    tasks.extend(choices.iter().rev().map(|choice| (choice, from, to)));
                }
            }
        }
        Ok(())
    }

    fn lay_repetition<'a>(
        &mut self,
        repetition: &'a Repetition,
        mut from: NfaStateId,
        to: NfaStateId,
        tasks: &mut Vec<Task<'a>>,
    ) -> Result<(), TooLarge> {
        let (body, least) = (&*repetition.sub, repetition.min);
        // `x{2,}` is `x x x*`, except that the second `x` is the loop's own body.
        let copies = repetition.max.unwrap_or(least.saturating_sub(1));
        for copy in 0..copies {
            if copy >= least {
                self.add_epsilon(from, to)?;
            }
            let is_last = repetition.max == Some(copy + 1);
            let next = if is_last { to } else { self.add_state()? };
            tasks.push((body, from, next));
            from = next;
        }
        match repetition.max {
            Some(0) => self.add_epsilon(from, to),
            Some(_) => Ok(()),
            None => {
                let head = self.add_state()?;
                let tail = if least == 0 { head } else { self.add_state()? };
                tasks.push((body, head, tail));
                self.add_epsilon(from, head)?;
                self.add_epsilon(tail, head)?;
                self.add_epsilon(tail, to)
            }
        }
    }

    fn lay_class(
        &mut self,
        class: &Encodings,
        from: NfaStateId,
        to: NfaStateId,
    ) -> Result<(), TooLarge> {
        let first = self.states.len() as u32;
        let copy = |nfa: &mut Self, node: &Node, state| {
            node.iter().try_for_each(|edge| {
                let target = edge.target.map_or(to, |node| NfaStateId(first + node));
                nfa.add_edge(state, edge.first, edge.last, target)
            })
        };
        for node in &class.nodes {
            let state = self.add_state()?;
            copy(self, node, state)?;
        }
        copy(self, &class.root, from)
    }

    /// The ends of `links` steps from `from` to `to`, through new states.
    fn chain(
        &mut self,
        mut from: NfaStateId,
        to: NfaStateId,
        links: usize,
    ) -> Result<Vec<(NfaStateId, NfaStateId)>, TooLarge> {
        let mut chain = Vec::new();
        for _ in 1..links {
            let next = self.add_state()?;
            chain.push((from, next));
            from = next;
        }
        chain.push((from, to));
        Ok(chain)
    }

    fn add_state(&mut self) -> Result<NfaStateId, TooLarge> {
        self.grow()?;
        Ok(self.states.push(NfaState::default()))
    }

    fn add_edge(
        &mut self,
        from: NfaStateId,
        first: u8,
        last: u8,
        target: NfaStateId,
    ) -> Result<(), TooLarge> {
        self.states[from].edges.push(Edge { first, last, target });
        self.grow()
    }

    fn add_epsilon(&mut self, from: NfaStateId, to: NfaStateId) -> Result<(), TooLarge> {
        if from != to {
            self.states[from].epsilons.push(to);
        }
        self.grow()
    }

    fn grow(&mut self) -> Result<(), TooLarge> {
        self.size += 1;
        if self.size > limits::NFA_STATES { Err(TooLarge) } else { Ok(()) }
    }
}
