//! Checks the syntax of Lua files, as `luac -p` does, but reports every mistake.

use std::process::ExitCode;
use std::{env, fs};

fn main() -> ExitCode {
    let paths: Vec<String> = env::args().skip(1).collect();
    if paths.is_empty() {
        eprintln!("usage: lua FILE...");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        for problem in problems(&path) {
            eprintln!("{path}:{problem}");
            status = ExitCode::FAILURE;
        }
    }
    status
}

fn problems(path: &str) -> Vec<String> {
    match fs::read_to_string(path) {
        Ok(file) => {
            let errors = lua::parse_recovering(lua::chunk_of(&file)).errors;
            errors.iter().map(ToString::to_string).collect()
        }
        Err(error) => vec![format!(" {error}")],
    }
}
