//! Random grammars against a plain recogniser, and the methods against each other.

use fastrand::Rng;
use takin::Algorithm::{Ielr, Lalr, Lr1};
use takin::analyse::lr::{Action, ItemSets, LrTable, StateId};
use takin::base::FastSet;
use takin::grammar::{Grammar, Symbol, TokenId};
use takin_tests::random_grammar::{RandomGrammar, Shape};
use takin_tests::sentences::Sentences;
use takin_tests::{earley, plain_lr};

use crate::{METHODS, Subject};

/// `TAKIN_SEEDS` multiplies the number of grammars, for a longer run.
pub fn grammars(count: u64, shape: Shape) -> impl Iterator<Item = (Rng, String, Subject)> {
    let factor = std::env::var("TAKIN_SEEDS").map_or(1, |it| it.parse().unwrap());
    (0..count * factor).map(move |seed| {
        let mut rng = Rng::with_seed(seed);
        let text = RandomGrammar::new(&mut rng, shape).text();
        let subject = Subject::named(if shape.cycles { "test.y" } else { "test.grm" }, &text);
        (rng, text, subject)
    })
}

#[test]
fn a_table_without_conflicts_agrees_with_earley() {
    let mut checked = [0; METHODS.len()];
    for (mut rng, text, subject) in grammars(600, Shape::default()) {
        let grammar = &subject.grammar;
        let tables = METHODS.map(|algorithm| subject.table(algorithm));
        let is_clean = tables.each_ref().map(|table| table.conflicts.is_empty());
        assert!(is_clean.is_sorted() && is_clean[3] == is_clean[4], "{text}");
        if !is_clean[4] {
            continue;
        }
        for input in Sentences::new(grammar).with_mutations(&mut rng, 10) {
            let expected = earley::recognise(grammar, &input).map_err(|it| it.at);
            for (at, table) in tables.iter().enumerate().filter(|&(at, _)| is_clean[at]) {
                let found = plain_lr::parse(grammar, table, 0, &input).map(|_| ());
                assert_eq!(found, expected, "{} on {input:?}\n{text}", table.algorithm);
                checked[at] += 1;
            }
        }
    }
    assert!(checked[0] > 1000 && checked[0] < checked[1] && checked[1] < checked[2], "{checked:?}");
}

#[test]
fn canonical_states_have_an_action_for_just_the_tokens_that_can_come_next() {
    for (mut rng, text, subject) in grammars(300, Shape::default()) {
        let (grammar, table) = (&subject.grammar, subject.table(Lr1));
        if !table.conflicts.is_empty() {
            continue;
        }
        let (mut stack, mut earley) = (vec![StateId(0)], earley::Earley::new(grammar, 0));
        for token in Sentences::new(grammar).generate(&mut rng, 10) {
            let state = &table.states[stack[stack.len() - 1]];
            let tokens = grammar.tokens.ids().filter(|&it| state.action(it).is_some());
            assert_eq!(Vec::from_iter(tokens), earley.expected(), "{text}");
            earley.push(token);
            while let Some(action) = table.states[stack[stack.len() - 1]].action(token) {
                let symbol = match action {
                    Action::Reduce(id) => {
                        stack.truncate(stack.len() - grammar.productions[id].symbols.len());
                        Symbol::Rule(grammar.productions[id].rule)
                    }
                    _ => Symbol::Token(token),
                };
                stack.push(table.states[stack[stack.len() - 1]].after(symbol).unwrap());
                if symbol == Symbol::Token(token) {
                    break;
                }
            }
        }
    }
}

/// Walks both automata at once, so this holds for every input: wherever the canonical table has
/// an action, the other has the same.
pub fn acts_as_canonical(grammar: &Grammar, canonical: &LrTable, other: &LrTable) -> bool {
    let (mut pending, mut seen) = (vec![(StateId(0), StateId(0))], FastSet::default());
    while let Some(pair) = pending.pop() {
        if !seen.insert(pair) {
            continue;
        }
        let (exact, merged) = (&canonical.states[pair.0], &other.states[pair.1]);
        for token in grammar.terminals() {
            match (exact.action(token), merged.action(token)) {
                (Some(Action::Shift(this)), Some(Action::Shift(that))) => {
                    pending.push((this, that))
                }
                (None, Some(Action::Reduce(_))) => {}
                (this, that) if this == that => {}
                _ => return false,
            }
        }
        pending.extend(exact.gotos.iter().zip(&merged.gotos).map(|(this, that)| (this.1, that.1)));
    }
    true
}

