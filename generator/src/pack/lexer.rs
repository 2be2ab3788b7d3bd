//! The lexer's DFA in, the runtime's [`LexerTables`] out. Their encoding is explained with them.

use takin_runtime::v1::{Cells, LexerRules, LexerTables, Transitions};

use crate::analyse::lexer::{Dfa, DfaState, DfaStateId, Lexer};
use crate::base::{FastMap, Id, IdVec, limits};
use crate::grammar::{Grammar, LexerRule, ModeChange, TokenId};

const _: () = assert!(limits::DFA_STATES * 128 < 1 << 24);

pub fn lexer(grammar: &Grammar, lexer: &Lexer) -> LexerTables {
    let dfa = &lexer.dfa;
    // After the dead state come those with an edge on ASCII, so that only they need rows.
    let (mut order, rest): (Vec<_>, Vec<_>) =
        dfa.states.ids().partition(|&state| has_ascii_edge(&dfa.states[state]));
    order.extend(rest);
    let mut numbers = IdVec::filled(0, order.len());
    for (number, &state) in (1..).zip(&order) {
        numbers[state] = number;
    }
    let column = |cell: &dyn Fn(DfaStateId) -> u32| {
        let cells: Vec<u32> = [0].into_iter().chain(order.iter().map(|&it| cell(it))).collect();
        Cells::pack(&cells)
    };
    let under_way = tokens_under_way(grammar, dfa);
    LexerTables {
        is_text: !grammar.settings.bytes,
        starts: Cells::pack(&dfa.starts.iter().map(|&start| numbers[start]).collect::<Vec<_>>()),
        transitions: transitions(dfa, &order, &numbers),
        accepts: column(&|state| dfa.states[state].accepts.map_or(0, |rule| rule.0 + 1)),
        under_way: column(&|state| under_way[state].0),
        rules: rules(grammar),
    }
}

fn has_ascii_edge(state: &DfaState) -> bool {
    state.edges.first().is_some_and(|edge| edge.first.is_ascii())
}

fn transitions(dfa: &Dfa, order: &[DfaStateId], numbers: &IdVec<DfaStateId, u32>) -> Transitions {
    let states: Vec<&DfaState> = order.iter().map(|&state| &dfa.states[state]).collect();
    let with_rows = &states[..states.partition_point(|state| has_ascii_edge(state))];
    let mut classes = intervals(with_rows);
    let mut full_rows = vec![vec![0; classes[127] as usize + 1]; with_rows.len() + 1];
    for (row, state) in full_rows[1..].iter_mut().zip(with_rows) {
        for edge in state.edges.iter().take_while(|edge| edge.first.is_ascii()) {
            let (first, last) =
                (classes[edge.first as usize], classes[edge.last.min(127) as usize]);
            row[first as usize..=last as usize].fill(numbers[edge.target]);
        }
    }
    merge_equal_columns(&mut classes, &mut full_rows);
    let (rows, targets) = windows(&full_rows);

    let (mut first_runs, mut run_ends, mut run_targets) = (Vec::new(), Vec::new(), Vec::new());
    let mut known: FastMap<Vec<(u32, u32)>, u32> = FastMap::default();
    for state in [&DfaState::default()].into_iter().chain(states) {
        first_runs.push(*known.entry(runs(state, numbers)).or_insert_with_key(|runs| {
            run_ends.extend(runs.iter().map(|run| run.0));
            run_targets.extend(runs.iter().map(|run| run.1));
            (run_ends.len() - runs.len()) as u32
        }));
    }
    Transitions {
        classes: Cells::pack(&classes),
        rows: Cells::pack(&rows),
        targets: Cells::pack(&targets),
        first_runs: Cells::pack(&first_runs),
        run_ends: Cells::pack(&run_ends),
        run_targets: Cells::pack(&run_targets),
    }
}

/// For each ASCII byte, the number of its interval. No edge divides an interval.
fn intervals(states: &[&DfaState]) -> Vec<u32> {
    let mut starts_class = [false; 257];
    for state in states {
        for edge in &state.edges {
            starts_class[edge.first as usize] = true;
            starts_class[edge.last as usize + 1] = true;
        }
    }
    let mut classes = vec![0];
    for byte in 1..128 {
        classes.push(classes[byte - 1] + u32::from(starts_class[byte]));
    }
    classes
}

/// Gives one class to intervals that every state treats alike. Where keywords ignore case, a window
/// would otherwise reach from a capital to its small letter.
fn merge_equal_columns(classes: &mut [u32], rows: &mut [Vec<u32>]) {
    let (mut kept, mut merged) = (Vec::new(), Vec::new());
    for column in 0..rows[0].len() {
        let twin =
            kept.iter().position(|&other: &usize| rows.iter().all(|it| it[other] == it[column]));
        merged.push(twin.unwrap_or(kept.len()) as u32);
        kept.extend(twin.is_none().then_some(column));
    }
    classes.iter_mut().for_each(|class| *class = merged[*class as usize]);
    rows.iter_mut().for_each(|row| *row = kept.iter().map(|&column| row[column]).collect());
}

