//! The Rust files of the new crate.

use takin::emit::names::identifier;
use takin::grammar::{Grammar, Param, Type};

use super::draft::{Finished, MAIN_FILE};

const MAIN: &str = include_str!("templates/main.rs.in");

pub fn build_script() -> String {
    format!("fn main() {{\n    takin::build(\"src/{MAIN_FILE}\");\n}}\n")
}

/// `entry` is the index of the start symbol to parse.
pub fn main(finished: &Finished, entry: usize, sample: &str, has_ast: bool) -> String {
    let Finished { grammar, analysis } = finished;
    let dfa = analysis.lexer.iter().flat_map(|lexer| lexer.dfa.states.iter());
    let knows_line_ends = dfa.into_iter().any(|state| state.next(b'\n').is_some());
    let (text, first_argument) = match (grammar.settings.bytes, knows_line_ends) {
        (true, _) => ("input.as_slice()", "text"),
        (false, true) => ("String::from_utf8_lossy(&input)", "&text"),
        (false, false) => {
            ("String::from_utf8_lossy(&input)", r"text.trim_end_matches(['\r', '\n'])")
        }
    };
    let defaults = grammar.semantics.params.iter().map(|param| default_argument(grammar, param));
    let arguments: Vec<&str> = [first_argument].into_iter().chain(defaults).collect();
    let parser = match entry {
        0 => "grammar".to_owned(),
        _ => format!("grammar::{}", identifier(&grammar.rules[grammar.starts[entry]].name)),
    };
    // The sample comes last, so that nothing in it is taken for a placeholder.
    MAIN.replace("@MODULES@", if has_ast { "mod ast;\n" } else { "" })
        .replace("@TEXT@", text)
        .replace("@ARGUMENTS@", &arguments.join(", "))
        .replace("@PARSER@", &parser)
        .replace("@SAMPLE@", &format!("{sample:?}"))
}

fn default_argument(grammar: &Grammar, param: &Param) -> &'static str {
    match &grammar.semantics.types[param.value_type] {
        // The value may borrow from it, and a mutable reference serves for a shared one too.
        Type::Written { code, .. } if code.text.trim_start().starts_with('&') => {
            "Box::leak(Box::default())"
        }
        _ => "Default::default()",
    }
}
