//! Direct code, the table loop, the careful engine and the interpreter of `takin parse` must give
//! the same values and errors, run the same actions, and drop every value. The lexer as code must
//! find the tokens that its tables find.

mod inputs;
mod log;

use fastrand::Rng;
use inputs::Inputs;
use log::{Digest, Log, Refusal};
use takin::grammar::TokenId;
use takin::pack;
use takin::pipeline::{Options, Pipeline, Table};
use takin_runtime::internal::{Interpreter, TokenSource};
use takin_runtime::v1::{Kind, Method};
use takin_runtime::{Error, ErrorKind, Token};

type Parse = fn(&str, &Log) -> Result<u64, Error<Refusal>>;

/// Each token or error of a text.
type Lex = fn(&str) -> Vec<Lexed>;
type Lexed = Result<(u32, std::ops::Range<usize>), (ErrorKind, String)>;

struct Case {
    name: &'static str,
    grammar: &'static str,
    /// For each start symbol: direct code, the table loop and the careful engine; then the last two
    /// with a limit on depth.
    parsers: &'static [[Parse; 5]],
    /// As code, and as tables.
    lexers: [Lex; 2],
}

macro_rules! cases {
    ($($name:ident: $($start:ident)*;)*) => {$(
        // The random actions are not written to please a lint.
        #[allow(unused, nonstandard_style, clippy::all)]
        mod $name {
            use super::*;

            pub mod direct { include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_direct.rs")); }
            pub mod tables { include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_tables.rs")); }

            #[test]
            fn agrees() {
                check(&Case {
                    name: stringify!($name),
                    grammar: include_str!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".grm")),
                    parsers: &[$([
                        |text, log| Ok(direct::$start::parse(text, log)?.digest()),
                        |text, log| Ok(tables::$start::parse(text, log)?.digest()),
                        |text, log| Ok(tables::$start::parser(log).observe(|_| ()).parse(text)?.digest()),
                        |text, log| Ok(tables::$start::parser(log).max_depth(5).parse(text)?.digest()),
                        |text, log| {
                            Ok(tables::$start::parser(log).max_depth(5).observe(|_| ()).parse(text)?.digest())
                        },
                    ]),*],
                    lexers: [
                        |text| tables::tokens(text).map(token).collect(),
                        |text| tables::tokens(text).keep_skipped().map(token).collect(),
                    ],
                });
            }
        }
    )*};
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

fn describe<E: std::fmt::Display>(error: &Error<E>) -> (ErrorKind, String) {
    (error.kind(), format!("{error} {:?} {:?}", error.span(), error.expected()))
}

fn token<K: Kind>(item: Result<Token<'_, K>, Error>) -> Lexed {
    item.map(|token| (token.kind.id(), token.span)).map_err(|error| describe(&error))
}

/// What all of `parsers` make of `text`.
fn agreed_outcome(parsers: &[Parse; 5], text: &str) -> Result<u64, (ErrorKind, String)> {
    let [direct, tables, careful, limited, careful_limited] = parsers.map(|parse| {
        let log = Log::default();
        let outcome = parse(text, &log).map_err(|error| describe(&error));
        assert_eq!(log.nodes_alive(), 0, "values outlive the parse of {text:?}");
        (outcome, log.actions.into_inner())
    });
    assert_eq!(direct, tables, "direct code and the table loop, on {text:?}");
    assert_eq!(tables, careful, "the table loop and the careful engine, on {text:?}");
    assert_eq!(limited, careful_limited, "with a limit on depth, on {text:?}");
    direct.0
}

fn check(case: &Case) {
    let mut pipeline = Pipeline::default();
    let name = format!("{}.grm", case.name);
    let grammar = pipeline.load_text(&name, case.grammar, &Options::default()).unwrap();
    let analysis = pipeline.analyse(&grammar).unwrap();
    let (language, lexer) = (pack::language(&grammar), analysis.lexer.as_ref().unwrap());
    let table: &dyn Method = match &analysis.table {
        Table::Lr(table) => &pack::lr(&grammar, table),
        Table::Ll(table) => &pack::ll(&grammar, table),
        Table::Operator(table) => &pack::operator(&grammar, table),
    };
    let lexer_tables = pack::lexer(&grammar, lexer);
    let hooked = grammar.lexer.rules.iter().any(|rule| rule.scan_hook.is_some());

    let rng = &mut Rng::with_seed(5);
    let inputs = Inputs::new(rng, &grammar, &lexer.dfa);
    let soups: Vec<String> = (0..250).map(|_| inputs.soup(rng)).collect();
    for text in &soups {
        let [code, mut tables] = case.lexers.map(|lex| lex(text));
        tables.retain(|it| !it.as_ref().is_ok_and(|it| grammar.tokens[TokenId(it.0)].is_skipped));
        assert_eq!(code, tables, "the lexers, on {text:?}");
    }
    let (mut accepted, mut refused) = (0, 0);
    for ((entry, &start), parsers) in (0..).zip(&grammar.starts).zip(case.parsers) {
        for text in inputs.sentences(rng, start, 90).iter().chain(&soups[..40]) {
            let error = agreed_outcome(parsers, text).err();
            *(if error.is_none() { &mut accepted } else { &mut refused }) += 1;
            // The interpreter runs no action, and no hook: the one here ends at a quote.
            let needs_rust = error.as_ref().is_some_and(|it| it.0 == ErrorKind::Action);
            if !(needs_rust || hooked && text.contains('"')) {
                let source = TokenSource::Lexer(&lexer_tables);
                let interpreter =
                    Interpreter { entry, ..Interpreter::new(&language, table, source) };
                let errors = interpreter.run(text.as_str()).errors;
                assert_eq!(errors.first().map(describe), error, "the interpreter, on {text:?}");
            }
        }
    }
    // Resolving its conflicts can leave a random grammar with hardly a sentence.
    assert!(accepted.min(refused) >= 10 || case.name.starts_with("random"), "{accepted} {refused}");
}

#[test]
fn deep_nesting_needs_no_call_stack() {
    let text = "(-".repeat(100_000) + "1" + &")".repeat(100_000);
    let log = Log::default();
    assert!(arithmetic::direct::parse(&text, &log).is_ok());
    assert!(arithmetic::direct::parse(&text[..300_000], &log).is_err());
    assert!(json_ll1::direct::parse(&("[".repeat(100_000) + &"]".repeat(100_000)), &log).is_ok());
    assert_eq!(log.nodes_alive(), 0);
}

/// Without remembered failures this takes 10^10 steps.
#[test]
fn code_does_not_scan_unclosed_comments_again_and_again() {
    let text = "a /* ".repeat(60_000) + "a";
    assert!(statements::direct::expression::parse(&text, &Log::default()).is_ok());
}
