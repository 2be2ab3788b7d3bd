//! How many conflicts get an ambiguous sentence from Takin and from Bison, and in what time.
//!
//! `cargo run --release --manifest-path bench/conflicts/Cargo.toml -- GRAMMAR...`
//!
//! Both build LALR(1) tables. A conflict is a state, a token and a kind. Takin's time covers
//! reading the file, the table, the rendered diagnostics, and then a search of its own for every
//! conflict, which users are spared. The exit status is 1 if Takin finds fewer sentences than
//! Bison, or takes more than a fifth of its time.

mod bison;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use takin::Algorithm;
use takin::analyse::{lr, sets::Sets};
use takin::explain::lr::{Clash, Examples, report};
use takin::grammar::Grammar;
use takin::pipeline::{Options, Pipeline, read_utf8};

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: bench-conflicts GRAMMAR...");
        return ExitCode::from(2);
    }
    println!(
        "| Grammar | Conflicts | Takin: ambiguous | Bison: ambiguous | Takin | Bison | Ratio |"
    );
    println!("|---|---|---|---|---|---|---|");
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        match compare(&path) {
            Ok(true) => {}
            Ok(false) => status = ExitCode::FAILURE,
            Err(message) => {
                eprintln!("{}: {message}", path.display());
                return ExitCode::from(2);
            }
        }
    }
    status
}

/// Prints a row, and returns whether it meets both targets.
fn compare(path: &Path) -> Result<bool, String> {
    let (ours, our_time) = fastest(|| takin(path))?;
    let (theirs, their_time) = fastest(|| bison::ambiguous_conflicts(path, &ours.grammar))?;
    println!(
        "| {} | {} | {} | {} | {our_time:.1?} | {their_time:.1?} | 1/{:.0} |",
        path.file_name().unwrap_or_default().display(),
        ours.conflicts,
        ours.ambiguous,
        theirs.map_or("stopped".to_owned(), |count| count.to_string()),
        their_time.div_duration_f64(our_time),
    );
    Ok(ours.ambiguous >= theirs.unwrap_or(ours.conflicts) && 5 * our_time <= their_time)
}

/// The best of five runs, or of as many as begin within five seconds.
fn fastest<T>(run: impl Fn() -> Result<T, String>) -> Result<(T, Duration), String> {
    let (first, mut best, mut runs) = (Instant::now(), Duration::MAX, 0);
    loop {
        let start = Instant::now();
        let result = run()?;
        (best, runs) = (best.min(start.elapsed()), runs + 1);
        if runs == 5 || first.elapsed() > Duration::from_secs(5) {
            return Ok((result, best));
        }
    }
}

struct Findings {
    grammar: Grammar,
    conflicts: usize,
    ambiguous: usize,
}

fn takin(path: &Path) -> Result<Findings, String> {
    let mut pipeline = Pipeline::default();
    let grammar = pipeline.load(path, &Options::default(), &read_utf8);
    let grammar = grammar.ok_or_else(|| pipeline.rendered_diagnostics(false))?;
    let sets = Sets::new(&grammar);
    let table = lr::build(&grammar, &sets, Algorithm::Lalr).map_err(|error| error.message)?;
    report(&grammar, &sets, &table, &mut pipeline.diagnostics);
    std::hint::black_box(pipeline.rendered_diagnostics(false));

    let mut examples = Examples::new(&grammar, &sets, &table);
    let (mut all, mut ambiguous) = (BTreeSet::new(), BTreeSet::new());
    for clash in Clash::all(&table) {
        let conflict = (clash.state, clash.token, clash.is_shift_reduce());
        all.insert(conflict);
        ambiguous.extend(examples.ambiguity(clash).map(|_| conflict));
    }
    Ok(Findings { conflicts: all.len(), ambiguous: ambiguous.len(), grammar })
}
