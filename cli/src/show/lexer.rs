//! The lexer's three automata, as tables or as graphs. They read bytes, so a character beyond ASCII
//! takes several moves.

use std::collections::{BTreeMap, BTreeSet};

use takin::analyse::lexer::{ByteSet, Dfa, Lexer, Nfa};
use takin::base::{Id, counted, limits};
use takin::grammar::{LexerRuleId, ModeChange, ModeId};

use super::too_large;
use crate::arguments::Automaton;
use crate::console::Outcome;
use crate::view::{Cell, Column, Edge, Graph, Names, Node, Row, Table};

/// Any of the three automata, in one form.
pub struct Stage<'a> {
    names: &'a Names<'a>,
    automaton: Automaton,
    states: Vec<State>,
}

#[derive(Default)]
struct State {
    /// The rule of a right-linear grammar that an NFA state is, or the NFA states of a subset.
    origin: Option<Cell>,
    moves: Vec<(ByteSet, u32)>,
    epsilons: Vec<u32>,
    starts: Vec<ModeId>,
    accepts: Option<LexerRuleId>,
}

impl<'a> Stage<'a> {
    pub fn new(names: &'a Names, lexer: &Lexer, automaton: Automaton) -> Self {
        let states = match automaton {
            Automaton::Nfa => of_nfa(&lexer.nfa),
            Automaton::Minimal => of_dfa(&lexer.dfa),
            Automaton::Dfa => {
                let mut states = of_dfa(&lexer.subsets.dfa);
                for (state, members) in states.iter_mut().zip(lexer.subsets.members.iter()) {
                    state.origin = set_cell(members.iter().map(|member| member.0));
                }
                states
            }
        };
        Self { names, automaton, states }
    }

    fn key_and_title(&self) -> (&'static str, String) {
        let (key, name) = match self.automaton {
            Automaton::Nfa => ("nfa", "NFA"),
            Automaton::Dfa => ("dfa", "DFA, by the subset construction"),
            Automaton::Minimal => ("minimal", "Minimal DFA"),
        };
        (key, format!("{name}: {}", counted(self.states.len(), "state")))
    }

    pub fn table(&self) -> Outcome<Table> {
        let (key, title) = self.key_and_title();
        let is_nfa = self.automaton == Automaton::Nfa;
        let classes = self.classes();
        if self.states.len() * classes.len() > limits::TABLE_CELLS {
            return Err(too_large(&format!("the table of the {title}"), "ask for --format dot"));
        }
        let mut table = Table::new(key, title, &["State", "Starts", "Accepts"]);
        if self.states.iter().any(|state| state.origin.is_some()) {
            table.columns.push(Column::new(if is_nfa { "Rule" } else { "NFA states" }, None));
        }
        let first_move = table.columns.len();
        let titles = classes.iter().map(|&class| describe(class)).chain(is_nfa.then(|| "ε".into()));
        table.columns.extend(titles.map(|title| Column::new(title, Some("Moves"))));
        let samples: Vec<u8> = classes.iter().map(|class| class.ranges()[0].0).collect();
        for (number, state) in self.states.iter().enumerate() {
            let mut row = Row { cells: vec![(0, number.into())] };
            row.put(1, (!state.starts.is_empty()).then(|| self.modes(state).into()));
            row.put(2, state.accepts.map(|rule| outcome(self.names, rule).into()));
            row.put(3, state.origin.clone());
            for (index, &byte) in samples.iter().enumerate() {
                let mut targets =
                    state.moves.iter().filter(|it| it.0.contains(byte)).map(|it| it.1);
                let cell = match is_nfa {
                    true => set_cell(targets),
                    false => targets.next().map(|target| (target as usize).into()),
                };
                row.put(first_move + index, cell);
            }
            row.put(first_move + classes.len(), set_cell(state.epsilons.iter().copied()));
            table.rows.push(row);
        }
        Ok(table)
    }

    pub fn graph(&self) -> Graph {
        let mut graph = Graph { title: self.key_and_title().1, ..Graph::default() };
        let has_modes = self.names.grammar.lexer.modes.len() > 1;
        for (id, state) in (0..).zip(&self.states) {
            let is_start = !state.starts.is_empty();
            let modes = (is_start && has_modes).then(|| self.modes(state).join(" "));
            let title = match (&state.origin, self.automaton) {
                (Some(rule), Automaton::Nfa) => format!("{id} {}", rule.text()),
                (Some(members), _) => format!("{id} {{{}}}", members.text()),
                (None, _) => id.to_string(),
            };
            let caption = state.accepts.map(|rule| outcome(self.names, rule)).or(modes);
            let is_accepting = state.accepts.is_some();
            graph.nodes.push(Node {
                id,
                title,
                caption,
                is_start,
                is_accepting,
                ..Node::default()
            });
            let moves = state.moves.iter().map(|&(bytes, to)| (describe(bytes), to));
            let edges = moves.chain(state.epsilons.iter().map(|&to| ("ε".to_owned(), to)));
            graph.edges.extend(edges.map(|(label, to)| Edge { from: id, to, label }));
        }
        graph
    }

