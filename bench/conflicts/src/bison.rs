//! Runs Bison's search for counterexamples, and counts the conflicts it shows to be ambiguous.
//!
//! `--report=counterexamples` is the search of `-Wcounterexamples`, with each result filed under
//! its state. Bison gives up on one conflict after five seconds, and is stopped altogether after
//! [`PATIENCE`]; it is then credited with every conflict. It searches once for all the tokens of
//! a reduce/reduce conflict, and is credited with them all.

use std::collections::BTreeSet;
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use takin::grammar::{Format, Grammar, Symbol};

const PATIENCE: Duration = Duration::from_secs(15 * 60);

/// `None` if Bison had to be stopped.
pub fn ambiguous_conflicts(path: &Path, grammar: &Grammar) -> Result<Option<usize>, String> {
    let folder = std::env::temp_dir().join(format!("takin-conflicts-{}", std::process::id()));
    let report = std::fs::create_dir_all(&folder).and_then(|()| run(path, grammar, &folder));
    _ = std::fs::remove_dir_all(&folder);
    Ok(report.map_err(|cause| format!("cannot run bison: {cause}"))?.as_deref().map(count))
}

fn run(path: &Path, grammar: &Grammar, folder: &Path) -> io::Result<Option<String>> {
    let mut input = path.to_owned();
    if grammar.settings.format != Format::Yacc {
        input = folder.join("grammar.y");
        std::fs::write(&input, yacc_text(grammar))?;
    }
    let mut bison = Command::new("bison")
        .args(["--report=counterexamples", "-Flr.type=lalr", "-o"])
        .args([folder.join("parser.c"), input])
        .env("LC_ALL", "C")
        .stderr(Stdio::null())
        .spawn()?;
    let start = Instant::now();
    while bison.try_wait()?.is_none() {
        if start.elapsed() > PATIENCE {
            bison.kill()?;
            return bison.wait().map(|_| None);
        }
        std::thread::sleep(Duration::from_millis(1));
    }
    std::fs::read_to_string(folder.join("parser.output")).map(Some)
}

/// The productions of a grammar in textbook notation, which has no precedence.
fn yacc_text(grammar: &Grammar) -> String {
    let name = |symbol: &Symbol| match symbol {
        Symbol::Token(token) => format!(" T{}", token.0),
        Symbol::Rule(rule) => format!(" r{}", rule.0),
    };
    let tokens: String = grammar.tokens.ids().map(|token| name(&Symbol::Token(token))).collect();
    let mut text = format!("%token{tokens}\n%start r{}\n%%\n", grammar.starts[0].0);
    for production in grammar.productions.iter().skip(grammar.starts.len()) {
        let symbols: String = production.symbols.iter().map(name).collect();
        text += &format!("r{}:{symbols};\n", production.rule.0);
    }
    text
}

/// One sentence with two derivations is headed `Example`; two sentences are `First example`.
fn count(report: &str) -> usize {
    let (mut state, mut kind, mut tokens) = ("", "", "");
    let mut ambiguous = BTreeSet::new();
    for line in report.lines() {
        if line.starts_with("State ") {
            state = line;
        } else if let Some((before, after)) = line.split_once(" conflict on token") {
            (kind, tokens) = (before, after.split_once(' ').map_or("", |(_, tokens)| tokens));
        } else if line.trim_start().starts_with("Example:") {
            let tokens = tokens.trim_end_matches(':').split(", ");
            ambiguous.extend(tokens.map(|token| (state, kind, token)));
        }
    }
    ambiguous.len()
}
