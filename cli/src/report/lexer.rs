//! The lexer's minimal DFA, and for each token with a pattern the minimal DFA of that alone.
//!
//! Keywords make the whole too large to draw in most languages, while each pattern stays small.

use serde::Serialize;
use takin::analyse::lexer::{self, Dfa, DfaStateId};
use takin::base::{Diagnostics, FastMap, IdVec, Sources};
use takin::grammar::{LexerRule, ModeId, PatternKind, TokenId};

use super::characters::Characters;
use super::drawing::{Drawing, DrawnEdge, DrawnNode, Shape, is_drawable};
use crate::limits;
use crate::show::lexer::{mode_name, outcome};
use crate::view::Names;

#[derive(Serialize)]
pub struct Lexer {
    /// The states of the NFA, of its subset construction, and of the minimal DFA.
    sizes: [usize; 3],
    starts: Vec<(String, u32)>,
    states: Vec<LexerState>,
    #[serde(skip_serializing_if = "Option::is_none")]
    drawing: Option<Drawing>,
    patterns: Vec<PatternDrawing>,
}

#[derive(Serialize)]
struct LexerState {
    id: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    accepts: Option<String>,
    moves: Vec<(String, u32)>,
}

#[derive(Serialize)]
struct PatternDrawing {
    token: u32,
    drawing: Drawing,
}

impl Lexer {
    pub fn new(
        names: &Names,
        sources: &Sources,
        lexer: &lexer::Lexer,
        cuts: &mut Vec<String>,
    ) -> Self {
        let dfa = &lexer.dfa;
        let states = states(names, dfa);
        let drawing = draw(dfa, &states, true);
        let start = |(mode, state): (_, &DfaStateId)| (mode_name(names, mode).to_owned(), state.0);
        // Where a few patterns are all there is, the whole already shows each of them.
        let is_plain = drawing.is_some() && states.len() <= 16;
        Self {
            sizes: [lexer.nfa.states.len(), lexer.subsets.dfa.states.len(), dfa.states.len()],
            starts: dfa.starts.iter_with_ids().map(start).collect(),
            patterns: if is_plain { Vec::new() } else { patterns(names, sources, cuts) },
            states,
            drawing,
        }
    }
}

/// The states between whole characters, under the numbers that they have among all.
fn states(names: &Names, dfa: &Dfa) -> Vec<LexerState> {
    let mut characters = Characters::new(dfa, names.grammar.settings.bytes);
    let mut is_seen = IdVec::filled(false, dfa.states.len());
    let (mut pending, mut states) = (dfa.starts.to_vec(), Vec::new());
    while let Some(id) = pending.pop() {
        if std::mem::replace(&mut is_seen[id], true) {
            continue;
        }
        let moves = characters.moves(id);
        pending.extend(moves.iter().map(|&(_, target)| target));
        states.push(LexerState {
            id: id.0,
            accepts: dfa.states[id].accepts.map(|rule| outcome(names, rule)),
            moves: moves.into_iter().map(|(label, target)| (label, target.0)).collect(),
        });
    }
    states.sort_unstable_by_key(|state| state.id);
    states
}

fn draw(dfa: &Dfa, states: &[LexerState], has_captions: bool) -> Option<Drawing> {
    if !is_drawable(states.len(), states.iter().map(|state| state.moves.len()).sum()) {
        return None;
    }
    let nodes = states.iter().map(|state| DrawnNode {
        id: state.id,
        is_start: dfa.starts.iter().any(|start| start.0 == state.id),
        is_accepting: state.accepts.is_some(),
        lines: Vec::from_iter(
            state.accepts.clone().filter(|_| has_captions).map(|it| (it, String::new())),
        ),
        ..DrawnNode::default()
    });
    let index_of = |id: u32| states.partition_point(|state| state.id < id);
    let edges = states.iter().enumerate().flat_map(|(from, state)| {
        state.moves.iter().map(move |(label, to)| DrawnEdge {
            from,
            to: index_of(*to),
            label: label.clone(),
            ..DrawnEdge::default()
        })
    });
    Some(Drawing::new(nodes.collect(), edges.collect(), Shape::Circle))
}

fn patterns(names: &Names, sources: &Sources, cuts: &mut Vec<String>) -> Vec<PatternDrawing> {
    let mut rules_of: FastMap<TokenId, Vec<LexerRule>> = FastMap::default();
    let mut tokens = Vec::new();
    for rule in names.grammar.lexer.rules.iter().filter(|rule| rule.token != TokenId::INVALID) {
        let alone = LexerRule { modes: vec![ModeId(0)], mode_change: None, ..rule.clone() };
        rules_of.entry(rule.token).or_default().push(alone);
        if !matches!(rule.pattern.kind, PatternKind::Literal(_)) && !tokens.contains(&rule.token) {
            tokens.push(rule.token);
        }
    }
    let mut grammar = names.grammar.clone();
    grammar.lexer.modes = vec!["main".to_owned()].into();
    let mut draw_alone = |token: TokenId| {
        grammar.lexer.rules = rules_of.remove(&token)?.into();
        let dfa = lexer::build(&grammar, sources, &mut Diagnostics::default())?.dfa;
        let mut drawing = draw(&dfa, &states(&names.over(&grammar), &dfa), false)?;
        // Nothing else cites these states, so their numbers need have no gaps.
        (0..).zip(&mut drawing.nodes).for_each(|(id, node)| node.id = id);
        Some(PatternDrawing { token: token.0, drawing })
    };
    let tried = tokens.iter().take(limits::REPORT_PATTERNS);
    let drawn: Vec<_> = tried.filter_map(|&token| draw_alone(token)).collect();
    if drawn.len() < tokens.len() {
        cuts.push(format!(
            "Only {} of the {} tokens with patterns are drawn alone: the limits are {} drawings, \
             and {} states in each.",
            drawn.len(),
            tokens.len(),
            limits::REPORT_PATTERNS,
            limits::REPORT_DRAWN_STATES
        ));
    }
    drawn
}
