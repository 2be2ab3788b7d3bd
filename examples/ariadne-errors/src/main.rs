//! Hands Takin's errors to ariadne. With no file, it checks a sample that has four mistakes.
//!
//! ```sh
//! cargo run -p ariadne-errors [FILE]
//! ```

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::ops::Range;
use std::process::ExitCode;

use ariadne::{Color, Config, IndexType, Label, Report, ReportKind, Source};
use takin_runtime::{Error, Repair};

takin_runtime::include_grammar!(settings);

const SAMPLE: &str = include_str!("../faulty.conf");

fn report<'a>(
    path: &'a str,
    error: &Error<impl Display>,
    colour: bool,
) -> Report<'a, (&'a str, Range<usize>)> {
    let here = error.found().map_or("here".to_owned(), |token| format!("found {token}"));
    // Takin's spans count bytes, and ariadne's by default count characters.
    let config = Config::new().with_index_type(IndexType::Byte).with_color(colour);
    let mut report = Report::build(ReportKind::Error, (path, error.span()))
        .with_config(config)
        .with_message(error.message());
    for label in error.labels() {
        let note = Label::new((path, label.span())).with_message(label.message());
        report.add_label(note.with_color(Color::Blue));
    }
    report.add_label(Label::new((path, error.span())).with_message(here).with_color(Color::Red));
    if !error.repairs().is_empty() {
        let repairs: Vec<String> = error.repairs().iter().map(Repair::to_string).collect();
        report.set_help(repairs.join(", then "));
    }
    report.finish()
}

/// Returns whether `text` has no mistake.
fn check(path: &str, text: &str, colour: bool, mut out: impl Write) -> io::Result<bool> {
    let recovered = settings::parse_recovering(text);
    let mut source = (path, Source::from(text));
    for error in &recovered.errors {
        report(path, error, colour).write(&mut source, &mut out)?;
    }
    if let Some(names) = recovered.value {
        writeln!(out, "settings: {}", names.join(", "))?;
    }
    Ok(recovered.errors.is_empty())
}

fn main() -> ExitCode {
    let path = std::env::args().nth(1);
    let text = path.as_ref().map_or(Ok(SAMPLE.to_owned()), std::fs::read_to_string);
    let (path, out) = (path.as_deref().unwrap_or("faulty.conf"), io::stdout());
    match text.and_then(|text| check(path, &text, out.is_terminal(), out.lock())) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("{path}: {error}");
            ExitCode::from(2)
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_mistake_is_drawn_once_and_all_settings_are_kept() {
        let mut out = Vec::new();
        assert!(!super::check("faulty.conf", super::SAMPLE, false, &mut out).unwrap());
        let out = String::from_utf8(out).unwrap();
        let messages = Vec::from_iter(out.lines().filter_map(|line| line.strip_prefix("Error: ")));
        let large = "number too large to fit in target type";
        assert_eq!(messages, ["missing ']'", "this setting has no value", large, "missing ','"]);
        for part in ["faulty.conf:4:13", "to match this '['", "insert ']'"] {
            assert!(out.contains(part), "{part} in\n{out}");
        }
        assert!(out.ends_with("settings: name, ports, retries, timeout, hosts\n"));
    }
}
