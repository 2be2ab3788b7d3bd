//! Measures Takin beside its peers, and prints the table of `docs/performance.md`.
//! Progress goes to standard error.

mod contenders;
mod failure;
mod inputs;
mod options;
mod parts;
mod process;
mod report;
mod scratch;
mod yacc;

use std::process::ExitCode;

use options::Options;
use report::Report;

fn main() -> ExitCode {
    let options = match Options::from_arguments() {
        Ok(options) => options,
        Err(message) => {
            eprintln!("{message}");
            return ExitCode::from(2);
        }
    };
    let mut report = Report::new(options.only.clone());
    for part in parts::ALL.iter().filter(|part| options.wants(part.name)) {
        let outcome = (part.run)(&options, &mut report);
        report.note_failure(part.name, outcome);
    }
    print!("{report}");
    if report.has_failed() { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
