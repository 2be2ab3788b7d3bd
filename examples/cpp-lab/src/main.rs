//! The front end of a small compiler, in three parts.
//!
//! `cpp-lab` runs them all on the lab's samples. `cpp-lab tokens FILE`, `cpp-lab parse FILE` and
//! `cpp-lab quadruples EXPRESSION` run one.

mod translation;

use std::process::ExitCode;
use std::{env, fs};

use cpp::TokenKind;
use takin_runtime::include_grammar;
use translation::Translation;

include_grammar!(cpp);
include_grammar!(quadruples);

fn category(kind: TokenKind, text: &str) -> &'static str {
    match (kind, text) {
        (TokenKind::id, _) => "identifier",
        (TokenKind::constant, _) => "constant",
        (_, "(" | ")" | "[" | "]" | "{" | "}" | ";" | ",") => "delimiter",
        _ if text.starts_with(char::is_alphabetic) => "keyword",
        _ => "operator",
    }
}

/// Each of the three parts returns whether its input was right.
fn print_tokens(source: &str) -> bool {
    let (mut line, mut counted, mut is_right) = (1, 0, true);
    for token in cpp::tokens(source) {
        match token {
            Ok(token) => {
                line += source[counted..token.span.start].matches('\n').count();
                counted = token.span.start;
                println!("{line} {} {}", category(token.kind, token.text), token.text);
            }
            Err(error) => {
                println!("{error}");
                is_right = false;
            }
        }
    }
    is_right
}

fn print_verdict(source: &str) -> bool {
    let errors = cpp::parse_recovering(source).errors;
    println!("{}", if errors.is_empty() { "YES" } else { "NO" });
    for error in &errors {
        println!("{error}");
    }
    errors.is_empty()
}

fn print_quadruples(expression: &str) -> bool {
    let mut code = Translation::default();
    let outcome = quadruples::parse(expression, &mut code);
    match &outcome {
        Ok(value) => println!("{}\n{value}", code.quadruples.join(" ")),
        Err(error) => println!("{error}"),
    }
    outcome.is_ok()
}

fn run_lab() -> bool {
    println!("== The tokens of sample.cpp");
    print_tokens(include_str!("../sample.cpp"));
    println!("\n== sample.cpp");
    print_verdict(include_str!("../sample.cpp"));
    println!("\n== sample-errors.cpp");
    print_verdict(include_str!("../sample-errors.cpp"));
    println!("\n== 5+2*(4-1)+8/(4-2)");
    print_quadruples("5+2*(4-1)+8/(4-2)")
}

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let read = |path| fs::read_to_string(path).map_err(|cause| format!("{path}: {cause}"));
    let outcome = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => Ok(run_lab()),
        ["tokens", path] => read(path).map(|source| print_tokens(&source)),
        ["parse", path] => read(path).map(|source| print_verdict(&source)),
        ["quadruples", expression] => Ok(print_quadruples(expression)),
        _ => Err("usage: cpp-lab [tokens FILE | parse FILE | quadruples EXPRESSION]".to_owned()),
    };
    match outcome {
        Ok(is_right) => ExitCode::from(u8::from(!is_right)),
        Err(message) => {
            eprintln!("{message}");
            ExitCode::from(2)
        }
    }
}