#[test]
fn ielr_parses_exactly_as_canonical_lr1() {
    let mut needed_splitting = 0;
    for precedence in [false, true] {
        for (mut rng, text, subject) in
            grammars(500, Shape { rules: 6, precedence, ..Shape::default() })
        {
            let grammar = &subject.grammar;
            let [lalr, ielr, canonical] = [Lalr, Ielr, Lr1].map(|it| subject.table(it));
            assert!(acts_as_canonical(grammar, &canonical, &ielr), "{text}");
            // Precedence can cut off a canonical state, conflict and all, that IELR has merged.
            let [is_clean, is_clean_too] = [&ielr, &canonical].map(|it| it.conflicts.is_empty());
            assert!(is_clean == is_clean_too || precedence && is_clean_too, "{text}");
            needed_splitting += usize::from(!acts_as_canonical(grammar, &canonical, &lalr));
            if subject.loops(&ielr) || subject.loops(&canonical) {
                continue;
            }
            for input in Sentences::new(grammar).with_mutations(&mut rng, 6) {
                let parse = |table| plain_lr::parse(grammar, table, 0, &input);
                assert_eq!(parse(&ielr), parse(&canonical), "{input:?}\n{text}");
            }
        }
    }
    assert!(needed_splitting > 50, "{needed_splitting}");
}

#[test]
fn the_lookaheads_of_complete_items_are_those_of_the_table() {
    for (_, text, subject) in grammars(150, Shape { precedence: true, ..Shape::default() }) {
        for table in [Lalr, Ielr, Lr1].map(|it| subject.table(it)) {
            let mut item_sets = ItemSets::new(&subject.grammar, &subject.sets, &table);
            for (id, state) in table.states.iter_with_ids() {
                for (item, lookaheads) in item_sets.closure(id) {
                    let reduction = state.reductions.iter().find(|it| it.0 == item.production);
                    let (Some((_, kept)), []) = (reduction, item.rest(&subject.grammar)) else {
                        continue;
                    };
                    let mut all = kept.clone();
                    let conflicts = table
                        .conflicts
                        .iter()
                        .filter(|it| it.state == id && it.reductions.contains(&item.production));
                    let resolutions = table
                        .resolutions
                        .iter()
                        .filter(|it| it.state == id && it.production == item.production);
                    conflicts
                        .map(|it| it.token)
                        .chain(resolutions.map(|it| it.token))
                        .for_each(|it| _ = all.insert(it));
                    assert_eq!(lookaheads, Some(all), "{text}");
                }
            }
        }
    }
}

/// Whether the parser, from the stack that some goto leaves, reduces past all reason.
fn runs_away(grammar: &Grammar, table: &LrTable, token: TokenId, mut stack: Vec<StateId>) -> bool {
    (0..500).all(|_| {
        let state = &table.states[stack[stack.len() - 1]];
        let action = state.action(token).or(state.default_reduction.map(Action::Reduce));
        let Some(Action::Reduce(id)) = action else { return false };
        stack.truncate(stack.len().saturating_sub(grammar.productions[id].symbols.len()));
        let next =
            stack.last().and_then(|&top| table.states[top].goto(grammar.productions[id].rule));
        stack.extend(next);
        next.is_some()
    })
}

#[test]
fn a_loop_is_reported_just_when_there_is_one() {
    let mut looping = 0;
    for (_, text, subject) in
        grammars(600, Shape { precedence: true, cycles: true, ..Shape::default() })
    {
        let (grammar, table) = (&subject.grammar, subject.table(Lalr));
        let expected = table.states.iter_with_ids().any(|(id, state)| {
            state.gotos.iter().any(|&(_, target)| {
                let mut tokens = grammar.terminals().chain([TokenId::INVALID]);
                tokens.any(|token| runs_away(grammar, &table, token, vec![id, target]))
            })
        });
        assert_eq!(subject.loops(&table), expected, "{text}");
        looping += usize::from(expected);
    }
    assert!(looping > 10, "{looping}");
}
