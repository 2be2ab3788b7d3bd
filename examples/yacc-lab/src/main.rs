//! Prints the productions that each method applies, with the errors between them.
//!
//! `yacc-lab` runs the four methods on the lab's inputs, `yacc-lab METHOD` runs one of them, and
//! `yacc-lab METHOD INPUT` runs it on yours.

use std::env;
use std::process::ExitCode;

use takin_runtime::{Error, Event, Recovered, include_grammar};

include_grammar!(descent);
include_grammar!(ll1);
include_grammar!(lr1);
include_grammar!(lalr);
include_grammar!(ielr);
include_grammar!(yacc);

const LETTERS: [&str; 2] = ["(n+(n-n)*(n+n))/(n-n)", "(n+(n-)*(n+n)))/(nn-n"];
const DIGITS: [&str; 2] = ["(1+(2-3)*(4+5))/(6-7)", "(1+(2-)*(3+4)))/(56-7"];

struct Method {
    name: &'static str,
    title: &'static str,
    /// A correct one and a faulty one.
    inputs: [&'static str; 2],
    /// Returns whether the parser reached the end of the input.
    parse: fn(&str) -> bool,
}

/// The lab's four, then two more that have the error entries of `lr1`.
const METHODS: [Method; 6] = [
    Method {
        name: "descent",
        title: "Recursive descent",
        inputs: LETTERS,
        parse: |text| finished(descent::parser(ignore).observe(print_all).parse_recovering(text)),
    },
    Method {
        name: "ll1",
        title: "LL(1)",
        inputs: LETTERS,
        parse: |text| {
            let parsed = ll1::parser(ignore).observe(print_all).parse_recovering(text);
            !parsed.errors.iter().any(is_trailing_input) && finished(parsed)
        },
    },
    Method {
        name: "lr1",
        title: "Canonical LR(1)",
        inputs: LETTERS,
        parse: |text| finished(lr1::parser(print).observe(print_errors).parse_recovering(text)),
    },
    Method {
        name: "yacc",
        title: "YACC: LALR(1), stopping at the first error",
        inputs: DIGITS,
        parse: |text| yacc::parse(text, print).inspect_err(|error| println!("{error:#}")).is_ok(),
    },
    Method {
        name: "lalr",
        title: "LALR(1) with error entries",
        inputs: LETTERS,
        parse: |text| finished(lalr::parser(print).observe(print_errors).parse_recovering(text)),
    },
    Method {
        name: "ielr",
        title: "IELR(1) with error entries",
        inputs: LETTERS,
        parse: |text| finished(ielr::parser(print).observe(print_errors).parse_recovering(text)),
    },
];

/// Under the LR methods the grammar's actions print the productions.
fn print(production: &str) {
    println!("{production}");
}

fn print_errors(event: Event<'_>) {
    if let Event::Error(_) = event {
        println!("{event}");
    }
}

/// Top-down, the actions run just as they do under LR. The lab asks instead for the productions
/// of the rewritten grammar, which an observer is told of.
fn ignore(_production: &str) {}

fn print_all(event: Event<'_>) {
    println!("{event}");
}

fn finished(parsed: Recovered<()>) -> bool {
    parsed.value.is_some()
}

/// An LL(1) parser whose stack is empty has nothing to read the rest of the input with.
fn is_trailing_input(error: &Error) -> bool {
    error.message().starts_with("trailing input")
}

fn run(method: &Method, text: &str) {
    if (method.parse)(text) {
        println!("ACCEPT");
    }
}

fn run_lab(methods: &[Method]) {
    for method in methods {
        for text in method.inputs {
            println!("== {}: {text}", method.title);
            run(method, text);
            println!();
        }
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let method = arguments.first().and_then(|name| METHODS.iter().find(|it| it.name == name));
    match (&arguments[..], method) {
        ([], _) => run_lab(&METHODS[..4]),
        ([_], Some(method)) => run_lab(std::slice::from_ref(method)),
        ([_, text], Some(method)) => run(method, text),
        _ => {
            eprintln!("usage: yacc-lab [{} [INPUT]]", METHODS.map(|it| it.name).join("|"));
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}
