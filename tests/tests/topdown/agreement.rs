//! On random grammars, each method that takes the grammar agrees with canonical LR(1) and with
//! Earley's recogniser, and its recovery ends with a sentence.

use fastrand::Rng;
use takin::Algorithm::{self, Descent, Ll1, Lr1, Operator};
use takin::analyse::{ll, operator};
use takin::grammar::TokenId;
use takin::pipeline::grammar_from_text;
use takin_runtime::{Error, Repair};
use takin_tests::earley::recognise;
use takin_tests::random_grammar::{RandomGrammar, Shape};
use takin_tests::sentences::Sentences;

use crate::harness::{Built, build};

/// Calls `check` on `count` grammars that `algorithm` takes.
fn for_grammars(
    algorithm: Algorithm,
    count: usize,
    mut text: impl FnMut(&mut Rng) -> String,
    mut check: impl FnMut(&str, &Built, &mut Rng),
) {
    let mut rng = Rng::with_seed(4);
    let mut taken = 0;
    while taken < count {
        let text = text(&mut rng);
        let Ok(grammar) = grammar_from_text("random.grm", &text) else { continue };
        let is_taken = match algorithm {
            Operator => operator::build(&grammar).is_ok_and(|table| table.conflicts.is_empty()),
            _ => ll::build(&grammar).is_ok_and(|table| table.is_ll1()),
        };
        if is_taken {
            taken += 1;
            check(&text, &build(&text, algorithm), &mut rng);
        }
    }
}

/// Grammars with several rules, since those with one are mostly finite languages.
fn random_text(rng: &mut Rng) -> String {
    let shape =
        Shape { rules: 4, tokens: 7, symbols: 3, precedence: rng.bool(), ..Shape::default() };
    loop {
        let grammar = RandomGrammar::new(rng, shape);
        if grammar.rules.len() > 1 && grammar.rules.iter().flatten().count() > 3 {
            return grammar.text();
        }
    }
}

/// `E -> E + E | - E | ...`, with a random precedence for each operator.
fn ambiguous_expressions(rng: &mut Rng) -> String {
    let (mut declarations, mut rule) = (String::new(), "E : 'n' | '(' E ')'".to_owned());
    for operator in 'a'..='d' {
        if operator == 'a' || rng.u8(..3) > 0 {
            declarations += ["\n%left", "\n%right", "\n%nonassoc"][rng.usize(..3)];
        }
        declarations += &format!(" '{operator}'");
        let closer = operator.to_ascii_uppercase();
        rule += &match rng.u8(..6) {
            0 => format!(" | '{operator}' E"),
            1 => format!(" | E '{operator}'"),
            2 => format!(" | E '{operator}' E '{closer}' E %prec '{operator}'"),
            _ => format!(" | E '{operator}' E"),
        };
    }
    format!("{declarations}\n%%\n{rule} ;")
}

fn same_trees(text: &str, built: &Built, canonical: &Built, rng: &mut Rng) {
    let sentences = Sentences::new(&built.grammar);
    for tokens in sentences.with_mutations(rng, 14) {
        let input = sentences.text(&tokens, "");
        assert_eq!(built.tree(&input), canonical.tree(&input), "`{input}` under\n{text}");
    }
}

#[test]
fn top_down_trees_are_those_of_canonical_lr() {
    for algorithm in [Ll1, Descent] {
        let (mut left_recursive, mut indirect) = (0, 0);
        for_grammars(algorithm, 200, random_text, |text, built, rng| {
            let canonical = build(text, Lr1);
            assert!(canonical.is_deterministic(), "LL(1), yet not LR(1):\n{text}");
            same_trees(text, built, &canonical, rng);
            let rewritten = &built.ll().rewritten;
            left_recursive += usize::from(rewritten.is_changed);
            indirect += usize::from(rewritten.markers.iter().any(|markers| markers.len() > 1));
        });
        assert!(left_recursive > 50 && indirect > 5, "{left_recursive} and {indirect} rewritten");
    }
}

#[test]
fn operator_trees_are_those_of_canonical_lr() {
    let mut compared = 0;
    let mut check = |text: &str, built: &Built, rng: &mut Rng| {
        let canonical = build(text, Lr1);
        if canonical.is_deterministic() {
            compared += 1;
            same_trees(text, built, &canonical, rng);
        }
    };
    for_grammars(Operator, 150, random_text, &mut check);
    for_grammars(Operator, 40, ambiguous_expressions, &mut check);
    assert!(compared > 150, "{compared} compared");
}

