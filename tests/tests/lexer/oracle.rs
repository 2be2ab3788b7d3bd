//! Random lexers against the regex crate, and their DFAs against a plain minimiser.

use std::collections::BTreeMap;

use fastrand::Rng;
use regex::Regex;
use takin::analyse::lexer::Dfa;
use takin_runtime::v1::INVALID;
use takin_tests::random_pattern::{pattern, text};

use crate::{Built, build, try_build};

/// The first rule with the longest match, by trying every prefix.
fn longest_match(rules: &[Regex], text: &str) -> Option<(String, usize)> {
    let mut ends = (1..=text.len()).rev().filter(|&end| text.is_char_boundary(end));
    ends.find_map(|end| {
        let rule = rules.iter().position(|rule| rule.is_match(&text[..end]))?;
        Some((format!("T{rule}"), end))
    })
}

fn assert_agrees(built: &Built, patterns: &[String], rules: &[Regex], text: &str) {
    let mut at = 0;
    for lexeme in built.lexemes(text) {
        assert_eq!(lexeme.span.start, at);
        let length = text[lexeme.span.range()].len();
        let found = (lexeme.token != INVALID).then(|| (built.name(lexeme.token).into(), length));
        assert_eq!(found, longest_match(rules, &text[at..]), "{patterns:?} on {text:?} at {at}");
        at += length;
    }
    assert_eq!(at, text.len());
}

/// The number of states that Moore's algorithm tells apart.
fn distinct_states(dfa: &Dfa) -> usize {
    let mut classes: Vec<usize> =
        dfa.states.iter().map(|it| it.accepts.map_or(0, |rule| rule.0 as usize + 1)).collect();
    let mut count = 0;
    loop {
        let mut numbers = BTreeMap::new();
        let refined = dfa.states.iter().zip(&classes).map(|(state, &class)| {
            let row: Vec<_> =
                (0..=255).map(|byte| state.next(byte).map(|it| classes[it.0 as usize])).collect();
            let next = numbers.len();
            *numbers.entry((class, row)).or_insert(next)
        });
        classes = refined.collect();
        if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
            return count;
        }
    }
}

#[test]
fn random_lexers_take_the_longest_match_with_a_minimal_dfa() {
    let mut rng = Rng::with_seed(1);
    let mut checked = 0;
    for _ in 0..200 {
        let patterns: Vec<String> = (0..rng.usize(1..4)).map(|_| pattern(&mut rng)).collect();
        let declare = |(at, pattern)| format!("%token T{at} = r\"{pattern}\"\n");
        let (built, diagnostics) = try_build(&String::from_iter((0..).zip(&patterns).map(declare)));
        let Some(built) = built else {
            assert!(diagnostics.contains("is shadowed"), "{diagnostics}");
            continue;
        };
        let rules: Vec<Regex> =
            patterns.iter().map(|it| Regex::new(&format!("^(?:{it})$")).unwrap()).collect();
        for _ in 0..12 {
            assert_agrees(&built, &patterns, &rules, &text(&mut rng, 10));
        }
        let Built { lexer, .. } = built;
        if lexer.subsets.dfa.states.len() < 60 {
            assert_eq!(lexer.dfa.states.len(), distinct_states(&lexer.subsets.dfa), "{patterns:?}");
        }
        checked += 1;
    }
    assert!(checked > 150);
}

#[test]
fn unicode_names_agree_with_the_regex_crate_and_stay_small() {
    let patterns = [r"\p{XID_Start}\p{XID_Continue}*".to_owned()];
    let built = build(&format!("%token T0 = r\"{}\"", patterns[0]));
    let rules = [Regex::new(&format!("^(?:{})$", patterns[0])).unwrap()];
    let mut rng = Rng::with_seed(2);
    for _ in 0..3000 {
        let ends = ['\u{7f}', '\u{7ff}', '\u{3000}', '\u{ffff}', '\u{1ffff}', char::MAX];
        let text =
            String::from_iter([0, 1].map(|_| rng.choice(ends).map(|it| rng.char(..=it)).unwrap()));
        assert_agrees(&built, &patterns, &rules, &text);
    }
    let moves = &built.tables.transitions;
    let tables = [&moves.rows, &moves.targets, &moves.run_ends, &moves.run_targets];
    let bytes: usize = tables.iter().map(|cells| cells.bytes().len()).sum();
    assert!(bytes < 20_000, "{bytes} bytes");
}