/// The cells `rows` and `targets`. The base tried for a state is where it goes most often, if that
/// state loops: the rest of a name, for the prefix of a keyword.
fn windows(full_rows: &[Vec<u32>]) -> (Vec<u32>, Vec<u32>) {
    let (mut rows, mut targets) = (Vec::new(), Vec::new());
    let mut places: FastMap<&[u32], usize> = FastMap::default();
    let mut counts = vec![0; full_rows.len()];
    let usual: Vec<usize> = full_rows.iter().map(|row| commonest(row, &mut counts)).collect();
    for (state, row) in full_rows.iter().enumerate() {
        let (mut base, mut window) = (0, difference(row, &full_rows[0]));
        let candidate = usual[state];
        if candidate != state && usual[candidate] == candidate {
            let narrower = difference(row, &full_rows[candidate]);
            if narrower.len() < window.len() {
                (base, window) = (candidate, narrower);
            }
        }
        let place = *places.entry(&row[window.clone()]).or_insert_with_key(|cells| {
            targets.extend_from_slice(cells);
            targets.len() - cells.len()
        });
        // The limit on states keeps a place, and a base, within three bytes.
        let cells = [
            window.start,
            window.len(),
            place,
            place >> 8,
            place >> 16,
            base,
            base >> 8,
            base >> 16,
        ];
        rows.extend(cells.map(|cell| u32::from(cell as u8)));
    }
    (rows, targets)
}

/// Of the states that have rows, the commonest in `row`. `counts` is scratch space, all zero.
fn commonest(row: &[u32], counts: &mut [u32]) -> usize {
    let mut best = 0;
    for &target in row {
        if target != 0 && (target as usize) < counts.len() {
            counts[target as usize] += 1;
            best = if counts[target as usize] > counts[best] { target as usize } else { best };
        }
    }
    for &target in row {
        if (target as usize) < counts.len() {
            counts[target as usize] = 0;
        }
    }
    best
}

/// The shortest range outside which two rows agree.
fn difference(row: &[u32], other: &[u32]) -> std::ops::Range<usize> {
    let (mut start, mut end) = (0, row.len());
    while end > 0 && row[end - 1] == other[end - 1] {
        end -= 1;
    }
    while start < end && row[start] == other[start] {
        start += 1;
    }
    start..end
}

/// The last byte and the target of each run of bytes above ASCII.
fn runs(state: &DfaState, numbers: &IdVec<DfaStateId, u32>) -> Vec<(u32, u32)> {
    let (mut runs, mut covered) = (Vec::new(), 127);
    for edge in &state.edges {
        if edge.last > covered {
            if edge.first > covered + 1 {
                runs.push((u32::from(edge.first) - 1, 0));
            }
            runs.push((edge.last.into(), numbers[edge.target]));
            covered = edge.last;
        }
    }
    if covered < 255 {
        runs.push((255, 0));
    }
    runs
}

/// For each state, the one token that the first accepting states after it yield; else `END`.
fn tokens_under_way(grammar: &Grammar, dfa: &Dfa) -> IdVec<DfaStateId, TokenId> {
    let mut sources = vec![Vec::new(); dfa.states.len()];
    let mut open = Vec::new();
    for (id, state) in dfa.states.iter_with_ids() {
        match state.accepts {
            Some(rule) => open.push((id, grammar.lexer.rules[rule].token)),
            None => state.edges.iter().for_each(|edge| sources[edge.target.index()].push(id)),
        }
    }
    let mut tokens = IdVec::filled(None, dfa.states.len());
    while let Some((state, token)) = open.pop() {
        let token = if token == TokenId::INVALID { TokenId::END } else { token };
        for &source in &sources[state.index()] {
            let merged =
                if tokens[source].is_none_or(|it| it == token) { token } else { TokenId::END };
            if tokens[source].replace(merged) != Some(merged) {
                open.push((source, merged));
            }
        }
    }
    tokens.iter().map(|token| token.unwrap_or(TokenId::END)).collect()
}

fn rules(grammar: &Grammar) -> LexerRules {
    let rules = &grammar.lexer.rules;
    let column =
        |cell: &dyn Fn(&LexerRule) -> u32| Cells::pack(&rules.iter().map(cell).collect::<Vec<_>>());
    let mode_change = |rule: &LexerRule| match rule.mode_change {
        Some(ModeChange::Push(mode)) => (LexerRules::PUSH, mode.0),
        Some(ModeChange::Switch(mode)) => (LexerRules::SWITCH, mode.0),
        Some(ModeChange::Pop) => (LexerRules::POP, 0),
        None => (0, 0),
    };
    let flags = |rule: &LexerRule| {
        let flag = |flag, is_set| if is_set { flag } else { 0 };
        flag(LexerRules::SKIP, grammar.tokens[rule.token].is_skipped)
            | flag(LexerRules::SCAN_HOOK, rule.scan_hook.is_some())
            | flag(LexerRules::FIRST_CHARACTER, rule.yields_first_character)
            | mode_change(rule).0
    };
    let mut characters = Vec::new();
    if rules.iter().any(|rule| rule.yields_first_character) {
        for (id, token) in grammar.tokens.iter_with_ids() {
            let mut spelling = token.spelling.as_deref().unwrap_or_default().chars();
            if let (Some(only), None) = (spelling.next(), spelling.next()) {
                characters.extend([only.into(), id.0]);
            }
        }
    }
    LexerRules {
        tokens: column(&|rule| rule.token.0),
        flags: column(&flags),
        modes: column(&|rule| mode_change(rule).1),
        characters: Cells::pack(&characters),
    }
}
