//! Generated code with tree-building actions: every method and every path returns what canonical
//! LR(1) does, and the fast and the careful path run the same actions before an error.

use std::ops::Range;

use fastrand::Rng;
use takin::pipeline::grammar_from_text;
use takin_runtime::Error;
use takin_tests::sentences::Sentences;

fn node(log: &mut Vec<String>, name: &str, span: Range<usize>, children: &[&str]) -> String {
    log.push(name.to_owned());
    format!("{name}@{span:?}({})", children.join(" "))
}

/// What the three ways of parsing make of one input.
struct Outcomes {
    /// With the actions that ran.
    fast: (Result<String, Error>, Vec<String>),
    careful: (Result<String, Error>, Vec<String>),
    /// The value, the errors and the actions, of the fast path and then of the careful one.
    recovered: [(Option<String>, Vec<Error>, Vec<String>); 2],
}

type Parse = fn(&str) -> Outcomes;

macro_rules! parsers {
    ($file:tt $starts:tt $($module:ident $algorithm:ident)*) => {
        $(parsers!(@one $file $starts $module $algorithm);)*
    };
    (@one $file:tt [$($start:ident)*] $module:ident $algorithm:ident) => {
        mod $module {
            use super::{Outcomes, Parse, node};

            takin_macros::grammar! { %algorithm $algorithm %include $file %% }

            pub const ALL: &[Parse] = &[$(|text| {
                let [mut one, mut two, mut three, mut four] = [const { Vec::new() }; 4];
                let fast = $start::parse_recovering(text, &mut three);
                let careful = $start::parser(&mut four).observe(|_| ()).parse_recovering(text);
                Outcomes {
                    fast: ($start::parse(text, &mut one), one),
                    careful: ($start::parser(&mut two).observe(|_| ()).parse(text), two),
                    recovered: [(fast.value, fast.errors, three), (careful.value, careful.errors, four)],
                }
            }),*];
        }
    };
}

parsers! {
    "tests/topdown/grammars/top_down.grm" [a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 a10]
    top_down_lr1 lr1 ll1 ll1 descent descent
}
parsers! {
    "tests/topdown/grammars/operator.grm" [a0 a1 a2 a3 a4 a5]
    operator_lr1 lr1 operator operator
}

/// Calls `check` on the outcomes under `method` and under canonical LR(1).
fn compare(text: &str, method: &[Parse], canonical: &[Parse], check: fn(&Outcomes, &Outcomes)) {
    let grammar = grammar_from_text("test.grm", text).unwrap();
    let (sentences, mut rng) = (Sentences::new(&grammar), Rng::with_seed(7));
    assert_eq!(grammar.starts.len(), method.len());
    for (entry, &start) in grammar.starts.iter().enumerate() {
        for size in 0..40 {
            let sentence = sentences.generate_from(start, &mut rng, size);
            for tokens in [sentences.mutate(&mut rng, &sentence), sentence] {
                let input = sentences.text(&tokens, "");
                let (ours, theirs) = (method[entry](&input), canonical[entry](&input));
                assert_eq!(
                    ours.fast.0.as_ref().ok(),
                    theirs.fast.0.as_ref().ok(),
                    "a{entry} {input}"
                );
                assert_eq!(ours.fast, ours.careful, "a{entry} {input}");
                assert_eq!(ours.recovered[0], ours.recovered[1], "a{entry} {input}");
                if ours.fast.0.is_ok() {
                    assert_eq!(ours.fast.1, theirs.fast.1, "a{entry} {input}");
                }
                check(&ours, &theirs);
            }
        }
    }
}

#[test]
fn top_down_code_agrees_with_canonical_lr() {
    for method in [ll1::ALL, descent::ALL] {
        compare(
            include_str!("grammars/top_down.grm"),
            method,
            top_down_lr1::ALL,
            |ours, theirs| {
                assert_eq!(ours.fast.0, theirs.fast.0);
                assert!(ours.recovered[0].0.is_some());
            },
        );
    }
}

#[test]
fn operator_code_agrees_with_canonical_lr() {
    compare(include_str!("grammars/operator.grm"), operator::ALL, operator_lr1::ALL, |ours, _| {
        assert!(ours.fast.0.is_ok() || ours.fast.1.is_empty(), "actions ran on a wrong input");
    });
}