    /// The columns: the largest sets of bytes that no move tells apart, by their first bytes.
    fn classes(&self) -> Vec<ByteSet> {
        let moves = self.states.iter().flat_map(|state| &state.moves);
        let labels: BTreeSet<ByteSet> = moves.map(|&(bytes, _)| bytes).collect();
        let mut classes = vec![labels.iter().fold(ByteSet::EMPTY, |all, &it| all.union(it))];
        for label in labels {
            let halves = |class: ByteSet| [class.without(label), class.without(label.complement())];
            classes = classes.into_iter().flat_map(halves).filter(|it| !it.is_empty()).collect();
        }
        classes.retain(|class| !class.is_empty());
        classes.sort_by_cached_key(|class| class.ranges()[0]);
        classes
    }

    fn modes(&self, state: &State) -> Vec<String> {
        state.starts.iter().map(|&mode| mode_name(self.names, mode).to_owned()).collect()
    }
}

pub fn mode_name<'a>(names: &Names<'a>, mode: ModeId) -> &'a str {
    names.grammar.lexer.modes.get(mode.index()).map_or("main", String::as_str)
}

/// What a match of the rule yields, and does to the mode.
pub fn outcome(names: &Names, rule: LexerRuleId) -> String {
    let rule = &names.grammar.lexer.rules[rule];
    let token = if rule.yields_first_character {
        "(its first character)"
    } else if names.grammar.tokens[rule.token].is_skipped {
        "(skipped)"
    } else {
        names.token(rule.token)
    };
    match rule.mode_change {
        Some(ModeChange::Push(mode)) => format!("{token} push {}", mode_name(names, mode)),
        Some(ModeChange::Switch(mode)) => format!("{token} switch {}", mode_name(names, mode)),
        Some(ModeChange::Pop) => format!("{token} pop"),
        None => token.to_owned(),
    }
}

fn of_nfa(nfa: &Nfa) -> Vec<State> {
    let mut states = Vec::new();
    for state in nfa.states.iter() {
        let mut moves: BTreeMap<u32, ByteSet> = BTreeMap::new();
        for edge in &state.edges {
            let bytes = moves.entry(edge.target.0).or_default();
            *bytes = bytes.union(ByteSet::range(edge.first, edge.last));
        }
        states.push(State {
            moves: moves.into_iter().map(|(target, bytes)| (bytes, target)).collect(),
            epsilons: state.epsilons.iter().map(|target| target.0).collect(),
            accepts: state.accepts,
            ..State::default()
        });
    }
    for (state, name) in &nfa.names {
        states[state.index()].origin = Some(name.as_str().into());
    }
    nfa.starts.iter_with_ids().for_each(|(mode, start)| states[start.index()].starts.push(mode));
    states
}

fn of_dfa(dfa: &Dfa) -> Vec<State> {
    let mut states = Vec::new();
    for state in dfa.states.iter() {
        let moves = state.moves().into_iter().map(|(bytes, target)| (bytes, target.0)).collect();
        states.push(State { moves, accepts: state.accepts, ..State::default() });
    }
    dfa.starts.iter_with_ids().for_each(|(mode, start)| states[start.index()].starts.push(mode));
    states
}

fn set_cell(states: impl Iterator<Item = u32>) -> Option<Cell> {
    let members: Vec<String> = states.map(|state| state.to_string()).collect();
    (!members.is_empty()).then(|| members.into())
}

/// As a regular expression would have it: `a`, `[0-9A-F]`, `[^"\\]`, `\xC2`.
pub fn describe(bytes: ByteSet) -> String {
    let is_negated = bytes.len() > 128 && !bytes.complement().is_empty();
    let ranges = if is_negated { bytes.complement() } else { bytes }.ranges();
    let spell = |byte: u8| match byte {
        b'\t' | b'\n' | b'\r' | b'\\' => byte.escape_ascii().to_string(),
        b'[' | b']' | b'-' | b'^' if bytes.len() > 1 => format!("\\{}", byte as char),
        b'!'..=b'~' => (byte as char).to_string(),
        _ => format!("\\x{byte:02X}"),
    };
    let range = |&(first, last): &(u8, u8)| match last - first {
        0 => spell(first),
        1 => spell(first) + &spell(last),
        _ => format!("{}-{}", spell(first), spell(last)),
    };
    let inside: String = ranges.iter().map(range).collect();
    if bytes.len() == 1 {
        inside
    } else {
        format!("[{}{inside}]", if is_negated { "^" } else { "" })
    }
}