fn without_precedence(rng: &mut Rng) -> String {
    std::iter::repeat_with(|| random_text(rng)).find(|text| text.starts_with("%%")).unwrap()
}

#[test]
fn top_down_errors_have_the_place_and_the_tokens_of_earleys() {
    for algorithm in [Ll1, Descent] {
        for_grammars(algorithm, 80, without_precedence, |text, built, rng| {
            let sentences = Sentences::new(&built.grammar);
            for tokens in sentences.with_mutations(rng, 12) {
                let input = sentences.text(&tokens, "");
                let found = built.parse(&input).errors.pop().map(|error| {
                    let mut names: Vec<_> =
                        error.expected().iter().map(|it| it.name().to_owned()).collect();
                    names.sort();
                    (error.span().start, names)
                });
                let wanted = recognise(&built.grammar, &tokens).err().map(|rejection| {
                    let name = |&token: &TokenId| built.grammar.tokens[token].name.clone();
                    let mut names: Vec<_> = rejection.expected.iter().map(name).collect();
                    names.sort();
                    (rejection.at, names)
                });
                assert_eq!(found, wanted, "`{input}` under\n{text}");
            }
        });
    }
}

/// These grammars need not be LR(1), or even unambiguous.
#[test]
fn operator_precedence_accepts_exactly_the_language() {
    for_grammars(Operator, 150, without_precedence, |text, built, rng| {
        let sentences = Sentences::new(&built.grammar);
        for tokens in sentences.with_mutations(rng, 12) {
            let input = sentences.text(&tokens, "");
            let is_sentence = recognise(&built.grammar, &tokens).is_ok();
            assert_eq!(built.parse(&input).is_finished, is_sentence, "`{input}` under\n{text}");
        }
    });
}

fn with_random_entries(rng: &mut Rng) -> String {
    let text = without_precedence(rng);
    let tokens: Vec<char> = ('a'..='g').filter(|it| text.contains(&format!("'{it}'"))).collect();
    let mut entries = String::new();
    for _ in 0..rng.u8(..4) {
        let [one, other] = [(); 2].map(|()| tokens[rng.usize(..tokens.len())]);
        let condition = match rng.u8(..4) {
            0 => format!("expecting '{one}'"),
            1 => format!("found '{other}' $end"),
            2 => "in A".to_owned(),
            _ => String::new(),
        };
        let remedy = if rng.u8(..3) == 0 { "skip".to_owned() } else { format!("insert '{one}'") };
        entries += &format!("%on_error {condition} => {remedy} \"wrong\"\n");
    }
    entries + &text
}

/// `None` if a repair is more than tokens put in or left out.
fn repaired(input: &str, errors: &[Error]) -> Option<String> {
    let mut pieces: Vec<String> = input.chars().map(String::from).collect();
    let mut insertions = vec![String::new(); input.len() + 1];
    for repair in errors.iter().flat_map(Error::repairs) {
        match repair {
            Repair::Insert { token, at, .. } => insertions[*at] += token.name(),
            Repair::Delete { span, .. } => pieces[span.clone()].fill(String::new()),
            _ => return None,
        }
    }
    pieces.push(String::new());
    Some(insertions.iter().zip(&pieces).flat_map(|(new, old)| [&**new, &**old]).collect())
}

#[test]
fn recovery_ends_and_its_repairs_give_a_sentence() {
    for algorithm in [Ll1, Descent, Operator] {
        let (mut inputs, mut mended) = (0, 0);
        for_grammars(algorithm, 80, with_random_entries, |text, built, rng| {
            for length in 0..16 {
                let input: String = (0..length).map(|_| rng.char('a'..='h')).collect();
                let parsed = built.recover(&input);
                let context = format!("`{input}` by {algorithm} under\n{text}");
                assert_eq!(parsed.tree.unwrap().to_string(), input, "{context}");
                assert_eq!(parsed.errors.is_empty(), built.parse(&input).is_finished, "{context}");
                inputs += 1;
                let gave_up = algorithm == Operator && !parsed.is_finished;
                if let Some(sentence) = repaired(&input, &parsed.errors).filter(|_| !gave_up) {
                    assert!(built.parse(&sentence).is_finished, "`{sentence}` from {context}");
                    mended += 1;
                }
            }
        });
        let least = if algorithm == Operator { inputs / 2 } else { inputs };
        assert!(mended >= least, "{algorithm} mended {mended} of {inputs}");
    }
}
