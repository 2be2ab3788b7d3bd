//! Packed tables against those they were packed from, and the engine against plain oracles.

use fastrand::Rng;
use takin::Algorithm;
use takin::analyse::lr::Action;
use takin::grammar::TokenId;
use takin_runtime::Event;
use takin_runtime::internal::{Interpreter, LrAction};
use takin_tests::loaded::{corpus, read_lossy};
use takin_tests::packed::{LR_ALGORITHMS, Packed};
use takin_tests::random_grammar::{RandomGrammar, Shape};
use takin_tests::sentences::Sentences;
use takin_tests::{earley, plain_lr};

fn assert_cells_are_kept(Packed { grammar, table, tables, .. }: &Packed) {
    for (id, state) in table.states.iter_with_ids() {
        for token in grammar.tokens.ids() {
            let action = match state.action(token).or(state.default_reduction.map(Action::Reduce)) {
                Some(Action::Shift(target)) => LrAction::Shift(target.0),
                Some(Action::Reduce(production)) => LrAction::Reduce(production.0),
                Some(Action::Accept) => LrAction::Accept,
                Some(Action::Forbid) | None => LrAction::Error,
            };
            assert_eq!(tables.action(id.0, token.0), action);
        }
        for &(rule, target) in &state.gotos {
            assert_eq!(tables.goto(id.0, rule.0), target.0);
        }
        assert_eq!(tables.only_reduction(id.0), state.only_reduction().map(|it| it.0));
    }
}

#[test]
fn packing_keeps_every_cell() {
    let (mut rng, mut displaced, mut whole) = (Rng::with_seed(1), 0, 0);
    let shape =
        Shape { rules: 22, tokens: 24, alternatives: 5, precedence: true, ..Shape::default() };
    for round in 0..60 {
        let text = RandomGrammar::new(&mut rng, shape).text();
        let Some(packed) = Packed::under(LR_ALGORITHMS[round % 5], "test.y", &text) else {
            continue;
        };
        assert_cells_are_kept(&packed);
        *(if packed.tables.actions.columns.is_empty() { &mut whole } else { &mut displaced }) += 1;
    }
    assert!(displaced >= 5 && whole >= 5, "{displaced} displaced, {whole} whole");
}

#[test]
#[ignore = "needs TAKIN_CORPUS"]
fn packing_keeps_every_cell_of_postgresql() {
    let text = read_lossy(&corpus().join("postgres.y"));
    assert_cells_are_kept(&Packed::under(Algorithm::Ielr, "postgres.y", &text).unwrap());
}

#[test]
fn errors_have_the_place_and_the_expected_tokens_of_a_naive_recogniser() {
    let (mut rng, mut rejected) = (Rng::with_seed(2), 0);
    for round in 0..600 {
        let defaults = ["most", "consistent", "accepting"][round % 3];
        let rules = RandomGrammar::new(&mut rng, Shape::default()).text();
        let text = format!("%default_reductions {defaults}\n{rules}");
        let packed = Packed::under(LR_ALGORITHMS[round % 5], "test.grm", &text);
        let Some(packed) = packed.filter(|it| it.table.conflicts.is_empty()) else { continue };
        let sentences = Sentences::new(&packed.grammar);
        for tokens in sentences.with_mutations(&mut rng, 10) {
            let input = sentences.text(&tokens, "");
            let actual = packed.parse(&input).errors.pop().map(|error| {
                let mut expected: Vec<TokenId> =
                    error.expected().iter().map(|it| packed.token(it.name())).collect();
                expected.sort();
                assert_eq!(error.is_incomplete(), error.span().start == tokens.len());
                (error.span().start, expected)
            });
            let mut oracle = earley::recognise(&packed.grammar, &tokens).err();
            oracle.iter_mut().for_each(|rejection| rejection.expected.sort());
            assert_eq!(actual, oracle.map(|it| (it.at, it.expected)), "{text}{input}");
            rejected += usize::from(actual.is_some());
        }
    }
    assert!(rejected > 1000, "{rejected}");
}

#[test]
fn resolved_conflicts_parse_as_in_the_textbook_driver() {
    let (mut rng, mut accepted) = (Rng::with_seed(3), 0);
    for round in 0..300 {
        let shape = Shape { precedence: true, cycles: true, ..Shape::default() };
        let text = RandomGrammar::new(&mut rng, shape).text();
        let Some(packed) = Packed::under(LR_ALGORITHMS[round % 5], "test.y", &text) else {
            continue;
        };
        let sentences = Sentences::new(&packed.grammar);
        for tokens in sentences.with_mutations(&mut rng, 8) {
            let (input, mut applied) = (sentences.text(&tokens, ""), Vec::new());
            let mut observer = |event: Event<'_>| applied.push(event.to_string());
            let parser = Interpreter { on_event: Some(&mut observer), ..packed.interpreter(false) };
            let error = parser.run(input.as_str()).errors.pop();
            let actual = error.map_or(Ok(applied), |error| Err(error.span().start));
            let describe = |it| packed.grammar.describe(it, None).replace('\'', "");
            let oracle = plain_lr::parse(&packed.grammar, &packed.table, 0, &tokens)
                .map(|productions| productions.into_iter().map(describe).collect());
            assert_eq!(actual, oracle, "{text}{input}");
            accepted += usize::from(actual.is_ok());
        }
    }
    assert!(accepted > 1000, "{accepted}");
}

#[test]
fn a_rule_may_shift_the_end_of_the_input() {
    let packed = Packed::new("%% line: 'a'+ ';' | 'a'+ $end;");
    assert_eq!(packed.parse("aa").tree.unwrap().root().children().len(), 2);
    assert!(packed.parse("aa").is_finished && packed.parse("aa;").is_finished);
    assert!(!packed.parse("").is_finished);
}

#[test]
fn shifting_the_end_for_ever_is_an_error() {
    for rules in ["s: a; a: a $end | 'x';", "s: 'x' a; a: $end a | 'y';"] {
        let packed = Packed::new(&format!("%% {rules}"));
        assert!(packed.parse("x").errors[0].is_incomplete(), "{rules}");
        assert_eq!(packed.recover("x").errors.len(), 1, "{rules}");
    }
}
