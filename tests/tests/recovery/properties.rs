//! For any grammar, entries and input: recovery ends, and its repairs make a sentence.

use fastrand::Rng;
use takin::grammar::TokenId;
use takin_runtime::{Error, Repair};
use takin_tests::earley;
use takin_tests::packed::{LR_ALGORITHMS, Packed};
use takin_tests::random_grammar::{RandomGrammar, Shape};
use takin_tests::sentences::Sentences;

fn random_declarations(rng: &mut Rng, tokens: &[char]) -> String {
    let token = |rng: &mut Rng| format!("'{}'", tokens[rng.usize(..tokens.len())]);
    let mut text = format!("%default_reductions {}\n", ["most", "accepting"][rng.usize(..2)]);
    text += &[
        format!("%cost never {}\n", token(rng)),
        format!("%cost 3 {}\n", token(rng)),
        String::new(),
    ][rng.usize(..3)];
    for _ in 0..rng.usize(..5) {
        text += "%on_error";
        if rng.bool() {
            text += &format!(" expecting {}", token(rng));
        }
        if rng.bool() {
            text += &format!(" found {}{}", token(rng), if rng.bool() { " $end" } else { "" });
        }
        if rng.u8(..4) == 0 {
            text += " in A";
        }
        text += &match rng.u8(..10) {
            0 => " => stop \"stop\"\n".to_owned(),
            1..4 => " => skip \"skip\"\n".to_owned(),
            _ => format!(" => insert {} \"insert\"\n", token(rng)),
        };
    }
    text
}

/// Gives some rules an alternative with `error`.
fn with_error_rules(rng: &mut Rng, rules: &str, tokens: &[char]) -> String {
    let add = |line: &str| match line.strip_suffix(" ;") {
        Some(rule) if rng.u8(..3) == 0 && rng.bool() => format!("{rule} | error ;\n"),
        Some(rule) if rng.u8(..3) == 0 => format!("{rule} | error '{}' ;\n", tokens[0]),
        _ => format!("{line}\n"),
    };
    rules.lines().map(add).collect()
}

fn repaired(packed: &Packed, text: &str, errors: &[Error]) -> Vec<TokenId> {
    let (mut input, mut output) = (packed.scan(text).into_iter().peekable(), Vec::new());
    for repair in errors.iter().flat_map(Error::repairs) {
        let reached = match repair {
            Repair::Insert { at, .. } => *at,
            Repair::Delete { span, .. } => span.start,
            Repair::Retract { span, .. } => span.end,
            _ => panic!("LR assumes no rule"),
        };
        while let Some((token, _)) = input.next_if(|(_, span)| span.end <= reached) {
            output.push(token);
        }
        match repair {
            Repair::Insert { token, .. } => output.push(packed.token(token.name())),
            Repair::Delete { span, .. } => assert_eq!(&input.next().unwrap().1.range(), span),
            Repair::Retract { tokens, .. } => output.truncate(output.len() - tokens),
            _ => {}
        }
    }
    output.extend(input.map(|(token, _)| token));
    output
}

#[test]
fn recovery_ends_and_its_repairs_make_a_sentence() {
    let (mut rng, mut finished) = (Rng::with_seed(5), 0);
    for round in 0..200 {
        let shape = Shape { precedence: round % 4 == 0, ..Shape::default() };
        let random = RandomGrammar::new(&mut rng, shape);
        let (tokens, mut rules) = (random.tokens(), random.text());
        if round % 3 == 0 {
            rules = with_error_rules(&mut rng, &rules, &tokens);
        }
        let grammar = random_declarations(&mut rng, &tokens) + &rules;
        let Some(packed) = Packed::under(LR_ALGORITHMS[round % 5], "test.grm", &grammar) else {
            continue;
        };
        let sentences = Sentences::new(&packed.grammar);
        for size in 0..8 {
            let sentence = sentences.generate(&mut rng, size);
            let mutant = (0..size % 4).fold(sentence, |it, _| sentences.mutate(&mut rng, &it));
            let mut text = sentences.text(&mutant, "");
            if size % 3 == 2 {
                text.insert(rng.usize(..=text.len()), '?');
            }
            let recovered = packed.recover(&text);
            let first = packed.parse(&text).errors.pop();
            assert_eq!(recovered.errors.first().map(Error::span), first.map(|it| it.span()));
            assert_eq!(recovered.tree.unwrap().to_string(), text);
            assert_eq!(recovered.errors, packed.recover(&text).errors);
            if recovered.is_finished {
                let sentence = repaired(&packed, &text, &recovered.errors);
                let verdict = earley::recognise(&packed.grammar, &sentence);
                assert!(verdict.is_ok(), "{grammar}{text}\n{:?}", packed.errors(&text));
                finished += usize::from(!recovered.errors.is_empty());
            }
        }
    }
    assert!(finished > 600, "{finished}");
}

#[test]
fn garbage_is_repaired_into_a_sentence() {
    let packed = Packed::new(
        "%cost never 'n' %% v: 'n' | '[' sep(v, ',') ']' | '{' sep(pair, ',') '}'; pair: 'n' ':' v;",
    );
    let mut rng = Rng::with_seed(6);
    for length in [30, 100, 300, 3000] {
        let noise =
            (0..length).map(|_| rng.choice("nn[[]{},,:?".chars().collect::<Vec<_>>()).unwrap());
        let text = String::from_iter(['['].into_iter().chain(noise));
        let recovered = packed.recover(&text);
        assert!(recovered.is_finished);
        let sentence = repaired(&packed, &text, &recovered.errors);
        let words = sentence.iter().map(|&token| packed.grammar.tokens[token].name.as_str());
        assert!(packed.parse(&String::from_iter(words)).is_finished, "{text}");
    }
}
